package relax

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

type termKind uint8

const (
	opaqueTerm termKind = iota // bounded by its range alone
	productTerm
	quotientTerm
	curveTerm
	shapeTerm
	absTerm
	floorTerm
	conditionalTerm
)

func kindOf(op expr.Op) termKind {
	switch op {
	case expr.Product:
		return productTerm
	case expr.Quotient:
		return quotientTerm
	case expr.Abs:
		return absTerm
	case expr.Floor:
		return floorTerm
	case expr.IfAtMost, expr.IfBelow:
		return conditionalTerm
	}
	return opaqueTerm
}

// term is result = f(args).
type term struct {
	kind   termKind
	sides  sides
	result operand
	args   []operand
	index  int // of its curve or shape
}

// value is the term's function at x, or NaN where it has none.
func (l *LP) value(t *term, x []float64) float64 {
	a, b := t.args[0].at(x), t.args[len(t.args)-1].at(x)
	switch op := l.graph[t.result.node].Op; t.kind {
	case productTerm:
		return a * b
	case curveTerm:
		return l.curve(t).At(l.box[t.args[0].node].Clamp(a))
	case shapeTerm:
		l.shapes[t.index].floats.Evaluate(l.inputsOf(t, x))
		return l.shapes[t.index].floats.Value(0)
	case conditionalTerm:
		if then, _ := calculus.Branches(op, interval.Point(l.box[t.args[0].node].Clamp(a))); then {
			return t.args[1].at(x)
		}
		return b
	default:
		return expr.Apply(op, a, b)
	}
}

// cutTerm proposes cuts that keep sign·result from being too low near x.
func (l *LP) cutTerm(t *term, sign float64, x []float64) {
	a, b := t.args[0], t.args[len(t.args)-1]
	switch t.kind {
	case productTerm:
		l.mcCormick(t.result, a, b, sign, x)
	case quotientTerm:
		l.mcCormick(a, t.result, b, 1, x)
		l.mcCormick(a, t.result, b, -1, x)
		if sign > 0 {
			l.belowRatio(t.result, a, b, x)
		}
	case curveTerm:
		if line, ok := l.curve(t).Below(sign, l.box[a.node], a.at(x), l.whole[a.column]); ok {
			l.cut.add(t.result, sign).add(a, -line.Slope)
			l.propose(line.Intercept)
		}
	case shapeTerm:
		l.tangent(t, sign, x)
	case absTerm:
		l.cutAbs(t.result, a, sign, x)
	case floorTerm:
		l.cut.add(t.result, sign).add(a, -sign)
		l.propose(min(-sign, 0))
	case conditionalTerm:
		l.cutConditional(t, sign)
	}
}

// corner picks the corner (p, q) of two ranges for which sign·(a−p)(b−q) ≥ 0 is
// the tighter at the given point.
func corner(a, b interval.Interval, sign, atA, atB float64) (p, q float64) {
	if sign < 0 {
		b.Lo, b.Hi = b.Hi, b.Lo
	}
	low, high := math.Abs((atA-a.Lo)*(atB-b.Lo)), math.Abs((atA-a.Hi)*(atB-b.Hi))
	if low <= high || !isFinite(high) {
		return a.Lo, b.Lo
	}
	return a.Hi, b.Hi
}

// mcCormick proposes a plane under sign·product, where product = a·b.
func (l *LP) mcCormick(product, a, b operand, sign float64, x []float64) {
	p, q := corner(l.box[a.node], l.box[b.node], sign, a.at(x), b.at(x))
	if !isFinite(p * q) {
		// With one factor fixed, the other needs no bounds.
		if p, q = l.box[a.node].Lo, 0; !l.box[a.node].IsPoint() {
			if p, q = 0, l.box[b.node].Lo; !l.box[b.node].IsPoint() {
				return
			}
		}
	}
	l.cut.add(product, sign).add(a, -sign*q).add(b, -sign*p)
	l.propose(interval.MulDown(-sign*p, q))
}

// belowRatio uses a/b ≥ 2r·√a − r²·b, for a ≥ 0, b > 0 and any r, with √a replaced by its chord.
func (l *LP) belowRatio(ratio, a, b operand, x []float64) {
	top := l.box[a.node]
	if top.Lo < 0 || !top.IsBounded() || top.Hi == 0 || l.box[b.node].Lo < 0 {
		return
	}
	low, high := math.Sqrt(top.Lo), math.Sqrt(top.Hi)
	slope, intercept := 1/(low+high), low*high/(low+high)
	r := (slope*top.Clamp(a.at(x)) + intercept) / l.box[b.node].Clamp(b.at(x))
	l.cut.add(ratio, 1).add(a, -2*r*slope).add(b, r*r)
	l.propose(2 * r * intercept)
}

func (l *LP) cutAbs(result, a operand, sign float64, x []float64) {
	slope, intercept := math.Copysign(1, a.at(x)), 0.0
	switch r := l.box[a.node]; {
	case r.Lo >= 0:
		slope = 1
	case r.Hi <= 0:
		slope = -1
	case sign > 0:
	case r.IsBounded():
		slope, intercept = (r.Hi+r.Lo)/r.Width(), -2*r.Lo*r.Hi/r.Width()
	case isFinite(r.Lo):
		slope, intercept = 1, -2*r.Lo
	default:
		slope, intercept = -1, 2*r.Hi
	}
	l.cut.add(result, sign).add(a, -sign*slope)
	l.propose(sign * intercept)
}

// cutConditional bounds the result's distance from each branch. That distance is
// zero on the branch's own side of the test, and limited by the ranges on the other.
func (l *LP) cutConditional(t *term, sign float64) {
	then, otherwise := calculus.Branches(l.graph[t.result.node].Op, l.box[t.args[0].node])
	for k, otherPossible := range []bool{otherwise, then} {
		branch, other := t.args[1+k], t.args[2-k]
		distance := interval.Point(0)
		if otherPossible {
			distance = distance.Hull(l.box[other.node].Sub(l.box[branch.node]))
		}
		l.cut.add(t.result, sign).add(branch, -sign)
		l.propose(distance.Scale(sign).Lo)
	}
}

// shape evaluates a convex or concave function of several operands.
type shape struct {
	floats    *calculus.Floats
	intervals *calculus.Intervals
}

func (l *LP) inputsOf(t *term, x []float64) []float64 {
	l.inputs = l.inputs[:0]
	for _, arg := range t.args {
		l.inputs = append(l.inputs, l.box[arg.node].Clamp(arg.at(x)))
	}
	return l.inputs
}

// tangent proposes the tangent plane of a shape at x, or a little inside the box if it has none there.
func (l *LP) tangent(t *term, sign float64, x []float64) {
	const inset = 1e-3
	s := l.shapes[t.index].intervals
	for _, share := range []float64{0, inset} {
		l.point = l.point[:0]
		for k, at := range l.inputsOf(t, x) {
			l.point = append(l.point, interval.Point(at+share*(l.box[t.args[k].node].Split()-at)))
		}
		// Where a factor of a concave monomial is zero, the chain rule gives a gradient although there is none.
		if sign < 0 && slices.Contains(l.point, interval.Point(0)) {
			continue
		}
		s.Evaluate(l.point)
		s.Differentiate()
		constant := s.Value(0)
		if constant.IsEmpty() {
			continue
		}
		l.cut.add(t.result, sign)
		for k, j := range l.Model.shapes[t.index].Support(0) {
			slope := s.Gradient(0)[k]
			if constant = constant.Sub(slope.Mul(l.point[j])); l.box[t.args[j].node].IsBounded() {
				constant = constant.Add(slope.Shift(-slope.Mid()).Mul(l.box[t.args[j].node]))
			} else if !slope.IsBounded() {
				constant = interval.Entire()
			}
			l.cut.add(t.args[j], -sign*slope.Mid())
		}
		if l.propose(constant.Scale(sign).Lo); constant.IsBounded() {
			return
		}
	}
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
