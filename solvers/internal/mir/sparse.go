package mir

import "math"

// cancellation is the share of its terms' sizes below which a sum is rounding noise.
const cancellation = 1e-12

// sparse is a vector that is summed term by term.
type sparse struct {
	index  []int
	values []float64
	sizes  []float64 // of the terms of each value
}

func (s *sparse) resize(n int) {
	s.reset()
	s.values, s.sizes = resized(s.values, n), resized(s.sizes, n)
}

func (s *sparse) add(v int, term float64) {
	if term == 0 {
		return
	}
	if s.sizes[v] == 0 {
		s.index = append(s.index, v)
	}
	s.values[v] += term
	s.sizes[v] += math.Abs(term)
}

func (s *sparse) isNoise(v int) bool { return math.Abs(s.values[v]) <= cancellation*s.sizes[v] }

func (s *sparse) reset() {
	for _, v := range s.index {
		s.values[v], s.sizes[v] = 0, 0
	}
	s.index = s.index[:0]
}
