package lowrank

import (
	"context"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/simplex"
)

// Region is the linear constraints of a model, as a linear program.
type Region struct {
	lp.Solver
	// Farkas is nil until a solve has proven the region empty, and then has a weight per constraint.
	Farkas []float64
	model  *Model
}

// NewRegion loads the region of m.
func NewRegion(m *Model) *Region {
	r := &Region{model: m}
	simplex.Load(m.Problem, &r.Solver)
	return r
}

// SetObjective makes sign·form the program's objective.
func (r *Region) SetObjective(sign float64, form []float64) {
	r.ClearCosts()
	for j, coef := range form {
		r.SetCost(j, sign*coef)
	}
}

// Optimize solves the program, and notes if the region is empty.
func (r *Region) Optimize(ctx context.Context) lp.Status {
	status := r.Solve(ctx, lp.Limits{})
	if status == lp.Infeasible {
		r.Farkas = append([]float64{}, r.Solver.Farkas()[:len(r.model.Constraints)]...)
	}
	return status
}

// Least returns a proven lower bound on sign·form over the region.
func (r *Region) Least(ctx context.Context, sign float64, form []float64) float64 {
	r.SetObjective(sign, form)
	r.Optimize(ctx)
	return r.Bound()
}

// Range returns the proven range of a linear form over the region. It is empty if the region is.
func (r *Region) Range(ctx context.Context, form []float64) interval.Interval {
	solved := interval.Interval{Lo: r.Least(ctx, 1, form), Hi: -r.Least(ctx, -1, form)}
	return solved.Intersect(r.model.EvidentRange(form))
}

// EvidentRange encloses a linear form by the variables' bounds and by the constraints
// on that very form. Unlike a solved range, it keeps a limit such as zero exact.
func (m *Model) EvidentRange(form []float64) interval.Interval {
	var result interval.Interval
	sparse := Sparse(form)
	for k, j := range sparse.Args {
		v := m.Variables[j]
		result = result.Add(interval.Interval{Lo: v.Lower, Hi: v.Upper}.Scale(sparse.Coefs[k]))
	}
	for _, c := range m.Constraints {
		body := m.Graph.Affine(c.Body)
		if ratio, ok := Multiple(body, sparse); ok && c.Lower <= c.Upper {
			result = result.Intersect(interval.Interval{Lo: c.Lower, Hi: c.Upper}.Shift(-body.Offset).Unscale(ratio))
		}
	}
	return result
}

// Multiple returns the factor that turns the terms of b into those of a, if there is one.
func Multiple(a, b expr.Affine) (ratio float64, ok bool) {
	// lastPlaces allows for the rounding of a product and of a quotient.
	const lastPlaces = 0x1p-50
	if len(a.Args) == 0 || !slices.Equal(a.Args, b.Args) {
		return 0, false
	}
	ratio = a.Coefs[0] / b.Coefs[0]
	for k, coef := range a.Coefs {
		if miss := (coef - ratio*b.Coefs[k]) / coef; !(-lastPlaces <= miss && miss <= lastPlaces) {
			return 0, false
		}
	}
	return ratio, true
}
