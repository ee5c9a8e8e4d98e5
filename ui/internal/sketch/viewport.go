package sketch

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Content is something too large to draw whole, such as a long table.
type Content interface {
	// Extent returns the size of the whole, when shown at the given width.
	Extent(width float32) fyne.Size
	// Draw draws the part that starts at offset, with that point at 0, 0.
	Draw(s *Sketch, offset fyne.Position, size fyne.Size)
}

// Viewport scrolls over a Content and draws only the part in view.
type Viewport struct {
	widget.BaseWidget
	// OnScrolledPast gets the turns of the wheel that the viewport cannot
	// follow, so that a page around it can scroll instead.
	OnScrolledPast func(*fyne.ScrollEvent)
	// OnDragged gets drags over the content.
	OnDragged func(*fyne.DragEvent)

	content Content
	sketch  Sketch
	drawing *fyne.Container
	spacer  *canvas.Rectangle // as large as the content, to size the scroll bars
	bars    *scrollBars
}

// NewViewport returns a viewport at the top left of the content.
func NewViewport(content Content) *Viewport {
	v := &Viewport{content: content, drawing: container.NewWithoutLayout(), spacer: canvas.NewRectangle(color.Transparent)}
	v.spacer.Hide()
	v.bars = &scrollBars{viewport: v}
	v.bars.Content, v.bars.OnScrolled = v.spacer, func(fyne.Position) { v.draw() }
	v.bars.ExtendBaseWidget(v.bars)
	v.ExtendBaseWidget(v)
	return v
}

// Offset returns the point of the content at the top left corner.
func (v *Viewport) Offset() fyne.Position { return v.bars.Offset }

// ScrollTo redraws with the offset as near to the given one as the content allows.
func (v *Viewport) ScrollTo(offset fyne.Position) {
	v.bars.Offset = offset
	v.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (v *Viewport) CreateRenderer() fyne.WidgetRenderer {
	return &viewportRenderer{viewport: v, clip: container.NewClip(v.drawing)}
}

func (v *Viewport) draw() {
	v.sketch.Clear()
	if size := v.Size(); size.Width > 0 && size.Height > 0 {
		v.content.Draw(&v.sketch, v.bars.Offset, size)
	}
	v.drawing.Objects = v.sketch.Objects()
	canvas.Refresh(v)
}

type viewportRenderer struct {
	viewport *Viewport
	clip     *container.Clip
}

func (r *viewportRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.clip, r.viewport.bars}
}

func (r *viewportRenderer) MinSize() fyne.Size { return fyne.NewSquareSize(1) }

func (r *viewportRenderer) Destroy() {}

func (r *viewportRenderer) Refresh() { r.Layout(r.viewport.Size()) }

func (r *viewportRenderer) Layout(size fyne.Size) {
	v := r.viewport
	extent := v.content.Extent(size.Width).Max(size)
	v.spacer.SetMinSize(extent)
	v.spacer.Resize(extent)
	offset := &v.bars.Offset
	offset.X = max(0, min(offset.X, extent.Width-size.Width))
	offset.Y = max(0, min(offset.Y, extent.Height-size.Height))
	r.clip.Resize(size)
	v.bars.Resize(size)
	v.bars.Refresh()
	v.draw()
}

// scrollBars lies over the drawing, and so gets the wheel and drags first.
type scrollBars struct {
	container.Scroll
	viewport *Viewport
}

func (b *scrollBars) Scrolled(event *fyne.ScrollEvent) {
	room := b.Content.MinSize().Height - b.Size().Height
	dy := event.Scrolled.DY
	atEnd := dy > 0 && b.Offset.Y <= 0 || dy < 0 && b.Offset.Y >= room-1
	switch {
	case !atEnd || event.Scrolled.DX != 0:
		b.Scroll.Scrolled(event)
	case b.viewport.OnScrolledPast != nil:
		b.viewport.OnScrolledPast(event)
	}
}

func (b *scrollBars) Dragged(event *fyne.DragEvent) {
	if b.viewport.OnDragged != nil {
		b.viewport.OnDragged(event)
	}
}
