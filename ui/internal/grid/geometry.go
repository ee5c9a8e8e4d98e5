package grid

import (
	"sort"

	"fyne.io/fyne/v2"
)

// box returns where a cell lies on the surface. Headers move with the view.
func (g *Grid) box(p Point) (fyne.Position, fyne.Size) {
	corner := fyne.NewPos(g.edges[p.Col], float32(p.Row)*RowHeight)
	if p.Row == 0 {
		corner.Y = g.scroll.Offset.Y
	}
	if p.Col == 0 {
		corner.X = g.scroll.Offset.X
	}
	return corner, fyne.NewSize(g.edges[p.Col+1]-g.edges[p.Col], RowHeight)
}

// cellUnder returns the cell seen at a position on the surface, or the nearest.
func (g *Grid) cellUnder(at fyne.Position) Point {
	p, inView := g.bodyCell(at), at.Subtract(g.scroll.Offset)
	if inView.Y < RowHeight {
		p.Row = 0
	}
	if inView.X < g.edges[1] {
		p.Col = 0
	}
	return p
}

// bodyCell is like cellUnder, but looks through the headers.
func (g *Grid) bodyCell(at fyne.Position) Point {
	col := sort.Search(g.cols(), func(col int) bool { return g.edges[col+1] > at.X })
	return g.clamp(Point{Row: int(at.Y / RowHeight), Col: col})
}

// inView returns the rows and columns to draw, the headers last to lie on top.
func (g *Grid) inView() (rows, cols []int) {
	if g.empty() {
		return nil, nil
	}
	first, last := g.bodyCell(g.scroll.Offset), g.bodyCell(g.scroll.Offset.Add(g.Size()))
	for row := max(1, first.Row); row <= last.Row; row++ {
		rows = append(rows, row)
	}
	for col := max(1, first.Col); col <= last.Col; col++ {
		cols = append(cols, col)
	}
	return append(rows, 0), append(cols, 0)
}

// reveal scrolls as little as shows the whole of a cell.
func (g *Grid) reveal(p Point) {
	if g.empty() || g.Size().IsZero() {
		return
	}
	corner, size := g.box(p)
	offset := g.scroll.Offset
	if p.Row > 0 {
		offset.Y = min(max(offset.Y, corner.Y+size.Height-g.Size().Height), corner.Y-RowHeight)
	}
	if p.Col > 0 {
		offset.X = min(max(offset.X, corner.X+size.Width-g.Size().Width), corner.X-g.edges[1])
	}
	g.scroll.ScrollToOffset(offset)
}
