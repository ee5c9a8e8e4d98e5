// Package composite minimizes f(g₁(x), …, gₚ(x)) on a convex region, where each g is
// convex and f never falls as one of its arguments grows, in the space of
// y = g(x), after Kuno, "A variant of the outer approximation method for globally
// minimizing a class of composite functions".
//
// A weighted minimax problem, solved from a corner y, either reaches that corner or
// yields a hyperplane that cuts it off. The next corner is the minimum of f over the
// hyperplanes so far, which a branch-and-bound in p dimensions finds.
package composite

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/convexity"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// maxInner limits p. The work grows exponentially with it.
const maxInner = 7

// method is a model whose structure has been found and verified. It serves one solve.
type method struct {
	model     *lowrank.Model
	outer     *lowrank.Outer
	inner     []expr.Affine // the convex functions g
	box       lowrank.Box   // holds g(x) for every feasible x; outer is monotone on it
	program   *program
	found     [][]float64 // the points that verifying came across
	impatient bool        // another method can take over
}

// Fit returns the method ready to run on p, or the reason why it does not fit.
func Fit(ctx context.Context, p *expr.Problem) (run.Solver, error) {
	return fit(ctx, p, false)
}

// FitIfFaster is Fit, but leaves out the models that the general method does better:
// convex ones, and those with hardly more variables than inner functions. The
// method that it returns gives up if the search grows long.
func FitIfFaster(ctx context.Context, p *expr.Problem) (run.Solver, error) {
	return fit(ctx, p, true)
}

func fit(ctx context.Context, p *expr.Problem, choosy bool) (run.Solver, error) {
	m, err := lowrank.Prepare(ctx, p)
	if err != nil {
		return nil, err
	}
	shapes := newShapes(m)
	for _, c := range m.Constraints {
		curvature := shapes.curvature[c.Body]
		if c.Upper < math.Inf(1) && !curvature.Is(convexity.Convex) || c.Lower > math.Inf(-1) && !curvature.Is(convexity.Concave) {
			return nil, fmt.Errorf("constraint %s could not be shown to be convex", c.Name)
		}
	}
	if choosy && shapes.curvature[m.Objective].Is(convexity.Convex) {
		return nil, errors.New("the model is convex")
	}
	reason := fmt.Errorf("the objective is not a function of at most %d convex ones", maxInner)
	for _, curved := range [...]bool{false, true} {
		d := decomposition{shapes: shapes, curved: curved}
		plan := &method{model: m, outer: d.rewrite(), impatient: choosy}
		if plan.outer == nil || curved && !slices.ContainsFunc(d.inner, shapes.isCurved) {
			continue
		}
		if choosy && (len(d.inner) < 2 || len(m.Variables) < 2*len(d.inner)) {
			continue
		}
		if reason = plan.verify(ctx, &d); reason == nil {
			return plan.solve, nil
		}
	}
	return nil, reason
}

// structure says in a sentence what was found.
func (plan *method) structure() string {
	if len(plan.inner) == 1 {
		return "The region is convex, and the objective gets worse as one convex expression grows."
	}
	return fmt.Sprintf("The region is convex, and the objective depends on the variables through %d convex expressions alone "+
		"and gets worse as any of them grows, so the optimum is one of the best trade-offs between them.", len(plan.inner))
}

// verify turns the linear inner functions so that the objective grows with them,
// solves for the ranges of all, and proves that it grows on the whole of those.
func (plan *method) verify(ctx context.Context, d *decomposition) error {
	notMonotone := errors.New("the objective could not be shown to be continuous, and to get worse as each of its convex parts grows, wherever they range")
	var err error
	if plan.program, err = newProgram(d.shapes, d.inner); err != nil {
		return err
	}
	program := plan.program
	program.ClearCosts()
	program.converge(ctx, func() bool { return true })
	if program.Farkas != nil {
		plan.inner = d.inner
		return nil
	}
	plan.outer.Over(pointBox(program.innerValues(program.X())))
	for j, slope := range plan.outer.Gradient() {
		if slope.Hi < 0 && !d.isCurved(d.inner[j]) {
			d.inner[j] = negated(d.inner[j])
			program.negate(j)
		}
	}
	plan.outer, plan.inner = d.rewrite(), d.inner
	signs := slices.Repeat([]float64{1}, len(plan.inner))
	for j, g := range plan.inner {
		side := d.enclose(g)
		if side.Lo = max(side.Lo, program.least(ctx, j, 1)); math.IsInf(side.Lo, -1) {
			return errors.New("the objective is a function of convex ones, but one of them has no lower bound")
		}
		if program.Farkas != nil {
			return nil
		}
		plan.box, plan.found = append(plan.box, side), append(plan.found, program.point())
	}
	if plan.outer.Monotone(plan.box, signs...) {
		return nil
	}
	for j, g := range plan.inner {
		if !d.isCurved(g) {
			plan.box[j].Hi = min(plan.box[j].Hi, -program.least(ctx, j, -1))
		}
	}
	if plan.outer.Monotone(plan.box, signs...) {
		return nil
	}
	return notMonotone
}

func pointBox(y []float64) lowrank.Box {
	box := make(lowrank.Box, len(y))
	for j, v := range y {
		box[j] = interval.Point(v)
	}
	return box
}

// shapes is what is known of a model's nodes within the variables' bounds.
type shapes struct {
	*lowrank.Model
	ranges    []interval.Interval
	curvature []convexity.Curvature
}

func newShapes(m *lowrank.Model) *shapes {
	ranges := calculus.Ranges(m.Problem)
	return &shapes{m, ranges, convexity.Classify(m.Graph, ranges)}
}

func (s *shapes) isCurved(sum expr.Affine) bool {
	return slices.ContainsFunc(sum.Args, func(id expr.ID) bool { return s.Graph[id].Op != expr.Var })
}

func (s *shapes) enclose(sum expr.Affine) (result interval.Interval) {
	if !s.isCurved(sum) {
		return s.EvidentRange(s.Dense(sum))
	}
	for k, id := range sum.Args {
		result = result.Add(s.ranges[id].Scale(sum.Coefs[k]))
	}
	return result
}
