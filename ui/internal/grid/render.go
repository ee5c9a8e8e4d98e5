package grid

import (
	"cmp"
	"image/color"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

const textMargin = 7

// A heading that does not fit is set smaller and tighter, on up to two lines.
const tightMargin, headingTextSize = 2, 10.5

type renderer struct {
	grid    *Grid
	pool    []cellShapes
	frame   *canvas.Rectangle
	objects []fyne.CanvasObject
}

type cellShapes struct {
	background *canvas.Rectangle
	// lines has a second one for a long heading.
	lines [2]*canvas.Text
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
		r.pool = append(r.pool, cellShapes{&canvas.Rectangle{StrokeWidth: 1}, [2]*canvas.Text{{}, {}}})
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

	r.objects = append(r.objects, shapes.background)
	r.drawText(shapes.lines, cell, p)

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

func (r *renderer) drawText(shapes [2]*canvas.Text, cell Cell, p Point) {
	corner, size := r.grid.box(p)
	margin, textSize, style := float32(textMargin), theme.TextSize(), fyne.TextStyle{Bold: cell.Bold}
	text := strings.ToValidUTF8(strings.ReplaceAll(cell.Text, "\n", " "), "?")
	lines := []string{look.Fit(text, size.Width-2*margin, textSize, style)}
	if p.Row == 0 && lines[0] != text {
		margin, textSize = tightMargin, headingTextSize
		lines = twoLines(text, size.Width-2*margin, textSize, style)
	}
	height := (size.Height - 2) / float32(len(lines))
	for i, line := range lines {
		shape := shapes[i]
		shape.Text, shape.Alignment, shape.TextStyle, shape.TextSize = line, cell.Align, style, textSize
		shape.Color = theme.Color(cmp.Or(cell.Color, theme.ColorNameForeground))
		shape.Move(corner.AddXY(margin, 1+float32(i)*height))
		shape.Resize(fyne.NewSize(size.Width-2*margin, height))
		r.objects = append(r.objects, shape)
	}
}

// twoLines breaks text where it must, at a space if it can.
func twoLines(text string, width, size float32, style fyne.TextStyle) []string {
	first := look.Fit(text, width, size, style)
	if first == text {
		return []string{text}
	}
	cut := len(first) - len("…")
	if space := strings.LastIndexByte(text[:min(cut+1, len(text))], ' '); space > 0 {
		cut = space
	} else if last, _ := utf8.DecodeLastRuneInString(text[:cut]); unicode.In(last, unicode.Latin, unicode.Cyrillic, unicode.Greek) {
		return []string{first} // A word reads worse broken than cut short.
	}
	return []string{text[:cut], look.Fit(strings.TrimSpace(text[cut:]), width, size, style)}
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
