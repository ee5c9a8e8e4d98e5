package figure

import (
	"math"

	"github.com/steelyard-app/steelyard/internal/report"
)

// MostCategories is the number of groups of bars that a chart shows. It ends
// with a count of the rest.
const MostCategories = 200

// namesShare is the most of the width that the categories' names may take.
const namesShare = 0.38

func (d *drawing) barKeys(c report.BarChart) []key {
	if len(c.Series) < 2 {
		return nil
	}
	keys := make([]key, len(c.Series))
	for i, series := range c.Series {
		keys[i] = newKey(series.Name, swatchSymbol, d.seriesColor(i))
	}
	return keys
}

// barPitch returns the height of one bar's row and of a whole group with the
// space after it.
func (d *drawing) barPitch(c report.BarChart) (bar, group float64) {
	bar, space := 1.3*d.FontSize, 0.8*d.FontSize
	if len(c.Series) < 2 {
		bar, space = 1.7*d.FontSize, 0.5*d.FontSize
	}
	bar = math.Round(bar)
	return bar, bar*float64(max(1, len(c.Series))) + math.Round(space)
}

func (d *drawing) barsHeight(c report.BarChart) float64 {
	_, group := d.barPitch(c)
	if len(c.Categories) > MostCategories {
		return MostCategories*group + d.lineHeight()
	}
	return float64(len(c.Categories)) * group
}

// bar is one value of a bar chart.
type bar struct {
	category, series int
	value            float64
	interval         report.Interval // the value itself if there is none
	label, note      string
}

func listBars(c report.BarChart, categories int) []bar {
	var bars []bar
	for s, series := range c.Series {
		for i, v := range series.Values[:min(categories, len(series.Values))] {
			if !finite(v) {
				continue
			}
			b := bar{category: i, series: s, value: v, interval: report.Interval{Low: v, High: v}, label: c.Format.Text(v)}
			if i < len(series.Intervals) {
				if in := series.Intervals[i]; finite(in.Low) && finite(in.High) && in.Low < in.High {
					b.interval, b.note = in, c.Format.Text(in.Low)+" to "+c.Format.Text(in.High)
				}
			}
			bars = append(bars, b)
		}
	}
	return bars
}

func (d *drawing) bars(c report.BarChart) {
	d.header(c.Title, d.barKeys(c))
	categories := c.Categories[:min(len(c.Categories), MostCategories)]
	bars := listBars(c, len(categories))
	pitch, group := d.barPitch(c)
	groupHeight := pitch * float64(max(1, len(c.Series)))

	names, namesWidth := make([]string, len(categories)), 0.0
	for i, category := range categories {
		names[i] = d.fit(category, namesShare*d.width)
		namesWidth = max(namesWidth, d.Measure(names[i], false))
	}
	for i, name := range names {
		d.text(namesWidth-d.Measure(name, false), d.top+float64(i)*group+groupHeight/2, name, d.Text)
	}

	var low, high, labelWidth, noteWidth float64
	for _, b := range bars {
		low, high = min(low, b.value, b.interval.Low), max(high, b.value, b.interval.High)
		labelWidth = max(labelWidth, gap+d.Measure(b.label, false))
		if b.note != "" {
			noteWidth = max(noteWidth, gap+d.Measure(b.note, false))
		}
	}
	if low == high {
		high = 1
	}
	left := math.Ceil(namesWidth) + 2*gap
	if d.width-left-labelWidth-noteWidth < d.width/3 {
		noteWidth = 0 // the bars need the room more
	}
	x := scale{low: low, high: high, from: left, to: max(left+1, d.width-labelWidth-noteWidth)}

	for _, b := range bars {
		top := d.top + float64(b.category)*group + float64(b.series)*pitch
		y := top + pitch/2
		from, to := x.at(min(0, b.value)), x.at(max(0, b.value))
		d.add(Box{Rect: Rect{from, top + 1, max(to, from+1), top + pitch - 1}, Radius: 2, Color: d.seriesColor(b.series)})
		if b.note != "" {
			d.whisker(x.at(b.interval.Low), x.at(b.interval.High), y)
		}
		end := max(to, x.at(b.interval.High)) + gap
		d.text(end, y, b.label, d.Text)
		if noteWidth > 0 {
			d.text(end+d.Measure(b.label, false)+gap, y, b.note, d.Muted)
		}
	}

	bottom := d.top + float64(len(categories))*group
	if low < 0 {
		d.line(pt(x.at(0), d.top), pt(x.at(0), bottom-group+groupHeight), 1, d.Muted)
	}
	if hidden := len(c.Categories) - len(categories); hidden > 0 {
		d.text(left, bottom+d.lineHeight()/2, "and "+report.FormatInteger(hidden)+" more", d.Muted)
	}
}

func (d *drawing) whisker(from, to, y float64) {
	const width, tick = 1.25, 4
	d.line(pt(from, y), pt(to, y), width, d.Text)
	d.line(pt(from, y-tick), pt(from, y+tick), width, d.Text)
	d.line(pt(to, y-tick), pt(to, y+tick), width, d.Text)
}
