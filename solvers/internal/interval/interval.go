// Package interval is interval arithmetic with outward rounding: the result of
// an operation holds its true value for every choice of operands.
//
// Ends may be infinite. Operands outside a function's domain contribute nothing,
// so Log of [-2, -1] is empty and Log of [-2, 1] is [-Inf, 0]. The four basic
// operations round an end only when it is inexact, so zeros and integers stay
// exact. Operands must not be empty unless a function says otherwise.
package interval

import "math"

// Interval is the set of reals from Lo to Hi. It is empty when Lo > Hi.
type Interval struct{ Lo, Hi float64 }

var inf = math.Inf(1)

// Point is the interval that holds x alone.
func Point(x float64) Interval { return Interval{x, x} }

// Entire is the whole real line.
func Entire() Interval { return Interval{-inf, inf} }

// Empty is the interval that holds nothing.
func Empty() Interval { return Interval{inf, -inf} }

// AtLeast is the half line from lo up.
func AtLeast(lo float64) Interval { return Interval{lo, inf} }

// AtMost is the half line from hi down.
func AtMost(hi float64) Interval { return Interval{-inf, hi} }

// IsEmpty reports whether a holds nothing.
func (a Interval) IsEmpty() bool { return a.Lo > a.Hi }

// IsPoint reports whether a holds exactly one number.
func (a Interval) IsPoint() bool { return a.Lo == a.Hi }

// IsBounded reports whether both ends are finite.
func (a Interval) IsBounded() bool { return a.Lo >= -math.MaxFloat64 && a.Hi <= math.MaxFloat64 }

// Contains reports whether x lies in a.
func (a Interval) Contains(x float64) bool { return a.Lo <= x && x <= a.Hi }

// Within reports whether a is a subset of b.
func (a Interval) Within(b Interval) bool { return b.Lo <= a.Lo && a.Hi <= b.Hi }

// Width is Hi - Lo, rounded to nearest.
func (a Interval) Width() float64 { return a.Hi - a.Lo }

// Mag is the largest absolute value in a.
func (a Interval) Mag() float64 { return larger(-a.Lo, a.Hi) }

// Mig is the smallest absolute value in a.
func (a Interval) Mig() float64 { return larger(0, larger(a.Lo, -a.Hi)) }

// Mid is a finite point of a: its centre, or if it has none, the point nearest zero.
func (a Interval) Mid() float64 {
	if a.IsBounded() {
		return a.Clamp(a.Lo/2 + a.Hi/2)
	}
	return a.Clamp(0)
}

// Clamp is the point of a nearest to x.
func (a Interval) Clamp(x float64) float64 { return smaller(larger(x, a.Lo), a.Hi) }

// Intersect is the common part of a and b, either of which may be empty.
func (a Interval) Intersect(b Interval) Interval {
	return Interval{larger(a.Lo, b.Lo), smaller(a.Hi, b.Hi)}
}

// Hull is the smallest interval that holds a and b, either of which may be empty.
func (a Interval) Hull(b Interval) Interval {
	if a.IsEmpty() {
		return b
	}
	if b.IsEmpty() {
		return a
	}
	return Interval{smaller(a.Lo, b.Lo), larger(a.Hi, b.Hi)}
}

// smaller and larger skip the care for NaN and signed zeros that slows min and max.
func smaller(x, y float64) float64 {
	if y < x {
		return y
	}
	return x
}

func larger(x, y float64) float64 {
	if y > x {
		return y
	}
	return x
}

// Split is a point at which to divide a: its centre, unless it spans many orders
// of magnitude or has no end, and then a point that divides the orders.
func (a Interval) Split() float64 {
	const (
		wide   = 1e4 // the ratio of ends beyond which the centre is of little use
		growth = 4
	)
	near := larger(a.Mig(), 1)
	switch {
	case a.Mag() <= wide*near && a.IsBounded():
		return a.Mid()
	case a.Lo < 0 && a.Hi > 0:
		return 0
	case a.Hi <= 0:
		return -a.Neg().Split()
	case a.IsBounded():
		return math.Sqrt(near) * math.Sqrt(a.Hi)
	}
	return smaller(near*larger(growth, math.Sqrt(near)), math.MaxFloat64)
}
