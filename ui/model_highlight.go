package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/solvers/model"
	texteditor "github.com/steelyard-app/steelyard/ui/internal/editor"
)

var tokenColors = map[model.TokenKind]fyne.ThemeColorName{
	model.Keyword:  theme.ColorNamePrimary,
	model.Function: theme.ColorNamePrimary,
	model.Number:   theme.ColorNameSuccess,
	model.String:   theme.ColorNameWarning,
	model.Comment:  theme.ColorNamePlaceHolder,
}

func highlightModel(line string, inComment bool) (spans []texteditor.Span, endsInComment bool) {
	tokens, endsInComment := model.Tokens(line, inComment)
	// Tokens count characters, and spans bytes.
	offsets := make([]int, 0, len(line)+1)
	for offset := range line {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(line))
	for _, token := range tokens {
		if color, coloured := tokenColors[token.Kind]; coloured {
			spans = append(spans, texteditor.Span{Start: offsets[token.Start], End: offsets[token.End], Color: color})
		}
	}
	return spans, endsInComment
}

// highlightMPS colours comments and the names of sections, which are all that start in the first column.
func highlightMPS(line string, _ bool) (spans []texteditor.Span, endsInComment bool) {
	if strings.HasPrefix(line, "*") {
		return []texteditor.Span{{End: len(line), Color: tokenColors[model.Comment]}}, false
	}
	return []texteditor.Span{{End: strings.IndexAny(line+" ", " \t"), Color: tokenColors[model.Keyword]}}, false
}
