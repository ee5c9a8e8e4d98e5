package ahp

import "math"

// MaxItems is the most items that one comparison may have.
const MaxItems = 200

// A Matrix holds reciprocal pairwise judgments as their upper triangle, row by
// row. Zero marks a pair left blank.
type Matrix []float64

// NewMatrix returns a matrix of n items with every pair blank.
func NewMatrix(n int) Matrix {
	return make(Matrix, n*(n-1)/2)
}

// Size returns the number of items.
func (m Matrix) Size() int {
	return (1 + int(math.Sqrt(float64(1+8*len(m))))) / 2
}

// At returns how many times item i outweighs item j, or 0 for a blank.
func (m Matrix) At(i, j int) float64 {
	switch {
	case i == j:
		return 1
	case i < j:
		return m[m.index(i, j)]
	}
	return reciprocal(m[m.index(j, i)])
}

// Set records that item i outweighs another item j by ratio; 0 blanks the pair.
func (m Matrix) Set(i, j int, ratio float64) {
	if i > j {
		i, j, ratio = j, i, reciprocal(ratio)
	}
	m[m.index(i, j)] = ratio
}

func (m Matrix) index(i, j int) int {
	return i*(2*m.Size()-i-1)/2 + j - i - 1
}

func reciprocal(ratio float64) float64 {
	if ratio == 0 {
		return 0
	}
	return 1 / ratio
}
