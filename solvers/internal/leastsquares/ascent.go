package leastsquares

import "math"

// The Lagrangian bound. For any μ with L(μ) positive definite and any λ,
//
//	F ≥ Σ minₛ (f(s) − μs² − λs) + minₜ (tᵀL(μ)t + Σ λs).
//
// The right side is concave in μ and λ. This file raises it by block
// coordinate ascent, one pair at a time, with the barrier τ·log det L(μ) to
// keep L positive definite. Nothing here has to be exact: certify has the
// last word.

// A multiplier is one pair's part of the bound.
type multiplier struct {
	mu, lambda float64
	touch      touchPoints // where f − μs² − λs was least
}

// startingMultipliers returns gentle parabolas whose sum is least at t.
func (p *problem) startingMultipliers(t []float64) []multiplier {
	multipliers := make([]multiplier, len(p.terms))
	for e, f := range p.terms {
		s := t[f.i] - t[f.j]
		multipliers[e] = multiplier{1, -2 * s, touchPoints{s - 0.5, s + 0.5}}
	}
	return multipliers
}

// minimizeParabolas factors L(μ) and sets mean to the t that minimizes the sum
// of the parabolas. It reports false if L is not positive definite.
func (w *workspace) minimizeParabolas(multipliers []multiplier, mean []float64) bool {
	w.laplacian.reset()
	clear(mean)
	for e, m := range multipliers {
		f := &w.terms[e]
		w.laplacian.add(f.i, f.j, m.mu)
		mean[f.i] -= m.lambda / 2
		mean[f.j] += m.lambda / 2
	}
	if !w.laplacian.factor() {
		return false
	}
	w.laplacian.solve(mean)
	return true
}

// ascend improves the multipliers by sweeps over the pairs, and sets mean as
// minimizeParabolas does. It reports false if rounding has ruined them.
func (w *workspace) ascend(r region, multipliers []multiplier, mean []float64, tau float64, stop func() bool) bool {
	const sweeps = 3 // more gain less than a range reduction in between
	if !w.minimizeParabolas(multipliers, mean) {
		return false
	}
	n := w.n
	if w.covariance == nil {
		w.covariance = make([]float64, n*n)
	}
	clear(w.covariance)
	for i := range n - 1 {
		row := w.covariance[i*n : i*n+n]
		row[i] = 1
		w.laplacian.solve(row)
	}
	for range sweeps {
		for e := range multipliers {
			if e%pollEvery == pollEvery-1 && stop() {
				return true
			}
			w.improvePair(&w.terms[e], &multipliers[e], r, mean, tau)
		}
	}
	return true
}

// improvePair gives one pair its best multiplier, with the others fixed, and
// updates the mean and the lower triangle of L⁻¹ to match.
func (w *workspace) improvePair(f *term, m *multiplier, r region, mean []float64, tau float64) {
	const (
		// maxChange limits the factor by which a pair's stiffness changes at
		// once, since the update of L⁻¹ loses that much accuracy.
		maxChange = 1e4
		// pairPrecision keeps the errors of all n²/2 pairs well under the nτ
		// that the barrier costs.
		pairPrecision = 0.02
	)
	n, inverse, column := w.n, w.covariance, w.trial
	// column = L⁻¹(eᵢ − eⱼ)
	for k := range f.i {
		column[k] = inverse[f.i*n+k] - inverse[f.j*n+k]
	}
	for k := f.i; k < f.j; k++ {
		column[k] = inverse[k*n+f.i] - inverse[f.j*n+k]
	}
	for k := f.j; k < n; k++ {
		column[k] = inverse[k*n+f.i] - inverse[k*n+f.j]
	}
	resistance := column[f.i] - column[f.j]
	if !(resistance > 0) {
		return
	}
	// Minimized over all else, the parabolas sum to stiffness·(s − at)².
	stiffness, at := 1/resistance, mean[f.i]-mean[f.j]
	lo, hi := r.span(f.i, f.j)
	problem := pairProblem{f, parabola{at, m.lambda + 2*m.mu*at, m.mu - stiffness}, lo, hi, tau, pairPrecision * tau / float64(n)}
	best := problem.solve(m.touch)
	newAt := best.mean()
	newStiffness := clamp(tau/best.variance(), stiffness/maxChange, stiffness*maxChange)
	if math.IsNaN(newAt + newStiffness) {
		return
	}
	m.touch = touchPoints{best.left.s, best.right.s}
	m.mu += newStiffness - stiffness
	m.lambda += 2 * (stiffness*at - newStiffness*newAt)

	addScaled(mean, (newAt-at)*stiffness, column)
	scale := (1/newStiffness - resistance) * stiffness * stiffness
	for k := range n - 1 {
		addScaled(inverse[k*n:k*n+k+1], scale*column[k], column)
	}
}

// certifyMultipliers returns the bound that the multipliers prove on r.
func (w *workspace) certifyMultipliers(r region, multipliers []multiplier, mean []float64, tolerance float64) (float64, bool) {
	c := &w.certificate
	c.centreOn(mean)
	for e, m := range multipliers {
		s := c.centre[w.terms[e].i] - c.centre[w.terms[e].j]
		c.parabolas[e], c.touches[e] = parabola{s, m.lambda + 2*m.mu*s, m.mu}, m.touch
	}
	return w.certify(r, tolerance)
}
