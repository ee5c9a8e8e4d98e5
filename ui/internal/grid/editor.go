package grid

import (
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// cellEditor is the one entry that floats over whichever cell is being edited.
type cellEditor struct {
	widget.Entry
	grid *Grid
	at   Point
	open bool
	// typedOver is set when typing began the edit. As in Excel, the left and
	// right arrows then leave the cell rather than move within it.
	typedOver bool
}

func newCellEditor(g *Grid) *cellEditor {
	e := &cellEditor{grid: g}
	e.ExtendBaseWidget(e)
	e.Hide()
	return e
}

func (e *cellEditor) begin(text string, typedOver bool) {
	g := e.grid
	e.at, e.open, e.typedOver = g.cursor, true, typedOver
	e.SetText(text)
	e.CursorColumn = utf8.RuneCountInString(text)
	e.Show()
	g.Select(e.at)
	g.focus(e)
	if !typedOver {
		e.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

func (e *cellEditor) place(corner fyne.Position, cell fyne.Size) {
	size := fyne.NewSize(cell.Width, e.MinSize().Height)
	e.Move(corner.AddXY(0, (cell.Height-size.Height)/2))
	e.Resize(size)
}

func (e *cellEditor) commit() bool {
	e.open = false // The source may redraw or move the focus.
	e.open = !e.grid.source.OnEdit(e.at, strings.TrimSpace(e.Text))
	return !e.open
}

func (e *cellEditor) close() {
	e.open = false
	e.Hide()
	e.grid.surface.Refresh()
}

func (e *cellEditor) AcceptsTab() bool {
	return true
}

func (e *cellEditor) FocusLost() {
	e.Entry.FocusLost()
	e.grid.closeCell()
}

func (e *cellEditor) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyEscape:
		e.leave()
		e.grid.selected()
		return
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyUp, fyne.KeyDown:
	case fyne.KeyLeft, fyne.KeyRight:
		if e.typedOver {
			break
		}
		fallthrough
	default:
		e.Entry.TypedKey(event)
		return
	}
	if e.commit() {
		e.leave()
		e.grid.move(event.Name)
	}
}

func (e *cellEditor) leave() {
	e.open = false
	e.grid.Focus()
	e.close()
}
