// Package envelope finds lines that stay below or above a function of one
// variable on an interval, close to its convex or concave envelope.
//
// The function is any smooth expression. Interval second derivatives divide its
// domain into convex, concave and undecided pieces. A line's slope comes from
// floating-point samples; its intercept is proven piece by piece.
package envelope

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// The first analysis of a curve may split until it has evaluated about firstWork
	// operations, and a closer look at an undecided piece may split laterSplits times.
	firstWork, laterSplits = 10000, 6
	// finestPiece is the share of the interval being divided below which an undecided piece is not split.
	finestPiece = 1e-4
)

// piece is a part of the domain.
type piece struct {
	interval.Interval
	bend float64 // 1 if the function is convex on it, −1 if concave, 0 if undecided
}

// Curve is a function of one variable. One goroutine may use it at a time.
type Curve struct {
	tape      *calculus.Tape
	pieces    []piece // they cover the domain, in order
	floats    *calculus.Floats
	intervals *calculus.Intervals
	local     []piece
	samples   []sample
}

// New analyzes output as a function of input, on the given domain. A bend of 1
// or −1 says that the function is known to be convex or concave, and defined, on all of it.
func New(g expr.Graph, input, output expr.ID, domain interval.Interval, bend float64) (*Curve, error) {
	tape, err := calculus.Compile(g, []expr.ID{input}, []expr.ID{output})
	if err != nil {
		return nil, err
	}
	c := (&Curve{tape: tape}).Clone()
	if c.pieces = []piece{{domain, bend}}; bend == 0 {
		c.pieces = c.divide(nil, domain, min(max(firstWork/tape.Size(), 40), 400))
	}
	return c, nil
}

// Clone returns the same Curve for another goroutine.
func (c *Curve) Clone() *Curve {
	return &Curve{tape: c.tape, pieces: c.pieces, floats: calculus.NewFloats(c.tape), intervals: calculus.NewIntervals(c.tape)}
}

// At is the value at x, or NaN where there is none.
func (c *Curve) At(x float64) float64 {
	c.floats.Evaluate([]float64{x})
	return c.floats.Value(0)
}

// slopeAt is the derivative at x.
func (c *Curve) slopeAt(x float64) float64 {
	c.At(x)
	c.floats.Differentiate()
	return c.floats.Gradient(0)[0]
}

// over encloses sign times the function.
func (c *Curve) over(x interval.Interval, sign float64) interval.Interval {
	c.intervals.Evaluate([]interval.Interval{x})
	return c.intervals.Value(0).Scale(sign)
}

// slopeOver encloses sign times the derivative, on the interval last given to over.
func (c *Curve) slopeOver(sign float64) interval.Interval {
	c.intervals.Differentiate()
	return c.intervals.Gradient(0)[0].Scale(sign)
}

func (c *Curve) classify(x interval.Interval) piece {
	c.over(x, 1)
	c.intervals.Differentiate()
	var second [1]interval.Interval
	c.intervals.AddHessian([]float64{1}, second[:])
	switch {
	case second[0].Lo >= 0:
		return piece{x, 1}
	case second[0].Hi <= 0:
		return piece{x, -1}
	}
	return piece{x, 0}
}

// divide appends the pieces of x, splitting every undecided one in turn.
func (c *Curve) divide(pieces []piece, x interval.Interval, splits int) []piece {
	from := len(pieces)
	pieces = append(pieces, c.classify(x))
	for progress := true; progress; {
		progress = false
		for i := from; i < len(pieces) && splits > 0; i++ {
			p := pieces[i]
			if p.bend != 0 || p.IsBounded() && p.Width() <= finestPiece*min(x.Width(), 1+p.Mag()) {
				continue
			}
			if at := p.Split(); p.Lo < at && at < p.Hi {
				pieces[i] = c.classify(interval.Interval{Lo: p.Lo, Hi: at})
				pieces = slices.Insert(pieces, i+1, c.classify(interval.Interval{Lo: at, Hi: p.Hi}))
				i, splits, progress = i+1, splits-1, true
			}
		}
	}
	// Neighbours of one bend join where the function is smooth between them.
	joined := pieces[:from+1]
	for _, p := range pieces[from+1:] {
		last := &joined[len(joined)-1]
		if p.bend != 0 && p.bend == last.bend && c.isSmoothAt(p.Lo) {
			last.Hi = p.Hi
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

func (c *Curve) isSmoothAt(x float64) bool {
	return !c.over(interval.Point(x), 1).IsEmpty() && c.slopeOver(1).IsBounded()
}

// piecesOf returns the pieces of a part of the domain. They are good until the next call.
func (c *Curve) piecesOf(x interval.Interval) []piece {
	const negligible = 1e-2 // the share of x that may stay undecided
	c.local = c.local[:0]
	for _, p := range c.pieces {
		p.Interval = p.Intersect(x)
		switch {
		case p.Lo >= p.Hi:
		case p.bend == 0 && p.Width() >= negligible*x.Width():
			c.local = c.divide(c.local, p.Interval, laterSplits)
		default:
			c.local = append(c.local, p)
		}
	}
	return c.local
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Bend is 1 if the function is convex on all of its domain, −1 if it is concave, and otherwise 0.
func (c *Curve) Bend() float64 {
	if len(c.pieces) > 1 {
		return 0
	}
	return c.pieces[0].bend
}
