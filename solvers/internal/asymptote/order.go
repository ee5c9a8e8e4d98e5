package asymptote

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// sameExponent is the difference below which exponents count as equal, as 1/3 + 2/3 and 1 should.
const sameExponent = 1e-13

// order {a, b, p, q} is the rate of growth exp(a·t² + b·t)·tᵖ·(log t)^q.
type order [4]float64

// exponents holds t², t and log t: the functions whose multiples make up an order's logarithm, but for q.
var exponents = [3]order{{2: 2}, {2: 1}, {3: 1}}

// plus is the order of a product with the given power of another.
func (o order) plus(power float64, other order) order {
	for k := range o {
		step := power * other[k]
		if o[k] += step; math.Abs(o[k]) < sameExponent*math.Abs(step) {
			o[k] = 0
		}
	}
	return o
}

func (o order) times(power float64) order { return order{}.plus(power, o) }

// trend is positive for an order that grows without end, and negative for one that vanishes.
func (o order) trend() float64 {
	for _, exponent := range o {
		if exponent != 0 {
			return exponent
		}
	}
	return 0
}

// tail is the range t ≥ from, where from is at least e.
type tail struct {
	t, logT interval.Interval
	atStart [4]interval.Interval // t², t, log t and log log t at from
}

func tailFrom(from float64) *tail {
	start := interval.Point(from)
	return &tail{
		t: interval.AtLeast(from), logT: interval.AtLeast(from).Log(),
		atStart: [4]interval.Interval{start.Sqr(), start, start.Log(), start.Log().Log()},
	}
}

// most is an upper bound on an order's function over the tail. It is finite only if that never rises.
func (r *tail) most(o order) float64 {
	if trend := o.trend(); trend == 0 {
		return 1
	} else if trend > 0 {
		return math.Inf(1)
	}
	// The slope of the logarithm, times t.
	slope := r.t.Scale(2 * o[0]).Shift(o[1]).Mul(r.t).Shift(o[2]).Add(r.logT.Inv().Scale(o[3]))
	if slope.Hi > 0 {
		return math.Inf(1)
	}
	var log interval.Interval
	for k, exponent := range o {
		log = log.Add(r.atStart[k].Scale(exponent))
	}
	return max(log.Exp().Hi, math.SmallestNonzeroFloat64)
}

// least is a lower bound on an order's function over the tail.
func (r *tail) least(o order) float64 { return reciprocalDown(r.most(o.times(-1))) }

func reciprocalDown(x float64) float64 {
	if math.IsInf(x, 1) {
		return 0
	}
	return interval.Point(x).Inv().Lo
}

// term is coef times an order's function. As a bound, its coefficient may be infinite.
type term struct {
	coef  float64
	order order
}

var noFloor = term{coef: math.Inf(-1)}

func (a term) neg() term { return term{-a.coef, a.order} }

// The rest of this file finds terms that lie below a result, all over the tail.

// recast returns a term of the given order below a.
func (r *tail) recast(a term, o order) term {
	ratio := a.order.plus(-1, o)
	if a.coef < 0 {
		return term{interval.MulDown(a.coef, r.most(ratio)), o}
	}
	return term{interval.MulDown(a.coef, r.least(ratio)), o}
}

// floor returns a number below a.
func (r *tail) floor(a term) float64 { return r.recast(a, order{}).coef }

// ranked returns two terms with the one of higher order first.
func ranked(a, b term) (high, low term) {
	if a.order.plus(-1, b.order).trend() < 0 {
		return b, a
	}
	return a, b
}

func (r *tail) belowSum(a, b term) term {
	switch {
	case math.IsInf(a.coef, -1) || math.IsInf(b.coef, -1):
		return noFloor
	case a.coef == 0:
		return b
	case b.coef == 0:
		return a
	}
	a, b = ranked(a, b)
	return term{interval.AddDown(a.coef, r.recast(b, a.order).coef), a.order}
}

func (r *tail) belowBoth(a, b term) term {
	if b.coef < a.coef {
		a, b = b, a
	}
	if a.coef <= 0 && b.coef >= 0 || math.IsInf(a.coef, -1) || math.IsInf(b.coef, 1) {
		return a
	}
	lower, other := ranked(a, b)
	if a.coef > 0 {
		lower, other = other, lower
	}
	return term{min(lower.coef, r.recast(other, lower.order).coef), lower.order}
}

func belowProduct(a, b term) term {
	return term{interval.MulDown(a.coef, b.coef), a.order.plus(1, b.order)}
}

func (r *tail) belowExp(a term) term {
	if a.order.trend() > 0 && a.coef != 0 {
		// The fastest exponent that a positive term reaches, or the slowest that covers a negative one.
		for i := range exponents {
			k := i
			if a.coef < 0 {
				k = len(exponents) - 1 - i
			}
			if rate := r.recast(a, exponents[k]).coef; rate != 0 && !math.IsInf(rate, 0) {
				result := term{coef: 1}
				result.order[k] = rate
				return result
			}
		}
	}
	return term{coef: interval.AtLeast(r.floor(a)).Exp().Lo}
}

// belowLog is for sign·log(a), where a is positive and finite.
func (r *tail) belowLog(sign float64, a term) term {
	sum := term{coef: interval.Point(a.coef).Log().Scale(sign).Lo}
	sum = r.belowSum(sum, term{min(0, sign*a.order[3]), exponents[2]}) // 0 ≤ log log t ≤ log t
	for k, exponent := range exponents {
		sum = r.belowSum(sum, term{sign * a.order[k], exponent})
	}
	return sum
}
