package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// judge returns the objective and the violation of a point, in the problem as the user wrote it.
func (s *setup) judge(x []float64) (objective, violation float64) {
	values := s.original.Graph.Evaluate(s.presolved.Restore(x), nil)
	violation = s.original.Violation(values)
	// Far out, a small relative violation is a large one. It counts unless it is rounding.
	const rounding = 1e-13
	for _, c := range s.original.Constraints {
		if excess := max(c.Lower-values[c.Body], values[c.Body]-c.Upper); violation > rounding && excess > expr.FeasibilityTolerance {
			violation = max(violation, looseTolerance)
		}
	}
	return values[s.original.Objective], violation
}

// isTrustworthy reports whether rounding leaves the objective at a point as good as
// it was computed. Far out, cancellation can produce any value at all.
func (s *setup) isTrustworthy(x []float64, objective, best float64) bool {
	const (
		exact = 1e-7 // relative error that does not matter
		rough = 1e-3 // relative error that is put up with if the point is better for sure
	)
	g, point := s.original.Graph, s.presolved.Restore(x)
	if gainsByMissing(s.original, point) {
		return false
	}
	worst, size := encloseAt(g, point)[s.original.Objective].Hi, max(1, math.Abs(objective))
	return worst-objective <= exact*size || worst-objective <= rough*size && worst < best
}

// encloseAt encloses the exact value of every node at a point. At a jump the enclosure
// would hold both sides, so it takes the side that floating-point evaluation takes.
func encloseAt(g expr.Graph, point []float64) []interval.Interval {
	values, ranges := g.Evaluate(point, nil), make([]interval.Interval, len(g))
	for id := range g {
		switch n := &g[id]; {
		case n.Op == expr.Var || n.Op == expr.Floor && !math.IsNaN(values[id]):
			ranges[id] = interval.Point(values[id])
		case (n.Op == expr.IfAtMost || n.Op == expr.IfBelow) && !math.IsNaN(values[id]):
			ranges[id] = ranges[n.Args[2]]
			if then, _ := calculus.Branches(n.Op, interval.Point(values[n.Args[0]])); then {
				ranges[id] = ranges[n.Args[1]]
			}
		default:
			ranges[id] = calculus.Enclose(g, expr.ID(id), ranges)
		}
	}
	return ranges
}
