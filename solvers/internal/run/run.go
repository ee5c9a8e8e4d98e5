// Package run defines what every algorithm takes and returns.
//
// An algorithm is a function Solve(ctx, *expr.Problem, Settings) Outcome. All values
// here are those of the minimized expr.Problem.Objective, whatever the user's sense.
// When ctx ends, the algorithm returns the best it has with the status Limit.
package run

import (
	"context"
	"math"
)

// DefaultMemoryCap is the memory, in bytes, that a search may hold.
const DefaultMemoryCap = 2 << 30

// Settings steer a run.
type Settings struct {
	Gap       float64 // stop when objective − bound ≤ Gap·max(1, |objective|)
	Threads   int     // at least 1; it never changes the answer
	MemoryCap int64   // bytes; 0 means DefaultMemoryCap
	// Progress may be nil. It is cheap, and must be called by one goroutine at a time.
	Progress func(Progress)
}

// Progress is the state of a run.
type Progress struct {
	Objective float64 // +Inf while no feasible point is known
	Bound     float64 // proven; −Inf while there is none
	Nodes     int
}

// Report passes p to the Progress callback, if there is one.
func (s Settings) Report(p Progress) {
	if s.Progress != nil {
		s.Progress(p)
	}
}

// Tolerance is how far below objective a bound may lie and still prove it optimal.
func (s Settings) Tolerance(objective float64) float64 {
	return s.Gap * max(1, math.Abs(objective))
}

// Closed reports whether bound proves objective optimal.
func (s Settings) Closed(objective, bound float64) bool {
	return !math.IsInf(objective, 0) && objective-bound <= s.Tolerance(objective)
}

// Status says why a run ended.
type Status uint8

// The statuses. All but Limit are proofs.
const (
	Limit      Status = iota // stopped by the context, the memory cap or numerical trouble
	Optimal                  // X is feasible and Bound is within the gap of its value
	Infeasible               // no point is feasible
	Unbounded                // feasible points have values below any number
)

func (s Status) String() string {
	return [...]string{"limit", "optimal", "infeasible", "unbounded"}[s]
}

// Outcome is the result of a run. Start from Unsolved, as the zero value claims a bound of 0.
type Outcome struct {
	Status    Status
	X         []float64 // the best feasible point, or nil; Unbounded needs one too
	Objective float64   // its value, or +Inf
	Bound     float64   // proven; −Inf if there is none, +Inf if Infeasible
	Nodes     int
	Counts    []Count

	// The rest is optional.

	Ray []float64 // if Unbounded: per variable, a direction from X in which the objective falls without end
	// Duals has, per constraint, the change of the optimum per unit rise of its binding limit.
	Duals []float64
	// Farkas has, if Infeasible, a weight per constraint; those of weight 0 play no part in the proof.
	Farkas    []float64
	Reason    string // if Limit with ctx still live: why, as a clause, such as "the memory cap was reached"
	Structure string // a sentence for the user on the structure found
	Picture   *Picture
}

// Unsolved returns the outcome of a run that has found and proven nothing.
func Unsolved() Outcome {
	return Outcome{Status: Limit, Objective: math.Inf(1), Bound: math.Inf(-1)}
}

// Count is a named measure of work, such as "pivots".
type Count struct {
	Name  string
	Value int
}

// Solver is an algorithm that has been fitted to one problem and is ready to run.
type Solver = func(context.Context, Settings) Outcome
