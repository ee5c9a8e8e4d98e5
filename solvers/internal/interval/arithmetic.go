package interval

// Neg is -a.
func (a Interval) Neg() Interval { return Interval{-a.Hi, -a.Lo} }

// Add is a+b.
func (a Interval) Add(b Interval) Interval {
	return Interval{AddDown(a.Lo, b.Lo), AddUp(a.Hi, b.Hi)}
}

// Sub is a-b.
func (a Interval) Sub(b Interval) Interval { return a.Add(b.Neg()) }

// Shift is a+c.
func (a Interval) Shift(c float64) Interval { return Interval{AddDown(a.Lo, c), AddUp(a.Hi, c)} }

// Scale is c*a.
func (a Interval) Scale(c float64) Interval {
	switch {
	case c == 1:
		return a
	case c == -1:
		return a.Neg()
	case c < 0:
		return Interval{MulDown(c, a.Hi), MulUp(c, a.Lo)}
	}
	return Interval{MulDown(c, a.Lo), MulUp(c, a.Hi)}
}

// Unscale is a/c, for c other than zero.
func (a Interval) Unscale(c float64) Interval {
	if c < 0 {
		a, c = a.Neg(), -c
	}
	if c == 1 {
		return a
	}
	return Interval{divDown(a.Lo, c), divUp(a.Hi, c)}
}

// Mul is a*b.
func (a Interval) Mul(b Interval) Interval {
	if b.Lo < 0 && b.Hi > 0 {
		if a.Lo < 0 && a.Hi > 0 {
			return Interval{
				smaller(MulDown(a.Lo, b.Hi), MulDown(a.Hi, b.Lo)),
				larger(MulUp(a.Lo, b.Lo), MulUp(a.Hi, b.Hi)),
			}
		}
		a, b = b, a
	}
	if b.Lo < 0 {
		a, b = a.Neg(), b.Neg()
	}
	switch { // b is now nonnegative
	case a.Lo >= 0:
		return Interval{MulDown(a.Lo, b.Lo), MulUp(a.Hi, b.Hi)}
	case a.Hi <= 0:
		return Interval{MulDown(a.Lo, b.Hi), MulUp(a.Hi, b.Lo)}
	}
	return Interval{MulDown(a.Lo, b.Hi), MulUp(a.Hi, b.Hi)}
}

// Div is a/b over the nonzero part of b.
func (a Interval) Div(b Interval) Interval {
	switch {
	case b.Lo == 0 && b.Hi == 0:
		return Empty()
	case a.Lo == 0 && a.Hi == 0:
		return a
	case b.Lo < 0 && b.Hi > 0:
		return Entire()
	case b.Lo < 0:
		a, b = a.Neg(), b.Neg()
	}
	switch { // b is now nonnegative
	case a.Lo >= 0:
		return Interval{divDown(a.Lo, b.Hi), divUp(a.Hi, b.Lo)}
	case a.Hi <= 0:
		return Interval{divDown(a.Lo, b.Lo), divUp(a.Hi, b.Hi)}
	}
	return Interval{divDown(a.Lo, b.Lo), divUp(a.Hi, b.Lo)}
}

// Inv is 1/a over the nonzero part of a.
func (a Interval) Inv() Interval { return Point(1).Div(a) }

// Abs is |a|.
func (a Interval) Abs() Interval { return Interval{a.Mig(), a.Mag()} }

// Sqr is a², which is narrower than a.Mul(a) when a holds zero.
func (a Interval) Sqr() Interval {
	lo, hi := a.Mig(), a.Mag()
	return Interval{MulDown(lo, lo), MulUp(hi, hi)}
}

// Min is the smaller of a and b.
func (a Interval) Min(b Interval) Interval {
	return Interval{smaller(a.Lo, b.Lo), smaller(a.Hi, b.Hi)}
}

// Max is the larger of a and b.
func (a Interval) Max(b Interval) Interval {
	return Interval{larger(a.Lo, b.Lo), larger(a.Hi, b.Hi)}
}
