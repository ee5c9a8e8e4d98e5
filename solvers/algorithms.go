package solvers

import (
	"context"

	"github.com/steelyard-app/steelyard/solvers/internal/alphabb"
	"github.com/steelyard-app/steelyard/solvers/internal/composite"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/levels"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/saddle"
	"github.com/steelyard-app/steelyard/solvers/internal/simplex"
	"github.com/steelyard-app/steelyard/solvers/internal/spatial"
)

// algorithm is a method that the user can name.
type algorithm struct {
	name string
	// fit verifies the method's assumptions, and returns it ready to run. Its error
	// says why the problem does not fit, as a clause: "the objective is not linear".
	fit func(context.Context, *expr.Problem) (run.Solver, error)
}

// general names the method that fits every problem.
const general = "spatial"

// algorithms is in the order that Auto tries them: simplex, the low-rank methods
// from the fastest, then the general one. Any after that run only when named.
var algorithms = []algorithm{
	{"simplex", simplex.Fit},
	{"saddle", saddle.Fit},
	{"levels", levels.Fit},
	{"composite", composite.Fit},

	{general, fitsAll(spatial.Solve)},
	{"alphabb", fitsAll(alphabb.Solve)},
}

// automatic returns the algorithm as Auto uses it, which may decline a problem that
// the general method solves faster.
func (a algorithm) automatic() algorithm {
	if a.name == "composite" {
		a.fit = composite.FitIfFaster
	}
	return a
}

// fitsAll adapts a method that assumes nothing.
func fitsAll(solve func(context.Context, *expr.Problem, run.Settings) run.Outcome) func(context.Context, *expr.Problem) (run.Solver, error) {
	return func(_ context.Context, p *expr.Problem) (run.Solver, error) {
		return func(ctx context.Context, s run.Settings) run.Outcome { return solve(ctx, p, s) }, nil
	}
}
