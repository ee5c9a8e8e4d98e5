package gerschgorin

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

func unitBox(n int) []interval.Interval {
	return slices.Repeat([]interval.Interval{{Hi: 1}}, n)
}

func points(matrix []float64) (hessian []interval.Interval) {
	for _, entry := range matrix {
		hessian = append(hessian, interval.Point(entry))
	}
	return hessian
}

// loaded returns a Bounder with the n×n matrix and d = (1, …, 1).
func loaded(n int, matrix []float64) *Bounder {
	b := &Bounder{}
	b.load(points(matrix), 1, unitBox(n))
	return b
}

func expect(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-10) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestExample1(t *testing.T) {
	hessian := []interval.Interval{{Lo: 200, Hi: 400}, {}, {Lo: 10, Hi: 20}, {Lo: -4, Hi: 13}}
	for scaling, want := range map[Scaling]struct{ d1, alpha2 float64 }{Widths: {1, 12}, Rowwise: {0.1, 3}, Blockwise: {0.1, 3}} {
		b, alpha := Bounder{Scaling: scaling}, make([]float64, 2)
		if !b.Alpha(hessian, 1, unitBox(2), alpha) || alpha[0] != 0 {
			t.Errorf("scaling %d: α = %v", scaling, alpha)
		}
		expect(t, "α", alpha, 0, want.alpha2)
		expect(t, "d", b.d, want.d1, 1)
	}
}

func TestAWidthIsBlamedForTheAlphaThatItCausesInOthers(t *testing.T) {
	for scaling, want := range map[Scaling][]float64{Widths: {2.5, 3}, Blockwise: {0, 0.75}} {
		b, alpha, blame := Bounder{Scaling: scaling}, make([]float64, 2), make([]float64, 2)
		b.Alpha(points([]float64{200, 0, 20, -4}), 1, unitBox(2), alpha)
		b.Blame(unitBox(2), alpha, blame)
		expect(t, "the blame", blame, want...)
	}
}

var example2 = []float64{8, -1, -6, -1, -2, 0, -6, 0, 6}

func TestExample2CreepsTowardsItsLimit(t *testing.T) {
	b := loaded(3, example2)
	for k := 1.0; k <= 20; k++ {
		b.improveRowwise(1)
		d := (1 + math.Pow(0.75, k)) / 2
		expect(t, "d", b.d, d, 1, d)
	}
}

func TestExample3TakesOneIteration(t *testing.T) {
	b := loaded(3, example2)
	if iterations := b.improveBlockwise(); iterations != 1 {
		t.Errorf("%d iterations", iterations)
	}
	expect(t, "d", b.d, 0.5, 1, 0.5)

	// The paper's values of α, 3 and 2.5, lack the factor ½.
	for scaling, want := range map[Scaling]float64{Widths: 1.5, Blockwise: 1.25} {
		alpha := make([]float64, 3)
		(&Bounder{Scaling: scaling}).Alpha(points(example2), 1, unitBox(3), alpha)
		expect(t, "α", alpha, 0, want, 0)
	}
}

func TestExample4TakesTheMostIterations(t *testing.T) {
	for n := 2; n <= 12; n++ {
		h := make([]float64, n*n)
		for i := 1; i < n; i++ {
			k := float64(i + 1)
			h[i*n+i-1], h[i*n+i] = -1, 4*(math.Exp2(2*k-2)-1)/(math.Exp2(2*k-1)-1)
		}
		h[0], h[n*n-1] = 2, 0
		if iterations := loaded(n, h).improveBlockwise(); iterations != n-1 {
			t.Errorf("n = %d: %d iterations", n, iterations)
		}
	}
}

// randomMatrix returns the lower triangle of a matrix of the paper's Example 5. The paper
// does not say how it is made symmetric; the mean of it and its transpose fits Table 1 best.
func randomMatrix(random *rand.Rand, n int, tridiagonal bool) []float64 {
	h, entry := make([]float64, n*n), func() float64 { return float64(random.IntN(21) - 10) }
	for i := range n {
		for j := range i + 1 {
			if i == j {
				h[i*n+j] = entry()
			} else if !tridiagonal || i-j == 1 {
				h[i*n+j] = (entry() + entry()) / 2
			}
		}
		if !tridiagonal {
			h[i*n+i] += float64(n)
		}
	}
	return h
}

func TestTable1(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws many matrices, on one goroutine")
	}
	for _, row := range []struct {
		n               int
		tridiagonal     bool
		average, within float64
	}{
		{3, false, 1.0587, 0.03},
		{5, false, 1.1491, 0.1}, // no reading of the generator that fits the other rows gives so many
		{3, true, 1.0254, 0.03}, {5, true, 1.0499, 0.03}, {10, true, 1.0751, 0.03}, {15, true, 1.0941, 0.04}, {20, true, 1.1285, 0.04},
	} {
		const runs = 4000
		random, total, most := rand.New(rand.NewPCG(1, 1)), 0, 0
		for done := 0; done < runs; {
			if iterations := loaded(row.n, randomMatrix(random, row.n, row.tridiagonal)).improveBlockwise(); iterations > 0 {
				done, total, most = done+1, total+iterations, max(most, iterations)
			}
		}
		average := float64(total) / runs
		t.Logf("%+v: average %.4f, at most %d", row, average, most)
		if math.Abs(average-row.average) > row.within || most > 3 {
			t.Error("that is not the paper's result")
		}
	}
}

func TestEveryScalingConvexifiesAndEachBeatsTheNext(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		n := 2 + random.IntN(6)
		h, box := randomMatrix(random, n, random.IntN(2) == 0), unitBox(n)
		for i := range box {
			box[i].Hi = math.Exp(2 * random.NormFloat64())
		}
		var better []float64
		for _, scaling := range []Scaling{Blockwise, Rowwise, Widths} {
			alpha := make([]float64, n)
			if !(&Bounder{Scaling: scaling}).Alpha(points(h), 1, box, alpha) {
				t.Fatalf("no α for %v", h)
			}
			shifted := mat.NewSymDense(n, nil)
			for i := range n {
				for j := range i {
					shifted.SetSym(i, j, h[i*n+j])
				}
				shifted.SetSym(i, i, h[i*n+i]+2*alpha[i])
				if better != nil && better[i] > alpha[i]+1e-9*(1+alpha[i]) {
					t.Fatalf("%v on %v: scaling %d gives %v, the one before it %v", h, box, scaling, alpha, better)
				}
			}
			var eigen mat.EigenSym
			if !eigen.Factorize(shifted, false) || eigen.Values(nil)[0] < -1e-12*(1+floats.Max(alpha)) {
				t.Fatalf("%v with α = %v is not convex", h, alpha)
			}
			better = alpha
		}
	}
}

func TestRangesWithoutAnEndAndFixedOnes(t *testing.T) {
	endless, alpha := []interval.Interval{interval.Entire(), {Hi: 1}}, make([]float64, 2)
	var b Bounder
	if !b.Alpha(points([]float64{2, 0, 1, 0}), 1, endless, alpha) {
		t.Error("x² + xy has an α although x is free")
	}
	expect(t, "α", alpha, 0, 0.25)
	if b.Alpha(points([]float64{0, 0, 1, 0}), 1, endless, alpha) {
		t.Errorf("xy has no α if x is free, but got %v", alpha)
	}
	steep := []interval.Interval{interval.Entire(), {}, interval.Entire(), interval.Point(4)}
	if b.Alpha(steep, -1, unitBox(2), alpha) || !b.Alpha(steep, -1, []interval.Interval{{}, {Hi: 1}}, alpha) {
		t.Error("an unbounded entry must count unless its variable is fixed")
	}
	expect(t, "α", alpha, 0, 2)
}
