package leastsquares

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func optimaOf(r Result) [][]float64 { return append([][]float64{r.Weights}, r.Ties...) }

// checkResult checks what holds of every result, optimal or not.
func checkResult(t *testing.T, m matrix, r Result) {
	t.Helper()
	for _, w := range optimaOf(r) {
		sum := 0.0
		for _, x := range w {
			sum += x
		}
		if len(w) != m.n || !(slices.Min(w) > 0) || !(math.Abs(sum-1) < 1e-12) {
			t.Fatalf("%v: weights %v are not a positive unit sum", m, w)
		}
		if value := m.misfit(w); !(math.Abs(value-r.Objective) <= 1e-8*max(1, value)) {
			t.Fatalf("%v: objective %v, but weights %v give %v", m, r.Objective, w, value)
		}
	}
	if !(0 <= r.Bound && r.Bound <= r.Objective) {
		t.Fatalf("%v: bound %v with objective %v", m, r.Bound, r.Objective)
	}
	if r.Optimal != (r.Proof != Unproven) || r.Unique && (!r.Optimal || len(r.Ties) > 0) {
		t.Fatalf("%v: contradictory claims in %+v", m, r)
	}
}

func TestPaperMatricesNeedNoSubdivision(t *testing.T) {
	for _, c := range []struct {
		name      string
		matrix    matrix
		objective float64
		weights   []float64
		proof     Proof
	}{
		{"wealth", wealth, 58.18825251, []float64{0.331753, 0.248732, 0.031102, 0.056936, 0.056936, 0.172081, 0.10246}, QuadraticBound},
		{"house", house, 92.10627305, []float64{0.220217, 0.046833, 0.149423, 0.028954, 0.041291, 0.041616, 0.202948, 0.268717}, QuadraticBound},
		{"drinks", drinks, 8.03975744, []float64{0.172725, 0.020731, 0.045144, 0.182908, 0.200444, 0.180097, 0.197951}, QuadraticBound},
		{"example 1", convexExample, 2.20023745, []float64{0.547867, 0.157957, 0.294176}, HessianBound},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := c.matrix.solve(t, Options{})
			checkResult(t, c.matrix, r)
			if !r.Optimal || !r.Unique || r.Subdivisions != 0 || r.Proof != c.proof {
				t.Errorf("got %+v, want a unique optimum by %s", r, c.proof)
			}
			if math.Abs(r.Objective-c.objective) > 1e-7 {
				t.Errorf("objective %v, want %v", r.Objective, c.objective)
			}
			if diff := cmp.Diff(c.weights, r.Weights, cmpopts.EquateApprox(0, 1e-6)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// The paper's Table 4 takes the first n items of each matrix.
func TestPaperSubmatricesNeedNoSubdivision(t *testing.T) {
	for _, whole := range []matrix{wealth, house, drinks} {
		for n := 3; n < whole.n; n++ {
			m := fill(n, func(i, j int) float64 { return whole.upper[i*(2*whole.n-i-1)/2+j-i-1] })
			r := m.solve(t, Options{})
			if found := m.multistart(newRandom(n), 10); !r.Unique || r.Subdivisions > 0 || math.Abs(found-r.Objective) > 1e-6 {
				t.Errorf("%v: got %+v; multistart found %v", m, r, found)
			}
		}
	}
}

// The paper's Table 5 perturbs consistent matrices, and averages from 3.5 to
// 4,856 subdivisions.
func TestPaperRandomFamily(t *testing.T) {
	const count = 20
	random := newRandom(5)
	for n := 5; n <= 10; n++ {
		for _, noise := range []float64{0.2, 0.4, 0.6, 0.8} {
			subdivisions := 0
			for range count {
				w := make([]float64, n)
				for i := range w {
					w[i] = float64(1 + random.IntN(9))
				}
				m := fill(n, func(i, j int) float64 { return w[i] / w[j] * (1 + noise*(2*random.Float64()-1)) })
				r := m.solve(t, Options{})
				if subdivisions += r.Subdivisions; !r.Optimal {
					t.Errorf("%v: got %+v", m, r)
				}
			}
			if subdivisions > count {
				t.Errorf("%d items, noise %v: %d subdivisions in all", n, noise, subdivisions)
			}
		}
	}
}

func TestSmallJudgmentsAreProvenByProposition2(t *testing.T) {
	for seed := range 20 {
		m := extremeMatrix(newRandom(seed), 3+seed, 3.33019)
		if r := m.solve(t, Options{}); r.Proof != SmallJudgments || !r.Unique {
			t.Errorf("seed %d: got %+v", seed, r)
		}
	}
	if r := (matrix{3, []float64{3.330191, 1, 1}}).solve(t, Options{}); r.Proof != HessianBound {
		t.Errorf("just past the limit: proof %q", r.Proof)
	}
}

func TestConsistentMatricesAreFittedExactly(t *testing.T) {
	for _, want := range [][]float64{{1}, {0.9, 0.1}, {0.5, 0.3, 0.15, 0.05}, {0.998999, 1e-3, 1e-6}} {
		m := fill(len(want), func(i, j int) float64 { return want[i] / want[j] })
		for _, m := range []matrix{m, m.withBlanks(newRandom(1), 1)} {
			r := m.solve(t, Options{})
			if !r.Unique || r.Objective > 1e-12 || !cmp.Equal(want, r.Weights, cmpopts.EquateApprox(1e-9, 0)) {
				t.Errorf("weights %v: got %+v", want, r)
			}
		}
	}
}

func TestThreeOptima(t *testing.T) {
	r := threeOptima.solve(t, Options{})
	checkResult(t, threeOptima, r)
	got := optimaOf(r)
	slices.SortFunc(got, slices.Compare)
	const low, middle, high = 0.21463, 0.317044, 0.468327
	want := [][]float64{{low, middle, high}, {middle, high, low}, {high, low, middle}}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-6)); diff != "" || !r.Optimal || r.Proof != BranchAndBound {
		t.Errorf("got %+v\n%s", r, diff)
	}
}

// Rotating the items leaves a cyclic matrix as it was, and so does reversing
// them while inverting the weights. Both must map its optima to its optima.
func TestTiesAreClosedUnderSymmetry(t *testing.T) {
	for n := 3; n <= 8; n++ {
		m := cyclicMatrix(n, 9)
		r := m.solve(t, Options{})
		checkResult(t, m, r)
		optima := optimaOf(r)
		for _, w := range optima {
			rotated, mirrored := append(slices.Clone(w[1:]), w[0]), make([]float64, n)
			for i := range w {
				mirrored[n-1-i] = 1 / w[i]
			}
			for _, image := range [][]float64{rotated, mirrored} {
				if !slices.ContainsFunc(optima, func(v []float64) bool { return proportional(v, image) }) {
					t.Errorf("%d items: %v is missing from %v", n, image, optima)
				}
			}
		}
	}
}

func proportional(v, w []float64) bool {
	return slices.EqualFunc(v, w, func(x, y float64) bool { return math.Abs(x/v[0]*w[0]/y-1) < 1e-5 })
}

func TestTiesOfIndependentPartsMultiply(t *testing.T) {
	twoCycles := matrix{5, []float64{4, 0.25, 0, 0, 4, 0, 0, 4, 0.25, 4}}
	r := twoCycles.solve(t, Options{})
	checkResult(t, twoCycles, r)
	if len(r.Ties) != 3*3-1 {
		t.Errorf("%d ties, want 8", len(r.Ties))
	}
}

func TestNearTieIsNotATie(t *testing.T) {
	m := matrix{3, []float64{4.00001, 0.25, 4.00002}}
	if r := m.solve(t, Options{}); !r.Unique {
		t.Errorf("got %+v", r)
	}
}

// At a = 2 + √3 the Hessian at equal weights is singular, and beyond it their
// minimum parts into two.
func TestFlatMinimumEnds(t *testing.T) {
	for _, beyond := range []float64{-1e-4, -1e-8, 0, 1e-8, 1e-4} {
		m := cyclicMatrix(4, 2+math.Sqrt(3)+beyond)
		r := m.solve(t, Options{})
		checkResult(t, m, r)
		if !r.Optimal || len(r.Ties) > 1 || beyond == 1e-4 && r.Unique {
			t.Errorf("%v beyond: got %+v", beyond, r)
		}
	}
}

func TestNothingLiesBelowTheBound(t *testing.T) {
	for name, draw := range map[string]func(seed int) matrix{
		"random":  func(seed int) matrix { return randomMatrix(newRandom(seed), 3+seed%6) },
		"sloppy":  func(seed int) matrix { return noisyMatrix(newRandom(seed), 3+seed%7, 1.2) },
		"extreme": func(seed int) matrix { return extremeMatrix(newRandom(seed), 2+seed%5, 1e6) },
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range trials(120) {
				random, m := newRandom(-seed), draw(seed)
				if seed/8%2 == 1 {
					m = m.withBlanks(random, 0.5)
				}
				r := m.solve(t, Options{})
				checkResult(t, m, r)
				found := m.multistart(random, 15)
				if m.n <= 4 {
					found = min(found, m.bruteForce(30))
				}
				if !r.Optimal || found < r.Bound-1e-14*max(1, found) {
					t.Errorf("seed %d: found %v, against %+v", seed, found, r)
				}
			}
		})
	}
}

func TestWeightsTooSmallForAFloatAreNotCalledOptimal(t *testing.T) {
	chain := fill(60, func(i, j int) float64 {
		if j == i+1 {
			return 1e6
		}
		return 0
	})
	r := chain.solve(t, Options{})
	checkResult(t, chain, r)
	if r.Optimal {
		t.Errorf("objective %v is called optimal", r.Objective)
	}
}

func TestGap(t *testing.T) {
	m := randomMatrix(newRandom(3), 9)
	exact := m.solve(t, Options{})
	for _, gap := range []float64{0.2, 1e-9, 1e-17} {
		r := m.solve(t, Options{Gap: gap})
		checkResult(t, m, r)
		reachable := gap > 1e-16
		if r.Optimal != reachable || r.Bound > exact.Objective {
			t.Errorf("gap %v: got %+v", gap, r)
		}
	}
}

func TestExpiredContextGivesALocalOptimum(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := randomMatrix(newRandom(1), 30)
	r, err := Solve(ctx, m.n, m.upper, Options{})
	if err != nil {
		t.Fatal(err)
	}
	checkResult(t, m, r)
	if polished := m.compassSearch(slices.Clone(r.Weights)); r.Optimal || r.Subdivisions > 0 || polished < r.Objective*(1-1e-9) {
		t.Errorf("got %+v, which polishes to %v", r, polished)
	}
	if r, _ := Solve(ctx, house.n, house.upper, Options{}); !r.Optimal {
		t.Errorf("the tests that need no search were skipped: %+v", r)
	}
}

func TestCancelKeepsAValidBound(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	m := randomMatrix(newRandom(1), 30)
	var last Progress
	r, err := Solve(ctx, m.n, m.upper, Options{Threads: 3, Progress: func(p Progress) {
		if p.Bound < last.Bound || p.Bound > p.Objective {
			t.Errorf("progress %+v after %+v", p, last)
		}
		if last = p; p.Subdivisions > 3 {
			time.AfterFunc(time.Millisecond, cancel)
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	checkResult(t, m, r)
	if found := m.multistart(newRandom(2), 2); r.Optimal || last.Bound == 0 || r.Bound < last.Bound || r.Bound > found {
		t.Errorf("got %+v after %+v; multistart found %v", r, last, found)
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	for _, m := range []matrix{cyclicMatrix(7, 9), randomMatrix(newRandom(2), 12)} {
		want := m.solve(t, Options{Threads: 1})
		if want.Subdivisions < 10 {
			t.Fatalf("%d subdivisions are too few to share out", want.Subdivisions)
		}
		for _, threads := range []int{2, 7} {
			if diff := cmp.Diff(want, m.solve(t, Options{Threads: threads})); diff != "" {
				t.Errorf("%d threads: %s", threads, diff)
			}
		}
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	_, err := Solve(t.Context(), threeOptima.n, threeOptima.upper, Options{Progress: func(Progress) { panic("broken") }})
	if err == nil || !strings.Contains(err.Error(), "broken") {
		t.Errorf("error %v", err)
	}
}

func TestInvalidInput(t *testing.T) {
	for want, m := range map[string]matrix{
		"not 0":            {0, nil},
		"not 201":          {201, nil},
		"3 pairs, not 2":   {3, []float64{1, 2}},
		"items 1 and 3":    {3, []float64{1, -2, 3}},
		"judgment NaN":     {2, []float64{math.NaN()}},
		"judgment +Inf":    {2, []float64{math.Inf(1)}},
		"do not connect a": {4, []float64{2, 0, 0, 0, 0, 3}},
	} {
		if _, err := Solve(t.Context(), m.n, m.upper, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
}
