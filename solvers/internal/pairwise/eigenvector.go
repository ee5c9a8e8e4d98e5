package pairwise

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// exactRoot is the relative width to which an eigenvalue is enclosed: a
	// little above the rounding error of a sum of 200 terms.
	exactRoot = 1e-13
	// roughRoot is enough for one draw of a simulation: the step that shows it
	// also improves the vector about tenfold.
	roughRoot = 1e-3
	// powerSteps is plenty for real judgments, which need 10 to 40.
	powerSteps = 100
	// squarings raise a matrix to the power 2⁶⁰, past which nothing changes.
	squarings = 60
)

// Eigenvector returns the principal eigenvector and its eigenvalue λmax. Blanks
// take the values that make λmax least.
func (m Matrix) Eigenvector() (weights []float64, lambdaMax float64) {
	if m.Blanks() == 0 {
		weights, lambdaMax = m.perron(exactRoot)
	} else {
		weights, lambdaMax = m.perronAfter(Matrix.completed)
	}
	// Only rounding takes λmax this close to n, or below it.
	if n := float64(m.n); lambdaMax < n*(1+exactRoot) {
		lambdaMax = n
	}
	return weights, lambdaMax
}

// RoughEigenvector returns the eigenvector of a matrix without blanks to about
// four digits, for use in simulations.
func (m Matrix) RoughEigenvector() []float64 {
	weights, _ := m.perron(roughRoot)
	return weights
}

// Harker returns the eigenvector by Harker's rule, which counts each blank as 0
// and adds 1 to the diagonal of its row.
func (m Matrix) Harker() []float64 {
	weights, _ := m.perronAfter(func(m Matrix) Matrix {
		for i := range m.n {
			row := m.row(i)
			row[i] += float64(floats.Count(func(a float64) bool { return a == 0 }, row))
		}
		return m
	})
	return weights
}

// perronAfter returns the eigenvector and eigenvalue once the blanks are mended.
// It first divides out the geometric-mean weights, which keeps the eigenvalue
// and leaves cells near 1, however long the chains of judgments are.
func (m Matrix) perronAfter(mend func(Matrix) Matrix) ([]float64, float64) {
	t := m.logWeights()
	v, root := mend(m.relativeTo(t)).perron(exactRoot)
	for i := range t {
		t[i] += math.Log(v[i])
	}
	return fromLogs(t), root
}

// relativeTo returns the matrix of aᵢⱼwⱼ/wᵢ for the weights w = exp(t).
func (m Matrix) relativeTo(t []float64) Matrix {
	relative := m.clone()
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if a := m.At(i, j); a != 0 {
				relative.Set(i, j, a*math.Exp(t[j]-t[i]))
			}
		}
	}
	return relative
}

// perron returns the positive eigenvector and its eigenvalue by power
// iteration. For any positive v the eigenvalue lies between the least and the
// greatest (Av)ᵢ/vᵢ, which tells when to stop.
func (m Matrix) perron(tolerance float64) (v []float64, root float64) {
	v, next := ones(m.n), make([]float64, m.n)
	for range powerSteps {
		low, high := m.powerStep(v, next)
		v, next, root = next, v, (low+high)/2
		if high-low <= tolerance*low {
			return v, root
		}
	}
	return m.perronBySquaring(v, tolerance)
}

// powerStep sets next to Av, scaled to sum to 1, and encloses the eigenvalue.
func (m Matrix) powerStep(v, next []float64) (low, high float64) {
	low = math.Inf(1)
	for i := range next {
		next[i] = floats.Dot(m.row(i), v)
		growth := next[i] / v[i]
		low, high = min(low, growth), max(high, growth)
	}
	Normalize(next)
	return low, high
}

// perronBySquaring serves sparse or wildly circular judgments, where other
// eigenvalues are nearly as large as the principal one. Adding a multiple of
// the identity sets that one apart, and each squaring doubles the steps taken.
func (m Matrix) perronBySquaring(v []float64, tolerance float64) ([]float64, float64) {
	next := make([]float64, m.n)
	low, high := m.powerStep(v, next)
	shifted := m.clone()
	for i := range m.n {
		shifted.row(i)[i] += math.Sqrt(low * high)
	}
	power, square := mat.NewDense(m.n, m.n, shifted.cells), mat.NewDense(m.n, m.n, nil)
	for range squarings {
		square.Mul(power, power)
		power.Scale(1/mat.Max(square), square)
		for i := range v {
			v[i] = floats.Sum(power.RawRowView(i))
		}
		if low, high = m.powerStep(Normalize(v), next); high-low <= tolerance*low {
			break
		}
	}
	return v, (low + high) / 2
}
