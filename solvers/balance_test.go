package solvers_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/steelyard-app/steelyard/solvers"
	"github.com/steelyard-app/steelyard/solvers/model"
)

type weights = map[string]float64

func parsed(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func balanced(t *testing.T, text string, combine solvers.Combination, w weights) solvers.Result {
	t.Helper()
	result, err := solvers.Solve(t.Context(), parsed(t, text), solvers.Options{Weighting: &solvers.Weighting{Weights: w, Combine: combine}})
	if err != nil || result.Status != solvers.Optimal || !result.Balance.Efficient {
		t.Fatalf("%s by %s: %s %s %+v %v", text, combine, result.Status, result.Reason, result.Balance, err)
	}
	return result
}

// budget splits 10 units between two goods, one of them counted in thousandths.
const budget = `var x >= 0; var y >= 0; maximize apples: x; maximize pears: 1000*y; s.t. money: x + y <= 10;`

func TestBalancesWithKnownAnswers(t *testing.T) {
	const bowls = `var x; minimize near_zero: x^2; minimize near_four: 0.001*(x - 4)^2;`
	for _, c := range []struct {
		text         string
		combine      solvers.Combination
		weights      weights
		x, shortfall float64
	}{
		{budget, solvers.WeightedSum, weights{"apples": 3, "pears": 1}, 10, 0.25},
		{budget, solvers.WeightedProduct, weights{"apples": 3, "pears": 1}, 7.5, 1 - math.Pow(0.75, 0.75)*math.Pow(0.25, 0.25)},
		{budget, solvers.WorstShortfall, weights{"apples": 3, "pears": 1}, 7.5, 0.1875},
		// Both best values are 0, so each is measured by its value at the other's optimum.
		{bowls, solvers.WeightedSum, weights{"Near zero": 1, "NEAR-FOUR": 3}, 3, 0.1875},
		{bowls, solvers.WorstShortfall, nil, 2, 0.125},
		{`var x >= 0, <= 2; minimize a: x - 4; maximize b: x - 3;`, solvers.WorstShortfall, nil, 1.6, 0.2},
	} {
		r := balanced(t, c.text, c.combine, c.weights)
		if math.Abs(r.Variables["x"]-c.x) > 0.01 || math.Abs(*r.Objective-c.shortfall) > 1e-3 {
			t.Errorf("%s by %s: x = %v with the shortfall %v, want %v and %v", c.text, c.combine, r.Variables["x"], *r.Objective, c.x, c.shortfall)
		}
	}
}

func TestBalanceSpeaksOnlyOfTheModelAndRoundTrips(t *testing.T) {
	r := balanced(t, budget, solvers.WorstShortfall, weights{"Apples": 3, "pears": 1, "plums": 4})
	if r.Algorithm != "simplex" || len(r.Variables) != 2 || len(r.Values) != 2 || len(r.Constraints) != 1 {
		t.Errorf("%s gave %v, %v and %v", r.Algorithm, r.Variables, r.Values, r.Constraints)
	}
	// With m to spend, the worst shortfall is 0.1875·(2 − m/10).
	if price := r.Constraints[0].ShadowPrice; price == nil || math.Abs(*price+0.01875) > 1e-9 {
		t.Errorf("the shadow price is %v", price)
	}
	if len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "plums") {
		t.Errorf("the notes are %q", r.Notes)
	}
	if pears := r.Balance.Objectives[1]; pears.Weight != 0.25 || *pears.Best != 10000 || math.Abs(*pears.Reached-2500) > 1e-6 {
		t.Errorf("pears are %+v", pears)
	}
	var again solvers.Result
	if data, err := json.Marshal(r); err != nil || json.Unmarshal(data, &again) != nil || !cmp.Equal(r, again) {
		t.Errorf("%v %s", err, cmp.Diff(r, again))
	}
}

func TestBalanceLeavesNoGainThatCostsNothing(t *testing.T) {
	const text = budget + `var z >= 0, <= 5; maximize plums: 10 + z; var u >= 0, <= 5; minimize waste: 2 + (u - 3)^2;`
	for _, combine := range solvers.Combinations() {
		r := balanced(t, text, combine, weights{"apples": 1, "pears": 1, "plums": 0.01, "waste": 0})
		if math.Abs(r.Variables["z"]-5) > 0.01 || math.Abs(r.Variables["u"]-3) > 0.02 {
			t.Errorf("%s stops at %v", combine, r.Variables)
		}
	}
}

func TestProductOfLinearCostsUsesALowRankMethod(t *testing.T) {
	r := balanced(t, `var x {1..12} >= 0; s.t. all: sum {i in 1..12} x[i] = 1;
		minimize cost {k in 1..3}: sum {i in 1..12} (1 + (i*(k+1)*(k+2)) mod 13) * x[i];`, solvers.WeightedProduct, weights{"1": 1, "2": 2, "3": 3})
	best := math.Inf(1)
	for i := 1; i <= 12; i++ { // a concave function is least at a vertex
		best = min(best, math.Pow(float64(1+i*6%13)/2, 1.0/6)*math.Pow(float64(1+i*12%13)/2, 2.0/6)*math.Pow(float64(1+i*20%13)/2, 3.0/6))
	}
	if r.Algorithm != "composite" || math.Abs(*r.Objective-(1-1/best)) > 1e-6 {
		t.Errorf("%s gave %v, want %v", r.Algorithm, *r.Objective, 1-1/best)
	}
}

func TestWeightsThatCannotWork(t *testing.T) {
	product := solvers.Weighting{Combine: solvers.WeightedProduct}
	for _, c := range []struct {
		text      string
		weighting solvers.Weighting
		want      string
	}{
		{budget, solvers.Weighting{Weights: weights{"apples": 1, "peers": 1}}, "pears has no weight"},
		{budget, solvers.Weighting{Weights: weights{"apples": 1, "Pears": 1, "PEARS": 2}}, "could be the weight of pears"},
		{budget, solvers.Weighting{Weights: weights{"apples": 1, "pears": -1}}, "at least 0"},
		{budget, solvers.Weighting{Weights: weights{"apples": 0, "pears": 0}}, "at least one must count"},
		{budget, solvers.Weighting{Combine: "mean"}, "choose from"},
		{budget, solvers.Weighting{TradeOff: [2]string{"apples", "plums"}}, "no objective \"plums\""},
		{`var x >= 0; minimize a: x;`, solvers.Weighting{}, "this one has 1"},
		{`var x >= 1; minimize a: x; maximize b: x;`, solvers.Weighting{}, "b can improve without end"},
		{`var x >= 0, <= 1; minimize a: x; maximize b: x;`, product, "a can be as low as 0"},
		{`var x >= 1, <= 2; minimize a: x; maximize b: x - 3;`, product, "b is at most -1"},
		{`var x >= -1, <= 1; maximize a: x; maximize b: -x;`, product, "never all above 0"},
	} {
		_, err := solvers.Solve(t.Context(), parsed(t, c.text), solvers.Options{Weighting: &c.weighting})
		if _, refused := errors.AsType[*solvers.OptionError](err); !refused || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %+v: %v, want %q", c.text, c.weighting, err, c.want)
		}
	}
}

func TestBalanceOfAnInfeasibleOrAStoppedModel(t *testing.T) {
	options := solvers.Options{Weighting: &solvers.Weighting{}}
	r, err := solvers.Solve(t.Context(), parsed(t, budget+`s.t. greed: x >= 11;`), options)
	if err != nil || r.Status != solvers.Infeasible || !cmp.Equal(r.Conflict, []string{"money", "greed"}) {
		t.Errorf("%s, %v, %v", r.Status, r.Conflict, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err = solvers.Solve(ctx, parsed(t, budget), options); err != nil || r.Status != solvers.Limit || r.Balance.Efficient {
		t.Errorf("%s, %+v, %v", r.Status, r.Balance, err)
	}
}

// randomPlans returns a small integer model with three positive, nonconvex objectives,
// the last to maximize, and their values at every feasible point.
func randomPlans(seed uint64) (text string, plans [][3]float64) {
	random := rand.New(rand.NewPCG(seed, 3))
	var coefs [3][4]float64
	text = "var x integer >= 0, <= 5; var y integer >= 0, <= 5; var z integer >= 0, <= 5; s.t. room: 4 <= x + y + z <= 9;\n"
	for k, head := range []string{"minimize a", "minimize b", "maximize c"} {
		for j := range coefs[k] {
			coefs[k][j] = float64(random.IntN(11) - 4)
		}
		text += fmt.Sprintf("%s: 130 + %v*x + %v*y + %v*z + %v*x*y;\n", head, coefs[k][0], coefs[k][1], coefs[k][2], coefs[k][3])
	}
	for i := range 216 {
		if x, y, z := float64(i%6), float64(i/6%6), float64(i/36); x+y+z >= 4 && x+y+z <= 9 {
			var plan [3]float64
			for k, c := range coefs {
				plan[k] = 130 + c[0]*x + c[1]*y + c[2]*z + c[3]*x*y
			}
			plans = append(plans, plan)
		}
	}
	return text, plans
}

func TestBalancesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(12) {
		text, plans := randomPlans(seed)
		w := []float64{0.5, 0.3, 0.2}
		if seed%3 == 0 {
			w = []float64{0.6, 0, 0.4}
		}
		best := plans[0]
		for _, p := range plans {
			best = [3]float64{min(best[0], p[0]), min(best[1], p[1]), max(best[2], p[2])}
		}
		for _, combine := range solvers.Combinations() {
			r := balanced(t, text, combine, weights{"a": w[0], "b": w[1], "c": w[2]})
			o, least := r.Balance.Objectives, math.Inf(1)
			reached := [3]float64{*o[0].Reached, *o[1].Reached, *o[2].Reached}
			for _, p := range plans {
				least = min(least, combined(combine, w, p[0]/best[0], p[1]/best[1], p[2]/best[2]))
				if p != reached && p[0] <= reached[0] && p[1] <= reached[1] && p[2] >= reached[2] {
					t.Errorf("seed %d, %s: %v beats %v", seed, combine, p, reached)
				}
			}
			if math.Abs(*r.Objective-least) > 1e-6 || [3]float64{*o[0].Best, *o[1].Best, *o[2].Best} != best {
				t.Errorf("seed %d, %s: the shortfall is %v, want %v", seed, combine, *r.Objective, least)
			}
		}
	}
}

func TestContinuousBalancesAgreeWithAGrid(t *testing.T) {
	const steps = 150
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 5))
		var k [6]float64
		for i := range k {
			k[i] = math.Round(40*random.Float64()-20) / 10
		}
		text := fmt.Sprintf(`var x >= -2, <= 2; var y >= -2, <= 2; s.t. disc: x^2 + y^2 <= 4;
			minimize a: 0.001*(1 + (x - %v)^2 + (y - %v)^2); minimize b: 1000*(7 + %v*x*y + sin(3*x + %v));
			maximize c: 7 + %v*x + %v*y;`, k[0], k[1], k[2], k[3], k[4], k[5])
		for _, combine := range solvers.Combinations() {
			r := balanced(t, text, combine, weights{"a": 1, "b": 2, "c": 5})
			o := r.Balance.Objectives
			for i := range steps * steps {
				x, y := 4*float64(i%steps)/steps-2, 4*float64(i/steps)/steps-2
				if x*x+y*y > 4 {
					continue
				}
				a := 0.001 * (1 + (x-k[0])*(x-k[0]) + (y-k[1])*(y-k[1])) / *o[0].Best
				b := 1000 * (7 + k[2]*x*y + math.Sin(3*x+k[3])) / *o[1].Best
				c := (7 + k[4]*x + k[5]*y) / *o[2].Best
				if shortfall := combined(combine, []float64{0.125, 0.25, 0.625}, a, b, c); min(a, b, 1/c) < 1-2e-6 || shortfall < *r.Bound-1e-9 {
					t.Fatalf("seed %d, %s: (%v, %v) has the ratios %v, %v, %v and beats the bound %v", seed, combine, x, y, a, b, c, *r.Bound)
				}
			}
		}
	}
}

// combined is the shortfall of two objectives to minimize and one to maximize, given as ratios to their best values.
func combined(combine solvers.Combination, w []float64, a, b, c float64) float64 {
	switch combine {
	case solvers.WeightedProduct:
		return 1 - math.Pow(a, -w[0])*math.Pow(b, -w[1])*math.Pow(c, w[2])
	case solvers.WorstShortfall:
		return max(w[0]*(a-1), w[1]*(b-1), w[2]*(1-c))
	}
	return w[0]*(a-1) + w[1]*(b-1) + w[2]*(1-c)
}

func TestTradeOffOfIntegerPlansIsEfficient(t *testing.T) {
	for seed := range uint64(6) {
		text, plans := randomPlans(seed)
		curve, err := solvers.TradeOff(t.Context(), parsed(t, text), "a", "c", solvers.Options{})
		if err != nil || !curve.Proven {
			t.Fatal(curve, err)
		}
		for _, p := range plans {
			for _, point := range curve.Points {
				if p[0] <= point[0] && p[2] >= point[1] && point != [2]float64{p[0], p[2]} {
					t.Errorf("seed %d: %v beats %v", seed, p, point)
				}
			}
			if p[0] < curve.Points[0][0] || p[2] > curve.Points[len(curve.Points)-1][1] {
				t.Errorf("seed %d: %v lies beyond the ends of %v", seed, p, curve.Points)
			}
		}
	}
}

func TestTradeOffThatNoWeightedSumFinds(t *testing.T) {
	m := parsed(t, `var x >= 0, <= 1; var y >= 0, <= 1; minimize a: 1 + x; minimize b: 1 + y; s.t. outside: x^2 + y^2 >= 1;`)
	curve, err := solvers.TradeOff(t.Context(), m, "a", "b", solvers.Options{})
	if err != nil || !curve.Proven || len(curve.Points) < 20 {
		t.Fatal(curve, err)
	}
	for _, p := range curve.Points {
		if math.Abs(math.Hypot(p[0]-1, p[1]-1)-1) > 1e-3 {
			t.Errorf("%v is off the circle", p)
		}
	}
}

func TestSliceOfABalanceIsItsShortfall(t *testing.T) {
	for _, combine := range solvers.Combinations() {
		r := balanced(t, budget, combine, weights{"apples": 3, "pears": 1})
		slice, err := solvers.SliceObjective(t.Context(), parsed(t, budget), solvers.SliceOptions{Through: r.Variables, X: "x", Balance: r.Balance})
		if err != nil {
			t.Fatal(err)
		}
		least := math.Inf(1)
		for i, value := range slice.Objective[0] {
			if slice.Feasible[0][i] {
				least = min(least, value)
			}
		}
		if least < *r.Objective-1e-6 || least > *r.Objective+0.02 {
			t.Errorf("%s: the slice falls to %v, the answer to %v", combine, least, *r.Objective)
		}
	}
}
