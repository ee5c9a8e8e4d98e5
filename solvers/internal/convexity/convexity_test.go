package convexity

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
)

func TestProvenCurvatureHoldsAlongChords(t *testing.T) {
	for seed := range exprtest.Trials(10000) {
		g := exprtest.New(seed, 2)
		p := g.Minimize(g.Expression(4))
		_, x := g.Box()
		_, y := g.Box()
		left, right := p.Graph.Evaluate(x, nil), p.Graph.Evaluate(y, nil)
		middle := p.Graph.Evaluate([]float64{(x[0] + y[0]) / 2, (x[1] + y[1]) / 2}, nil)
		for id, c := range Classify(p.Graph, calculus.Ranges(p)) {
			sag := ((left[id]+right[id])/2 - middle[id]) / (1 + math.Abs(left[id]) + math.Abs(right[id]))
			if c.Is(Convex) && sag < -1e-9 || c.Is(Concave) && sag > 1e-9 {
				t.Fatalf("seed %d: node %d has curvature %d but sags by %v", seed, id, c, sag)
			}
		}
	}
}

func TestKnownCurvatures(t *testing.T) {
	var b expr.Builder
	x, y := b.Variable(expr.Variable{Lower: -1, Upper: 3}), b.Variable(expr.Variable{Lower: 1, Upper: 3})
	z := b.Variable(expr.Variable{Upper: 3})
	quadratic := func(cross float64) expr.ID {
		return b.Add(b.Add(b.Power(x, 2), b.Scale(cross, b.Mul(x, y))), b.Power(y, 2))
	}
	for name, c := range map[string]struct {
		node expr.ID
		want Curvature
	}{
		"singular quadratic":   {quadratic(2), Convex},
		"indefinite quadratic": {quadratic(2.001), Unknown},
		"norm":                 {b.Power(quadratic(0), 0.5), Convex},
		"geometric mean":       {b.Power(b.Mul(y, z), 0.5), Concave},
		"square over linear":   {b.Div(b.Power(x, 2), y), Convex},
		"ratio":                {b.Div(z, y), Unknown},
		"negative entropy":     {b.Scale(-1, b.Mul(z, b.Unary(expr.Log, z))), Concave},
		"cube across zero":     {b.Power(x, 3), Unknown},
	} {
		p := b.Minimize(c.node)
		if got := Classify(p.Graph, calculus.Ranges(p))[p.Objective]; got != c.want {
			t.Errorf("%s: curvature %d, want %d", name, got, c.want)
		}
	}
}
