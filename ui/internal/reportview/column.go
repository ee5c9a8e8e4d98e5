package reportview

import "fyne.io/fyne/v2"

// column is a layout that stacks objects at its full width. Unlike a VBox, it
// asks for an object's height after giving it its width, as wrapped text needs.
type column struct {
	gap float32
	// stretchLast gives the last object the height that remains.
	stretchLast bool
}

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for i, object := range objects {
		if !object.Visible() {
			continue
		}
		object.Move(fyne.NewPos(0, y))
		if c.stretchLast && i == len(objects)-1 {
			object.Resize(fyne.NewSize(size.Width, size.Height-y))
			return
		}
		object.Resize(fyne.NewSize(size.Width, object.MinSize().Height))
		object.Resize(fyne.NewSize(size.Width, object.MinSize().Height))
		y += object.Size().Height + c.gap
	}
}

func (c column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := fyne.NewSize(0, -c.gap)
	for _, object := range objects {
		if object.Visible() {
			least := object.MinSize()
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+c.gap+least.Height)
		}
	}
	return size.Max(fyne.Size{})
}
