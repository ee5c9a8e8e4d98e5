package spatial

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/relax"
)

const (
	// nodeRounds is the usual number of rounds of cuts at a node.
	nodeRounds = 4
	// worthARound is the share of the node's gap that a round of cuts must close for another to follow.
	worthARound = 0.05
	// worthRepeating is the share by which the operands or the gap must shrink for a narrowing to be repeated.
	worthRepeating = 0.15
)

// relax solves the LP, with up to the given rounds of cuts, and more while each closes much of the gap.
func (w *worker) relax(rounds int) bool {
	w.lp.SetBox(w.box)
	if w.inherited != nil { // the LP still holds the cuts of some other node
		if w.loaded != w.inherited {
			w.lp.Load(w.inherited)
		}
		if w.loaded, w.inherited = nil, nil; w.unseeded {
			w.lp.Seed(w.ctx)
		}
	}
	w.solved = false
	for round, previous := 0, math.Inf(-1); ; round++ {
		status, bound := w.lp.Solve(w.ctx, w.lane.Cutoff(), 0)
		w.bound = higher(w.bound, bound)
		if w.lane.Raise(w.bound); !w.isOpen() {
			return false
		}
		copy(w.x, w.lp.Solver().X())
		if status == lp.Unbounded && round < rounds && w.cutRay() {
			continue
		}
		if w.solved = status == lp.Optimal; !w.solved {
			return w.ray == nil
		}
		w.value = w.lp.Objective()
		gain, gap := w.value-previous, w.gap()
		previous = w.value
		if round >= rounds && !(gain > gap/2) || round >= 5*rounds || round >= 2+rounds/5 && gain < worthARound*gap ||
			w.lp.Separate(w.ctx, w.x, true) == 0 {
			w.lp.KeepDuals()
			return true
		}
	}
}

// meetConvexTerms is for a node whose gap is mostly due to convex terms, which
// branching would only slowly remove. It adds the tangents at a local minimum.
func (w *worker) meetConvexTerms() bool {
	if !w.solved || !w.isWhole(w.x) {
		return true
	}
	convex, other := 0.0, 0.0
	w.lp.Violations(w.x, func(v relax.Violation) {
		if v.Convex {
			convex += v.Cost
		} else {
			other += v.Cost
		}
	})
	if convex <= 10*other {
		return true
	}
	if copy(w.point, w.x); w.local != nil && w.fixIntegers(w.box) {
		w.descend()
		w.values = w.lifted.Graph.Evaluate(w.point, w.values)
		w.lp.Touch(w.ctx, w.values)
	}
	return w.relax(rootRounds)
}

// cutRay tries to cut off the ray of an unbounded LP, unless it is a ray of the problem itself.
func (w *worker) cutRay() bool {
	ray := w.lp.Solver().Ray()
	if w.ray == nil && w.isTrueRay(ray) {
		w.ray = slices.Clone(ray[:len(w.point)])
		w.lane.Halt(fallsForever)
		return false
	}
	length, size := 0.0, 1.0
	for j, d := range ray {
		length, size = max(length, math.Abs(d)), max(size, math.Abs(w.x[j]))
	}
	for j, d := range ray {
		w.x[j] += 10 * size * d / length
	}
	return w.lp.Separate(w.ctx, w.x, false) > 0
}

// isTrueRay reports whether a ray of the LP moves only variables that occur linearly, towards no bound.
func (w *worker) isTrueRay(ray []float64) bool {
	for j, d := range ray {
		if d != 0 && (j >= len(w.point) || w.nonlinear[j] || !math.IsInf(w.initial[j].Scale(d).Hi, 1)) {
			return false
		}
	}
	return true
}

// narrowByDuals narrows the box by the reduced costs of the last solve.
func (w *worker) narrowByDuals() bool {
	if w.solved && !math.IsInf(w.lane.Cutoff(), 1) && !w.lp.NarrowByReducedCosts(w.lane.Cutoff(), w.narrow) {
		return false
	}
	return w.settle()
}

// narrowByLPs narrows the operands by LPs and relaxes anew. It returns the mean share by which they shrank, or more if one gained a bound.
func (w *worker) narrowByLPs(work int) (shrunk float64, open bool) {
	copy(w.scratch, w.box)
	w.lp.SetBox(w.box)
	if w.depth == 0 { // elsewhere, a full relaxation costs more than it gains
		w.lp.DropSlackCuts()
		w.lp.Seed(w.ctx)
	}
	if !w.lp.NarrowByLPs(w.ctx, w.operands, w.lane.Cutoff(), w.lp.Work+work, w.narrow, w.settle) {
		return 1, false
	}
	for _, j := range w.operands {
		id := w.model.Nodes()[j]
		if before, after := w.scratch[id], w.box[id]; before.IsBounded() && !before.IsPoint() {
			shrunk += (1 - after.Width()/before.Width()) / float64(len(w.operands))
		} else if math.IsInf(before.Lo, 0) != math.IsInf(after.Lo, 0) || math.IsInf(before.Hi, 0) != math.IsInf(after.Hi, 0) {
			shrunk++
		}
	}
	return shrunk, w.relax(nodeRounds) && w.narrowByDuals()
}

// narrowAtTimes narrows by LPs as often as that has paid.
func (w *worker) narrowAtTimes() bool {
	if len(w.operands) == 0 || !w.solved || !w.narrowing.due(w.lp.Work, narrowingShare) {
		return true
	}
	before, gap := w.lp.Work, w.lane.Cutoff()-w.bound
	_, open := w.narrowByLPs(rootWork / 10)
	w.narrowing.record(w.lp.Work-before, !open || w.lane.Cutoff()-w.bound < gap/2)
	return open
}
