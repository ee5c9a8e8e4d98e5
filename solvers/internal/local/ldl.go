package local

import (
	"math"
	"math/bits"
	"slices"
)

// pattern is the structure of the factors L·D·Lᵀ of a sparse symmetric matrix,
// under a minimum-degree order. No pivoting follows, which suits the regularized
// saddle-point matrices of this package.
type pattern struct {
	position []int   // of each row of the matrix in the order
	start    []int   // per column of L, of its entries; the diagonal comes first
	rows     []int32 // of the entries, ascending within a column
	users    [][]use // per row, its entries left of the diagonal
	work     int     // multiplications per factorization
}

// use is an entry of L.
type use struct{ column, entry int32 }

// adjacency is a symmetric pattern with one bit set per row.
type adjacency [][]uint64

func newAdjacency(n int) adjacency {
	words := (n + 63) / 64
	all, a := make([]uint64, n*words), make(adjacency, n)
	for i := range a {
		a[i] = all[i*words : (i+1)*words]
	}
	return a
}

func (a adjacency) link(i, j int) {
	if i != j {
		a[i][j/64] |= 1 << (j % 64)
		a[j][i/64] |= 1 << (i % 64)
	}
}

func (a adjacency) neighbours(i int) []int {
	var list []int
	for w, word := range a[i] {
		for ; word != 0; word &= word - 1 {
			list = append(list, 64*w+bits.TrailingZeros64(word))
		}
	}
	return list
}

func (a adjacency) degree(i int) (count int) {
	for _, word := range a[i] {
		count += bits.OnesCount64(word)
	}
	return count
}

// analyze consumes a, and returns nil if a factorization would take more than maxWork.
func analyze(a adjacency, maxWork int) *pattern {
	n := len(a)
	p := &pattern{position: make([]int, n), users: make([][]use, n)}
	degrees, columns := make([]int, n), make([][]int, n)
	for i := range a {
		degrees[i] = a.degree(i)
	}
	for k := range n {
		pivot := slices.Index(degrees, slices.Min(degrees))
		p.position[pivot], columns[k], degrees[pivot] = k, a.neighbours(pivot), math.MaxInt
		if p.work += len(columns[k])*len(columns[k])/2 + 1; p.work > maxWork {
			return nil
		}
		for _, i := range columns[k] {
			for w, word := range a[pivot] {
				a[i][w] |= word
			}
			a[i][i/64] &^= 1 << (i % 64)
			a[i][pivot/64] &^= 1 << (pivot % 64)
			degrees[i] = a.degree(i)
		}
	}
	for k, column := range columns {
		p.start, p.rows = append(p.start, len(p.rows)), append(p.rows, int32(k))
		for _, i := range column {
			p.rows = append(p.rows, int32(p.position[i]))
		}
		slices.Sort(p.rows[p.start[k]:])
		for e := p.start[k] + 1; e < len(p.rows); e++ {
			p.users[p.rows[e]] = append(p.users[p.rows[e]], use{int32(k), int32(e)})
		}
	}
	p.start = append(p.start, len(p.rows))
	return p
}

// entry is the index of the matrix's element (i, j).
func (p *pattern) entry(i, j int) int {
	column, row := min(p.position[i], p.position[j]), max(p.position[i], p.position[j])
	at, _ := slices.BinarySearch(p.rows[p.start[column]:p.start[column+1]], int32(row))
	return p.start[column] + at
}

// factors holds a matrix of a pattern, and its factorization.
type factors struct {
	*pattern
	matrix, ldl             []float64
	dense, solution, excess []float64
}

func newFactors(p *pattern) *factors {
	n := len(p.position)
	return &factors{
		pattern: p, matrix: make([]float64, len(p.rows)), ldl: make([]float64, len(p.rows)),
		dense: make([]float64, n), solution: make([]float64, n), excess: make([]float64, n),
	}
}

func (f *factors) diagonal(i int) *float64 { return &f.matrix[f.start[f.position[i]]] }

// factorize returns the number of positive eigenvalues, or −1 if a pivot vanishes.
func (f *factors) factorize() (positive int) {
	for j := range f.position {
		from, to := f.start[j], f.start[j+1]
		for e := from; e < to; e++ {
			f.dense[f.rows[e]] = f.matrix[e]
		}
		for _, u := range f.users[j] {
			scale := f.ldl[u.entry] * f.ldl[f.start[u.column]]
			rows := f.rows[u.entry:f.start[u.column+1]]
			for e, value := range f.ldl[u.entry:][:len(rows)] {
				f.dense[rows[e]] -= scale * value
			}
		}
		pivot := f.dense[j]
		if !(math.Abs(pivot) > 0 && math.Abs(pivot) <= math.MaxFloat64) {
			return -1
		}
		if pivot > 0 {
			positive++
		}
		f.ldl[from] = pivot
		for e := from + 1; e < to; e++ {
			f.ldl[e] = f.dense[f.rows[e]] / pivot
		}
	}
	return positive
}

// solve replaces b by the solution, refined twice to make up for the lack of pivoting.
func (f *factors) solve(b []float64) {
	clear(f.solution)
	for range 3 {
		for i, at := range f.position {
			f.excess[at] = b[i]
		}
		for j, x := range f.solution {
			f.excess[j] -= f.matrix[f.start[j]] * x
			for e := f.start[j] + 1; e < f.start[j+1]; e++ {
				f.excess[f.rows[e]] -= f.matrix[e] * x
				f.excess[j] -= f.matrix[e] * f.solution[f.rows[e]]
			}
		}
		f.substitute(f.excess)
		for j, correction := range f.excess {
			f.solution[j] += correction
		}
	}
	for i, at := range f.position {
		b[i] = f.solution[at]
	}
}

func (f *factors) substitute(x []float64) {
	for j := range x {
		for e := f.start[j] + 1; e < f.start[j+1]; e++ {
			x[f.rows[e]] -= f.ldl[e] * x[j]
		}
	}
	for j := len(x) - 1; j >= 0; j-- {
		sum := x[j] / f.ldl[f.start[j]]
		for e := f.start[j] + 1; e < f.start[j+1]; e++ {
			sum -= f.ldl[e] * x[f.rows[e]]
		}
		x[j] = sum
	}
}
