package lp

import (
	"math"
	"slices"
)

const (
	// singularPivot is the size below which a column counts as dependent on the others.
	singularPivot = 1e-11
	// pivotThreshold is the least size of a pivot beside the largest entry of its column.
	pivotThreshold = 0.1
	// searchedColumns is how many of the shortest columns compete for a pivot.
	searchedColumns = 4
	// minDenseSize is the order from which a half-full remainder is eliminated as a full matrix.
	minDenseSize = 12
)

// elimination is the working memory of sparse Gaussian elimination.
type elimination struct {
	columns    []activeColumn
	rows       [][]int // by row: the active columns with an entry in it
	owner      []int   // by row: the column pivoted there, or unpivoted or ownActivity
	first      []int   // by count of active entries: a column with that count, or −1
	singletons []int   // rows that had one active entry when last seen
	multiplier []float64
	seen       []bool
	remaining  int // active columns
	nonzeros   int // active entries
	full       []float64
	fullRows   []int
	fullCols   []int
}

const (
	unpivoted   = -1
	ownActivity = -2
)

type activeColumn struct {
	variable   int
	entries    []entry // entries[:done] are in pivoted rows, and belong to U
	done       int
	next, prev int // among columns of the same count
	retired    bool
}

func (c *activeColumn) active() []entry { return c.entries[c.done:] }

// build factors the basic variables' columns by Markowitz's rule, and writes the
// variable of each position to head. Dependent and surplus columns are rejected,
// and a row left without a pivot gets its own activity.
func (f *factor) build(a *matrix, state []State, head []int) {
	f.begin(a, state)
	for f.remaining > 0 {
		rows := a.m - len(f.activities) - len(f.pivots)
		if f.first[1] < 0 && f.remaining >= minDenseSize && 2*f.nonzeros >= rows*f.remaining {
			f.eliminateDense()
			break
		}
		if i, c := f.choosePivot(); i >= 0 {
			f.eliminate(i, c)
		} else {
			f.retire(c)
			f.rejected = append(f.rejected, f.columns[c].variable)
		}
	}
	for i, c := range f.owner {
		head[i] = a.n + i
		if c == unpivoted {
			f.activities = append(f.activities, i)
		}
	}
	f.upper.reset()
	for _, pivot := range f.pivots {
		column := &f.columns[f.owner[pivot.index]]
		head[pivot.index] = column.variable
		f.upper.entries = append(f.upper.entries, column.entries[:column.done]...)
		f.upper.end(a.m)
	}
	f.upperByRow.transpose(&f.upper.lists, a.m)
	for k, e := range f.upperByRow.entries {
		f.upperByRow.entries[k].index = f.pivots[e.index].index
	}
}

// begin pivots on the basic activities and the singletons, and loads what is left of the other columns.
func (f *factor) begin(a *matrix, state []State) {
	f.activities, f.pivots, f.lowerRow, f.rejected = f.activities[:0], f.pivots[:0], f.lowerRow[:0], f.rejected[:0]
	f.updatePivots, f.updateWork = f.updatePivots[:0], 0
	f.lower.reset()
	f.updates.reset()
	f.rows = resized(f.rows, a.m)
	f.owner, f.first = filled(f.owner, a.m, unpivoted), filled(f.first, a.m+2, -1)
	f.multiplier, f.seen = filled(f.multiplier, a.m, 0), filled(f.seen, a.m, false)
	f.columns, f.singletons, f.nonzeros = f.columns[:0], f.singletons[:0], 0
	for i := range a.m {
		f.rows[i] = f.rows[i][:0]
		if state[a.n+i] == Basic {
			f.activities, f.owner[i] = append(f.activities, i), ownActivity
		}
	}
	for j, st := range state[:a.n] {
		if st != Basic {
			continue
		}
		c := len(f.columns)
		f.columns = resized(f.columns, c+1)
		column := &f.columns[c]
		column.variable, column.done, column.retired = j, 0, false
		column.entries = append(column.entries[:0], a.columns.at(j)...)
		for _, e := range column.entries {
			if f.owner[e.index] == unpivoted {
				f.rows[e.index] = append(f.rows[e.index], c)
			} else {
				column.done++
			}
		}
	}
	f.peelSingletons()
	f.remaining = len(f.columns) - len(f.pivots)
	for c := range f.columns {
		f.separate(c)
	}
	for i, columns := range f.rows {
		if len(columns) == 1 {
			f.singletons = append(f.singletons, i)
		}
	}
}

// peelSingletons pivots on columns with one active entry for as long as there are any.
// It only counts entries, as moving them one by one is slow in a long column.
func (f *factor) peelSingletons() {
	lone := func(c int) bool { return len(f.columns[c].entries)-f.columns[c].done == 1 }
	stack := f.singletons
	for c := range f.columns {
		if lone(c) {
			stack = append(stack, c)
		}
	}
	for len(stack) > 0 {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		column := &f.columns[c]
		k := slices.IndexFunc(column.entries, func(e entry) bool { return f.owner[e.index] == unpivoted })
		if k < 0 || !(math.Abs(column.entries[k].value) >= singularPivot) {
			continue
		}
		pivot, last := column.entries[k], len(column.entries)-1
		column.entries[k], column.retired = column.entries[last], true
		column.entries = column.entries[:last]
		f.recordPivot(pivot.index, c, pivot.value)
		for _, other := range f.rows[pivot.index] {
			if other == c {
				continue
			}
			if f.columns[other].done++; lone(other) {
				stack = append(stack, other)
			}
		}
		f.rows[pivot.index] = f.rows[pivot.index][:0]
	}
	f.singletons = stack
}

// separate moves a column's entries in pivoted rows to its front, and makes it a candidate for a pivot.
func (f *elimination) separate(c int) {
	if f.columns[c].retired {
		return
	}
	entries, done := f.columns[c].entries, 0
	for k, e := range entries {
		if f.owner[e.index] != unpivoted {
			entries[k], entries[done] = entries[done], e
			done++
		}
	}
	f.link(c)
}

func (f *factor) recordPivot(i, c int, value float64) {
	f.pivots, f.owner[i] = append(f.pivots, entry{i, 1 / value}), c
}

func (f *elimination) link(c int) {
	column := &f.columns[c]
	count := len(column.entries) - column.done
	column.prev, column.next = -1, f.first[count]
	if column.next >= 0 {
		f.columns[column.next].prev = c
	}
	f.first[count] = c
	f.nonzeros += count
}

func (f *elimination) unlink(c int) {
	column := &f.columns[c]
	count := len(column.entries) - column.done
	if column.prev >= 0 {
		f.columns[column.prev].next = column.next
	} else {
		f.first[count] = column.next
	}
	if column.next >= 0 {
		f.columns[column.next].prev = column.prev
	}
	f.nonzeros -= count
}

// retire takes column c out of the active matrix.
func (f *elimination) retire(c int) {
	f.unlink(c)
	f.columns[c].retired = true
	f.remaining--
	for _, e := range f.columns[c].active() {
		columns := f.rows[e.index]
		last := len(columns) - 1
		columns[slices.Index(columns, c)] = columns[last]
		f.rows[e.index] = columns[:last]
		if last == 1 {
			f.singletons = append(f.singletons, e.index)
		}
	}
}

// choosePivot returns a stable pivot that causes little fill, or row −1 and a column that has none.
func (f *elimination) choosePivot() (i, c int) {
	for f.first[1] < 0 && len(f.singletons) > 0 {
		last := len(f.singletons) - 1
		i, f.singletons = f.singletons[last], f.singletons[:last]
		if len(f.rows[i]) != 1 {
			continue
		}
		c = f.rows[i][0]
		active := f.columns[c].active()
		// A lone entry changes no other column, so it may be far smaller than the threshold.
		if math.Abs(active[find(active, i)].value) > max(singularPivot, 1e-4*largest(active)) {
			return i, c
		}
	}
	leastFill, bestSize, searched := math.MaxInt, 0.0, 0
	for count := 0; searched < min(searchedColumns, f.remaining) && leastFill > 0; count++ {
		for k := f.first[count]; k >= 0 && searched < searchedColumns && leastFill > 0; k = f.columns[k].next {
			active := f.columns[k].active()
			most := largest(active)
			if !(most >= singularPivot) {
				return -1, k
			}
			for _, e := range active {
				fill, size := (count-1)*(len(f.rows[e.index])-1), math.Abs(e.value)/most
				if size >= pivotThreshold && (fill < leastFill || fill == leastFill && size > bestSize) {
					i, c, leastFill, bestSize = e.index, k, fill, size
				}
			}
			searched++
		}
	}
	return i, c
}

func find(entries []entry, index int) int {
	k := 0
	for entries[k].index != index {
		k++
	}
	return k
}

func largest(entries []entry) float64 {
	most := 0.0
	for _, e := range entries {
		if v := math.Abs(e.value); v > most {
			most = v
		}
	}
	return most
}

// eliminate pivots on row i of column c.
func (f *factor) eliminate(i, c int) {
	f.retire(c)
	active := f.columns[c].active()
	pivot := active[find(active, i)].value
	f.recordPivot(i, c, pivot)
	start := len(f.lower.entries)
	for _, e := range active {
		if e.index != i && e.value != 0 {
			f.multiplier[e.index] = e.value / pivot
			f.lower.add(e.index, e.value/pivot)
		}
	}
	multipliers := f.lower.entries[start:]
	f.endLower(i, start)
	for _, other := range f.rows[i] {
		f.unlink(other)
		column := &f.columns[other]
		active := column.active()
		k := find(active, i)
		active[0], active[k] = active[k], active[0]
		column.done++
		if len(multipliers) > 0 {
			f.subtract(other, active[0].value, multipliers)
		}
		f.link(other)
	}
	f.rows[i] = f.rows[i][:0]
	for _, e := range multipliers {
		f.multiplier[e.index] = 0
	}
}

// endLower completes the column of L for pivot row i, unless it has gained no entry since start.
func (f *factor) endLower(i, start int) {
	if len(f.lower.entries) > start {
		f.lower.end()
		f.lowerRow = append(f.lowerRow, i)
	}
}

// subtract takes u times the multipliers from column c.
func (f *elimination) subtract(c int, u float64, multipliers []entry) {
	column := &f.columns[c]
	active := column.active()
	for k, e := range active {
		if l := f.multiplier[e.index]; l != 0 {
			active[k].value -= u * l
			f.seen[e.index] = true
		}
	}
	for _, e := range multipliers {
		if !f.seen[e.index] {
			column.entries = append(column.entries, entry{e.index, -u * e.value})
			f.rows[e.index] = append(f.rows[e.index], c)
		}
		f.seen[e.index] = false
	}
}
