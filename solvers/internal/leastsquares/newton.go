package leastsquares

import "math"

// A point is where a local search ended.
type point struct {
	t       []float64 // log-weights, the last of them zero
	value   float64   // F(t)
	ceiling float64   // value, raised by its rounding error
	settled bool      // the search converged, with a positive definite Hessian
}

// geometricMean returns the log-weights that fit the logarithms of the
// judgments best. Without blanks they are the rows' geometric means.
func (w *workspace) geometricMean() []float64 {
	t := make([]float64, w.n)
	w.laplacian.reset()
	for _, f := range w.terms {
		w.laplacian.add(f.i, f.j, 1)
		s := math.Log(f.a)
		t[f.i] += s
		t[f.j] -= s
	}
	w.laplacian.factor() // cannot fail: the items are connected
	w.laplacian.solve(t)
	return t
}

// descend runs Newton's method from t, which it overwrites. stop is asked
// before each step.
func (w *workspace) descend(t []float64, stop func() bool) point {
	const (
		maxSteps  = 200
		converged = 1e-8 // a step this short leaves an error near its square
	)
	value, settled := w.objective(t), false
	for range maxSteps {
		if stop() {
			break
		}
		step, exact := w.newtonStep(t)
		if step == nil {
			break
		}
		length := 0.0
		for _, d := range step {
			length = max(length, math.Abs(d))
		}
		if length < converged {
			addScaled(t, -1, step)
			value, settled = w.objective(t), exact
			break
		}
		next, ok := w.lineSearch(t, step, length, value, exact)
		if !ok {
			break
		}
		value = next
	}
	return point{t, value, w.ceiling(t), settled}
}

func never() bool { return false }

// newtonStep returns H⁻¹∇F, or nil if it cannot be computed. H is the Hessian
// if that is positive definite, which exact reports. Otherwise the terms'
// negative curvatures are scaled back until it is.
func (w *workspace) newtonStep(t []float64) (step []float64, exact bool) {
	// Some stiffness on every pair keeps H definite when the terms' scales
	// differ by more than a float64 can hold.
	const leastStiffness = 1e-9
	clear(w.gradient)
	stiffest := 1.0
	for e := range w.terms {
		f := &w.terms[e]
		_, slope, curve := f.at(t[f.i] - t[f.j])
		w.gradient[f.i] += slope
		w.gradient[f.j] -= slope
		w.curves[e] = curve
		stiffest = max(stiffest, math.Abs(curve))
	}
	for attempt, try := range [...]struct{ negative, extra float64 }{
		{1, 0}, {0.8, 0}, {0.4, 0}, {-0.1, 0}, {-1, leastStiffness * stiffest},
	} {
		w.laplacian.reset()
		for e, curve := range w.curves {
			if curve < 0 {
				curve *= try.negative
			}
			w.laplacian.add(w.terms[e].i, w.terms[e].j, curve+try.extra)
		}
		if w.laplacian.factor() {
			w.laplacian.solve(w.gradient)
			return w.gradient, attempt == 0
		}
	}
	return nil, false
}

// lineSearch moves t against step, whose largest entry is length, to a lower
// value of F if it finds one.
func (w *workspace) lineSearch(t, step []float64, length, value float64, exact bool) (float64, bool) {
	const (
		longest     = 2 // in log-weights; F grows like e²ˢ, so its model is local
		maxHalvings = 30
		// A true Newton step this short is taken on trust, since the decrease
		// may be lost in the rounding of F.
		trusted = 1e-5
	)
	scale := min(1, longest/length)
	for range maxHalvings {
		copy(w.trial, t)
		addScaled(w.trial, -scale, step)
		if next := w.objective(w.trial); next < value || exact && length < trusted {
			copy(t, w.trial)
			return next, true
		}
		scale /= 2
	}
	return value, false
}

// localMinimum descends from the geometric mean. In a symmetric matrix that
// can be a saddle point, which an uneven nudge leaves behind.
func (w *workspace) localMinimum() point {
	const nudge = 0.1
	best := w.descend(w.geometricMean(), never)
	if best.settled {
		return best
	}
	t := make([]float64, w.n)
	for i := range w.n - 1 {
		t[i] = best.t[i] + nudge*math.Sin(float64((i+1)*(i+1)))
	}
	if other := w.descend(t, never); other.value < best.value {
		return other
	}
	return best
}
