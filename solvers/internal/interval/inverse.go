package interval

import "math"

// The functions here narrow an operand, given the range of the result.

// Factor is the hull of the x in a for which x*y lies in product for some y in other.
func (a Interval) Factor(product, other Interval) Interval {
	if other.Lo > 0 || other.Hi < 0 {
		return a.Intersect(product.Div(other))
	}
	if product.Contains(0) {
		return a
	}
	negative := a.Intersect(product.Div(Interval{other.Lo, 0}))
	return negative.Hull(a.Intersect(product.Div(Interval{0, other.Hi})))
}

// Signed is the hull of the x in a whose absolute value lies in size, which may be empty.
func (a Interval) Signed(size Interval) Interval {
	size = size.Intersect(AtLeast(0))
	return a.Intersect(size.Neg()).Hull(a.Intersect(size))
}

// Base is the hull of the x in a for which x to the nonzero power p lies in power.
func (a Interval) Base(power Interval, p float64) Interval {
	positive := power.root(p)
	switch {
	case p != math.Trunc(p) || a.Lo >= 0:
		return a.Intersect(positive)
	case isOdd(p):
		return a.Intersect(positive).Hull(a.Intersect(power.Neg().root(p).Neg()))
	}
	return a.Signed(positive)
}

// Angle is the hull of the x in a whose tangent lies in slope, which may be empty.
func (a Interval) Angle(slope Interval) Interval {
	const slack = 1e-12 // covers the errors of the arc tangent and of a multiple of π
	from := func(lo float64, slope Interval) float64 {
		if math.IsInf(lo, 0) {
			return lo
		}
		margin := slack * (1 + math.Abs(lo))
		turns := math.Ceil((lo - margin - math.Atan(slope.Hi)) / math.Pi)
		return max(lo, math.Atan(slope.Lo)+turns*math.Pi-margin)
	}
	return Interval{from(a.Lo, slope), -from(-a.Hi, slope.Neg())}
}

// root holds every x >= 0 whose p-th power lies in a.
func (a Interval) root(p float64) Interval {
	a = a.Intersect(AtLeast(0))
	switch {
	case a.IsEmpty() || a.Hi == 0 && p < 0:
		return Empty()
	case a.Hi == 0:
		return a
	case p == 2:
		return a.Sqrt()
	case p == 0.5:
		return a.Sqr()
	case p == -1:
		return a.Inv()
	}
	return a.Log().Unscale(p).Exp()
}
