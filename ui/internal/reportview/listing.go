package reportview

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/ui/internal/sketch"
)

// widestListing is in pixels. Longer lines are cut on screen, and copied whole.
const widestListing = 2000

// listing shows preformatted text.
type listing struct {
	frame
	lines   []string
	columns int // of the longest line
}

func newListing(text string, p *page) *listing {
	l := &listing{lines: strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\t", "    "), "\n"), "\n")}
	for _, line := range l.lines {
		l.columns = max(l.columns, report.Width(line))
	}
	l.show(l, p)
	l.ExtendBaseWidget(l)
	return l
}

func listingCell() fyne.Size {
	cell := sketch.Code.Measure("0")
	return fyne.NewSize(cell.Width, ceil(cell.Height)+3)
}

func (l *listing) Extent(float32) fyne.Size {
	cell := listingCell()
	return fyne.NewSize(min(float32(l.columns)*cell.Width, widestListing)+2*cellPadding, float32(len(l.lines))*cell.Height+2*cellPadding)
}

func (l *listing) Draw(s *sketch.Sketch, offset fyne.Position, size fyne.Size) {
	font, cell := sketch.Code, listingCell()
	s.Rectangle(fyne.Position{}, size, theme.InputRadiusSize(), theme.ColorForWidget(theme.ColorNameInputBackground, l))
	for i := max(0, int((offset.Y-cellPadding)/cell.Height)); i < len(l.lines); i++ {
		top := cellPadding + float32(i)*cell.Height - offset.Y
		if top > size.Height {
			break
		}
		at := fyne.NewPos(cellPadding-offset.X, top+cell.Height/2)
		s.Text(at, font.Shorten(l.lines[i], widestListing), font, theme.ColorForWidget(theme.ColorNameForeground, l))
	}
}
