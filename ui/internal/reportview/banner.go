package reportview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/ui/internal/sketch"
)

// washOpacity is how strongly a tone colours the background of its text.
const washOpacity = 0.14

func toneColor(tone report.Tone) fyne.ThemeColorName {
	switch tone {
	case report.Good:
		return theme.ColorNameSuccess
	case report.Caution:
		return theme.ColorNameWarning
	case report.Bad:
		return theme.ColorNameError
	}
	return theme.ColorNamePrimary
}

// toneIcon tells the tones apart for a reader who cannot by their colours.
func toneIcon(tone report.Tone) fyne.Resource {
	icon := theme.InfoIcon()
	switch tone {
	case report.Good:
		icon = theme.ConfirmIcon()
	case report.Caution:
		icon = theme.WarningIcon()
	case report.Bad:
		icon = theme.ErrorIcon()
	}
	return theme.NewColoredResource(icon, toneColor(tone))
}

// besideIcon puts an icon at the first line of a text.
func besideIcon(icon *widget.Icon, text fyne.CanvasObject) fyne.CanvasObject {
	padding := theme.InnerPadding()
	padded := container.New(layout.NewCustomPaddedLayout(padding, 0, padding, 0), icon)
	return container.NewBorder(nil, nil, container.NewVBox(padded), nil, text)
}

// Banner shows a headline on a wash of its tone's colour. It is hidden while
// it has no text.
type Banner struct {
	widget.BaseWidget
	tone  report.Tone
	wash  *canvas.Rectangle
	icon  *widget.Icon
	label *widget.Label
}

// NewBanner returns a banner without text.
func NewBanner() *Banner {
	b := &Banner{wash: &canvas.Rectangle{}, icon: widget.NewIcon(nil), label: wrapped("")}
	b.label.TextStyle.Bold = true
	b.ExtendBaseWidget(b)
	b.Hide()
	return b
}

// Set replaces the headline.
func (b *Banner) Set(headline report.Headline) {
	b.tone, b.icon.Resource, b.label.Text = headline.Tone, toneIcon(headline.Tone), headline.Text
	b.Hidden = headline.Text == ""
	b.Refresh()
}

// Refresh implements fyne.Widget.
func (b *Banner) Refresh() {
	b.wash.FillColor = sketch.Faint(theme.ColorForWidget(toneColor(b.tone), b), washOpacity)
	b.wash.CornerRadius = theme.InputRadiusSize()
	b.BaseWidget.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (b *Banner) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewPadded(b.wash, container.NewPadded(besideIcon(b.icon, b.label))))
}
