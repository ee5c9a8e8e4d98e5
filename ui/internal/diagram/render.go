package diagram

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

const textMargin, barHeight = 7, 3

type renderer struct {
	diagram *Diagram
	objects []fyne.CanvasObject
}

func (r *renderer) MinSize() fyne.Size           { return r.diagram.plan.size }
func (r *renderer) Layout(fyne.Size)             {}
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *renderer) Destroy()                     {}

func (r *renderer) Refresh() {
	r.objects = nil
	for _, ends := range r.diagram.plan.lines {
		// A thin rectangle stays sharp where a line would be smoothed.
		length := ends[1].Subtract(ends[0])
		r.add(canvas.NewRectangle(theme.Color(theme.ColorNameDisabled)), ends[0], fyne.NewSize(length.X+1, length.Y+1))
	}
	for _, b := range r.diagram.plan.boxes {
		r.drawBox(b)
	}
	canvas.Refresh(r.diagram)
}

func (r *renderer) drawBox(b box) {
	frame := &canvas.Rectangle{FillColor: theme.Color(look.Panel), StrokeColor: theme.Color(theme.ColorNameInputBorder), StrokeWidth: 1, CornerRadius: 5}
	if b.ID == r.diagram.selected {
		frame.StrokeColor, frame.StrokeWidth = theme.Color(theme.ColorNamePrimary), 2
	}
	r.add(frame, b.corner, fyne.NewSize(boxWidth, boxHeight))

	const inner = boxWidth - 2*textMargin
	nameTop := float32(3)
	if b.Detail == "" {
		nameTop = 12
	}
	r.drawText(b.Name, b.corner.AddXY(textMargin, nameTop), theme.ColorNameForeground, theme.TextSize()-1, fyne.TextStyle{Bold: true})
	r.drawText(b.Detail, b.corner.AddXY(textMargin, 20), theme.ColorNamePlaceHolder, theme.CaptionTextSize()-0.5, fyne.TextStyle{})
	if b.Share > 0 {
		r.add(canvas.NewRectangle(theme.Color(theme.ColorNamePrimary)),
			b.corner.AddXY(textMargin, boxHeight-barHeight-4), fyne.NewSize(max(1, inner*float32(b.Share)), barHeight))
	}
}

func (r *renderer) drawText(text string, at fyne.Position, color fyne.ThemeColorName, size float32, style fyne.TextStyle) {
	label := &canvas.Text{Text: look.Fit(text, boxWidth-2*textMargin, size, style), Color: theme.Color(color), TextSize: size, TextStyle: style}
	r.add(label, at, label.MinSize())
}

func (r *renderer) add(object fyne.CanvasObject, at fyne.Position, size fyne.Size) {
	object.Move(at)
	object.Resize(size)
	r.objects = append(r.objects, object)
}
