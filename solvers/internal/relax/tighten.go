package relax

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

// Narrower intersects a node's range in the LP's box with limits, and returns false if nothing is left.
type Narrower func(id expr.ID, limits interval.Interval) bool

// duals is what KeepDuals remembers of a solve.
type duals struct {
	bound    float64
	costs    []float64 // per column, the reduced cost
	ends     []float64 // per column, the bound that the reduced cost applies to
	pressure []float64 // per column, the sum of the sizes of the forces on it
}

// KeepDuals remembers the last solve for NarrowByReducedCosts and Violations, which may follow other solves.
func (l *LP) KeepDuals() {
	kept := &l.kept
	kept.bound = interval.AddDown(l.solver.Bound(), l.objective.limits.Lo)
	kept.costs, kept.ends, kept.pressure = append(kept.costs[:0], l.solver.ReducedCosts()...), kept.ends[:0], kept.pressure[:0]
	for j, d := range kept.costs {
		end, hi := l.solver.Bounds(j)
		if d < 0 {
			end = hi
		}
		kept.ends, kept.pressure = append(kept.ends, end), append(kept.pressure, math.Abs(d))
	}
	for i, y := range l.solver.Duals() {
		if i == 0 {
			y = 1
		}
		if y != 0 && len(l.terms) > 0 {
			index, values := l.solver.Row(i)
			for k, j := range index {
				kept.pressure[j] += math.Abs(y * values[k])
			}
		}
	}
}

// NarrowByReducedCosts removes the values of each column at which the kept duals
// prove the objective to exceed cutoff.
func (l *LP) NarrowByReducedCosts(cutoff float64, narrow Narrower) bool {
	const worthwhile = 0.99
	room := interval.AddUp(cutoff, -l.kept.bound)
	for j, d := range l.kept.costs {
		reach := room / math.Abs(d) * (1 + 1e-12)
		if !(reach < worthwhile*l.box[l.nodes[j]].Width()) {
			continue
		}
		limits := interval.AtLeast(interval.AddDown(l.kept.ends[j], -reach))
		if d > 0 {
			limits = interval.AtMost(interval.AddUp(l.kept.ends[j], reach))
		}
		if isFinite(limits.Lo) != isFinite(limits.Hi) && !narrow(l.nodes[j], limits) {
			return false
		}
	}
	return true
}

// NarrowByLPs minimizes and maximizes the given columns over the points of the LP
// whose objective is at most cutoff, until Work reaches the budget. It returns false
// if there are no such points. After each narrowing it calls settle, which may narrow the box further.
func (l *LP) NarrowByLPs(ctx context.Context, columns []int, cutoff float64, budget int, narrow Narrower, settle func() bool) bool {
	l.solver.SetRowBounds(0, math.Inf(-1), interval.AddUp(cutoff, -l.objective.limits.Lo))
	defer func() {
		l.solver.SetRowBounds(0, math.Inf(-1), math.Inf(1))
		l.restoreObjective()
	}()
	l.reached = append(l.reached[:0], make([]sides, len(l.nodes))...)
	for _, sign := range [2]float64{1, -1} {
		for _, j := range columns {
			if l.reached[j].times(interval.Point(sign))&under != 0 || l.box[l.nodes[j]].IsPoint() {
				continue
			}
			if l.Work > budget || ctx.Err() != nil {
				return true
			}
			l.solver.ClearCosts()
			l.solver.SetCost(j, sign)
			status := l.solve(ctx, lp.Limits{Iterations: 50 + l.solver.Rows()})
			if status == lp.Infeasible {
				return false
			}
			if status != lp.Optimal {
				continue
			}
			l.markReached(columns)
			// The margin keeps the box from closing in on the LP's own rounding errors.
			end, r := l.solver.Bound(), l.box[l.nodes[j]].Scale(sign)
			end -= 1e-9 * math.Abs(end)
			if end > r.Lo && !(end-r.Lo < 1e-3*min(r.Width(), 1+math.Abs(end))) {
				if !narrow(l.nodes[j], interval.AtLeast(end).Scale(sign)) || !settle() {
					return false
				}
				l.SetBox(l.box)
			}
		}
	}
	return true
}

// markReached notes the bounds that the last solution is so near that an LP could not improve them much.
func (l *LP) markReached(columns []int) {
	const near = 0.02
	x := l.solver.X()
	for _, j := range columns {
		r := l.box[l.nodes[j]]
		margin := near * min(r.Width(), 1e3*(1+math.Abs(x[j])))
		if x[j]-r.Lo <= margin {
			l.reached[j] |= under
		}
		if r.Hi-x[j] <= margin {
			l.reached[j] |= over
		}
	}
}
