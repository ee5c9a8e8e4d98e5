package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// evenSpread is the ratio of largest to smallest coefficient below which
	// columns are left unscaled.
	evenSpread = 64
	// maxSpread keeps a negligible coefficient from steering the scaling: a row's
	// or column's smallest counts as no less than its largest divided by this.
	maxSpread = 1e8
	// maxColumnScale limits how far tolerances can drift from the user's units.
	maxColumnScale = 1 << 20
	scalingPasses  = 2
	// minDenseColumns is the width from which vector kernels beat indexed loops.
	minDenseColumns = 24
)

type entry struct {
	index int
	value float64
}

// lists is a sequence of sparse vectors in one block of memory.
type lists struct {
	start   []int
	entries []entry
}

func (l *lists) reset()           { l.start, l.entries = append(l.start[:0], 0), l.entries[:0] }
func (l *lists) len() int         { return len(l.start) - 1 }
func (l *lists) at(k int) []entry { return l.entries[l.start[k]:l.start[k+1]] }

// add appends an entry to the vector that the next call of end completes.
func (l *lists) add(index int, value float64) { l.entries = append(l.entries, entry{index, value}) }
func (l *lists) end()                         { l.start = append(l.start, len(l.entries)) }

// transpose makes l the count vectors that are the transpose of from.
func (l *lists) transpose(from *lists, count int) {
	start := filled(l.start, count+2, 0)
	l.entries = resized(l.entries, len(from.entries))
	for _, e := range from.entries {
		start[e.index+2]++
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	for k := range from.len() {
		for _, e := range from.at(k) {
			l.entries[start[e.index+1]] = entry{k, e.value}
			start[e.index+1]++
		}
	}
	l.start = start[:count+1]
}

// matrix is the scaled constraint matrix. Scales are powers of two, so the
// scaled program is exactly the user's.
type matrix struct {
	m, n          int
	scale         []float64 // by variable: its true value over its scaled value
	rows, columns lists
	dense         []float64 // the rows in full, if at least half the entries are nonzero
	least, most   []float64 // by column: scratch for scaling
}

// load scales and stores the rows. It reports false if a coefficient is not finite.
func (a *matrix) load(rows []row, n int) bool {
	a.m, a.n = len(rows), n
	least, most := math.Inf(1), 0.0
	for i := range rows {
		for _, v := range rows[i].value {
			if v-v != 0 {
				return false
			}
			least, most = widen(least, most, math.Abs(v))
		}
	}
	a.scale = filled(a.scale, n+a.m, 1)
	if most > evenSpread*least {
		for range scalingPasses {
			a.scaleColumns(rows)
		}
	}
	a.rows.reset()
	for i := range rows {
		r := &rows[i]
		if _, most := a.extremes(r); most > 0 {
			a.scale[n+i] = powerOfTwo(most)
		}
		shrink := 1 / a.scale[n+i]
		for k, j := range r.index {
			a.rows.add(j, r.value[k]*a.scale[j]*shrink)
		}
		a.rows.end()
	}
	a.columns.transpose(&a.rows, n)
	for i := range a.m {
		a.columns.add(i, -1)
		a.columns.end()
	}
	a.dense = a.dense[:0]
	if n >= minDenseColumns && 2*len(a.rows.entries) >= a.m*n {
		a.dense = filled(a.dense, a.m*n, 0)
		for i := range a.m {
			for _, e := range a.rows.at(i) {
				a.dense[i*n+e.index] = e.value
			}
		}
	}
	return true
}

// scaleColumns makes one pass of geometric scaling, over rows and then columns.
func (a *matrix) scaleColumns(rows []row) {
	a.least, a.most = filled(a.least, a.n, math.Inf(1)), filled(a.most, a.n, 0)
	for i := range rows {
		r := &rows[i]
		shrink := 1 / middle(a.extremes(r))
		for k, j := range r.index {
			a.least[j], a.most[j] = widen(a.least[j], a.most[j], math.Abs(r.value[k])*shrink)
		}
	}
	for j := range a.n {
		a.scale[j] = min(max(powerOfTwo(1/middle(a.least[j], a.most[j])), 1.0/maxColumnScale), maxColumnScale)
	}
}

// extremes returns the least and greatest magnitude in a row, with columns scaled.
func (a *matrix) extremes(r *row) (least, most float64) {
	least = math.Inf(1)
	for k, j := range r.index {
		least, most = widen(least, most, math.Abs(r.value[k])*a.scale[j])
	}
	return least, most
}

func widen(least, most, v float64) (float64, float64) {
	if v < least {
		least = v
	}
	if v > most {
		most = v
	}
	return least, most
}

// middle returns the geometric mean of a range of magnitudes, or 1 if it is empty.
func middle(least, most float64) float64 {
	if most == 0 {
		return 1
	}
	return most * math.Sqrt(max(least/most, 1/maxSpread))
}

// powerOfTwo returns a power of two near v > 0, far from overflow and underflow.
func powerOfTwo(v float64) float64 {
	const exponentBits = 0x7ff << 52
	return math.Float64frombits(math.Float64bits(min(max(v*math.Sqrt2, 0x1p-300), 0x1p300)) & exponentBits)
}

// times sets out = [A −I]v.
func (a *matrix) times(v, out []float64) {
	for i := range out {
		sum := -v[a.n+i]
		if len(a.dense) > 0 {
			sum += floats.Dot(a.dense[i*a.n:(i+1)*a.n], v[:a.n])
		} else {
			for _, e := range a.rows.at(i) {
				sum += e.value * v[e.index]
			}
		}
		out[i] = sum
	}
}

// transposeTimes sets out = [A −I]ᵀy.
func (a *matrix) transposeTimes(y, out []float64) {
	clear(out[:a.n])
	for i, v := range y {
		out[a.n+i] = -v
		switch {
		case v == 0:
		case len(a.dense) > 0:
			floats.AddScaled(out[:a.n], v, a.dense[i*a.n:(i+1)*a.n])
		default:
			addScaled(out, v, a.rows.at(i))
		}
	}
}

func addScaled(to []float64, factor float64, entries []entry) {
	for _, e := range entries {
		to[e.index] += factor * e.value
	}
}

func dot(v []float64, entries []entry) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += e.value * v[e.index]
	}
	return sum
}
