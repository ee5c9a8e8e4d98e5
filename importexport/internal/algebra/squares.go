package algebra

import (
	"math"
	"slices"
)

const (
	// mostSquared limits the variables of a quadratic that is rewritten, and mostExpanded the work.
	mostSquared  = 300
	mostExpanded = 2_000_000
	// rankTolerance is the size, relative to its diagonal, at which what is left of a matrix is rounding error.
	rankTolerance = 1e-13
)

// A quadratic holds the coefficient of each product of two variables. They are
// numbered from 1, and 0 stands for the number 1, so it holds the lower terms too.
type quadratic map[[2]int]float64

// An expander multiplies terms out.
type expander struct {
	variables []*Term
	known     map[*Term]quadratic
	work      int
	// crossed says that it met a product of two different terms.
	crossed bool
}

// expand returns nil for a term that is no quadratic, or too large.
func (e *expander) expand(t *Term) quadratic {
	t = t.plain()
	q, known := e.known[t]
	if !known && !t.partial && e.work < mostExpanded && len(e.variables) <= mostSquared {
		q = e.multiplyOut(t)
		e.known[t] = q
	}
	e.work += 1 + len(q)
	return q
}

func (e *expander) multiplyOut(t *Term) quadratic {
	switch {
	case t.op == constant:
		return quadratic{{0, 0}: t.Value}
	case t.op == variable:
		e.variables = append(e.variables, t)
		return quadratic{{0, len(e.variables)}: 1}
	case t.op == sum:
		total := quadratic{}
		for _, arg := range t.args {
			q := e.expand(arg)
			if q == nil {
				return nil
			}
			for pair, coefficient := range q {
				total[pair] += coefficient
			}
		}
		return total
	case t.op == product:
		e.crossed = e.crossed || !t.args[0].IsConstant() && t.args[0] != t.args[1]
		return e.times(e.expand(t.args[0]), e.expand(t.args[1]))
	case t.op == quotient && t.args[1].IsConstant():
		return e.times(e.expand(t.args[0]), quadratic{{0, 0}: 1 / t.args[1].Value})
	case t.op == power && t.args[1].Is(2):
		return e.times(e.expand(t.args[0]), e.expand(t.args[0]))
	}
	return nil
}

func (e *expander) times(a, b quadratic) quadratic {
	if e.work += len(a) * len(b); a == nil || b == nil || e.work > mostExpanded {
		return nil
	}
	// No coefficient gets more than two parts, so the order of the maps cannot change its sum.
	result := quadratic{}
	for p, x := range a {
		for q, y := range b {
			factors := []int{p[0], p[1], q[0], q[1]}
			if slices.Sort(factors); factors[1] != 0 {
				return nil
			}
			result[[2]int(factors[2:])] += x * y
		}
	}
	return result
}

// asSquares writes a quadratic such as a portfolio's variance as a sum of squares,
// by a Cholesky factorization with pivoting, so that its root is plainly a norm and
// so convex. It returns t if that is one already, or cannot be one.
func asSquares(t *Term) *Term {
	if t.IsConstant() {
		return t
	}
	e := expander{known: map[*Term]quadratic{}}
	q := e.expand(t)
	if q == nil || !e.crossed {
		return t
	}
	basis := append([]*Term{Number(1)}, e.variables...)
	matrix, sizes := make([][]float64, len(basis)), make([]float64, len(basis))
	for i := range matrix {
		matrix[i], sizes[i] = make([]float64, len(basis)), q[[2]int{i, i}]
	}
	for pair, coefficient := range q {
		matrix[pair[0]][pair[1]] += coefficient / 2
		matrix[pair[1]][pair[0]] += coefficient / 2
	}
	var squares []*Term
	for pivot := pivotOf(matrix, sizes); pivot >= 0; pivot = pivotOf(matrix, sizes) {
		weight, row := matrix[pivot][pivot], slices.Clone(matrix[pivot])
		form := make([]*Term, len(row))
		for i, entry := range row {
			form[i] = Mul(Number(entry/weight), basis[i])
			for j := range row {
				matrix[i][j] -= entry / weight * row[j]
			}
			matrix[i][pivot] = 0
		}
		clear(matrix[pivot])
		squares = append(squares, Mul(Number(weight), Square(Sum(form...))))
	}
	for i, row := range matrix {
		for j, left := range row {
			if !(math.Abs(left) <= rankTolerance*math.Sqrt(sizes[i]*sizes[j])) {
				return t
			}
		}
	}
	return Sum(squares...).Like(t)
}

// pivotOf returns the variable with the largest diagonal entry left, then the constant, and then -1.
func pivotOf(matrix [][]float64, sizes []float64) int {
	pivot := -1
	for i := len(matrix) - 1; i >= 0; i-- {
		if d := matrix[i][i]; d > rankTolerance*math.Abs(sizes[i]) && (pivot < 0 || i > 0 && d > matrix[pivot][pivot]) {
			pivot = i
		}
	}
	return pivot
}
