package solvers

import (
	"context"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

func TestPitfalls(t *testing.T) {
	file, err := os.ReadFile("testdata/pitfalls.txt")
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(file), "\n") {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		want, text, _ := strings.Cut(line, " | ")
		t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
			if solveAs(t, Auto, text, want).Algorithm != general {
				solveAs(t, general, text, want)
			}
		})
	}
}

// solveAs fails the test unless an algorithm gives the answer that a line of pitfalls.txt wants.
func solveAs(t *testing.T, algorithm, text, want string) Result {
	t.Helper()
	limit := time.Minute
	if want == "no bound" { // no time is too short for a true answer
		limit = 100 * time.Millisecond
	}
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	r, err := Solve(ctx, parsed(t, text), Options{Algorithm: algorithm, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	right := string(r.Status) == want || want == "no bound" && r.Bound == nil && r.Status != Infeasible
	if optimum, err := strconv.ParseFloat(want, 64); err == nil && r.Status == Optimal {
		right = math.Abs(*r.Objective-optimum) <= 3*DefaultGap*max(1, math.Abs(optimum))
	}
	if !right {
		t.Errorf("%s\n%s says %s at %v %s, want %s", text, r.Algorithm, r.Status, r.Variables, r.Reason, want)
	}
	return r
}

// A point whose value overflows, underflows or drowns in rounding errors, may still be the best.
func TestPointsThatCannotBeEvaluatedAreNotRuledOut(t *testing.T) {
	for text, optimum := range map[string]float64{
		"var n integer >= 1, <= 800; minimize f: -n; c: exp(n)/exp(n - 1) >= 2;":                   -800,
		"var n binary; minimize f: (1e9 + n + 0.1)^2 - (1e9 + 0.1)^2 - 2e9*n - 2.2*n;":             -1,
		"var n integer >= 800, <= 810; minimize f: log(exp(-n) + exp(-2*n));":                      -810,
		"var n integer >= 800, <= 810; minimize f: n; c: exp(-n)^0.001 + exp(-n) >= 0.4*sin(n)^2;": 800,
		"var n integer >= 720, <= 722; minimize f: n; c: n/exp(-n) >= 2;":                          720,
		"var n integer >= -12, <= -10; minimize f: n; c: n^401/(n^401 + 1) <= 2;":                  -12,
		"var n integer >= 1, <= 2; minimize f: n; c: abs((n + 1e17)*sin(n) - 1e17*sin(n)) >= 0.5;": 1,
	} {
		if r := solved(t, text, Options{}); r.Status == Infeasible || r.Bound != nil && *r.Bound > optimum {
			t.Errorf("%s\n%s, though %v is reached: %+v", text, r.Status, optimum, r)
		}
	}
}

func TestADistantPointGainsNothingFromTheTolerance(t *testing.T) {
	const optimum = -33.94 // the model was built around it, with its dual values
	text, err := os.ReadFile("testdata/drift.mod")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
	defer cancel()
	r, err := Solve(ctx, parsed(t, string(text)), Options{Threads: 1})
	if err != nil || r.Objective != nil && *r.Objective < optimum-1e-4 {
		t.Errorf("the point %v beats the optimum, or an error: %v", r.Variables, err)
	}
}

func TestAnExactlyFeasiblePointRefutesASpecialMethodsBound(t *testing.T) {
	withAlgorithms(t,
		claiming("special", run.Outcome{Status: run.Limit, X: []float64{3}, Bound: 2}),
		claiming(general, run.Outcome{Status: run.Optimal, X: []float64{1}, Bound: 1}))
	if r := solved(t, "var x >= 1; minimize f: x;", Options{}); r.Status != Optimal || *r.Objective != 1 {
		t.Errorf("%s at %v", r.Status, r.Variables)
	}
}
