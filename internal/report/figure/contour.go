package figure

import (
	"image"
	"image/color"
	"math"
	"slices"
	"sort"

	"github.com/steelyard-app/steelyard/internal/report"
)

// shades is the number of colours between a contour's level lines.
const shades = 9

func validGrid(c *report.Contour) bool {
	return c != nil && len(c.X) >= 2 && len(c.Y) >= 2 && len(c.Z) == len(c.Y) &&
		!slices.ContainsFunc(c.Z, func(row []float64) bool { return len(row) != len(c.X) })
}

func sortedValues(c *report.Contour) []float64 {
	if !validGrid(c) {
		return nil
	}
	values := slices.DeleteFunc(slices.Concat(c.Z...), func(z float64) bool { return !finite(z) })
	slices.Sort(values)
	return values
}

// levels returns values that split the grid into parts of equal area. Evenly
// spaced values would crowd every line onto the walls of a steep valley.
func levels(c *report.Contour) []float64 {
	values := sortedValues(c)
	if len(values) == 0 {
		return nil
	}
	splits := make([]float64, shades-1)
	for i := range splits {
		splits[i] = values[(i+1)*len(values)/shades]
	}
	return slices.Compact(splits)
}

// LevelLines returns a contour's level lines as short segments, found cell by
// cell (marching squares).
func LevelLines(c *report.Contour) [][2]Point {
	var segments [][2]Point
	for _, level := range levels(c) {
		for j := range len(c.Y) - 1 {
			for i := range len(c.X) - 1 {
				crossings := cellCrossings(c, i, j, level)
				for pair := range slices.Chunk(crossings, 2) {
					segments = append(segments, [2]Point(pair))
				}
			}
		}
	}
	return segments
}

// cellCrossings returns the 0, 2 or 4 points where a level crosses a cell's edges.
func cellCrossings(c *report.Contour, i, j int, level float64) []Point {
	corners := [5][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
	var crossings []Point
	for edge := range 4 {
		a, b := corners[edge], corners[edge+1]
		za, zb := c.Z[a[1]][a[0]], c.Z[b[1]][b[0]]
		if !finite(za) {
			return nil
		}
		if (za < level) != (zb < level) {
			crossings = append(crossings, between(pt(c.X[a[0]], c.Y[a[1]]), pt(c.X[b[0]], c.Y[b[1]]), (level-za)/(zb-za)))
		}
	}
	return crossings
}

// InfeasiblePoints returns the grid points that break a constraint.
func InfeasiblePoints(c *report.Contour) []Point {
	if !validGrid(c) {
		return nil
	}
	var points []Point
	for j, y := range c.Y {
		for i, x := range c.X {
			if infeasibleAt(c, i, j) {
				points = append(points, pt(x, y))
			}
		}
	}
	return points
}

func infeasibleAt(c *report.Contour, i, j int) bool {
	return j < len(c.Infeasible) && i < len(c.Infeasible[j]) && c.Infeasible[j][i]
}

// How much of its colour the deepest shade takes, where feasible and where not.
const feasibleDepth, infeasibleDepth = 0.6, 0.36

// shadeColors returns n tints of a colour, from pale for low values to deep for high ones.
func (s Style) shadeColors(c color.NRGBA, deepest float64, n int) []color.NRGBA {
	const palest = 0.08
	colors := make([]color.NRGBA, n)
	for i := range colors {
		colors[i] = s.tint(c, palest+(deepest-palest)*float64(i)/float64(max(1, n-1)))
	}
	return colors
}

func (d *drawing) contourKeys(c *report.Contour) []key {
	values := sortedValues(c)
	if len(values) == 0 {
		return nil
	}
	name := report.FormatNumber(values[0]) + " to " + report.FormatNumber(values[len(values)-1])
	if c.Name != "" {
		name = c.Name + ": " + name
	}
	keys := []key{newKey(name, swatchSymbol, d.shadeColors(d.seriesColor(0), feasibleDepth, shades)...)}
	if len(InfeasiblePoints(c)) > 0 {
		keys = append(keys, newKey("Breaks a constraint", swatchSymbol, d.tint(d.Muted, infeasibleDepth)))
	}
	return keys
}

// gridPosition is a place between grid line index and the next. Outside the
// grid, index is negative.
type gridPosition struct {
	index    int
	fraction float64
}

func gridPositions(grid []float64, s scale, firstPixel float64, pixels int) []gridPosition {
	positions := make([]gridPosition, pixels)
	for p := range positions {
		v := s.value(firstPixel + float64(p) + 0.5)
		if i := sort.SearchFloat64s(grid, v) - 1; i >= 0 && i < len(grid)-1 {
			positions[p] = gridPosition{i, (v - grid[i]) / (grid[i+1] - grid[i])}
		} else {
			positions[p].index = -1
		}
	}
	return positions
}

// interpolate returns the value between four grid points, and whether those
// nearby are mostly infeasible.
func interpolate(c *report.Contour, x, y gridPosition) (z float64, infeasible bool) {
	share := 0.0
	for dj, wy := range [2]float64{1 - y.fraction, y.fraction} {
		for di, wx := range [2]float64{1 - x.fraction, x.fraction} {
			z += wx * wy * c.Z[y.index+dj][x.index+di]
			if infeasibleAt(c, x.index+di, y.index+dj) {
				share += wx * wy
			}
		}
	}
	return z, share > 0.5
}

func (p *plot) contour(c *report.Contour) {
	splits := levels(c)
	if len(splits) == 0 {
		return
	}
	const hatchPeriod = 7 // pixels
	colors := p.shadeColors(p.seriesColor(0), feasibleDepth, len(splits)+1)
	greys, hatch := p.shadeColors(p.Muted, infeasibleDepth, len(splits)+1), p.tint(p.Muted, 0.45)
	columns := gridPositions(c.X, p.x, p.frame.Left, int(math.Round(p.frame.Width())))
	rows := gridPositions(c.Y, p.y, p.frame.Top, int(math.Round(p.frame.Height())))
	picture := image.NewNRGBA(image.Rect(0, 0, len(columns), len(rows)))
	for py, row := range rows {
		for px, column := range columns {
			if row.index < 0 || column.index < 0 {
				continue
			}
			switch z, infeasible := interpolate(c, column, row); {
			case infeasible && (px+py)%hatchPeriod == 0:
				picture.SetNRGBA(px, py, hatch)
			case infeasible:
				picture.SetNRGBA(px, py, greys[sort.SearchFloat64s(splits, z)])
			case finite(z):
				picture.SetNRGBA(px, py, colors[sort.SearchFloat64s(splits, z)])
			}
		}
	}
	p.add(Picture{Rect: p.frame, Image: picture})
	for _, segment := range LevelLines(c) {
		if from, to, visible := p.frame.clipSegment(p.at(segment[0]), p.at(segment[1])); visible {
			p.line(from, to, 1, translucent(p.Muted, 0.55))
		}
	}
}
