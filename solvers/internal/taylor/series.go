package taylor

import (
	"math"
	"sync"
)

// MaxDimension is the most free coordinates that Refine takes.
const MaxDimension = 4

// seriesRounding, times the size of an operation's terms, covers its rounding errors.
const seriesRounding = 2e-14

// algebra is the polynomials of some coordinates up to some degree. Their terms are in order of degree.
type algebra struct {
	degree    int
	exponents [][MaxDimension]uint8
	ends      []int      // per degree, the number of terms up to it
	products  [][]uint16 // per pair of terms, their product, as long as its degree is kept
}

// algebras has one per dimension, of a degree that makes them about equally costly.
var algebras = sync.OnceValue(func() (all [MaxDimension + 1]*algebra) {
	for dimension, degree := range [...]int{2, 12, 8, 6, 4} {
		all[dimension] = newAlgebra(dimension, degree)
	}
	return all
})

func newAlgebra(dimension, degree int) *algebra {
	a := &algebra{degree: degree, exponents: make([][MaxDimension]uint8, 1), ends: []int{1}}
	index, degrees := map[[MaxDimension]uint8]int{{}: 0}, []int{0}
	for d, from := 1, 0; d <= degree; d++ {
		for _, lower := range a.exponents[from:] {
			for k := range dimension {
				e := lower
				e[k]++
				if _, seen := index[e]; !seen {
					index[e], a.exponents, degrees = len(a.exponents), append(a.exponents, e), append(degrees, d)
				}
			}
		}
		from, a.ends = a.ends[d-1], append(a.ends, len(a.exponents))
	}
	for i, left := range a.exponents {
		var row []uint16
		for _, e := range a.exponents[:a.ends[degree-degrees[i]]] {
			for k := range e {
				e[k] += left[k]
			}
			row = append(row, uint16(index[e]))
		}
		a.products = append(a.products, row)
	}
	return a
}

// series is a Taylor model: on the cube −1 ≤ u ≤ 1, a function equals a polynomial,
// plus noise[i] times the error of node i scaled to at most 1, plus at most slack.
// Coefficient 1+k is that of coordinate k.
//
// Errors that are kept apart as noise can cancel later, as they do in a stable recurrence.
type series struct {
	coefs []float64
	noise []float64
	slack float64
}

func norm(v []float64) (sum float64) {
	for _, x := range v {
		sum += math.Abs(x)
	}
	return sum
}

// maxError is how far the function can be from the polynomial.
func (s *series) maxError() float64 { return (norm(s.noise) + s.slack) * (1 + seriesRounding) }

// spread is how far the function can be from the constant term.
func (s *series) spread() float64 { return norm(s.coefs[1:])*(1+seriesRounding) + s.maxError() }

func (s *series) setConstant(value, slack float64) {
	clear(s.coefs)
	s.coefs[0], s.noise, s.slack = value, s.noise[:0], slack
}

func (s *series) set(t *series) {
	copy(s.coefs, t.coefs)
	s.noise, s.slack = append(s.noise[:0], t.noise...), t.slack
}

// add adds factor·t.
func (s *series) add(factor float64, t *series) {
	s.slack += math.Abs(factor)*t.slack*(1+seriesRounding) + addScaled(s.coefs, factor, t.coefs)
	s.addNoise(factor, t)
}

func (s *series) addNoise(factor float64, t *series) {
	s.lengthenNoise(len(t.noise))
	s.slack += addScaled(s.noise, factor, t.noise)
}

func (s *series) lengthenNoise(length int) {
	s.noise = append(s.noise, make([]float64, max(length-len(s.noise), 0))...)
}

// addScaled adds factor·from to the start of to, and returns a bound on the sum of the rounding errors.
func addScaled(to []float64, factor float64, from []float64) float64 {
	size := 0.0
	for i, x := range from {
		to[i] += factor * x
		size += math.Abs(factor*x) + math.Abs(to[i])
	}
	return 0x1p-52 * size
}

// multiply sets s, which is neither of them, to x·y. It is faster if x has the fewer terms.
func (a *algebra) multiply(s, x, y *series) {
	clear(s.coefs)
	var above [16]float64 // per degree, the size of y's terms of a higher one
	for d := a.degree; d > 0; d-- {
		above[d-1] = above[d] + norm(y.coefs[a.ends[d-1]:a.ends[d]])
	}
	sizeX, sizeY, dropped, d := 0.0, above[0]+math.Abs(y.coefs[0]), 0.0, 0
	for i, coef := range x.coefs {
		if coef == 0 {
			continue
		}
		for i >= a.ends[d] {
			d++
		}
		sizeX, dropped = sizeX+math.Abs(coef), dropped+math.Abs(coef)*above[a.degree-d]
		for j, product := range a.products[i] {
			s.coefs[product] += coef * y.coefs[j]
		}
	}
	// Noise stays noise where the other factor is constant; the rest of it becomes slack.
	noiseX, noiseY := norm(x.noise), norm(y.noise)
	s.slack = dropped + sizeX*y.slack + sizeY*x.slack + (x.slack+noiseX)*(y.slack+noiseY) + norm(x.coefs[1:])*noiseY + above[0]*noiseX
	s.slack, s.noise = s.slack*(1+seriesRounding)+seriesRounding*sizeX*sizeY, s.noise[:0]
	s.addNoise(x.coefs[0], y)
	s.addNoise(y.coefs[0], x)
}

// compose sets s to Σ taylor[k]·(x − its constant)ᵏ, give or take tail. It overwrites x and spare.
func (a *algebra) compose(s, x, spare *series, taylor []float64, tail float64) {
	x.coefs[0] = 0
	spread, size := x.spread(), 0.0
	s.setConstant(0, 0)
	for k := len(taylor) - 1; k >= 0; k-- {
		if k < len(taylor)-1 {
			spare.set(s)
			a.multiply(s, x, spare)
		}
		s.coefs[0] += taylor[k]
		size = size*spread + math.Abs(taylor[k])
	}
	s.slack += tail*(1+1e-9) + 10*seriesRounding*size // the coefficients were rounded too
}
