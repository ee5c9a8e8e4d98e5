package spatial

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// proveUnbounded upgrades an outcome that stopped short, if a ray proves the problem unbounded.
func (s *setup) proveUnbounded(ctx context.Context, out *run.Outcome) {
	for _, w := range s.workers {
		if w.ray != nil {
			if w.rayStart != nil {
				out.X = s.presolved.Restore(w.rayStart)
				out.Objective, _ = s.original.Check(out.X)
			}
			s.followRay(ctx, w.ray, out)
			return
		}
	}
}

// fallsFrom returns a direction in which the objective falls without end from a feasible
// point, if it finds one that moves only variables that are far out already.
func (s *setup) fallsFrom(x []float64) []float64 {
	const far = 1e3
	plain, ray := s.presolved.Plain, make([]float64, len(x))
	reach := *plain // its bounds hold the ray
	reach.Variables = slices.Clone(plain.Variables)
	for j := range x {
		v := &reach.Variables[j]
		switch {
		case x[j] > far && math.IsInf(v.Upper, 1):
			v.Lower, ray[j] = x[j], 1
		case x[j] < -far && math.IsInf(v.Lower, -1):
			v.Upper, ray[j] = x[j], -1
		default:
			v.Lower, v.Upper = x[j], x[j]
		}
	}
	if floats.Norm(ray, 1) == 0 {
		return nil
	}
	ranges := calculus.Ranges(&reach)
	for id := range plain.Graph {
		if !isDefined(&plain.Graph[id], ranges) {
			return nil
		}
	}
	moves := make([]bool, len(plain.Graph))
	for id, n := range plain.Graph {
		moves[id] = id < len(x) && ray[id] != 0 || slices.ContainsFunc(n.Args, func(arg expr.ID) bool { return moves[arg] })
	}
	for _, c := range plain.Constraints {
		if moves[c.Body] && !ranges[c.Body].Within(interval.Interval{Lo: c.Lower, Hi: c.Upper}) {
			return nil
		}
	}
	if steepestRise(s.lifted, ranges[:len(x)], ray) < 0 {
		return ray
	}
	return nil
}

// isDefined reports whether a node is defined for all values of its arguments.
func isDefined(n *expr.Node, ranges []interval.Interval) bool {
	switch n.Op {
	case expr.Quotient:
		return ranges[n.Args[1]].Mig() > 0
	case expr.Log, expr.GeneralPower:
		return ranges[n.Args[0]].Lo > 0
	case expr.Power:
		a := ranges[n.Args[0]]
		return (a.Lo >= 0 || n.Value == math.Trunc(n.Value)) && (n.Value > 0 || a.Mig() > 0)
	case expr.Tan:
		return ranges[n.Args[0]].Tan().IsBounded()
	}
	return true
}

// steepestRise is an upper bound on the objective's slope along a direction, over a box.
func steepestRise(p *expr.Problem, box []interval.Interval, direction []float64) float64 {
	tape, err := calculus.CompileProblem(p)
	if err != nil {
		return math.Inf(1)
	}
	over, objective := calculus.NewIntervals(tape), len(p.Constraints)
	over.Evaluate(box)
	over.Differentiate()
	slope := interval.Point(0)
	for k, j := range tape.Support(objective) {
		slope = slope.Add(over.Gradient(objective)[k].Scale(direction[j]))
	}
	return slope.Hi
}

// followRay completes the proof by a ray, finding a feasible point if there is none yet.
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
