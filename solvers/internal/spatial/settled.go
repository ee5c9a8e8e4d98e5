package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// isSettled reports whether evaluating a point shows that it is infeasible or no
// better than the best. It shows nothing if numbers overflow or cancel.
func (w *worker) isSettled(x []float64) bool {
	g := w.original.Graph
	values := g.Evaluate(w.presolved.Restore(x), nil)
	if w.original.Violation(values) <= expr.FeasibilityTolerance {
		objective := values[w.original.Objective]
		return objective >= w.lane.Cutoff() && w.isTrustworthy(x, objective, math.Inf(1))
	}
	for id := range g {
		if math.IsNaN(values[id]) && overflows(&g[id], values) {
			return false
		}
	}
	return true
}

// overflows reports whether a node without a value has operands in its domain.
func overflows(n *expr.Node, values []float64) bool {
	if !all(n.Args, func(arg expr.ID) bool { return !math.IsNaN(values[arg]) }) {
		return false
	}
	switch n.Op {
	case expr.Linear, expr.Product, expr.Exp:
		return true
	case expr.Power, expr.GeneralPower:
		return values[n.Args[0]] > 0
	}
	return false
}
