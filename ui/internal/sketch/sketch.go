// Package sketch lets a widget redraw itself from scratch while reusing its
// canvas objects, which Fyne otherwise keeps in its caches for a while.
package sketch

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// Sketch is the list of objects that a renderer shows, from back to front.
// The zero Sketch is empty.
type Sketch struct {
	objects    []fyne.CanvasObject
	rectangles pool[canvas.Rectangle]
	lines      pool[canvas.Line]
	circles    pool[canvas.Circle]
	texts      pool[canvas.Text]
	images     pool[canvas.Image]
}

type pool[T any] struct {
	items []*T
	used  int
}

func (p *pool[T]) next() *T {
	if p.used == len(p.items) {
		p.items = append(p.items, new(T))
	}
	p.used++
	return p.items[p.used-1]
}

// Objects returns what has been drawn since Clear.
func (s *Sketch) Objects() []fyne.CanvasObject { return s.objects }

// Clear starts a new drawing.
func (s *Sketch) Clear() {
	s.objects = make([]fyne.CanvasObject, 0, len(s.objects))
	s.rectangles.used, s.lines.used, s.circles.used, s.texts.used, s.images.used = 0, 0, 0, 0, 0
}

// Add draws an object that the caller keeps.
func (s *Sketch) Add(object fyne.CanvasObject) { s.objects = append(s.objects, object) }

func (s *Sketch) place(object fyne.CanvasObject, at fyne.Position, size fyne.Size) {
	object.Move(at)
	object.Resize(size)
	s.Add(object)
}

// Rectangle draws a filled rectangle with corners rounded by radius.
func (s *Sketch) Rectangle(at fyne.Position, size fyne.Size, radius float32, fill color.Color) {
	r := s.rectangles.next()
	r.FillColor, r.CornerRadius = fill, min(radius, size.Width/2, size.Height/2)
	s.place(r, at, size)
}

// Line draws a straight line.
func (s *Sketch) Line(from, to fyne.Position, width float32, stroke color.Color) {
	l := s.lines.next()
	l.Position1, l.Position2, l.StrokeWidth, l.StrokeColor = from, to, width, stroke
	s.Add(l)
}

// Circle draws a filled circle.
func (s *Sketch) Circle(center fyne.Position, radius float32, fill color.Color) {
	c := s.circles.next()
	c.Position1, c.Position2, c.FillColor = center.SubtractXY(radius, radius), center.AddXY(radius, radius), fill
	s.Add(c)
}

// Font is the size and style of a text.
type Font struct {
	Size  float32
	Style fyne.TextStyle
}

// Measure returns the size of a text in this font.
func (f Font) Measure(text string) fyne.Size { return fyne.MeasureText(text, f.Size, f.Style) }

// Text draws a line of text that starts at at.X and is centred on at.Y.
func (s *Sketch) Text(at fyne.Position, text string, font Font, c color.Color) {
	t := s.texts.next()
	t.Text, t.TextSize, t.TextStyle, t.Color = text, font.Size, font.Style, c
	size := font.Measure(text)
	s.place(t, at.SubtractXY(0, size.Height/2), size)
}

// Image draws an image stretched to a size.
func (s *Sketch) Image(at fyne.Position, size fyne.Size, img image.Image) {
	i := s.images.next()
	i.Image, i.ScaleMode = img, canvas.ImageScaleFastest
	s.place(i, at, size)
	i.Refresh()
}
