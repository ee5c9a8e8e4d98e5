// Package algebra builds the expressions that formulas stand for, and writes them
// in the model language.
//
// Every term carries its value at the workbook's saved point, worked out as Excel
// would. Operations on constants give constants, so the same code that translates a
// formula also recalculates it.
package algebra

import "math"

type operation uint8

const (
	constant operation = iota
	variable
	cell // names its argument
	same // is its argument wherever the variables are within their bounds
	sum
	product
	quotient
	power
	call
	choice
	level // is 1 where its argument, a variable, has a given value

	// The rest are conditions.
	comparison
	all
	some
	negation
)

// A Term is a number or a condition. Conditions have the value 1 or 0.
type Term struct {
	// Value is NaN where Excel shows an error.
	Value float64
	// Scale is the size of what was added up to get Value, which sets its rounding error.
	Scale float64

	op     operation
	args   []*Term
	word   string  // a function, a relation, or the name of a variable or cell
	label  string  // of a variable or cell
	number float64 // the value that a level stands for
	domain *Domain // of a variable

	partial     bool  // whether it is undefined somewhere
	nonNegative bool  // wherever the variables are within their bounds
	defined     *Term // remembers Defined
}

// A Domain is the values that a variable may take.
type Domain struct {
	Lower, Upper float64
	Integer      bool
}

// Number returns a constant. One that is not finite is undefined.
func Number(value float64) *Term {
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return &Term{Value: math.NaN(), partial: true}
	}
	return &Term{Value: value, Scale: math.Abs(value), nonNegative: value >= 0}
}

// Undefined returns the constant that stands for an error.
func Undefined() *Term { return Number(math.NaN()) }

// Variable returns a variable with its saved value.
func Variable(name, label string, saved float64, domain Domain) *Term {
	return &Term{
		Value: saved, Scale: math.Abs(saved), op: variable, word: name, label: label, domain: &domain, nonNegative: domain.Lower >= 0,
	}
}

// Named returns t as a defined variable, with the value that was saved for it.
func Named(name, label string, saved float64, t *Term) *Term {
	return &Term{
		Value: saved, Scale: math.Abs(saved), op: cell, args: []*Term{t}, word: name, label: label,
		partial: t.partial, nonNegative: t.nonNegative,
	}
}

// Name returns the name of a variable.
func (t *Term) Name() string { return t.word }

// IsConstant reports whether t depends on no variable.
func (t *Term) IsConstant() bool { return t.op == constant }

// Is reports whether t is that constant.
func (t *Term) Is(value float64) bool { return t.op == constant && t.Value == value }

// IsUndefined reports whether t is an error whatever the variables are.
func (t *Term) IsUndefined() bool { return t.op == constant && t.partial }

// MayFail reports whether t may be an error.
func (t *Term) MayFail() bool { return t.partial }

// Like returns t with the saved value of a term that it equals within the
// variables' bounds. The two can differ, as the saved point may be out of bounds.
func (t *Term) Like(original *Term) *Term {
	if t.Value == original.Value {
		return t
	}
	return &Term{
		Value: original.Value, Scale: original.Scale, op: same, args: []*Term{t}, partial: t.partial, nonNegative: t.nonNegative,
	}
}

// build returns an operation that is undefined where any argument is, or the constant that it comes to.
func build(op operation, word string, value, scale float64, args ...*Term) *Term {
	t, folds := &Term{Value: value, op: op, word: word, args: args}, true
	for _, arg := range args {
		if arg.IsUndefined() {
			return arg
		}
		if math.IsNaN(arg.Value) {
			t.Value = math.NaN()
		}
		folds, t.partial = folds && arg.op == constant, t.partial || arg.partial
	}
	if folds {
		t = Number(t.Value)
	} else if math.IsInf(t.Value, 0) {
		t.Value = math.NaN()
	}
	if t.Scale = math.Abs(t.Value); scale > t.Scale && !math.IsInf(scale, 0) {
		t.Scale = scale
	}
	return t
}

// with adds what is known of an operation that did not come to a constant.
func (t *Term) with(nonNegative, partial bool) *Term {
	if t.op != constant {
		t.nonNegative, t.partial = nonNegative, t.partial || partial
	}
	return t
}

// nearlyEqual is Excel's equality, which looks at 15 digits.
func nearlyEqual(a, b float64) bool {
	const digits15 = 4e-15
	return math.Abs(a-b) <= digits15*min(math.Abs(a), math.Abs(b))
}
