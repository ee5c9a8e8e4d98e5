package lowrank_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/composite"
	"github.com/steelyard-app/steelyard/solvers/internal/levels"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/saddle"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
	"github.com/steelyard-app/steelyard/solvers/internal/spatial"
)

var methods = map[string]solvertest.Fit{"saddle": saddle.Fit, "levels": levels.Fit, "composite": composite.Fit}

func TestMethodsAgreeWithTheGeneralOne(t *testing.T) {
	models := 150
	if testing.Short() {
		models = 40
	}
	for name, fit := range methods {
		t.Run(name, func(t *testing.T) {
			seen := map[run.Status]int{}
			for seed := range models {
				text := randomModel(rand.New(rand.NewPCG(uint64(seed), 7)), name)
				p := solvertest.Read(t, text)
				solver, err := fit(t.Context(), p)
				if err != nil {
					continue
				}
				ours := solver(t.Context(), solvertest.Settings)
				seen[ours.Status]++
				ctx, settings := limitNodes(t.Context())
				if general := spatial.Solve(ctx, p, settings); contradicts(ours, general) || contradicts(general, ours) {
					t.Errorf("%v in [%v, %v], but the general method says %v in [%v, %v]:\n%s",
						ours.Status, ours.Bound, ours.Objective, general.Status, general.Bound, general.Objective, text)
				}
			}
			if seen[run.Optimal] < models/2 || seen[run.Infeasible] == 0 || seen[run.Limit] > models/20 {
				t.Errorf("statuses: %v", seen)
			}
		})
	}
}

// limitNodes stops a search that would not end, as on an unbounded model.
func limitNodes(parent context.Context) (context.Context, run.Settings) {
	ctx, cancel := context.WithCancel(parent)
	settings := solvertest.Settings
	settings.Progress = func(p run.Progress) {
		if p.Nodes > 200 {
			cancel()
		}
	}
	return ctx, settings
}

// contradicts reports whether b has found something below what a has proven.
func contradicts(a, b run.Outcome) bool {
	if b.Status == run.Unbounded {
		return !math.IsInf(a.Bound, -1)
	}
	// The general method's points use more of the feasibility tolerance, which grows with their size.
	return math.Abs(b.Objective) < 1e9 && b.Objective+1e-4*max(1, math.Abs(b.Objective)) < a.Bound
}
