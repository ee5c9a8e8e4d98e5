package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

const (
	// maxExpansions limits how often one node is expanded anew after shrinking.
	maxExpansions = 4
	// worthExpanding is the share of its width that some variable must lose for that.
	worthExpanding = 0.3
)

// boundByTaylor bounds and narrows the box by Taylor forms, as often as that has paid.
func (w *worker) boundByTaylor() bool {
	w.expanded = false
	if w.taylor == nil || !w.lowDimensional && !w.expanding.due(w.work(), taylorShare) {
		return true
	}
	start, first, open := w.taylor.Work, w.bound, true
	repeats := 0
	for shrunk := true; open && shrunk && repeats < maxExpansions; repeats++ {
		bound := w.taylor.Bound(w.box)
		w.expanded = !math.IsInf(bound, -1)
		if shrunk, open = w.useExpansion(bound); !open || !w.lowDimensional && !w.refining.due(w.taylor.Work, taylorShare/2) {
			continue
		}
		before, gap := w.taylor.Work, w.lane.Cutoff()-w.bound
		var further bool
		further, open = w.useExpansion(w.taylor.Refine(w.box))
		shrunk = shrunk || further
		w.refining.record(w.taylor.Work-before, !open || further || w.lane.Cutoff()-w.bound < gap/2)
	}
	w.expanding.record(w.taylor.Work-start, !open || repeats > 1 || w.bound > first)
	return open
}

// useExpansion applies the last Taylor form, which gave the bound, and reports whether the box shrank much.
func (w *worker) useExpansion(bound float64) (shrunk, open bool) {
	if math.IsInf(bound, -1) || math.IsNaN(bound) {
		return false, true
	}
	if bound > w.bound && bound < w.lane.Cutoff() {
		w.taylor.Point(w.point)
		w.offer(w.point, strictTolerance)
	}
	if w.bound = higher(w.bound, bound); !w.isOpen() {
		return false, false
	}
	for j := 0; j < len(w.point) && !math.IsInf(w.lane.Cutoff(), 1); j++ {
		width := w.box[j].Width()
		if !w.narrow(expr.ID(j), w.taylor.Range(j, w.lane.Cutoff())) {
			return false, false
		}
		shrunk = shrunk || w.box[j].Width() < (1-worthExpanding)*width
	}
	return shrunk, w.settle()
}

// skipsLP reports whether splitting again is likely cheaper than the LP. That can be
// so in few dimensions, or where the Taylor forms close most nodes anyway; there the
// LP gets work in proportion to its odds of closing one.
func (w *worker) skipsLP() bool {
	const mostly, enough = 0.7, 10
	if w.taylor == nil || !w.lowDimensional && (w.closings.tries < enough || w.closings.rate() < mostly) {
		return false
	}
	odds := w.relaxing.rate() / (1 - w.relaxing.rate())
	return float64(w.relaxing.spent+len(w.x)*len(w.x)) > oddsShare*odds*float64(w.taylor.Work)
}
