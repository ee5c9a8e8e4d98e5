package lp

// RowRange is the step of the parametric right-hand-side method. After an optimal
// solve, it returns how far the binding side of row i can fall and rise before the
// basis needs a pivot, and writes the change of X per unit of rise to direction.
// Moving the side further and solving again makes the dual pivots. A row whose
// activity is basic has no range.
func (s *Solver) RowRange(i int, direction []float64) (fall, rise float64) {
	clear(direction)
	k, scale := s.n+i, s.matrix.scale
	if s.state[k] == Basic {
		return 0, 0
	}
	s.computeColumn(k)
	for p, j := range s.head {
		if j < s.n {
			direction[j] = -s.column[p] * scale[j] / scale[k]
		}
	}
	_, fall = s.primalRatioTest(-1, tinyPivot)
	_, rise = s.primalRatioTest(1, tinyPivot)
	return fall * scale[k], rise * scale[k]
}
