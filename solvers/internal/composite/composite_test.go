package composite

import (
	"math"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
)

const (
	// example is Kuno's (4.28). The paper's 4.428 comes from a rounded point.
	example = `var x1 >= 0; var x2 >= 0; var x3 >= 0; minimize f: (5 - 1.25*x1)*(5 - 0.75*x2);
		s.t. a: -3*x1 + 3*x2 + 6*x3 <= 8; s.t. b: 17*x1 - 3*x2 + 14*x3 <= 48; s.t. c: 27*x1 + 15*x2 - 24*x3 <= 96;`
	shares = "var x >= 0; var y >= 0; var z >= 0; s.t. all: x + y + z = 3;"
	free   = "var x; var y;"
)

func TestModels(t *testing.T) {
	solvertest.Run(t, Fit, []solvertest.Case{
		{Name: "the paper's example", Model: example, Optimum: 1600.0 / 361},
		{Name: "minimum at a vertex", Model: shares + "minimize f: (x + 1)*(y + 2)*(z + 3);", Optimum: 12},
		{Name: "maximum inside a face", Model: shares + "maximize f: (x + 1)*(y + 1)*(z + 2);", Optimum: 343.0 / 27},
		{Name: "ring", Model: shares + "minimize f: (x + 1)*(y + 2) + (y + 2)*(z + 3) + (z + 3)*(x + 1);", Optimum: 20},
		{Name: "ratio", Model: shares + "minimize f: (x + 1)*(y + 1)/(z + 1);", Optimum: 0.25},
		// With u = x², the product is (u + 5)² − 16u, and least at u = 3.
		{Name: "convex factors of free variables", Model: free + "minimize f: (1 + (x - 2)^2 + y^2)*(1 + (x + 2)^2 + y^2);", Optimum: 16},
		{Name: "factors multiplied out", Model: free + "minimize f: (5 + x^2 + 2*x*y + 2*y^2 - 4*x - 4*y)*(5 + x^2 + 2*x*y + 2*y^2 + 4*x + 4*y);", Optimum: 16},
		{Name: "curved region", Model: free + "s.t. disc: x^2 + y^2 <= 1; minimize f: (x + 3)*(y + 3);", Optimum: 9.5 - 3*math.Sqrt2},
		{Name: "open region", Model: "var x >= 0; var y >= 0; s.t. c: x + 2*y >= 4; minimize f: (x + 1)*(y + 1);", Optimum: 3},
		{Name: "empty", Model: free + "s.t. disc: x^2 + y^2 <= 1; s.t. far: x + y >= 2; minimize f: (x + 3)*(y + 3);", Status: run.Infeasible},
		{Name: "factors change sign", Model: shares + "minimize f: (x - 1)*(y - 1)*(z - 1);", Refusal: "get worse"},
		{Name: "no floor", Model: free + "minimize f: exp(x)*exp(y)*(x + y + 9);", Refusal: "lower bound"},
		{Name: "hollow region", Model: shares + "s.t. hole: x^2 + y^2 >= 1; minimize f: (x + 1)*(y + 1);", Refusal: "hole"},
	})
}

func TestConvexModelsAreLeftToTheGeneralMethod(t *testing.T) {
	convex := shares + "minimize f: exp(x) + exp(y) + exp(z);"
	solvertest.Run(t, Fit, []solvertest.Case{{Name: "named", Model: convex, Optimum: 3 * math.E}})
	solvertest.Run(t, FitIfFaster, []solvertest.Case{{Name: "automatic", Model: convex, Refusal: "convex"}})
}

func TestEfficientPointsTradeOff(t *testing.T) {
	points := solvertest.Solve(t, Fit, solvertest.Read(t, example), run.Optimal).Picture.Series[0].Points
	if len(points) < 2 {
		t.Fatalf("points %v", points)
	}
	for _, a := range points {
		for _, b := range points {
			if a[0]*a[1] < 1600.0/361-1e-9 || a[0] < b[0]-1e-9 && a[1] < b[1]-1e-9 {
				t.Errorf("%v is too good, beside %v", a, b)
			}
		}
	}
}
