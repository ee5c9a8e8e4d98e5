package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// smallPivot is the size below which a tableau entry is passed over, and
	// tinyPivot the same when there is no other way on.
	smallPivot = 1e-9
	tinyPivot  = 1e-13
	// loosestTolerance is the largest scaled infeasibility that is put up with when
	// it can be neither removed nor proven.
	loosestTolerance = 1e-6
	// minEdge keeps rounding from driving a steepest-edge weight to zero.
	minEdge = 1e-4
)

// dual runs the dual simplex method with steepest-edge pricing. It returns
// Optimal once the basic values are feasible; the costs may then be shifted.
func (s *Solver) dual(b *budget) Status {
	s.makeDualFeasible()
	s.stalled = 0
	for cutoff := b.cutoff; ; {
		p := s.chooseLeaving()
		if p < 0 {
			return Optimal
		}
		if !math.IsInf(cutoff, 1) && floats.Dot(s.price, s.x)*s.costScale > cutoff {
			if s.proveBound(); s.bound >= cutoff {
				return Cutoff
			}
			if s.costsShifted {
				cutoff = math.Inf(1) // the shifted objective is no guide
			}
		}
		if !b.spend() {
			return Stopped
		}
		if status := s.dualIteration(p); status != going {
			return status
		}
		if s.stalled > stallLimit {
			s.perturbCosts()
			s.stalled = 0
		}
	}
}

// dualIteration drives the infeasible variable at position p out of the basis, or refactors if it cannot trust the factors.
func (s *Solver) dualIteration(p int) Status {
	excess := s.primalExcess(s.head[p])
	s.computePivotRow(p)
	entering, flips := s.dualRatioTest(excess, smallPivot)
	if entering < 0 && s.proveInfeasible(p, excess) {
		return Infeasible
	}
	if entering < 0 && s.factor.fresh() {
		if math.Abs(excess) <= loosestTolerance {
			s.slack[s.head[p]] = 2 * math.Abs(excess)
			return going
		}
		if entering, flips = s.dualRatioTest(excess, tinyPivot); entering < 0 {
			return Failed
		}
	}
	sound := false
	if entering >= 0 {
		s.computeColumn(entering)
		sound = s.pivotIsSound(p, entering)
	}
	if sound {
		s.dualStep(p, entering, excess, flips)
	} else if s.factor.fresh() {
		return Failed
	}
	if !sound || s.factor.stale() {
		s.rebuild()
		s.makeDualFeasible()
	}
	return going
}

// makeDualFeasible gives each reduced cost the sign that its variable's state
// needs: by a move to the other bound if that is near, or else by a shift of its cost.
func (s *Solver) makeDualFeasible() {
	moved := false
	for _, k := range s.nonbasic {
		if s.dualExcess(k) <= s.dualSlack {
			continue
		}
		if s.state[k] != Free && s.upper[k]-s.lower[k] < farBound {
			s.flip(k)
			moved = true
			continue
		}
		s.shiftCost(k, s.inward(k)*s.costJitter(k)-s.d[k])
	}
	if moved {
		s.computePrimal()
	}
}

// inward returns the direction in which nonbasic variable k can move, or 0 for both.
func (s *Solver) inward(k int) float64 {
	return [...]float64{AtLower: 1, AtUpper: -1, Free: 0}[s.state[k]]
}

// flip moves variable k to its other bound, and returns the change.
func (s *Solver) flip(k int) float64 {
	old := s.x[k]
	if s.state[k] == AtLower {
		s.state[k], s.x[k] = AtUpper, s.upper[k]
	} else {
		s.state[k], s.x[k] = AtLower, s.lower[k]
	}
	return s.x[k] - old
}

func (s *Solver) shiftCost(k int, by float64) {
	s.price[k] += by
	s.d[k] += by
	s.costsShifted = true
}

func (s *Solver) costJitter(k int) float64 {
	return perturbation * (1 + math.Abs(s.price[k])) * s.jitter()
}

// perturbCosts breaks the ties among reduced costs that are zero.
func (s *Solver) perturbCosts() {
	for _, k := range s.nonbasic {
		if s.lower[k] < s.upper[k] && math.Abs(s.d[k]) < perturbation {
			s.shiftCost(k, s.inward(k)*s.costJitter(k))
		}
	}
}

// chooseLeaving returns the position whose infeasibility is steepest, or −1 if all are feasible.
func (s *Solver) chooseLeaving() int {
	best, steepest := -1, 0.0
	x, lower, upper := s.x, s.lower[:len(s.x)], s.upper[:len(s.x)]
	for p, k := range s.head {
		if x[k] >= lower[k]-tightestTolerance && x[k] <= upper[k]+tightestTolerance {
			continue
		}
		if excess := s.primalExcess(k); excess != 0 && (best < 0 || excess*excess > steepest*s.edge[k]) {
			best, steepest = p, excess*excess/s.edge[k]
		}
	}
	return best
}

// dualStep flips the given variables, and exchanges the variable at position p, which
// is off its bound by excess, for the entering one.
func (s *Solver) dualStep(p, entering int, excess float64, flips []candidate) {
	leaving := s.head[p]
	if s.stalled++; math.Abs(s.d[entering]) > s.dualSlack {
		s.stalled = 0
	}
	if len(flips) > 0 {
		clear(s.scratch)
		for _, c := range flips {
			addScaled(s.scratch, s.flip(c.variable), s.matrix.columns.at(c.variable))
		}
		s.factor.solve(s.scratch)
		s.moveBasics(-1, s.scratch)
	}
	state, target := AtLower, s.lower[leaving]
	if excess > 0 {
		state, target = AtUpper, s.upper[leaving]
	}
	step := (s.x[leaving] - target) / s.column[p]
	s.moveBasics(-step, s.column)
	s.x[entering] += step
	s.x[leaving] = target
	if s.d[entering]*s.pivotRow[entering]*excess < 0 {
		s.shiftCost(entering, -s.d[entering]) // or the step would go backward
	}
	s.moveDuals(entering, leaving)
	s.updateEdges(p, entering)
	s.exchange(p, entering, state)
}

// updateEdges is Forrest and Goldfarb's update of the dual steepest-edge weights.
func (s *Solver) updateEdges(p, entering int) {
	weight, inverse := floats.Dot(s.rho, s.rho), 1/s.column[p]
	tau := s.scratch
	copy(tau, s.rho)
	s.factor.solve(tau)
	edge, column := s.edge, s.column
	for i, k := range s.head {
		ratio := column[i] * inverse
		if edge[k] += ratio * (ratio*weight - 2*tau[i]); !(edge[k] > minEdge) {
			edge[k] = minEdge
		}
	}
	s.edge[entering] = max(weight*inverse*inverse, minEdge)
}
