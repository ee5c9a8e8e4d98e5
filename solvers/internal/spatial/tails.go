package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// trimTails cuts off infinite ends and the surroundings of poles: always if the node has
// no bound, and otherwise as often as that has paid.
func (w *worker) trimTails() bool {
	const share = 0.5 // of all work, if it always paid
	if w.trimmer == nil || !math.IsInf(w.bound, -1) && !w.trimming.due(w.lp.Work, share) {
		return true
	}
	before := w.trimmer.Work
	ranges, trimmed, open := w.trimmer.Trim(w.box[:len(w.point)], w.lane.Cutoff())
	w.trimming.record(w.trimmer.Work-before, trimmed)
	if !open || !trimmed {
		return open
	}
	for j, limits := range ranges {
		if !w.narrow(expr.ID(j), limits) {
			return false
		}
	}
	return w.settle() && w.relax(1)
}
