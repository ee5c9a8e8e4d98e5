package leastsquares

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A matrix is a test input. Its methods work from the definition of the
// problem and share no code with the solver.
type matrix struct {
	n     int
	upper []float64
}

// The matrices of Fülöp's Tables 1 to 3 and of his (36) and (37).
var (
	wealth = matrix{7, []float64{
		4, 9, 6, 6, 5, 5,
		7, 5, 5, 3, 4,
		1. / 5, 1. / 5, 1. / 7, 1. / 5,
		1, 1. / 3, 1. / 3,
		1. / 3, 1. / 3,
		2,
	}}
	house = matrix{8, []float64{
		5, 3, 7, 6, 6, 1. / 3, 1. / 4,
		1. / 3, 5, 3, 3, 1. / 5, 1. / 7,
		6, 3, 4, 6, 1. / 5,
		1. / 3, 1. / 4, 1. / 7, 1. / 8,
		1. / 2, 1. / 5, 1. / 6,
		1. / 5, 1. / 6,
		1. / 2,
	}}
	drinks = matrix{7, []float64{
		9, 3, 1, 1. / 2, 1, 1. / 2,
		1. / 3, 1. / 9, 1. / 9, 1. / 9, 1. / 9,
		1. / 4, 1. / 5, 1. / 4, 1. / 5,
		1. / 2, 1, 1,
		2, 1,
		1. / 2,
	}}
	convexExample = matrix{3, []float64{4, 1, 1}}
	threeOptima   = matrix{3, []float64{4, 1. / 4, 4}}
)

func newRandom(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

func fill(n int, judge func(i, j int) float64) matrix {
	m := matrix{n: n}
	for i := range n {
		for j := i + 1; j < n; j++ {
			m.upper = append(m.upper, judge(i, j))
		}
	}
	return m
}

// randomMatrix draws every judgment uniformly from the 17 of Saaty's scale.
func randomMatrix(r *rand.Rand, n int) matrix {
	return fill(n, func(_, _ int) float64 {
		step := float64(r.IntN(17) - 8)
		return math.Pow(math.Abs(step)+1, math.Copysign(1, step))
	})
}

// noisyMatrix rounds true ratios, with log-normal noise, to Saaty's scale.
func noisyMatrix(r *rand.Rand, n int, noise float64) matrix {
	t := make([]float64, n)
	for i := range t {
		t[i] = r.Float64() * math.Log(9)
	}
	return fill(n, func(i, j int) float64 {
		s := t[i] - t[j] + noise*r.NormFloat64()
		return math.Pow(min(9, math.Round(math.Exp(math.Abs(s)))), math.Copysign(1, s))
	})
}

// extremeMatrix draws judgments log-uniformly between 1/top and top.
func extremeMatrix(r *rand.Rand, n int, top float64) matrix {
	return fill(n, func(_, _ int) float64 { return math.Pow(top, 2*r.Float64()-1) })
}

// cyclicMatrix has each item beat the next by a, and the last the first.
func cyclicMatrix(n int, a float64) matrix {
	return fill(n, func(i, j int) float64 {
		switch j - i {
		case 1:
			return a
		case n - 1:
			return 1 / a
		}
		return 1
	})
}

// withBlanks blanks about the given share of the pairs outside a random tree.
func (m matrix) withBlanks(r *rand.Rand, share float64) matrix {
	parent := make([]int, m.n)
	for j := 1; j < m.n; j++ {
		parent[j] = r.IntN(j)
	}
	k := -1
	return fill(m.n, func(i, j int) float64 {
		if k++; parent[j] != i && r.Float64() < share {
			return 0
		}
		return m.upper[k]
	})
}

func (m matrix) misfit(w []float64) float64 {
	sum, k := 0.0, 0
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if a := m.upper[k]; a != 0 {
				above, below := a-w[i]/w[j], 1/a-w[j]/w[i]
				sum += above*above + below*below
			}
			k++
		}
	}
	return sum
}

// compassSearch improves w by scaling one weight at a time.
func (m matrix) compassSearch(w []float64) float64 {
	const maxPasses = 300
	value, step := m.misfit(w), 1.0
	for pass := 0; pass < maxPasses && step > 1e-7; pass++ {
		before := value
		for i := range w {
			for _, factor := range []float64{1 + step, 1 / (1 + step)} {
				old := w[i]
				w[i] *= factor
				if next := m.misfit(w); next < value {
					value = next
				} else {
					w[i] = old
				}
			}
		}
		if value == before {
			step /= 3
		}
	}
	return value
}

// multistart returns the least objective that local searches find.
func (m matrix) multistart(r *rand.Rand, starts int) float64 {
	best, spread := math.Inf(1), math.Log(max(9, slices.Max(m.upper)))
	for range starts {
		w := make([]float64, m.n)
		for i := range w {
			w[i] = math.Exp(spread * r.Float64())
		}
		best = min(best, m.compassSearch(w))
	}
	return best
}

// bruteForce returns the least objective on a grid of weights within a factor
// of 20 of the last, after polishing the best grid point.
func (m matrix) bruteForce(points int) float64 {
	w := slices.Repeat([]float64{1}, m.n)
	best, bestValue := slices.Clone(w), math.Inf(1)
	var visit func(i int)
	visit = func(i int) {
		if i == m.n-1 {
			if value := m.misfit(w); value < bestValue {
				best, bestValue = slices.Clone(w), value
			}
			return
		}
		for k := range points {
			w[i] = math.Pow(20, 2*float64(k)/float64(points-1)-1)
			visit(i + 1)
		}
	}
	visit(0)
	return m.compassSearch(best)
}

func (m matrix) solve(tb testing.TB, options Options) Result {
	tb.Helper()
	result, err := Solve(tb.Context(), m.n, m.upper, options)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// trials shrinks a loop under -short.
func trials(count int) int {
	if testing.Short() {
		return max(1, count/10)
	}
	return count
}
