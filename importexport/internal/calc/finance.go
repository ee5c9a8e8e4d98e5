package calc

import (
	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
	"github.com/steelyard-app/steelyard/importexport/internal/formula"
)

func financeFunctions() map[string]function {
	// Each solves present·growth + payment·annuity + future = 0 for one of the three.
	return map[string]function{
		"FV": numeric(3, func(_ *frame, x []*algebra.Term) *algebra.Term {
			growth, annuity := compound(x[0], x[1], x[4])
			return algebra.Neg(algebra.Sum(algebra.Mul(x[3], growth), algebra.Mul(x[2], annuity)))
		}, 0, 0),
		"PV": numeric(3, func(_ *frame, x []*algebra.Term) *algebra.Term {
			growth, annuity := compound(x[0], x[1], x[4])
			return algebra.Neg(algebra.Div(algebra.Sum(x[3], algebra.Mul(x[2], annuity)), growth))
		}, 0, 0),
		"PMT": numeric(3, func(_ *frame, x []*algebra.Term) *algebra.Term {
			growth, annuity := compound(x[0], x[1], x[4])
			return algebra.Neg(algebra.Div(algebra.Sum(x[3], algebra.Mul(x[2], growth)), annuity))
		}, 0, 0),
		"NPV":  {2, many, netPresentValue},
		"XNPV": {3, 3, datedPresentValue},
	}
}

// compound returns what 1 grows to, and what a payment of 1 a period does.
func compound(rate, periods, inAdvance *algebra.Term) (growth, annuity *algebra.Term) {
	growth = algebra.Pow(algebra.Sum(one, rate), periods)
	timing := algebra.Sum(one, algebra.Mul(rate, algebra.Indicator(algebra.Compare("<>", inAdvance, zero))))
	annuity = algebra.Mul(timing, algebra.Div(algebra.Sub(growth, one), rate))
	return growth, algebra.If(algebra.Compare("=", rate, zero), periods, annuity)
}

func discounted(amount, rate *algebra.Term, periods float64) *algebra.Term {
	return algebra.Mul(amount, algebra.Pow(algebra.Sum(one, rate), algebra.Number(-periods)))
}

func netPresentValue(f *frame, args []*formula.Node) value {
	rate, amounts := f.asNumber(f.single(args[0])), f.certain(f.sample(args[1:]))
	for i, amount := range amounts {
		amounts[i] = discounted(amount, rate, float64(i+1))
	}
	return number(algebra.Sum(amounts...))
}

func datedPresentValue(f *frame, args []*formula.Node) value {
	const daysAYear = 365
	rate := f.asNumber(f.single(args[0]))
	amounts, dates := mapped(f.matrix(args[1]).items, f.asNumber), mapped(f.matrix(args[2]).items, f.asNumber)
	if len(amounts) != len(dates) {
		return failure("#NUM!")
	}
	for i, amount := range amounts {
		days := algebra.Sub(algebra.Truncate(dates[i]), algebra.Truncate(dates[0]))
		amounts[i] = discounted(amount, rate, f.fixed(days, "a date")/daysAYear)
	}
	return number(algebra.Sum(amounts...))
}
