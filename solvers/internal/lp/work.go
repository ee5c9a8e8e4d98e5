package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// primalTolerance is how far a scaled variable may pass a bound of size up to 1.
	primalTolerance = 1e-9
	// userTolerance caps that distance in the user's units, but not below tightestTolerance.
	userTolerance     = 1e-8
	tightestTolerance = 1e-12
	// dualTolerance is how far a scaled reduced cost may have the wrong sign.
	dualTolerance = 1e-9
	// farBound is the size from which a variable is put on a bound only if the optimum
	// needs it there, since it would drown the other values in rounding error.
	farBound = 1e8
	// The residuals that call for a step of iterative refinement.
	primalResidual = 1e-12
	dualResidual   = 1e-15
)

// work is the scaled program that the simplex methods change as they go: they
// shift costs and bounds to get past degeneracy, and restore them at the end.
type work struct {
	lower, upper  []float64 // by variable
	slack         []float64 // by variable: its primal tolerance
	price         []float64 // by variable: its cost
	costScale     float64   // true objective over scaled objective
	dualSlack     float64   // the dual tolerance in force
	costsShifted  bool
	boundsShifted bool
	stalled       int // steps since the last one that made progress

	head     []int     // by position: the basic variable
	nonbasic []int     // the other variables
	x        []float64 // by variable: its value
	d        []float64 // by variable: its reduced cost
	edge     []float64 // by basic variable: the squared norm of its row of B⁻¹
	length   []float64 // by nonbasic variable: the squared length of its edge, in the measured variables
	measured []float64 // by variable: 1 if it was nonbasic when the primal method began, else 0
	random   uint64

	rho        []float64 // a row of B⁻¹
	pivotRow   []float64 // by variable: that row of B⁻¹[A −I]
	overlap    []float64 // by variable: the product of its edge with the entering one
	column     []float64 // a column of B⁻¹[A −I]
	scratch    []float64 // by row
	y          []float64 // by row
	candidates []candidate
}

// prepare sets up the scaled program and the factors. It reports false if the
// program holds a number that is not finite where it must be.
func (s *Solver) prepare() bool {
	m, total := len(s.rows), len(s.lo)
	if !s.scaled {
		s.factored = false
		if !s.matrix.load(s.rows, s.n) {
			return false
		}
		s.scaled = true
		for _, v := range [...]*[]float64{&s.lower, &s.upper, &s.slack, &s.price, &s.x, &s.d, &s.edge, &s.length, &s.measured, &s.pivotRow, &s.overlap} {
			*v = resized(*v, total)
		}
		for _, v := range [...]*[]float64{&s.rho, &s.column, &s.scratch, &s.y} {
			*v = resized(*v, m)
		}
		s.head = resized(s.head, m)
	}
	least, most := math.Inf(1), 0.0
	for j, c := range s.cost {
		if c-c != 0 {
			return false
		}
		if c != 0 {
			least, most = widen(least, most, math.Abs(c)*s.matrix.scale[j])
		}
	}
	s.costScale, s.dualSlack, s.random = powerOfTwo(middle(least, most)), dualTolerance, 0
	s.restoreCosts()
	s.restoreBounds()
	for k, scale := range s.matrix.scale {
		s.slack[k] = primalTolerance
		if scale*primalTolerance > userTolerance {
			s.slack[k] = max(userTolerance/scale, tightestTolerance)
		}
	}
	if !s.factored {
		s.edge = filled(s.edge, total, 1)
		s.refactor()
	}
	return true
}

func (s *Solver) restoreCosts() {
	shrink := 1 / s.costScale
	for j, c := range s.cost {
		s.price[j] = c * s.matrix.scale[j] * shrink
	}
	clear(s.price[s.n:])
	s.costsShifted = false
}

func (s *Solver) restoreBounds() {
	for k, scale := range s.matrix.scale {
		shrink := 1 / scale
		s.lower[k], s.upper[k] = s.lo[k]*shrink, s.hi[k]*shrink
		if s.state[k] != Basic {
			s.settle(k)
		}
	}
	s.boundsShifted = false
}

// computePrimal finds the basic values from the nonbasic ones.
func (s *Solver) computePrimal() {
	for _, k := range s.head {
		s.x[k] = 0
	}
	s.correctPrimal(0)
}

// correctPrimal moves the basic values so that the rows hold, if one is off by more than residual.
func (s *Solver) correctPrimal(residual float64) {
	s.matrix.times(s.x, s.scratch)
	if !exceeds(s.scratch, residual) {
		return
	}
	s.factor.solve(s.scratch)
	s.moveBasics(-1, s.scratch)
}

func (s *Solver) moveBasics(step float64, direction []float64) {
	x, direction := s.x, direction[:len(s.head)]
	for p, k := range s.head {
		x[k] += step * direction[p]
	}
}

func exceeds(v []float64, limit float64) bool {
	for _, t := range v {
		if math.Abs(t) > limit {
			return true
		}
	}
	return false
}

// computeDual finds the duals y and the reduced costs.
func (s *Solver) computeDual() {
	for p, k := range s.head {
		s.y[p] = s.price[k]
	}
	s.factor.solveTransposed(s.y)
	s.priceOut()
}

// refineDual follows computeDual with a step of iterative refinement.
func (s *Solver) refineDual() {
	if exceeds(s.scratch, dualResidual) {
		s.factor.solveTransposed(s.scratch)
		floats.Add(s.y, s.scratch)
		s.priceOut()
	}
}

// priceOut finds the reduced costs from y, and leaves the basic ones, which should be zero, in scratch.
func (s *Solver) priceOut() {
	s.matrix.transposeTimes(s.y, s.d)
	for k, c := range s.price {
		s.d[k] = c - s.d[k]
	}
	for p, k := range s.head {
		s.scratch[p], s.d[k] = s.d[k], 0
	}
}

// rebuild refactors the basis and recomputes what was updated step by step.
func (s *Solver) rebuild() {
	s.refactor()
	s.computePrimal()
	s.correctPrimal(primalResidual)
	s.computeDual()
}

func (s *Solver) computePivotRow(p int) {
	clear(s.rho)
	s.rho[p] = 1
	s.factor.solveTransposed(s.rho)
	s.matrix.transposeTimes(s.rho, s.pivotRow)
}

func (s *Solver) computeColumn(k int) {
	clear(s.column)
	addScaled(s.column, 1, s.matrix.columns.at(k))
	s.factor.solve(s.column)
}

// pivotIsSound compares the pivot in its row with the same in its column. Updated
// factors must give the same number twice; fresh ones, at least the same sign.
func (s *Solver) pivotIsSound(p, entering int) bool {
	const agreement = 1e-8
	byRow, byColumn := s.pivotRow[entering], s.column[p]
	return byRow*byColumn > 0 && (s.factor.fresh() || math.Abs(byColumn-byRow) <= agreement*math.Abs(byColumn))
}

// moveDuals makes the entering variable's reduced cost zero, by the pivot row of the leaving one.
func (s *Solver) moveDuals(entering, leaving int) {
	step := s.d[entering] / s.pivotRow[entering]
	if step != 0 {
		d, pivotRow := s.d, s.pivotRow
		for _, k := range s.nonbasic {
			d[k] -= step * pivotRow[k]
		}
	}
	s.d[entering], s.d[leaving] = 0, -step
}

// primalExcess returns how far variable k is above its upper bound, or, as a negative
// number, below its lower one. It is zero within the tolerance.
func (s *Solver) primalExcess(k int) float64 {
	// relative is the share of a large value that rounding may have changed.
	const relative = 1e-13
	x := s.x[k]
	slack := s.slack[k] + relative*math.Abs(x)
	if excess := x - s.upper[k]; excess > slack {
		return excess
	}
	if excess := x - s.lower[k]; excess < -slack {
		return excess
	}
	return 0
}

// dualExcess returns the rate at which moving nonbasic variable k off its bound lowers the objective.
func (s *Solver) dualExcess(k int) float64 {
	switch state := s.state[k]; {
	case s.lower[k] == s.upper[k]:
		return 0
	case state == AtLower:
		return -s.d[k]
	case state == AtUpper:
		return s.d[k]
	}
	return math.Abs(s.d[k])
}

func (s *Solver) primalFeasible() bool {
	for _, k := range s.head {
		if s.primalExcess(k) != 0 {
			return false
		}
	}
	return true
}

func (s *Solver) dualFeasible() bool {
	for _, k := range s.nonbasic {
		if s.dualExcess(k) > s.dualSlack {
			return false
		}
	}
	return true
}

// jitter returns the next of a fixed series of numbers between 1 and 2.
func (s *Solver) jitter() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(s.random>>11)/(1<<53)
}
