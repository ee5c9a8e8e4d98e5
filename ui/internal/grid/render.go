package grid

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

const textMargin = 7

type renderer struct {
	grid    *Grid
	pool    []cellShapes
	frame   *canvas.Rectangle
	objects []fyne.CanvasObject
}

type cellShapes struct {
	background *canvas.Rectangle
	text       *canvas.Text
}

func (r *renderer) MinSize() fyne.Size {
	return fyne.NewSize(r.grid.edges[r.grid.cols()], float32(r.grid.rows)*RowHeight)
}

func (r *renderer) Layout(fyne.Size)             {}
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *renderer) Destroy()                     {}

func (r *renderer) Refresh() {
	g := r.grid
	r.objects = r.objects[:0]
	rows, cols := g.inView()
	for len(r.pool) < len(rows)*len(cols) {
		r.pool = append(r.pool, cellShapes{&canvas.Rectangle{StrokeWidth: 1}, &canvas.Text{}})
	}
	for i, row := range rows {
		for j, col := range cols {
			r.drawCell(r.pool[i*len(cols)+j], Point{row, col})
		}
	}
	if g.editor.open {
		corner, size := g.box(g.editor.at)
		g.editor.place(corner, size)
	}
	r.objects = append(r.objects, g.editor)
	canvas.Refresh(g.surface)
}

func (r *renderer) drawCell(shapes cellShapes, p Point) {
	g := r.grid
	cell := g.source.CellAt(p)
	corner, size := g.box(p)

	shapes.background.FillColor, shapes.background.StrokeColor = g.fill(p, cell), theme.Color(theme.ColorNameSeparator)
	// One more unit lets neighbours share a line.
	shapes.background.Move(corner)
	shapes.background.Resize(size.AddWidthHeight(1, 1))
	shapes.background.Refresh()

	text := shapes.text
	text.Color = theme.Color(theme.ColorNameForeground)
	if cell.Color != "" {
		text.Color = theme.Color(cell.Color)
	}
	text.Alignment, text.TextStyle, text.TextSize = cell.Align, fyne.TextStyle{Bold: cell.Bold}, theme.TextSize()
	text.Text = look.Fit(strings.ReplaceAll(cell.Text, "\n", " "), size.Width-2*textMargin, text.TextSize, text.TextStyle)
	text.Move(corner.AddXY(textMargin, 0))
	text.Resize(size.SubtractWidthHeight(2*textMargin, 0))
	r.objects = append(r.objects, shapes.background, text)

	if p == g.cursor {
		r.frame.StrokeColor = theme.Color(theme.ColorNameDisabled)
		if g.surface.focused {
			r.frame.StrokeColor = theme.Color(theme.ColorNamePrimary)
		}
		r.frame.Move(corner)
		r.frame.Resize(size)
		r.frame.Refresh()
		r.objects = append(r.objects, r.frame)
	}
}

// fill is opaque, as headers must hide the cells that scroll under them.
func (g *Grid) fill(p Point, cell Cell) color.Color {
	fill := theme.Color(theme.ColorNameBackground)
	if p.Row == 0 || p.Col == 0 {
		fill = theme.Color(theme.ColorNameHeaderBackground)
	}
	if cell.Tint != "" {
		fill = blend(look.Tint(cell.Tint), fill)
	}
	if g.cursor != g.reach && g.Selection().Contains(p) {
		fill = blend(theme.Color(theme.ColorNameSelection), fill)
	}
	return fill
}

// blend paints a translucent colour over an opaque one.
func blend(over, under color.Color) color.Color {
	r, g, b, a := over.RGBA()
	underR, underG, underB, _ := under.RGBA()
	mix := func(top, bottom uint32) uint8 { return uint8((top + bottom*(0xffff-a)/0xffff) >> 8) }
	return color.NRGBA{R: mix(r, underR), G: mix(g, underG), B: mix(b, underB), A: 0xff}
}

// FitWidth returns the width, within limits, that shows all the texts in bold.
func FitWidth(least, most float32, texts ...string) float32 {
	width := least
	for _, text := range texts {
		text = look.Fit(text, most, theme.TextSize(), fyne.TextStyle{Bold: true})
		width = max(width, fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{Bold: true}).Width+2*textMargin+1)
	}
	return float32(int(min(width, most)))
}
