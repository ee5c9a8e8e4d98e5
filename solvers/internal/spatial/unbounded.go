package spatial

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// proveUnbounded upgrades an outcome that stopped short, if a ray proves the problem unbounded.
func (s *setup) proveUnbounded(ctx context.Context, out *run.Outcome) {
	for _, w := range s.workers {
		if w.ray != nil {
			s.followRay(ctx, w.ray, out)
			return
		}
	}
}

// followRay takes a ray along which any feasible point improves forever, so only feasibility is in doubt.
func (s *setup) followRay(ctx context.Context, ray []float64, out *run.Outcome) {
	if out.X == nil {
		// The objective stays as a constraint without limits, for its domain.
		b := expr.Extend(s.original)
		b.Constrain(expr.Constraint{Body: s.original.Objective, Lower: math.Inf(-1), Upper: math.Inf(1)})
		quiet := s.settings
		quiet.Progress = nil
		found := Solve(ctx, b.Minimize(b.Const(0)), quiet)
		if out.Nodes += found.Nodes; found.Status == run.Infeasible {
			out.Status, out.Bound, out.Reason = run.Infeasible, found.Bound, ""
		}
		if found.X == nil {
			return
		}
		out.X = found.X
		out.Objective, _ = s.original.Check(out.X)
	}
	out.Status, out.Bound, out.Reason, out.Ray = run.Unbounded, math.Inf(-1), "", s.presolved.RestoreRay(ray)
}
