package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

// dive rounds the integer nearest to a whole number and solves again, until all are
// whole. It reports whether that gave a better point.
func (w *worker) dive() bool {
	w.lp.Save(&w.mark)
	defer func() {
		w.lp.Rewind(&w.mark)
		w.lp.SetBox(w.box)
	}()
	copy(w.scratch, w.box)
	copy(w.point, w.x)
	upwards := w.random.Float64() // how much rounding up is preferred
	for steps := 2 * len(w.integers); !w.isWhole(w.point); steps-- {
		j, limits := w.nextToRound(upwards)
		copy(w.spare, w.scratch)
		if steps == 0 || !w.solveWithin(j, limits) && !w.retry(j, limits) {
			return false
		}
		copy(w.point, w.lp.Solver().X())
	}
	improved := w.offer(w.point, strictTolerance)
	return w.local != nil && w.searchLocally() || improved
}

func (w *worker) nextToRound(upwards float64) (next expr.ID, limits interval.Interval) {
	nearest := math.Inf(1)
	for _, j := range w.integers {
		floor := math.Floor(w.point[j])
		fraction := w.point[j] - floor
		if min(fraction, 1-fraction) <= wholeTolerance {
			continue
		}
		if down := fraction * (1 + 10*upwards*upwards); down < nearest {
			next, limits, nearest = j, interval.AtMost(floor), down
		}
		if 1-fraction < nearest {
			next, limits, nearest = j, interval.AtLeast(floor+1), 1-fraction
		}
	}
	return next, limits
}

// retry undoes a rounding that failed, and rounds the other way.
func (w *worker) retry(j expr.ID, failed interval.Interval) bool {
	copy(w.scratch, w.spare)
	if !w.model.IsLinear() { // the cuts of the failed box do not hold in this one
		w.lp.Rewind(&w.mark)
	}
	if math.IsInf(failed.Lo, -1) {
		return w.solveWithin(j, interval.AtLeast(failed.Hi+1))
	}
	return w.solveWithin(j, interval.AtMost(failed.Lo-1))
}

// solveWithin narrows scratch and reports whether the LP has an optimum below the cutoff there.
func (w *worker) solveWithin(id expr.ID, limits interval.Interval) bool {
	status, bound := w.probe(id, limits, 0)
	return status == lp.Optimal && bound < w.lane.Cutoff()
}

// probe narrows scratch, and solves the LP there with one round of cuts. The caller rewinds the LP.
func (w *worker) probe(id expr.ID, limits interval.Interval, pivots int) (lp.Status, float64) {
	if !w.propagator.Narrow(w.scratch, id, limits) || !w.tighten(w.scratch) {
		return lp.Infeasible, math.Inf(1)
	}
	w.lp.SetBox(w.scratch)
	status, bound := w.lp.Solve(w.ctx, w.lane.Cutoff(), pivots)
	if status == lp.Optimal && bound < w.lane.Cutoff() && w.lp.Separate(w.ctx, w.lp.Solver().X(), false) > 0 {
		status, bound = w.lp.Solve(w.ctx, w.lane.Cutoff(), pivots)
	}
	return status, higher(w.scratch[w.lifted.Objective].Lo, bound)
}
