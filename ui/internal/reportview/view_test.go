package reportview

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/internal/report/reporttest"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

func show(t *testing.T, doc report.Document, actions Actions) (fyne.CanvasObject, fyne.Window) {
	t.Helper()
	test.NewTempApp(t)
	view := New(doc, actions)
	window := test.NewTempWindow(t, view)
	window.Resize(fyne.NewSize(780, 520))
	return view, window
}

// visible returns the objects of one type that are showing, in drawing order.
func visible[T fyne.CanvasObject](root fyne.CanvasObject) []T {
	if !root.Visible() {
		return nil
	}
	var found []T
	if object, ok := root.(T); ok {
		found = append(found, object)
	}
	var children []fyne.CanvasObject
	switch parent := root.(type) {
	case *fyne.Container:
		children = parent.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(parent).Objects()
	}
	for _, child := range children {
		found = append(found, visible[T](child)...)
	}
	return found
}

func texts(root fyne.CanvasObject) []string {
	var all []string
	for _, text := range visible[*canvas.Text](root) {
		all = append(all, text.Text)
	}
	return all
}

func only(blocks ...report.Block) report.Document {
	return report.Document{Sections: []report.Section{{Blocks: blocks}}}
}

func TestButtonsCopyAndSave(t *testing.T) {
	var copied, saved string
	view, _ := show(t, reporttest.Document(5), Actions{
		Copy:      func(text string) { copied = text },
		SaveChart: func(c report.Chart) { saved = c.Name() },
	})
	for _, button := range visible[*look.Button](visible[*page](view)[0]) {
		test.Tap(button)
	}
	if saved != "Weights" || !strings.Contains(copied, "\n'=Cost\t63.7%\t") {
		t.Errorf("saved %q and copied %q", saved, copied)
	}
}

func TestASectionIsBuiltWhenOpened(t *testing.T) {
	view, _ := show(t, reporttest.Document(5), Actions{})
	tabs := visible[*container.AppTabs](view)[0]
	if early := tabs.Items[3].Content.(*fyne.Container).Objects; len(early) > 0 {
		t.Error("the last section was built before it was opened")
	}
	tabs.SelectIndex(3)
	if got := texts(view); !slices.Contains(got, "Item 5") {
		t.Errorf("the view shows %q", got)
	}
}

func TestLongTableDrawsOnlyWhatIsInView(t *testing.T) {
	view, _ := show(t, only(reporttest.Table(100_000)), Actions{})
	visible[*table](view)[0].viewport.ScrollTo(fyne.NewPos(0, 1e9))
	got := texts(view)
	if len(got) > 200 || !slices.Contains(got, "Item 100000") || !slices.Contains(got, "Weight") {
		t.Errorf("%d texts, starting %q", len(got), got[:min(len(got), 200)])
	}
}

func TestWheelOverAShortTableScrollsThePage(t *testing.T) {
	view, window := show(t, only(reporttest.Table(20), reporttest.Lines()), Actions{})
	test.Scroll(window.Canvas(), fyne.NewPos(200, 200), 0, -50)
	if offset := visible[*page](view)[0].scroll.Offset.Y; offset != 50 {
		t.Errorf("the page scrolled by %v", offset)
	}
}

func TestClickingAHeaderSorts(t *testing.T) {
	view, _ := show(t, only(report.Table{
		Columns: []string{"Value"},
		Rows:    [][]report.Cell{{report.Integer(10)}, {report.Text("none")}, {report.Integer(9)}, {report.Integer(11)}},
	}), Actions{})
	shown := visible[*table](view)[0]
	for _, want := range []string{"9 10 11 none Value", "11 10 9 none Value", "10 none 9 11 Value"} {
		test.TapAt(shown, fyne.NewPos(5, 5))
		if got := strings.Join(texts(shown), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLongTextWrapsInItsCell(t *testing.T) {
	sentence := strings.TrimSpace(strings.Repeat("Cost is three times as important as Quality. ", 6))
	view, _ := show(t, only(report.Table{Columns: []string{""}, Rows: [][]report.Cell{{report.Text(sentence)}}}), Actions{})
	if lines := texts(visible[*table](view)[0]); len(lines) < 2 || strings.Join(lines, " ") != sentence {
		t.Errorf("the cell shows %q", lines)
	}
}
