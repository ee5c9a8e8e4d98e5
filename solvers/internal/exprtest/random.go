// Package exprtest makes random expressions and points for property tests.
package exprtest

import (
	"math/rand/v2"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Generator adds random expressions in a few variables to its Builder.
type Generator struct {
	expr.Builder
	Rand *rand.Rand
	// Smooth leaves out kinks and jumps.
	Smooth bool
}

// New returns a Generator of the given seed, with that many bounded variables.
func New(seed, variables int) *Generator {
	g := &Generator{Rand: rand.New(rand.NewPCG(uint64(seed), 7))}
	for range variables {
		lower := float64(g.Rand.IntN(9)-4) / 2
		g.Variable(expr.Variable{Lower: lower, Upper: lower + float64(1+g.Rand.IntN(8))/2})
	}
	return g
}

// Expression returns an expression of at most the given depth.
func (g *Generator) Expression(depth int) expr.ID {
	r := g.Rand
	if depth == 0 {
		return expr.ID(r.IntN(len(g.Variables())))
	}
	a, b := g.Expression(depth-1), g.Expression(r.IntN(depth))
	kinds := 19
	if g.Smooth {
		kinds = 15
	}
	switch r.IntN(kinds) {
	case 0, 1, 2, 3:
		coef := func() float64 { return float64(r.IntN(13)-6) / 2 }
		return g.Sum(coef(), expr.Term{Coef: coef(), Node: a}, expr.Term{Coef: coef(), Node: b})
	case 4, 5, 6:
		return g.Mul(a, b)
	case 7:
		return g.Div(a, b)
	case 8, 9, 10:
		return g.Power(a, []float64{2, 2, 2, 3, 4, 0.5, 0.3, 1.7, -1, -2, -0.6}[r.IntN(11)])
	case 11, 12:
		return g.Unary([]expr.Op{expr.Exp, expr.Log, expr.Sin, expr.Cos, expr.Exp, expr.Log, expr.Tan}[r.IntN(7)], a)
	case 13:
		return g.Mul(b, g.Unary(expr.Log, []expr.ID{a, b, g.Div(b, a)}[r.IntN(3)]))
	case 14:
		return g.Pow(a, g.Expression(0))
	case 15:
		return g.Unary(expr.Abs, a)
	case 16:
		return g.Extreme([]expr.Op{expr.Min, expr.Max}[r.IntN(2)], a, b)
	case 17:
		return g.Unary(expr.Floor, a)
	}
	return g.If([]expr.Op{expr.IfAtMost, expr.IfBelow}[r.IntN(2)], g.Expression(r.IntN(depth)), a, b)
}

// Box returns a random box within the variables' bounds, and a point in it.
func (g *Generator) Box() (box []interval.Interval, x []float64) {
	for _, v := range g.Variables() {
		pick := func() float64 { return v.Lower + g.Rand.Float64()*(v.Upper-v.Lower) }
		point := pick()
		side := interval.Point(point)
		for range 2 {
			side = side.Hull(interval.Point([]float64{v.Lower, v.Upper, pick(), pick()}[g.Rand.IntN(4)]))
		}
		box, x = append(box, side), append(x, point)
	}
	return box, x
}

// Trials scales a count of random trials, or of their successes, down for short runs.
func Trials(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count
}
