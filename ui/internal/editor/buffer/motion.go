package buffer

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Left returns the position one glyph before p.
func (b *Buffer) Left(p Position) Position {
	if p.Offset == 0 && p.Line > 0 {
		return b.LineEnd(p.Line - 1)
	}
	base := strings.LastIndexFunc(b.lines[p.Line][:p.Offset], func(r rune) bool { return !unicode.Is(unicode.Mn, r) })
	return Position{p.Line, max(0, base)}
}

// Right returns the position one glyph after p.
func (b *Buffer) Right(p Position) Position {
	if p == b.LineEnd(p.Line) && p != b.End() {
		return Position{p.Line + 1, 0}
	}
	return Position{p.Line, glyphEnd(b.lines[p.Line], p.Offset)}
}

func inWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.Mn) }

// sameKind returns a test for characters that belong to a run with r: a word,
// spaces, or other symbols.
func sameKind(r rune) func(rune) bool {
	return func(other rune) bool {
		return inWord(other) == inWord(r) && unicode.IsSpace(other) == unicode.IsSpace(r)
	}
}

// WordLeft returns the start of the word before p.
func (b *Buffer) WordLeft(p Position) Position {
	if p.Offset == 0 {
		return b.Left(p)
	}
	before := strings.TrimRightFunc(b.lines[p.Line][:p.Offset], unicode.IsSpace)
	last, _ := utf8.DecodeLastRuneInString(before)
	return Position{p.Line, len(strings.TrimRightFunc(before, sameKind(last)))}
}

// WordRight returns the end of the word after p.
func (b *Buffer) WordRight(p Position) Position {
	line := b.lines[p.Line]
	if p.Offset == len(line) {
		return b.Right(p)
	}
	rest := strings.TrimLeftFunc(line[p.Offset:], unicode.IsSpace)
	first, _ := utf8.DecodeRuneInString(rest)
	return Position{p.Line, len(line) - len(strings.TrimLeftFunc(rest, sameKind(first)))}
}

// WordAt returns the ends of the word, or the run of spaces or symbols, that starts at or covers p.
func (b *Buffer) WordAt(p Position) (from, to Position) {
	line := b.lines[p.Line]
	r, size := utf8.DecodeRuneInString(line[p.Offset:])
	if size == 0 {
		r, _ = utf8.DecodeLastRuneInString(line)
	}
	return Position{p.Line, len(strings.TrimRightFunc(line[:p.Offset], sameKind(r)))},
		Position{p.Line, len(line) - len(strings.TrimLeftFunc(line[p.Offset:], sameKind(r)))}
}

// Home returns the end of the indentation of p's line or, from there, the line's start.
func (b *Buffer) Home(p Position) Position {
	if indent := indentLength(b.lines[p.Line]); p.Offset != indent {
		return Position{p.Line, indent}
	}
	return Position{p.Line, 0}
}

// MoveLines moves the caret down by a number of lines, or up if it is negative.
func (b *Buffer) MoveLines(lines int, extend bool) {
	goal := b.goal
	if goal < 0 {
		goal = Column(b.lines[b.caret.Line], b.caret.Offset)
	}
	b.MoveTo(b.Nearest(b.caret.Line+lines, float32(goal)), extend)
	b.goal = goal
}
