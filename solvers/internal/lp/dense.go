package lp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// eliminateDense finishes the factorization on a full copy of the active matrix, with partial pivoting.
func (f *factor) eliminateDense() {
	f.gather()
	rows, m, top := f.fullRows, len(f.fullRows), 0
	for k, c := range f.fullCols {
		column, v := &f.columns[c], f.full[k*m:(k+1)*m]
		best := top
		for i := top; i < m; i++ {
			if math.Abs(v[i]) > math.Abs(v[best]) {
				best = i
			}
		}
		if top == m || !(math.Abs(v[best]) >= singularPivot) {
			f.rejected = append(f.rejected, column.variable)
			continue
		}
		rows[top], rows[best] = rows[best], rows[top]
		v[top], v[best] = v[best], v[top]
		f.recordPivot(rows[top], c, v[top])
		floats.Scale(1/v[top], v[top+1:])
		column.entries = column.entries[:column.done]
		start := len(f.lower.entries)
		for i, value := range v {
			if value != 0 && i < top {
				column.entries = append(column.entries, entry{rows[i], value})
			} else if value != 0 && i > top {
				f.lower.add(rows[i], value)
			}
		}
		column.done = len(column.entries)
		f.endLower(rows[top], start)
		for later := f.full[(k+1)*m:]; len(later) > 0; later = later[m:] {
			later[top], later[best] = later[best], later[top]
			if later[top] != 0 {
				floats.AddScaled(later[top+1:m], -later[top], v[top+1:])
			}
		}
		top++
	}
}

// gather copies the active matrix to full, column by column.
func (f *elimination) gather() {
	f.fullRows, f.fullCols, f.full = f.fullRows[:0], f.fullCols[:0], f.full[:0]
	for i, c := range f.owner {
		if c == unpivoted {
			f.fullRows = append(f.fullRows, i)
		}
	}
	for c := range f.columns {
		if f.columns[c].retired {
			continue
		}
		f.fullCols = append(f.fullCols, c)
		addScaled(f.multiplier, 1, f.columns[c].active())
		for _, i := range f.fullRows {
			f.full = append(f.full, f.multiplier[i])
			f.multiplier[i] = 0
		}
	}
}
