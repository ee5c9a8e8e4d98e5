// Package simplex solves linear models without integer variables.
package simplex

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// Fit returns the method ready to run on p, or the reason why it does not fit.
func Fit(_ context.Context, p *expr.Problem) (run.Solver, error) {
	switch {
	case !p.IsLinear():
		return nil, errors.New("the model is not linear")
	case p.HasIntegers():
		return nil, errors.New("the model has integer variables")
	}
	return func(ctx context.Context, settings run.Settings) run.Outcome { return solve(ctx, p, settings) }, nil
}

// Load makes variable j of p column j of the program, and constraint i row i. A
// constraint that is not linear leaves its row empty. The costs are zero.
func Load(p *expr.Problem, program *lp.Solver) {
	program.Reset(len(p.Variables))
	for j, v := range p.Variables {
		program.SetBounds(j, v.Lower, v.Upper)
	}
	var index []int
	for _, c := range p.Constraints {
		form, linear := p.Graph.LinearForm(c.Body)
		if !linear {
			program.AddRow(nil, nil, math.Inf(-1), math.Inf(1))
			continue
		}
		index = index[:0]
		for _, j := range form.Args {
			index = append(index, int(j))
		}
		program.AddRow(index, form.Coefs, c.Lower-form.Offset, c.Upper-form.Offset)
	}
}

func solve(ctx context.Context, p *expr.Problem, settings run.Settings) run.Outcome {
	var program lp.Solver
	Load(p, &program)
	objective := p.Graph.Affine(p.Objective)
	for k, j := range objective.Args {
		program.SetCost(int(j), objective.Coefs[k])
	}
	// A second solve starts from new factors and tolerances, which often cures numerical trouble.
	const attempts = 3
	var outcome run.Outcome
	for range attempts {
		status := program.Solve(ctx, lp.Limits{})
		outcome = judge(p, &program, status, settings)
		if outcome.Status != run.Limit || ctx.Err() != nil {
			break
		}
		outcome.Reason = "rounding errors kept the simplex method from a proof"
		var basis lp.Basis
		program.SaveBasis(&basis)
		program.LoadBasis(&basis)
	}
	outcome.Counts = []run.Count{{Name: "pivots", Value: program.Iterations()}}
	settings.Report(run.Progress{Objective: outcome.Objective, Bound: outcome.Bound})
	return outcome
}

// judge holds the program's answer against the problem as it was written.
func judge(p *expr.Problem, program *lp.Solver, status lp.Status, settings run.Settings) run.Outcome {
	outcome := run.Unsolved()
	outcome.Bound = program.Bound() + p.Graph.Affine(p.Objective).Offset
	if status == lp.Infeasible {
		outcome.Status, outcome.Farkas = run.Infeasible, slices.Clone(program.Farkas())
		return outcome
	}
	x := make([]float64, len(p.Variables))
	for j, v := range p.Variables {
		x[j] = min(max(program.X()[j], v.Lower), v.Upper)
	}
	value, feasible := p.Check(x)
	if !feasible { // a large coefficient can magnify the move onto a bound
		copy(x, program.X())
		value, feasible = p.Check(x)
	}
	if !feasible {
		return outcome
	}
	outcome.X, outcome.Objective, outcome.Bound = x, value, min(outcome.Bound, value)
	switch {
	case status == lp.Unbounded:
		outcome.Status, outcome.Ray = run.Unbounded, slices.Clone(program.Ray())
	case settings.Closed(value, outcome.Bound):
		outcome.Status, outcome.Duals = run.Optimal, slices.Clone(program.Duals())
	}
	return outcome
}
