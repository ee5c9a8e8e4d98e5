package taylor

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// around returns a random problem, and a box of its nodes that holds a feasible point.
func around(seed int) (p *expr.Problem, box []interval.Interval, x []float64) {
	g := exprtest.New(seed, 1+seed%5)
	g.Smooth = seed%3 != 0
	_, x = g.Box()
	for range g.Rand.IntN(3) {
		body := g.Add(g.Expression(g.Rand.IntN(3)), g.Expression(1))
		if value := g.Graph().Evaluate(x, nil)[body]; math.Abs(value) < 1e3 {
			g.Constrain(expr.Constraint{Body: body, Lower: value - 1e-12 - float64(g.Rand.IntN(2)), Upper: value + 1e-12})
		}
	}
	objective, width := g.Add(g.Expression(3), g.Expression(2)), math.Pow(10, -2*g.Rand.Float64())
	for j := range x {
		v := &g.Variables()[j]
		v.Lower = x[j] - width*g.Rand.Float64()
		v.Upper = v.Lower + width
	}
	p = g.Minimize(objective)
	box = calculus.Ranges(p)
	for _, c := range p.Constraints {
		box[c.Body] = box[c.Body].Intersect(interval.Interval{Lo: c.Lower, Hi: c.Upper})
	}
	return p, box, x
}

func TestAFeasiblePointIsNeverCutOff(t *testing.T) {
	var finite [2]int
	for seed := range exprtest.Trials(10000) {
		p, box, x := around(seed)
		value, feasible := p.Check(x)
		if !feasible {
			continue
		}
		b, cutoff := New(p), value+1e-9*(1+math.Abs(value))
		for kind, bound := range []func([]interval.Interval) float64{b.Bound, b.Refine} {
			got := bound(box)
			if math.IsInf(got, -1) {
				continue
			}
			if finite[kind]++; !(got <= cutoff) {
				t.Fatalf("seed %d: bound %d is %v, but %v is reachable", seed, kind, got, value)
			}
			for j := range x {
				if r := b.Range(j, cutoff); !r.Contains(x[j]) {
					t.Fatalf("seed %d: range %v of bound %d misses %v", seed, r, kind, x[j])
				}
			}
		}
	}
	if min(finite[0], finite[1]) < exprtest.Trials(3000) {
		t.Errorf("only %v bounds were finite", finite)
	}
}

func TestAMinimumOnACircleIsBoundedToThirdOrder(t *testing.T) {
	const width = 0.01
	var b expr.Builder
	near := expr.Variable{Lower: math.Sqrt2/2 - width/3, Upper: math.Sqrt2/2 + 2*width/3}
	x, y := b.Variable(near), b.Variable(near)
	b.Constrain(expr.Constraint{Body: b.Add(b.Power(x, 2), b.Power(y, 2)), Lower: 1, Upper: 1})
	p := b.Minimize(b.Scale(-1, b.Mul(x, y)))
	box := calculus.Ranges(p)
	box[p.Constraints[0].Body] = interval.Point(1)
	if got := New(p).Bound(box); got > -0.5 || got < -0.5-width*width*width {
		t.Errorf("the bound is %v, and the minimum -0.5", got)
	}
}

// Exponential smoothing with a trend is a stable recurrence whose intervals grow by a constant factor at each step.
func TestALongRecurrenceIsBoundedClosely(t *testing.T) {
	var b expr.Builder
	side := expr.Variable{Lower: 0.8, Upper: 0.81}
	alpha, beta := b.Variable(side), b.Variable(side)
	level, trend, squares := b.Const(0), b.Const(0), b.Const(0)
	for step := range 60 {
		miss := b.Sub(b.Const(math.Sin(float64(step*step))), b.Add(level, trend))
		correction := b.Mul(alpha, miss)
		level, trend = b.Add(b.Add(level, trend), correction), b.Add(trend, b.Mul(beta, correction))
		squares = b.Add(squares, b.Power(miss, 2))
	}
	p := b.Minimize(squares)
	bounder, box := New(p), calculus.Ranges(p)
	bounder.Bound(box)
	want, _ := p.Check([]float64{0.8, 0.8})
	if got := bounder.Refine(box); got > want || got < want-1e-3 {
		t.Errorf("the bound is %v, and the minimum %v", got, want)
	}
}
