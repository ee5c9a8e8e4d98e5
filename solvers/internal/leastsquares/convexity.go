package leastsquares

import "math"

// convexLimit is the largest judgment whose term is convex, about 3.330191
// (the paper's Proposition 1).
var convexLimit = math.Pow((123+55*math.Sqrt(5))/2, 0.25)

// A verdict is what a test at a local minimum showed about a region.
type verdict struct {
	bound    float64 // on F over the region, and all but equal to the minimum
	isolated bool    // every point as good is within sameAnswer of the minimum
}

// rootTests tries the tests that need no subdivision, cheapest first.
func (w *workspace) rootTests(r region, at point, gap float64) (verdict, Proof) {
	if v, ok := w.testAt(r, at, gap, hessianParabola); ok {
		for _, f := range w.terms {
			if max(f.a, f.b) > convexLimit {
				return v, HessianBound
			}
		}
		return v, SmallJudgments
	}
	if v, ok := w.testAt(r, at, gap, (*term).tightestParabola); ok {
		return v, QuadraticBound
	}
	return verdict{}, Unproven
}

// hessianParabola is tangent to f at centre and has the least curvature that f
// has on [lo, hi], as in the paper's Proposition 3.
func hessianParabola(f *term, centre, lo, hi float64) (parabola, touchPoints) {
	_, slope, _ := f.at(centre)
	return parabola{centre, slope, f.leastCurve(lo, hi) / 2}, touchPoints{centre, centre}
}

// A tangentRule chooses a parabola under f on [lo, hi] that touches at centre.
type tangentRule func(f *term, centre, lo, hi float64) (parabola, touchPoints)

// testAt tries to show that nothing in r is better than the local minimum at,
// which may lie outside r, by more than the relative gap.
func (w *workspace) testAt(r region, at point, gap float64, rule tangentRule) (verdict, bool) {
	const precision = 1e-13 // relative; about what rounding costs anyway
	c := &w.certificate
	c.centreOn(at.t)
	for e := range w.terms {
		f := &w.terms[e]
		s := c.centre[f.i] - c.centre[f.j]
		lo, hi := r.span(f.i, f.j)
		c.parabolas[e], c.touches[e] = rule(f, s, min(lo, s), max(hi, s))
	}
	scale := max(1, at.value)
	bound, ok := w.certify(r, precision*scale)
	if !ok || at.value-bound > max(gap, tieTolerance)*scale {
		return verdict{}, false
	}
	room, share := c.room(at.ceiling)
	for i := range w.n - 1 {
		if room*w.laplacian.resistance(i, w.n-1) > share*sameAnswer*sameAnswer {
			return verdict{bound, false}, true
		}
	}
	return verdict{bound, true}, true
}
