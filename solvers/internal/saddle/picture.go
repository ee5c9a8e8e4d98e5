package saddle

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

const (
	// gridSize is the number of values along each side of the contour plot.
	gridSize = 41
	// outlineDepth leaves gaps of at most a 32nd of the width.
	outlineDepth = 5
	// maxOutlined is the size of the largest matrix whose image is traced in full just to be drawn.
	maxOutlined = 4000
)

// picture shows the image in the plane. Where an edge was skipped, the outline cuts
// straight across, so all that it encloses is feasible.
func (plan *method) picture(ctx context.Context, sweep *lowrank.Sweep, lower, upper *edge) *run.Picture {
	optimum := plan.image(sweep.Best.X)
	levels := plan.box[0]
	if !levels.IsBounded() {
		levels = sweep.Window(optimum[0])
	}
	below, above := segments(sweep.Pieces[lower], levels), segments(sweep.Pieces[upper], levels)
	examined := slices.Concat(below, above)
	name := "Feasible region, as far as it was traced"
	if plan.region.Rows()*plan.region.Columns() <= maxOutlined {
		name = "Feasible region"
		below = segments(append(lower.trace(ctx, levels, outlineDepth), sweep.Pieces[lower]...), levels)
		above = segments(append(upper.trace(ctx, levels, outlineDepth), sweep.Pieces[upper]...), levels)
	}
	slices.Reverse(above)
	left, right := plan.ends[0], plan.ends[1]
	outline := slices.Concat(left, below, right, above)
	if len(left) > 0 && len(right) > 0 {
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
			{Name: name, Style: run.Line, Points: outline},
			{Name: "Edges examined", Style: run.Segments, Points: examined},
			{Name: "Optimum", Style: run.Optimum, Points: [][2]float64{optimum}},
		},
	}
}

// trace returns the edge's pieces on a range of levels, as far as depth bisections find them.
func (e *edge) trace(ctx context.Context, levels interval.Interval, depth int) []*lowrank.Piece {
	if depth == 0 || !(levels.Width() > 0) {
		return nil
	}
	p := e.Probe(ctx, &lowrank.Gap{Levels: levels})
	if p == nil {
		return nil
	}
	before := e.trace(ctx, interval.Interval{Lo: levels.Lo, Hi: p.Levels.Lo}, depth-1)
	return slices.Concat(before, []*lowrank.Piece{p}, e.trace(ctx, interval.Interval{Lo: p.Levels.Hi, Hi: levels.Hi}, depth-1))
}

func (plan *method) image(x []float64) [2]float64 {
	return [2]float64{floats.Dot(plan.level, x), floats.Dot(plan.height, x)}
}

// segments returns the ends of the pieces, from left to right.
func segments(pieces []*lowrank.Piece, window interval.Interval) (points [][2]float64) {
	slices.SortFunc(pieces, func(a, b *lowrank.Piece) int { return cmp.Compare(a.Curve.Level, b.Curve.Level) })
	pieces = slices.CompactFunc(slices.Clone(pieces), func(a, b *lowrank.Piece) bool { return a.Levels.Contains(b.Curve.Level) })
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
