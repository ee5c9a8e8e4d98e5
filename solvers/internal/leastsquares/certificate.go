package leastsquares

import "math"

// A certificate is a parabola for each term, all centred on one point.
type certificate struct {
	centre    []float64 // log-weights on the grid, the last of them zero
	parabolas []parabola
	touches   []touchPoints
	offsets   []float64 // set by certify: f − parabola ≥ offset on the range

	// Set by certify. With d = t − centre and g the sum of the parabolas'
	// slopes, F(t) ≥ base + gᵀd + dᵀLd, and gᵀL⁻¹g/4 ≤ dip.
	base, dip float64
}

// centreOn sets the centre to the grid point next to t.
func (c *certificate) centreOn(t []float64) {
	for i := range t {
		c.centre[i] = math.Round(clamp(t[i], -maxLog/2, maxLog/2)/grid) * grid
	}
}

// factorCertificate reports whether the sum of the parabolas is proven
// strictly convex.
func (w *workspace) factorCertificate() bool {
	w.laplacian.reset()
	for e, p := range w.certificate.parabolas {
		w.laplacian.add(w.terms[e].i, w.terms[e].j, p.mu)
	}
	return w.laplacian.factor()
}

// certify returns a lower bound on F over r, valid whatever the certificate
// holds, or false if it yields none. It gives away about tolerance for speed.
func (w *workspace) certify(r region, tolerance float64) (float64, bool) {
	if !w.factorCertificate() {
		return 0, false
	}
	c := &w.certificate
	tolerance /= float64(len(w.terms))
	slopes, slopeSizes := w.gradient, w.trial
	clear(slopes)
	clear(slopeSizes)
	var sum, sumErr float64
	for e, p := range c.parabolas {
		f := &w.terms[e]
		lo, hi := r.span(f.i, f.j)
		c.offsets[e] = f.lowest(p, lo, hi, c.touches[e], tolerance)
		sum += c.offsets[e]
		sumErr += roundoff / 4 * (math.Abs(sum) + math.Abs(c.offsets[e]))
		slopes[f.i] += p.lambda
		slopes[f.j] -= p.lambda
		slopeSizes[f.i] += math.Abs(slopes[f.i])
		slopeSizes[f.j] += math.Abs(slopes[f.j])
	}
	// An error in g costs at most its size times the reach of d.
	for i := range w.n - 1 {
		lo, hi := r.span(i, w.n-1)
		sumErr += roundoff / 4 * slopeSizes[i] * max(hi-c.centre[i], c.centre[i]-lo)
	}
	c.base, c.dip = sum-sumErr, w.laplacian.inverseForm(slopes, 0)/4
	bound := c.base - c.dip
	bound -= roundoff * (math.Abs(c.base) + c.dip)
	return bound, !math.IsNaN(bound) && !math.IsInf(bound, 0)
}

// room returns by how much the inequalities of the certificate just certified
// can be slack, all together, at a point where F ≤ cutoff, and the share of
// dᵀLd that counts against it. The rest of dᵀLd absorbs gᵀd.
func (c *certificate) room(cutoff float64) (room, share float64) {
	const absorbing = 1.0 / 1024
	room = cutoff - c.base + c.dip/absorbing
	return room + roundoff*(cutoff+math.Abs(c.base)+c.dip/absorbing), 1 - 2*absorbing
}

// reduce cuts from r the ends of ranges where the certificate just certified
// shows that F exceeds cutoff, and reports whether any point is left.
func (w *workspace) reduce(r region, cutoff float64, stop func() bool) bool {
	c := &w.certificate
	room, share := c.room(cutoff)
	for e, p := range c.parabolas {
		if e%pollEvery == pollEvery-1 && stop() {
			break
		}
		f := &w.terms[e]
		// At a distance δ from the centre the other terms have risen by δ²/R.
		p.mu = math.Nextafter(p.mu-share/w.laplacian.resistance(f.i, f.j), math.Inf(1))
		level := c.offsets[e] + room + roundoff*(math.Abs(c.offsets[e])+math.Abs(room))
		lo, hi := r.span(f.i, f.j)
		if lo == hi {
			continue
		}
		curve := f.leastCurve(lo, hi)
		if lo = f.trim(p, level, lo, hi, curve); lo > hi {
			return false
		}
		if lo < hi {
			hi = f.trim(p, level, hi, lo, curve)
		}
		r.restrict(f, lo, hi)
	}
	return r.tighten()
}

// pollEvery is how many terms a loop that costs n² for each handles between
// two looks at whether to stop.
const pollEvery = 256
