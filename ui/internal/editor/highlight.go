package editor

import (
	"fyne.io/fyne/v2"

	"github.com/steelyard-app/steelyard/ui/internal/editor/buffer"
)

// Span colours the bytes Start to End of a line.
type Span struct {
	Start, End int
	Color      fyne.ThemeColorName
}

// Highlighter returns the spans of a line, in order. It is told whether the
// line starts inside a block comment, and says whether it ends inside one.
type Highlighter func(line string, inComment bool) (spans []Span, endsInComment bool)

// highlights remembers what a Highlighter said, as far down as it was asked.
type highlights struct {
	highlight Highlighter
	inComment []bool // at the start of each line
	recent    map[highlightKey][]Span
}

type highlightKey struct {
	line      string
	inComment bool
}

// mostRecent is a few screens of lines.
const mostRecent = 300

// edited forgets what an edit from the given line on may have changed.
func (h *highlights) edited(line int) { h.inComment = h.inComment[:min(len(h.inComment), line+1)] }

func (h *highlights) spans(text *buffer.Buffer, line int) []Span {
	if h.highlight == nil {
		return nil
	}
	if len(h.inComment) == 0 {
		h.inComment = []bool{false}
	}
	for last := len(h.inComment) - 1; last < line; last++ {
		_, ends := h.highlight(text.Line(last), h.inComment[last])
		h.inComment = append(h.inComment, ends)
	}
	key := highlightKey{text.Line(line), h.inComment[line]}
	spans, known := h.recent[key]
	if !known {
		if h.recent == nil || len(h.recent) >= mostRecent {
			h.recent = map[highlightKey][]Span{}
		}
		spans, _ = h.highlight(key.line, key.inComment)
		h.recent[key] = spans
	}
	return spans
}
