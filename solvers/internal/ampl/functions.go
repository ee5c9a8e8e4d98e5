package ampl

import (
	"fmt"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// function is a function of one number. ofNode is nil if it cannot be applied to variables.
type function struct {
	ofNumber func(float64) float64
	ofNode   func(*expr.Builder, expr.ID) expr.ID
}

func primitive(op expr.Op) func(*expr.Builder, expr.ID) expr.ID {
	return func(b *expr.Builder, x expr.ID) expr.ID { return b.Unary(op, x) }
}

// hyperbolic returns (eˣ + sign·e⁻ˣ)/2.
func hyperbolic(sign float64) func(*expr.Builder, expr.ID) expr.ID {
	return func(b *expr.Builder, x expr.ID) expr.ID {
		return b.Scale(0.5, b.Add(b.Unary(expr.Exp, x), b.Scale(sign, b.Unary(expr.Exp, b.Scale(-1, x)))))
	}
}

func tanh(b *expr.Builder, x expr.ID) expr.ID {
	const saturated = 20 // tanh is 1 from here on, to the last digit, and exp would later overflow
	growth := b.Unary(expr.Exp, b.Scale(2, b.Extreme(expr.Min, x, b.Const(saturated))))
	return b.Sub(b.Const(1), b.Div(b.Const(2), b.Add(growth, b.Const(1))))
}

// log10 is exact at powers of ten, as math.Log10 is not at 1000, say.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Pow(10, whole) == x {
		return whole
	}
	return y
}

var functions = map[string]function{
	"exp":   {math.Exp, primitive(expr.Exp)},
	"log":   {math.Log, primitive(expr.Log)},
	"sin":   {math.Sin, primitive(expr.Sin)},
	"cos":   {math.Cos, primitive(expr.Cos)},
	"tan":   {math.Tan, primitive(expr.Tan)},
	"abs":   {math.Abs, primitive(expr.Abs)},
	"sqrt":  {math.Sqrt, func(b *expr.Builder, x expr.ID) expr.ID { return b.Power(x, 0.5) }},
	"log10": {log10, func(b *expr.Builder, x expr.ID) expr.ID { return b.Scale(math.Log10E, b.Unary(expr.Log, x)) }},
	"sinh":  {math.Sinh, hyperbolic(-1)},
	"cosh":  {math.Cosh, hyperbolic(1)},
	"tanh":  {math.Tanh, tanh},
	"asin":  {math.Asin, nil},
	"acos":  {math.Acos, nil},
	"atan":  {math.Atan, nil},
}

func (e *evaluator) call(n *syntax.Node) value {
	switch n.Text {
	case "min", "max":
		return e.extreme(n)
	case "floor", "ceil", "round", "trunc":
		return e.rounding(n)
	case "atan2":
		return constant(math.Atan2(e.number(n.Args[0]), e.number(n.Args[1])))
	}
	f, ok := functions[n.Text]
	if !ok {
		return e.setFunction(n)
	}
	var x value
	denominator := 1.0
	if n.Text == "sqrt" || n.Text == "log" || n.Text == "log10" {
		x, denominator = e.fraction(n.Args[0])
	} else {
		x = e.numeric(n.Args[0])
	}
	if x.kind == termValue {
		if f.ofNode == nil {
			e.fail(n.Pos, "%s of a variable is not supported", n.Text)
		}
		switch y := f.ofNode(&e.builder, e.node(x, n.Pos)); {
		case denominator == 1:
			return e.fromNode(y)
		case n.Text == "sqrt":
			return e.fromNode(e.builder.Scale(1/math.Sqrt(denominator), y))
		default:
			return e.fromNode(e.builder.Sum(-f.ofNumber(denominator), expr.Term{Coef: 1, Node: y}))
		}
	}
	y := f.ofNumber(x.number)
	if math.IsNaN(y) || math.IsInf(y, 0) && !math.IsInf(x.number, 0) {
		return e.undefined(n.Pos, fmt.Sprintf("%s(%v)", n.Text, x.number))
	}
	return constant(y)
}
