package solvers

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The price of each limit must match what solving again with that limit raised gives.
func TestShadowPricesPredictTheOptimum(t *testing.T) {
	const rise = 1e-3
	for name, text := range map[string]string{
		"linear":    "var x >= 0; var y >= 0, <= 3 + b; maximize f: 3*x + 5*y; c: 3*x + 2*y <= 18 + a; loose: x <= 9;",
		"at least":  "var x >= 0; var y >= 1 + b; minimize f: 2*x + 7*y; c: 4 + a <= x + y;",
		"nonlinear": "var x >= 0; var y >= 0, <= 1 + b; maximize f: x*y^2; c: x^2 + y^2 <= 4 + a; loose: x <= 9;",
		"equality":  "var x >= 0.1, <= 9; var y >= 3 + b, <= 9; minimize f: x + exp(y/4); c: x*y = 2 + a;",
		"integer":   "var n integer >= 0, <= 5; var x >= 0, <= 1.5; var y >= 0, <= 0.25 + b; maximize f: 5*n + x + 3*y; c: 2*n + x + y <= 7 + a;",
	} {
		at := func(a, b float64) Result {
			return solved(t, fmt.Sprintf("param a := %v; param b := %v; %s", a, b, text), Options{Gap: 1e-8})
		}
		base := at(0, 0)
		y := base.Values[len(base.Values)-1]
		for what, c := range map[string]struct {
			price  *float64
			raised Result
		}{"c": {base.Constraints[0].ShadowPrice, at(rise, 0)}, "y": {y.ShadowPrice, at(0, rise)}} {
			want := (*c.raised.Objective - *base.Objective) / rise
			if c.price == nil || math.Abs(*c.price-want) > 0.01*math.Abs(want) {
				t.Errorf("%s, %s: %s", name, what, cmp.Diff(&want, c.price))
			}
		}
		for _, c := range base.Constraints {
			if loose := c.Name == "loose"; c.Binding == loose || loose && *c.ShadowPrice != 0 {
				t.Errorf("%s: %+v", name, c)
			}
		}
	}
}

func TestConflicts(t *testing.T) {
	for _, c := range []struct {
		text, reason string
		want         []string
	}{
		{"var a >= 0; var b >= 0; cap: a <= 50; hours: 2*a + 3*b <= 20; even: a >= b; orders: a + b >= 16;", "", []string{"hours", "orders"}},
		{"var x; var y; minimize f: x; order: x <= y + 9; disc: x^2 + y^2 <= 2; area: x*y >= 1.01;", "", []string{"disc", "area"}},
		{"var n integer >= 0, <= 9; var x; a: x >= n; odd: 2*n = 7;", "", []string{"odd"}},
		{"var x; a: x >= 0; crossed: 2 <= x <= 1;", "", []string{"crossed"}},
		{"var x; var y; minimize f: 2/x; a: y >= x; zero: x = 0;", "undefined", []string{"zero"}},
		{"var x >= 2, <= 1; a: x >= 0;", "x must be at least 2 and at most 1", []string{}},
		{"var n integer >= 0.2, <= 0.8;", "no whole number", []string{}},
	} {
		got := solved(t, c.text, Options{})
		if got.Status != Infeasible || !cmp.Equal(got.Conflict, c.want) || !strings.Contains(got.Reason, c.reason) || got.Bound != nil {
			t.Errorf("%s\ngot %s, %q, %q", c.text, got.Status, got.Conflict, got.Reason)
		}
	}
}

func TestRandomLinearConflictsAreMinimal(t *testing.T) {
	r, conflicts := rand.New(rand.NewPCG(3, 4)), 0
	for range 40 {
		rows := map[string]string{}
		var names []string
		for i := range 12 {
			name := fmt.Sprint("c", i)
			names = append(names, name)
			rows[name] = fmt.Sprintf("%s: %d*x + %d*y + %d*z <= %d;", name, r.IntN(9)-4, r.IntN(9)-4, r.IntN(9)-4, r.IntN(9)-4)
		}
		with := func(names []string) Result {
			text := "var x; var y >= -5; var z >= -5, <= 5;"
			for _, name := range names {
				text += rows[name]
			}
			return solved(t, text, Options{})
		}
		whole := with(names)
		if whole.Status != Infeasible {
			continue
		}
		conflicts++
		if !whole.ConflictMinimal || with(whole.Conflict).Status != Infeasible {
			t.Fatalf("%v is no minimal conflict of %v", whole.Conflict, rows)
		}
		for i := range whole.Conflict {
			if rest := slices.Delete(slices.Clone(whole.Conflict), i, i+1); with(rest).Status != Optimal {
				t.Fatalf("%v is a smaller conflict of %v", rest, rows)
			}
		}
	}
	if conflicts < 10 {
		t.Errorf("only %d models were infeasible", conflicts)
	}
}

func TestRunaway(t *testing.T) {
	got := solved(t, "var x; var y; var z >= 0, <= 1; maximize f: x + z; c: x + 2*y = 4;", Options{})
	if diff := cmp.Diff([]Runaway{{"x", 1}, {"y", -0.5}}, got.Runaway); got.Status != Unbounded || got.Bound != nil || diff != "" {
		t.Error(got.Status, diff)
	}
}

func TestValuesKeepTheModelsTerms(t *testing.T) {
	got := solved(t, `var x "Tonnes" {{"a"}, 1..1} >= 2; var twice = 2*x["a",1]; minimize f: twice; maximize g: twice + 1;`, Options{})
	want := []Value{
		{Name: "x[a,1]", Index: []string{"a", "1"}, Label: "Tonnes", Value: 2, Lower: new(2.0), ShadowPrice: new(2.0)},
		{Name: "twice", Value: 4, Defined: true}, {Name: "g", Value: 5, Defined: true},
	}
	if diff := cmp.Diff(want, got.Values); diff != "" || len(got.Variables) != 1 {
		t.Error(diff, got.Variables)
	}
}

func TestSlices(t *testing.T) {
	m := parsed(t, "var x >= -1, <= 3; var n integer >= 0, <= 4; var z; maximize f: z*n + log(x); c: x + n + z <= 6;")
	through := map[string]float64{"x": 0.123, "n": 1, "z": 2}
	for _, y := range []string{"", "n"} {
		slice, err := SliceObjective(t.Context(), m, SliceOptions{Through: through, X: "x", Y: y})
		if err != nil || !slices.Contains(slice.X, 0.123) || slice.X[0] != -1 || y != "" && !slices.Equal(slice.Y, []float64{0, 1, 2, 3, 4}) {
			t.Fatal(slice.X, slice.Y, err)
		}
		for i, row := range slice.Objective {
			n := 1.0
			if y != "" {
				n = slice.Y[i]
			}
			for j, x := range slice.X {
				if math.IsNaN(row[j]) != (x <= 0) || math.Abs(row[j]-2*n-math.Log(x)) > 1e-12 || slice.Feasible[i][j] != (x > 0 && x+n <= 4) {
					t.Fatalf("at (%v, %v): %v, feasible %v", x, n, row[j], slice.Feasible[i][j])
				}
			}
		}
	}
	if _, err := SliceObjective(t.Context(), m, SliceOptions{Through: through, X: "w"}); err == nil {
		t.Error("an unknown variable was accepted")
	}
}
