// Package buffer holds the text of an editor with its caret, selection and undo
// history. It knows nothing of the screen.
package buffer

import (
	"cmp"
	"slices"
	"strings"
)

// Position is a place in the text: a line, from 0, and a byte offset in it.
type Position struct{ Line, Offset int }

// Compare orders positions as they come in the text.
func (p Position) Compare(q Position) int { return cmp.Or(p.Line-q.Line, p.Offset-q.Offset) }

// Buffer is a text being edited. The selection runs from an anchor to the caret.
type Buffer struct {
	// OnEdit is called after each change, with the lines that hold the new text.
	OnEdit func(first, last int)

	lines         []string
	caret, anchor Position
	// goal is the column that moving up and down aims for across shorter lines, or -1.
	goal       int
	undo, redo []edit
	// typing is true while the next character typed joins the last undo step.
	typing bool
}

// New returns a buffer with the caret at the start of the text.
func New(text string) *Buffer {
	return &Buffer{lines: strings.Split(normalize(text), "\n"), goal: -1}
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func normalize(text string) string { return strings.ToValidUTF8(lineEnds.Replace(text), "\uFFFD") }

// Text returns the whole text.
func (b *Buffer) Text() string { return strings.Join(b.lines, "\n") }

// Lines returns the number of lines, at least 1.
func (b *Buffer) Lines() int { return len(b.lines) }

// Line returns a line without its line break.
func (b *Buffer) Line(i int) string { return b.lines[i] }

// Caret returns the place where typing goes.
func (b *Buffer) Caret() Position { return b.caret }

// End returns the position after the last character.
func (b *Buffer) End() Position { return b.LineEnd(len(b.lines) - 1) }

// LineEnd returns the position after a line's last character.
func (b *Buffer) LineEnd(line int) Position { return Position{line, len(b.lines[line])} }

// Selection returns the ends of the selection in order. They are equal if nothing is selected.
func (b *Buffer) Selection() (from, to Position) {
	if b.anchor.Compare(b.caret) > 0 {
		return b.caret, b.anchor
	}
	return b.anchor, b.caret
}

// Selected returns the selected text.
func (b *Buffer) Selected() string { return b.between(b.Selection()) }

// Select selects from anchor to caret.
func (b *Buffer) Select(anchor, caret Position) {
	b.anchor, b.caret, b.goal, b.typing = anchor, caret, -1, false
}

// MoveTo moves the caret, and either extends the selection or drops it.
func (b *Buffer) MoveTo(p Position, extend bool) {
	if extend {
		b.Select(b.anchor, p)
	} else {
		b.Select(p, p)
	}
}

func (b *Buffer) between(from, to Position) string {
	if from.Line == to.Line {
		return b.lines[from.Line][from.Offset:to.Offset]
	}
	lines := slices.Clone(b.lines[from.Line : to.Line+1])
	lines[0], lines[len(lines)-1] = lines[0][from.Offset:], lines[len(lines)-1][:to.Offset]
	return strings.Join(lines, "\n")
}

// after returns where a text ends if it starts at p.
func after(p Position, text string) Position {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		return Position{p.Line + strings.Count(text, "\n"), len(text) - last - 1}
	}
	return Position{p.Line, p.Offset + len(text)}
}

// splice is the one place where the text changes. It leaves the caret after the new text.
func (b *Buffer) splice(from, to Position, text string) {
	lines := strings.Split(b.lines[from.Line][:from.Offset]+text+b.lines[to.Line][to.Offset:], "\n")
	b.lines = slices.Replace(b.lines, from.Line, to.Line+1, lines...)
	b.MoveTo(after(from, text), false)
	if b.OnEdit != nil {
		b.OnEdit(from.Line, b.caret.Line)
	}
}
