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
	ranges, ok := encloseAt(g, point)
	if !ok {
		return true
	}
	worst, size := ranges[s.original.Objective].Hi, max(1, math.Abs(objective))
	return worst-objective <= exact*size || worst-objective <= rough*size && worst < best
}

// encloseAt encloses the exact value of every node at a point. It declines a graph
// with jumps, since at a jump the enclosure would hold both sides.
func encloseAt(g expr.Graph, point []float64) (ranges []interval.Interval, ok bool) {
	ranges = make([]interval.Interval, len(g))
	for id := range g {
		switch g[id].Op {
		case expr.Var:
			ranges[id] = interval.Point(point[id])
		case expr.Floor, expr.IfAtMost, expr.IfBelow:
			return nil, false
		default:
			ranges[id] = calculus.Enclose(g, expr.ID(id), ranges)
		}
	}
	return ranges, true
}
