package algebra

import (
	"math"
	"slices"
)

// Sum adds terms.
func Sum(terms ...*Term) *Term {
	value, scale, nonNegative := 0.0, 0.0, true
	for _, t := range terms {
		if nearlyEqual(value, -t.Value) { // Excel makes 0 of what all but cancels
			value = -t.Value
		}
		value, scale, nonNegative = value+t.Value, max(scale, t.Scale), nonNegative && t.nonNegative
	}
	terms = slices.DeleteFunc(slices.Clone(terms), func(t *Term) bool { return t.Is(0) })
	if len(terms) == 1 && !terms[0].IsConstant() {
		return terms[0]
	}
	return build(sum, "", value, scale, terms...).with(nonNegative, false)
}

// Sub returns a − b.
func Sub(a, b *Term) *Term { return Sum(a, Neg(b)) }

// Neg returns −t.
func Neg(t *Term) *Term { return Mul(Number(-1), t) }

// Mul returns a·b.
func Mul(a, b *Term) *Term {
	if b.IsConstant() {
		a, b = b, a
	}
	switch {
	case a.Is(1):
		return b
	case a.Is(0) && !b.partial:
		return Number(0)
	case a.IsConstant() && b.op == product && b.args[0].Is(-1):
		return Mul(Number(-a.Value), b.args[1])
	}
	scale := max(math.Abs(a.Value)*b.Scale, math.Abs(b.Value)*a.Scale)
	return build(product, "", a.Value*b.Value, scale, a, b).with(a.nonNegative && b.nonNegative, false)
}

// Div returns a/b.
func Div(a, b *Term) *Term {
	switch {
	case b.Is(0):
		return Undefined()
	case b.Is(1):
		return a
	}
	value := a.Value / b.Value
	scale := max(a.Scale, math.Abs(value)*b.Scale) / math.Abs(b.Value)
	return build(quotient, "", value, scale, a, b).with(a.nonNegative && b.nonNegative, !b.IsConstant())
}

// Square returns t².
func Square(t *Term) *Term { return Pow(t, Number(2)) }

// Pow returns base^exponent. As in Excel, a negative base has odd roots.
func Pow(base, exponent *Term) *Term {
	if exponent.Is(1) {
		return base
	}
	if exponent.Is(0.5) {
		return Apply("sqrt", base)
	}
	plain := rawPower(base, exponent)
	root := math.Round(1 / exponent.Value)
	if !exponent.IsConstant() || math.Abs(root) < 3 || math.Mod(root, 2) == 0 || !nearlyEqual(root, 1/exponent.Value) {
		return plain
	}
	return bySign(base, plain, Neg(rawPower(Neg(base), exponent)))
}

func rawPower(base, exponent *Term) *Term {
	b, p := base.Value, exponent.Value
	value := math.Pow(b, p)
	whole := exponent.IsConstant() && p == math.Trunc(p)
	total := whole && p >= 0 || base.IsConstant() && b > 0
	scale := math.Abs(p*math.Pow(b, p-1)) * base.Scale
	if p < 1 { // the slope has no limit near 0
		scale = 0
	}
	return build(power, "", value, scale, base, exponent).with(base.nonNegative || whole && math.Mod(p, 2) == 0, !total)
}

// bySign chooses by whether t is at least 0, unless its bounds settle that.
func bySign(t, ifNonNegative, ifNegative *Term) *Term {
	either := If(Compare(">=", t, Number(0)), ifNonNegative, ifNegative)
	if t.nonNegative {
		return ifNonNegative.Like(either)
	}
	return either
}

// snapped removes the rounding error that would send a nearly whole number the wrong way.
func snapped(x float64) float64 {
	if whole := math.Round(x); nearlyEqual(x, whole) {
		return whole
	}
	return x
}

// functions are those of the model language, with what is known of their values.
var functions = map[string]struct {
	of                              func(float64) float64
	nonNegative, keepsSign, partial bool
}{
	"exp":   {of: math.Exp, nonNegative: true},
	"log":   {of: math.Log, partial: true},
	"log10": {of: func(x float64) float64 { return snapped(math.Log10(x)) }, partial: true},
	"sqrt":  {of: math.Sqrt, nonNegative: true, partial: true},
	"abs":   {of: math.Abs, nonNegative: true},
	"sin":   {of: math.Sin},
	"cos":   {of: math.Cos},
	"tan":   {of: math.Tan},
	"sinh":  {of: math.Sinh, keepsSign: true},
	"cosh":  {of: math.Cosh, nonNegative: true},
	"tanh":  {of: math.Tanh, keepsSign: true},
	"floor": {of: func(x float64) float64 { return math.Floor(snapped(x)) }, keepsSign: true},
	"ceil":  {of: func(x float64) float64 { return math.Ceil(snapped(x)) }, keepsSign: true},
	"round": {of: func(x float64) float64 { return math.Round(snapped(2*x) / 2) }, keepsSign: true},
}

// Apply applies a function of the model language, such as exp or floor.
func Apply(name string, t *Term) *Term {
	f := functions[name]
	if name == "sqrt" {
		t = asSquares(t)
	}
	result := build(call, name, f.of(t.Value), 0, t).with(f.nonNegative || f.keepsSign && t.nonNegative, f.partial)
	switch {
	case result.IsUndefined():
	case name == "abs" && t.nonNegative:
		return t.Like(result)
	case name == "abs" || name == "sin" || name == "cos":
		result.Scale = max(result.Scale, t.Scale)
	case name == "log" || name == "log10": // near 1, its argument's last digit is much of it
		result.Scale = max(result.Scale, 1)
	}
	return result
}

// Truncate rounds toward 0.
func Truncate(t *Term) *Term { return bySign(t, Apply("floor", t), Apply("ceil", t)) }

// RoundAway rounds away from 0.
func RoundAway(t *Term) *Term { return bySign(t, Apply("ceil", t), Apply("floor", t)) }

// Min returns the least of one or more terms.
func Min(terms ...*Term) *Term { return extreme("min", math.Min, terms) }

// Max returns the greatest of one or more terms.
func Max(terms ...*Term) *Term { return extreme("max", math.Max, terms) }

func extreme(name string, pick func(a, b float64) float64, terms []*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	value, scale, nonNegative := terms[0].Value, 0.0, 0
	for _, t := range terms {
		if value = pick(value, t.Value); value == t.Value {
			scale = t.Scale
		}
		if t.nonNegative {
			nonNegative++
		}
	}
	return build(call, name, value, scale, terms...).with(nonNegative == len(terms) || name == "max" && nonNegative > 0, false)
}
