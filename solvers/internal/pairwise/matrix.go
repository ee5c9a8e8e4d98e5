// Package pairwise holds the mathematics of one reciprocal matrix of pairwise
// judgments: its weights by the classic methods, its consistency, and what to
// change or ask next.
//
// Unless a function says otherwise, the judged pairs must connect all items.
package pairwise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// leastWeight keeps weights positive where a long chain of large ratios would
// underflow, so that their logarithms and quotients stay finite.
const leastWeight = 1e-300

// A Matrix is a square table of ratios in which zero marks a blank.
type Matrix struct {
	n     int
	cells []float64 // row by row
}

// New returns the matrix of n items with the given upper triangle, row by row.
func New(n int, upper []float64) Matrix {
	m := Matrix{n, make([]float64, n*n)}
	for i := range n {
		m.cells[i*n+i] = 1
		for j := i + 1; j < n; j++ {
			m.Set(i, j, upper[0])
			upper = upper[1:]
		}
	}
	return m
}

// Size returns the number of items.
func (m Matrix) Size() int { return m.n }

// At returns how many times item i outweighs item j, or 0 for a blank.
func (m Matrix) At(i, j int) float64 { return m.cells[i*m.n+j] }

// Set changes a pair and its mirror cell; 0 blanks it.
func (m Matrix) Set(i, j int, ratio float64) {
	mirror := 0.0
	if ratio != 0 {
		mirror = 1 / ratio
	}
	m.cells[i*m.n+j], m.cells[j*m.n+i] = ratio, mirror
}

// With returns a copy in which one pair is changed.
func (m Matrix) With(i, j int, ratio float64) Matrix {
	changed := m.clone()
	changed.Set(i, j, ratio)
	return changed
}

func (m Matrix) clone() Matrix { return Matrix{m.n, slices.Clone(m.cells)} }

func (m Matrix) row(i int) []float64 { return m.cells[i*m.n : (i+1)*m.n] }

// Blanks counts the pairs that are not judged, in any matrix.
func (m Matrix) Blanks() int {
	zeros := 0
	for _, a := range m.cells {
		if a == 0 {
			zeros++
		}
	}
	return zeros / 2
}

// Islands returns the groups of items that judgments connect, in any matrix.
func (m Matrix) Islands() [][]int {
	var islands [][]int
	placed := make([]bool, m.n)
	for start := range m.n {
		if placed[start] {
			continue
		}
		island := reach(m.n, start, func(i, j int) bool { return m.At(i, j) != 0 })
		for _, i := range island {
			placed[i] = true
		}
		slices.Sort(island)
		islands = append(islands, island)
	}
	return islands
}

// reach returns the nodes that arcs lead to from start, start included.
func reach(n, start int, arc func(from, to int) bool) []int {
	seen := make([]bool, n)
	seen[start] = true
	found := append(make([]int, 0, n), start)
	for next := 0; next < len(found) && len(found) < n; next++ {
		for j := range n {
			if !seen[j] && arc(found[next], j) {
				seen[j] = true
				found = append(found, j)
			}
		}
	}
	return found
}

// Normalize scales positive weights in place to sum to 1, and returns them.
func Normalize(w []float64) []float64 {
	sum := floats.Sum(w)
	for i := range w {
		w[i] = max(w[i]/sum, leastWeight)
	}
	return w
}

// fromLogs turns logarithms of weights, in place, into weights that sum to 1.
func fromLogs(t []float64) []float64 {
	top := floats.Max(t)
	for i := range t {
		t[i] = math.Exp(t[i] - top)
	}
	return Normalize(t)
}

func ones(n int) []float64 { return slices.Repeat([]float64{1}, n) }
