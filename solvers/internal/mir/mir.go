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

// Separator finds cuts. The zero value is ready, and keeps its memory between calls.
// Variables are numbered as in the LP: the columns, then the rows' activities.
type Separator struct {
	solver  *lp.Solver
	columns int
	whole   []bool
	value   []float64
	lo, hi  []float64
	rowsOf  [][]int // per continuous column

	sum        sparse // the equation Σ sum[v]·variable v = 0
	result     sparse
	shifted    []shifted
	found      []cut // those past the length keep their memory
	tableau    []float64
	fractional []int

	// Work counts arithmetic, in rough multiplications.
	Work int
}

// Separate adds to the solved LP at most limit cuts, valid within its present bounds
// for the points whose marked columns are whole. It returns their number.
func (s *Separator) Separate(ctx context.Context, solver *lp.Solver, whole []bool, limit int) int {
	s.load(solver, whole)
	s.fromTableau(ctx)
	for i := 0; i < solver.Rows() && ctx.Err() == nil; i++ {
		if s.distance(s.columns+i) < 0.1 {
			s.fromRow(i)
		}
	}
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	taken := 0
	for k, c := range s.found {
		if taken < limit && !slices.ContainsFunc(s.found[:taken], c.isParallel) {
			s.found[taken], s.found[k] = c, s.found[taken]
			taken++
			solver.AddRow(c.index, c.values, c.limit, math.Inf(1))
		}
	}
	return taken
}

func resized[T any](list []T, n int) []T {
	return slices.Grow(list[:cap(list)], max(n-cap(list), 0))[:n]
}

func (s *Separator) load(solver *lp.Solver, whole []bool) {
	n, m := solver.Columns(), solver.Rows()
	s.solver, s.columns, s.found = solver, n, s.found[:0]
	s.value = append(append(s.value[:0], solver.X()...), solver.Activities()...)
	s.whole, s.lo, s.hi = resized(s.whole, n+m), resized(s.lo, n+m), resized(s.hi, n+m)
	s.tableau, s.rowsOf = resized(s.tableau, n+m), resized(s.rowsOf, n)
	s.sum.resize(n + m)
	s.result.resize(n)
	for j := range n {
		s.lo[j], s.hi[j] = solver.Bounds(j)
		s.whole[j], s.rowsOf[j] = whole[j], s.rowsOf[j][:0]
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
}

// distance is that of a variable from its nearer bound.
func (s *Separator) distance(v int) float64 { return min(s.value[v]-s.lo[v], s.hi[v]-s.value[v]) }

// addRow adds weight·(row i − its activity) to the sum.
func (s *Separator) addRow(i int, weight float64) {
	index, values := s.solver.Row(i)
	for k, j := range index {
		s.sum.add(j, weight*values[k])
	}
	s.sum.add(s.columns+i, -weight)
	s.Work += 4 * len(index)
}

func (s *Separator) fromTableau(ctx context.Context) {
	offWhole := func(j int) float64 { return math.Abs(s.value[j] - math.Round(s.value[j])) }
	fractional := s.fractional[:0]
	for j := range s.columns {
		if s.whole[j] && offWhole(j) > minFraction && s.solver.ColumnState(j) == lp.Basic {
			fractional = append(fractional, j)
		}
	}
	slices.SortStableFunc(fractional, func(i, j int) int { return cmp.Compare(offWhole(j), offWhole(i)) })
	s.fractional = fractional
	for _, j := range fractional[:min(len(fractional), maxTableauRows)] {
		if ctx.Err() != nil || !s.solver.TableauRow(j, s.tableau) {
			return
		}
		s.sum.reset()
		for i, weight := range s.tableau[s.columns:] {
			if math.Abs(weight) > 1e-12 {
				s.addRow(i, -weight)
			}
		}
		s.round(1, false)
	}
}

// fromRow rounds a row, adding rows that cancel its continuous columns until a cut is found.
func (s *Separator) fromRow(i int) {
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
func (s *Separator) tightRow(column int) int {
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
