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

func TestALargeWholeNumberSurvivesRoundedData(t *testing.T) {
	for cents := 1.0; cents < 100; cents++ {
		for whole := 1.7e10; whole < 1.7e10+20; whole++ {
			var b expr.Builder
			x, total := b.Variable(expr.Variable{Upper: math.Inf(1), Integer: true}), cents*whole/100
			b.Constrain(expr.Constraint{Body: b.Scale(cents/100, x), Lower: total, Upper: total})
			if box, feasible := New(b.Minimize(x)).Root(); !feasible || !box[x].Contains(whole) {
				t.Fatalf("%v·x = %v loses x = %v", cents/100, total, whole)
			}
		}
	}
}

func TestAParabolaKeepsTheBranchThatRoundingMisses(t *testing.T) {
	var b expr.Builder
	x := b.Variable(expr.Variable{Lower: -7, Upper: 30, Integer: true})
	body := b.Sum(1000.3, expr.Term{Coef: -0.1, Node: x}, expr.Term{Coef: 0.1, Node: b.Power(x, 2)})
	b.Constrain(expr.Constraint{Body: body, Lower: 1005.9, Upper: math.Inf(1)})
	if box, _ := New(b.Minimize(x)).Root(); box[x].Lo != -7 {
		t.Errorf("x in %v, but −7 is feasible", box[x])
	}
}

func TestAnExtremeKeepsTheArgumentThatRoundingMisses(t *testing.T) {
	for op, sign := range map[expr.Op]float64{expr.Min: 1, expr.Max: -1} {
		var b expr.Builder
		x, y := b.Variable(expr.Variable{Upper: 30}), b.Variable(expr.Variable{Lower: 0.2, Upper: 9})
		smaller := b.Extreme(op, b.Scale(sign, x), b.Scale(sign, y))
		b.Constrain(expr.Constraint{Body: b.Sum(0.1, expr.Term{Coef: sign, Node: smaller}), Lower: math.Inf(-1), Upper: 0.3})
		if box, _ := New(b.Minimize(x)).Root(); box[x].Hi != 30 {
			t.Errorf("%v: x in %v, but y = 0.2 allows any x", op, box[x])
		}
	}
}
