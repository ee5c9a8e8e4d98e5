package figure

import (
	"image/color"
	"slices"

	"github.com/steelyard-app/steelyard/internal/report"
)

func (p *plot) mark(mark report.Mark) {
	at := p.at(pt(mark.X, mark.Y))
	if !p.frame.grown(1).contains(at) {
		return
	}
	p.add(Dot{Center: at, Radius: markRadius + 1.5, Color: p.Background}, Dot{Center: at, Radius: markRadius, Color: p.Text})
	p.taken = append(p.taken, Rect{at.X, at.Y, at.X, at.Y}.grown(markRadius))
	offset := markRadius + 1 + p.lineHeight()/2
	p.callout(mark.Label, at.X, markRadius+1, []float64{at.Y - offset, at.Y + offset, at.Y, at.Y - 2*offset, at.Y + 2*offset}, p.Text)
}

func (p *plot) markerLabel(marker report.Marker) {
	var heights []float64
	for y := p.frame.Top + p.lineHeight()/2; y < p.frame.Bottom; y += p.lineHeight() + 2 {
		heights = append(heights, y)
	}
	p.callout(marker.Label, p.x.at(marker.X), 2, heights, p.Muted)
}

// callout draws a label beside x at the first of the heights where it fits in
// the frame and covers no earlier one, nor a line if that can be helped. If
// there is no such place, it is left out.
func (p *plot) callout(text string, x, offset float64, heights []float64, c color.NRGBA) {
	const padding = 4
	text = p.fit(text, p.frame.Width()/2-offset-2*padding)
	width, half := p.Measure(text, false)+2*padding, p.lineHeight()/2
	room := p.frame.grown(1)
	var places []Rect
	for _, y := range heights {
		for _, left := range []float64{x + offset, x - offset - width, x - width/2} {
			box := Rect{left, y - half, left + width, y + half}
			if room.contains(pt(box.Left, box.Top)) && room.contains(pt(box.Right, box.Bottom)) && !slices.ContainsFunc(p.taken, box.overlaps) {
				places = append(places, box)
			}
		}
	}
	if text == "" || len(places) == 0 {
		return
	}
	box := places[max(0, slices.IndexFunc(places, p.clearOfLines))]
	p.taken = append(p.taken, box)
	p.add(Box{Rect: box, Radius: 3, Color: translucent(p.Background, 0.85)})
	p.text(box.Left+padding, box.Top+half, text, c)
}

func (p *plot) clearOfLines(box Rect) bool {
	return !slices.ContainsFunc(p.lines, func(line []Point) bool { return len(box.clipPath(line)) > 0 })
}
