package ampl

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// The graph holds x/49 as (1/49)·x, which at 49 falls just short of 1. That is
// harmless except at a jump or at the edge of a domain, where fractions are restored.

// fraction evaluates an operand whose zero matters, as a numerator over a denominator.
// The denominator is 1 unless the operand divides variables by numbers.
func (e *evaluator) fraction(n *syntax.Node) (numerator value, denominator float64) {
	divisions := e.divisions
	v := e.numeric(n)
	if v.kind != termValue || e.divisions == divisions {
		return v, 1
	}
	id, denominator := e.overCommonDenominator(e.node(v, n.Pos))
	return e.fromNode(id), denominator
}

// overCommonDenominator writes a sum with fractional coefficients as one with whole
// coefficients, over a denominator.
func (e *evaluator) overCommonDenominator(x expr.ID) (numerator expr.ID, denominator float64) {
	n := e.builder.Graph()[x]
	if n.Op != expr.Linear {
		return x, 1
	}
	denominator = denominatorOf(n.Value)
	for _, coef := range n.Coefs {
		denominator *= denominatorOf(coef * denominator)
	}
	if !(denominator > 1 && denominator <= largestDenominator) {
		return x, 1
	}
	terms := make([]expr.Term, len(n.Args))
	for i, arg := range n.Args {
		terms[i] = expr.Term{Coef: math.Round(n.Coefs[i] * denominator), Node: arg}
	}
	return e.builder.Sum(math.Round(n.Value*denominator), terms...), denominator
}

const largestDenominator = 1e6

// denominatorOf returns the least d that makes d·x whole, by continued fractions, or NaN if none is small.
func denominatorOf(x float64) float64 {
	const roundoff = 1e-15 // a few units in the last place
	x = math.Abs(x)
	for previous, d, rest := 0.0, 1.0, x; d <= largestDenominator; {
		if math.Abs(d*x-math.Round(d*x)) <= roundoff*d*x {
			return d
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, d = d, math.Floor(rest)*d+previous
	}
	return math.NaN()
}
