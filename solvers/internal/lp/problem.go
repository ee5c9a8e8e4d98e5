package lp

import (
	"math"
	"slices"
)

// Solver holds a linear program, its basis and the last answer. The zero value
// is an empty program. A Solver serves one goroutine at a time.
type Solver struct {
	n      int       // columns
	rows   []row     // rows past the length keep their memory for reuse
	cost   []float64 // by column
	lo, hi []float64 // by variable
	state  []State   // by variable
	place  []int     // by column: one more than its place in the row being stored, else 0

	matrix   matrix
	scaled   bool // matrix matches rows
	factor   factor
	factored bool // factor and head match matrix and state
	work
	answer

	iterations int
}

type row struct {
	index []int
	value []float64
}

// Reset empties the program, leaving that many free columns of cost zero.
func (s *Solver) Reset(columns int) {
	s.n, s.rows = columns, s.rows[:0]
	s.cost = filled(s.cost, columns, 0)
	s.lo = filled(s.lo, columns, math.Inf(-1))
	s.hi = filled(s.hi, columns, math.Inf(1))
	s.state = filled(s.state, columns, Free)
	s.place = filled(s.place, columns, 0)
	s.scaled = false
}

// Columns returns the number of columns.
func (s *Solver) Columns() int { return s.n }

// Rows returns the number of rows.
func (s *Solver) Rows() int { return len(s.rows) }

// Iterations returns the number of simplex steps since the Solver was made.
func (s *Solver) Iterations() int { return s.iterations }

// AddColumn appends a column that is in no row yet, and returns its number.
func (s *Solver) AddColumn(lo, hi, cost float64) int {
	s.lo = slices.Insert(s.lo, s.n, lo)
	s.hi = slices.Insert(s.hi, s.n, hi)
	s.state = slices.Insert(s.state, s.n, Free)
	s.cost = append(s.cost, cost)
	s.place = append(s.place, 0)
	s.n++
	s.scaled = false
	return s.n - 1
}

// SetBounds sets the bounds of column j. Either may be infinite.
func (s *Solver) SetBounds(j int, lo, hi float64) { s.lo[j], s.hi[j] = lo, hi }

// Bounds returns the bounds of column j.
func (s *Solver) Bounds(j int) (lo, hi float64) { return s.lo[j], s.hi[j] }

// SetCost sets the cost of column j.
func (s *Solver) SetCost(j int, cost float64) { s.cost[j] = cost }

// ClearCosts makes every cost zero.
func (s *Solver) ClearCosts() { clear(s.cost) }

// AddRow appends the row lo ≤ Σ value[k]·x[index[k]] ≤ hi, and returns its
// number. It copies the slices, sums the values of a repeated index and drops
// zeros. The row's activity joins the basis.
func (s *Solver) AddRow(index []int, value []float64, lo, hi float64) int {
	i := len(s.rows)
	s.rows = slices.Grow(s.rows, 1)[:i+1]
	s.lo, s.hi, s.state = append(s.lo, 0), append(s.hi, 0), append(s.state, Basic)
	s.ReplaceRow(i, index, value, lo, hi)
	return i
}

// ReplaceRow is like AddRow, but overwrites row i and keeps its state.
func (s *Solver) ReplaceRow(i int, index []int, value []float64, lo, hi float64) {
	r := &s.rows[i]
	r.index, r.value = slices.Grow(r.index[:0], len(index)), slices.Grow(r.value[:0], len(index))
	for k, j := range index {
		if at := s.place[j]; at > 0 {
			r.value[at-1] += value[k]
			continue
		}
		r.index, r.value = append(r.index, j), append(r.value, value[k])
		s.place[j] = len(r.index)
	}
	kept := 0
	for k, j := range r.index {
		s.place[j] = 0
		if r.value[k] != 0 {
			r.index[kept], r.value[kept] = j, r.value[k]
			kept++
		}
	}
	r.index, r.value = r.index[:kept], r.value[:kept]
	s.SetRowBounds(i, lo, hi)
	s.scaled = false
}

// Row returns the coefficients of row i, which the caller must not change.
func (s *Solver) Row(i int) (index []int, value []float64) { return s.rows[i].index, s.rows[i].value }

// SetRowBounds sets the sides of row i. Either may be infinite.
func (s *Solver) SetRowBounds(i int, lo, hi float64) { s.SetBounds(s.n+i, lo, hi) }

// RowBounds returns the sides of row i.
func (s *Solver) RowBounds(i int) (lo, hi float64) { return s.Bounds(s.n + i) }

// TruncateRows keeps the first count rows.
func (s *Solver) TruncateRows(count int) {
	if count >= len(s.rows) {
		return
	}
	end := s.n + count
	s.rows, s.lo, s.hi, s.state = s.rows[:count], s.lo[:end], s.hi[:end], s.state[:end]
	s.scaled = false
}

// RemoveRows removes each row i with drop[i] set. The others keep their order.
func (s *Solver) RemoveRows(drop []bool) {
	kept := 0
	for i := range s.rows {
		if i < len(drop) && drop[i] {
			continue
		}
		to, from := s.n+kept, s.n+i
		s.rows[kept], s.rows[i] = s.rows[i], s.rows[kept]
		s.lo[to], s.hi[to], s.state[to] = s.lo[from], s.hi[from], s.state[from]
		kept++
	}
	s.TruncateRows(kept)
}

// resized returns a slice of length n with any contents, in the memory of s if it fits.
func resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return slices.Grow(s[:cap(s)], n-cap(s))[:n]
}

func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
