package figure

import (
	"image/color"

	"github.com/steelyard-app/steelyard/internal/report"
)

// key is an entry of the legend.
type key struct {
	name   string
	symbol symbol
	colors []color.NRGBA // several make a ramp
}

type symbol int

const (
	swatchSymbol symbol = iota
	lineSymbol
	dashedSymbol
	dotSymbol
)

const (
	mostKeys    = 24
	symbolWidth = 14
	rampStep    = 5 // the width of one colour in a ramp
)

func newKey(name string, symbol symbol, colors ...color.NRGBA) key {
	return key{name: name, symbol: symbol, colors: colors}
}

// header draws the title and, under it, the legend in as many rows as it needs.
func (d *drawing) header(title string, keys []key) {
	if title != "" && !d.Untitled {
		title = Shorten(title, d.width, func(s string) float64 { return d.Measure(s, true) })
		d.add(Label{At: pt(0, d.lineHeight()/2), Text: title, Bold: true, Color: d.Text})
		d.top += d.lineHeight() + gap
	}
	if len(keys) == 0 {
		return
	}
	if hidden := len(keys) - mostKeys; hidden > 0 {
		keys = append(keys[:mostKeys], newKey("and "+report.FormatInteger(hidden)+" more", swatchSymbol, d.Background))
	}
	x := 0.0
	for _, k := range keys {
		indent := max(symbolWidth, rampStep*float64(len(k.colors))) + gap
		name := d.fit(k.name, d.width-indent)
		width := indent + d.Measure(name, false)
		if x > 0 && x+width > d.width {
			x, d.top = 0, d.top+d.lineHeight()
		}
		y := d.top + d.lineHeight()/2
		d.symbol(k, x, y)
		d.text(x+indent, y, name, d.Text)
		x += width + 3*gap
	}
	d.top += d.lineHeight() + gap
}

func (d *drawing) symbol(k key, x, y float64) {
	const half = 5
	switch {
	case len(k.colors) > 1:
		for i, c := range k.colors {
			left := x + rampStep*float64(i)
			d.add(Box{Rect: Rect{left, y - half, left + rampStep, y + half}, Color: c})
		}
	case k.symbol == lineSymbol:
		d.line(pt(x, y), pt(x+symbolWidth, y), seriesWidth, k.colors[0])
	case k.symbol == dashedSymbol:
		d.dashes([]Point{pt(x, y), pt(x+symbolWidth, y)}, seriesWidth, k.colors[0])
	case k.symbol == dotSymbol:
		d.add(Dot{Center: pt(x+symbolWidth/2, y), Radius: dotRadius, Color: k.colors[0]})
	default:
		d.add(Box{Rect: Rect{x, y - half, x + symbolWidth, y + half}, Radius: 2, Color: k.colors[0]})
	}
}
