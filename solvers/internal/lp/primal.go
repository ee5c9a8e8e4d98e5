package lp

import "math"

// primal runs the primal simplex method with steepest-edge pricing, from feasible basic values.
// It returns Optimal once no reduced cost has the wrong sign, or if feasibility is
// lost to rounding; the bounds may then be shifted.
func (s *Solver) primal(b *budget) Status {
	for k, state := range s.state {
		s.length[k], s.measured[k] = 1, 1
		if state == Basic {
			s.measured[k] = 0
		}
	}
	for s.stalled = 0; ; {
		entering := s.chooseEntering()
		if entering < 0 {
			return Optimal
		}
		if !b.spend() {
			return Stopped
		}
		if status := s.primalIteration(entering); status == Unbounded {
			return s.confirmUnbounded(b)
		} else if status != going {
			return status
		}
		if s.stalled > stallLimit {
			s.perturbBounds()
			s.stalled = 0
		}
	}
}

// primalIteration moves a variable as far as it can go, or refactors if it cannot trust the factors.
func (s *Solver) primalIteration(entering int) Status {
	sign := -math.Copysign(1, s.d[entering])
	s.computeColumn(entering)
	p, step := s.primalRatioTest(sign, smallPivot)
	own := s.room(entering, sign)
	endless := p < 0 && math.IsInf(own, 1)
	if endless && s.proveRay(entering, sign) {
		return Unbounded
	}
	if endless && s.factor.fresh() {
		if p, step = s.primalRatioTest(sign, tinyPivot); p < 0 {
			s.shiftCost(entering, -s.d[entering]) // its gain was rounding error
			return going
		}
	}
	if own <= step && !endless {
		s.crossRange(entering, sign, own)
		return going
	}
	sound := false
	if p >= 0 {
		s.computePivotRow(p)
		sound = s.pivotIsSound(p, entering)
	}
	if sound {
		s.primalStep(p, entering, sign, step)
	} else if s.factor.fresh() {
		return Failed
	}
	if !sound || s.factor.stale() {
		if s.rebuild(); !s.primalFeasible() {
			return Optimal
		}
	}
	return going
}

// chooseEntering returns the variable whose edge falls most steeply, or −1 if none falls.
func (s *Solver) chooseEntering() int {
	best, steepest := -1, 0.0
	for _, k := range s.nonbasic {
		if d := s.d[k]; d*d > steepest*s.length[k] && s.dualExcess(k) > s.dualSlack {
			best, steepest = k, d*d/s.length[k]
		}
	}
	return best
}

// crossRange moves a nonbasic variable to the bound at the given distance, with no exchange.
func (s *Solver) crossRange(k int, sign, distance float64) {
	s.moveBasics(-sign*distance, s.column)
	s.state[k] = AtLower
	if sign > 0 {
		s.state[k] = AtUpper
	}
	s.settle(k)
	s.iterations++
}

func (s *Solver) primalStep(p, entering int, sign, step float64) {
	leaving := s.head[p]
	if s.stalled++; step > primalTolerance {
		s.stalled = 0
	}
	s.moveBasics(-sign*step, s.column)
	s.x[entering] += sign * step
	state, bound := AtLower, &s.lower[leaving]
	if sign*s.column[p] < 0 {
		state, bound = AtUpper, &s.upper[leaving]
	}
	if step == 0 && s.x[leaving] != *bound {
		// The variable was already past its bound, and moving it back would undo progress.
		if s.lower[leaving] == s.upper[leaving] {
			s.lower[leaving], s.upper[leaving] = s.x[leaving], s.x[leaving]
		}
		*bound, s.boundsShifted = s.x[leaving], true
	}
	s.x[leaving] = *bound
	s.moveDuals(entering, leaving)
	s.updateLengths(p, entering)
	s.edge[entering] = 1
	s.exchange(p, entering, state)
}

// updateLengths is Forrest and Goldfarb's update of the projected steepest-edge weights.
func (s *Solver) updateLengths(p, entering int) {
	length := s.measured[entering]
	for i, k := range s.head {
		s.scratch[i] = s.measured[k] * s.column[i]
		length += s.scratch[i] * s.scratch[i]
	}
	s.factor.solveTransposed(s.scratch)
	s.matrix.transposeTimes(s.scratch, s.overlap)
	inverse := 1 / s.column[p]
	for _, k := range s.nonbasic {
		if ratio := s.pivotRow[k] * inverse; ratio != 0 {
			s.length[k] += ratio * (ratio*length - 2*s.overlap[k])
			if least := s.measured[k] + s.measured[entering]*ratio*ratio + minEdge; !(s.length[k] > least) {
				s.length[k] = least
			}
		}
	}
	s.length[s.head[p]] = max(length*inverse*inverse, minEdge)
}

// perturbBounds moves away the bounds on which basic variables sit.
func (s *Solver) perturbBounds() {
	for _, k := range s.head {
		shift := perturbation * (1 + math.Abs(s.x[k])) * s.jitter()
		if s.x[k]-s.lower[k] < perturbation {
			s.lower[k] -= shift
		}
		if s.upper[k]-s.x[k] < perturbation {
			s.upper[k] += shift
		}
	}
	s.boundsShifted = true
}

// confirmUnbounded finds a point within the true bounds for a proven ray to start from.
func (s *Solver) confirmUnbounded(b *budget) Status {
	s.restoreBounds()
	s.computePrimal()
	s.correctPrimal(primalResidual)
	if status := s.dual(&budget{ctx: b.ctx, steps: b.steps, cutoff: math.Inf(1)}); status != Optimal {
		return status
	}
	return Unbounded
}
