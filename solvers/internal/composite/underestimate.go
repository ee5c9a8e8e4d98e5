package composite

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
)

// plane is slopes·y + intercept, which a monotone function never falls under on a box.
type plane struct {
	slopes    []float64
	intercept float64
	// blame is how much of the distance to the function each side of the box causes.
	blame []float64
}

// underestimator finds planes under an outer function.
type underestimator struct {
	outer *lowrank.Outer
	// concave says that the function is concave in each single input, as a product is.
	concave bool
	plane
	bends   []float64 // by input: an upper bound on the second derivative, and on 0
	corners []float64 // by set of inputs at their upper ends: a lower bound on the value
	point   lowrank.Box
}

func newUnderestimator(outer *lowrank.Outer, box lowrank.Box) *underestimator {
	p := len(box)
	u := &underestimator{
		outer: outer, plane: plane{slopes: make([]float64, p), blame: make([]float64, p)},
		bends: make([]float64, p), corners: make([]float64, 1<<p), point: make(lowrank.Box, p),
	}
	u.concave = u.findBends(box) == 0
	return u
}

// findBends sets the bends, and returns how far they can take the function under its corners' interpolant.
func (u *underestimator) findBends(box lowrank.Box) (sag float64) {
	u.outer.Over(box)
	u.outer.Gradient()
	hessian := u.outer.Hessian()
	for j, side := range box {
		if u.bends[j] = max(hessian[j*len(box)+j].Hi, 0); u.bends[j] > 0 {
			width := interval.AddUp(side.Hi, -side.Lo)
			sag = interval.AddUp(sag, interval.MulUp(u.bends[j]/8, interval.MulUp(width, width)))
		}
	}
	return sag
}

// lowest returns a lower bound on the function at the lowest corner, and so on the box.
func (u *underestimator) lowest(box lowrank.Box) float64 { return u.corner(box, 0) }

func (u *underestimator) corner(box lowrank.Box, upper int) float64 {
	for j, side := range box {
		if u.point[j] = interval.Point(side.Lo); upper>>j&1 == 1 {
			u.point[j] = interval.Point(side.Hi)
		}
	}
	if value := u.outer.Over(u.point); !value.IsEmpty() {
		return value.Lo
	}
	return math.Inf(-1)
}

// fit sets the plane for a box.
func (u *underestimator) fit(box lowrank.Box) {
	if slices.ContainsFunc(box, func(side interval.Interval) bool { return !side.IsBounded() }) {
		u.fitFromLowest(box)
		return
	}
	sag := 0.0
	if !u.concave {
		sag = u.findBends(box)
	}
	u.fitUnderCorners(box, sag)
	center := u.intercept
	for j, side := range box {
		center += u.slopes[j] * side.Mid()
	}
	if math.IsNaN(center) || math.IsInf(center, 0) || sag > 0 && center < u.corners[0] {
		u.fitFromLowest(box)
	}
}

// fitUnderCorners uses that a function that is concave in each input stays above any
// plane that it is above at the corners. The slopes are those of the box's edges, averaged.
func (u *underestimator) fitUnderCorners(box lowrank.Box, sag float64) {
	for c := range u.corners {
		u.corners[c] = u.corner(box, c)
	}
	size := 0.0
	for j, side := range box {
		sum, least, most := 0.0, math.Inf(1), math.Inf(-1)
		for c, value := range u.corners {
			if c>>j&1 == 1 {
				rise := value - u.corners[c^1<<j]
				sum, least, most = sum+rise, min(least, rise), max(most, rise)
			}
		}
		width := side.Width()
		u.slopes[j], u.blame[j] = 0, 0
		if width > 0 {
			u.slopes[j], u.blame[j] = max(sum, 0)/float64(len(u.corners)/2)/width, most-least+u.bends[j]*width*width/2
		}
		size += u.slopes[j] * side.Mag()
	}
	lowest := math.Inf(1)
	for c, value := range u.corners {
		for j, side := range box {
			if c>>j&1 == 1 {
				value -= u.slopes[j] * side.Hi
			} else {
				value -= u.slopes[j] * side.Lo
			}
		}
		lowest = min(lowest, value)
	}
	const rounding = 0x1p-48 // covers the operations of one corner's sum
	u.intercept = lowest - sag - rounding*(size+math.Abs(lowest)+sag)
}

// fitFromLowest rises from the lowest corner with the least slopes on the box. It is
// weaker, but needs no upper ends and no second derivatives.
func (u *underestimator) fitFromLowest(box lowrank.Box) {
	intercept := interval.Point(u.lowest(box))
	u.outer.Over(box)
	for j, slope := range u.outer.Gradient() {
		u.slopes[j] = min(max(slope.Lo, 0), math.MaxFloat32)
		u.blame[j] = interval.MulUp(slope.Hi-u.slopes[j], box[j].Width())
		intercept = intercept.Sub(interval.Point(box[j].Lo).Scale(u.slopes[j]))
	}
	u.intercept = intercept.Lo
}
