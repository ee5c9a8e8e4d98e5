package interval

import "math"

// Go cannot set the processor's rounding mode. Each operation below finds the
// sign of its own rounding error exactly, and steps to the next float if needed.

const (
	// ulp is the relative spacing of floats.
	ulp = 0x1p-52
	// tiny is the size below which the error of a product may itself underflow.
	tiny = 0x1p-960
)

// below returns the nonzero x, or the float before it if the true value is x+err with err < 0.
func below(x, err float64) float64 {
	bits := math.Float64bits(x)
	next := bits + 2*(bits>>63) - 1
	if err < 0 {
		bits = next
	}
	return math.Float64frombits(bits)
}

// AddDown is x+y rounded down.
func AddDown(x, y float64) float64 {
	sum := x + y
	if sum > math.MaxFloat64 {
		return math.MaxFloat64
	}
	part := sum - x
	return below(sum, (x-(sum-part))+(y-part))
}

// AddUp is x+y rounded up.
func AddUp(x, y float64) float64 { return -AddDown(-x, -y) }

// MulDown is x*y rounded down, with zero times infinity taken as zero.
func MulDown(x, y float64) float64 {
	product := float64(x * y) // the conversion forbids fusing
	if size := math.Abs(product); size >= tiny && size <= math.MaxFloat64 {
		return below(product, math.FMA(x, y, -product))
	}
	if x == 0 || y == 0 {
		return 0
	}
	return extremeDown(product)
}

// MulUp is x*y rounded up, with zero times infinity taken as zero.
func MulUp(x, y float64) float64 { return -MulDown(-x, y) }

// divDown is x/y rounded down, for y >= 0 and operands that are not both infinite.
func divDown(x, y float64) float64 {
	if x == 0 || y > math.MaxFloat64 {
		return 0
	}
	y = math.Abs(y) // a negative zero would turn the sign
	quotient := x / y
	size := math.Abs(quotient)
	switch {
	case size < tiny || size > math.MaxFloat64:
		return extremeDown(quotient)
	case math.Abs(x) < tiny:
		return below(quotient, -1)
	}
	return below(quotient, math.FMA(-quotient, y, x))
}

func divUp(x, y float64) float64 { return -divDown(-x, y) }

// extremeDown is a lower bound on a nonzero result that underflowed or overflowed to x.
func extremeDown(x float64) float64 {
	switch {
	case x > 1:
		return math.MaxFloat64
	case x < -1:
		return x
	case math.Signbit(x):
		return -tiny
	}
	return 0
}

// around encloses a value that the math library gave as x, with a relative error of at most ulps.
func around(x, ulps float64) Interval {
	switch {
	case x > math.MaxFloat64:
		return Interval{math.MaxFloat64 / 4, inf} // the library's Exp overflows a little early
	case x < -math.MaxFloat64:
		return Interval{-inf, -math.MaxFloat64 / 4}
	}
	margin := math.Abs(x) * ulps * ulp
	return Interval{x - margin, x + margin}
}
