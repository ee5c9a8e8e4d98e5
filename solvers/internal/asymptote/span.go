package asymptote

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// span is an interval whose ends move with t.
type span struct{ lo, hi term }

var anything = span{noFloor, noFloor.neg()}

func exactly(a term) span { return span{a, a} }

func steady(a interval.Interval) span { return span{term{coef: a.Lo}, term{coef: a.Hi}} }

func (a span) neg() span { return span{a.hi.neg(), a.lo.neg()} }

// values holds all that a span covers over the tail.
func (r *tail) values(a span) interval.Interval {
	return interval.Interval{Lo: r.floor(a.lo), Hi: -r.floor(a.hi.neg())}
}

// crosses reports whether a span is empty all over the tail.
func (r *tail) crosses(a span) bool {
	const clearly = 1e-9 // relative to the ends, so that rounded data decide nothing
	a.lo.coef -= clearly * math.Abs(a.lo.coef)
	a.hi.coef += clearly * math.Abs(a.hi.coef)
	return r.belowSum(a.lo, a.hi.neg()).coef > 0
}

// meet takes each end from whichever span says more far out, and from a if they say the same.
func meet(a, b span) span {
	return span{higher(a.lo, b.lo), higher(a.hi.neg(), b.hi.neg()).neg()}
}

func higher(a, b term) term {
	const vast = 1e30 // a coefficient beyond this says less than any rate of growth
	lead := b.coef - a.coef
	if trend := b.order.plus(-1, a.order).trend(); trend != 0 && a.coef*b.coef > 0 && min(a.coef, b.coef) > -vast {
		lead = trend * a.coef
	}
	if lead > 0 {
		return b
	}
	return a
}

// enclose holds a node's values, given the spans of the nodes before it.
func (r *tail) enclose(n *expr.Node, spans []span) span {
	if n.Op == expr.Const || n.Op == expr.Linear {
		sum := steady(interval.Point(n.Value))
		for k, arg := range n.Args {
			sum = r.add(sum, scaled(n.Coefs[k], spans[arg]))
		}
		return sum
	}
	a, b := spans[n.Args[0]], spans[n.Args[len(n.Args)-1]]
	switch n.Op {
	case expr.Product:
		return r.mul(a, b)
	case expr.Quotient:
		return r.mul(a, inverse(b))
	case expr.Power:
		return r.power(a, n.Value)
	case expr.GeneralPower:
		if a.lo.coef > 0 {
			return r.exp(r.mul(b, r.log(a)))
		}
	case expr.Exp:
		return r.exp(a)
	case expr.Log:
		return r.log(a)
	case expr.Sin:
		if small := r.values(a); small.Mag() < 1 { // sin u = u·cos v, for some v between 0 and u
			return r.mul(a, steady(small.Hull(interval.Point(0)).Cos()))
		}
	case expr.Abs:
		return r.abs(a)
	case expr.Floor:
		return r.add(a, steady(interval.Interval{Lo: -1}))
	case expr.Min, expr.Max:
		return r.hull(a, b)
	case expr.IfAtMost, expr.IfBelow:
		if test := r.values(a); test.Hi < 0 {
			return spans[n.Args[1]]
		} else if test.Lo > 0 {
			return b
		}
		return r.hull(spans[n.Args[1]], b)
	}
	return anything
}

func scaled(factor float64, a span) span {
	if factor < 0 {
		factor, a = -factor, a.neg()
	}
	a.lo.coef, a.hi.coef = interval.MulDown(factor, a.lo.coef), interval.MulUp(factor, a.hi.coef)
	return a
}

func (r *tail) add(a, b span) span {
	return span{r.belowSum(a.lo, b.lo), r.belowSum(a.hi.neg(), b.hi.neg()).neg()}
}

func (r *tail) hull(a, b span) span {
	return span{r.belowBoth(a.lo, b.lo), r.belowBoth(a.hi.neg(), b.hi.neg()).neg()}
}

func (r *tail) mul(a, b span) span {
	below := func(a span) term {
		return r.belowBoth(
			r.belowBoth(belowProduct(a.lo, b.lo), belowProduct(a.lo, b.hi)),
			r.belowBoth(belowProduct(a.hi, b.lo), belowProduct(a.hi, b.hi)))
	}
	return span{below(a), below(a.neg()).neg()}
}

func (r *tail) abs(a span) span {
	switch {
	case a.lo.coef >= 0:
		return a
	case a.hi.coef <= 0:
		return a.neg()
	}
	return span{hi: r.belowBoth(a.lo, a.hi.neg()).neg()}
}

func inverse(a span) span {
	switch {
	case a.lo.coef >= 0 && a.hi.coef > 0:
		size := interval.Interval{Lo: a.lo.coef, Hi: a.lo.coef + 1}.Inv()
		return span{term{reciprocalDown(a.hi.coef), a.hi.order.times(-1)}, term{size.Hi, a.lo.order.times(-1)}}
	case a.lo.coef < 0 && a.hi.coef <= 0:
		return inverse(a.neg()).neg()
	}
	return anything
}

func (r *tail) power(a span, p float64) span {
	switch {
	case p < 0:
		return inverse(r.power(a, -p))
	case p != math.Trunc(p):
		a.lo.coef, a.hi.coef = max(a.lo.coef, 0), max(a.hi.coef, 0)
	case math.Mod(p, 2) == 0:
		a = r.abs(a)
	}
	// What is left is an increasing function.
	return span{
		term{interval.AtLeast(a.lo.coef).Pow(p).Lo, a.lo.order.times(p)},
		term{upperPower(a.hi.coef, p), a.hi.order.times(p)},
	}
}

func upperPower(x, p float64) float64 {
	if math.IsInf(x, 1) {
		return x
	}
	return interval.Point(x).Pow(p).Hi
}

func (r *tail) exp(a span) span {
	return span{r.belowExp(a.lo), inverse(span{r.belowExp(a.hi.neg()), anything.hi}).hi}
}

func (r *tail) log(a span) span {
	result := anything
	if a.lo.coef > 0 {
		result.lo = r.belowLog(1, a.lo)
	}
	if a.hi.coef > 0 && !math.IsInf(a.hi.coef, 1) {
		result.hi = r.belowLog(-1, a.hi).neg()
	}
	return result
}
