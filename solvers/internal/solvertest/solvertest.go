// Package solvertest runs one method on a model's text, for tests.
package solvertest

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/ampl"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// Fit is how a method is offered a problem.
type Fit = func(context.Context, *expr.Problem) (run.Solver, error)

// Settings are the defaults of the command line.
var Settings = run.Settings{Gap: 1e-6, Threads: 1}

// Read returns the problem that a model states.
func Read(tb testing.TB, text string) *expr.Problem {
	tb.Helper()
	model, err := ampl.Read(tb.Context(), text)
	if err != nil {
		tb.Fatal(err)
	}
	return model.Problem
}

// Solve fails the test unless the method fits the problem and ends with the given status.
func Solve(tb testing.TB, fit Fit, p *expr.Problem, want run.Status) run.Outcome {
	tb.Helper()
	solver, err := fit(tb.Context(), p)
	if err != nil {
		tb.Fatal(err)
	}
	outcome := solver(tb.Context(), Settings)
	if outcome.Status != want {
		tb.Fatalf("%v, not %v: objective %v, bound %v %s", outcome.Status, want, outcome.Objective, outcome.Bound, outcome.Reason)
	}
	return outcome
}

// Case is a model and what a method must make of it.
type Case struct {
	Name, Model string
	Optimum     float64    // in the model's own sense
	Status      run.Status // if not Optimal
	Refusal     string     // a part of the reason, if the method must not fit
}

// Run runs each case as a subtest.
func Run(t *testing.T, fit Fit, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			p := Read(t, c.Model)
			switch {
			case c.Refusal != "":
				if _, err := fit(t.Context(), p); err == nil || !strings.Contains(err.Error(), c.Refusal) {
					t.Errorf("the refusal is %v, but should say %q", err, c.Refusal)
				}
			case c.Status != run.Limit:
				Solve(t, fit, p, c.Status)
			default:
				outcome, want := Solve(t, fit, p, run.Optimal), p.Sense()*c.Optimum
				value, feasible := p.Check(outcome.X)
				if scale := max(1, math.Abs(want)); !feasible || math.Abs(value-want) > 1e-6*scale || outcome.Bound > want+1e-8*scale {
					t.Errorf("value %v (feasible: %v) and bound %v, but the optimum is %v", value, feasible, outcome.Bound, want)
				}
			}
		})
	}
}
