package lp

import "math"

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
)

// matrix is the scaled constraint matrix. Scales are powers of two, so the
// scaled program is exactly the user's.
type matrix struct {
	m, n        int
	scale       []float64 // by variable: its true value over its scaled value
	rows        vectors
	columns     lists
	least, most []float64 // by column: scratch for scaling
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
		a.rows.end(n)
	}
	a.columns.transpose(&a.rows.lists, n)
	for i := range a.m {
		a.columns.add(i, -1)
		a.columns.end()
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
		out[i] = a.rows.dot(v[:a.n], i) - v[a.n+i]
	}
}

// transposeTimes sets out = [A −I]ᵀy.
func (a *matrix) transposeTimes(y, out []float64) {
	clear(out[:a.n])
	for i, v := range y {
		out[a.n+i] = -v
		if v != 0 {
			a.rows.addScaled(out[:a.n], v, i)
		}
	}
}
