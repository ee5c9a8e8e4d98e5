package figure

import (
	"math"

	"github.com/steelyard-app/steelyard/internal/report"
)

// A saved chart is black on white, whatever the window's theme, because it is
// bound for a document. Sizes are in pixels at 96 to the inch.
const (
	fileWidth    = 720
	fileMargin   = 16
	fileFontSize = 14
	// baselineDrop is how far below its middle a line of text stands.
	baselineDrop = 0.35 * fileFontSize
)

// page is a chart laid out for a file. Its shapes start inside the margin.
type page struct {
	shapes        []Shape
	width, height float64
	typeface      *typeface
}

func newPage(chart report.Chart) (page, error) {
	typeface, err := newTypeface()
	if err != nil {
		return page{}, err
	}
	style := Style{
		Text: rgb(0x1F2328), Muted: rgb(0x59636E), Grid: rgb(0xE1E4E8), Background: rgb(0xFFFFFF),
		FontSize: fileFontSize, Measure: typeface.measure,
	}
	width := float64(fileWidth - 2*fileMargin)
	if tree, ok := chart.(report.TreeChart); ok {
		width = math.Ceil(ArrangeTree(tree, math.Inf(1), style).Width) // as wide as its names need
	}
	height := math.Ceil(Height(chart, width, style))
	return page{shapes: Layout(chart, width, height, style), width: width + 2*fileMargin, height: height + 2*fileMargin, typeface: typeface}, nil
}
