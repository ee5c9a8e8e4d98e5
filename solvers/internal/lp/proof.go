package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// roundoff is twice the relative error of one floating-point operation.
	roundoff = 0x1p-52
	// cancellation is the share of its terms' sizes below which a sum that must be
	// zero counts as zero.
	cancellation = 1e-11
)

// noiseLevels are the shares of a vector's largest entry below which the others are
// dropped, in successive attempts at a proof. Any vector may be tried, and one
// stray entry that should be zero is enough to spoil it.
var noiseLevels = [...]float64{1e-15, 0, 1e-13, 1e-11, 1e-9}

// sum is a floating-point sum that knows how wrong it can be.
type sum struct {
	value float64
	size  float64 // of the terms
	drift float64 // the sizes of all terms and partial sums, each of which was rounded once
}

func (t *sum) add(term float64) {
	t.value += term
	t.size += math.Abs(term)
	t.drift += math.Abs(term) + math.Abs(t.value)
}

func (t *sum) maxError() float64 { return roundoff * t.drift }
func (t *sum) cancels() bool     { return math.Abs(t.value) <= cancellation*t.size }

// proveBound sets the bound, duals and reduced costs from the current basis.
func (s *Solver) proveBound() {
	for i := range s.y {
		s.y[i] = s.d[s.n+i]
	}
	for _, noise := range noiseLevels {
		s.unscaleMultipliers(s.duals, s.y, s.costScale, noise)
		if s.bound = s.lagrangian(s.duals, s.cost); !math.IsInf(s.bound, -1) {
			return
		}
	}
	s.unscaleMultipliers(s.duals, s.y, s.costScale, noiseLevels[0])
	clear(s.reducedCosts)
}

// proveInfeasible reports whether the pivot row of position p is a Farkas ray.
func (s *Solver) proveInfeasible(p int, excess float64) bool {
	copy(s.y, s.rho)
	for attempt := range 2 {
		if attempt > 0 { // refine the row
			for i, k := range s.head {
				s.scratch[i] = -s.pivotRow[k]
			}
			s.scratch[p]++
			s.factor.solveTransposed(s.scratch)
			floats.Add(s.y, s.scratch)
		}
		for _, noise := range noiseLevels {
			s.unscaleMultipliers(s.farkas, s.y, math.Copysign(1, excess), noise)
			if s.lagrangian(s.farkas, nil) > 0 {
				return true
			}
		}
	}
	clear(s.farkas)
	return false
}

// unscaleMultipliers writes factor·y in the user's units, less its noise and the
// entries that call on a side which their row lacks.
func (s *Solver) unscaleMultipliers(into, y []float64, factor, noise float64) {
	floor := noise * floats.Norm(y, math.Inf(1))
	for i, v := range y {
		k := s.n + i
		into[i] = v * factor / s.matrix.scale[k]
		if math.Abs(v) <= floor || into[i] > 0 && math.IsInf(s.lo[k], 0) || into[i] < 0 && math.IsInf(s.hi[k], 0) {
			into[i] = 0
		}
	}
}

// lagrangian returns a lower bound on the least of cost·x − y·(Ax − r), over x and r
// within their bounds, and sets the reduced costs. A nil cost is zero.
func (s *Solver) lagrangian(y, cost []float64) float64 {
	clear(s.sums)
	for j, c := range cost {
		s.sums[j] = sum{value: c, size: math.Abs(c)}
	}
	var total sum
	for i, v := range y {
		if v == 0 {
			continue
		}
		if v > 0 {
			total.add(v * s.lo[s.n+i])
		} else {
			total.add(v * s.hi[s.n+i])
		}
		r := &s.rows[i]
		for k, j := range r.index {
			s.sums[j].add(-v * r.value[k])
		}
	}
	for j := range s.sums {
		d := &s.sums[j]
		s.reducedCosts[j] = 0
		if d.size == 0 {
			continue
		}
		least, most := d.value-d.maxError(), d.value+d.maxError()
		lo, hi := s.lo[j], s.hi[j]
		switch {
		case least > 0 && !math.IsInf(lo, 0):
			s.reducedCosts[j] = least
			total.add(min(least*lo, most*lo))
		case most < 0 && !math.IsInf(hi, 0):
			s.reducedCosts[j] = most
			total.add(min(least*hi, most*hi))
		case !math.IsInf(hi-lo, 0):
			total.add(min(most*lo, least*hi, least*lo, most*hi))
		case d.cancels():
			total.add(-max(-least, most) * math.Abs(s.x[j]*s.matrix.scale[j]))
		default:
			return math.Inf(-1)
		}
	}
	if bound := total.value - total.maxError(); bound-bound == 0 {
		return bound
	}
	return math.Inf(-1)
}

// proveRay reports whether the objective falls forever as the entering variable
// moves in the direction of sign, and sets the ray.
func (s *Solver) proveRay(entering int, sign float64) bool {
	most := max(1, floats.Norm(s.column, math.Inf(1)))
	for _, noise := range noiseLevels {
		clear(s.ray)
		if entering < s.n {
			s.ray[entering] = sign * s.matrix.scale[entering]
		}
		for p, k := range s.head {
			if v := -sign * s.column[p]; k < s.n && math.Abs(v) > noise*most && s.open(k, v) {
				s.ray[k] = v * s.matrix.scale[k]
			}
		}
		if s.rayHolds() {
			return true
		}
	}
	clear(s.ray)
	return false
}

// open reports whether variable k can move forever in a direction.
func (s *Solver) open(k int, direction float64) bool {
	return direction > 0 && math.IsInf(s.hi[k], 1) || direction < 0 && math.IsInf(s.lo[k], -1)
}

func (s *Solver) rayHolds() bool {
	var slope sum
	for j, c := range s.cost {
		slope.add(c * s.ray[j])
	}
	if !(slope.value < 0) || slope.cancels() {
		return false
	}
	for i, r := range s.rows {
		var rate sum
		for k, j := range r.index {
			rate.add(r.value[k] * s.ray[j])
		}
		if !rate.cancels() && !s.open(s.n+i, rate.value) {
			return false
		}
	}
	return true
}
