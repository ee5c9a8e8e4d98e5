package leastsquares

import "math"

const (
	// roundoff bounds the relative error of an exponential and the handful of
	// operations that follow it: sixteen times the unit roundoff.
	roundoff = 0x1p-49

	// maxNewtonSteps ends a one-dimensional iteration. Ending early weakens a
	// bound but leaves it valid.
	maxNewtonSteps = 100
)

// A term is the part of the objective that one judged pair contributes, as a
// function f of s = tᵢ − tⱼ.
//
// f″ falls to a single minimum, the valley, and rises after it. So f′ is
// concave on the left of the valley and convex on the right, and stays so when
// a parabola is subtracted from f. All the bounds on a term rest on this.
type term struct {
	i, j     int     // the items, i < j
	a, b     float64 // the judgment and its reciprocal
	valley   float64 // where f″ is least
	flattest float64 // a lower bound on f″ there
}

func newTerm(i, j int, a float64) term {
	f := term{i: i, j: j, a: a, b: 1 / a}
	// For a ≥ 1, f‴ has the sign of 4x − a + 1/(ax²) − 4/x³ with x = eˢ ≥ 1,
	// which is increasing and concave: Newton's method climbs to its root.
	big, small := max(f.a, f.b), min(f.a, f.b)
	x := max(1, big/4)
	for range maxNewtonSteps {
		y := 1 / x
		step := (big - 4*x + y*y*(4*y-small)) / (4 + y*y*y*(12*y-2*small))
		x += step
		if step <= roundoff*x {
			break
		}
	}
	f.valley = math.Log(x)
	if a < 1 {
		f.valley = -f.valley
	}
	at := f.above(parabola{}, f.valley)
	f.flattest = at.curve - at.curveErr
	return f
}

// at returns f, f′ and f″ at s.
func (f *term) at(s float64) (value, slope, curve float64) {
	return f.atRatio(math.Exp(s))
}

// atRatio returns f, f′ and f″ at s = log x.
func (f *term) atRatio(x float64) (value, slope, curve float64) {
	y := 1 / x
	r, q := x-f.a, y-f.b
	return r*r + q*q, 2 * (x*r - y*q), 2 * (x*(x+r) + y*(y+q))
}

// A parabola is λδ + μδ², where δ = s − centre.
type parabola struct{ centre, lambda, mu float64 }

// A sample is a function's value and first two derivatives at a point, each
// with a bound on its rounding error.
type sample struct {
	value, slope, curve          float64
	valueErr, slopeErr, curveErr float64
}

func (h sample) low() float64 { return h.value - h.valueErr }

// above samples h = f − p at s.
func (f *term) above(p parabola, s float64) sample {
	x := math.Exp(s)
	y := 1 / x
	r, q := x-f.a, y-f.b
	delta := s - p.centre
	bend := p.mu * delta
	linear := math.Abs(p.lambda) + 2*math.Abs(bend)
	size := x*(x+f.a) + (y+f.b)*(y+f.b)
	return sample{
		value: r*r + q*q - (p.lambda+bend)*delta,
		slope: 2*(x*r-y*q) - p.lambda - 2*bend,
		curve: 2 * (x*(x+r) + y*(y+q) - p.mu),
		// Written in the residuals r and q, so that a close fit to a huge
		// judgment has a small error.
		valueErr: roundoff * (math.Abs(r)*x + math.Abs(q)*(y+f.b) + r*r + q*q + linear*math.Abs(delta) + roundoff*size),
		slopeErr: roundoff * (2*size + linear),
		curveErr: roundoff * (4*size + 2*math.Abs(p.mu)),
	}
}

// leastCurve returns a lower bound on f″ over [lo, hi].
func (f *term) leastCurve(lo, hi float64) float64 {
	if lo <= f.valley && f.valley <= hi {
		return f.flattest
	}
	h := f.above(parabola{}, clamp(f.valley, lo, hi))
	return h.curve - h.curveErr
}

// touchPoints are guesses of the two local minima of f less a parabola, one on
// each side of the valley. Good guesses save steps; bad ones do no harm.
type touchPoints struct{ left, right float64 }

// lowest returns a lower bound on f − p over [lo, hi] that is about tolerance
// below the minimum, or closer.
func (f *term) lowest(p parabola, lo, hi float64, guess touchPoints, tolerance float64) float64 {
	split := clamp(f.valley, lo, hi)
	atSplit := f.above(p, split).low()
	least := atSplit
	if split < hi {
		least = min(least, f.lowestOnSide(p, split, atSplit, hi, guess.right, tolerance))
	}
	if lo < split {
		least = min(least, f.lowestOnSide(p, split, atSplit, lo, guess.left, tolerance))
	}
	return least
}

// lowestOnSide returns a lower bound on h = f − p between outer and inner, the
// end nearer the valley, where h is at least atInner.
//
// Measured outward, h′ is convex and so lies above its tangents. Each Newton
// step inward therefore proves that h rises over the ground it covers.
func (f *term) lowestOnSide(p parabola, inner, atInner, outer, guess, tolerance float64) float64 {
	out := math.Copysign(1, outer-inner)
	s := outer
	if out*(guess-inner) > 0 && out*(outer-guess) > 0 {
		h := f.above(p, guess)
		if curve := h.curve - h.curveErr; curve > 0 {
			s = guess + out*min(max(0, h.slopeErr-out*h.slope)/curve, out*(outer-guess))
		}
	}
	for step := 0; ; step++ {
		h := f.above(p, s)
		width := max(0, out*(s-inner))
		rise, curve := out*h.slope-h.slopeErr, h.curve+h.curveErr
		if rise > 0 && rise >= curve*width {
			return atInner // h rises all the way from inner
		}
		if rise <= h.slopeErr || rise*width <= tolerance || step == maxNewtonSteps {
			// Tilted until its slope at s is not positive, h has no minimum
			// strictly between inner and s. The allowance pays for the tilt.
			allowance := max(0, rise+2*h.slopeErr) * width
			return min(atInner, h.low()) - allowance
		}
		s -= out * rise / curve
	}
}

// trim moves end towards other, past points at which f − p is sure to exceed
// level, and returns where it stopped. leastCurve is a lower bound on f″
// between the two. A result beyond other means that no point is left.
func (f *term) trim(p parabola, level, end, other, leastCurve float64) float64 {
	const (
		maxSteps   = 8
		smallShare = 0.02     // of the range: a step not worth following up
		caution    = 1 - 1e-6 // shortens a step by more than its rounding error
	)
	in := math.Copysign(1, other-end)
	curve := min(0, leastCurve-2*p.mu)
	for range maxSteps {
		h := f.above(p, end)
		excess := h.low() - level
		if !(excess > 0) {
			break
		}
		// The step is the first root of excess − fall·d + curve·d²/2.
		fall := h.slopeErr - in*h.slope
		root := math.Sqrt(fall*fall - 2*curve*excess)
		step := math.Inf(1)
		if fall > 0 {
			step = caution * 2 * excess / (fall + root)
		} else if curve < 0 {
			step = caution * (fall - root) / curve
		}
		width := in * (other - end)
		if step > width {
			return other + in
		}
		if !(step > 0) {
			break
		}
		end += in * step
		if step < smallShare*width {
			break
		}
	}
	return end
}

// tightestParabola returns the parabola that is tangent to f at centre and as
// curved as it can be while it stays under f on [lo, hi], with the two points
// where it touches. Its μ is the least value of the quotient
//
//	(f(centre+δ) − f(centre) − f′(centre)δ) / δ².
//
// The range must hold centre. The result is an estimate, for certify to check.
func (f *term) tightestParabola(centre, lo, hi float64) (parabola, touchPoints) {
	const (
		nearby    = 1e-3 // a δ below this loses the quotient to cancellation
		converged = 1e-5 // in δ; the quotient's error is of the order of its square
		margin    = 1e-7 // relative; keeps the far touch point clear of f
	)
	value, slope, _ := f.at(centre)
	// The quotient is a weighted mean of f″/2, so it is least past the valley.
	inner, outer := clamp(f.valley, lo, hi), hi
	if f.valley < centre {
		outer = lo
	}
	s := clamp(2*f.valley-centre, lo, hi)
	if math.Abs(s-centre) < nearby {
		return parabola{centre, slope, f.leastCurve(lo, hi) / 2}, touchPoints{centre, centre}
	}
	var mu float64
	end, endTried := outer, false
	for range maxNewtonSteps {
		endTried = endTried || s == end
		v, d, c := f.at(s)
		delta := s - centre
		mu = (v - value - slope*delta) / (delta * delta)
		rise := d - slope - 2*mu*delta
		if rise*delta > 0 {
			outer = s
		} else {
			inner = s
		}
		next := s - rise/(c-2*mu)
		if c <= 2*mu || (next-inner)*(next-outer) > 0 {
			next = (inner + outer) / 2
			if outer == end && !endTried {
				s = end
				continue
			}
		}
		if math.Abs(next-s) < converged {
			break
		}
		s = next
	}
	mu -= margin * (1 + math.Abs(mu))
	return parabola{centre, slope, mu}, touchPoints{min(centre, s), max(centre, s)}
}

func clamp(x, lo, hi float64) float64 {
	if x < lo {
		return lo
	}
	if x > hi {
		return hi
	}
	return x
}
