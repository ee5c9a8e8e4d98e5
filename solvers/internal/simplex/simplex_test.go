package simplex

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
)

const productMix = `var x >= 0; var y >= 0; maximize profit: 3*x + 5*y + 4;
	s.t. first: x <= 4; s.t. second: 2*y <= 12; s.t. third: 3*x + 2*y <= 18;`

func TestModels(t *testing.T) {
	solvertest.Run(t, Fit, []solvertest.Case{
		{Name: "product mix", Model: productMix, Optimum: 40},
		{Name: "no rows", Model: "var x >= -2, <= 5; var y; minimize f: x;", Optimum: -2},
		{Name: "no objective", Model: "var x; var y; s.t. a: x + y = 3; s.t. b: 1 <= x - y <= 2;"},
		{Name: "Beale's cycling example", Optimum: -1.25, Model: `var a >= 0; var b >= 0; var c >= 0, <= 1; var d >= 0;
			minimize f: -0.75*a + 20*b - 0.5*c + 6*d; s.t. r: a/4 - 8*b - c + 9*d <= 0; s.t. s: a/2 - 12*b - c/2 + 3*d <= 0;`},
		{Name: "far bounds", Optimum: 1 - 1e12, Model: `var x >= -1e15, <= 1e15; var y >= -1e12, <= 1e12;
			minimize f: x + y; s.t. c: x >= 1;`},
		{Name: "unbounded", Model: "var x >= 0; var y >= 0; maximize f: x + y; s.t. c: x - 2*y <= 4;", Status: run.Unbounded},
		{Name: "infeasible", Model: productMix + "s.t. orders: x + y >= 9;", Status: run.Infeasible},
		{Name: "nonlinear", Model: "var x; minimize f: x^2;", Refusal: "not linear"},
		{Name: "integer", Model: "var x binary; minimize f: x;", Refusal: "integer"},
	})
}

func TestDualsAndFarkasWeights(t *testing.T) {
	duals := solvertest.Solve(t, Fit, solvertest.Read(t, productMix), run.Optimal).Duals
	if !floats.EqualApprox(duals, []float64{0, -1.5, -1}, 1e-12) {
		t.Errorf("duals %v", duals)
	}
	weights := solvertest.Solve(t, Fit, solvertest.Read(t, productMix+"s.t. orders: y >= 7;"), run.Infeasible).Farkas
	if weights[0] != 0 || weights[1] >= 0 || weights[2] != 0 || weights[3] <= 0 {
		t.Errorf("Farkas weights %v", weights)
	}
}
