package calc

import (
	"math"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
)

// Terms are never changed, so these can be shared.
var (
	zero = algebra.Number(0)
	one  = algebra.Number(1)
)

func applying(name string) func(*algebra.Term) *algebra.Term {
	return func(x *algebra.Term) *algebra.Term { return algebra.Apply(name, x) }
}

func times(factor float64) func(*algebra.Term) *algebra.Term {
	return func(x *algebra.Term) *algebra.Term { return algebra.Mul(algebra.Number(factor), x) }
}

func mathFunctions() map[string]function {
	floor, ceil, exp := applying("floor"), applying("ceil"), applying("exp")
	all := map[string]function{
		"PI":      numeric(0, func(*frame, []*algebra.Term) *algebra.Term { return algebra.Number(math.Pi) }),
		"RADIANS": unary(times(math.Pi / 180)),
		"DEGREES": unary(times(180 / math.Pi)),
		"POWER":   dyadic(algebra.Pow),
		"LOG":     numeric(1, logarithm, 10),
		"SIGN": unary(func(x *algebra.Term) *algebra.Term {
			return algebra.Sub(algebra.Indicator(algebra.Compare(">", x, zero)), algebra.Indicator(algebra.Compare("<", x, zero)))
		}),
		"MOD": dyadic(func(a, b *algebra.Term) *algebra.Term {
			return algebra.Sub(a, algebra.Mul(b, floor(algebra.Div(a, b))))
		}),
		"QUOTIENT": dyadic(func(a, b *algebra.Term) *algebra.Term { return algebra.Truncate(algebra.Div(a, b)) }),

		"ROUND":        numeric(1, toDigits(applying("round")), 0),
		"ROUNDUP":      numeric(1, toDigits(algebra.RoundAway), 0),
		"ROUNDDOWN":    numeric(1, toDigits(algebra.Truncate), 0),
		"TRUNC":        numeric(1, toDigits(algebra.Truncate), 0),
		"MROUND":       numeric(2, toMultiple(applying("round"))),
		"CEILING":      numeric(2, toMultiple(ceil)),
		"FLOOR":        numeric(2, toMultiple(floor)),
		"CEILING.MATH": numeric(1, toMultiple(ceil), 1),
		"FLOOR.MATH":   numeric(1, toMultiple(floor), 1),

		"NORM.DIST": numeric(4, normal),
		"NORMDIST":  numeric(4, normal),
		"NORM.S.DIST": numeric(2, func(f *frame, x []*algebra.Term) *algebra.Term {
			return normal(f, []*algebra.Term{x[0], zero, one, x[1]})
		}),
		"STANDARDIZE": numeric(3, func(_ *frame, x []*algebra.Term) *algebra.Term {
			return ifPositive(x[2], algebra.Div(algebra.Sub(x[0], x[1]), x[2]))
		}),
		"EXPON.DIST": numeric(3, func(_ *frame, x []*algebra.Term) *algebra.Term {
			tail := exp(algebra.Neg(algebra.Mul(x[0], x[1])))
			value := algebra.If(algebra.Compare("<>", x[2], zero), algebra.Sub(one, tail), algebra.Mul(x[1], tail))
			return algebra.If(algebra.Compare(">=", x[0], zero), ifPositive(x[1], value), algebra.Undefined())
		}),
	}
	all["EXPONDIST"] = all["EXPON.DIST"]
	for excel, ours := range map[string]string{
		"EXP": "exp", "LN": "log", "LOG10": "log10", "SQRT": "sqrt", "ABS": "abs", "INT": "floor",
		"SIN": "sin", "COS": "cos", "TAN": "tan", "SINH": "sinh", "COSH": "cosh", "TANH": "tanh",
	} {
		all[excel] = unary(applying(ours))
	}
	return all
}

// ifPositive returns t where test is above 0, and an error elsewhere.
func ifPositive(test, t *algebra.Term) *algebra.Term {
	return algebra.If(algebra.Compare(">", test, zero), t, algebra.Undefined())
}

func logarithm(_ *frame, x []*algebra.Term) *algebra.Term {
	if x[1].Is(10) {
		return algebra.Apply("log10", x[0])
	}
	return algebra.Div(algebra.Apply("log", x[0]), algebra.Apply("log", x[1]))
}

func toDigits(round func(*algebra.Term) *algebra.Term) func(*frame, []*algebra.Term) *algebra.Term {
	return func(f *frame, x []*algebra.Term) *algebra.Term {
		digits := math.Trunc(f.fixed(x[1], "its number of digits"))
		unit := algebra.Number(math.Pow(10, math.Abs(digits)))
		if digits < 0 {
			return algebra.Mul(round(algebra.Div(x[0], unit)), unit)
		}
		return algebra.Div(round(algebra.Mul(x[0], unit)), unit)
	}
}

func toMultiple(round func(*algebra.Term) *algebra.Term) func(*frame, []*algebra.Term) *algebra.Term {
	return func(f *frame, x []*algebra.Term) *algebra.Term {
		if f.fixed(x[1], "its step") <= 0 {
			f.refuse("%s is supported only with a step above 0", f.function)
		}
		result := algebra.Mul(round(algebra.Div(x[0], x[1])), x[1])
		if f.function == "MROUND" { // it needs both numbers to have one sign
			return algebra.If(algebra.Compare(">=", x[0], zero), result, algebra.Undefined())
		}
		return result
	}
}

// normal is NORM.DIST: the density is exact, but the model language has no integral of it.
func normal(f *frame, x []*algebra.Term) *algebra.Term {
	z, deviation := algebra.Div(algebra.Sub(x[0], x[1]), x[2]), x[2]
	if f.fixed(x[3], "its last argument") != 0 {
		return ifPositive(deviation, algebra.Number(normalShare(f.fixed(z, "it is cumulative and an argument"))))
	}
	bell := algebra.Apply("exp", times(-0.5)(algebra.Square(z)))
	return ifPositive(deviation, algebra.Div(bell, times(math.Sqrt(2*math.Pi))(deviation)))
}

func normalShare(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
