package presolve

import (
	"cmp"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// relateExponentials ties a·exp(s·x) to a·exp(t·x) by their ratio, for an unbounded
// x. In a fit, that rules out a huge rate with a vanishing amplitude, or the reverse.
func (r *relater) relateExponentials() {
	type member struct {
		amplitude, x, product expr.ID
		exponent              expr.ID
		rate                  float64
	}
	var members []member
	for id, n := range r.graph {
		for k := 0; n.Op == expr.Product && k < 2; k++ {
			if exp := r.graph[n.Args[k]]; exp.Op == expr.Exp {
				if line := r.graph.Affine(exp.Args[0]); len(line.Args) == 1 && !r.ranges[line.Args[0]].IsBounded() {
					members = append(members, member{n.Args[1-k], line.Args[0], expr.ID(id), exp.Args[0], line.Coefs[0]})
				}
			}
		}
	}
	family := func(a, b member) int { return cmp.Or(cmp.Compare(a.amplitude, b.amplitude), cmp.Compare(a.x, b.x)) }
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Or(family(a, b), cmp.Compare(a.rate, b.rate)) })
	for k := 1; k < len(members); k++ {
		a, b := members[k-1], members[k]
		// The data are largest at one end of a family, and the pair there is enough.
		atEnd := k == 1 || family(members[k-2], a) != 0 || k+1 == len(members) || family(b, members[k+1]) != 0
		if family(a, b) == 0 && atEnd {
			ratio := r.Unary(expr.Exp, r.Sub(b.exponent, a.exponent))
			r.Constrain(expr.Constraint{Body: r.Sub(b.product, r.Mul(a.product, ratio))})
		}
	}
}
