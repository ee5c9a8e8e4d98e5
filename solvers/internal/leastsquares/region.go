package leastsquares

import (
	"math"
	"slices"
)

// grid is the spacing of the limits of ranges and of the centres of
// certificates. Multiples of it below maxLog add and subtract exactly.
const (
	grid   = 0x1p-36
	maxLog = 0x1p16
)

// A region is a set of the form lᵢⱼ ≤ tᵢ − tⱼ ≤ uᵢⱼ, Fülöp's partition set.
type region struct {
	n     int
	upper []float64 // uᵢⱼ in rows of n; lᵢⱼ is −uⱼᵢ
}

// levelRegion returns a tight region that holds every t with F(t) ≤ cutoff.
func (p *problem) levelRegion(cutoff float64) region {
	r := region{p.n, make([]float64, p.n*p.n)}
	for i := range p.n {
		for j := range p.n {
			if i != j {
				r.upper[i*p.n+j] = math.Inf(1)
			}
		}
	}
	root := math.Sqrt(cutoff)
	for e := range p.terms {
		f := &p.terms[e]
		// The paper's (9), moved in towards the roots of its (24).
		lo, hi := -math.Log(root+f.b)-grid, math.Log(root+f.a)+grid
		lo = f.trim(parabola{}, cutoff, lo, hi, f.flattest)
		hi = f.trim(parabola{}, cutoff, hi, lo, f.flattest)
		r.restrict(f, lo, hi)
	}
	r.tighten()
	return r
}

func (r region) clone() region { return region{r.n, slices.Clone(r.upper)} }

// span returns the range of tᵢ − tⱼ.
func (r region) span(i, j int) (lo, hi float64) {
	return -r.upper[j*r.n+i], r.upper[i*r.n+j]
}

func (r region) holds(t []float64) bool {
	for i := range r.n {
		for j := range r.n {
			if t[i]-t[j] > r.upper[i*r.n+j] {
				return false
			}
		}
	}
	return true
}

// restrict intersects the range of f's pair with [lo, hi], rounded outward.
func (r region) restrict(f *term, lo, hi float64) {
	r.lower(f.i*r.n+f.j, hi)
	r.lower(f.j*r.n+f.i, -lo)
}

func (r region) lower(cell int, limit float64) {
	if limit < r.upper[cell] {
		// The second step of the grid covers the rounding of limit itself.
		r.upper[cell] = min(r.upper[cell], (math.Floor(limit/grid)+2)*grid)
	}
}

// tighten makes every limit attainable, by Floyd–Warshall (the paper's
// Proposition 4), and reports whether the region holds any point.
func (r region) tighten() bool {
	n := r.n
	for k := range n {
		from := r.upper[k*n : k*n+n]
		for i := range n {
			row := r.upper[i*n:][:len(from)]
			via := row[k]
			for j, rest := range from {
				if via+rest < row[j] {
					row[j] = via + rest
				}
			}
			if row[i] < 0 {
				return false
			}
		}
	}
	return true
}
