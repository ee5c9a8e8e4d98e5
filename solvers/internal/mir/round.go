package mir

import (
	"math"
	"slices"
)

const (
	// maxDivisors limits the scalings of one sum that are tried.
	maxDivisors = 6
	// maxSpread is the largest ratio of two coefficients of a cut.
	maxSpread = 1e6
)

// shifted is a term coef·t, where t = sign·(variable − bound) ≥ 0 has the given value.
type shifted struct {
	variable                 int
	coef, sign, bound, value float64
}

// round looks for a cut from sign·sum ≤ 0, scaled in several ways if search is set, and reports success.
func (s *Separator) round(sign float64, search bool) bool {
	limit, size, ok := s.shift(sign)
	if !ok {
		return false
	}
	best, deepest, edge := 1.0, 0.0, minFraction
	if search {
		edge = minRowFraction
	}
	try := func(divisor float64) {
		if depth := s.depth(limit, divisor, edge); depth > deepest {
			best, deepest = divisor, depth
		}
	}
	try(1)
	if search {
		tried := 0
		for _, t := range s.shifted {
			if s.whole[t.variable] && t.value > 1e-9 && tried < maxDivisors {
				try(math.Abs(t.coef))
				tried++
			}
		}
		for _, divisor := range []float64{best / 2, best / 4, best / 8} {
			try(divisor)
		}
	}
	return deepest > minDepth && s.emit(limit, size, best)
}

// shift writes sign·sum ≤ 0 as Σ coef·t ≤ limit, measuring each variable from its nearer bound.
func (s *Separator) shift(sign float64) (limit, size float64, ok bool) {
	s.shifted, s.Work = s.shifted[:0], s.Work+10*len(s.sum.index)
	for _, v := range s.sum.index {
		t := shifted{variable: v, coef: sign * s.sum.values[v], sign: 1, bound: s.lo[v]}
		size += s.sum.sizes[v] * s.reach(v)
		if s.sum.isNoise(v) {
			continue
		}
		if s.hi[v]-s.value[v] < s.value[v]-s.lo[v] {
			t.sign, t.bound = -1, s.hi[v]
		}
		if math.IsInf(t.bound, 0) {
			return 0, 0, false
		}
		limit -= t.coef * t.bound
		if t.coef, t.value = t.sign*t.coef, t.sign*(s.value[v]-t.bound); s.lo[v] != s.hi[v] {
			s.shifted = append(s.shifted, t)
		}
	}
	return limit, size, true
}

// reach is the size of a variable: its largest finite bound, or its value.
func (s *Separator) reach(v int) float64 {
	reach := math.Abs(s.value[v])
	for _, bound := range [2]float64{s.lo[v], s.hi[v]} {
		if !math.IsInf(bound, 0) {
			reach = max(reach, math.Abs(bound))
		}
	}
	return reach
}

// rounded is a term's coefficient in the cut, when the limit has the given fractional part.
func (s *Separator) rounded(t shifted, divisor, fraction float64) float64 {
	coef := t.coef / divisor
	if !s.whole[t.variable] {
		return min(coef, 0) / (1 - fraction)
	}
	floor := math.Floor(coef)
	return floor + max(coef-floor-fraction, 0)/(1-fraction)
}

// depth estimates how far the cut of one divisor removes the solution.
func (s *Separator) depth(limit, divisor, edge float64) float64 {
	floor := math.Floor(limit / divisor)
	fraction := limit/divisor - floor
	if !(fraction > minFraction && fraction < 1-edge) {
		return 0
	}
	s.Work += 8 * len(s.shifted)
	excess, squares := -floor, 1e-12
	for _, t := range s.shifted {
		coef := s.rounded(t, divisor, fraction)
		excess, squares = excess+coef*t.value, squares+coef*coef
	}
	return excess / math.Sqrt(squares)
}

// emit states the cut in the LP's columns, and keeps it if it is sound and deep.
func (s *Separator) emit(limit, size, divisor float64) bool {
	floor := math.Floor(limit / divisor)
	fraction := limit/divisor - floor
	spare := resized(s.found, len(s.found)+1)[len(s.found)]
	c := cut{index: spare.index[:0], values: spare.values[:0], limit: -floor - 2*cancellation*size/divisor/(1-fraction)}
	s.result.reset()
	for _, t := range s.shifted {
		coef := -t.sign * s.rounded(t, divisor, fraction)
		if c.limit += coef * t.bound; t.variable < s.columns {
			s.result.add(t.variable, coef)
			continue
		}
		index, values := s.solver.Row(t.variable - s.columns)
		for k, j := range index {
			s.result.add(j, coef*values[k])
		}
	}
	s.Work += 30 * len(s.result.index)
	largest := 0.0
	for _, j := range s.result.index {
		largest = max(largest, math.Abs(s.result.values[j]))
	}
	slices.Sort(s.result.index)
	for _, j := range s.result.index {
		switch coef := s.result.values[j]; {
		case s.result.isNoise(j):
			c.limit -= cancellation * s.result.sizes[j] * s.reach(j)
		case math.Abs(coef)*maxSpread < largest:
			c.limit -= max(coef*s.lo[j], coef*s.hi[j])
		default:
			c.index, c.values = append(c.index, j), append(c.values, coef)
			c.norm, c.depth = c.norm+coef*coef, c.depth-coef*s.value[j]
		}
	}
	c.norm = math.Sqrt(c.norm)
	c.depth = (c.depth + c.limit) / c.norm
	dense := len(c.index) > 50+s.columns/5
	if len(c.index) == 0 || dense || !(c.depth > minDepth) {
		return false
	}
	s.found = append(s.found, c)
	return true
}
