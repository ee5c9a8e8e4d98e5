package saddle

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// solve finds the global minimum.
func (plan *method) solve(ctx context.Context, settings run.Settings) run.Outcome {
	if !plan.solved {
		plan.box[0] = plan.solveLevels(ctx)
	}
	if plan.region.Farkas != nil {
		return lowrank.Infeasible(plan.region.Farkas)
	}
	sweep := &lowrank.Sweep{Outer: plan.outer, Heights: plan.box[1], Best: lowrank.NewIncumbent(plan.model, settings)}
	t := newTracer(plan, sweep.Best)
	lower, upper := &edge{tracer: t, sign: 1}, &edge{tracer: t, sign: -1}
	bound := math.Inf(-1)
	if edges := t.neededEdges(ctx, lower, upper); edges != nil {
		bound = sweep.Run(ctx, plan.box[0], edges...)
	}
	outcome := sweep.Best.Outcome(ctx, bound)
	outcome.Nodes, outcome.Structure = sweep.Probes, plan.structure()
	outcome.Counts = []run.Count{
		{Name: "pivots", Value: plan.region.Iterations()},
		{Name: "segments", Value: sweep.Probes},
		{Name: "ranges", Value: sweep.Cells},
	}
	if outcome.X != nil && len(sweep.Pieces) > 0 {
		outcome.Picture = plan.picture(ctx, sweep, lower, upper)
	}
	return outcome
}

// solveLevels returns the range of the level.
func (plan *method) solveLevels(ctx context.Context) interval.Interval {
	var limits [2]float64
	for end, sign := range [...]float64{1, -1} {
		limits[end], plan.ends[end] = sign*plan.region.Least(ctx, sign, plan.level), nil
		if !math.IsInf(limits[end], 0) {
			plan.ends[end] = [][2]float64{plan.image(plan.region.X())}
		}
	}
	plan.solved = true
	return plan.model.EvidentRange(plan.level).Intersect(interval.Interval{Lo: limits[0], Hi: limits[1]})
}

// tracer is the linear program that finds the extreme heights at a level.
type tracer struct {
	*method
	best    *lowrank.Incumbent
	row     int   // it fixes the level
	current *edge // whose objective and basis the program holds
}

func newTracer(plan *method, best *lowrank.Incumbent) *tracer {
	index := make([]int, len(plan.level))
	for j := range index {
		index[j] = j
	}
	return &tracer{method: plan, best: best, row: plan.region.AddRow(index, plan.level, 0, 0)}
}

// neededEdges returns the edges that the minimum must lie on: both, unless the objective
// is monotone in the height. If one is infinitely far away, it returns none, and tries
// to prove the model unbounded.
func (t *tracer) neededEdges(ctx context.Context, lower, upper *edge) (edges []lowrank.Edge) {
	needed := []*edge{lower, upper}
	switch {
	case t.box[0].IsEmpty():
		return nil
	case t.outer.Monotone(t.box, 0, 1):
		needed = needed[:1]
	case t.outer.Monotone(t.box, 0, -1):
		needed = needed[1:]
	}
	for _, e := range needed {
		if e.solve(ctx, lowrank.Inside(t.box[0])) == lp.Unbounded {
			e.seekRunaway(ctx)
			return nil
		}
		edges = append(edges, e)
	}
	return edges
}

// edge is the lower edge of the image for sign 1, and the upper one for sign −1.
type edge struct {
	*tracer
	sign  float64
	basis lp.Basis
}

// solve moves the level, a right-hand side, and lets the dual simplex method follow.
func (e *edge) solve(ctx context.Context, level float64) lp.Status {
	program := e.region
	if e.current != e {
		if e.current != nil {
			program.SaveBasis(&e.current.basis)
		}
		if e.basis.Rows != nil {
			program.LoadBasis(&e.basis)
		}
		program.SetObjective(e.sign, e.height)
		e.current = e
	}
	program.SetRowBounds(e.row, level, level)
	return program.Solve(ctx, lp.Limits{})
}

// Probe returns the segment of the edge in the middle of a gap. The duals prove that
// the whole image lies on one side of its line.
func (e *edge) Probe(ctx context.Context, gap *lowrank.Gap) *lowrank.Piece {
	level, program := lowrank.Inside(gap.Levels), e.region
	if e.solve(ctx, level) != lp.Optimal || math.IsInf(program.Bound(), 0) {
		return nil
	}
	piece := &lowrank.Piece{
		Curve: lowrank.Curve{Level: level, Height: [3]interval.Interval{
			interval.Point(e.sign * program.Bound()), interval.Point(e.sign * program.Duals()[e.row]),
		}},
		Reach: interval.Entire(), Limits: interval.Entire(),
		X: slices.Clone(program.X()), Direction: make([]float64, len(e.level)),
	}
	fall, rise := program.RowRange(e.row, piece.Direction)
	piece.Levels = interval.Interval{Lo: level - fall, Hi: level + rise}
	return piece
}

// seekRunaway tries the rays on which the height has no end, at levels all over the range.
func (e *edge) seekRunaway(ctx context.Context) {
	levels := e.box[0]
	inside := lowrank.Inside(levels)
	tries := []float64{inside}
	for _, end := range [...]float64{levels.Lo, levels.Hi} {
		for _, share := range [...]float64{1e-1, 1e-3, 1e-6} {
			if math.IsInf(end, 0) {
				tries = append(tries, inside+math.Copysign(max(1, math.Abs(inside))/share, end))
			} else {
				tries = append(tries, end+share*(inside-end))
			}
		}
	}
	for _, level := range tries {
		if e.solve(ctx, level) == lp.Unbounded && e.best.OfferRay(e.region.X(), e.region.Ray()) {
			return
		}
	}
}
