package leastsquares

import "math"

// A laplacian is the matrix L of the quadratic form Σ μ(tᵢ − tⱼ)², with the
// last item held at zero, and after factor its Cholesky factor C.
//
// It is written out, not taken from a library, because most have fewer than
// ten rows and because the proofs depend on its error analysis.
type laplacian struct {
	n     int       // items; L has n−1 rows
	cells []float64 // lower triangle, in rows of n
	size  []float64 // Σ |μ| over each item's pairs
	work  []float64
}

func newLaplacian(n int) laplacian {
	all := make([]float64, n*n+2*n)
	return laplacian{n: n, cells: all[:n*n], size: all[n*n : n*n+n], work: all[n*n+n:]}
}

func (l *laplacian) reset() {
	clear(l.cells)
	clear(l.size)
}

// add adds μ(tᵢ − tⱼ)², for i < j.
func (l *laplacian) add(i, j int, mu float64) {
	l.cells[i*l.n+i] += mu
	l.cells[j*l.n+j] += mu
	l.cells[j*l.n+i] -= mu
	l.size[i] += math.Abs(mu)
	l.size[j] += math.Abs(mu)
}

// factor replaces L by C and reports whether L is proven positive definite.
//
// Summing the diagonal, factoring and one triangular solve together act like
// an exact computation on L + E, where |Eᵢⱼ| ≤ 4(n+1)u·√(sizeᵢ·sizeⱼ) and u is
// the unit roundoff. The diagonal is first lowered by more than any such E can
// raise it, so that inverseForm never understates.
func (l *laplacian) factor() bool {
	n := l.n
	shift := roundoff / 2 * float64(n*(n+1))
	for i := range n - 1 {
		row := l.cells[i*n : i*n+i+1]
		for j := range i {
			row[j] = (row[j] - dot(row[:j], l.cells[j*n:])) / l.cells[j*n+j]
		}
		pivot := row[i] - shift*l.size[i] - dot(row[:i], row)
		if !(pivot > 0) || math.IsInf(pivot, 1) {
			return false
		}
		row[i] = math.Sqrt(pivot)
	}
	return true
}

// forward replaces v, which is zero before index first, by C⁻¹v.
func (l *laplacian) forward(v []float64, first int) {
	n := l.n
	for i := first; i < n-1; i++ {
		v[i] = (v[i] - dot(v[first:i], l.cells[i*n+first:])) / l.cells[i*n+i]
	}
	v[n-1] = 0
}

// solve replaces v by L⁻¹v.
func (l *laplacian) solve(v []float64) {
	n := l.n
	l.forward(v, 0)
	for i := n - 2; i >= 0; i-- {
		v[i] /= l.cells[i*n+i]
		addScaled(v[:i], -v[i], l.cells[i*n:])
	}
}

// inverseForm returns an upper bound on vᵀL⁻¹v. It overwrites v, which is zero
// before index first.
func (l *laplacian) inverseForm(v []float64, first int) float64 {
	l.forward(v, first)
	return dot(v[first:], v[first:]) * (1 + roundoff*float64(l.n))
}

// resistance returns an R such that dᵀLd ≥ (dᵢ − dⱼ)²/R for every d, for i < j.
func (l *laplacian) resistance(i, j int) float64 {
	clear(l.work)
	l.work[i], l.work[j] = 1, -1
	return l.inverseForm(l.work, i)
}

// dot returns the inner product of x with the start of y.
func dot(x, y []float64) float64 {
	y = y[:len(x)]
	sum := 0.0
	for k, v := range x {
		sum += v * y[k]
	}
	return sum
}

// addScaled adds scale times the start of y to x.
func addScaled(x []float64, scale float64, y []float64) {
	y = y[:len(x)]
	for k := range x {
		x[k] += scale * y[k]
	}
}
