package leastsquares

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	maxItems = 200
	// maxRatio keeps every log-weight far below maxLog.
	maxRatio = 1e30
)

// A problem is a comparison matrix as a sum of terms. It is never changed, so
// goroutines share it.
type problem struct {
	n     int
	terms []term
}

func newProblem(n int, upper []float64) (*problem, error) {
	if n < 1 || n > maxItems {
		return nil, fmt.Errorf("least squares takes 1 to %d items, not %d", maxItems, n)
	}
	if len(upper) != n*(n-1)/2 {
		return nil, fmt.Errorf("%d items make %d pairs, not %d", n, n*(n-1)/2, len(upper))
	}
	p := &problem{n: n, terms: make([]term, 0, len(upper))}
	for i := range n {
		for j := i + 1; j < n; j++ {
			a := upper[0]
			upper = upper[1:]
			if a == 0 {
				continue
			}
			if !(a >= 1/maxRatio && a <= maxRatio) {
				return nil, fmt.Errorf("items %d and %d: the judgment %g is not between %g and %g", i+1, j+1, a, 1/maxRatio, maxRatio)
			}
			p.terms = append(p.terms, newTerm(i, j, a))
		}
	}
	if !p.connected() {
		return nil, errors.New("the judgments do not connect all the items")
	}
	return p, nil
}

func (p *problem) connected() bool {
	parent := make([]int, p.n)
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	groups := p.n
	for _, f := range p.terms {
		if i, j := root(f.i), root(f.j); i != j {
			parent[j] = i
			groups--
		}
	}
	return groups == 1
}

// pairs counts the pairs of items, judged or not, as a measure of a node's cost.
func (p *problem) pairs() int { return max(1, p.n*(p.n-1)/2) }

// objective returns F(t).
func (p *problem) objective(t []float64) float64 {
	sum := 0.0
	for e := range p.terms {
		f := &p.terms[e]
		value, _, _ := f.at(t[f.i] - t[f.j])
		sum += value
	}
	return sum
}

// ceiling returns a number that the exact F(t) does not exceed.
func (p *problem) ceiling(t []float64) float64 {
	sum := 0.0
	for e := range p.terms {
		f := &p.terms[e]
		s := t[f.i] - t[f.j]
		h := f.above(parabola{}, s)
		shift := roundoff * math.Abs(s) // the subtraction's error
		sum += h.value + h.valueErr + shift*(math.Abs(h.slope)+h.slopeErr+shift*math.Abs(h.curve))
	}
	return sum * (1 + roundoff*float64(len(p.terms)))
}

// misfit returns the objective of the weights w as the user states it.
func (p *problem) misfit(w []float64) float64 {
	sum := 0.0
	for e := range p.terms {
		f := &p.terms[e]
		value, _, _ := f.atRatio(w[f.i] / w[f.j])
		sum += value
	}
	return sum
}

// weightsAt returns eᵗ scaled to sum to one. A long chain of extreme judgments
// can call for a weight too small for a float64, which is then raised.
func weightsAt(t []float64) []float64 {
	const leastWeight = 1e-300
	w := make([]float64, len(t))
	top, sum := slices.Max(t), 0.0
	for i := range t {
		w[i] = max(math.Exp(t[i]-top), leastWeight)
		sum += w[i]
	}
	for i := range w {
		w[i] /= sum
	}
	return w
}

// A workspace is the scratch memory of one goroutine.
type workspace struct {
	*problem
	laplacian       laplacian
	gradient, trial []float64
	curves          []float64 // f″ of each term
	certificate     certificate
	covariance      []float64 // L⁻¹ in rows of n, allocated by the first ascent
}

func newWorkspace(p *problem) *workspace {
	n, m := p.n, len(p.terms)
	all := make([]float64, 3*n+2*m)
	return &workspace{
		problem:   p,
		laplacian: newLaplacian(n),
		gradient:  all[:n],
		trial:     all[n : 2*n],
		curves:    all[3*n : 3*n+m],
		certificate: certificate{
			centre:    all[2*n : 3*n],
			offsets:   all[3*n+m:],
			parabolas: make([]parabola, m),
			touches:   make([]touchPoints, m),
		},
	}
}
