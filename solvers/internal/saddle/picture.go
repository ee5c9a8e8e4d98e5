package saddle

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// gridSize is the number of values along each side of the contour plot.
const gridSize = 41

// picture shows the image in the plane. Where an edge was skipped, the outline cuts
// straight across, so all that it encloses is feasible.
func (plan *method) picture(sweep *lowrank.Sweep, lower, upper *edge) *run.Picture {
	optimum := plan.image(sweep.Best.X)
	levels := plan.box[0]
	if !levels.IsBounded() {
		levels = sweep.Window(optimum[0])
	}
	below, above := segments(sweep.Pieces[lower], levels), segments(sweep.Pieces[upper], levels)
	examined := slices.Concat(below, above)
	slices.Reverse(above)
	left, right := plan.ends[0], plan.ends[1]
	outline := slices.Concat(left, below, right, above)
	if len(below) > 0 && len(above) > 0 {
		outline = append(outline, outline[0])
	}
	heights := interval.Point(optimum[1])
	for _, point := range outline {
		heights = heights.Hull(interval.Point(point[1]))
	}
	grid := &run.Grid{X: ticks(levels), Y: ticks(heights)}
	for _, height := range grid.Y {
		row := make([]float64, gridSize)
		for j, level := range grid.X {
			row[j] = plan.model.Sense() * plan.outer.At(level, height)
		}
		grid.Values = append(grid.Values, row)
	}
	return &run.Picture{
		Title:  "The feasible region in the objective's two directions",
		XLabel: plan.model.Label(lowrank.Sparse(plan.level)), YLabel: plan.model.Label(lowrank.Sparse(plan.height)),
		Grid: grid,
		Series: []run.Series{
			{Name: "Feasible region", Style: run.Line, Points: outline},
			{Name: "Edges examined", Style: run.Segments, Points: examined},
			{Name: "Optimum", Style: run.Optimum, Points: [][2]float64{optimum}},
		},
	}
}

func (plan *method) image(x []float64) [2]float64 {
	return [2]float64{floats.Dot(plan.level, x), floats.Dot(plan.height, x)}
}

// segments returns the ends of the pieces, from left to right.
func segments(pieces []*lowrank.Piece, window interval.Interval) (points [][2]float64) {
	slices.SortFunc(pieces, func(a, b *lowrank.Piece) int { return cmp.Compare(a.Curve.Level, b.Curve.Level) })
	for _, p := range pieces {
		for _, level := range [...]float64{window.Clamp(p.Levels.Lo), window.Clamp(p.Levels.Hi)} {
			points = append(points, [2]float64{level, p.Curve.At(level)})
		}
	}
	return points
}

// ticks spreads the grid's coordinates over a range and a margin around it.
func ticks(r interval.Interval) []float64 {
	margin := r.Width() / 20
	if margin == 0 {
		margin = max(1, r.Mag()) / 20
	}
	return floats.Span(make([]float64, gridSize), r.Lo-margin, r.Hi+margin)
}
