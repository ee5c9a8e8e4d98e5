package objectives

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// coarseGap is the gap of the solves that only refine or illustrate an answer.
const coarseGap = 5e-5

// Answer is the best balance of the goals.
type Answer struct {
	// Problem is the one that Outcome answers, and its objective the combined shortfall.
	// Its variables and constraints are the model's, then perhaps some without a name.
	Problem *expr.Problem
	Outcome run.Outcome
	// Efficient says that it is proven that no goal can gain unless another loses.
	Efficient bool
}

// Balance minimizes the combined shortfall. Its error is a Refusal, or the engine's.
func (s *Series) Balance(ctx context.Context, rule Rule) (Answer, error) {
	var all []*Goal
	for i := range s.Goals {
		all = append(all, &s.Goals[i])
	}
	if !s.findBests(ctx, all) {
		return s.unanswered(run.Outcome{Status: run.Infeasible, Objective: math.Inf(1), Bound: math.Inf(1)}), s.err
	}
	formula, known := s.prepare(ctx, rule)
	if known == nil {
		return s.unanswered(run.Unsolved()), s.err
	}
	answer := s.minimize(ctx, rule, formula, known)
	s.updateUnproven()
	unsure := slices.IndexFunc(s.weighted(), func(g *Goal) bool { return !g.Proven })
	if unsure < 0 {
		return answer, s.err
	}

	// The yardstick may have moved since, and may move again, so nothing is proven.
	out := run.Unsolved()
	out.Reason = "the best possible value of " + s.weighted()[unsure].Name + " is not proven"
	if formula, out.X = s.prepare(ctx, rule); out.X == nil {
		return s.unanswered(out), s.err
	}
	out.Objective, _ = formula.Check(out.X)
	return Answer{Problem: formula, Outcome: out}, s.err
}

func (s *Series) unanswered(out run.Outcome) Answer {
	b := s.builder()
	return Answer{Problem: b.Minimize(b.Const(0)), Outcome: out}
}

// prepare returns the rule's formula and the best point so far, which is nil if the formula has no value yet.
func (s *Series) prepare(ctx context.Context, rule Rule) (formula *expr.Problem, known []float64) {
	if rule == Product && len(s.points) > 0 && s.err == nil {
		s.requirePositive(ctx)
	}
	unusable := func(g *Goal) bool { return math.IsNaN(g.Best) || rule == Product && g.Best <= 0 }
	if s.err != nil || slices.ContainsFunc(s.weighted(), unusable) {
		return nil, nil
	}
	formula = s.Formula(rule)
	return formula, s.bestKnown(formula)
}

// bestKnown returns the best of the points so far, or nil if the formula is undefined at all of them.
func (s *Series) bestKnown(formula *expr.Problem) (best []float64) {
	least := math.Inf(1)
	for _, x := range s.points {
		if value, feasible := formula.Check(x); feasible && value < least {
			best, least = x, value
		}
	}
	return best
}

// requirePositive refuses a Product unless each goal to minimize is positive at every
// feasible point, and some feasible point has all those to maximize positive too.
// The points where one of those is not would score 0, so they can be left out.
func (s *Series) requirePositive(ctx context.Context) {
	refuse := func(format string, args ...any) {
		s.err = Refusal("a weighted product needs objectives above 0, but " + fmt.Sprintf(format, args...) +
			"; use the weighted sum or the worst shortfall")
	}
	var rising []*Goal
	for _, g := range s.weighted() {
		switch {
		case g.Maximize && g.Best <= 0 && g.Proven:
			refuse("%s is at most %.6g", g.Name, g.Best)
		case g.Maximize:
			rising = append(rising, g)
		case g.Best <= 0:
			refuse("%s can be as low as %.6g", g.Name, g.Best)
		case g.bound <= 0 && g.Proven:
			refuse("%s comes too close to 0 to tell", g.Name)
		}
		if s.err != nil || g.Best <= 0 {
			return
		}
	}
	if s.bestKnown(s.Formula(Product)) != nil {
		return
	}
	// A goal to maximize is positive where its shortfall is below 1.
	p := s.minimax(rising, func(*Goal) float64 { return 1 }, nil)
	if out := s.solve(ctx, "a point where all objectives are positive", p, s.gap, 2); out.Status == run.Optimal && out.Objective > 1-noise {
		refuse("those to maximize are never all above 0 together")
	}
}

// minimize solves the combined problem, and makes its answer efficient.
func (s *Series) minimize(ctx context.Context, rule Rule, formula *expr.Problem, known []float64) Answer {
	stated, solved := formula, formula
	switch rule {
	case Product:
		solved = s.logProblem(known)
	case Worst:
		solved = s.minimax(s.weighted(), func(g *Goal) float64 { return g.Weight }, known)
		stated = solved
	}
	// With all weights positive, an optimum of the sum or the product is efficient already.
	efficient, among := rule != Worst && len(s.weighted()) == len(s.Goals), 1.0
	if !efficient {
		among = 1.25
	}
	// Half of the gap is left for making the answer efficient.
	out := s.solve(ctx, "", solved, s.gap/2, among)
	if out.Status != run.Optimal && out.Status != run.Limit { // a point is known, and each goal is bounded
		out = run.Unsolved()
		out.Reason = "rounding errors spoiled the combined problem"
	}
	if rule == Product {
		out.Bound, out.Duals, out.Picture = ShortfallOfLog(out.Bound), nil, nil
	}
	settings := run.Settings{Gap: s.gap}
	value := func(x []float64) float64 { return formula.Graph.Evaluate(x, nil)[formula.Objective] }
	if out.X == nil || !settings.Closed(value(out.X), out.Bound) && value(known) < value(out.X) {
		out.X = known
	}
	if !efficient && out.Status == run.Optimal {
		var goals []*Goal
		for i := range s.Goals {
			if s.Goals[i].Proven || s.Goals[i].Weight > 0 {
				goals = append(goals, &s.Goals[i])
			}
		}
		if x, proven := s.improve(ctx, goals, out.X, 1); settings.Closed(value(x), out.Bound) {
			out.X, efficient = x, proven && !slices.ContainsFunc(s.Goals, func(g Goal) bool { return !g.Proven })
		}
	}
	if out.Objective = value(out.X); out.Status == run.Optimal && !settings.Closed(out.Objective, out.Bound) {
		out.Status, out.Reason = run.Limit, "rounding errors kept the gap from closing"
	}
	if out.Bound = min(out.Bound, out.Objective); rule == Worst {
		out.X = append(slices.Clip(out.X), out.Objective)
	}
	return Answer{stated, out, efficient && out.Status == run.Optimal}
}

// slack is the shortfall by which a limit that is met exactly is loosened. Without it, a
// nonlinear problem may have one feasible point, which no search can hit.
func (s *Series) slack(b *expr.Builder) float64 {
	for _, n := range b.Graph() {
		if n.Op != expr.Var && n.Op != expr.Const && n.Op != expr.Linear {
			return min(s.gap, slight) / 10
		}
	}
	return 0
}

// improve returns a point that is as good as x in each goal, and has the least total
// shortfall among such points, so that none is better. It reports whether that is proven.
func (s *Series) improve(ctx context.Context, goals []*Goal, x []float64, among float64) ([]float64, bool) {
	b := s.builder()
	startAt(b, x)
	nodes, slack := s.model.Graph.Evaluate(x, nil), s.slack(b)
	var changes []expr.Term
	var total float64
	for _, g := range goals {
		value := nodes[g.Node]
		limit(b, g, value+g.sense()*slack*g.Scale)
		changes, total = append(changes, expr.Term{Coef: g.sense() / g.Scale, Node: g.Node}), total+g.sense()*value/g.Scale
	}
	gap := max(s.gap, coarseGap)
	out := s.solve(ctx, "a gain that costs nothing", b.Minimize(b.Sum(-total, changes...)), gap, among)
	if out.X != nil && out.Objective < -coarseGap {
		x = out.X
	}
	return x, out.Status == run.Optimal
}
