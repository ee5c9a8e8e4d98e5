package qp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Path is how the minimizer on one active set moves as λ becomes Lambda + θ.
type Path struct {
	Lambda  float64
	X, Rate []float64         // the minimizer is X + θ·Rate
	Valid   interval.Interval // the θ at which the multipliers have the right signs
	Optimal interval.Interval // the valid θ at which the minimizer is also feasible
	// Value encloses the coefficients of a quadratic in θ that is proven to be no
	// higher than the program's optimum at every valid θ. At optimal ones it is tight.
	Value [3]interval.Interval

	multipliers, multiplierRates []float64
}

// Path returns the path through the last solution.
func (s *Solver) Path() *Path {
	count := len(s.active)
	p := &Path{
		Lambda: s.lambda, X: slices.Clone(s.x), Rate: make([]float64, s.n), Valid: interval.Entire(),
		multipliers: make([]float64, count), multiplierRates: make([]float64, count),
	}
	s.stationary(floats.ScaleTo(make([]float64, s.n), -1, s.Tilt), make([]float64, count), p.Rate, p.multiplierRates)
	tilt := s.rotate(1, s.Tilt)
	if floats.Norm(tilt[count:], 2) <= dependence*floats.Norm(tilt, 2) {
		clear(p.Rate) // the active constraints fix dᵀx
	}
	noise := dependence / 10 * floats.Norm(s.Tilt, 2)
	for k, b := range s.active {
		p.multipliers[k] = b.multiplier
		if s.isEquality(b) {
			continue
		}
		p.multipliers[k] = max(b.multiplier, 0)
		if math.Abs(p.multiplierRates[k])*s.lengths[b.row] <= noise {
			p.multiplierRates[k] = 0
		}
		p.Valid = p.Valid.Intersect(while(p.multipliers[k]*(1-2*roundoff), p.multiplierRates[k]))
	}
	p.Optimal = p.Valid
	speed := floats.Norm(p.Rate, 2)
	for i, row := range s.Rows {
		if rate := floats.Dot(row.Normal, p.Rate); !s.isActive[i] && math.Abs(rate) > dependence*speed*s.lengths[i] {
			value := floats.Dot(row.Normal, p.X)
			p.Optimal = p.Optimal.Intersect(while(value-row.Lower, rate)).Intersect(while(row.Upper-value, -rate))
		}
	}
	s.prove(p)
	return p
}

// while returns the θ, zero among them, at which room + θ·rate is not negative.
func while(room, rate float64) interval.Interval {
	switch {
	case rate > 0:
		return interval.AtLeast(-max(room, 0) / rate)
	case rate < 0:
		return interval.AtMost(-max(room, 0) / rate)
	}
	return interval.Entire()
}

// Tangent returns the path that leaves p at θ with its multipliers frozen, and is
// therefore valid everywhere. No solve may have come between p and this call.
func (s *Solver) Tangent(p *Path, theta float64) *Path {
	t := &Path{
		Lambda: p.Lambda + theta, X: slices.Clone(p.X), Rate: make([]float64, s.n),
		Valid: interval.Entire(), Optimal: interval.Empty(),
		multipliers: slices.Clone(p.multipliers), multiplierRates: make([]float64, len(s.active)),
	}
	floats.AddScaled(t.X, theta, p.Rate)
	floats.AddScaled(t.multipliers, theta, p.multiplierRates)
	for k, b := range s.active {
		if !s.isEquality(b) {
			t.multipliers[k] = max(t.multipliers[k], 0)
		}
	}
	for k, v := range s.rotate(1, s.Tilt) {
		floats.AddScaled(t.Rate, v, s.basis[k])
	}
	s.prove(t)
	return t
}

// prove sets a path's Value by weak duality. For multipliers μ of the right signs,
// any point x, and the residual r = Qx + q − λd − Nμ, the optimum is at least
// μᵀb + xᵀr − ½xᵀQx − ½rᵀQ⁻¹r. All of μ, x and r are linear in θ.
func (s *Solver) prove(p *Path) {
	qx, r, offset := s.residual(p.X, p.multipliers, 1, p.Lambda)
	qRate, rRate, offsetRate := s.residual(p.Rate, p.multiplierRates, 0, 1)
	p.Value = [3]interval.Interval{
		offset.Add(dot(p.X, r)).Sub(dot(p.X, qx).Scale(0.5)).Sub(s.penalty(r)),
		offsetRate.Add(dot(p.X, rRate)).Add(dot(p.Rate, r)).Sub(dot(p.X, qRate)),
		dot(p.Rate, rRate).Sub(dot(p.Rate, qRate).Scale(0.5)).Sub(s.penalty(rRate)),
	}
}

// residual encloses Qx, Qx + share·q − λd − Nμ, and μᵀb.
func (s *Solver) residual(x, multipliers []float64, share, lambda float64) (qx, r []interval.Interval, offset interval.Interval) {
	qx, r = make([]interval.Interval, s.n), make([]interval.Interval, s.n)
	pull, size := make([]float64, s.n), make([]float64, s.n)
	for k, b := range s.active {
		weight := b.side * multipliers[k]
		if weight == 0 {
			continue
		}
		offset = offset.Add(interval.Point(weight).Scale(s.limit(b)))
		for j, a := range s.Rows[b.row].Normal {
			pull[j] += weight * a
			size[j] += math.Abs(weight * a)
		}
	}
	for j := range s.n {
		sum, sumSize := 0.0, 0.0
		for i, q := range s.Hessian[j*s.n : (j+1)*s.n] {
			sum += q * x[i]
			sumSize += math.Abs(q * x[i])
		}
		qx[j] = s.rounded(sum, sumSize)
		cost := interval.Point(share * s.Linear[j]).Sub(interval.Point(lambda).Scale(s.Tilt[j]))
		r[j] = qx[j].Add(cost).Sub(s.rounded(pull[j], size[j]))
	}
	return qx, r, offset
}

// rounded encloses the true value of a computed sum of up to n products, given the sum of their sizes.
func (s *Solver) rounded(sum, size float64) interval.Interval {
	err := float64(s.n+2) * roundoff * size
	return interval.Interval{Lo: sum - err, Hi: sum + err}
}

// penalty is at least rᵀQ⁻¹r, which covers this residual's half of a sum of two.
func (s *Solver) penalty(r []interval.Interval) interval.Interval {
	var sum interval.Interval
	for _, v := range r {
		sum = sum.Add(v.Sqr())
	}
	return interval.Point(sum.Unscale(s.curvature).Hi)
}

func dot(x []float64, v []interval.Interval) (sum interval.Interval) {
	for j, factor := range x {
		sum = sum.Add(v[j].Scale(factor))
	}
	return sum
}
