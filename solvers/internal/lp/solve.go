package lp

import (
	"context"
	"math"
)

// Status says how a solve ended.
type Status uint8

// The ways a solve can end.
const (
	Optimal    Status = iota // X is optimal within the tolerances
	Infeasible               // proven by crossed bounds or by Farkas
	Unbounded                // the objective falls forever from X along Ray
	Cutoff                   // Bound has reached the cutoff
	Stopped                  // by the context or the iteration limit
	Failed                   // numerical trouble, or a coefficient that is not finite

	going // an iteration's result while the solve goes on
)

func (s Status) String() string {
	return [...]string{"optimal", "infeasible", "unbounded", "cut off", "stopped", "failed"}[s]
}

// Limits end a solve early.
type Limits struct {
	// Iterations limits the simplex steps. Zero means a limit that only cycling reaches.
	Iterations int
	// Cutoff, if HasCutoff is set, lets the solve end once the optimum is proven to be no lower.
	Cutoff    float64
	HasCutoff bool
}

const (
	// maxRounds limits how often the dual and primal methods hand over to each other.
	maxRounds = 30
	// stallLimit is the number of steps without progress after which the program is perturbed.
	stallLimit = 12
	// perturbation is the relative size of those shifts of costs or bounds.
	perturbation = 5e-7
	// An optimum whose proven bound is further away than looseBound, relatively, is
	// polished: solved on for a few steps with polishTolerance on the reduced costs.
	looseBound      = 1e-9
	polishTolerance = 1e-14
)

// budget is what one solve may still spend.
type budget struct {
	ctx    context.Context
	steps  int
	cutoff float64
}

// spend takes one step from the budget, and reports whether there was one.
func (b *budget) spend() bool {
	b.steps--
	return b.steps >= 0 && (b.steps%8 != 0 || b.ctx.Err() == nil)
}

// Solve solves the program, starting from the current basis.
func (s *Solver) Solve(ctx context.Context, limits Limits) Status {
	s.clearAnswer()
	for k, lo := range s.lo {
		hi := s.hi[k]
		if math.IsNaN(lo) || math.IsNaN(hi) || lo > math.MaxFloat64 || hi < -math.MaxFloat64 {
			return Failed
		}
		if lo > hi {
			s.bound = math.Inf(1)
			return Infeasible
		}
	}
	if !s.prepare() {
		return Failed
	}
	b := s.newBudget(ctx, limits)
	s.computePrimal()
	s.computeDual()
	status := s.iterate(&b)
	s.publish(status)
	if status == Optimal && !(s.objective-s.bound <= looseBound*max(1, math.Abs(s.objective))) {
		status = s.polish(&b)
	}
	if math.IsNaN(s.objective) && status != Infeasible {
		s.factored = false
		return Failed
	}
	return status
}

func (s *Solver) newBudget(ctx context.Context, limits Limits) budget {
	b := budget{ctx: ctx, steps: limits.Iterations, cutoff: math.Inf(1)}
	if b.steps <= 0 {
		b.steps = 1000 + 50*len(s.lo)
	}
	if limits.HasCutoff {
		b.cutoff = limits.Cutoff
	}
	return b
}

// iterate alternates between the two methods until the basis is feasible for both.
// The dual method, on costs shifted to suit the basis, is also the primal one's first phase.
func (s *Solver) iterate(b *budget) Status {
	for range maxRounds {
		var status Status
		switch {
		case !s.primalFeasible():
			status = s.dual(b)
		case !s.dualFeasible():
			status = s.primal(b)
		default:
			return Optimal
		}
		if status != Optimal {
			return status
		}
		s.restoreCosts()
		if s.boundsShifted {
			s.restoreBounds()
		}
		s.correctPrimal(primalResidual)
		s.computeDual()
		s.refineDual()
	}
	return Failed
}

// polish removes the small wrong-signed reduced costs that weaken the bound of an
// optimum. If that goes astray, it returns to an optimum at the usual tolerance.
func (s *Solver) polish(b *budget) Status {
	bound := s.bound
	s.firstDuals = append(s.firstDuals[:0], s.duals...)
	s.computeDual()
	s.refineDual()
	s.dualSlack = polishTolerance
	short := budget{ctx: b.ctx, steps: min(b.steps, 20+len(s.rows)/2), cutoff: math.Inf(1)}
	status := s.iterate(&short)
	if status != Optimal && status != Unbounded && status != Infeasible {
		s.dualSlack = dualTolerance
		s.restoreCosts()
		s.restoreBounds()
		s.rebuild()
		status = s.iterate(b)
	}
	s.publish(status)
	if s.bound < bound && status != Unbounded {
		copy(s.duals, s.firstDuals)
		s.bound = s.lagrangian(s.duals, s.cost)
	}
	return status
}
