package interval

import "math"

const (
	// libraryUlps covers the error of math.Exp and math.Log, which is about one ulp.
	libraryUlps = 4
	// maxWholePower is the largest exponent that is computed by repeated squaring.
	maxWholePower = 1024
)

// Sqrt is the square root of the nonnegative part of a.
func (a Interval) Sqrt() Interval {
	if a.Hi < 0 {
		return Empty()
	}
	return Interval{sqrtAt(larger(a.Lo, 0)).Lo, sqrtAt(a.Hi).Hi}
}

func sqrtAt(x float64) Interval {
	root := math.Sqrt(x)
	if x == 0 || x >= tiny && math.FMA(root, root, -x) == 0 {
		return Point(root)
	}
	return around(root, 1)
}

// Exp is e to the power a.
func (a Interval) Exp() Interval {
	if a.IsPoint() {
		return expAt(a.Lo)
	}
	return Interval{expAt(a.Lo).Lo, expAt(a.Hi).Hi}
}

func expAt(x float64) Interval {
	if x == 0 {
		return Point(1)
	}
	y := math.Exp(x)
	if y < tiny {
		return Interval{0, 2 * tiny}
	}
	return around(y, libraryUlps)
}

// Log is the natural logarithm of the positive part of a.
func (a Interval) Log() Interval {
	switch {
	case a.Hi <= 0:
		return Empty()
	case a.IsPoint():
		return logAt(a.Lo)
	}
	return Interval{logAt(a.Lo).Lo, logAt(a.Hi).Hi}
}

func logAt(x float64) Interval {
	const logTiny = -665 // above log(tiny); the library is inexact on subnormal numbers
	if x < tiny {
		return Interval{-inf, logTiny}
	}
	return around(math.Log(x), libraryUlps)
}

// Log10 is the decimal logarithm of the positive part of a.
func (a Interval) Log10() Interval {
	if a.Hi <= 0 {
		return Empty()
	}
	return a.Log().Mul(around(math.Log10E, 1))
}

// XLogX is x*log(x) over the positive part of a.
func (a Interval) XLogX() Interval {
	if a.Hi <= 0 {
		return Empty()
	}
	at := func(x float64) Interval {
		if x < tiny {
			return Interval{-1000 * tiny * math.Ceil(larger(x, 0)), 0}
		}
		return logAt(x).Mul(Interval{smaller(x, math.MaxFloat64), x})
	}
	result := at(a.Lo)
	if !a.IsPoint() {
		result = result.Hull(at(a.Hi))
	}
	if lowest := around(1/math.E, 1); !a.Intersect(lowest).IsEmpty() {
		result.Lo = -lowest.Hi
	}
	return result
}

// Pow is a to the constant power p. A fractional p needs a >= 0, and a negative one a != 0.
func (a Interval) Pow(p float64) Interval {
	switch {
	case p == 0:
		return Point(1)
	case p == 1:
		return a
	case p == 2:
		return a.Sqr()
	case p == -1:
		return a.Inv()
	case p == 0.5:
		return a.Sqrt()
	case p != math.Trunc(p):
		return a.Intersect(AtLeast(0)).powNonnegative(p)
	case !isOdd(p):
		return a.Abs().powNonnegative(p)
	case a.Lo >= 0:
		return a.powNonnegative(p)
	}
	return a.Neg().Intersect(AtLeast(0)).powNonnegative(p).Neg().Hull(a.Intersect(AtLeast(0)).powNonnegative(p))
}

func isOdd(whole float64) bool { return math.Abs(whole) < 1<<53 && int64(whole)&1 == 1 }

// powNonnegative is Pow for an interval that is empty or nonnegative.
func (a Interval) powNonnegative(p float64) Interval {
	switch {
	case a.IsEmpty() || p < 0 && a.Hi == 0:
		return Empty()
	case a.IsPoint():
		return powAt(a.Lo, p)
	case p < 0:
		return Interval{powAt(a.Hi, p).Lo, powAt(a.Lo, p).Hi}
	}
	return Interval{powAt(a.Lo, p).Lo, powAt(a.Hi, p).Hi}
}

// powAt encloses x to the power p for x >= 0, by its limit at zero and infinity.
func powAt(x, p float64) Interval {
	switch {
	case x == 0 || x > math.MaxFloat64:
		if (x == 0) == (p > 0) {
			return Point(0)
		}
		return AtLeast(math.MaxFloat64)
	case p != math.Trunc(p) || math.Abs(p) > maxWholePower:
		if x < tiny {
			return logAt(x).Scale(p).Exp()
		}
		// The error of the exponent becomes a relative error of the result.
		exponent := p * math.Log(x)
		if size := math.Abs(exponent); size > 0 && size < 600 {
			return around(math.Exp(exponent), libraryUlps*(1+size))
		}
		return logAt(x).Scale(p).Exp()
	}
	base := Point(x)
	if p < 0 {
		base = base.Inv()
	}
	result := Point(1)
	for n := int(math.Abs(p)); ; base = base.Sqr() {
		if n&1 == 1 {
			result = Interval{MulDown(result.Lo, base.Lo), MulUp(result.Hi, base.Hi)}
		}
		if n >>= 1; n == 0 {
			return result
		}
	}
}

// Floor is a rounded down to whole numbers.
func (a Interval) Floor() Interval { return Interval{math.Floor(a.Lo), math.Floor(a.Hi)} }
