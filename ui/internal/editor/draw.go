package editor

import (
	"image/color"
	"sort"
	"strconv"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/ui/internal/editor/buffer"
	"github.com/steelyard-app/steelyard/ui/internal/sketch"
)

// frame is one drawing of the area.
type frame struct {
	*area
	sketch *sketch.Sketch
	grid   metrics
	offset fyne.Position
	size   fyne.Size
}

// Draw implements sketch.Content. The caret does not blink, so an idle editor draws nothing.
func (a *area) Draw(s *sketch.Sketch, offset fyne.Position, size fyne.Size) {
	f := frame{area: a, sketch: s, grid: a.metrics(), offset: offset, size: size}
	first := max(0, f.grid.line(offset.Y))
	last := min(a.buffer.Lines()-1, f.grid.line(offset.Y+size.Height))

	s.Rectangle(fyne.Position{}, size, 0, f.color(theme.ColorNameInputBackground))
	for line := first; line <= last; line++ {
		glyphs := f.glyphsInView(line)
		f.backdrop(line, glyphs)
		f.text(line, glyphs)
	}
	f.problemMark(first, last)
	if caret := a.buffer.Caret(); a.focused {
		s.Rectangle(f.at(caret.Line, a.column(caret)).SubtractXY(1, 0), fyne.NewSize(2, f.grid.cell.Height), 0, f.color(theme.ColorNamePrimary))
	}
	f.gutter(first, last)
}

func (f frame) color(name fyne.ThemeColorName) color.Color { return theme.ColorForWidget(name, f.area) }

// at returns the top left corner of a cell on screen.
func (f frame) at(line, column int) fyne.Position { return f.grid.at(line, column).Subtract(f.offset) }

// middle returns the left end of the line through the middle of a cell.
func (f frame) middle(line, column int) fyne.Position {
	return f.at(line, column).AddXY(0, f.grid.cell.Height/2)
}

func (f frame) glyphsInView(line int) []buffer.Glyph {
	left, right := int(f.offset.X/f.grid.cell.Width)-1, int(f.grid.column(f.offset.X+f.size.Width))
	var glyphs []buffer.Glyph
	for g := range buffer.Glyphs(f.buffer.Line(line)) {
		if g.Column > right {
			break
		}
		if g.Column+g.Width > left {
			glyphs = append(glyphs, g)
		}
	}
	return glyphs
}

// columnsOf returns the columns that the glyphs among the bytes start to end cover.
func columnsOf(glyphs []buffer.Glyph, start, end int) (left, right int) {
	first := sort.Search(len(glyphs), func(i int) bool { return glyphs[i].End > start })
	last := sort.Search(len(glyphs), func(i int) bool { return glyphs[i].Start >= end }) - 1
	if first > last {
		return 0, 0
	}
	return glyphs[first].Column, glyphs[last].Column + glyphs[last].Width
}

func (f frame) shade(line, left, right int, c color.Color) {
	if left < right {
		f.sketch.Rectangle(f.at(line, left), fyne.NewSize(float32(right-left)*f.grid.cell.Width, f.grid.cell.Height), 0, c)
	}
}

// backdrop draws what lies behind a line's text: the caret's band, matches and the selection.
func (f frame) backdrop(line int, glyphs []buffer.Glyph) {
	text := f.buffer.Line(line)
	from, to := f.buffer.Selection()
	if f.focused && from == to && line == from.Line {
		band := fyne.NewSize(f.size.Width, f.grid.cell.Height)
		f.sketch.Rectangle(fyne.NewPos(0, f.at(line, 0).Y), band, 0, sketch.Faint(f.color(theme.ColorNameForeground), 0.045))
	}
	for _, start := range buffer.Matches(text, f.query) {
		if selected := from != to && from == (buffer.Position{Line: line, Offset: start}); !selected {
			left, right := columnsOf(glyphs, start, start+len(f.query))
			f.shade(line, left, right, sketch.Faint(f.color(theme.ColorNameWarning), 0.22))
		}
	}
	if from == to || line < from.Line || line > to.Line {
		return
	}
	if line > from.Line {
		from.Offset = 0
	}
	selection := sketch.Faint(f.color(theme.ColorNamePrimary), 0.24)
	if line < to.Line {
		to.Offset = len(text)
		end := buffer.Column(text, len(text))
		f.shade(line, end, end+1, selection) // the line break
	}
	left, right := columnsOf(glyphs, from.Offset, to.Offset)
	f.shade(line, left, right, selection)
}

// text draws runs of ASCII in one colour as one piece, and any other glyph by
// itself, because it comes from a font that does not keep to the grid.
func (f frame) text(line int, glyphs []buffer.Glyph) {
	text, spans := f.buffer.Line(line), f.highlights.spans(f.buffer, line)
	colorOf := func(g buffer.Glyph) fyne.ThemeColorName {
		if i := sort.Search(len(spans), func(i int) bool { return spans[i].End > g.Start }); i < len(spans) && spans[i].Start <= g.Start {
			return spans[i].Color
		}
		return theme.ColorNameForeground
	}
	plain := func(g buffer.Glyph) bool { return g.End == g.Start+1 && text[g.Start] >= ' ' }
	for len(glyphs) > 0 {
		first, n := glyphs[0], 1
		name := colorOf(first)
		for plain(first) && n < len(glyphs) && plain(glyphs[n]) && colorOf(glyphs[n]) == name {
			n++
		}
		font := f.grid.font
		if first.Width > 1 { // A line of the fixed-width font is too low to hold it.
			font = sketch.Font{Size: font.Size}
		}
		if piece := text[first.Start:glyphs[n-1].End]; piece[0] >= ' ' {
			f.sketch.Text(f.middle(line, first.Column), piece, font, f.color(name))
		}
		glyphs = glyphs[n:]
	}
}

// problemRange returns the text to underline. Its line is -1 if there is none.
func (a *area) problemRange() (from, to buffer.Position) {
	if a.problem == nil {
		return buffer.Position{Line: -1}, buffer.Position{Line: -1}
	}
	from = a.buffer.Locate(a.problem.Line, a.problem.Character)
	_, to = a.buffer.WordAt(from)
	return from, to
}

func (f frame) problemMark(first, last int) {
	const wave, messageGap, shortestMessage = 2.5, 3, 12
	from, to := f.problemRange()
	if from.Line < first || from.Line > last {
		return
	}
	red := f.color(theme.ColorNameError)
	left := f.at(from.Line, f.column(from)).AddXY(0, f.grid.cell.Height-1)
	right := min(f.size.Width, max(f.at(to.Line, f.column(to)).X, left.X+f.grid.cell.Width))
	for x := max(0, left.X); x < right-wave; x += 2 * wave {
		crest := fyne.NewPos(x+wave, left.Y-wave)
		f.sketch.Line(fyne.NewPos(x, left.Y), crest, 1.25, red)
		f.sketch.Line(crest, fyne.NewPos(x+2*wave, left.Y), 1.25, red)
	}

	at, font := f.middle(from.Line, f.column(f.buffer.LineEnd(from.Line))+messageGap), sketch.Font{Size: f.grid.font.Size - 1}
	if message := font.Shorten(f.problem.Message, f.size.Width-at.X-2*margin); utf8.RuneCountInString(message) >= shortestMessage {
		f.sketch.Text(at, message, font, red)
	}
}

func (f frame) gutter(first, last int) {
	width := f.grid.gutter
	f.sketch.Rectangle(fyne.Position{}, fyne.NewSize(width, f.size.Height), 0, f.color(theme.ColorNameInputBackground))
	f.sketch.Rectangle(fyne.NewPos(width-1, 0), fyne.NewSize(1, f.size.Height), 0, f.color(theme.ColorNameSeparator))
	problem, _ := f.problemRange()
	font := f.grid.font
	font.Size--
	for line := first; line <= last; line++ {
		y, name := f.middle(line, 0).Y, theme.ColorNamePlaceHolder
		switch line {
		case problem.Line:
			name = theme.ColorNameError
			f.sketch.Circle(fyne.NewPos(f.grid.cell.Width+1, y), 3.5, f.color(name))
		case f.buffer.Caret().Line:
			name = theme.ColorNameForeground
		}
		number := strconv.Itoa(line + 1)
		f.sketch.Text(fyne.NewPos(width-f.grid.cell.Width-font.Measure(number).Width, y), number, font, f.color(name))
	}
}
