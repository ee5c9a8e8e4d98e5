package lowrank

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

const (
	// strictness is the share of the feasibility tolerance that a point may use. More
	// would buy objective values that no feasible point has.
	strictness = 0.1
	// gapShare is the share of the gap that a search leaves open. These methods converge
	// so fast that the extra digits cost little.
	gapShare = 1.0 / 16
	// leastGap is the relative gap below which rounding errors decide.
	leastGap = 1e-11
)

// Incumbent is the best feasible point found so far.
type Incumbent struct {
	X     []float64 // nil while there is none
	Value float64   // +Inf while there is none
	Ray   []float64 // not nil once the model is proven unbounded

	model    *Model
	settings run.Settings
	values   []float64
}

// NewIncumbent returns the incumbent of a run that has found nothing yet.
func NewIncumbent(m *Model, settings run.Settings) *Incumbent {
	return &Incumbent{Value: math.Inf(1), model: m, settings: settings}
}

// Offer checks a point against the model as it was written, keeps it if it is the
// best so far, and reports whether it is feasible.
func (b *Incumbent) Offer(point []float64) bool {
	x := slices.Clone(point[:len(b.model.Variables)])
	for j, v := range b.model.Variables {
		x[j] = min(max(x[j], v.Lower), v.Upper)
	}
	b.model.complete(x)
	p := b.model.written
	b.values = p.Graph.Evaluate(x, b.values)
	if p.Violation(b.values) > strictness*expr.FeasibilityTolerance {
		return false
	}
	if value := b.values[p.Objective]; value < b.Value {
		b.X, b.Value = x, value
	}
	return true
}

// OfferRay offers x, and reports whether the ray from it proves the model unbounded.
func (b *Incumbent) OfferRay(x, ray []float64) bool {
	if b.Ray == nil && b.Offer(x) {
		if b.Ray = b.model.runaway(x, ray); b.Ray != nil {
			b.Value = math.Inf(1) // the ray must start from the point that is reported
			b.Offer(x)
		}
	}
	return b.Ray != nil
}

// Slack is how far below a value a bound may be and still settle it.
func (b *Incumbent) Slack(value float64) float64 {
	return max(gapShare*b.settings.Gap, leastGap) * max(1, math.Abs(value))
}

// Cutoff is the bound from which a part of the search cannot win.
func (b *Incumbent) Cutoff() float64 {
	if b.X == nil {
		return math.Inf(1)
	}
	return b.Value - b.Slack(b.Value)
}

// Report tells of the run's progress.
func (b *Incumbent) Report(bound float64, nodes int) {
	b.settings.Report(run.Progress{Objective: b.Value, Bound: min(bound, b.Value), Nodes: nodes})
}

// Outcome is the result of a run that has proven the given bound.
func (b *Incumbent) Outcome(ctx context.Context, bound float64) run.Outcome {
	o := run.Outcome{Status: run.Limit, X: b.X, Objective: b.Value, Bound: min(bound, b.Value)}
	if !(o.Bound < math.Inf(1)) {
		o.Bound = math.Inf(-1)
	}
	switch {
	case b.Ray != nil:
		o.Status, o.Ray, o.Bound = run.Unbounded, b.Ray, math.Inf(-1)
	case b.settings.Closed(o.Objective, o.Bound):
		o.Status = run.Optimal
	case ctx.Err() == nil:
		o.Reason = "the method could not tighten its bound any further"
	}
	return o
}

// Infeasible is the result of a run whose region is proven empty by these weights.
func Infeasible(farkas []float64) run.Outcome {
	return run.Outcome{Status: run.Infeasible, Objective: math.Inf(1), Bound: math.Inf(1), Farkas: farkas}
}
