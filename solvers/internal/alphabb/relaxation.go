package alphabb

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

const (
	// maxRounds limits the rounds of tangent planes in one box.
	maxRounds = 40
	// A round is weak if it closes less than weakGain of the box's gap; maxWeak such rounds end the work.
	weakGain, maxWeak = 0.1, 2
	// leastExcess is the violation, relative to its terms, that makes a plane worth adding.
	leastExcess = 1e-10
	// widestRatio is the largest ratio of two coefficients of a plane that the LP is given.
	widestRatio = 1e10
	// inward is the share of the way to the middle of the box at which a tangent is taken if the point has none.
	inward = 1e-3
)

// plane is the scratch space of one tangent plane.
type plane struct {
	point, slopes []float64 // per input
	index         []int
	values        []float64
}

// relax minimizes over the underestimators by adding their tangents to the LP.
func (w *worker) relax() bool {
	for _, u := range w.underestimators {
		if u.fit(w.box, &w.convexifier); w.ctx.Err() != nil {
			return false
		}
	}
	for round, weak, previous := 0, 0, math.Inf(-1); ; round++ {
		status, bound := w.lp.Solve(w.ctx, w.lane.Cutoff(), 0)
		if w.bound = max(w.bound, bound); !w.mayWin() {
			return false
		}
		copy(w.x, w.lp.Solver().X())
		if w.solved = status == lp.Optimal; w.solved {
			w.lp.KeepDuals()
		} else if status == lp.Unbounded && w.fallsForever() {
			return false
		} else {
			w.placeInside(round)
		}
		if !(bound-previous > weakGain*min(w.lane.Cutoff()-w.bound, 1+math.Abs(w.bound))) {
			weak++
		}
		previous = bound
		if round == maxRounds || weak > maxWeak || !w.addPlanes() {
			return w.mayWin()
		}
	}
}

// placeInside sets x to a point of the box for want of a solution: the middle, and
// in later rounds points on either side of it where a range has no end.
func (w *worker) placeInside(round int) {
	for j, r := range w.ranges {
		if w.x[j] = r.Split(); !r.IsBounded() && round > 0 {
			w.x[j] = r.Clamp(w.x[j] + math.Pow(-10, float64(round))*(1+math.Abs(w.x[j])))
		}
	}
}

// fallsForever ends the search if the ray of the unbounded LP is one of the problem
// itself, which it is if it moves no nonlinear column, and a feasible point is known.
func (w *worker) fallsForever() bool {
	ray := w.lp.Solver().Ray()
	for j, d := range ray {
		if d == 0 {
			continue
		}
		if _, isInput := slices.BinarySearch(w.inputs, j); isInput || j >= len(w.point) || w.root[j].Scale(d).Hi < math.Inf(1) {
			return false
		}
	}
	copy(w.point, w.x)
	w.descend()
	if best, _ := w.lane.Best(); best == nil {
		return false
	}
	w.ray = slices.Clone(ray[:len(w.point)])
	w.lane.Halt(endless)
	return true
}

// addPlanes adds the tangents at x that cut it off, or all if it solves nothing, and reports whether there were any.
func (w *worker) addPlanes() bool {
	before, p := w.planes, &w.plane
	for _, u := range w.underestimators {
		if !u.convex || w.ctx.Err() != nil {
			continue
		}
		for _, share := range [...]float64{0, inward} {
			p.point, p.slopes = p.point[:0], slices.Grow(p.slopes[:0], len(u.box))[:len(u.box)]
			for k, r := range u.box {
				y := r.Clamp(w.x[w.columns[u.inputs[k]]])
				p.point = append(p.point, r.Clamp(y+share*(r.Split()-y)))
			}
			if w.addPlane(u, u.tangent(p.point, p.slopes)) {
				break
			}
		}
	}
	return w.planes > before
}

// addPlane adds sign·f − slopes·y ≥ limit if that is of use. It reports false if the plane is too steep for the LP.
func (w *worker) addPlane(u *underestimator, limit float64) bool {
	p := &w.plane
	p.index, p.values = p.index[:0], p.values[:0]
	largest := 0.0
	for k, id := range u.sum.Args {
		p.index, p.values = append(p.index, w.columns[id]), append(p.values, u.sign*u.sum.Coefs[k])
		largest = max(largest, math.Abs(u.sum.Coefs[k]))
	}
	own := largest
	for _, slope := range p.slopes {
		largest = max(largest, math.Abs(slope))
	}
	for k, slope := range p.slopes {
		if top := u.box[k].Scale(-slope).Hi; math.Abs(slope)*widestRatio < largest && top < math.Inf(1) {
			limit = interval.AddDown(limit, -top)
		} else {
			p.index, p.values = append(p.index, w.columns[u.inputs[k]]), append(p.values, -slope)
		}
	}
	if !(largest <= widestRatio*own && math.Abs(limit) <= widestRatio*1e3*largest) {
		return false
	}
	activity, size := 0.0, 1.0
	for k, j := range p.index {
		activity, size = activity+p.values[k]*w.x[j], max(size, math.Abs(p.values[k]*w.x[j]))
	}
	if !w.solved || limit-activity > leastExcess*size {
		w.lp.Solver().AddRow(p.index, p.values, limit, math.Inf(1))
		w.planes++
	}
	return true
}
