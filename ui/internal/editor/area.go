package editor

import (
	"math"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/ui/internal/editor/buffer"
	"github.com/steelyard-app/steelyard/ui/internal/sketch"
)

const (
	margin = 6 // around the text, in pixels
	// spareColumns are kept in view beside the caret, and after the longest line.
	spareColumns = 4
)

// area is the part of the editor that shows the text and takes the keyboard.
type area struct {
	widget.BaseWidget
	editor     *Editor
	buffer     *buffer.Buffer
	viewport   *sketch.Viewport
	highlights highlights
	problem    *Problem
	query      string // what the find bar looks for
	released   bool   // by Escape, so that the next Tab leaves
	columns    int    // of the longest line there has been

	focused, shift bool
	clicks         int // in quick succession at one place
	lastClick      time.Time
	lastPlace      buffer.Position
}

func newArea(editor *Editor, text string, highlight Highlighter) *area {
	a := &area{editor: editor, buffer: buffer.New(text), highlights: highlights{highlight: highlight}}
	a.measureLines(0, a.buffer.Lines()-1)
	a.buffer.OnEdit = a.edited
	a.viewport = sketch.NewViewport(a)
	a.viewport.OnDragged = a.dragged
	a.ExtendBaseWidget(a)
	return a
}

func (a *area) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(a.viewport) }

func (a *area) MinSize() fyne.Size { return fyne.NewSize(200, 80) }

func (a *area) measureLines(first, last int) {
	for i := first; i <= last; i++ {
		line := a.buffer.Line(i)
		a.columns = max(a.columns, buffer.Column(line, len(line)))
	}
}

func (a *area) edited(first, last int) {
	a.measureLines(first, last)
	a.highlights.edited(first)
	a.problem = nil
	if a.editor.OnChanged != nil {
		a.editor.OnChanged()
	}
}

// metrics is the grid of the fixed-width font.
type metrics struct {
	font   sketch.Font
	cell   fyne.Size
	gutter float32 // the width of the line numbers
}

func (a *area) metrics() metrics {
	const sample, leading = 64, 1.5
	m := metrics{font: sketch.Code}
	m.cell.Width = m.font.Measure(strings.Repeat("0", sample)).Width / sample
	m.cell.Height = float32(math.Round(leading * float64(m.font.Size)))
	digits := max(2, len(strconv.Itoa(a.buffer.Lines())))
	m.gutter = float32(math.Round(float64(m.cell.Width) * float64(digits+3)))
	return m
}

// at returns the top left corner of a cell, before scrolling.
func (m metrics) at(line, column int) fyne.Position {
	return fyne.NewPos(m.gutter+margin+float32(column)*m.cell.Width, margin+float32(line)*m.cell.Height)
}

func (m metrics) line(y float32) int { return int(math.Floor(float64((y - margin) / m.cell.Height))) }

func (m metrics) column(x float32) float32 { return (x - m.gutter - margin) / m.cell.Width }

func (a *area) Extent(float32) fyne.Size {
	end := a.metrics().at(a.buffer.Lines()+1, a.columns+spareColumns)
	return fyne.NewSize(end.X, end.Y)
}

func (a *area) column(p buffer.Position) int { return buffer.Column(a.buffer.Line(p.Line), p.Offset) }

// showCaret redraws, scrolled as little as brings the caret into view.
func (a *area) showCaret() { a.scrollToCaret(a.viewport.Offset()) }

// centerCaret is like showCaret, but a caret that was out of view comes to the middle.
func (a *area) centerCaret() {
	offset, y, height := a.viewport.Offset(), a.metrics().at(a.buffer.Caret().Line, 0).Y, a.Size().Height
	if y < offset.Y || y > offset.Y+height-a.metrics().cell.Height {
		offset.Y = float32(int(y - height/2))
	}
	a.scrollToCaret(offset)
}

func (a *area) scrollToCaret(offset fyne.Position) {
	m, size, caret := a.metrics(), a.Size(), a.buffer.Caret()
	at, spare := m.at(caret.Line, a.column(caret)), spareColumns*m.cell.Width
	offset.X = min(max(offset.X, at.X+spare-size.Width), at.X-spare-m.gutter-margin)
	offset.Y = min(max(offset.Y, at.Y+m.cell.Height+margin-size.Height), at.Y-margin)
	a.viewport.ScrollTo(offset)
}
