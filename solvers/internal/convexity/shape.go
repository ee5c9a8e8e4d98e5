package convexity

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// maxFactors limits the size of a monomial.
const maxFactors = 32

// Shape says that a node is a convex or concave function of some nodes below it,
// although the operations between them do not show it one by one.
type Shape struct {
	Inputs    []expr.ID
	Curvature Curvature
}

// Recognize finds Euclidean norms, logarithms of sums of exponentials, relative
// entropies and products of powers, over the given ranges of the nodes.
func Recognize(g expr.Graph, id expr.ID, ranges []interval.Interval) (Shape, bool) {
	n := &g[id]
	switch {
	case n.Op == expr.Log:
		return overSum(g, n.Args[0], func(term *expr.Node) bool { return term.Op == expr.Exp })
	case n.Op == expr.Power && n.Value >= 0.5 && n.Value < 1 && g[n.Args[0]].Op == expr.Linear:
		return overSum(g, n.Args[0], func(term *expr.Node) bool { return term.Op == expr.Power && term.Value == 2 })
	case IsRelativeEntropy(g, id):
		ratio := g[g[max(n.Args[0], n.Args[1])].Args[0]].Args
		return Shape{ratio, Convex}, ranges[ratio[1]].Lo >= 0
	case n.Op == expr.Power || n.Op == expr.Product || n.Op == expr.Quotient:
		return monomialShape(g, id, ranges)
	}
	return Shape{}, false
}

// IsRelativeEntropy reports whether a node is x·log(x/y), for two variables.
func IsRelativeEntropy(g expr.Graph, id expr.ID) bool {
	n := &g[id]
	if n.Op != expr.Product {
		return false
	}
	x, log := min(n.Args[0], n.Args[1]), &g[max(n.Args[0], n.Args[1])]
	if g[x].Op != expr.Var || log.Op != expr.Log {
		return false
	}
	ratio := &g[log.Args[0]]
	return ratio.Op == expr.Quotient && ratio.Args[0] == x && ratio.Args[1] != x && g[ratio.Args[1]].Op == expr.Var
}

// overSum returns a convex shape if the node is a positive sum of terms that fit.
func overSum(g expr.Graph, id expr.ID, fits func(*expr.Node) bool) (Shape, bool) {
	shape, sum := Shape{Curvature: Convex}, g.Affine(id)
	for k, arg := range sum.Args {
		if sum.Coefs[k] < 0 || !fits(&g[arg]) {
			return Shape{}, false
		}
		shape.Inputs = append(shape.Inputs, g[arg].Args[0])
	}
	// A term that is also an input would hide the operation that gives the shape.
	terms := slices.Sorted(slices.Values(sum.Args))
	nested := slices.ContainsFunc(shape.Inputs, func(input expr.ID) bool {
		_, found := slices.BinarySearch(terms, input)
		return found
	})
	return shape, sum.Offset >= 0 && len(shape.Inputs) > 0 && !nested
}

// Monomial is a product of powers of nodes.
type Monomial struct {
	Bases     []expr.ID
	Exponents []float64
	HasRoots  bool // some power on the way to a base is fractional
}

// Factors writes the absolute value of a node as a product of powers of absolute values.
func Factors(g expr.Graph, id expr.ID) Monomial {
	var m Monomial
	visits := 0
	var visit func(id expr.ID, exponent float64)
	visit = func(id expr.ID, exponent float64) {
		visits++
		switch n := &g[id]; {
		case n.Op == expr.Product && visits < maxFactors:
			visit(n.Args[0], exponent)
			visit(n.Args[1], exponent)
		case n.Op == expr.Quotient && visits < maxFactors:
			visit(n.Args[0], exponent)
			visit(n.Args[1], -exponent)
		case n.Op == expr.Power && visits < maxFactors:
			m.HasRoots = m.HasRoots || n.Value != math.Trunc(n.Value)
			visit(n.Args[0], exponent*n.Value)
		case slices.Contains(m.Bases, id):
			m.Exponents[slices.Index(m.Bases, id)] += exponent
		default:
			m.Bases, m.Exponents = append(m.Bases, id), append(m.Exponents, exponent)
		}
	}
	visit(id, 1)
	return m
}

func monomialShape(g expr.Graph, id expr.ID, ranges []interval.Interval) (Shape, bool) {
	m := Factors(g, id)
	positive, total := 0, 0.0
	for k, base := range m.Bases {
		switch g[base].Op {
		case expr.Const, expr.Product, expr.Quotient, expr.Power: // the last three only past maxFactors
			return Shape{}, false
		}
		if ranges[base].Lo < 0 && !isSquareOver(g, id, base) {
			return Shape{}, false
		}
		if total += m.Exponents[k]; m.Exponents[k] > 0 {
			positive++
		}
	}
	// Exponents such as 0.7 and 0.3 are meant to add up to 1, whatever their floats do.
	if math.Abs(total-1) < 1e-15 {
		total = 1
	}
	switch {
	case len(m.Bases) < 2:
	case positive == 0 || positive == 1 && total >= 1:
		return Shape{m.Bases, Convex}, true
	case positive == len(m.Bases) && total <= 1:
		return Shape{m.Bases, Concave}, true
	}
	return Shape{}, false
}

// isSquareOver reports whether a node is base² over another base, which is convex for either sign of the first.
func isSquareOver(g expr.Graph, id, base expr.ID) bool {
	n := &g[id]
	top := &g[n.Args[0]]
	return n.Op == expr.Quotient && top.Op == expr.Power && top.Value == 2 && top.Args[0] == base &&
		!slices.Contains(Factors(g, n.Args[1]).Bases, base)
}
