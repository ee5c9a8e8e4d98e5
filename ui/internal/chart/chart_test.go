package chart

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"github.com/steelyard-app/steelyard/internal/report/reporttest"
)

func texts(c *Chart) []string {
	var all []string
	for _, object := range test.WidgetRenderer(c).Objects() {
		if text, ok := object.(*canvas.Text); ok {
			all = append(all, text.Text)
		}
	}
	return all
}

func TestSetReplacesWhatIsShown(t *testing.T) {
	test.NewTempApp(t)
	c := New(nil)
	test.NewTempWindow(t, c).Resize(fyne.NewSize(500, 400))
	if got := texts(c); len(got) > 0 {
		t.Errorf("no chart shows %q", got)
	}
	c.Set(reporttest.Bars())
	if got := texts(c); !slices.Contains(got, "53.7%") || !slices.Contains(got, reporttest.Names[1]) {
		t.Errorf("the bars show %q", got)
	}
	c.Set(reporttest.Surface())
	if got := texts(c); slices.Contains(got, "53.7%") || !slices.Contains(got, "Optimum") {
		t.Errorf("the surface shows %q", got)
	}
}

func BenchmarkSet(b *testing.B) {
	test.NewTempApp(b)
	c := New(nil)
	test.NewTempWindow(b, c).Resize(fyne.NewSize(700, 400))
	lines := reporttest.Lines()
	for b.Loop() {
		c.Set(lines)
	}
}
