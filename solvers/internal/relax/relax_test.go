package relax

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/presolve"
	"github.com/steelyard-app/steelyard/solvers/internal/propagate"
)

// relaxAround relaxes a random problem over a box, and returns the values of the
// nodes at a feasible point of that box, or nil if it has none at hand.
func relaxAround(t *testing.T, seed int) (l *LP, values []float64, objective float64) {
	g := exprtest.New(seed, 3)
	sum := g.Sum(0, expr.Term{Coef: 1, Node: 0}, expr.Term{Coef: -2, Node: 1}, expr.Term{Coef: 1, Node: 2})
	g.Constrain(expr.Constraint{Body: sum, Lower: -4, Upper: 3})
	g.Constrain(expr.Constraint{Body: g.Add(g.Mul(0, 1), g.Add(g.Mul(0, 2), g.Expression(2))), Lower: -9, Upper: 9})
	reduced, err := presolve.Reduce(t.Context(), g.Minimize(g.Add(g.Expression(3), g.Expression(2))))
	if err != nil {
		return nil, nil, 0
	}
	p := reduced.Lifted
	propagator := propagate.New(p)
	box, feasible := propagator.Root()
	if !feasible {
		return nil, nil, 0
	}
	model, err := NewModel(t.Context(), p, box, propagator.IsWhole)
	if err != nil {
		t.Fatal(err)
	}
	x := make([]float64, len(p.Variables))
	for j := range x {
		x[j] = box[j].Lo + g.Rand.Float64()*box[j].Width()
		part := interval.Interval{Lo: x[j] - 2*g.Rand.Float64(), Hi: x[j] + 2*g.Rand.Float64()}
		feasible = feasible && propagator.Narrow(box, expr.ID(j), part)
	}
	values = p.Graph.Evaluate(x, nil)
	if !feasible || !propagator.Tighten(box) || p.Violation(values) > 1e-13 {
		return nil, nil, 0
	}
	l = model.NewLP()
	l.SetBox(box)
	return l, values, values[p.Objective]
}

func TestNoRowCutsOffAFeasiblePoint(t *testing.T) {
	rows := 0
	for seed := range exprtest.Trials(2500) {
		l, values, objective := relaxAround(t, seed)
		if l == nil {
			continue
		}
		l.Seed(t.Context())
		for range 4 {
			if _, bound := l.Solve(t.Context(), math.Inf(1), 0); bound > objective+1e-9*(1+math.Abs(objective)) {
				t.Fatalf("seed %d: the bound is %v, but %v is reachable", seed, bound, objective)
			}
			l.Separate(t.Context(), l.solver.X(), true)
		}
		for i := range l.solver.Rows() {
			index, coefs := l.solver.Row(i)
			activity, size := 0.0, 1.0
			for k, j := range index {
				activity, size = activity+coefs[k]*values[l.nodes[j]], size+math.Abs(coefs[k]*values[l.nodes[j]])
			}
			if lo, hi := l.solver.RowBounds(i); max(lo-activity, activity-hi) > 1e-10*size {
				t.Fatalf("seed %d: row %d is %v, outside [%v, %v]", seed, i, activity, lo, hi)
			}
			rows++
		}
	}
	if rows < exprtest.Trials(10000) {
		t.Errorf("only %d rows were checked", rows)
	}
}
