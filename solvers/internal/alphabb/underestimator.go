package alphabb

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/gerschgorin"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// maxInputs limits the size of a Hessian. A larger function is bounded by intervals, unless it is convex.
const maxInputs = 200

// underestimator is g(y) = sign·f(y) − Σ αᵢ(uᵢ − yᵢ)(yᵢ − lᵢ) on a box [l, u] of f's inputs.
type underestimator struct {
	*function
	sign     float64
	enclosed *calculus.Intervals

	box    []interval.Interval
	alpha  []float64
	blame  []float64 // per input, how far its range keeps g below sign·f
	convex bool      // α is finite, so that g is convex on the box

	at []interval.Interval
}

// convexifier is the scratch space in which α is found.
type convexifier struct {
	gerschgorin.Bounder
	hessian []interval.Interval
}

func newUnderestimator(f *function, sign float64) *underestimator {
	n := len(f.inputs)
	u := &underestimator{function: f, sign: sign, alpha: make([]float64, n), blame: make([]float64, n), at: make([]interval.Interval, n)}
	if u.box = slices.Repeat([]interval.Interval{interval.Empty()}, n); f.tape != nil {
		u.enclosed = calculus.NewIntervals(f.tape)
	}
	return u
}

// fit finds α for a box of all nodes.
func (u *underestimator) fit(box []interval.Interval, c *convexifier) {
	changed := false
	for k, id := range u.inputs {
		u.box[k], changed = box[id], changed || u.box[k] != box[id]
	}
	n := len(u.inputs)
	if u.tape == nil || u.isConvex(u.sign) || n > maxInputs {
		u.convex = u.tape != nil && u.isConvex(u.sign)
	} else if changed {
		u.enclosed.Evaluate(u.box)
		u.enclosed.Differentiate()
		c.hessian = slices.Grow(c.hessian[:0], n*n)[:n*n]
		clear(c.hessian)
		u.enclosed.AddHessian([]float64{1}, c.hessian)
		if u.convex = c.Alpha(c.hessian, u.sign, u.box, u.alpha); u.convex {
			c.Blame(u.box, u.alpha, u.blame)
		}
	}
}

// tangent sets slopes and returns a constant such that sign·f(y) ≥ constant + slopes·y
// throughout the box, in spite of rounding. The plane touches g at the given point of
// the box. The constant is −Inf if there is no such plane.
func (u *underestimator) tangent(point, slopes []float64) float64 {
	for k, y := range point {
		u.at[k] = interval.Point(y)
	}
	u.enclosed.Evaluate(u.at)
	if u.enclosed.Value(0).IsEmpty() {
		return math.Inf(-1)
	}
	u.enclosed.Differentiate()
	constant := u.enclosed.Value(0).Scale(u.sign)
	for k, slope := range u.enclosed.Gradient(0) {
		r, y := u.box[k], u.at[k]
		if slopes[k] = 0; r.IsPoint() {
			continue
		}
		if slope = slope.Scale(u.sign); u.alpha[k] > 0 {
			above, below := interval.Point(r.Hi).Sub(y), y.Shift(-r.Lo)
			constant = constant.Sub(above.Mul(below).Scale(u.alpha[k]))
			slope = slope.Add(below.Sub(above).Scale(u.alpha[k]))
		}
		// The slope's rounding error must not count towards an end that is missing.
		switch {
		case !slope.IsBounded():
			return math.Inf(-1)
		case math.IsInf(r.Hi, 1):
			slopes[k] = slope.Lo
		case math.IsInf(r.Lo, -1):
			slopes[k] = slope.Hi
		default:
			slopes[k] = slope.Mid()
		}
		constant = constant.Add(slope.Shift(-slopes[k]).Mul(r.Sub(y))).Sub(y.Scale(slopes[k]))
	}
	return constant.Lo
}
