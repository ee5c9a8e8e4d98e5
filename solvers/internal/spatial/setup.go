package spatial

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/asymptote"
	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/local"
	"github.com/steelyard-app/steelyard/solvers/internal/presolve"
	"github.com/steelyard-app/steelyard/solvers/internal/propagate"
	"github.com/steelyard-app/steelyard/solvers/internal/relax"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/taylor"
)

// setup is what the workers of one run share. They only read it, but for the
// first, which completes it while it explores the root alone.
type setup struct {
	original  *expr.Problem
	presolved *presolve.Result
	lifted    *expr.Problem
	settings  run.Settings

	initial []interval.Interval // the box of all feasible points
	root    []interval.Interval // the box of those that can beat the best found at the root

	model          *relax.Model
	integers       []expr.ID // the integer variables
	operands       []int     // the columns whose bounds shape the relaxation
	nonlinear      []bool    // per node: it lies under a nonlinear one
	splits         []bool    // per node: its range may be split directly
	convex         bool      // but for integrality
	gathers        []bool    // per node: it is an operand that sums up so many variables that splitting it may be better
	lowDimensional bool      // it has few variables and many operations, so that the LP is large for what it does
	leaves         []expr.ID // the nodes that, once fixed, make the relaxation exact
	rootCuts       relax.Cuts

	// These are cloned for each worker. The last three may be nil.
	propagator *propagate.Propagator
	local      *local.Solver
	taylor     *taylor.Bounder
	trimmer    *asymptote.Trimmer

	pseudocosts pseudocosts
	workers     []*worker
}

func newSetup(ctx context.Context, p *expr.Problem, settings run.Settings) (*setup, error) {
	presolved, err := presolve.Reduce(ctx, p)
	if err != nil {
		return nil, err
	}
	s := &setup{original: p, presolved: presolved, lifted: presolved.Lifted, settings: settings}
	s.propagator = propagate.New(s.lifted)
	var feasible bool
	if s.initial, feasible = s.propagator.Root(); !feasible {
		return nil, presolve.ErrInfeasible
	}
	s.root = s.initial
	if s.model, err = relax.NewModel(ctx, s.lifted, s.root, s.propagator.IsWhole); err != nil {
		return nil, err
	}
	operands, shaping := s.model.Operands()
	s.findSplits(operands)
	for _, j := range operands { // a column without bounds can leave the LP without a proof
		if _, found := slices.BinarySearch(shaping, j); found || !s.root[s.model.Nodes()[j]].IsBounded() {
			s.operands = append(s.operands, j)
		}
	}
	if s.convex = len(shaping) == 0; len(s.operands) > 4*len(s.leaves) { // as in a fit of few parameters to much data
		s.operands = s.operands[:0]
		for _, id := range s.leaves {
			j, _ := s.model.Column(id)
			s.operands = append(s.operands, j)
		}
	}
	curved := false // the problem stays nonlinear once its integers are fixed
	for j, v := range s.lifted.Variables {
		if v.Integer {
			s.integers = append(s.integers, expr.ID(j))
		}
		curved = curved || s.nonlinear[j] && !v.Integer
	}
	s.pseudocosts = make(pseudocosts, len(s.lifted.Graph))
	if curved {
		s.local, _ = local.New(presolved.Plain) // without one, points come from the relaxation alone
	}
	if !s.model.IsLinear() {
		s.taylor, s.trimmer = taylor.New(s.lifted), asymptote.New(presolved.Plain)
		s.lowDimensional = s.taylor != nil && len(s.lifted.Variables) <= taylor.MaxDimension && len(s.model.Nodes()) > 10*len(s.lifted.Variables)
	}
	return s, nil
}

// findSplits decides what to branch on: the variables, or the sums that feed the
// nonlinear operations where those are fewer.
func (s *setup) findSplits(operands []int) {
	g := s.lifted.Graph
	s.nonlinear, s.splits = make([]bool, len(g)), make([]bool, len(g))
	for id := len(g) - 1; id >= 0; id-- {
		for _, arg := range g[id].Args {
			s.nonlinear[arg] = s.nonlinear[arg] || s.nonlinear[id] || g[id].Op != expr.Linear
		}
	}
	variables := 0
	for j := range s.lifted.Variables {
		if s.splits[j] = true; s.nonlinear[j] {
			variables++
		}
	}
	const many = 5
	counts := make([]int, len(g)) // at least this many variables or terms lie under the node
	for id, n := range g {
		counts[id] = len(n.Args)
		for _, arg := range n.Args {
			counts[id] = max(counts[id], counts[arg])
		}
	}
	s.gathers = make([]bool, len(g))
	var inputs []expr.ID
	reached := make([]bool, len(g))
	for _, j := range operands {
		id := s.model.Nodes()[j]
		reached[id], s.gathers[id] = true, counts[id] >= many
		if _, linear := g.LinearForm(id); linear {
			inputs = append(inputs, id)
		}
	}
	for _, id := range inputs {
		s.splits[id] = s.splits[id] || len(inputs) <= variables
	}
	for id := expr.ID(len(g) - 1); id >= 0; id-- {
		if s.splits[id] && (reached[id] || int(id) < len(s.lifted.Variables) && s.lifted.Variables[id].Integer) {
			s.leaves = append(s.leaves, id)
		}
		for _, arg := range g[id].Args {
			reached[arg] = reached[arg] || reached[id] && !s.splits[id]
		}
	}
}

// objectiveStep is a number of which any two values of the objective differ by a multiple, or 0.
func (s *setup) objectiveStep() float64 {
	const (
		rounding = 1e-14 // of a coefficient such as 0.1
		finest   = 1e7   // the most steps that a coefficient may hold
	)
	plain := s.presolved.Plain
	objective := plain.Graph.Affine(plain.Objective)
	if len(s.integers) == 0 || !all(objective.Args, propagate.New(plain).IsWhole) {
		return 0
	}
	for _, denominator := range []float64{1, 10, 100, 360, 1000, 10000} {
		divisor := int64(0)
		if all(objective.Coefs, func(coef float64) bool {
			steps := math.Abs(coef) * denominator
			if steps > finest || math.Abs(steps-math.Round(steps)) > rounding*steps {
				return false
			}
			for next := int64(math.Round(steps)); next != 0; {
				divisor, next = next, divisor%next
			}
			return true
		}) {
			return float64(divisor) / denominator
		}
	}
	return 0
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

// judge returns the objective and the violation of a point, in the problem as the user wrote it.
func (s *setup) judge(x []float64) (objective, violation float64) {
	values := s.original.Graph.Evaluate(s.presolved.Restore(x), nil)
	violation = s.original.Violation(values)
	// Far out, a small relative violation is a large one. It counts unless it is rounding.
	const rounding = 1e-13
	for _, c := range s.original.Constraints {
		if excess := max(c.Lower-values[c.Body], values[c.Body]-c.Upper); violation > rounding && excess > expr.FeasibilityTolerance {
			violation = max(violation, looseTolerance)
		}
	}
	return values[s.original.Objective], violation
}

// isTrustworthy reports whether rounding leaves the objective at a point as good as
// it was computed. Far out, cancellation can produce any value at all.
func (s *setup) isTrustworthy(x []float64, objective, best float64) bool {
	const (
		exact = 1e-7 // relative error that does not matter
		rough = 1e-3 // relative error that is put up with if the point is better for sure
	)
	g, point := s.original.Graph, s.presolved.Restore(x)
	ranges := make([]interval.Interval, len(g))
	for id := range g {
		switch g[id].Op {
		case expr.Var:
			ranges[id] = interval.Point(point[id])
		case expr.Floor, expr.IfAtMost, expr.IfBelow: // at a jump, the enclosure would hold both sides
			return true
		default:
			ranges[id] = calculus.Enclose(g, expr.ID(id), ranges)
		}
	}
	worst, size := ranges[s.original.Objective].Hi, max(1, math.Abs(objective))
	return worst-objective <= exact*size || worst-objective <= rough*size && worst < best
}
