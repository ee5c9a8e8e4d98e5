package main

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/steelyard-app/steelyard/solvers"
	"github.com/steelyard-app/steelyard/solvers/model"
)

func optimalAt(value float64) answer { return answer{solvers.Optimal, &value, &value, 1} }

func TestAFolderIsSummarized(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"hill.mod":   "var x; maximize f: x*(2 - x);",
		"line.MPS":   "NAME a\nROWS\n N f\n G c\nCOLUMNS\n x f 1 c 1\nRHS\n r c 1\nENDATA\n",
		"broken.mod": "var;",
		"notes.txt":  "not a model",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	o := options{folders: []string{folder}, families: "none", timeLimit: time.Minute}
	for _, c := range []struct {
		claim float64
		err   error
		line  string
	}{{1, nil, "Rival      proved 2 of 2, mean time 1.0000 s"}, {2, errDisagreement, "Disagreement on hill.mod"}} {
		rival := func(context.Context, problem, time.Duration) (answer, error) { return optimalAt(c.claim), nil }
		var out strings.Builder
		if err := benchmark(t.Context(), &out, o, []contender{{"Steelyard", solveBySteelyard}, {"Rival", rival}}); !errors.Is(err, c.err) {
			t.Errorf("against a claim of %v: error %v, want %v", c.claim, err, c.err)
		}
		for _, line := range []string{"Skipped broken.mod", "Steelyard  proved 2 of 2", c.line} {
			if !strings.Contains(out.String(), line) {
				t.Errorf("%q is missing from\n%s", line, &out)
			}
		}
	}
}

func TestFamiliesAreChosenByTheStartsOfTheirNames(t *testing.T) {
	sets, err := chooseSets(options{families: "saddle,matrix-sloppy", seeds: 2})
	if err != nil || len(sets) != 2 || len(sets[0].sources) != 4 || len(sets[1].sources) != 6 {
		t.Errorf("sets %v, error %v", sets, err)
	}
	if _, err := chooseSets(options{families: "saddle,sadle", seeds: 1}); err == nil {
		t.Error("a misspelt family was accepted")
	}
}

func TestAnUnprovenProblemCountsAsTheLimit(t *testing.T) {
	results := table{limit: 3.99, rows: []row{
		{answers: []answer{{status: solvers.Infeasible, seconds: 0.99}}},
		{answers: []answer{{status: solvers.Limit, seconds: 0.5}}},
	}}
	if proven, mean := results.summary(0); proven != 1 || math.Abs(mean-1.99) > 1e-12 {
		t.Errorf("%d proven with a mean of %v, want 1 and 1.99", proven, mean)
	}
}

func TestDisputes(t *testing.T) {
	stopped := answer{status: solvers.Limit, objective: new(5.0), bound: new(2.0)}
	infeasible, unbounded := answer{status: solvers.Infeasible}, answer{status: solvers.Unbounded}
	for i, c := range []struct {
		a, b answer
		want bool
	}{
		{optimalAt(3), optimalAt(3.00001), false}, {optimalAt(3), optimalAt(3.01), true},
		{optimalAt(3), stopped, false}, {optimalAt(1), stopped, true}, {optimalAt(6), stopped, true},
		{infeasible, stopped, true}, {unbounded, stopped, true}, {unbounded, infeasible, true},
		{unbounded, unbounded, false}, {infeasible, answer{status: failed}, false},
	} {
		if got := (row{answers: []answer{c.a, c.b}}).disputed(); got != c.want {
			t.Errorf("case %d: disputed is %v", i, got)
		}
	}
}

func TestAMatrixAndItsModelHaveOneOptimum(t *testing.T) {
	a := matrixKind{"sloppy", 4, 1}.draw(1)
	m, err := model.Parse(t.Context(), a.model())
	if err != nil {
		t.Fatal(err)
	}
	var r row
	for _, p := range []problem{{m, a}, {m, nil}} {
		found, err := solveBySteelyard(t.Context(), p, time.Minute)
		if err != nil || found.status != solvers.Optimal {
			t.Fatalf("status %s, error %v", found.status, err)
		}
		r.answers = append(r.answers, found)
	}
	if r.disputed() {
		t.Errorf("the matrix gives %v, and its model %v", *r.answers[0].objective, *r.answers[1].objective)
	}
}

func TestSCIPsStatisticsAreRead(t *testing.T) {
	a, err := readStatistics([]byte(`{"status": {"status": "time limit reached"}, "timing": {"solving_time": 0.25},
		"solution": {"primal_bound": 1e20, "dual_bound": -4}}`))
	if err != nil || a.status != solvers.Limit || a.seconds != 0.25 || a.objective != nil || number(a.bound) != "-4" {
		t.Errorf("answer %+v, error %v", a, err)
	}
}
