package leastsquares

import (
	"math"
	"slices"
)

// These shape the search's speed, not its answer. They were tuned on random
// matrices of 13 to 16 items.
const (
	// A node is split once a round leaves more than stalled of its gap open,
	// but no sooner than minRounds and no later than maxRounds.
	stalled              = 0.8
	minRounds, maxRounds = 2, 30

	// barrierShare is the part of a node's open gap given up to the barrier.
	// A large barrier makes the ascent converge in few sweeps.
	barrierShare = 0.6

	// towardsMiddle moves a cut from the relaxation's minimizer towards the
	// middle of the range, so that neither half is a sliver.
	towardsMiddle = 0.25
)

// visitPairs limits the rounds of one visit to a node, in rounds times pairs.
// A large node goes back to the queue in between, so that its bound is seen.
const visitPairs = 10_000

// narrowestSplit is the width of a range at which rounding takes over.
const narrowestSplit = 64 * grid

// A node is a region that may still hold a better or an equally good answer.
type node struct {
	region      region
	multipliers []multiplier
	bound       float64
	rounds      int // of ascent since it was split off
	serial      int // orders nodes of equal bound
}

// A finding is what a visit to a node showed. With nothing closed or open, the
// node was ruled out.
type finding struct {
	minimum *point   // a local minimum met on the way
	closed  *verdict // set if the node needs no more search
	open    []*node  // its two halves, or itself if the visit ended early
}

// examine bounds F on the node, shrinking it as it goes, and splits it unless
// that settles it. best is the best point known.
func (w *workspace) examine(nd *node, best point, gap float64, stop func() bool) finding {
	mean := make([]float64, w.n)
	cutoff := best.cutoff()
	for range max(1, visitPairs/w.pairs()) {
		if stop() {
			break
		}
		open := cutoff - nd.bound
		if !w.narrow(nd, mean, cutoff, stop) {
			return finding{}
		}
		if stop() {
			break
		}
		if v := w.settle(nd, best, gap); v != nil {
			return finding{closed: v}
		}
		nd.rounds++
		if nd.rounds >= maxRounds || nd.rounds >= minRounds && cutoff-nd.bound > stalled*open {
			return w.branch(nd, mean, gap, stop)
		}
	}
	return finding{open: []*node{nd}}
}

// narrow runs one round of ascent and range reduction, and reports whether the
// node survives it. It leaves in mean the minimizer of the relaxation.
func (w *workspace) narrow(nd *node, mean []float64, cutoff float64, stop func() bool) bool {
	tau := barrierShare * (cutoff - nd.bound) / float64(w.n)
	if w.ascend(nd.region, nd.multipliers, mean, tau, stop) {
		if bound, ok := w.certifyMultipliers(nd.region, nd.multipliers, mean, tau/100); ok {
			nd.bound = max(nd.bound, bound)
			return nd.bound <= cutoff && w.reduce(nd.region, cutoff, stop)
		}
	}
	// Rounding has ruined the multipliers: keep the old bound and start afresh.
	for i := range mean {
		lo, hi := nd.region.span(i, w.n-1)
		mean[i] = (lo + hi) / 2
	}
	nd.multipliers = w.startingMultipliers(mean)
	return true
}

// settle returns a verdict if the node holds p and provably nothing better.
func (w *workspace) settle(nd *node, p point, gap float64) *verdict {
	if !nd.region.holds(p.t) {
		return nil
	}
	if v, ok := w.testAt(nd.region, p, gap, (*term).tightestParabola); ok {
		return &v
	}
	return nil
}

// branch searches locally from mean, and splits the node unless the minimum
// found there settles it.
func (w *workspace) branch(nd *node, mean []float64, gap float64, stop func() bool) finding {
	minimum := w.descend(slices.Clone(mean), stop)
	found := finding{minimum: &minimum}
	if minimum.settled {
		if found.closed = w.settle(nd, minimum, gap); found.closed != nil {
			return found
		}
	}
	f, cut := w.chooseCut(nd, mean)
	if f == nil {
		found.closed = &verdict{bound: nd.bound}
		return found
	}
	nd.rounds = 0
	other := &node{region: nd.region.clone(), multipliers: slices.Clone(nd.multipliers), bound: nd.bound}
	nd.region.restrict(f, math.Inf(-1), cut)
	other.region.restrict(f, cut, math.Inf(1))
	found.open = slices.DeleteFunc([]*node{nd, other}, func(half *node) bool { return !half.region.tighten() })
	return found
}

// chooseCut returns the pair whose term lies furthest above its parabola at
// mean, weighted by the width of its range, and where to cut that range. It
// returns nil if every range is too narrow.
func (w *workspace) chooseCut(nd *node, mean []float64) (chosen *term, cut float64) {
	var top float64
	for e, m := range nd.multipliers {
		f := &w.terms[e]
		lo, hi := nd.region.span(f.i, f.j)
		if hi-lo < narrowestSplit {
			continue
		}
		s := (lo + hi) / 2
		if at := mean[f.i] - mean[f.j]; !math.IsNaN(at) {
			s = clamp(at, lo, hi)
		}
		p := parabola{0, m.lambda, m.mu}
		touching := min(f.above(p, m.touch.left).value, f.above(p, m.touch.right).value)
		if score := (f.above(p, s).value - touching) * (hi - lo); chosen == nil || score > top {
			chosen, top, cut = f, score, s+towardsMiddle*((lo+hi)/2-s)
		}
	}
	return chosen, cut
}
