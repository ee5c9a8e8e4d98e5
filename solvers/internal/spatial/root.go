package spatial

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// slowColumns is the size of LP from which a first point is sought before it is solved.
	slowColumns = 500
	// rootRounds limits the rounds of cuts in one relaxation at the root.
	rootRounds = 20
	// rootPasses limits how often the root's box is narrowed by LPs.
	rootPasses = 12
	// rootWork is what these passes may cost.
	rootWork = 50_000_000
)

// exploreRoot spends more on the first node, whose box and integer cuts all others inherit.
func (w *worker) exploreRoot() bool {
	copy(w.box, w.root)
	w.lp.SetBox(w.box)
	for j := range w.point {
		w.point[j] = w.box[j].Clamp(0)
	}
	w.offer(w.point, strictTolerance)
	w.placeAtStart()
	w.offer(w.point, strictTolerance)
	if w.lowDimensional && all(w.box[:len(w.point)], interval.Interval.IsBounded) {
		return w.settle() && w.findPoints() && w.boundByTaylor()
	}
	if w.local != nil && len(w.integers) == 0 && (w.convex || len(w.x) > slowColumns) {
		w.searchLocally()
	}
	if w.convex && w.touchBest() && (!w.settle() || !w.relax(0)) { // the tangents at a local minimum are the whole proof
		return false
	}
	w.lp.Seed(w.ctx)
	if !w.settle() || !w.relax(nodeRounds) || !w.findFirstPoints() || !w.trimTails() || !w.relax(rootRounds) || !w.narrowByDuals() {
		return false
	}
	for pass, end := 0, w.lp.Work+rootWork; pass < rootPasses && w.lp.Work < end && len(w.operands) > 0; pass++ {
		gap := w.lane.Cutoff() - w.bound
		shrunk, open := w.narrowByLPs(end - w.lp.Work)
		if !open || pass < 1 && !w.findPoints() {
			return false
		}
		if shrunk < worthRepeating && !(w.lane.Cutoff()-w.bound < (1-worthRepeating)*gap) {
			break
		}
	}
	if !w.boundByTaylor() || !w.cutFractions() || !w.findPoints() || !w.narrowByDuals() {
		return false
	}
	w.root = slices.Clone(w.box)
	return true
}
