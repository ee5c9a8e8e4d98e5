package objectives

import (
	"context"
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/ampl"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/spatial"
)

func TestABestValueThatWasCutShortIsCorrectedAndProvesNothing(t *testing.T) {
	m, err := ampl.Read(t.Context(), `var x >= 1, <= 9; minimize a: x; maximize b: 100 + x;`)
	if err != nil {
		t.Fatal(err)
	}
	engine := func(ctx context.Context, stage string, p *expr.Problem, gap float64) (run.Outcome, error) {
		if stage == "the best possible a" {
			return run.Outcome{Status: run.Limit, X: []float64{8}, Objective: 8, Bound: math.Inf(-1)}, nil
		}
		return spatial.Solve(ctx, p, run.Settings{Gap: gap, Threads: 1}), nil
	}
	for _, rule := range []Rule{Sum, Product} {
		s := NewSeries(m, []float64{0.5, 0.5}, engine, 1e-6)
		answer, err := s.Balance(t.Context(), rule)
		if out := answer.Outcome; err != nil || out.Status != run.Limit || !math.IsInf(out.Bound, -1) || out.Objective < 0 || answer.Efficient {
			t.Errorf("rule %d: %+v, %v", rule, out, err)
		}
		if a := s.Goals[0]; a.Proven || math.Abs(a.Best-1) > 1e-6 {
			t.Errorf("rule %d: a is %+v", rule, a)
		}
	}
}
