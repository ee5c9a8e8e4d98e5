package pairwise

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// leastRidge is the first relative increase of a diagonal that is tried to make
// a singular system solvable. It moves the solution by about as much.
const leastRidge = 1e-14

// GeometricMean returns the weights that minimize Σ (log aᵢⱼ − log wᵢ/wⱼ)² over
// the judged pairs. Without blanks they are the geometric means of the rows.
func (m Matrix) GeometricMean() []float64 { return fromLogs(m.logWeights()) }

// logWeights returns the logarithms of the geometric-mean weights, summing to 0.
func (m Matrix) logWeights() []float64 {
	t := make([]float64, m.n)
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if a := m.At(i, j); a != 0 {
				s := math.Log(a)
				t[i] += s
				t[j] -= s
			}
		}
	}
	if m.Blanks() == 0 {
		floats.Scale(1/float64(m.n), t)
		return t
	}
	lapack64.Potrs(m.factorLaplacian(), column(t))
	return t
}

// factorLaplacian returns the Cholesky factor of L + 11ᵀ, where L is the
// Laplacian of the graph of judged pairs. For a connected graph that sum is
// positive definite, and acts as L on vectors that sum to 0.
func (m Matrix) factorLaplacian() blas64.Triangular {
	l := symmetric(m.n)
	for i := range m.n {
		for j, a := range m.row(i) {
			if a == 0 {
				l.Data[i*m.n+j] = 1
			} else {
				l.Data[i*m.n+i]++
			}
		}
	}
	factor, _ := lapack64.Potrf(l)
	return factor
}

// WeightedLeastSquares returns the weights that sum to 1 and minimize
// Σ (aᵢⱼwⱼ − wᵢ)² over the judged pairs (Chu, Kalaba and Spingarn).
//
// That sum is wᵀBw, so w is proportional to B⁻¹1, which is positive because no
// entry of B off the diagonal is. Consistent judgments make B singular; a tiny
// ridge then turns the same solve into a step of inverse iteration, which finds
// the null vector.
func (m Matrix) WeightedLeastSquares() []float64 {
	for ridge := leastRidge; ridge < 1; ridge *= 10 {
		b := symmetric(m.n)
		for i := range m.n {
			for j, a := range m.row(i) {
				if a != 0 && i != j {
					b.Data[i*m.n+j] = -a - 1/a
					b.Data[j*m.n+j] += (1 + a*a) * (1 + ridge)
				}
			}
		}
		if factor, ok := lapack64.Potrf(b); ok {
			w := ones(m.n)
			lapack64.Potrs(factor, column(w))
			return Normalize(w)
		}
	}
	return Normalize(ones(m.n)) // B is 0: there is one item
}

// NormalizedColumns returns the mean of the columns, each scaled to sum to 1.
// The method has no meaning for blanks, so they first take the ratios of the
// geometric-mean weights.
func (m Matrix) NormalizedColumns() []float64 {
	var guess []float64
	if m.Blanks() > 0 {
		guess = m.GeometricMean()
	}
	w, cells := make([]float64, m.n), make([]float64, m.n)
	for j := range m.n {
		for i := range cells {
			if cells[i] = m.At(i, j); cells[i] == 0 {
				cells[i] = guess[i] / guess[j]
			}
		}
		floats.Add(w, Normalize(cells))
	}
	return Normalize(w)
}

func symmetric(n int) blas64.Symmetric {
	return blas64.Symmetric{N: n, Stride: n, Uplo: blas.Upper, Data: make([]float64, n*n)}
}
