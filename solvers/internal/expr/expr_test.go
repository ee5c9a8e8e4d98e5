package expr

import (
	"math"
	"math/rand/v2"
	"testing"
)

func free(b *Builder) ID { return b.Variable(Variable{Lower: math.Inf(-1), Upper: math.Inf(1)}) }

func TestEqualExpressionsShareANode(t *testing.T) {
	var b Builder
	x, y := free(&b), free(&b)
	for name, pair := range map[string][2]ID{
		"order of a sum":   {b.Add(x, y), b.Add(y, x)},
		"constant factors": {b.Mul(b.Scale(2, x), b.Scale(3, y)), b.Scale(6, b.Mul(y, x))},
		"repeated factors": {b.Mul(b.Mul(x, x), x), b.Power(x, 3)},
		"cancelling":       {b.Sub(b.Add(x, y), y), x},
		"reciprocal":       {b.Div(b.Const(1), x), b.Power(x, -1)},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: nodes %d and %d", name, pair[0], pair[1])
		}
	}
}

// randomExpression builds an expression and computes its value at x without the Builder.
func randomExpression(r *rand.Rand, b *Builder, x []float64, depth int) (ID, float64) {
	if depth == 0 {
		if j := r.IntN(len(x) + 1); j < len(x) {
			return ID(j), x[j]
		}
		c := float64(r.IntN(4) - 1)
		return b.Const(c), c
	}
	u, a := randomExpression(r, b, x, r.IntN(depth))
	v, c := randomExpression(r, b, x, r.IntN(depth))
	switch r.IntN(9) {
	case 0:
		return b.Add(u, v), a + c
	case 1:
		return b.Sub(u, v), a - c
	case 2:
		return b.Mul(u, v), a * c
	case 3:
		return b.Div(u, v), finiteOrNaN(a / c)
	case 4:
		p := []float64{-1, 0, 0.5, 2}[r.IntN(4)]
		return b.Power(u, p), finiteOrNaN(math.Pow(a, p)) + 0*a
	case 5:
		return b.Unary(Log, u), finiteOrNaN(math.Log(a))
	case 6:
		return b.Extreme(Max, u, v), max(a, c)
	case 7:
		if a <= 0 {
			return b.If(IfAtMost, u, v, u), c
		}
		return b.If(IfAtMost, u, v, u), a
	}
	return b.Unary(Abs, u), math.Abs(a)
}

func TestSimplificationKeepsValuesAndDomains(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 5000 {
		var b Builder
		free(&b)
		free(&b)
		x := []float64{float64(r.IntN(4) - 1), float64(r.IntN(4) - 1)}
		id, want := randomExpression(r, &b, x, 4)
		got, feasible := b.Minimize(id).Check(x)
		if feasible == math.IsNaN(want) || math.Abs(got-want) > 1e-9 {
			t.Fatalf("trial %d: got %v (feasible %v), want %v", trial, got, feasible, want)
		}
	}
}

func TestViolationIsRelativeToTheTerms(t *testing.T) {
	var b Builder
	x := free(&b)
	square := b.Power(x, 2)
	y := b.Variable(Variable{Upper: 2e6, Integer: true})
	b.Constrain(Constraint{Body: b.Sum(-5, Term{1, square}, Term{-1, y}), Lower: math.Inf(-1)})
	p := b.Maximize(y)
	for _, c := range []struct{ x, y, want float64 }{
		{1000, 999995, 0}, {1000, 999994, 1e-6}, {0, 0.25, 0.25}, {0, -3, 3}, {math.NaN(), 0, math.Inf(1)},
	} {
		if got := p.Violation(p.Graph.Evaluate([]float64{c.x, c.y}, nil)); got != c.want {
			t.Errorf("at (%v, %v): violation %v, want %v", c.x, c.y, got, c.want)
		}
	}
	if form, linear := p.Graph.LinearForm(p.Objective); !linear || form.Args[0] != 1 || form.Coefs[0] != -1 || p.IsLinear() {
		t.Errorf("objective %+v, linear model %v", form, p.IsLinear())
	}
}
