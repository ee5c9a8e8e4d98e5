package algebra

import (
	"math"
	"slices"
)

// Truth returns a constant condition.
func Truth(holds bool) *Term { return Number(truthValue(holds)) }

func truthValue(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Compare returns a condition. The relation is =, <>, <, <=, > or >=.
func Compare(relation string, a, b *Term) *Term {
	return build(comparison, relation, truthValue(related(relation, a.Value, b.Value)), 0, a, b)
}

func related(relation string, a, b float64) bool {
	switch {
	case nearlyEqual(a, b):
		return relation == "=" || relation == "<=" || relation == ">="
	case a < b:
		return relation[0] == '<'
	}
	return relation[0] == '>' || relation == "<>"
}

// Not negates a condition.
func Not(c *Term) *Term {
	if c.op == negation {
		return c.args[0]
	}
	return build(negation, "", 1-c.Value, 0, c)
}

// And holds where every condition does.
func And(conditions ...*Term) *Term { return join(all, 1, conditions) }

// Or holds where some condition does.
func Or(conditions ...*Term) *Term { return join(some, 0, conditions) }

// join makes a conjunction or disjunction, to which the neutral value adds nothing.
func join(op operation, neutral float64, conditions []*Term) *Term {
	conditions = slices.DeleteFunc(slices.Clone(conditions), func(c *Term) bool { return c.Is(neutral) })
	if len(conditions) == 1 {
		return conditions[0]
	}
	value, settled := neutral, false
	for _, c := range conditions {
		if c.Value == 1-neutral {
			value, settled = c.Value, settled || c.IsConstant()
		}
	}
	t := build(op, "", value, 0, conditions...)
	if settled && !t.partial {
		return Number(value)
	}
	return t
}

// If chooses between two numbers. The one not chosen may be undefined.
func If(test, then, otherwise *Term) *Term {
	chosen := otherwise
	switch {
	case math.IsNaN(test.Value):
		chosen = Undefined()
	case test.Value != 0:
		chosen = then
	}
	alike := then == otherwise || then.IsConstant() && otherwise.Is(then.Value)
	if test.IsConstant() || alike && !test.partial || then.IsUndefined() && otherwise.IsUndefined() {
		return chosen
	}
	t := &Term{
		Value: chosen.Value, Scale: chosen.Scale, op: choice, args: []*Term{test, then, otherwise},
		partial: test.partial || then.partial || otherwise.partial, nonNegative: then.nonNegative && otherwise.nonNegative,
	}
	if simpler := simplerChoice(test, then, otherwise); simpler != nil && !t.partial {
		return simpler.Like(t)
	}
	return t
}

// simplerChoice returns a choice in a form without a jump, which is much easier to solve, or nil.
func simplerChoice(test, then, otherwise *Term) *Term {
	if test.op != comparison {
		return nil
	}
	left, right, relation := test.args[0], test.args[1], test.word
	if levels := left.Levels(); levels != nil && right.IsConstant() && then.IsConstant() && otherwise.IsConstant() {
		values := make([]*Term, len(levels))
		for i, k := range levels {
			if values[i] = otherwise; related(relation, k, right.Value) {
				values[i] = then
			}
		}
		return ByLevel(left, values)
	}
	if relation == "=" || relation == "<>" {
		return nil
	}
	if relation[0] == '<' {
		left, right = right, left
	}
	// With then − otherwise = k·(left − right), the branches meet where the test turns.
	k, ok := proportion(Sub(then, otherwise), Sub(left, right))
	switch {
	case !ok:
		return nil
	case k > 0:
		return Max(then, otherwise)
	}
	return Min(then, otherwise)
}

// Indicator is 1 where a condition holds, and otherwise 0.
func Indicator(c *Term) *Term { return If(c, Number(1), Number(0)) }

// Defined returns the condition under which t is not an error.
func Defined(t *Term) *Term {
	if !t.partial || t.IsConstant() {
		return Truth(!t.partial)
	}
	if t.defined != nil {
		return t.defined
	}
	needs := ownDomain(t)
	for i := len(t.args) - 1; i >= 0; i-- {
		if i == 0 || t.op != choice {
			needs = provided(Defined(t.args[i]), needs)
		}
	}
	t.defined = needs
	return needs
}

// provided holds where first does, and then second, which is only looked at there.
func provided(first, second *Term) *Term {
	if first.Is(1) || second.Is(0) {
		return Safe(second)
	}
	return And(first, Safe(second))
}

// Safe marks a condition that is only reached where it is defined.
func Safe(c *Term) *Term {
	safe := *c
	if safe.partial, safe.defined = false, nil; math.IsNaN(safe.Value) {
		safe.Value = 0
	}
	return &safe
}

// ownDomain is the condition for t to be defined, given that its operands are.
func ownDomain(t *Term) *Term {
	zero := Number(0)
	switch {
	case t.op == choice && (t.args[1].partial || t.args[2].partial):
		test := Safe(t.args[0])
		return Or(And(test, Defined(t.args[1])), And(Not(test), Defined(t.args[2])))
	case t.op == quotient:
		return Compare("<>", t.args[1], zero)
	case t.op == call && t.word == "sqrt":
		return Compare(">=", t.args[0], zero)
	case t.op == call && functions[t.word].partial:
		return Compare(">", t.args[0], zero)
	case t.op == power:
		base, exponent := t.args[0], t.args[1]
		whole := Compare("=", exponent, Apply("floor", exponent))
		return And(Or(Compare(">=", base, zero), whole), Or(Compare("<>", base, zero), Compare(">=", exponent, zero)))
	}
	return Truth(true)
}
