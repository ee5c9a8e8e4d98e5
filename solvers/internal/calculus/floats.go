package calculus

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// Floats evaluates a tape at points. Undefined values are NaN. At a kink or a
// jump the derivatives are those of one side. One goroutine may use it at a time.
type Floats struct {
	tape      *Tape
	values    []float64
	partials  []partials[float64]
	gradients []float64
	adjoints  []float64
}

// partials holds a node's derivatives with respect to its own arguments a and b.
type partials[T any] struct {
	first      [3]T
	aa, ab, bb T
}

// NewFloats returns an evaluator of t.
func NewFloats(t *Tape) *Floats {
	f := &Floats{
		tape: t, values: make([]float64, len(t.steps)), partials: make([]partials[float64], len(t.steps)),
		gradients: make([]float64, t.entries), adjoints: make([]float64, len(t.steps)),
	}
	for j := range t.inputs {
		f.gradients[j] = 1
	}
	return f
}

// Evaluate computes the outputs at x.
func (f *Floats) Evaluate(x []float64) {
	t := f.tape
	copy(f.values, x[:t.inputs])
	for i := t.inputs; i < len(t.steps); i++ {
		if s := &t.steps[i]; s.Op == opXLogX {
			a := f.values[s.Args[0]]
			f.values[i] = a * math.Log(a)
		} else {
			f.values[i] = s.Evaluate(f.values)
		}
	}
}

// Value is an output at the point last evaluated.
func (f *Floats) Value(output int) float64 { return f.values[f.tape.outputs[output]] }

// Differentiate computes the gradients at the point last evaluated.
func (f *Floats) Differentiate() {
	t := f.tape
	clear(f.gradients[t.inputs:])
	for i := t.inputs; i < len(t.steps); i++ {
		s := &t.steps[i]
		first := s.Coefs
		if s.Op != expr.Linear && s.Op != expr.Const {
			f.partials[i] = floatPartials(&s.Node, f.values, f.values[i])
			first = f.partials[i].first[:]
		}
		for k, arg := range s.Args {
			if d := first[k]; d != 0 {
				from := f.gradients[t.steps[arg].start:]
				for e, slot := range s.slots[k] {
					f.gradients[slot] += d * from[e]
				}
			}
		}
	}
}

// Gradient is a view of an output's derivatives with respect to its Support.
func (f *Floats) Gradient(output int) []float64 { return f.gradient(f.tape.outputs[output]) }

func (f *Floats) gradient(id expr.ID) []float64 {
	s := &f.tape.steps[id]
	return f.gradients[s.start : s.start+len(s.support)]
}

// AddHessian adds the Hessian of Σ weights[i]·output i, at the point last
// differentiated, to the lower triangle of the square row-major matrix h.
func (f *Floats) AddHessian(weights, h []float64) {
	t := f.tape
	clear(f.adjoints)
	for k, id := range t.outputs {
		f.adjoints[id] += weights[k]
	}
	for i := len(t.steps) - 1; i >= t.inputs; i-- {
		s, p, adjoint := &t.steps[i], &f.partials[i], f.adjoints[i]
		if adjoint == 0 || s.Op == expr.Const {
			continue
		}
		first := s.Coefs
		if s.Op != expr.Linear {
			first = p.first[:]
			a, b := s.Args[0], s.Args[len(s.Args)-1]
			f.addOuter(h, adjoint*p.aa, a, a)
			f.addOuter(h, adjoint*p.ab, a, b)
			f.addOuter(h, adjoint*p.ab, b, a)
			f.addOuter(h, adjoint*p.bb, b, b)
		}
		for k, arg := range s.Args {
			f.adjoints[arg] += adjoint * first[k]
		}
	}
}

// addOuter adds the lower triangle of weight·∇a∇bᵀ.
func (f *Floats) addOuter(h []float64, weight float64, a, b expr.ID) {
	if weight == 0 {
		return
	}
	t := f.tape
	left, right := f.gradient(a), f.gradient(b)
	for k, i := range t.steps[a].support {
		row, scale := h[i*t.inputs:], weight*left[k]
		for l, j := range t.steps[b].support {
			if j > i {
				break
			}
			row[j] += scale * right[l]
		}
	}
}

// floatPartials differentiates a nonlinear node whose value is y.
func floatPartials(n *expr.Node, values []float64, y float64) (p partials[float64]) {
	a, b := values[n.Args[0]], values[n.Args[len(n.Args)-1]]
	d := &p.first
	switch n.Op {
	case expr.Product:
		d[0], d[1], p.ab = b, a, 1
	case expr.Quotient:
		d[0], d[1], p.ab, p.bb = 1/b, -y/b, -1/(b*b), 2*y/(b*b)
	case expr.Power:
		d[0], p.aa = powerPartials(a, n.Value, y)
	case expr.GeneralPower:
		log := math.Log(a)
		d[0], p.aa = powerPartials(a, b, y)
		d[1], p.ab, p.bb = y*log, y/a*(1+b*log), y*log*log
	case expr.Exp:
		d[0], p.aa = y, y
	case expr.Log:
		d[0], p.aa = 1/a, -1/(a*a)
	case opXLogX:
		d[0], p.aa = y/a+1, 1/a
	case expr.Sin:
		d[0], p.aa = math.Cos(a), -y
	case expr.Cos:
		d[0], p.aa = -math.Sin(a), -y
	case expr.Tan:
		d[0], p.aa = 1+y*y, 2*y*(1+y*y)
	case expr.Abs:
		d[0] = math.Copysign(1, a)
	case expr.Min, expr.Max:
		if y == a {
			d[0] = 1
		} else {
			d[1] = 1
		}
	case expr.IfAtMost, expr.IfBelow:
		if a < 0 || a == 0 && n.Op == expr.IfAtMost {
			d[1] = 1
		} else {
			d[2] = 1
		}
	}
	return p
}

func powerPartials(a, exponent, y float64) (first, second float64) {
	switch {
	case exponent == 2:
		return 2 * a, 2
	case y == 0:
		return exponent * math.Pow(a, exponent-1), exponent * (exponent - 1) * math.Pow(a, exponent-2)
	}
	first = exponent * y / a
	return first, (exponent - 1) * first / a
}
