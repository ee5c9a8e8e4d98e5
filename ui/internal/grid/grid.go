// Package grid is a table widget with the habits of a spreadsheet: a cursor,
// ranges, typing over a cell, and the clipboard. It draws only the cells in
// view. Row 0 and column 0 stay in place as headers.
package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// RowHeight is the height of every row.
const RowHeight = 28

// A Point is the place of a cell.
type Point struct {
	Row, Col int
}

// A Range is a block of cells, with both corners included.
type Range struct {
	First, Last Point
}

// Contains reports whether p lies in r.
func (r Range) Contains(p Point) bool {
	return r.First.Row <= p.Row && p.Row <= r.Last.Row && r.First.Col <= p.Col && p.Col <= r.Last.Col
}

// A Cell is what is shown at one place.
type Cell struct {
	Text  string
	Align fyne.TextAlign
	Bold  bool
	// Color is that of the text, and Tint that of the background; "" is the usual.
	Color, Tint fyne.ThemeColorName
}

// A Source supplies a grid's cells and hears what the user does. Only CellAt
// is required.
type Source struct {
	CellAt func(Point) Cell
	// Stretch lets the last column take the width that the others leave.
	Stretch bool
	// RowStart returns the column in which Tab enters a row, if not the first.
	RowStart func(row int) int
	// AfterEnter returns the cell that Enter goes to, if not the one below.
	AfterEnter func(Point) Point
	// EditText returns the text to edit in a cell, or false if it cannot be edited.
	EditText func(Point) (string, bool)
	// CopyText returns what a cell puts on the clipboard, if not its shown text.
	CopyText func(Point) string
	// OnEdit takes typed text. If it returns false, the cell stays open.
	OnEdit func(at Point, text string) bool
	// OnDiscard hears of refused text that is lost because its cell had to close.
	OnDiscard func(text string)
	OnPaste   func(at Point, text string)
	OnClear   func(Range)
	OnSelect  func()
	// OnTap hears a click. OnOpen hears a double click or Enter on a cell that
	// cannot be edited.
	OnTap, OnOpen func(Point)
	// OnResize hears that the grid has another size, before it redraws.
	OnResize func()
	// OnMenu hears a right click, with its position on the canvas.
	OnMenu func(fyne.Position)
	// OnShortcut hears the shortcuts that are not the grid's own, such as undo.
	OnShortcut func(fyne.Shortcut)
}

// A Grid shows the cells of a Source.
type Grid struct {
	widget.BaseWidget
	source Source
	rows   int
	widths []float32
	// edges has the left edge of each column, then the right edge of the last.
	edges []float32
	// The selection spans from cursor, the active cell, to reach.
	cursor, reach Point

	scroll  *container.Scroll
	surface *surface
	editor  *cellEditor
}

// New returns an empty grid; give it a size with Reshape.
func New(source Source) *Grid {
	g := &Grid{source: source, edges: []float32{0}}
	g.ExtendBaseWidget(g)
	g.editor = newCellEditor(g)
	g.surface = newSurface(g)
	g.scroll = container.NewScroll(g.surface)
	g.scroll.OnScrolled = func(fyne.Position) { g.surface.Refresh() }
	return g
}

// CreateRenderer implements fyne.Widget.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(g.scroll)
}

// Resize implements fyne.CanvasObject. It redraws, as other cells may be in view.
func (g *Grid) Resize(size fyne.Size) {
	if size != g.Size() {
		g.BaseWidget.Resize(size)
		if g.source.OnResize != nil {
			g.source.OnResize()
		}
		g.Reshape(g.rows, g.widths)
	}
}

// Refresh implements fyne.CanvasObject.
func (g *Grid) Refresh() {
	g.scroll.Refresh()
}

// Reshape sets the number of rows and the width of each column, and redraws.
func (g *Grid) Reshape(rows int, widths []float32) {
	g.rows, g.widths, g.edges = rows, widths, g.edges[:1]
	for col, width := range widths {
		g.edges = append(g.edges, g.edges[col]+width)
	}
	if g.source.Stretch && len(widths) > 0 {
		g.edges[g.cols()] = max(g.edges[g.cols()], g.Size().Width-1)
	}
	g.cursor, g.reach = g.clamp(g.cursor), g.clamp(g.reach)
	g.surface.Resize(g.surface.MinSize().Max(g.Size()))
	g.scroll.Refresh()
}

// Cursor returns the active cell.
func (g *Grid) Cursor() Point {
	return g.cursor
}

// Selection returns the selected block.
func (g *Grid) Selection() Range {
	return Range{
		First: Point{min(g.cursor.Row, g.reach.Row), min(g.cursor.Col, g.reach.Col)},
		Last:  Point{max(g.cursor.Row, g.reach.Row), max(g.cursor.Col, g.reach.Col)},
	}
}

// Select moves the cursor to a cell and brings it into view.
func (g *Grid) Select(at Point) {
	g.cursor = g.clamp(at)
	g.extend(at)
}

// Focus gives the grid the keyboard.
func (g *Grid) Focus() {
	g.focus(g.surface)
}

func (g *Grid) focus(part fyne.Focusable) {
	look.CanvasOf(g).Focus(part)
}

// extend selects from the cursor to a cell.
func (g *Grid) extend(to Point) {
	g.reach = g.clamp(to)
	g.reveal(g.reach)
	g.selected()
}

func (g *Grid) selected() {
	g.surface.Refresh()
	if g.source.OnSelect != nil {
		g.source.OnSelect()
	}
}

func (g *Grid) cols() int {
	return len(g.edges) - 1
}

func (g *Grid) empty() bool {
	return g.rows == 0 || g.cols() == 0
}

func (g *Grid) clamp(p Point) Point {
	return Point{max(0, min(p.Row, g.rows-1)), max(0, min(p.Col, g.cols()-1))}
}
