package explain

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/simplex"
)

// A part of a model can be harder than the whole, so each test of one has a time
// limit: a multiple of what the whole took, but no less than a person would notice.
const (
	testTimeFactor = 3
	leastTestTime  = 500 * time.Millisecond
	testsInBudget  = 4 // the whole search may take as long as this many slow tests
)

// Conflict is a set of constraints proven not to hold together within the variables' bounds.
type Conflict struct {
	Constraints []int
	Objective   bool // the objective's domain is a part of it
	Minimal     bool // proven: without any one member, the rest can hold
}

// Prover decides whether a problem is feasible.
type Prover func(context.Context, *expr.Problem) run.Status

// EmptyRange returns a variable whose bounds admit no value.
func EmptyRange(p *expr.Problem) (expr.Variable, bool) {
	for _, v := range p.Variables {
		if v.Lower > v.Upper || v.Integer && math.Ceil(v.Lower) > v.Upper {
			return v, true
		}
	}
	return expr.Variable{}, false
}

// FindConflict shrinks the constraints of p, which took the given time to prove
// infeasible, by a deletion filter: it drops some, and keeps them out only if the rest
// is proven infeasible too. Whenever time runs out, what remains is a true conflict.
// farkas may be nil, or the ray of that proof.
func FindConflict(ctx context.Context, p *expr.Problem, farkas []float64, took time.Duration, prove Prover) Conflict {
	testTime := max(leastTestTime, testTimeFactor*took)
	ctx, cancel := context.WithTimeout(ctx, testsInBudget*testTime)
	defer cancel()

	members, minimal := linearConflict(ctx, p, farkas)
	if members == nil && farkas != nil {
		members, minimal = linearConflict(ctx, p, nil)
	}
	if members != nil && !p.HasIntegers() {
		return Conflict{Constraints: members, Minimal: minimal}
	}
	objective := len(p.Constraints) // stands for the objective's domain among the members
	if members == nil {
		for i := range p.Constraints {
			members = append(members, i)
		}
		if expr.Extend(p).Partial(p.Objective) {
			members = append(members, objective)
		}
	}
	// Dropping halves, then quarters and so on, takes far fewer tests than one by one.
	for size := (len(members) + 1) / 2; size > 0; size /= 2 {
		minimal = true
		for at := 0; at < len(members) && ctx.Err() == nil; {
			rest := slices.Concat(members[:at], members[min(at+size, len(members)):])
			testCtx, stop := context.WithTimeout(ctx, testTime)
			status := prove(testCtx, feasibilityProblem(p, rest))
			if stop(); status == run.Infeasible {
				members = rest
			} else {
				at, minimal = at+size, minimal && status != run.Limit
			}
		}
	}
	conflict := Conflict{Objective: slices.Contains(members, objective), Minimal: minimal && ctx.Err() == nil}
	conflict.Constraints = slices.DeleteFunc(members, func(i int) bool { return i == objective })
	return conflict
}

// feasibilityProblem returns p with no objective and only some of its constraints.
func feasibilityProblem(p *expr.Problem, members []int) *expr.Problem {
	part := expr.Problem{
		Graph:     append(slices.Clip(p.Graph), expr.Node{Op: expr.Const}),
		Variables: p.Variables, Objective: expr.ID(len(p.Graph)),
	}
	if zero := slices.IndexFunc(p.Graph, func(n expr.Node) bool { return n.Op == expr.Const && n.Value == 0 }); zero >= 0 {
		part.Objective = expr.ID(zero) // no node may appear twice
	}
	for _, i := range members {
		c := expr.Constraint{Body: p.Objective, Lower: math.Inf(-1), Upper: math.Inf(1)}
		if i < len(p.Constraints) {
			c = p.Constraints[i]
		}
		part.Constraints = append(part.Constraints, c)
	}
	return part.Pruned()
}

// linearConflict returns a conflict among the linear constraints, integrality aside, or
// nil. Each proof of infeasibility comes with a Farkas ray, and the rows outside it go at once.
func linearConflict(ctx context.Context, p *expr.Problem, farkas []float64) (members []int, minimal bool) {
	var program lp.Solver
	simplex.Load(p, &program)
	dropped := make([]bool, len(p.Constraints))
	drop := func(i int) {
		dropped[i] = true
		program.SetRowBounds(i, math.Inf(-1), math.Inf(1))
	}
	dropOutside := func(ray []float64) {
		if !slices.ContainsFunc(ray, func(weight float64) bool { return weight != 0 }) {
			return // there is no ray, or a row's own limits cross
		}
		for i, weight := range slices.Clone(ray) {
			if weight == 0 && !dropped[i] {
				drop(i)
			}
		}
	}
	if dropOutside(farkas); program.Solve(ctx, lp.Limits{}) != lp.Infeasible {
		return nil, false
	}
	dropOutside(program.Farkas())
	minimal = true
	for i := range dropped {
		if dropped[i] {
			continue
		}
		lower, upper := program.RowBounds(i)
		drop(i)
		status := lp.Stopped
		if ctx.Err() == nil {
			status = program.Solve(ctx, lp.Limits{})
		}
		if status == lp.Infeasible {
			dropOutside(program.Farkas())
			continue
		}
		dropped[i], minimal = false, minimal && status == lp.Optimal
		program.SetRowBounds(i, lower, upper)
	}
	for i := range dropped {
		if !dropped[i] {
			members = append(members, i)
		}
	}
	return members, minimal
}
