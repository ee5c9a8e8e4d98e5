package lp

import (
	"math"
	"slices"
)

// State is the role of a variable in a basis.
type State uint8

// The states. A state that does not suit a variable's bounds is corrected when
// the program is solved.
const (
	Basic   State = iota
	AtLower       // nonbasic at the lower bound
	AtUpper       // nonbasic at the upper bound
	Free          // nonbasic at zero, between its bounds
)

// Basis is a saved starting point for the simplex method.
type Basis struct {
	Columns, Rows []State
}

// SaveBasis copies the current basis, reusing the memory of into.
func (s *Solver) SaveBasis(into *Basis) {
	into.Columns = append(into.Columns[:0], s.state[:s.n]...)
	into.Rows = append(into.Rows[:0], s.state[s.n:]...)
}

// LoadBasis makes b the start of the next solve, whose answer then depends on
// the program and b alone. Columns that b lacks are nonbasic, and rows that it
// lacks are basic. A basis that is singular or of the wrong size is repaired.
func (s *Solver) LoadBasis(b *Basis) {
	for j := copy(s.state[:s.n], b.Columns); j < s.n; j++ {
		s.state[j] = Free
	}
	rows := s.state[s.n:]
	clear(rows[copy(rows, b.Rows):])
	s.factored = false
}

// ColumnState returns the state of column j.
func (s *Solver) ColumnState(j int) State { return s.state[j] }

// RowState returns the state of the activity of row i.
func (s *Solver) RowState(i int) State { return s.state[s.n+i] }

// TableauRow writes the equation Σ into[k]·vₖ = 0 that ties a basic variable,
// whose coefficient is 1, to the nonbasic ones. It reports false if the variable
// is not basic, or if the rows or the basis changed since the last solve.
func (s *Solver) TableauRow(variable int, into []float64) bool {
	if !s.scaled || !s.factored || s.state[variable] != Basic {
		return false
	}
	for p, k := range s.head {
		if k == variable {
			s.computePivotRow(p)
		}
	}
	scale := s.matrix.scale
	for k, alpha := range s.pivotRow {
		into[k] = 0
		if s.state[k] != Basic {
			into[k] = alpha * scale[variable] / scale[k]
		}
	}
	into[variable] = 1
	return true
}

// refactor factors the basis anew, and repairs it if need be.
func (s *Solver) refactor() {
	s.factor.build(&s.matrix, s.state, s.head)
	for _, k := range s.factor.rejected {
		s.state[k] = Free
		s.settle(k)
	}
	for _, k := range s.head {
		s.state[k] = Basic
	}
	s.nonbasic = s.nonbasic[:0]
	for k, state := range s.state {
		if state != Basic {
			s.nonbasic = append(s.nonbasic, k)
		}
	}
	s.factored = true
}

// settle puts nonbasic variable k on the bound that its state names, or failing
// that on the one nearest to zero.
func (s *Solver) settle(k int) {
	lo, hi := s.lower[k], s.upper[k]
	switch state := s.state[k]; {
	case state == AtLower && !math.IsInf(lo, 0):
		s.x[k] = lo
	case state == AtUpper && !math.IsInf(hi, 0):
		s.x[k] = hi
	case lo < -farBound && hi > farBound:
		s.state[k], s.x[k] = Free, 0
	case math.Abs(lo) <= math.Abs(hi):
		s.state[k], s.x[k] = AtLower, lo
	default:
		s.state[k], s.x[k] = AtUpper, hi
	}
}

// exchange makes variable entering basic at position p, in place of a variable
// that leaves in the given state. It needs the entering column in s.column.
func (s *Solver) exchange(p, entering int, state State) {
	s.state[s.head[p]], s.state[entering] = state, Basic
	s.head[p], s.nonbasic[slices.Index(s.nonbasic, entering)] = entering, s.head[p]
	s.factor.update(p, s.column)
	s.iterations++
}
