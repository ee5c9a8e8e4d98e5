package lp

import "gonum.org/v1/gonum/floats"

const (
	// minDenseLength is the length from which vector kernels beat indexed loops,
	minDenseLength = 16
	// and denseSpeedup is by how much, for each entry.
	denseSpeedup = 4
)

func isDense(nonzeros, length int) bool {
	return length >= minDenseLength && denseSpeedup*nonzeros >= length
}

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

// vectors is lists with a full copy of each vector that is long and has few zeros.
type vectors struct {
	lists
	fullStart []int // by vector: where its copy starts, or −1
	full      []float64
}

func (l *vectors) reset() {
	l.lists.reset()
	l.fullStart, l.full = l.fullStart[:0], l.full[:0]
}

// end completes a vector of the given length.
func (l *vectors) end(length int) {
	l.lists.end()
	entries, start := l.at(l.len()-1), -1
	if isDense(len(entries), length) {
		start, l.full = len(l.full), resized(l.full, len(l.full)+length)
		full := l.full[start:]
		clear(full)
		for _, e := range entries {
			full[e.index] = e.value
		}
	}
	l.fullStart = append(l.fullStart, start)
}

// addFull appends a vector that has no list of entries.
func (l *vectors) addFull(v []float64) {
	l.lists.end()
	l.fullStart, l.full = append(l.fullStart, len(l.full)), append(l.full, v...)
}

// addScaled adds a multiple of vector k to one of the same length.
func (l *vectors) addScaled(to []float64, factor float64, k int) {
	if start := l.fullStart[k]; start >= 0 {
		floats.AddScaled(to, factor, l.full[start:start+len(to)])
	} else {
		addScaled(to, factor, l.at(k))
	}
}

// dot returns the product of vector k with one of the same length.
func (l *vectors) dot(v []float64, k int) float64 {
	if start := l.fullStart[k]; start >= 0 {
		return floats.Dot(v, l.full[start:start+len(v)])
	}
	return dot(v, l.at(k))
}
