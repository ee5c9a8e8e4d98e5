package presolve

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/exprtest"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
)

func TestEveryFormHasTheOriginalsValues(t *testing.T) {
	checked := 0
	for seed := range exprtest.Trials(4000) {
		g := exprtest.New(seed, 3)
		if seed%2 == 0 {
			g.Variables()[0].Upper = math.Inf(1)
		}
		body := g.Add(g.Expression(2), g.Expression(2))
		g.Constrain(expr.Constraint{Body: body, Lower: math.Inf(-1), Upper: 3})
		p := g.Minimize(g.Add(g.Expression(3), g.Expression(2)))
		r, err := Reduce(t.Context(), p)
		if errors.Is(err, ErrInfeasible) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		x := make([]float64, len(r.Plain.Variables))
		for j, v := range r.Plain.Variables {
			x[j] = v.Lower + g.Rand.Float64()*min(v.Upper-v.Lower, 3)
		}
		want, feasible := p.Check(r.Restore(x))
		if !feasible || math.Abs(want) > 1e6 {
			continue
		}
		for name, form := range map[string]*expr.Problem{"plain": r.Plain, "lifted": r.Lifted} {
			if got, feasible := form.Check(x); !feasible || math.Abs(got-want) > 1e-7*(1+math.Abs(want)) {
				t.Errorf("seed %d: the %s form gives %v (feasible %v), want %v", seed, name, got, feasible, want)
			}
		}
		checked++
	}
	if checked < exprtest.Trials(1000) {
		t.Errorf("only %d points were checked", checked)
	}
}

func TestTheObjectivesVariableIsReplacedByItsDefinition(t *testing.T) {
	var b expr.Builder
	x, cost := b.Variable(expr.Variable{Upper: 5}), b.Variable(expr.Variable{Lower: math.Inf(-1), Upper: math.Inf(1)})
	b.Constrain(expr.Constraint{Body: b.Sub(b.Unary(expr.Sin, x), b.Scale(2, cost)), Lower: math.Inf(-1), Upper: 1})
	r, err := Reduce(t.Context(), b.Minimize(cost))
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Restore([]float64{math.Pi / 2}); len(r.Plain.Variables) != 1 || len(r.Plain.Constraints) != 0 || got[cost] != 0 {
		t.Errorf("%+v restores %v", r.Plain, got)
	}
}

func TestALargeCoefficientOfABinaryShrinks(t *testing.T) {
	var b expr.Builder
	x, open := b.Variable(expr.Variable{Upper: 40}), b.Variable(expr.Variable{Upper: 1, Integer: true})
	b.Constrain(expr.Constraint{Body: b.Sub(x, b.Scale(1e6, open)), Lower: math.Inf(-1)})
	r, err := Reduce(t.Context(), b.Minimize(b.Sub(open, x)))
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Plain.Graph.Affine(r.Plain.Constraints[0].Body).Coefs[open]; got != -40 {
		t.Errorf("the coefficient is %v, want -40", got)
	}
}

func TestFixingVariablesLosesNoPointToRounding(t *testing.T) {
	for name, text := range map[string]string{
		"a step": "var x integer >= 49, <= 49; var y >= 1, <= 3; minimize f: y^2; s.t. c: y <= 5*floor(x/49);",
		"a step in a branch": `var x integer >= 49, <= 49; var n >= 49, <= 49; var y >= 1, <= 3; minimize f: y^2;
			s.t. c: y <= (if y > 0 then 5*floor(x/49)*floor(x/n) else 0);`,
		"a large term and a whole rest": `var a >= 12345678912.1, <= 12345678912.1; var k integer >= 0; var j integer >= 0;
			minimize f: k*j; s.t. c: a + 0.1*k + 0.1*j = 12345678912.3;`,
		"large terms": `var a >= 12345678912.1; var b >= 0.2; var y >= 0, <= 9; minimize f: sin(y);
			s.t. c: a + b <= 12345678912.3; s.t. d: a*b + y >= 0;`,
	} {
		if _, err := Reduce(t.Context(), solvertest.Read(t, text)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFixedVariableMayOverflowInABranchNotTaken(t *testing.T) {
	p := solvertest.Read(t, "var x >= 1000, <= 1000; var y >= -1, <= 1; minimize f: if y <= 0 then exp(x) else y;")
	r, err := Reduce(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	if slices.ContainsFunc(calculus.Ranges(r.Lifted), interval.Interval.IsEmpty) {
		t.Error("a node is defined nowhere")
	}
}
