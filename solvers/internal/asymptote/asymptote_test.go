package asymptote

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
)

func bounds(p *expr.Problem) []interval.Interval {
	ranges := make([]interval.Interval, len(p.Variables))
	for j, v := range p.Variables {
		ranges[j] = interval.Interval{Lo: v.Lower, Hi: v.Upper}
	}
	return ranges
}

func TestTailsGoOnlyIfTheyAreWorseThanTheCutoff(t *testing.T) {
	for _, c := range []struct {
		model   string
		cutoff  float64
		bounded bool
	}{
		{"var x >= 0; minimize f: -x*exp(-x);", -0.3, true},
		{"var x >= 0; minimize f: -x*exp(-x);", 0.1, false},
		{"var x >= 1; minimize f: -log(x)/x;", -0.3, true},
		{"var x; var y; minimize f: x^4 + y^4 - 4*x*y;", 0, true},
		{"var x; var y; minimize f: x^4 + y^4 - 4*x^3*y;", 0, false},
		{"var x; var y; minimize f: x^6 - 9*x^4 + y^4 + x*y;", 0, true},
		{"var x >= 0; var y >= 0; minimize f: x*(x + y); c: x^2*y = 1;", 5, true},
		{"var x >= 0; var y >= 0; minimize f: x*(x + y); c: x*y = 1;", 5, false},
	} {
		p := solvertest.Read(t, c.model)
		ranges, _, open := New(p).Trim(bounds(p), c.cutoff)
		if !open || ranges[len(ranges)-1].IsBounded() != c.bounded {
			t.Errorf("%s at most %v: open %v, ranges %v", c.model, c.cutoff, open, ranges)
		}
	}
}

// A point is put far out or near zero, and the limits are set so that it just qualifies.
func TestNoPointOfInterestIsLost(t *testing.T) {
	random, trims := rand.New(rand.NewPCG(1, 2)), 0
	for trial := range 4000 {
		var b expr.Builder
		var nodes []expr.ID
		x := make([]float64, 1+random.IntN(2))
		for j := range x {
			x[j] = math.Pow(10, 3*random.NormFloat64())
			v := expr.Variable{Upper: math.Inf(1)}
			if random.IntN(2) == 0 {
				v.Lower, x[j] = math.Inf(-1), math.Copysign(x[j], random.NormFloat64())
			}
			nodes = append(nodes, b.Variable(v))
		}
		for range 2 + random.IntN(6) {
			nodes = append(nodes, randomOperation(random, &b, nodes[random.IntN(len(nodes))], nodes[len(nodes)-1]))
		}
		held := nodes[random.IntN(len(nodes))]
		values := b.Graph().Evaluate(x, nil)
		loosely := func(value, sign float64) float64 { return value + sign*1e-3*(1+math.Abs(value)) }
		if sum := values[held] + values[nodes[len(nodes)-1]]; !(math.Abs(sum) < 1e12) {
			continue
		}
		b.Constrain(expr.Constraint{Body: held, Lower: loosely(values[held], -1), Upper: loosely(values[held], 1)})
		p := b.Minimize(nodes[len(nodes)-1])
		trimmer := New(p)
		if trimmer == nil {
			continue
		}
		ranges, trimmed, open := trimmer.Trim(bounds(p), loosely(values[nodes[len(nodes)-1]], 1))
		for j := range x {
			if !open || !ranges[j].Contains(x[j]) {
				t.Fatalf("trial %d: %v is lost from %v in %+v", trial, x, ranges, p)
			}
		}
		if trimmed {
			trims++
		}
	}
	if trims < 20 {
		t.Errorf("only %d boxes were trimmed", trims)
	}
}

func randomOperation(random *rand.Rand, b *expr.Builder, x, y expr.ID) expr.ID {
	switch random.IntN(7) {
	case 0, 1:
		return b.Sum(float64(random.IntN(3)-1), expr.Term{Coef: random.NormFloat64(), Node: x}, expr.Term{Coef: random.NormFloat64(), Node: y})
	case 2:
		return b.Mul(x, y)
	case 3:
		return [...]func(x, y expr.ID) expr.ID{b.Div, b.Div, b.Pow}[random.IntN(3)](x, y)
	case 4:
		return b.Power(x, []float64{2, 3, 4, -1, -2, 0.5, 1.5}[random.IntN(7)])
	case 5:
		return b.Extreme([]expr.Op{expr.Min, expr.Max}[random.IntN(2)], x, y)
	}
	return b.Unary([]expr.Op{expr.Exp, expr.Exp, expr.Log, expr.Log, expr.Sin, expr.Abs, expr.Floor}[random.IntN(7)], y)
}
