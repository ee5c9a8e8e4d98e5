package mir

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

// randomProgram has three whole columns and two continuous ones, all from −1 to 3, and rows that zero satisfies.
func randomProgram(r *rand.Rand) *lp.Solver {
	solver := new(lp.Solver)
	solver.Reset(0)
	for range 5 {
		solver.AddColumn(-1, 3, r.NormFloat64())
	}
	for range 4 {
		values := make([]float64, 5)
		for j := range 3 + r.IntN(3) {
			values[j] = float64(r.IntN(19)-9) / float64(1+r.IntN(2))
		}
		solver.AddRow([]int{0, 1, 2, 3, 4}, values, []float64{math.Inf(-1), -7}[r.IntN(2)], float64(r.IntN(12)))
	}
	return solver
}

// mixedMinimum enumerates the whole columns.
func mixedMinimum(t *testing.T, solver *lp.Solver) float64 {
	best := math.Inf(1)
	for code := range 125 {
		for j, value := range []int{code % 5, code / 5 % 5, code / 25} {
			solver.SetBounds(j, float64(value-1), float64(value-1))
		}
		if solver.Solve(t.Context(), lp.Limits{}) == lp.Optimal {
			best = min(best, solver.Objective())
		}
	}
	for j := range 3 {
		solver.SetBounds(j, -1, 3)
	}
	return best
}

func TestCutsCloseMostOfTheGapAndNeverPassTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var separator Separator
	gapBefore, gapAfter := 0.0, 0.0
	for trial := range 300 {
		solver := randomProgram(r)
		want := mixedMinimum(t, solver)
		solver.Solve(t.Context(), lp.Limits{})
		gapBefore += want - solver.Bound()
		for range 6 {
			separator.Separate(t.Context(), solver, []bool{true, true, true, false, false}, 10)
			solver.Solve(t.Context(), lp.Limits{})
		}
		if solver.Bound() > want+1e-9 {
			t.Fatalf("trial %d: the bound is %v, but %v is reachable", trial, solver.Bound(), want)
		}
		gapAfter += want - solver.Bound()
	}
	if gapAfter > gapBefore/4 {
		t.Errorf("the gaps went from %v to %v", gapBefore, gapAfter)
	}
}
