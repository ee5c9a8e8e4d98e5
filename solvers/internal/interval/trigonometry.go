package interval

import "math"

// angleError covers the error of reducing an angle x, as a share of 1+|x|.
const angleError = 8 * ulp

// Package math reduces a modest angle x with 100 bits of π, so there its error is relative
// but for reductionError·|x|. That keeps the sign of cos(x) known right up to π/2.
const (
	modestAngle    = 1e4
	reductionError = 1e-27
)

// Sin is the sine of a.
func (a Interval) Sin() Interval { return a.wave(math.Sin, math.Pi/2) }

// Cos is the cosine of a.
func (a Interval) Cos() Interval { return a.wave(math.Cos, 0) }

// wave is the range of f, a sine wave that has a peak at the given angle.
func (a Interval) wave(f func(float64) float64, peak float64) Interval {
	full := Interval{-1, 1}
	if a.Width() >= 2*math.Pi {
		return full
	}
	at := func(x float64) Interval {
		y, margin := f(x), angleError*(1+math.Abs(x))
		if x == 0 {
			return Point(y)
		}
		if math.Abs(x) < modestAngle {
			margin = angleError*math.Abs(y) + reductionError*math.Abs(x)
		}
		return Interval{y - margin, y + margin}
	}
	result := at(a.Lo)
	if !a.IsPoint() {
		result = result.Hull(at(a.Hi))
		if a.mayHold(peak, 2*math.Pi) {
			result.Hi = 1
		}
		if a.mayHold(peak+math.Pi, 2*math.Pi) {
			result.Lo = -1
		}
	}
	return result.Intersect(full)
}

// Tan is the tangent of a, and the whole line if a may hold a pole.
func (a Interval) Tan() Interval {
	if a.Width() >= math.Pi || a.mayHold(math.Pi/2, math.Pi) {
		return Entire()
	}
	at := func(x float64) Interval { return Point(x).Sin().Div(Point(x).Cos()) }
	return at(a.Lo).Hull(at(a.Hi))
}

// mayHold reports whether the bounded a may hold angle plus a whole number of periods.
func (a Interval) mayHold(angle, period float64) bool {
	margin := angleError * (1 + a.Mag())
	return math.Ceil((a.Lo-angle)/period-margin) <= (a.Hi-angle)/period+margin
}
