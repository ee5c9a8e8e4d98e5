package pairwise

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	// solvedResidual is the size of the equations' residual, per item, that
	// rounding alone can cause.
	solvedResidual = 1e-14
	// newtonSteps is plenty: real judgments need 3 to 6.
	newtonSteps = 200
	// longestStep caps one change of a logarithm, as far from the solution the
	// equations are nearly flat.
	longestStep = 2
	// halvings of a step that still doesn't help mean that rounding has taken over.
	halvings = 30
)

// A completion searches for the blanks that make λmax least.
//
// With v and u the right and left eigenvectors, ∂λ/∂log aᵢⱼ is proportional to
// uᵢaᵢⱼvⱼ − uⱼaⱼᵢvᵢ, so at the minimum each blank is √(vᵢuⱼ/(uᵢvⱼ)). As λmax is
// convex in the logarithms of the blanks, this condition also suffices.
// Substituting it into Av = λv and Aᵀu = λu leaves 2n equations, however many
// blanks there are, for Newton's method.
//
// The unknowns x are log v, then log u. Scale is free, so the first entry of
// each half is fixed at 0 and its place holds that half's log λ instead.
type completion struct {
	given    Matrix
	filled   Matrix
	residual []float64
	jacobian blas64.General
}

// completed fills the blanks of a matrix whose weights are all roughly equal.
func (m Matrix) completed() Matrix {
	size := 2 * m.n
	c := completion{m, m.clone(), make([]float64, size), square(size)}
	x, trial, step := make([]float64, size), make([]float64, size), make([]float64, size)
	x[0], x[m.n] = math.Log(float64(m.n)), math.Log(float64(m.n))
	pivots := make([]int, size)
	norm := c.evaluate(x)
	for range newtonSteps {
		if norm <= solvedResidual*float64(m.n) || !lapack64.Getrf(c.jacobian, pivots) {
			break
		}
		copy(step, c.residual)
		lapack64.Getrs(blas.NoTrans, c.jacobian, column(step), pivots)
		length, before := min(1, longestStep/floats.Norm(step, math.Inf(1))), norm
		for range halvings {
			if norm = c.evaluate(floats.AddScaledTo(trial, x, -length, step)); norm < before {
				break
			}
			length /= 2
		}
		if improved := norm < before; !improved {
			c.evaluate(x)
			break
		}
		x, trial = trial, x
	}
	return c.filled
}

// evaluate fills the blanks, the residual and the Jacobian at x, and returns
// the residual's norm.
func (c *completion) evaluate(x []float64) float64 {
	n := c.given.n
	vectors := make([]float64, 2*n)
	for k := range x {
		vectors[k] = math.Exp(x[k])
	}
	vectors[0], vectors[n] = 1, 1
	v, u := vectors[:n], vectors[n:]
	for i := range n {
		for j := i + 1; j < n; j++ {
			if c.given.At(i, j) == 0 {
				c.filled.Set(i, j, math.Sqrt(v[i]*u[j]/(u[i]*v[j])))
			}
		}
	}
	for i := range n {
		c.equation(i, 0, n, v, c.filled.row(i), x[0])
		mirror := make([]float64, n)
		for j := range mirror {
			mirror[j] = c.filled.At(j, i)
		}
		c.equation(i, n, 0, u, mirror, x[n])
	}
	return floats.Norm(c.residual, 2)
}

// equation states log(Σⱼ aⱼwⱼ/wᵢ) = log λ for item i, where w is the eigenvector
// whose unknowns start at own, and the other one's start at other.
func (c *completion) equation(i, own, other int, w, a []float64, logLambda float64) {
	sum := floats.Dot(a, w)
	c.residual[own+i] = math.Log(sum/w[i]) - logLambda
	slopes := c.jacobian.Data[(own+i)*c.jacobian.Stride:][:c.jacobian.Cols]
	clear(slopes)
	for j := range w {
		share := a[j] * w[j] / sum
		if c.given.At(i, j) == 0 { // then the term is √(vⱼuⱼ/(vᵢuᵢ))
			share /= 2
			slopes[other+j] += share
			slopes[other+i] -= share
		}
		slopes[own+j] += share
		slopes[own+i] -= share
	}
	slopes[own], slopes[other] = -1, 0
}

func square(n int) blas64.General {
	return blas64.General{Rows: n, Cols: n, Stride: n, Data: make([]float64, n*n)}
}

func column(values []float64) blas64.General {
	return blas64.General{Rows: len(values), Cols: 1, Stride: 1, Data: values}
}
