package lp

import "math"

const (
	// negligible is the size below which a computed entry of a solve is rounding noise.
	negligible = 1e-18
	// maxUpdates limits the error that updates can pile up.
	maxUpdates = 100
	// buildCost is the time to factor a basis, per entry of its factors, in units of
	// the time that an iteration spends on one entry of an update.
	buildCost = 16
)

// factor is the factorization B = L·U·E₁⋯Eₖ of a basis, where each E differs from
// the identity in the column of one exchange. A variable's position in the basis
// is the row of its pivot, so that no permutation is needed.
type factor struct {
	activities []int   // the rows whose own activity is basic; they are eliminated first
	pivots     []entry // the other rows, in order, each with the reciprocal of U's diagonal
	upper      vectors // by pivot: a column of U without its diagonal
	upperByRow lists   // by row: the same entries, indexed by pivot row
	lower      lists   // the columns of L that have entries below the diagonal
	lowerRow   []int   // their pivot rows

	updates      vectors // the columns of the Es, without their pivots
	updatePivots []entry // their positions, and the reciprocals of their pivots
	updateWork   int     // the cost of the updates, summed over the iterations since the build

	rejected []int // variables that the last build found no pivot for
	elimination
}

// solve overwrites v with B⁻¹v.
func (f *factor) solve(v []float64) {
	for k, i := range f.lowerRow {
		if t := v[i]; t != 0 {
			addScaled(v, -t, f.lower.at(k))
		}
	}
	for k := len(f.pivots) - 1; k >= 0; k-- {
		pivot := f.pivots[k]
		t := v[pivot.index]
		if v[pivot.index] = 0; math.Abs(t) >= negligible {
			t *= pivot.value
			v[pivot.index] = t
			f.upper.addScaled(v, -t, k)
		}
	}
	for _, i := range f.activities {
		v[i] = -v[i]
	}
	for k, pivot := range f.updatePivots {
		if t := v[pivot.index]; t != 0 {
			t *= pivot.value
			v[pivot.index] = t
			f.updates.addScaled(v, -t, k)
		}
	}
}

// solveTransposed overwrites v with B⁻ᵀv.
func (f *factor) solveTransposed(v []float64) {
	for k := len(f.updatePivots) - 1; k >= 0; k-- {
		pivot := f.updatePivots[k]
		v[pivot.index] = (v[pivot.index] - f.updates.dot(v, k)) * pivot.value
	}
	for _, i := range f.activities {
		if t := v[i]; t != 0 {
			v[i] = -t
			addScaled(v, t, f.upperByRow.at(i))
		}
	}
	for _, pivot := range f.pivots {
		t := v[pivot.index]
		if v[pivot.index] = 0; math.Abs(t) >= negligible {
			t *= pivot.value
			v[pivot.index] = t
			addScaled(v, -t, f.upperByRow.at(pivot.index))
		}
	}
	for k := len(f.lowerRow) - 1; k >= 0; k-- {
		v[f.lowerRow[k]] -= dot(v, f.lower.at(k))
	}
}

// update records that position p now holds the variable whose column, times B⁻¹, is given.
func (f *factor) update(p int, column []float64) {
	pivot := column[p]
	column[p] = 0
	nonzeros := 0
	for _, v := range column {
		nonzeros += int(min(math.Float64bits(v)<<1, 1)) // with no branch to mispredict
	}
	if isDense(nonzeros, len(column)) {
		f.updates.addFull(column)
	} else {
		for i, v := range column {
			if math.Abs(v) >= negligible {
				f.updates.add(i, v)
			}
		}
		f.updates.end(len(column))
	}
	column[p] = pivot
	f.updatePivots = append(f.updatePivots, entry{p, 1 / pivot})
	f.updateWork += len(f.updates.entries) + len(f.updates.full)/denseSpeedup
}

func (f *factor) fresh() bool { return len(f.updatePivots) == 0 }

// stale reports whether the updates have cost as much time as a new build would.
func (f *factor) stale() bool {
	size := len(f.upper.entries) + len(f.lower.entries) + 2*len(f.owner)
	return len(f.updatePivots) >= maxUpdates || f.updateWork > buildCost*size
}
