package editor

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/ui/internal/sketch"
)

// comments highlights lines from one that starts with /* to one that ends with */.
func comments(line string, inComment bool) ([]Span, bool) {
	if !inComment && !strings.HasPrefix(line, "/*") {
		return nil, false
	}
	return []Span{{End: len(line), Color: theme.ColorNamePlaceHolder}}, !strings.HasSuffix(line, "*/")
}

func open(t testing.TB, text string) (*Editor, fyne.Canvas) {
	t.Helper()
	test.NewTempApp(t)
	e := New(text, comments)
	window := test.NewTempWindow(t, e)
	window.Resize(fyne.NewSize(700, 400))
	window.Canvas().Focus(e.Keyboard())
	return e, window.Canvas()
}

func press(c fyne.Canvas, keys ...fyne.KeyName) {
	for _, key := range keys {
		c.Focused().TypedKey(&fyne.KeyEvent{Name: key})
	}
}

func command(e *Editor, key fyne.KeyName) {
	e.area.TypedShortcut(&desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault})
}

// drawn returns the pieces of text in view, by their words.
func drawn(e *Editor) map[string]*canvas.Text {
	var s sketch.Sketch
	e.area.Draw(&s, e.area.viewport.Offset(), e.area.Size())
	texts := map[string]*canvas.Text{}
	for _, object := range s.Objects() {
		if text, ok := object.(*canvas.Text); ok {
			texts[text.Text] = text
		}
	}
	return texts
}

func numbered(lines int) string {
	var b strings.Builder
	for i := range lines {
		fmt.Fprintf(&b, "var x%d >= 0;\n", i+1)
	}
	return b.String()
}

func TestTypingSelectingAndTheClipboard(t *testing.T) {
	e, c := open(t, "")
	changes := 0
	e.OnChanged = func() { changes++ }
	test.Type(c.Focused(), "var 価格;")
	e.area.KeyDown(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	press(c, fyne.KeyHome)
	e.area.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	e.area.TypedShortcut(&fyne.ShortcutCopy{})
	press(c, fyne.KeyRight, fyne.KeyReturn)
	e.area.TypedShortcut(&fyne.ShortcutPaste{})
	press(c, fyne.KeyLeft, fyne.KeyBackspace)
	if got := e.Text(); got != "var 価格;\nvar 価;" || changes != 10 {
		t.Errorf("%q after %d changes", got, changes)
	}
	e.area.TypedShortcut(&fyne.ShortcutUndo{})
	e.area.TypedShortcut(&fyne.ShortcutUndo{})
	if got := e.Text(); got != "var 価格;\n" {
		t.Errorf("undone to %q", got)
	}
}

func TestMouseSelects(t *testing.T) {
	e, c := open(t, "var 価格 >= 0;\nvar cost;")
	at := func(line, column int) fyne.Position { return e.area.metrics().at(line, column).AddXY(1, 5) }
	click := func(p fyne.Position) {
		e.area.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: p}, Button: desktop.MouseButtonPrimary})
	}
	click(at(0, 6))
	test.Drag(c, at(1, 3).AddXY(theme.Padding(), theme.Padding()), 1, 1)
	if got := e.area.buffer.Selected(); got != "格 >= 0;\nvar" {
		t.Errorf("dragging selected %q", got)
	}
}

func TestOnlyLinesInViewAreDrawn(t *testing.T) {
	e, _ := open(t, numbered(100_000)+strings.Repeat("x + ", 25_000)+"end")
	command(e, fyne.KeyEnd)
	var pieces []string
	for piece := range drawn(e) {
		pieces = append(pieces, piece)
	}
	if len(strings.Join(pieces, "")) > 1000 || !slices.ContainsFunc(pieces, func(s string) bool { return strings.HasSuffix(s, "x + end") }) {
		t.Errorf("at the end of the longest line: %.300q", pieces)
	}
	e.GoTo(50_000, 1)
	if texts := drawn(e); texts["var x50000 >= 0;"] == nil || len(texts) > 60 {
		t.Errorf("%d texts at line 50,000", len(texts))
	}
}

func TestOpeningACommentRecoloursLaterLines(t *testing.T) {
	e, c := open(t, "first\nsecond\nthird")
	before := drawn(e)["third"].Color
	test.Type(c.Focused(), "/*")
	if after := drawn(e)["third"].Color; after == before || after != theme.Color(theme.ColorNamePlaceHolder) {
		t.Errorf("the last line went from %v to %v", before, after)
	}
}

func TestProblemIsShownUntilTheNextEdit(t *testing.T) {
	const message = "y is not declared"
	e, c := open(t, "var x;\nminimize f: y;")
	e.SetProblem(&Problem{Line: 2, Character: 13, Message: message})
	if texts := drawn(e); texts[message] == nil || texts["2"].Color != theme.Color(theme.ColorNameError) {
		t.Error("the problem is not marked")
	}
	test.Type(c.Focused(), " ")
	if drawn(e)[message] != nil {
		t.Error("the mark outlived an edit")
	}
}

func TestFindBar(t *testing.T) {
	e, c := open(t, numbered(500))
	command(e, fyne.KeyF)
	test.Type(c.Focused(), "X40")
	press(c, fyne.KeyReturn)
	if line := e.area.buffer.Caret().Line + 1; line != 400 || e.find.count.Text != "2 of 11" {
		t.Errorf("at line %d, %q", line, e.find.count.Text)
	}
	e.find.query.SetText(":120")
	press(c, fyne.KeyReturn)
	test.Type(c.Focused(), "#")
	if line := e.area.buffer.Line(119); line != "#var x120 >= 0;" {
		t.Errorf("line 120 is %q", line)
	}
}

func BenchmarkKeystroke(b *testing.B) {
	for name, text := range map[string]string{
		"100,000 lines":      numbered(100_000),
		"100,000 characters": strings.Repeat("x + ", 25_000),
	} {
		b.Run(name, func(b *testing.B) {
			e, _ := open(b, text)
			command(e, fyne.KeyEnd)
			for b.Loop() {
				e.area.TypedRune('x')
				e.area.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
			}
		})
	}
}
