// Package gerschgorin finds the α that makes f(x) − Σ αᵢ(uᵢ − xᵢ)(xᵢ − lᵢ) convex on a
// box, from an enclosure of f's Hessian, by the scaled Gerschgorin bound
//
//	αᵢ = max(0, −(Hd)ᵢ / 2dᵢ),
//
// where H holds the lowest value of each diagonal entry and minus the largest size of
// each other entry. Any scaling d > 0 is valid. The usual one is the box's widths;
// Hladík ("On the efficient Gerschgorin inclusion usage in the global optimization
// αBB method") improves it by shrinking dᵢ in the rows that have room to spare.
package gerschgorin

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Scaling is a way to choose d.
type Scaling uint8

// The scalings, the best first.
const (
	Blockwise Scaling = iota // Hladík's local improvement II
	Rowwise                  // his local improvement I
	Widths                   // the usual choice
)

// Bounder computes α. The zero value is ready to use, by one goroutine at a time.
type Bounder struct {
	Scaling Scaling

	inputs []int     // per row of H, its variable
	h      []float64 // row-major and symmetric
	d      []float64

	// Scratch space of improveBlockwise.
	states       []state
	block        []int
	factor, side []float64
}

// Alpha sets alpha for the function sign·f on a box, given the lower triangle of the
// square row-major enclosure of f's Hessian there. It rounds upwards. It reports false
// if there is no finite α, or if a range without an end would need one above zero.
func (b *Bounder) Alpha(hessian []interval.Interval, sign float64, box []interval.Interval, alpha []float64) bool {
	if !b.load(hessian, sign, box) {
		return false
	}
	switch b.Scaling {
	case Blockwise:
		b.improveBlockwise()
	case Rowwise:
		b.improveRowwise(maxSweeps)
	}
	clear(alpha)
	for i, input := range b.inputs {
		sum := 0.0
		for j, entry := range b.row(i) {
			sum = interval.AddDown(sum, interval.MulDown(entry, b.d[j]))
		}
		if sum >= 0 {
			continue
		}
		alpha[input] = interval.Point(-sum).Unscale(2 * b.d[i]).Hi
		if !(alpha[input] <= math.MaxFloat64) || !box[input].IsBounded() {
			return false
		}
	}
	return true
}

// Blame sets, after a successful Alpha, how much each range's width adds to the largest
// distance Σ αᵢ(uᵢ − lᵢ)²/4 between a function and its underestimator: through its own α,
// and through that of others if its dᵢ is still its width. Splitting the most blamed helps most.
func (b *Bounder) Blame(box []interval.Interval, alpha, blame []float64) {
	clear(blame)
	for i, input := range b.inputs {
		if alpha[input] == 0 {
			continue
		}
		width := box[input].Width()
		distance := alpha[input] * width * width / 4
		blame[input] += distance
		for j, other := range b.inputs {
			if j != i && alpha[other] == 0 && b.d[j] == box[other].Width() {
				blame[other] += min(distance, -b.row(i)[j]*b.d[j]*width/8)
			}
		}
	}
}

// load sets H, and d to the widths. A fixed variable has no part in convexity, so it is left out.
func (b *Bounder) load(hessian []interval.Interval, sign float64, box []interval.Interval) bool {
	const longest = 1e100 // stands for the width of a range without an end
	b.inputs, b.d, b.h = b.inputs[:0], b.d[:0], b.h[:0]
	for i, r := range box {
		if !r.IsPoint() {
			b.inputs, b.d = append(b.inputs, i), append(b.d, min(r.Width(), longest))
		}
	}
	for _, i := range b.inputs {
		for _, j := range b.inputs {
			entry := hessian[max(i, j)*len(box)+min(i, j)]
			if i == j {
				b.h = append(b.h, entry.Scale(sign).Lo)
			} else {
				b.h = append(b.h, -entry.Mag())
			}
		}
	}
	return !slices.ContainsFunc(b.h, func(entry float64) bool { return !(math.Abs(entry) <= math.MaxFloat64) })
}

func (b *Bounder) row(i int) []float64 {
	n := len(b.d)
	return b.h[i*n : (i+1)*n]
}

// state is the sign of (Hd)ᵢ.
type state uint8

const (
	short     state = iota // αᵢ is positive
	saturated              // αᵢ is zero, but would not be with a smaller dᵢ
	spare                  // αᵢ is zero, with room to spare
	settled                // the row has been dealt with in this iteration
)

func (b *Bounder) state(i int) state {
	const rounding = 1e-12 // of (Hd)ᵢ, relative to its diagonal term
	sum, margin := floats.Dot(b.row(i), b.d), rounding*math.Abs(b.row(i)[i])*b.d[i]
	switch {
	case sum > margin:
		return spare
	case sum >= -margin:
		return saturated
	}
	return short
}
