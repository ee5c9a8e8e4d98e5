// Package families writes the random test problems of the low-rank papers as model
// text. The same arguments always give the same model.
package families

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

// Family is a kind of random model of one size.
type Family struct {
	Name      string // such as "saddle-exp-200x150"
	Algorithm string // the method that it was made for
	Model     func(seed uint64) string
}

// Papers returns the papers' families at their largest sizes, times scale.
func Papers(scale int) []Family {
	return []Family{
		Product(150*scale, 200*scale, 2), Product(70*scale, 100*scale, 3), Product(30*scale, 20*scale, 4),
		Ring(70*scale, 100*scale, 3), Ring(30*scale, 20*scale, 4),
		SaddleBilinear(350*scale, 300*scale), SaddleExp(350*scale, 300*scale),
		LevelsDC(100 * scale), LevelsCubic(100 * scale), LevelsRatio(100 * scale), LevelsLog(100 * scale),
	}
}

// Product is Kuno's (1997) TP1: a product of p linear functions, with m rows and n variables.
func Product(m, n, p int) Family {
	return composite("product", m, n, p, func(tops []float64) string {
		top, factors := 0.0, make([]string, p)
		for _, v := range tops {
			top = max(top, v)
		}
		for j := range factors {
			factors[j] = fmt.Sprintf("(%.3f - y%d)", top, j+1)
		}
		return strings.Join(factors, "*")
	})
}

// Ring is Kuno's (1997) TP2: a sum of the products of neighbouring functions.
func Ring(m, n, p int) Family {
	return composite("ring", m, n, p, func(tops []float64) string {
		terms := make([]string, p)
		for j := range terms {
			i := (j + p - 1) % p
			terms[j] = fmt.Sprintf("(%.3[1]f - y%[2]d)*(%.3[1]f - y%[3]d)", max(tops[i], tops[j]), i+1, j+1)
		}
		return strings.Join(terms, " + ")
	})
}

// composite passes objective, for each y, a number a tenth above its maximum.
func composite(kind string, m, n, p int, objective func(tops []float64) string) Family {
	return Family{fmt.Sprintf("composite-%s-%dx%dx%d", kind, m, n, p), "composite", func(seed uint64) string {
		w := newWriter(seed, n, " >= 0")
		region := w.polytope(m)
		tops := make([]float64, p)
		for j := range tops {
			d := w.draw(-1, 1)
			w.printf("var y%d = %s;\n", j+1, linear(d))
			for k, v := range d {
				region.SetCost(k, -v)
			}
			region.Solve(context.Background(), lp.Limits{})
			tops[j] = 0.001 - 1.1*region.Objective()
		}
		w.printf("minimize f: %s;\n", objective(tops))
		return w.text.String()
	}}
}

// SaddleBilinear is Kuno's (1996) problem (4.1), with m rows and n variables.
func SaddleBilinear(m, n int) Family { return saddle("bilinear", "y1^2 - y1*y2", m, n) }

// SaddleExp is Kuno's (1996) problem (4.2).
func SaddleExp(m, n int) Family { return saddle("exp", "y1^2 - y1*exp(-y2)", m, n) }

func saddle(kind, objective string, m, n int) Family {
	return Family{fmt.Sprintf("saddle-%s-%dx%d", kind, m, n), "saddle", func(seed uint64) string {
		w := newWriter(seed, n, " >= 0")
		w.polytope(m)
		for k := 1; k <= 2; k++ {
			w.printf("var y%d = %s + %g;\nsubject to s%[1]d: y%[1]d >= 0;\n", k, linear(w.draw(-1, 1)), w.number(0, 1))
		}
		w.printf("minimize f: %s;\n", objective)
		return w.text.String()
	}}
}

// LevelsDC is Cambini and Sodini's P1, with n variables and 3n rows.
func LevelsDC(n int) Family { return levels("dc", "y1 - y2^2", n, false) }

// LevelsCubic is their P2.
func LevelsCubic(n int) Family { return levels("cubic", "y1*y2^3", n, true) }

// LevelsRatio is their P3, with the quadratic raised to be positive.
func LevelsRatio(n int) Family { return levels("ratio", "(y1 + lift)/y2^2", n, true) }

// LevelsLog is their P4, with the quadratic raised to be positive and scaled to 1 at the origin.
func LevelsLog(n int) Family { return levels("log", "y2^2*log(y1/lift + 1)", n, true) }

func levels(kind, objective string, n int, positive bool) Family {
	return Family{fmt.Sprintf("levels-%s-%d", kind, n), "levels", func(seed uint64) string {
		w := newWriter(seed, n, "")
		for i := range 3 * n {
			w.printf("subject to r%d: %s <= %g;\n", i+1, linear(w.draw(-10, 10)), w.number(0, 10))
		}
		// The eigenvalues of a random symmetric matrix with entries up to 1 stay within 1.2√n or so.
		hessian, q := mat.NewSymDense(n, nil), w.draw(-10, 10)
		w.printf("var y1 = %s", linear(q))
		for i := range n {
			hessian.SetSym(i, i, math.Ceil(1.5*math.Sqrt(float64(n))+1))
			w.printf("\n  %+g*x%d^2", hessian.At(i, i)/2, i+1)
			for j := range i {
				hessian.SetSym(i, j, w.number(-1, 1))
				w.printf(" %+g*x%d*x%d", hessian.At(i, j), j+1, i+1)
			}
		}
		var lowest mat.VecDense
		if err := lowest.SolveVec(hessian, mat.NewVecDense(n, q)); err != nil {
			panic(err) // the matrix is far from singular
		}
		w.printf(";\nparam lift := %.2f;\n", 1+mat.Dot(&lowest, mat.NewVecDense(n, q))/2)
		w.printf("var y2 = %s;\nminimize f: %s;\n", linear(w.draw(-10, 10)), objective)
		if positive {
			w.printf("subject to positive: y2 >= 1;\n")
		}
		return w.text.String()
	}}
}

// writer writes a model of the variables x1 to xn.
type writer struct {
	text   strings.Builder
	random *rand.Rand
	n      int
}

func newWriter(seed uint64, n int, bounds string) *writer {
	w := &writer{random: rand.New(rand.NewPCG(seed, uint64(n))), n: n}
	for j := range n {
		w.printf("var x%d%s;\n", j+1, bounds)
	}
	return w
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(&w.text, format, args...) }

// number returns a uniform random number with three decimals.
func (w *writer) number(lo, hi float64) float64 {
	return math.Round(1000*(lo+(hi-lo)*w.random.Float64())) / 1000
}

func (w *writer) draw(lo, hi float64) []float64 {
	coefs := make([]float64, w.n)
	for j := range coefs {
		coefs[j] = w.number(lo, hi)
	}
	return coefs
}

// polytope writes Kuno's rows Ax ≤ b, and returns them as a program. The last row is
// positive, since without one the region may be unbounded.
func (w *writer) polytope(m int) *lp.Solver {
	region, index := new(lp.Solver), make([]int, w.n)
	for j := range index {
		index[j] = region.AddColumn(0, math.Inf(1), 0)
	}
	for i := range m {
		row, side := w.draw(-1, 1), w.number(0, 1)
		if i == m-1 {
			row, side = w.draw(0.001, 1), float64(w.n)/2
		}
		region.AddRow(index, row, math.Inf(-1), side)
		w.printf("subject to r%d: %s <= %g;\n", i+1, linear(row), side)
	}
	return region
}

func linear(coefs []float64) string {
	terms := make([]string, len(coefs))
	for j, coef := range coefs {
		terms[j] = fmt.Sprintf("%+g*x%d", coef, j+1)
	}
	return strings.TrimPrefix(strings.Join(terms, " "), "+")
}
