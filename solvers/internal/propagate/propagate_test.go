package propagate

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

func TestAFeasiblePointIsNeverCutOff(t *testing.T) {
	for seed := range exprtest.Trials(10000) {
		g := exprtest.New(seed, 3)
		_, x := g.Box()
		if seed%3 == 0 {
			g.Variables()[0] = expr.Variable{Lower: math.Inf(-1), Upper: math.Inf(1), Integer: true}
			x[0] = math.Round(x[0])
		}
		for range 3 {
			body := g.Expression(3)
			if value := g.Graph().Evaluate(x, nil)[body]; math.Abs(value) < 1e6 {
				g.Constrain(expr.Constraint{Body: body, Lower: value - 1e-6 - float64(g.Rand.IntN(2)), Upper: value + 1e-6})
			}
		}
		box, feasible := New(g.Minimize(0)).Root()
		for j := range x {
			if !feasible || !box[j].Contains(x[j]) {
				t.Fatalf("seed %d: %v is cut off by %v (feasible %v)", seed, x, box[:3], feasible)
			}
		}
	}
}

func TestRangesFollowFromConstraints(t *testing.T) {
	var b expr.Builder
	free := expr.Variable{Lower: math.Inf(-1), Upper: math.Inf(1)}
	x, y := b.Variable(free), b.Variable(free)
	b.Constrain(expr.Constraint{Body: b.Sub(b.Power(x, 2), b.Scale(2, x)), Lower: math.Inf(-1), Upper: 8})
	b.Constrain(expr.Constraint{Body: b.Add(b.Power(y, 0.5), b.Unary(expr.Abs, x)), Lower: math.Inf(-1), Upper: 5})
	p := New(b.Minimize(x))
	box, _ := p.Root()
	if box[x] != (interval.Interval{Lo: -2, Hi: 4}) || box[y] != (interval.Interval{Hi: 25}) {
		t.Errorf("x in %v, y in %v", box[x], box[y])
	}
	if p.Narrow(box, x, interval.AtLeast(3)) && p.Narrow(box, y, interval.AtLeast(5)) && p.Tighten(box) {
		t.Error("x ≥ 3 and y ≥ 5 passed as feasible")
	}
}

func TestRoundingAloneIsNoConflict(t *testing.T) {
	var b expr.Builder
	x, y := b.Variable(expr.Variable{Lower: 0.1, Upper: 1}), b.Variable(expr.Variable{Lower: 0.2, Upper: 1})
	b.Constrain(expr.Constraint{Body: b.Add(x, y), Upper: 0.3})
	if _, feasible := New(b.Minimize(x)).Root(); !feasible {
		t.Error("0.1 + 0.2 ≤ 0.3 is called infeasible")
	}
}
