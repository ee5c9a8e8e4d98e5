package lp

import "math"

// answer is the result of the last solve, in the user's units.
type answer struct {
	values       []float64 // by variable
	duals        []float64
	reducedCosts []float64
	farkas       []float64
	ray          []float64
	objective    float64
	bound        float64

	sums       []sum     // by column: scratch for the proofs
	firstDuals []float64 // those before polishing
}

// X returns the columns' values. Like the other slices of an answer, it is valid
// until the next solve.
func (s *Solver) X() []float64 { return s.values[:len(s.reducedCosts)] }

// Activities returns the rows' values.
func (s *Solver) Activities() []float64 { return s.values[len(s.reducedCosts):] }

// Objective returns cost·X. It proves nothing; Bound does.
func (s *Solver) Objective() float64 { return s.objective }

// Bound returns a lower bound on the optimum, whatever the status: +Inf for an
// infeasible program, and −Inf if none is known.
//
// It is the Lagrangian bound of the duals with every rounding error charged to it
// (Neumaier and Shcherbina), so it holds however inexact they are. A column with
// an infinite bound needs a reduced cost of the right sign, or of zero, which
// floating point cannot confirm. There, and only there, a reduced cost counts as
// zero if its terms cancel to thirteen digits. The bound is then exact for a program
// whose coefficients in that column differ in the fourteenth digit.
func (s *Solver) Bound() float64 { return s.bound }

// Duals returns the rate at which the optimum changes with each row's binding
// side: positive at the lower side, negative at the upper. Bound, changed at these
// rates, holds for any other sides too.
func (s *Solver) Duals() []float64 { return s.duals }

// ReducedCosts returns numbers d such that, at every feasible x and for each j,
// cost·x ≥ Bound + dⱼ(xⱼ − loⱼ) if dⱼ > 0, and Bound + dⱼ(xⱼ − hiⱼ) if dⱼ < 0.
func (s *Solver) ReducedCosts() []float64 { return s.reducedCosts }

// Farkas returns, after Infeasible, multipliers of the rows whose sum no x within
// its bounds satisfies. They have the signs of Duals. All are zero if a pair of bounds is crossed.
func (s *Solver) Farkas() []float64 { return s.farkas }

// Ray returns, after Unbounded, a direction in which X stays feasible and the objective falls.
func (s *Solver) Ray() []float64 { return s.ray }

func (s *Solver) clearAnswer() {
	m := len(s.rows)
	s.values, s.reducedCosts, s.ray = filled(s.values, s.n+m, 0), filled(s.reducedCosts, s.n, 0), filled(s.ray, s.n, 0)
	s.duals, s.farkas = filled(s.duals, m, 0), filled(s.farkas, m, 0)
	s.sums = resized(s.sums, s.n)
	s.objective, s.bound = 0, math.Inf(-1)
}

func (s *Solver) publish(status Status) {
	for k, scale := range s.matrix.scale {
		s.values[k] = s.x[k] * scale
	}
	s.objective = 0
	for j, c := range s.cost {
		s.objective += c * s.values[j]
	}
	switch status {
	case Infeasible:
		s.bound = math.Inf(1)
	case Unbounded:
		s.bound = math.Inf(-1)
	case Cutoff: // the proof is in place
	case Stopped, Failed:
		s.restoreCosts()
		s.computeDual()
		s.proveBound()
	case Optimal:
		s.proveBound()
	}
}
