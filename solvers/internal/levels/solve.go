package levels

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// solve finds the global minimum.
func (plan *method) solve(ctx context.Context, settings run.Settings) run.Outcome {
	plan.findFloor(ctx)
	if farkas := plan.farkas(); farkas != nil {
		return lowrank.Infeasible(farkas)
	}
	sweep := &lowrank.Sweep{Outer: plan.outer, Heights: plan.box[1], Best: lowrank.NewIncumbent(plan.model, settings)}
	bound := math.Inf(-1)
	if !plan.limits.IsEmpty() {
		bound = sweep.Run(ctx, plan.limits, plan.valley)
	}
	outcome := sweep.Best.Outcome(ctx, bound)
	outcome.Nodes, outcome.Structure = sweep.Probes, plan.structure()
	outcome.Counts = []run.Count{
		{Name: "iterations", Value: sweep.Probes},
		{Name: "pivots", Value: plan.pivots()},
		{Name: "ranges", Value: sweep.Cells},
	}
	if outcome.X != nil {
		outcome.Picture = plan.picture(sweep)
	}
	return outcome
}

// picture shows the best objective at each level visited, and its bound at the others.
func (plan *method) picture(sweep *lowrank.Sweep) *run.Picture {
	// resolution is the number of strokes across the whole picture.
	const resolution = 120
	sense := plan.model.Sense()
	optimum := [2]float64{floats.Dot(plan.level, sweep.Best.X), sense * sweep.Best.Value}
	window := sweep.Window(optimum[0])
	strokes := func(points [][2]float64, levels interval.Interval, height func(float64) float64) [][2]float64 {
		if levels = levels.Intersect(window); !(levels.Width() > 0) || math.IsInf(window.Width(), 0) {
			return points
		}
		stops := floats.Span(make([]float64, 2+int(resolution*(levels.Width()/window.Width()))), levels.Lo, levels.Hi)
		for k := range 2 * (len(stops) - 1) {
			level := stops[(k+1)/2]
			points = append(points, [2]float64{level, sense * plan.outer.At(level, sweep.Heights.Clamp(height(level)))})
		}
		return points
	}
	var visited, skipped [][2]float64
	pieces := sweep.Pieces[plan.valley]
	slices.SortFunc(pieces, func(a, b *lowrank.Piece) int { return cmp.Compare(a.Levels.Lo, b.Levels.Lo) })
	for _, p := range pieces {
		visited = strokes(visited, p.Levels, p.Curve.At)
	}
	for _, gap := range sweep.Skipped {
		skipped = strokes(skipped, gap.Levels, gap.Height)
	}
	return &run.Picture{
		Title:  "The best objective at each level",
		XLabel: "Level: " + plan.model.Label(lowrank.Sparse(plan.level)), YLabel: "Objective",
		Series: []run.Series{
			{Name: "Levels visited", Style: run.Segments, Points: visited},
			{Name: "Bound on the levels skipped", Style: run.Segments, Points: skipped},
			{Name: "Optimum", Style: run.Optimum, Points: [][2]float64{optimum}},
		},
	}
}
