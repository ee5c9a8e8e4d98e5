package local

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// repairTolerance is the scaled violation at which Repair is satisfied.
	repairTolerance = 1e-12
	repairSteps     = 12
	// released is the diagonal that takes a constraint out of the system.
	released = -1e20
)

// Repair moves x, within a box of the variables, to a nearby point that satisfies
// the constraints better, and usually fully if x was nearly feasible.
func (s *Solver) Repair(ctx context.Context, box []interval.Interval, x []float64) {
	copy(s.bounds, box[:s.n])
	for j := range s.n {
		s.point[j] = box[j].Clamp(x[j])
	}
	if !s.evaluate(s.point) {
		return
	}
	s.differentiate()
	s.rescale()
	held := s.stiffness[s.n:] // per constraint: 1 once it has been violated
	clear(held)
	best := math.Inf(1)
	for setbacks, steps := 0, 0; ctx.Err() == nil; steps++ {
		worst := s.shortfalls(held)
		if worst > best/2 {
			setbacks++
		}
		if worst < best {
			best = worst
			copy(x, s.point[:s.n])
		}
		if worst <= repairTolerance || setbacks > 3 || steps == repairSteps || !s.project(held) {
			return
		}
	}
}

// shortfalls sets the right side of the next projection, and returns the largest scaled violation.
func (s *Solver) shortfalls(held []float64) (worst float64) {
	clear(s.step)
	for i, limits := range s.limits {
		value := s.floats.Value(i)
		missing := (limits.Clamp(value) - value) / s.scale[s.n+i]
		if s.step[s.n+i] = missing; missing != 0 || limits.IsPoint() {
			held[i] = 1
		}
		worst = max(worst, math.Abs(missing))
	}
	return worst
}

// project takes the shortest step that meets the linearized held constraints. A
// variable that reaches a bound stays there.
func (s *Solver) project(held []float64) bool {
	s.loadJacobian()
	for j := range s.n {
		*s.system.diagonal(j) = 1
	}
	for i := range s.m {
		*s.system.diagonal(s.n + i) = held[i]*-dualShift + (1-held[i])*released
	}
	if !s.factorize() {
		return false
	}
	s.system.solve(s.step)
	for j := range s.n {
		target := s.point[j] + s.step[j]*s.scale[j]
		if s.point[j] = s.bounds[j].Clamp(target); s.point[j] != target {
			s.scale[j] = 0
		}
	}
	if !s.evaluate(s.point) {
		return false
	}
	s.differentiate()
	return true
}
