package envelope

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// samplesPerPiece is how many points of a convex or undecided piece guide the choice of a slope.
	samplesPerPiece = 6
	// steepest is the largest slope of a tangent, relative to that of a chord nearby.
	steepest = 1e4
	// bisections is the number of steps that find where a convex piece has a given slope.
	bisections = 12
)

// Line is Slope·x + Intercept.
type Line struct{ Slope, Intercept float64 }

type sample struct{ x, y float64 }

// Below returns a line that sign·f never falls under on x, a part of the domain,
// and that is high at the point at. With whole set, only whole numbers count.
func (c *Curve) Below(sign float64, x interval.Interval, at float64, whole bool) (Line, bool) {
	pieces := c.piecesOf(x)
	if len(pieces) == 0 {
		return Line{}, false
	}
	at = x.Clamp(at)
	var line Line
	switch {
	case len(pieces) > 1 || pieces[0].bend == 0:
		line.Slope = c.hullSlope(sign, pieces, at)
		line.Intercept = math.Inf(1)
		for _, p := range pieces {
			if isFinite(line.Slope) {
				line.Intercept = min(line.Intercept, c.lowest(sign, line.Slope, p))
			}
		}
	case pieces[0].bend != sign:
		line = c.chord(sign, x)
	case whole && math.Abs(at) < 1e6 && x.IsBounded():
		left := min(math.Floor(at), x.Hi-1)
		if line = c.chord(sign, interval.Interval{Lo: left, Hi: left + 1}); isFinite(line.Slope) {
			// The slope's error, from rounding and from the doubt in the two values, grows with the distance from them.
			rounding := 1e-14 * (math.Abs(line.Slope)*(1+math.Abs(left)) + math.Abs(line.Intercept))
			line.Intercept -= x.Width() * max(rounding, 2*(c.doubtAt(left)+c.doubtAt(left+1)))
			break
		}
		fallthrough
	default:
		at = c.awayFromPoles(x, at)
		line.Slope = sign * c.slopeAt(at)
		if isFinite(line.Slope) {
			line.Intercept = c.lowestOfConvex(sign, line.Slope, x, at)
		}
	}
	return line, isFinite(line.Slope) && isFinite(line.Intercept)
}

// chord is a line that stays below the function at both ends of x.
func (c *Curve) chord(sign float64, x interval.Interval) Line {
	if !x.IsBounded() {
		return Line{Slope: math.NaN()}
	}
	left, right := c.atEnd(sign, x.Lo, x), c.atEnd(sign, x.Hi, x)
	slope := (right - left) / x.Width()
	if !isFinite(slope) {
		return Line{Slope: slope}
	}
	return Line{slope, min(lessLine(left, slope, x.Lo), lessLine(right, slope, x.Hi))}
}

// doubtAt is the width of the function's enclosure at x, or 0 where it has no value.
func (c *Curve) doubtAt(x float64) float64 { return max(c.over(interval.Point(x), 1).Width(), 0) }

// lessLine is y − slope·x, rounded down.
func lessLine(y, slope, x float64) float64 { return interval.AddDown(y, interval.MulDown(-slope, x)) }

// atEnd is a lower bound on sign·f at an end of x, or on its limit there.
func (c *Curve) atEnd(sign, end float64, x interval.Interval) float64 {
	y := c.over(interval.Point(end), sign)
	if y.IsEmpty() {
		reach := 1e-14 * (math.Abs(end) + x.Width())
		y = c.over(x.Intersect(interval.Interval{Lo: end - reach, Hi: end + reach}), sign)
	}
	if y.IsEmpty() {
		return math.Inf(-1)
	}
	return y.Lo
}

// awayFromPoles moves a point of tangency inwards until the tangent is of use to an LP.
func (c *Curve) awayFromPoles(x interval.Interval, at float64) float64 {
	inner := x.Split()
	if inner == at {
		return at
	}
	limit := steepest * max(1, math.Abs(c.slopeAt(inner)))
	if math.Abs(c.slopeAt(at)) <= limit {
		return at
	}
	for share := 1e-9; share < 1; share *= 10 {
		if moved := at + share*(inner-at); math.Abs(c.slopeAt(moved)) <= limit {
			return moved
		}
	}
	return inner
}

// hullSlope is the slope, at the given point, of the lower convex hull of samples of sign·f.
func (c *Curve) hullSlope(sign float64, pieces []piece, at float64) float64 {
	c.samples = c.samples[:0]
	convexAt := false
	for _, p := range pieces {
		convexAt = convexAt || p.bend != -sign && p.Contains(at)
		reach := 4 * (1 + math.Abs(p.Clamp(at)))
		if !p.IsBounded() {
			p.Interval = p.Intersect(interval.Interval{Lo: p.Clamp(at) - reach, Hi: p.Clamp(at) + reach})
		}
		count := samplesPerPiece
		if p.bend == -sign || samplesPerPiece*p.Width() < 0.1*(pieces[len(pieces)-1].Hi-pieces[0].Lo) && p.bend == 0 {
			count = 1
		}
		for k := range count + 1 {
			x := p.Clamp(p.Lo + p.Width()*float64(k)/float64(count))
			c.addToHull(sample{x, sign * c.At(x)})
		}
	}
	slope := math.NaN()
	for k := 1; k < len(c.samples); k++ {
		a, b := c.samples[k-1], c.samples[k]
		if slope = (b.y - a.y) / (b.x - a.x); b.x >= at {
			if tangent := sign * c.slopeAt(at); convexAt && isFinite(tangent) && c.supports(sample{at, sign * c.At(at)}, tangent) {
				return tangent
			}
			break
		}
	}
	return slope
}

func (c *Curve) addToHull(s sample) {
	hull := c.samples
	if !isFinite(s.y) || len(hull) > 0 && s.x <= hull[len(hull)-1].x {
		return
	}
	for len(hull) > 1 {
		a, b := hull[len(hull)-2], hull[len(hull)-1]
		if (b.y-a.y)*(s.x-b.x) < (s.y-b.y)*(b.x-a.x) {
			break
		}
		hull = hull[:len(hull)-1]
	}
	c.samples = append(hull, s) //nolint:gocritic // hull is c.samples, shortened
}

// supports reports whether no sample lies under the line of the given slope through p.
func (c *Curve) supports(p sample, slope float64) bool {
	for _, s := range c.samples {
		if s.y < p.y+slope*(s.x-p.x)-1e-12*math.Abs(p.y) {
			return false
		}
	}
	return true
}

// lowest is a lower bound on sign·f(x) − slope·x over a piece.
func (c *Curve) lowest(sign, slope float64, p piece) float64 {
	switch {
	case p.bend == sign:
		return c.lowestOfConvex(sign, slope, p.Interval, c.whereSlope(sign, slope, p.Interval))
	case p.bend == -sign && p.IsBounded():
		return min(lessLine(c.atEnd(sign, p.Lo, p.Interval), slope, p.Lo), lessLine(c.atEnd(sign, p.Hi, p.Interval), slope, p.Hi))
	}
	y := c.over(p.Interval, sign)
	if y.IsEmpty() {
		return math.Inf(1)
	}
	bound, excess, centre := y.Sub(p.Scale(slope)).Lo, c.slopeOver(sign).Shift(-slope), p.Mid()
	if excess.Lo >= 0 && isFinite(p.Lo) {
		centre = p.Lo
	} else if excess.Hi <= 0 && isFinite(p.Hi) {
		centre = p.Hi
	}
	if y = c.over(interval.Point(centre), sign); !y.IsEmpty() { // the mean-value form
		bound = max(bound, interval.AddDown(lessLine(y.Lo, slope, centre), excess.Mul(p.Shift(-centre)).Lo))
	}
	return bound
}

// whereSlope is near the point of a convex piece at which sign·f − slope·x is lowest.
func (c *Curve) whereSlope(sign, slope float64, x interval.Interval) float64 {
	excess := func(at float64) float64 { return sign*c.slopeAt(at) - slope }
	below, above := excess(x.Lo), excess(x.Hi)
	switch {
	case below >= 0 && isFinite(below):
		return x.Lo
	case above <= 0 && isFinite(above):
		return x.Hi
	}
	at := x.Mid()
	for step := range bisections {
		at = x.Split()
		if secant := x.Lo - below*x.Width()/(above-below); step%3 != 0 && x.Lo < secant && secant < x.Hi {
			at = secant
		}
		if e := excess(at); e > 0 {
			x.Hi, above = at, e
		} else {
			x.Lo, below = at, e
		}
	}
	return at
}

// lowestOfConvex bounds sign·f(x) − slope·x on a convex piece by the tangent at a point.
func (c *Curve) lowestOfConvex(sign, slope float64, x interval.Interval, at float64) float64 {
	// The minimum lies short of any point at which the difference is already rising.
	excessAt := func(probe float64) interval.Interval {
		if !isFinite(probe) || c.over(interval.Point(probe), sign).IsEmpty() {
			return interval.Entire()
		}
		return c.slopeOver(sign).Shift(-slope)
	}
	reach := 1 + math.Abs(at)
	if x.Hi > at+1e3*reach && excessAt(at+reach).Lo >= 0 {
		x.Hi = at + reach
	}
	if x.Lo < at-1e3*reach && excessAt(at-reach).Hi <= 0 {
		x.Lo = at - reach
	}
	y := c.over(interval.Point(at), sign)
	if y.IsEmpty() {
		return math.Inf(-1)
	}
	return interval.AddDown(lessLine(y.Lo, slope, at), c.slopeOver(sign).Shift(-slope).Mul(x.Shift(-at)).Lo)
}
