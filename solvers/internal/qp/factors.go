package qp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// roundoff is twice the relative error of one floating-point operation.
const roundoff = 0x1p-52

// factors are J and R with JᵀQJ = I and JᵀN = (R, 0), where N holds the active
// normals and R is upper triangular.
type factors struct {
	n        int
	basis    [][]float64 // the columns of J
	triangle [][]float64 // the columns of R, down to the diagonal
	// curvature is a lower bound on the eigenvalues of Q.
	curvature float64
	condition float64

	rotated, rates []float64 // scratch
}

// init sets J = L⁻ᵀ for the Cholesky factor L of Q. It reports false unless Q is
// so clearly positive definite that the rounding errors of L cannot matter.
func (f *factors) init(ctx context.Context, q []float64, n int) bool {
	lower, trace := make([]float64, n*n), 0.0
	for i := range n {
		row := lower[i*n : i*n+i+1]
		for j := range i {
			row[j] = (q[i*n+j] - floats.Dot(row[:j], lower[j*n:j*n+j])) / lower[j*n+j]
		}
		pivot := q[i*n+i] - floats.Dot(row[:i], row[:i])
		if !(pivot > 0) || ctx.Err() != nil {
			return false
		}
		row[i] = math.Sqrt(pivot)
		trace += q[i*n+i]
	}
	inverseTrace := 0.0
	for i := range n {
		if ctx.Err() != nil {
			return false
		}
		column := make([]float64, n)
		column[i] = 1
		for j, earlier := range f.basis {
			floats.AddScaled(column[:j+1], -lower[i*n+j], earlier[:j+1])
		}
		floats.Scale(1/lower[i*n+i], column)
		inverseTrace += floats.Dot(column, column)
		f.basis = append(f.basis, column)
	}
	f.n, f.rotated, f.rates = n, make([]float64, n), make([]float64, n)
	// LLᵀ has no eigenvalue below 1/inverseTrace, and is within n·roundoff·trace of Q.
	f.curvature = 0.5 / inverseTrace
	f.condition = trace * inverseTrace / float64(n*n)
	return 10*float64(n)*roundoff*trace < f.curvature
}

// rotate returns sign·Jᵀv, in memory that the next call reuses.
func (f *factors) rotate(sign float64, v []float64) []float64 {
	for k, column := range f.basis {
		f.rotated[k] = sign * floats.Dot(column, v)
	}
	return f.rotated
}

// backSubstitute returns R⁻¹v, in memory that the next call reuses.
func (f *factors) backSubstitute(v []float64) []float64 {
	result := f.rates[:len(v)]
	copy(result, v)
	for k, column := range slices.Backward(f.triangle) {
		result[k] /= column[k]
		floats.AddScaled(result[:k], -result[k], column[:k])
	}
	return result
}

// stationary writes the minimizer of ½xᵀQx + costᵀx on Nᵀx = limits, and its multipliers.
func (f *factors) stationary(cost, limits, x, multipliers []float64) {
	rotated, along := f.rotate(1, cost), multipliers // along: x's coordinates on the first columns of J
	clear(x)
	for k, column := range f.triangle {
		along[k] = (limits[k] - floats.Dot(column[:k], along[:k])) / column[k]
		floats.AddScaled(x, along[k], f.basis[k])
	}
	for k := len(f.triangle); k < f.n; k++ {
		floats.AddScaled(x, -rotated[k], f.basis[k])
	}
	floats.Add(along, rotated[:len(along)])
	copy(multipliers, f.backSubstitute(along))
}

// add appends the normal whose product with Jᵀ is given, by one Householder reflection.
func (f *factors) add(rotated []float64) {
	count := len(f.triangle)
	tail := rotated[count:]
	diagonal := -math.Copysign(floats.Norm(tail, 2), tail[0])
	f.triangle = append(f.triangle, append(slices.Clone(rotated[:count]), diagonal))
	tail[0] -= diagonal
	sum := f.rates
	clear(sum)
	for k, v := range tail {
		floats.AddScaled(sum, v, f.basis[count+k])
	}
	for k, v := range tail {
		floats.AddScaled(f.basis[count+k], v/(diagonal*tail[0]), sum)
	}
}

// drop removes active normal k, and makes R triangular again by Givens rotations.
func (f *factors) drop(k int) {
	f.triangle = slices.Delete(f.triangle, k, k+1)
	for ; k < len(f.triangle); k++ {
		column := f.triangle[k]
		length := math.Hypot(column[k], column[k+1])
		cos, sin := column[k]/length, column[k+1]/length
		for _, later := range f.triangle[k:] {
			later[k], later[k+1] = cos*later[k]+sin*later[k+1], cos*later[k+1]-sin*later[k]
		}
		f.triangle[k] = column[:k+1]
		first, second := f.basis[k], f.basis[k+1][:f.n]
		for j, v := range first {
			first[j], second[j] = cos*v+sin*second[j], cos*second[j]-sin*v
		}
	}
}
