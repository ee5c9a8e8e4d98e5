package pairwise

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// randomMatrix returns connected judgments up to limit, each pair off one
// spanning chain being blank with the given chance.
func randomMatrix(random *rand.Rand, n int, limit, blank float64) Matrix {
	var upper []float64
	for i := range n {
		for j := i + 1; j < n; j++ {
			ratio := math.Pow(limit, 2*random.Float64()-1)
			if j > i+1 && random.Float64() < blank {
				ratio = 0
			}
			upper = append(upper, ratio)
		}
	}
	return New(n, upper)
}

// eachRandom runs a test on matrices of 3 to 9 items, from complete to nearly a chain.
func eachRandom(limit float64, test func(m Matrix, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 140 {
		test(randomMatrix(random, 3+trial%7, limit, float64(trial%4)*0.3), random)
	}
}

func spectralRadius(t *testing.T, m Matrix) float64 {
	var eigen mat.Eigen
	if !eigen.Factorize(mat.NewDense(m.n, m.n, m.cells), mat.EigenNone) {
		t.Fatal("no eigenvalues")
	}
	radius := 0.0
	for _, value := range eigen.Values(nil) {
		radius = max(radius, cmplx.Abs(value))
	}
	return radius
}

func TestEigenvectorOfTheBestCompletion(t *testing.T) {
	for _, limit := range []float64{9, 1e4} {
		eachRandom(limit, func(m Matrix, _ *rand.Rand) {
			weights, lambda := m.Eigenvector()
			relative := m.relativeTo(m.logWeights())
			best := relative.completed()
			if want := spectralRadius(t, best); math.Abs(lambda/want-1) > 1e-9 {
				t.Fatalf("%v: λmax is %v, not %v", m, lambda, want)
			}
			v := slices.Clone(weights)
			floats.Div(v, m.GeometricMean())
			for i := range m.n {
				if growth := floats.Dot(best.row(i), v) / v[i]; math.Abs(growth/lambda-1) > 1e-9 {
					t.Fatalf("%v: row %d grows by %v, not %v", m, i, growth, lambda)
				}
				for j := range m.n {
					// This covers both directions, as the mirror cell is blank too.
					if m.At(i, j) == 0 && spectralRadius(t, best.With(i, j, best.At(i, j)*1.001)) < lambda*(1-1e-11) {
						t.Fatalf("%v: raising blank %d, %d lowers λmax", m, i, j)
					}
				}
			}
		})
	}
}

// At the least λmax, its derivative by each blank vanishes.
func TestLargeCompletionsAreStationary(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	n := 120
	if testing.Short() {
		n = 30
	}
	for _, blank := range []float64{0.01, 0.5, 0.95, 0.998} {
		m := randomMatrix(random, n, 9, blank)
		best := m.relativeTo(m.logWeights()).completed()
		v, _ := best.perron(exactRoot)
		u, _ := Matrix{n, mat.DenseCopyOf(mat.NewDense(n, n, best.cells).T()).RawMatrix().Data}.perron(exactRoot)
		for k, a := range best.cells {
			if i, j := k/n, k%n; m.cells[k] == 0 && math.Abs(u[i]*a*v[j]/(u[j]/a*v[i])-1) > 1e-8 {
				t.Fatalf("%v blank: pair %d, %d is not at its best", blank, i, j)
			}
		}
	}
}

func TestCircularJudgments(t *testing.T) {
	// For three items λmax = 1 + ∛x + 1/∛x, where x is the product around the cycle.
	weights, lambda := New(3, []float64{1e6, 1e-6, 1e3}).Eigenvector()
	if want := 1 + 1e5 + 1e-5; math.Abs(lambda/want-1) > 1e-12 {
		t.Errorf("λmax is %v, not %v", lambda, want)
	}
	if want := Normalize([]float64{1, 0.1, 10}); !floats.EqualApprox(weights, want, 1e-10) {
		t.Errorf("weights are %v, not %v", weights, want)
	}
}

func TestEveryMethodRecoversConsistentWeights(t *testing.T) {
	eachRandom(9, func(m Matrix, random *rand.Rand) {
		want := make([]float64, m.n)
		for i := range want {
			want[i] = 0.1 + random.Float64()
		}
		for k := range m.cells {
			if m.cells[k] != 0 {
				m.cells[k] = want[k/m.n] / want[k%m.n]
			}
		}
		eigenvector, lambda := m.Eigenvector()
		for k, got := range [][]float64{eigenvector, m.Harker(), m.GeometricMean(), m.WeightedLeastSquares(), m.NormalizedColumns()} {
			if !floats.EqualApprox(got, Normalize(want), 1e-9) || m.Dominating(got) != nil {
				t.Fatalf("method %d gives %v, not the efficient %v", k, got, want)
			}
		}
		if lambda != float64(m.n) || m.GeometricIndex() > 1e-20 || m.WorstTriads(1) != nil {
			t.Fatalf("%v is not found consistent", m)
		}
	})
}

func TestMethodsMinimizeTheirErrors(t *testing.T) {
	methods := []struct {
		weigh func(Matrix) []float64
		miss  func(a, wi, wj float64) float64
	}{
		{Matrix.GeometricMean, func(a, wi, wj float64) float64 { return math.Log(a * wj / wi) }},
		{Matrix.WeightedLeastSquares, func(a, wi, wj float64) float64 { return a*wj - wi }},
	}
	eachRandom(9, func(m Matrix, random *rand.Rand) {
		for index, method := range methods {
			total := func(w []float64) (sum float64) {
				for k, a := range m.cells {
					if a != 0 {
						sum += math.Pow(method.miss(a, w[k/m.n], w[k%m.n]), 2)
					}
				}
				return sum
			}
			best := method.weigh(m)
			for range 30 {
				other := slices.Clone(best)
				other[random.IntN(m.n)] *= math.Exp(0.001 * random.NormFloat64())
				if total(Normalize(other)) < total(best)-1e-12 {
					t.Fatalf("method %d on %v: %v beats %v", index, m, other, best)
				}
			}
		}
	})
}

func TestSmallMatrixByHand(t *testing.T) {
	m := New(3, []float64{2, 2, 2})
	want := []float64{(1/2. + 4/7. + 2/5.) / 3, (1/4. + 2/7. + 2/5.) / 3, (1/4. + 1/7. + 1/5.) / 3}
	if got := m.NormalizedColumns(); !floats.EqualApprox(got, want, 1e-15) {
		t.Errorf("normalized columns give %v, not %v", got, want)
	}
	// Each judgment takes a third of the triad's error, log 2.
	if got, want := m.GeometricIndex(), math.Ln2*math.Ln2/3; math.Abs(got-want) > 1e-15 {
		t.Errorf("the geometric index is %v, not %v", got, want)
	}
}

func TestDominatingWeightsHarmNoPair(t *testing.T) {
	found := 0
	eachRandom(9, func(m Matrix, _ *rand.Rand) {
		weights := m.NormalizedColumns()
		weights[0] *= 3
		better := m.Dominating(Normalize(weights))
		if better == nil {
			return
		}
		found++
		gained := false
		for k, a := range m.cells {
			gain := math.Abs(a-weights[k/m.n]/weights[k%m.n]) - math.Abs(a-better[k/m.n]/better[k%m.n])
			if a != 0 && gain < -1e-9 {
				t.Fatalf("%v: cell %d gets worse by %v", m, k, -gain)
			}
			gained = gained || a != 0 && gain > 1e-9
		}
		if !gained || m.Dominating(better) != nil {
			t.Fatalf("%v: %v gains nothing or is itself dominated", m, better)
		}
	})
	if found < 20 {
		t.Errorf("only %d inefficient cases were tried", found)
	}
}

func TestExtremeJudgmentsGivePositiveWeights(t *testing.T) {
	chain := New(60, make([]float64, 60*59/2))
	for i := range 59 {
		chain.Set(i, i+1, 1e9)
	}
	test := func(m Matrix, _ *rand.Rand) {
		eigenvector, lambda := m.Eigenvector()
		for k, w := range [][]float64{eigenvector, m.Harker(), m.GeometricMean(), m.WeightedLeastSquares(), m.NormalizedColumns()} {
			if sound := floats.Min(w) > 0 && math.Abs(floats.Sum(w)-1) < 1e-12 && lambda < 1e12; !sound {
				t.Fatalf("method %d on %v: weights %v, λmax %v", k, m, w, lambda)
			}
		}
	}
	test(chain, nil)
	eachRandom(1e9, test)
}

func TestIslandsAndNextPair(t *testing.T) {
	m := New(5, make([]float64, 10))
	m.Set(0, 1, 2)
	m.Set(1, 2, 2)
	m.Set(3, 4, 2)
	if diff := cmp.Diff([][]int{{0, 1, 2}, {3, 4}}, m.Islands()); diff != "" {
		t.Error(diff)
	}
	if pair, _ := m.NextPair(); pair != [2]int{0, 3} {
		t.Errorf("%v does not join the islands", pair)
	}
	if pair, _ := m.With(2, 3, 1).NextPair(); pair != [2]int{0, 4} {
		t.Errorf("%v is not the two ends of the chain", pair)
	}
}

func BenchmarkCompletion200(b *testing.B) {
	m := randomMatrix(rand.New(rand.NewPCG(1, 2)), 200, 9, 0.9)
	for b.Loop() {
		m.Eigenvector()
	}
}
