package ampl

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

var roundings = map[string]func(float64) float64{
	"floor": math.Floor, "ceil": math.Ceil, "round": math.Round, "trunc": math.Trunc,
}

// rounding evaluates floor, ceil, round and trunc, the last two to a given number of decimals.
func (e *evaluator) rounding(n *syntax.Node) value {
	const mostDecimals = 22 // larger powers of ten are not exact
	x, decimals := e.numeric(n.Args[0]), 0.0
	if len(n.Args) > 1 {
		if decimals = e.number(n.Args[1]); decimals != math.Floor(decimals) || math.Abs(decimals) > mostDecimals {
			e.fail(n.Args[1].Pos, "the number of decimals must be a whole number from -%d to %[1]d", mostDecimals)
		}
	}
	unit, into, back := constant(math.Pow(10, math.Abs(decimals))), e.multiply, e.divide
	if decimals < 0 {
		into, back = back, into
	}
	if x = into(x, unit, n.Pos); x.kind == numberValue {
		x.number = roundings[n.Text](x.number)
	} else {
		x = e.fromNode(e.rounded(n.Text, e.node(x, n.Pos)))
	}
	return back(x, unit, n.Pos)
}

// rounded writes each kind of rounding in terms of Floor. Halves round away from zero.
func (e *evaluator) rounded(kind string, x expr.ID) expr.ID {
	b := &e.builder
	// down returns sign·⌊sign·x + shift⌋.
	down := func(sign, shift float64) expr.ID {
		argument, denominator := e.overCommonDenominator(b.Sum(shift, expr.Term{Coef: sign, Node: x}))
		return b.Scale(sign, b.Unary(expr.Floor, b.ExactDiv(argument, denominator)))
	}
	switch kind {
	case "floor":
		return down(1, 0)
	case "ceil":
		return down(-1, 0)
	case "round":
		return b.If(expr.IfBelow, x, down(-1, 0.5), down(1, 0.5))
	}
	return b.If(expr.IfBelow, x, down(-1, 0), down(1, 0))
}
