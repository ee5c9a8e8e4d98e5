package spatial

import (
	"context"
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// solveWithin stops after about the given number of nodes, so that no test depends on the clock.
func solveWithin(p *expr.Problem, nodes, threads int) run.Outcome {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	return Solve(ctx, p, run.Settings{Gap: 1e-6, Threads: threads, Progress: func(now run.Progress) {
		if now.Nodes > nodes {
			cancel()
		}
	}})
}

// gridMinimum is the best objective among the strictly feasible points of a grid, which holds all whole points.
func gridMinimum(p *expr.Problem, steps int) float64 {
	best, x := math.Inf(1), make([]float64, len(p.Variables))
	var values []float64
	var visit func(j int)
	visit = func(j int) {
		if j == len(x) {
			if values = p.Graph.Evaluate(x, values); p.Violation(values) == 0 {
				best = min(best, values[p.Objective])
			}
			return
		}
		v := p.Variables[j]
		lower, upper := max(v.Lower, -9), min(v.Upper, 9)
		step := (upper - lower) / float64(steps)
		if v.Integer {
			lower, step = math.Ceil(lower), 1
		}
		for x[j] = lower; x[j] <= upper; x[j] += step {
			visit(j + 1)
		}
	}
	visit(0)
	return best
}

// agree fails unless an outcome is consistent with a feasible value, and reports whether it is a proof.
func agree(t *testing.T, seed int, p *expr.Problem, out run.Outcome, reachable float64) bool {
	t.Helper()
	if out.Bound > reachable+1e-6*max(1, math.Abs(reachable)) {
		t.Errorf("seed %d: %v with bound %v, but %v is reachable", seed, out.Status, out.Bound, reachable)
	}
	if out.X != nil {
		if objective, feasible := p.Check(out.X); !feasible || objective != out.Objective {
			t.Errorf("seed %d: objective %v, but the point gives %v (feasible %v)", seed, out.Objective, objective, feasible)
		}
	}
	return out.Status != run.Limit
}

func randomNonlinear(seed int) *expr.Problem {
	g := exprtest.New(seed, 2+seed%2)
	g.Smooth = seed%3 == 0
	for j := range g.Variables() {
		switch v := &g.Variables()[j]; g.Rand.IntN(12) {
		case 0, 1, 2:
			v.Integer, v.Upper = true, v.Upper+2
		case 3:
			v.Upper = math.Inf(1)
		}
	}
	x := make([]float64, len(g.Variables()))
	for range g.Rand.IntN(3) {
		for j, v := range g.Variables() {
			x[j] = v.Lower + g.Rand.Float64()
		}
		body := g.Add(g.Expression(2), g.Expression(g.Rand.IntN(3)))
		if value := g.Graph().Evaluate(x, nil)[body]; !math.IsNaN(value) {
			g.Constrain(expr.Constraint{Body: body, Lower: value - []float64{math.Inf(1), 0.5}[g.Rand.IntN(2)], Upper: value})
		}
	}
	return g.Minimize(g.Add(g.Expression(3), g.Expression(2)))
}

func TestRandomModelsAgreeWithAGrid(t *testing.T) {
	count, proven := exprtest.Trials(250), 0
	for seed := range count {
		p := randomNonlinear(seed)
		if agree(t, seed, p, solveWithin(p, 300, 1), gridMinimum(p, 16)) {
			proven++
		}
	}
	if t.Log(proven, count); proven < count*2/3 { // many of the rest have poles
		t.Errorf("only %d of %d were proven", proven, count)
	}
}

// randomPolynomial has whole variables only, and is linear, quadratic or cubic.
func randomPolynomial(seed int) *expr.Problem {
	g := exprtest.New(seed, 0)
	r, n := g.Rand, 5+seed%3
	for range n {
		lower := float64(r.IntN(3) - 1)
		g.Variable(expr.Variable{Lower: lower, Upper: lower + float64(1+r.IntN(3)), Integer: true})
	}
	polynomial := func() expr.ID {
		var terms []expr.Term
		for range 2 + r.IntN(10) {
			term := g.Expression(0)
			for range r.IntN(1 + seed%4) {
				term = g.Mul(term, g.Expression(0))
			}
			terms = append(terms, expr.Term{Coef: float64(r.IntN(41)-20) / []float64{1, 4}[seed/4%2], Node: term})
		}
		return g.Sum(0, terms...)
	}
	x := make([]float64, n)
	for j, v := range g.Variables() {
		x[j] = v.Lower + float64(r.IntN(2))
	}
	for range 1 + r.IntN(4) {
		body := polynomial()
		value := g.Graph().Evaluate(x, nil)[body] + float64(r.IntN(6)/5)
		g.Constrain(expr.Constraint{Body: body, Lower: value - []float64{math.Inf(1), math.Inf(1), 0, 9}[r.IntN(4)], Upper: value})
	}
	return g.Minimize(polynomial())
}

// randomAssignment places four things in four places, at costs that depend on pairs of them.
func randomAssignment(seed int) *expr.Problem {
	const n = 4
	g := exprtest.New(seed, 0)
	for range n * n {
		g.Variable(expr.Variable{Upper: 1, Integer: true})
	}
	cost := g.Const(0)
	for i := range expr.ID(n) {
		row, column := g.Const(0), g.Const(0)
		for k := range expr.ID(n) {
			row, column = g.Add(row, n*i+k), g.Add(column, n*k+i)
			prices := g.Const(0)
			for l := range expr.ID(n) {
				if l != k {
					prices = g.Add(prices, g.Scale(float64(g.Rand.IntN(30)-9), n*((i+1)%n)+l))
				}
			}
			cost = g.Add(cost, g.Mul(n*i+k, prices))
		}
		g.Constrain(expr.Constraint{Body: row, Lower: 1, Upper: 1})
		g.Constrain(expr.Constraint{Body: column, Lower: float64(seed % 2), Upper: float64(1 + seed%3/2)})
	}
	return g.Minimize(cost)
}

func TestAssignmentsAgreeWithEnumeration(t *testing.T) {
	for seed := range exprtest.Trials(12) {
		p := randomAssignment(seed)
		if out, want := solveWithin(p, 1e5, 1), gridMinimum(p, 1); out.Status != run.Optimal || out.Objective != want {
			t.Errorf("seed %d: %v at %v, want %v", seed, out.Status, out.Objective, want)
		}
	}
}

func TestIntegerModelsAgreeWithEnumeration(t *testing.T) {
	for seed := range exprtest.Trials(300) {
		p := randomPolynomial(seed)
		out, want := solveWithin(p, 1e5, 1), gridMinimum(p, 1)
		if !agree(t, seed, p, out, want) || out.Objective != want {
			t.Errorf("seed %d: %v at %v, want %v", seed, out.Status, out.Objective, want)
		}
	}
}

// Equations leave a grid no feasible point, so these models are built around a known one.
func TestAKnownPointOnEquationsIsNeverCutOff(t *testing.T) {
	for seed := range exprtest.Trials(300) {
		g := exprtest.New(seed, 4)
		g.Smooth = seed%4 != 0
		_, x := g.Box()
		var distance []expr.Term
		for j := range x {
			offset := g.Sum(-x[j], expr.Term{Coef: 1, Node: expr.ID(j)})
			distance = append(distance, expr.Term{Coef: float64(seed % 3 * 10), Node: g.Power(offset, 2)})
		}
		for range 1 + seed%3 {
			body := g.Add(g.Expression(2), g.Expression(1))
			if value := g.Graph().Evaluate(x, nil)[body]; math.Abs(value) < 1e4 {
				g.Constrain(expr.Constraint{Body: body, Lower: value, Upper: value})
			}
		}
		p := g.Minimize(g.Add(g.Expression(2), g.Sum(0, distance...)))
		if objective, feasible := p.Check(x); feasible {
			agree(t, seed, p, solveWithin(p, 300, 1), objective)
		}
	}
}
