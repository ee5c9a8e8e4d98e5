// Package chart shows a report.Chart in the window, in the theme's colours.
package chart

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/internal/report/figure"
)

const (
	minWidth = 200
	// assumedWidth stands in for the width until the first layout.
	assumedWidth = 600
	// fontScale sets a chart's text a little smaller than the page's.
	fontScale = 0.9
)

// Chart is a widget that draws a chart. A bar chart asks for the height of all
// its bars, so one that may be long belongs in a scroll container. An XY chart
// fills the space it is given.
type Chart struct {
	widget.BaseWidget
	// Untitled leaves out the title, for a page that shows it already.
	Untitled bool
	// MinHeight, if not zero, replaces the height that the chart asks for.
	MinHeight float32

	chart report.Chart
}

// New returns a widget that shows the chart, or nothing if it is nil.
func New(chart report.Chart) *Chart {
	c := &Chart{chart: chart}
	c.ExtendBaseWidget(c)
	return c
}

// Set replaces the chart. It is cheap enough to call on every edit.
func (c *Chart) Set(chart report.Chart) {
	c.chart = chart
	c.Refresh()
}

// Chart returns the chart that is shown.
func (c *Chart) Chart() report.Chart { return c.chart }

// CreateRenderer implements fyne.Widget.
func (c *Chart) CreateRenderer() fyne.WidgetRenderer {
	r := &renderer{widget: c}
	r.draw()
	return r
}

// Style returns the colours and the font that the chart is drawn with.
func (c *Chart) Style() figure.Style {
	themed := func(name fyne.ThemeColorName) color.NRGBA {
		return color.NRGBAModel.Convert(theme.ColorForWidget(name, c)).(color.NRGBA)
	}
	size := float32(int(fontScale*theme.SizeForWidget(theme.SizeNameText, c) + 0.5))
	return figure.Style{
		Text:       themed(theme.ColorNameForeground),
		Muted:      themed(theme.ColorNamePlaceHolder),
		Grid:       themed(theme.ColorNameSeparator),
		Background: themed(theme.ColorNameBackground),
		FontSize:   float64(size),
		Untitled:   c.Untitled,
		Measure: func(text string, bold bool) float64 {
			return float64(fyne.MeasureText(text, size, fyne.TextStyle{Bold: bold}).Width)
		},
	}
}
