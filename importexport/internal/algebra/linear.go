package algebra

import "math"

// MostLevels limits the values of an integer variable that get a binary variable each.
const MostLevels = 100

// plain looks through the names of a term.
func (t *Term) plain() *Term {
	for t.op == cell || t.op == same {
		t = t.args[0]
	}
	return t
}

// Levels lists the values of an integer variable that has few, and is otherwise nil.
func (t *Term) Levels() (levels []float64) {
	const largest = 1e9 // far below where adding 1 stops being exact
	d := t.plain().domain
	if d == nil || !d.Integer || !(d.Upper-d.Lower < MostLevels) || math.Abs(d.Lower) > largest {
		return nil
	}
	for k := math.Ceil(d.Lower); k <= d.Upper; k++ {
		levels = append(levels, k)
	}
	return levels
}

// ByLevel returns values[i] where t has the i-th of its Levels. It is linear if the
// values are constants. They must be defined everywhere.
func ByLevel(t *Term, values []*Term) *Term {
	t = t.plain()
	levels := t.Levels()
	if len(levels) == 2 && values[0].IsConstant() && values[1].IsConstant() {
		return Sum(values[0], Mul(Sub(values[1], values[0]), Sub(t, Number(levels[0]))))
	}
	terms := make([]*Term, len(levels))
	for i, k := range levels {
		terms[i] = Mul(values[i], levelOf(t, k))
	}
	return Sum(terms...)
}

// levelOf returns a binary variable that is 1 where t, which has Levels, is k.
func levelOf(t *Term, k float64) *Term {
	t = t.plain()
	return &Term{Value: truthValue(t.Value == k), Scale: 1, op: level, args: []*Term{t}, number: k, nonNegative: true}
}

// A linearForm holds the coefficient of each term in a sum, and under nil its constant.
type linearForm map[*Term]float64

// add adds factor·t, and looks into as many sums and names as the budget allows.
func (f linearForm) add(factor float64, t *Term, budget *int) {
	*budget--
	switch {
	case t.op == constant:
		f[nil] += factor * t.Value
	case *budget < 0:
		f[t] += factor
	case t.op == sum || t.op == cell || t.op == same:
		for _, arg := range t.args {
			f.add(factor, arg, budget)
		}
	case t.op == product && t.args[0].IsConstant():
		f.add(factor*t.args[0].Value, t.args[1], budget)
	default:
		f[t] += factor
	}
}

// proportion finds the k other than 0 for which a = k·b, if that is plain to see.
func proportion(a, b *Term) (k float64, ok bool) {
	const mostTerms, roundoff = 400, 1e-13
	formA, formB, budgetA, budgetB := linearForm{}, linearForm{}, mostTerms, mostTerms
	formA.add(1, a, &budgetA)
	formB.add(1, b, &budgetB)
	for t, coefficient := range formB {
		if t != nil && coefficient != 0 {
			k = formA[t] / coefficient
		}
	}
	for _, form := range []linearForm{formA, formB} {
		for t := range form {
			if !(math.Abs(formA[t]-k*formB[t]) <= roundoff*math.Abs(formA[t])) {
				return 0, false
			}
		}
	}
	return k, k != 0
}
