package buffer

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

// marked returns a buffer from a text in which | is the caret and ^, if there
// is one, the other end of the selection.
func marked(text string) *Buffer {
	place := func(mark, other string) Position {
		before, _, _ := strings.Cut(strings.ReplaceAll(text, other, ""), mark)
		return after(Position{}, before)
	}
	b := New(strings.NewReplacer("|", "", "^", "").Replace(text))
	b.MoveTo(place("|", "^"), false)
	if strings.Contains(text, "^") {
		b.Select(place("^", "|"), b.caret)
	}
	return b
}

func withMarks(b *Buffer) string {
	from, to := b.Selection()
	first, second := "^", "|"
	switch from {
	case to:
		first = ""
	case b.caret:
		first, second = second, first
	}
	return b.between(Position{}, from) + first + b.Selected() + second + b.between(to, b.End())
}

func TestEditing(t *testing.T) {
	backspace := func(b *Buffer) { b.DeleteTo(b.Left(b.Caret())) }
	for name, c := range map[string]struct {
		before string
		do     func(*Buffer)
		after  string
	}{
		"paste over lines":         {"a^b\nc|d", func(b *Buffer) { b.Insert("1\r\n2") }, "a1\n2|d"},
		"join lines":               {"a\n|b", backspace, "a|b"},
		"backspace at the start":   {"|a", backspace, "|a"},
		"backspace over an accent": {"価e\u0301|", backspace, "価|"},
		"delete a word":            {"var cost_1 |>=", func(b *Buffer) { b.DeleteTo(b.WordLeft(b.Caret())) }, "var |>="},
		"word right":               {"x| <= 10", func(b *Buffer) { b.MoveTo(b.WordRight(b.Caret()), true) }, "x^ <=| 10"},
		"word at":                  {"2*co|st+1", func(b *Buffer) { b.Select(b.WordAt(b.Caret())) }, "2*^cost|+1"},
		"home":                     {"  ab|", func(b *Buffer) { b.MoveTo(b.Home(b.Caret()), false) }, "  |ab"},
		"down past a short line":   {"abcd|e\nx\n価格表", func(b *Buffer) { b.MoveLines(1, false); b.MoveLines(1, false) }, "abcde\nx\n価格|表"},
		"indent after a colon":     {"minimize f:|", (*Buffer).NewLine, "minimize f:\n    |"},
		"keep the indentation":     {"  x +|", (*Buffer).NewLine, "  x +\n  |"},
		"end a statement":          {"var x;\nminimize f:\n    x;|", (*Buffer).NewLine, "var x;\nminimize f:\n    x;\n|"},
		"tab to the next stop":     {"ab|", (*Buffer).Indent, "ab  |"},
		"indent lines":             {"^a\nb\n|c", (*Buffer).Indent, "^    a\n    b|\nc"},
		"outdent lines":            {"^\ta\n      b|", (*Buffer).Outdent, "^a\n  b|"},
		"comment":                  {"^a\n  # b|", (*Buffer).ToggleComment, "^# a\n  # # b|"},
		"uncomment":                {"  # a|", (*Buffer).ToggleComment, "  a|"},
		"locate":                   {"|a\n価格x", func(b *Buffer) { b.MoveTo(b.Locate(2, 3), false) }, "a\n価格|x"},
		"find round the end":       {"Cost\nx|", func(b *Buffer) { b.Find("cOST", b.Caret(), false) }, "^Cost|\nx"},
		"find backwards":           {"x x |x", func(b *Buffer) { b.Find("x", b.Caret(), true) }, "x ^x| x"},
		"undo a word at a time": {"|", func(b *Buffer) {
			for _, r := range "var cost" {
				b.Type(r)
			}
			b.Undo()
		}, "var|"},
	} {
		b := marked(c.before)
		c.do(b)
		if got := withMarks(b); got != c.after {
			t.Errorf("%s: got %q, want %q", name, got, c.after)
		}
	}
}

func TestUndoAndRedoRetraceAnyEdits(t *testing.T) {
	const original = "var x;\n\tminimize 費用:\n x;"
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		b := New(original)
		somewhere := func() Position { return b.Nearest(random.IntN(b.Lines()), float32(random.IntN(12))) }
		actions := []func(){
			func() { b.Type([]rune("x 費\u0301;")[random.IntN(5)]) },
			func() { b.Insert("a\nb") },
			func() { b.DeleteTo(b.Left(b.Caret())) },
			func() { b.DeleteTo(b.WordRight(b.Caret())) },
			func() { b.MoveTo(somewhere(), random.IntN(2) == 0) },
			b.NewLine, b.Indent, b.Outdent, b.ToggleComment, b.Undo, b.Redo,
		}
		for range 60 {
			actions[max(0, random.IntN(len(actions)+4)-4)]() // mostly typing
		}
		edited, steps := b.Text(), len(b.undo)
		for range steps {
			b.Undo()
		}
		undone := b.Text()
		for range steps {
			b.Redo()
		}
		if undone != original || b.Text() != edited || !utf8.ValidString(edited) {
			t.Fatalf("seed %d: edited to %q, undone to %q, redone to %q", seed, edited, undone, b.Text())
		}
	}
}
