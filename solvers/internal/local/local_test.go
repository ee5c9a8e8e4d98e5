package local

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// hs71 is problem 71 of Hock and Schittkowski, whose minimum is 17.0140173.
func hs71() *expr.Problem {
	var b expr.Builder
	var squares []expr.Term
	for range 4 {
		b.Variable(expr.Variable{Lower: 1, Upper: 5})
	}
	for j := range expr.ID(4) {
		squares = append(squares, expr.Term{Coef: 1, Node: b.Power(j, 2)})
	}
	b.Constrain(expr.Constraint{Body: b.Mul(b.Mul(0, 1), b.Mul(2, 3)), Lower: 25, Upper: math.Inf(1)})
	b.Constrain(expr.Constraint{Body: b.Sum(0, squares...), Lower: 40, Upper: 40})
	return b.Minimize(b.Add(b.Mul(b.Mul(0, 3), b.Add(b.Add(0, 1), 2)), 2))
}

func rosenbrock() *expr.Problem {
	var b expr.Builder
	free := expr.Variable{Lower: math.Inf(-1), Upper: math.Inf(1)}
	x, y := b.Variable(free), b.Variable(free)
	valley, along := b.Sub(y, b.Power(x, 2)), b.Sum(-1, expr.Term{Coef: 1, Node: x})
	return b.Minimize(b.Add(b.Scale(100, b.Power(valley, 2)), b.Power(along, 2)))
}

// twiceStated minimizes x + y on the unit circle, whose equation is given twice.
func twiceStated() *expr.Problem {
	var b expr.Builder
	x, y := b.Variable(expr.Variable{Lower: -9, Upper: 9}), b.Variable(expr.Variable{Lower: -9, Upper: 9})
	for _, scale := range []float64{1, 1e4} {
		b.Constrain(expr.Constraint{Body: b.Scale(scale, b.Add(b.Power(x, 2), b.Power(y, 2))), Lower: scale, Upper: scale})
	}
	return b.Minimize(b.Add(x, y))
}

func TestMinimizeReachesKnownMinima(t *testing.T) {
	for name, c := range map[string]struct {
		problem *expr.Problem
		start   []float64
		want    float64
	}{
		"hs71":           {hs71(), []float64{1, 5, 5, 1}, 17.0140173},
		"rosenbrock":     {rosenbrock(), []float64{-1.2, 1}, 0},
		"dependent rows": {twiceStated(), []float64{2, -3}, -math.Sqrt2},
	} {
		s, err := New(c.problem)
		if err != nil {
			t.Fatal(err)
		}
		s.Clone().Minimize(t.Context(), calculus.Ranges(c.problem), c.start)
		if got, feasible := c.problem.Check(c.start); !feasible || math.Abs(got-c.want) > 1e-7 {
			t.Errorf("%s: %v at %v (feasible %v), want %v", name, got, c.start, feasible, c.want)
		}
	}
}

func TestRepairFindsANearbyFeasiblePoint(t *testing.T) {
	p, x := hs71(), []float64{1, 4.7, 3.8, 1.3}
	s, err := New(p)
	if err != nil {
		t.Fatal(err)
	}
	s.Repair(t.Context(), calculus.Ranges(p), x)
	if violation := p.Violation(p.Graph.Evaluate(x, nil)); violation > 1e-10 || math.Abs(x[1]-4.7) > 0.1 {
		t.Errorf("%v has violation %v", x, violation)
	}
}
