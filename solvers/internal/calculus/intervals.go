package calculus

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Intervals encloses a tape's values and derivatives over boxes. One goroutine
// may use it at a time.
//
// The derivatives are fit for Taylor's theorem: where an operation may jump, have
// a pole or leave its domain inside the box, they are the whole line, and at a
// kink the second derivative is unbounded.
type Intervals struct {
	tape      *Tape
	values    []interval.Interval
	partials  []partials[interval.Interval]
	gradients []interval.Interval
	adjoints  []interval.Interval
}

var (
	zero = interval.Point(0)
	one  = interval.Point(1)
)

// NewIntervals returns an evaluator of t.
func NewIntervals(t *Tape) *Intervals {
	v := &Intervals{
		tape: t, values: make([]interval.Interval, len(t.steps)), partials: make([]partials[interval.Interval], len(t.steps)),
		gradients: make([]interval.Interval, t.entries), adjoints: make([]interval.Interval, len(t.steps)),
	}
	for j := range t.inputs {
		v.gradients[j] = one
	}
	return v
}

// Evaluate encloses the outputs over a box of the inputs.
func (v *Intervals) Evaluate(box []interval.Interval) {
	t := v.tape
	copy(v.values, box[:t.inputs])
	for i := t.inputs; i < len(t.steps); i++ {
		v.values[i] = enclose(&t.steps[i].Node, v.values)
	}
}

// Value is an output's range over the box last evaluated, empty if it is defined nowhere.
func (v *Intervals) Value(output int) interval.Interval { return v.values[v.tape.outputs[output]] }

// Differentiate encloses the gradients over the box last evaluated.
func (v *Intervals) Differentiate() {
	t := v.tape
	clear(v.gradients[t.inputs:])
	for i := t.inputs; i < len(t.steps); i++ {
		s := &t.steps[i]
		if s.Op != expr.Linear && s.Op != expr.Const {
			v.partials[i] = intervalPartials(&s.Node, v.values, v.values[i])
		}
		for k, arg := range s.Args {
			d, from := v.first(i, k), v.gradients[t.steps[arg].start:]
			for e, slot := range s.slots[k] {
				accumulate(&v.gradients[slot], d, from[e])
			}
		}
	}
}

// accumulate adds a·b to sum, sparing the rounding work in the common trivial cases.
func accumulate(sum *interval.Interval, a, b interval.Interval) {
	switch {
	case a == one:
		a = b
	case b != one:
		a = a.Mul(b)
	}
	if *sum != zero {
		a = a.Add(*sum)
	}
	*sum = a
}

// first is the derivative of step i with respect to its argument k.
func (v *Intervals) first(i, k int) interval.Interval {
	if s := &v.tape.steps[i]; s.Op == expr.Linear {
		return interval.Point(s.Coefs[k])
	}
	return v.partials[i].first[k]
}

// Gradient is a view of an output's derivatives with respect to its Support.
func (v *Intervals) Gradient(output int) []interval.Interval {
	return v.gradient(v.tape.outputs[output])
}

func (v *Intervals) gradient(id expr.ID) []interval.Interval {
	s := &v.tape.steps[id]
	return v.gradients[s.start : s.start+len(s.support)]
}

// AddHessian adds the Hessian of Σ weights[i]·output i, over the box last
// differentiated, to the lower triangle of the square row-major matrix h.
func (v *Intervals) AddHessian(weights []float64, h []interval.Interval) {
	t := v.tape
	clear(v.adjoints)
	for k, id := range t.outputs {
		v.adjoints[id] = v.adjoints[id].Shift(weights[k])
	}
	for i := len(t.steps) - 1; i >= t.inputs; i-- {
		s, p, adjoint := &t.steps[i], &v.partials[i], v.adjoints[i]
		if adjoint == zero || s.Op == expr.Const {
			continue
		}
		if s.Op != expr.Linear {
			a, b := s.Args[0], s.Args[len(s.Args)-1]
			v.addOuter(h, adjoint, p.aa, a, a)
			v.addOuter(h, adjoint, p.ab, a, b)
			v.addOuter(h, adjoint, p.ab, b, a)
			v.addOuter(h, adjoint, p.bb, b, b)
		}
		for k, arg := range s.Args {
			if int(arg) >= t.inputs {
				accumulate(&v.adjoints[arg], adjoint, v.first(i, k))
			}
		}
	}
}

// addOuter adds the lower triangle of adjoint·second·∇a∇bᵀ.
func (v *Intervals) addOuter(h []interval.Interval, adjoint, second interval.Interval, a, b expr.ID) {
	if second == zero {
		return
	}
	t, weight := v.tape, adjoint.Mul(second)
	left, right := v.gradient(a), v.gradient(b)
	for k, i := range t.steps[a].support {
		row, scale := h[i*t.inputs:], weight.Mul(left[k])
		for l, j := range t.steps[b].support {
			if j > i {
				break
			}
			if j == i && a == b {
				accumulate(&row[j], weight, left[k].Sqr())
			} else {
				accumulate(&row[j], scale, right[l])
			}
		}
	}
}

// intervalPartials differentiates a nonlinear node whose range is y.
func intervalPartials(n *expr.Node, values []interval.Interval, y interval.Interval) (p partials[interval.Interval]) {
	a, b := values[n.Args[0]], values[n.Args[len(n.Args)-1]]
	if y.IsEmpty() || !unbroken(n, a, b, y) {
		line := interval.Entire()
		return partials[interval.Interval]{first: [3]interval.Interval{line, line, line}, aa: line, ab: line, bb: line}
	}
	d := &p.first
	switch n.Op {
	case expr.Product:
		d[0], d[1], p.ab = b, a, one
	case expr.Quotient:
		d[0] = b.Inv()
		p.ab = d[0].Sqr().Neg()
		d[1], p.bb = y.Mul(d[0]).Neg(), y.Mul(p.ab).Scale(-2)
	case expr.Power:
		d[0], p.aa = intervalPowerPartials(a, n.Value)
	case expr.GeneralPower:
		log, ratio := a.Log(), y.Div(a)
		d[0], d[1] = b.Mul(ratio), y.Mul(log)
		p.aa, p.ab, p.bb = d[0].Mul(b.Shift(-1)).Div(a), ratio.Mul(b.Mul(log).Shift(1)), y.Mul(log.Sqr())
	case expr.Exp:
		d[0], p.aa = y, y
	case expr.Log:
		d[0] = a.Inv()
		p.aa = d[0].Sqr().Neg()
	case opXLogX:
		d[0], p.aa = a.Log().Shift(1), a.Inv()
	case expr.Sin:
		d[0], p.aa = a.Cos(), y.Neg()
	case expr.Cos:
		d[0], p.aa = a.Sin().Neg(), y.Neg()
	case expr.Tan:
		d[0] = y.Sqr().Shift(1)
		p.aa = y.Mul(d[0]).Scale(2)
	case expr.Abs, expr.Min, expr.Max:
		return kinkPartials(n.Op, a, b)
	case expr.IfAtMost, expr.IfBelow:
		if then, _ := Branches(n.Op, a); then {
			d[1] = one
		} else {
			d[2] = one
		}
	}
	return p
}

// unbroken reports whether a node is continuous inside the ranges of its first and last arguments.
func unbroken(n *expr.Node, a, b, y interval.Interval) bool {
	switch n.Op {
	case expr.Quotient:
		return b.Lo >= 0 || b.Hi <= 0
	case expr.Power:
		if n.Value != math.Trunc(n.Value) {
			return a.Lo >= 0 && a.Hi > 0
		}
		return n.Value > 0 || a.Lo >= 0 || a.Hi <= 0
	case expr.GeneralPower:
		return a.Lo > 0
	case expr.Log, opXLogX:
		return a.Lo >= 0
	case expr.Tan:
		return y.IsBounded()
	case expr.Floor:
		return y.IsPoint()
	case expr.IfAtMost, expr.IfBelow:
		then, otherwise := Branches(n.Op, a)
		return then != otherwise
	}
	return true
}

func intervalPowerPartials(a interval.Interval, exponent float64) (first, second interval.Interval) {
	if exponent == 2 {
		return a.Scale(2), interval.Point(2)
	}
	// A lowered exponent may not be a float; the power is monotone in it.
	power := func(e interval.Interval) interval.Interval {
		if e.IsPoint() {
			return a.Pow(e.Lo)
		}
		return a.Log().Mul(e).Exp()
	}
	lowered := interval.Point(exponent).Shift(-1)
	return power(lowered).Scale(exponent), power(lowered.Shift(-1)).Mul(lowered).Scale(exponent)
}

// kinkPartials differentiates Abs, Min or Max. A range that only touches the kink
// counts as holding it, since the argument may turn back there.
func kinkPartials(op expr.Op, a, b interval.Interval) (p partials[interval.Interval]) {
	d := &p.first
	switch {
	case op == expr.Abs && a.Contains(0):
		d[0], p.aa = interval.Interval{Lo: -1, Hi: 1}, interval.AtLeast(0)
	case op == expr.Abs:
		d[0] = interval.Point(math.Copysign(1, a.Lo))
	case a.Intersect(b).IsEmpty() && (a.Lo > b.Lo) == (op == expr.Max):
		d[0] = one
	case a.Intersect(b).IsEmpty():
		d[1] = one
	default:
		bend := interval.AtLeast(0)
		if op == expr.Min {
			bend = bend.Neg()
		}
		d[0], d[1] = interval.Interval{Hi: 1}, interval.Interval{Hi: 1}
		p.aa, p.ab, p.bb = bend, bend.Neg(), bend
	}
	return p
}
