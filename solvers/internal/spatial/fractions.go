package spatial

import "math"

// gap is the distance from the relaxation's value to the cutoff, or a stand-in while there is none.
func (w *worker) gap() float64 { return min(w.lane.Cutoff()-w.value, 1+math.Abs(w.value)) }

// addIntegerCuts needs the LP as it was last solved, and reports whether it found any.
func (w *worker) addIntegerCuts(limit int) bool {
	before := w.rounder.Work
	count := w.rounder.Separate(w.ctx, w.lp.Solver(), w.model.Whole(), limit)
	w.lp.Work += w.rounder.Work - before
	return count > 0
}

// cutFractions adds rounds of integer cuts at the root while they raise the bound.
// If they help a linear problem, the binding ones last.
func (w *worker) cutFractions() bool {
	const maxRounds, maxCuts, stalled = 30, 50, 1e-3
	if len(w.integers) == 0 {
		return true
	}
	if !w.relax(1) {
		return false
	}
	first, firstGap := w.value, w.gap()
	for round, stalls := 0, 0; round < maxRounds && stalls < 2 && w.solved; round++ {
		before, gap := w.value, w.gap()
		if !w.addIntegerCuts(maxCuts) {
			break
		}
		if !w.relax(2) {
			return false
		}
		if w.value-before <= stalled*gap {
			stalls++
		}
	}
	if w.solved && w.value-first > 10*stalled*firstGap && w.model.IsLinear() {
		w.lp.DropSlackCuts()
		w.lp.Save(&w.rootCuts)
		w.lp.MakeLasting()
	}
	return true
}

// cutAtTimes adds a few integer cuts that hold in the node alone, as often as that has paid.
func (w *worker) cutAtTimes() bool {
	const maxCuts, worthwhile = 5, 0.1
	if !w.solved || w.isWhole(w.x) || !w.cutting.due(w.lp.Work, cuttingShare) {
		return true
	}
	start, before, gap := w.lp.Work, w.value, w.gap()
	open := !w.addIntegerCuts(maxCuts) || w.relax(1)
	w.cutting.record(w.lp.Work-start, !open || w.value-before > worthwhile*gap)
	return open
}
