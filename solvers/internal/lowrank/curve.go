package lowrank

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Curve is a line or parabola in the plane of two inner functions, called level and
// height: the height is Σ Height[k]·(level − Level)ᵏ.
type Curve struct {
	Level  float64
	Height [3]interval.Interval
}

// At returns the height at a level, near enough to draw.
func (c *Curve) At(level float64) float64 {
	return c.over(interval.Point(level).Shift(-c.Level)).Mid()
}

func (c *Curve) over(t interval.Interval) interval.Interval {
	return c.Height[2].Mul(t).Add(c.Height[1]).Mul(t).Add(c.Height[0])
}

const (
	// maxCells and maxCellDepth limit the work on one curve.
	maxCells     = 4000
	maxCellDepth = 60
	// farLevel is where the bisection of an endless range gives up.
	farLevel = 1e15
)

// descent minimizes an outer function of (level, height) along a curve, by
// successive underestimation on ever shorter ranges of the level.
type descent struct {
	outer   *Outer
	curve   *Curve
	heights interval.Interval // the curve is pressed into this range
	// enough returns the bound that settles a range, given the least value seen.
	enough func(least float64) float64

	least, argument float64 // the least value seen, and its level
	cells           int
}

// jet encloses the function along the curve and its first two derivatives.
type jet struct{ value, slope, bend interval.Interval }

// heightOver encloses the height and its slope, and reports whether it had to be pressed.
func (d *descent) heightOver(levels interval.Interval) (height, rise interval.Interval, pressed bool) {
	c, t := d.curve, levels.Shift(-d.curve.Level)
	height, rise = c.over(t), c.Height[2].Mul(t).Scale(2).Add(c.Height[1])
	if levels.IsBounded() && !levels.IsPoint() && !rise.Contains(0) {
		height = c.over(interval.Point(t.Lo)).Hull(c.over(interval.Point(t.Hi)))
	}
	if height.Within(d.heights) {
		return height, rise, false
	}
	height = interval.Interval{Lo: d.heights.Clamp(height.Lo), Hi: d.heights.Clamp(height.Hi)}
	if height.IsPoint() {
		rise = interval.Point(0)
	}
	return height, rise.Hull(interval.Point(0)), true
}

func (d *descent) jetOver(levels interval.Interval) jet {
	height, rise, pressed := d.heightOver(levels)
	j := jet{value: d.outer.Over(Box{levels, height}), bend: interval.Entire()}
	g := d.outer.Gradient()
	j.slope = g[0].Add(g[1].Mul(rise))
	if !pressed {
		h := d.outer.Hessian()
		j.bend = h[0].Add(h[2].Mul(rise).Add(g[1].Mul(d.curve.Height[2])).Scale(2)).Add(h[3].Mul(rise.Sqr()))
	}
	return j
}

// visit evaluates the function at a level.
func (d *descent) visit(level float64) jet {
	j := d.jetOver(interval.Point(level))
	if j.value.Hi <= d.least {
		d.least, d.argument = j.value.Hi, level
	}
	return j
}

// minimize returns a lower bound on the function over a range of levels.
func (d *descent) minimize(levels interval.Interval, depth int) float64 {
	d.cells++
	bound, final := d.underestimate(levels)
	split := Inside(levels)
	if final || bound >= d.enough(d.least) || depth == maxCellDepth || d.cells > maxCells || math.Abs(split) > farLevel {
		return bound
	}
	near, far := interval.Interval{Lo: levels.Lo, Hi: split}, interval.Interval{Lo: split, Hi: levels.Hi}
	if !near.IsBounded() || far.IsBounded() && d.argument > split {
		near, far = far, near
	}
	return max(bound, min(d.minimize(near, depth+1), d.minimize(far, depth+1)))
}

// Inside returns the middle of a range, or for an endless one a point well past its end.
func Inside(r interval.Interval) float64 {
	switch low, high := math.IsInf(r.Lo, -1), math.IsInf(r.Hi, 1); {
	case high && !low:
		return r.Lo + 2*max(1, math.Abs(r.Lo))
	case low && !high:
		return r.Hi - 2*max(1, math.Abs(r.Hi))
	}
	return r.Mid()
}

// underestimate returns a lower bound on a range, and whether bisection cannot improve it.
func (d *descent) underestimate(levels interval.Interval) (bound float64, final bool) {
	j := d.jetOver(levels)
	bound = j.value.Lo
	switch {
	case j.value.IsEmpty() || math.IsNaN(bound):
		return math.Inf(-1), true
	case bound >= d.enough(d.least):
		return bound, true
	case j.slope.Lo >= 0 && !math.IsInf(levels.Lo, 0):
		return d.visit(levels.Lo).value.Lo, true
	case j.slope.Hi <= 0 && !math.IsInf(levels.Hi, 0):
		return d.visit(levels.Hi).value.Lo, true
	case !levels.IsBounded():
		return max(bound, d.tailBound(levels)), false
	case j.bend.Hi <= 0:
		return min(d.visit(levels.Lo).value.Lo, d.visit(levels.Hi).value.Lo), true
	}
	center := levels.Mid()
	at := d.visit(center)
	if j.bend.Lo >= 0 { // convex, so above its tangents
		center, at = d.newton(levels, center, at)
		j.slope = at.slope
	}
	bound = max(bound, at.value.Add(j.slope.Mul(levels.Shift(-center))).Lo)
	return bound, bound >= at.value.Lo-at.value.Width() // what is left is rounding error
}

// newton moves from x to the minimum on a range where the function is convex. For a
// quadratic, its first step is the closed form.
func (d *descent) newton(levels interval.Interval, x float64, at jet) (float64, jet) {
	const steps = 12
	for range steps {
		if at.slope.Contains(0) {
			break
		}
		next := levels.Clamp(x - at.slope.Mid()/max(at.bend.Mid(), 0))
		if next == x || math.IsNaN(next) {
			break
		}
		x, at = next, d.visit(next)
	}
	return x, at
}

// tailBound bounds the function on an endless range by its leading terms.
func (d *descent) tailBound(levels interval.Interval) float64 {
	t, sign := tail{from: levels.Lo}, 1.0
	if levels.Hi < 0 {
		t.from, sign = -levels.Hi, -1
	}
	if t.from < 1 {
		return math.Inf(-1)
	}
	level := series{{1, interval.Point(sign)}}
	step, c := series{level[0], {0, interval.Point(-d.curve.Level)}}, d.curve.Height
	height := t.product(step, append(t.product(step, constant(c[2])), monomial{0, c[1]}))
	height = t.collect(append(height, monomial{0, c[0]}))
	if span := t.span(height); !span.Within(d.heights) {
		height = constant(interval.Interval{Lo: d.heights.Clamp(span.Lo), Hi: d.heights.Clamp(span.Hi)})
	}
	f := d.outer.function
	return t.span(t.expand(f.Graph, []series{level, height})[f.Objective]).Lo
}
