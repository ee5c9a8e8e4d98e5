// Package saddle minimizes g(c₁ᵀx, c₂ᵀx) on a polyhedron, where g is quasiconcave in
// its second argument, after Kuno, "A practical algorithm for minimizing a rank-two
// saddle function on a polytope".
//
// The minimum lies on the lower or the upper edge of the polyhedron's image in the
// plane. Here c₁ᵀx is called the level and c₂ᵀx the height.
package saddle

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// method is a model whose structure has been found and verified. It serves one solve.
type method struct {
	model  *lowrank.Model
	region *lowrank.Region
	projection
	ends [2][][2]float64 // a point of the image at its lowest level, and one at its highest, if known
}

// projection is the objective as a function of two linear forms.
type projection struct {
	level, height []float64
	outer         *lowrank.Outer
	box           lowrank.Box // holds the image; outer is quasiconcave in the height on it
	miss          float64     // see lowrank.Span
	solved        bool        // box comes from linear programs
}

// Fit returns the method ready to run on p, or the reason why it does not fit.
func Fit(ctx context.Context, p *expr.Problem) (run.Solver, error) {
	m, err := lowrank.Prepare(ctx, p)
	if err != nil {
		return nil, err
	}
	if err := m.Polyhedral(); err != nil {
		return nil, err
	}
	candidates := projections(m)
	if len(candidates) == 0 {
		return nil, errors.New("the objective is not a function of two linear expressions")
	}
	plan := &method{model: m, region: lowrank.NewRegion(m)}
	for _, c := range candidates {
		if c.box = (lowrank.Box{m.EvidentRange(c.level), m.EvidentRange(c.height)}); c.quasiconcave() {
			plan.projection = c
			return plan.accept(ctx)
		}
	}
	for _, c := range candidates {
		plan.projection = c
		plan.box = lowrank.Box{plan.solveLevels(ctx), plan.region.Range(ctx, c.height)}
		if plan.region.Farkas != nil || plan.quasiconcave() {
			return plan.accept(ctx)
		}
	}
	return nil, errors.New("the objective is a function of two linear expressions, " +
		"but could not be shown to be continuous, and concave or monotone in one of them, wherever they range")
}

// accept returns the method, unless its projection is too inexact for the region.
func (plan *method) accept(ctx context.Context) (run.Solver, error) {
	if err := plan.model.Tolerate(ctx, plan.miss); err != nil {
		return nil, err
	}
	return plan.solve, nil
}

// structure says in a sentence what was found.
func (plan *method) structure() string {
	if len(lowrank.Sparse(plan.height).Args) == 0 {
		return "The constraints are linear, and the objective depends on the variables through one linear expression alone."
	}
	return "The constraints are linear, and the objective depends on the variables through two linear expressions alone. " +
		"One of them is always best at an extreme, so the optimum lies on the edge of a polygon."
}

// quasiconcave verifies that at each level no height is better than both extremes.
func (c *projection) quasiconcave() bool {
	return lowrank.Piecewise(c.box, 1, func(part lowrank.Box) bool {
		if !c.outer.Continuous(part) {
			return false
		}
		c.outer.Over(part)
		slope := c.outer.Gradient()[1]
		return slope.Lo >= 0 || slope.Hi <= 0 || c.outer.Hessian()[3].Hi <= 0 || c.outer.Chained(part, 1)
	})
}

// projections returns the objective in terms of several choices of the level, if it has rank two.
func projections(m *lowrank.Model) []projection {
	for _, multiplyOut := range [...]bool{false, true} {
		first, ok := project(m, multiplyOut)
		if !ok {
			continue
		}
		all := []projection{first}
		for _, mix := range first.otherLevels() {
			if next, ok := project(m, multiplyOut, first.mixed(mix), first.level); ok {
				all = append(all, next)
			}
		}
		return all
	}
	return nil
}

// mixed returns height + mix·level, without the noise of entries that cancel.
func (c *projection) mixed(mix float64) []float64 {
	const noise = 1e-13
	form := floats.AddScaledTo(make([]float64, len(c.level)), c.height, mix, c.level)
	for j, coef := range form {
		if math.Abs(coef) <= noise*math.Abs(c.height[j]) {
			form[j] = 0
		}
	}
	return form
}

// otherLevels returns numbers a for which height + a·level is worth a try as the level.
func (c *projection) otherLevels() []float64 {
	const maxTries = 4
	if len(lowrank.Sparse(c.height).Args) == 0 {
		return nil
	}
	mixes := []float64{0}
	// With this level fixed, an indefinite quadratic is concave.
	c.outer.Over(lowrank.Box{interval.Point(1), interval.Point(1)})
	c.outer.Gradient()
	if h := c.outer.Hessian(); h[3].Lo > 0 && h[2].IsBounded() && h[0].Mul(h[3]).Lo <= h[2].Sqr().Hi {
		mixes = append(mixes, h[2].Mid()/h[3].Mid())
	}
	for _, n := range c.outer.Graph() {
		if n.Op == expr.Linear && len(n.Args) > 1 && n.Args[0] == 0 && n.Args[1] == 1 {
			if mix := n.Coefs[0] / n.Coefs[1]; len(mixes) < maxTries && !slices.Contains(mixes, mix) {
				mixes = append(mixes, mix)
			}
		}
	}
	return mixes
}

// project writes the objective in terms of two linear forms: those given, or else the
// first two that it meets. With multiplyOut it looks inside sums of quadratic terms.
func project(m *lowrank.Model, multiplyOut bool, forms ...[]float64) (projection, bool) {
	span := lowrank.Span{Limit: 2, Vectors: forms}
	outer := lowrank.Rewrite(m, 2, func(r *lowrank.Rewriter, terms []expr.Term) (expr.ID, []expr.Term, bool) {
		if multiplyOut {
			if q, rest := m.QuadraticPart(terms); q != nil {
				id, ok := projectQuadratic(r, &span, q)
				return id, rest, ok
			}
		}
		form, rest := m.LinearPart(terms)
		c, ok := span.Coordinates(form)
		return r.Combination(0, c[:]...), rest, ok
	})
	if outer == nil || len(span.Vectors) == 0 {
		return projection{}, false
	}
	height := make([]float64, len(m.Variables))
	if len(span.Vectors) == 2 {
		height = span.Vectors[1]
	}
	return projection{level: span.Vectors[0], height: height, outer: outer, miss: span.Miss}, true
}

// projectQuadratic uses that if row i of Q is αᵢc₁ + βᵢc₂, then xᵀQx = (αᵀx)(c₁ᵀx) + (βᵀx)(c₂ᵀx).
func projectQuadratic(r *lowrank.Rewriter, span *lowrank.Span, q *lowrank.Quadratic) (expr.ID, bool) {
	n := len(q.Linear)
	alpha, beta := make([]float64, n), make([]float64, n)
	for i := range n {
		c, ok := span.Coordinates(q.Hessian[i*n : (i+1)*n])
		if !ok {
			return 0, false
		}
		alpha[i], beta[i] = c[0], c[1]
	}
	a, b := span.Nearest(alpha), span.Nearest(beta) // they are in the span because Q is symmetric
	linear, ok := span.Coordinates(q.Linear)
	level, height := r.Input(0), r.Input(1)
	return r.Sum(0,
		expr.Term{Coef: a[0] / 2, Node: r.Mul(level, level)},
		expr.Term{Coef: (a[1] + b[0]) / 2, Node: r.Mul(level, height)},
		expr.Term{Coef: b[1] / 2, Node: r.Mul(height, height)},
		expr.Term{Coef: 1, Node: r.Combination(q.Constant, linear[:]...)},
	), ok
}
