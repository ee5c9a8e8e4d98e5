// Package mir finds mixed-integer rounding cuts for the solution of an LP.
//
// Every cut starts from a weighted sum of the LP's rows: a row of the simplex
// tableau (Gomory's cuts), or a few rows chosen to cancel continuous columns. The
// sum is formed from the rows themselves, so inexact weights cannot make a cut
// invalid, and a margin on its limit covers the rounding of the rest.
package mir

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

const (
	// minFraction keeps the fractional part that a cut divides by away from 0 and 1.
	// A sum of few rows is exact enough for the small ones that large coefficients of binaries give.
	minFraction, minRowFraction = 0.02, 1e-6
	// minDepth is the distance by which a cut must remove the solution.
	minDepth = 1e-4
	// maxParallel is the largest cosine between two cuts of one round.
	maxParallel = 0.95
	// maxTableauRows and maxAggregated limit the rows that are tried, and summed for one cut.
	maxTableauRows, maxAggregated = 50, 8
)

// cut is Σ values[k]·x[index[k]] ≥ limit, with index ascending.
type cut struct {
	index       []int
	values      []float64
	limit       float64
	norm, depth float64
}

// separator holds one round's state. Variables are numbered as in the LP: the
// columns, then the rows' activities.
type separator struct {
	solver  *lp.Solver
	columns int
	whole   []bool
	value   []float64
	lo, hi  []float64
	rowsOf  [][]int // per continuous column

	sum     sparse // the equation Σ sum[v]·variable v = 0
	result  sparse
	shifted []shifted
	found   []cut
}

// Separate adds to the solved LP at most limit cuts, valid within its present bounds
// for the points whose marked columns are whole. It returns their number.
func Separate(ctx context.Context, solver *lp.Solver, whole []bool, limit int) int {
	s := newSeparator(solver, whole)
	s.fromTableau(ctx)
	for i := 0; i < solver.Rows() && ctx.Err() == nil; i++ {
		if s.distance(s.columns+i) < 0.1 {
			s.fromRow(i)
		}
	}
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	var taken []cut
	for _, c := range s.found {
		if len(taken) < limit && !slices.ContainsFunc(taken, c.isParallel) {
			taken = append(taken, c)
			solver.AddRow(c.index, c.values, c.limit, math.Inf(1))
		}
	}
	return len(taken)
}

func newSeparator(solver *lp.Solver, whole []bool) *separator {
	n, m := solver.Columns(), solver.Rows()
	s := &separator{
		solver: solver, columns: n, whole: slices.Concat(whole, make([]bool, m)), rowsOf: make([][]int, n),
		value: slices.Concat(solver.X(), solver.Activities()), lo: make([]float64, n+m), hi: make([]float64, n+m),
		sum: newSparse(n + m), result: newSparse(n),
	}
	for j := range n {
		s.lo[j], s.hi[j] = solver.Bounds(j)
	}
	for i := range m {
		lo, hi := solver.RowBounds(i)
		index, values := solver.Row(i)
		whole := lo == math.Floor(lo) && hi == math.Floor(hi)
		for k, j := range index {
			if whole = whole && s.whole[j] && values[k] == math.Floor(values[k]); !s.whole[j] {
				s.rowsOf[j] = append(s.rowsOf[j], i)
			}
		}
		s.lo[n+i], s.hi[n+i], s.whole[n+i] = lo, hi, whole
	}
	return s
}

// distance is that of a variable from its nearer bound.
func (s *separator) distance(v int) float64 { return min(s.value[v]-s.lo[v], s.hi[v]-s.value[v]) }

// addRow adds weight·(row i − its activity) to the sum.
func (s *separator) addRow(i int, weight float64) {
	index, values := s.solver.Row(i)
	for k, j := range index {
		s.sum.add(j, weight*values[k])
	}
	s.sum.add(s.columns+i, -weight)
}

func (s *separator) fromTableau(ctx context.Context) {
	offWhole := func(j int) float64 { return math.Abs(s.value[j] - math.Round(s.value[j])) }
	var fractional []int
	for j := range s.columns {
		if s.whole[j] && offWhole(j) > minFraction && s.solver.ColumnState(j) == lp.Basic {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(i, j int) int { return cmp.Compare(offWhole(j), offWhole(i)) })
	tableau := make([]float64, len(s.value))
	for _, j := range fractional[:min(len(fractional), maxTableauRows)] {
		if ctx.Err() != nil || !s.solver.TableauRow(j, tableau) {
			return
		}
		s.sum.reset()
		for i, weight := range tableau[s.columns:] {
			if math.Abs(weight) > 1e-12 {
				s.addRow(i, -weight)
			}
		}
		s.round(1, false)
	}
}

// fromRow rounds a row, adding rows that cancel its continuous columns until a cut is found.
func (s *separator) fromRow(i int) {
	s.sum.reset()
	s.addRow(i, 1)
	for range maxAggregated {
		if up, down := s.round(1, true), s.round(-1, true); up || down {
			return
		}
		column, farthest := -1, 1e-6
		for _, v := range s.sum.index {
			if v < s.columns && !s.whole[v] && !s.sum.isNoise(v) && s.distance(v) > farthest && s.tightRow(v) >= 0 {
				column, farthest = v, s.distance(v)
			}
		}
		if column < 0 {
			return
		}
		row := s.tightRow(column)
		index, values := s.solver.Row(row)
		s.addRow(row, -s.sum.values[column]/values[slices.Index(index, column)])
	}
}

// tightRow is the shortest row that holds a column, binds and is not yet in the sum, or −1.
func (s *separator) tightRow(column int) int {
	best, shortest := -1, math.MaxInt
	for _, i := range s.rowsOf[column] {
		if index, _ := s.solver.Row(i); len(index) < shortest && s.sum.sizes[s.columns+i] == 0 && s.distance(s.columns+i) < 1e-6 {
			best, shortest = i, len(index)
		}
	}
	return best
}

func (c cut) isParallel(d cut) bool {
	dot := 0.0
	for k, l := 0, 0; k < len(c.index) && l < len(d.index); {
		switch {
		case c.index[k] < d.index[l]:
			k++
		case c.index[k] > d.index[l]:
			l++
		default:
			dot += c.values[k] * d.values[l]
			k, l = k+1, l+1
		}
	}
	return dot > maxParallel*c.norm*d.norm
}
