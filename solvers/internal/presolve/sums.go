package presolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/convexity"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// rewriteSum writes the definite quadratics of an old sum as sums of squares, and
// its polynomials in unbounded variables in Horner's form.
func (r *rewriter) rewriteSum(id expr.ID) expr.ID {
	sum := r.apply(&r.old.Graph[id], r.copyArgs(id))
	if _, linear := r.Graph().LinearForm(sum); linear || r.ctx.Err() != nil {
		return sum
	}
	blocks, rest := convexity.Quadratics(r.Graph(), r.Graph().Affine(sum))
	terms := termsOf(rest)
	for _, block := range blocks {
		terms = append(terms, r.rewriteQuadratic(block, r.pushed[id])...)
	}
	return r.horner(r.Sum(rest.Offset, terms...))
}

// rewriteQuadratic returns the terms that stand for a block, which is pushed down if direction is 1.
func (r *rewriter) rewriteQuadratic(block convexity.Quadratic, direction float64) []expr.Term {
	if !slices.ContainsFunc(block.Terms, func(t expr.Term) bool { return r.Graph()[t.Node].Op == expr.Product }) {
		return block.Terms
	}
	squares, curvature := block.Squares()
	favourable := direction != 0 && curvature == convexity.Convex.Times(direction)
	lowRank := len(squares.Forms) <= (len(block.Atoms)+1)/2
	if curvature == convexity.Unknown || !favourable && !lowRank && !slices.ContainsFunc(block.Atoms, r.isUnbounded) {
		return block.Terms
	}
	terms := []expr.Term{{Coef: 1, Node: r.affine(squares.Rest)}}
	for k, form := range squares.Forms {
		terms = append(terms, expr.Term{Coef: squares.Weights[k], Node: r.Power(r.affine(form), 2)})
	}
	if !slices.ContainsFunc(block.Atoms, func(atom expr.ID) bool { return !isBinary(r.Variables(), atom) }) {
		// Products of binary variables have exact linear forms, which are worth keeping too.
		r.Constrain(expr.Constraint{Body: r.Sub(r.Sum(0, terms...), r.Sum(0, block.Terms...))})
	}
	return terms
}

// isUnbounded reports whether a new node is a variable that lacks a bound.
func (r *rewriter) isUnbounded(id expr.ID) bool {
	return int(id) < len(r.old.Variables) && !r.box[id].IsBounded()
}

// horner nests the powers of each unbounded variable in a new sum, so that far out
// the range of the highest power prevails instead of meeting ∞ − ∞.
func (r *rewriter) horner(id expr.ID) expr.ID {
	type monomial struct {
		variable       expr.ID
		exponent, coef float64
	}
	sum := r.Graph().Affine(id)
	var monomials []monomial
	var terms []expr.Term
	for _, t := range termsOf(sum) {
		switch n := r.Graph()[t.Node]; {
		case r.isUnbounded(t.Node):
			monomials = append(monomials, monomial{t.Node, 1, t.Coef})
		case n.Op == expr.Power && r.isUnbounded(n.Args[0]) && n.Value > 0 && n.Value == math.Trunc(n.Value):
			monomials = append(monomials, monomial{n.Args[0], n.Value, t.Coef})
		default:
			terms = append(terms, t)
		}
	}
	slices.SortFunc(monomials, func(a, b monomial) int {
		return cmp.Or(cmp.Compare(a.variable, b.variable), cmp.Compare(b.exponent, a.exponent))
	})
	for len(monomials) > 0 {
		top, inner, count := monomials[0], r.Const(monomials[0].coef), 1
		for ; top.exponent > 2 && count < len(monomials) && monomials[count].variable == top.variable; count++ {
			step := r.Power(top.variable, monomials[count-1].exponent-monomials[count].exponent)
			inner = r.Sum(monomials[count].coef, expr.Term{Coef: 1, Node: r.Mul(inner, step)})
		}
		terms = append(terms, expr.Term{Coef: 1, Node: r.Mul(inner, r.Power(top.variable, monomials[count-1].exponent))})
		monomials = monomials[count:]
	}
	return r.Sum(sum.Offset, terms...)
}
