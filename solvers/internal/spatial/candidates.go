package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/relax"
)

const (
	// costlessShare is the share of the gap that is put down to errors for being errors, whatever the duals say they cost.
	costlessShare = 0.1
	// pull is how far a split moves from the middle of a range towards the relaxation's solution.
	pull = 0.5
	// narrowest is the relative width below which a range is not split.
	narrowest = 1e-11
	// nearlyMet is the relative error of the terms that the LP's tolerances may leave.
	nearlyMet = 1e-7
	// convexShare discounts the errors that the children's cuts will remove whatever is split.
	convexShare = 0.1
)

// blame is how much of the relaxation's error a node's range accounts for.
type blame struct{ cost, relative float64 }

func (b *blame) add(c blame, share float64) {
	b.cost += share * c.cost
	b.relative += share * c.relative
}

func newSplit(id expr.ID, first move, lower, upper interval.Interval) split {
	none := math.Inf(-1)
	return split{
		sides:  [2]side{{node: id, move: first, limits: lower}, {node: id, move: first + 1, limits: upper}},
		bounds: [2]float64{none, none},
	}
}

// addFractional offers the integer variables that the relaxation leaves fractional, and reports whether there are any.
func (w *worker) addFractional(tolerance float64) bool {
	var seen average
	for _, j := range w.integers {
		for _, a := range w.learnt[j][:lowerPart] {
			if a.count > 0 {
				seen = average{seen.sum + a.sum/a.count, seen.count + 1}
			}
		}
	}
	prior := (seen.sum + 1e-3) / (seen.count + 1e-3)
	for _, j := range w.integers {
		floor := math.Floor(w.x[j])
		fraction := w.x[j] - floor
		if min(fraction, 1-fraction) <= tolerance || w.box[j].IsPoint() {
			continue
		}
		floor = min(max(floor, w.box[j].Lo), w.box[j].Hi-1) // the box may have shrunk since the solve
		c := newSplit(j, roundDown, interval.AtMost(floor), interval.AtLeast(floor+1))
		c.sides[0].size, c.sides[1].size = fraction, 1-fraction
		if c.score = w.score(w.expectedGain(c.sides[0], prior), w.expectedGain(c.sides[1], prior)); fraction > 0.4 {
			c.first = 1
		}
		// A plunge towards a missing bound may never end.
		if below, above := math.IsInf(w.box[j].Lo, -1), math.IsInf(w.box[j].Hi, 1); below && floor < 0 {
			c.first = 1
		} else if above && floor > 0 {
			c.first = 0
		}
		w.candidates = append(w.candidates, c)
	}
	return len(w.candidates) > 0
}

// addViolated offers the ranges that are to blame for the terms that the relaxation
// misses. It reports whether there are any, and the misses exceed the LP's own errors.
func (w *worker) addViolated() bool {
	clear(w.blame)
	var total blame
	w.lp.SetBox(w.box)
	w.lp.Violations(w.x, func(v relax.Violation) { total.add(blame{v.Cost, v.Relative}, 1) })
	// Errors without a cost still keep the solution from being feasible.
	gap := min(w.lane.Cutoff()-w.bound, 1+math.Abs(w.value))
	rate := costlessShare * max(total.cost, gap) / total.relative
	w.lp.Violations(w.x, func(v relax.Violation) {
		if v.Convex {
			v.Cost, v.Relative = convexShare*v.Cost, convexShare*v.Relative
		}
		if c, ok := w.atJump(v.Node); ok {
			w.addSpatial(c, v.Cost+rate*v.Relative)
		} else {
			w.spread(blame{v.Cost, v.Relative}, v.Operands, nil)
		}
	})
	g := w.lifted.Graph
	for id := expr.ID(len(g) - 1); id >= 0; id-- {
		switch b := w.blame[id]; {
		case b.relative == 0:
		case !w.splits[id]:
			if w.gathers[id] && w.isSplittable(id) {
				w.addSpatial(w.splitRange(id), b.cost+rate*b.relative)
			}
			w.spread(b, g[id].Args, g[id].Coefs)
		case w.isSplittable(id):
			w.addSpatial(w.splitRange(id), b.cost+rate*b.relative)
		}
	}
	return len(w.candidates) > 0 && total.relative > nearlyMet
}

func (w *worker) addSpatial(c split, size float64) {
	const prior = 0.5
	c.sides[0].size, c.sides[1].size = size, size
	c.score = w.score(w.expectedGain(c.sides[0], prior), w.expectedGain(c.sides[1], prior))
	w.candidates = append(w.candidates, c)
}

// spread passes blame to some nodes: to the terms of a sum by their widths, and to
// the operands of anything else by how little they have been narrowed.
func (w *worker) spread(b blame, ids []expr.ID, coefs []float64) {
	weight := func(k int) float64 {
		if coefs == nil {
			return w.openness(ids[k])
		}
		return min(math.Abs(coefs[k])*w.box[ids[k]].Width(), 1e100)
	}
	largest := 0.0
	for k := range ids {
		largest = max(largest, weight(k))
	}
	for k := 0; largest > 0 && k < len(ids); k++ {
		share := weight(k) / largest
		if coefs == nil {
			share = math.Sqrt(share)
		}
		w.blame[ids[k]].add(b, share)
	}
}

// openness is a range's width relative to the root's, and large if it has no end.
func (w *worker) openness(id expr.ID) float64 {
	r, root := w.box[id], w.root[id]
	switch {
	case r.IsPoint():
		return 0
	case !r.IsBounded():
		return 100 / math.Log2(2+r.Mig())
	case !root.IsBounded():
		return r.Width() / (1 + r.Mag())
	}
	return r.Width() / min(root.Width(), 1e3*(1+r.Mag()))
}

func (w *worker) isSplittable(id expr.ID) bool {
	const smallest, largest = 1e-200, 1e200
	r := w.box[id]
	if w.propagator.IsWhole(id) {
		return !r.IsPoint() && r.Mig() < 1<<52
	}
	return r.Mig() < largest && (!r.IsBounded() || r.Width() > max(narrowest*r.Mag(), smallest))
}

// atJump splits a kink or a jump that lies inside the box.
func (w *worker) atJump(id expr.ID) (split, bool) {
	n := &w.lifted.Graph[id]
	arg := n.Args[0]
	r := w.box[arg]
	var c split
	switch n.Op {
	case expr.Abs:
		c = newSplit(arg, lowerPart, interval.AtMost(0), interval.AtLeast(0))
		if r.Lo >= 0 || r.Hi <= 0 {
			return c, false
		}
	case expr.IfAtMost, expr.IfBelow:
		c = newSplit(arg, lowerPart, w.propagator.Side(arg, n.Op, true), w.propagator.Side(arg, n.Op, false))
		if then, otherwise := calculus.Branches(n.Op, r); !then || !otherwise {
			return c, false
		}
	case expr.Floor:
		value, _ := w.model.Value(id, w.x)
		floor := min(max(math.Floor(value+wholeTolerance), w.box[id].Lo), w.box[id].Hi-1)
		return newSplit(id, lowerPart, interval.AtMost(floor), interval.AtLeast(floor+1)), w.isSplittable(id)
	default:
		return c, false
	}
	if value, _ := w.model.Value(arg, w.x); value > 0 {
		c.first = 1
	}
	return c, true
}

// splitRange divides a range between its middle and the relaxation's solution.
func (w *worker) splitRange(id expr.ID) split {
	r := w.box[id]
	at, value := r.Split(), math.NaN()
	if j, ok := w.model.Column(id); ok && w.solved {
		value = r.Clamp(w.x[j])
		if r.IsBounded() && at == r.Mid() {
			at += pull * (value - at)
		}
	}
	c := newSplit(id, lowerPart, interval.AtMost(at), interval.AtLeast(at))
	if w.propagator.IsWhole(id) {
		at = min(math.Floor(at), r.Hi-1)
		c = newSplit(id, lowerPart, interval.AtMost(at), interval.AtLeast(at+1))
	}
	if value > at || math.IsNaN(value) && math.IsInf(r.Lo, -1) {
		c.first = 1
	}
	return c
}

// addWidest offers the least narrowed range, for a node whose relaxation points at none.
func (w *worker) addWidest() bool {
	if w.solved && w.addFractional(0) {
		return true
	}
	best, widest, blame := expr.ID(-1), 0.0, 1e-100
	for j := 0; w.expanded && j < len(w.point); j++ {
		blame += w.taylor.Blame(j)
	}
	for _, id := range w.leaves {
		width := w.openness(id)
		if w.expanded && !w.solved && int(id) < len(w.point) {
			width *= w.taylor.Blame(int(id))/blame*float64(len(w.point)) + 0.01
		}
		if w.isSplittable(id) && width > widest {
			best, widest = id, width
		}
	}
	if best >= 0 {
		w.candidates = append(w.candidates, w.splitRange(best))
	}
	return best >= 0
}
