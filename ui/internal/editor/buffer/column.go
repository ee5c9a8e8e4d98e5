package buffer

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/steelyard-app/steelyard/internal/report"
)

const tabWidth = len(indentation)

// Glyph is what the caret steps over: a character with its combining marks.
// It covers the bytes Start to End of its line, and Width columns of a
// fixed-width font from Column on.
type Glyph struct{ Start, End, Column, Width int }

// Glyphs returns the glyphs of a line, from left to right.
func Glyphs(line string) iter.Seq[Glyph] {
	return func(yield func(Glyph) bool) {
		for g := (Glyph{}); g.End < len(line); {
			g = Glyph{Start: g.End, End: glyphEnd(line, g.End), Column: g.Column + g.Width, Width: 1}
			if first := line[g.Start]; first == '\t' {
				g.Width = tabWidth - g.Column%tabWidth
			} else if first >= utf8.RuneSelf {
				g.Width = max(1, report.Width(line[g.Start:g.End]))
			}
			if !yield(g) {
				return
			}
		}
	}
}

func glyphEnd(line string, start int) int {
	_, size := utf8.DecodeRuneInString(line[start:])
	end := start + size
	for end < len(line) && line[end] >= utf8.RuneSelf {
		r, size := utf8.DecodeRuneInString(line[end:])
		if !unicode.Is(unicode.Mn, r) {
			break
		}
		end += size
	}
	return end
}

// Column returns the column at which a byte offset of a line is shown.
func Column(line string, offset int) int {
	column := 0
	for g := range Glyphs(line[:offset]) {
		column = g.Column + g.Width
	}
	return column
}

// Nearest returns the position nearest to a column of a line. A line before
// the first or after the last gives the start or the end of the text.
func (b *Buffer) Nearest(line int, column float32) Position {
	switch {
	case line < 0:
		return Position{}
	case line >= len(b.lines):
		return b.End()
	}
	for g := range Glyphs(b.lines[line]) {
		if column < float32(g.Column)+float32(g.Width)/2 {
			return Position{line, g.Start}
		}
	}
	return b.LineEnd(line)
}

// Locate returns the position that a message calls line and character, both
// counted from 1, or the nearest that exists.
func (b *Buffer) Locate(line, character int) Position {
	line = max(0, min(line-1, len(b.lines)-1))
	for offset := range b.lines[line] {
		if character--; character <= 0 {
			return Position{line, offset}
		}
	}
	return b.LineEnd(line)
}
