package alphabb

import (
	"maps"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/convexity"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// function is a nonlinear term, or a sum of some, as a function of a few nodes below it.
type function struct {
	sum    expr.Affine
	inputs []expr.ID
	// tape is nil if the function is too large to differentiate.
	tape      *calculus.Tape
	curvature convexity.Curvature // throughout the root box
	// signs has 1 if the function needs an underestimator, and −1 if its negative does.
	signs []float64
}

func isSmooth(op expr.Op) bool {
	switch op {
	case expr.Abs, expr.Min, expr.Max, expr.Floor, expr.IfAtMost, expr.IfBelow:
		return false
	}
	return true
}

// newFunction views a sum of nonlinear nodes as a function of the variables, or of
// the linear forms in it where those are fewer.
func newFunction(g expr.Graph, sum expr.Affine, root []interval.Interval) *function {
	inputs, inner := outline(g, sum, false)
	if forms, above := outline(g, sum, true); len(forms) < len(inputs) {
		inputs, inner = forms, above
	}
	f := &function{sum: sum, inputs: inputs}

	// The copy has the inputs for variables, so that what is proven of it holds wherever they range.
	var own expr.Problem
	renamed := map[expr.ID]expr.ID{}
	add := func(n expr.Node) expr.ID {
		n.Args = slices.Clone(n.Args)
		for k, arg := range n.Args {
			n.Args[k] = renamed[arg]
		}
		own.Graph = append(own.Graph, n)
		return expr.ID(len(own.Graph) - 1)
	}
	for j, id := range inputs {
		renamed[id] = add(expr.Node{Op: expr.Var, Index: j})
		own.Variables = append(own.Variables, expr.Variable{Lower: root[id].Lo, Upper: root[id].Hi})
	}
	for _, id := range inner {
		renamed[id] = add(g[id])
	}
	own.Objective = add(expr.Node{Op: expr.Linear, Args: sum.Args, Coefs: sum.Coefs})
	f.curvature = convexity.Classify(own.Graph, calculus.Ranges(&own))[own.Objective]
	f.tape, _ = calculus.CompileProblem(&own)
	return f
}

// outline returns the inputs of a sum and the nodes above them, both ascending. A kink
// or a jump is a function of its own, so that it does not spoil the Hessian of the rest.
func outline(g expr.Graph, sum expr.Affine, stopAtForms bool) (inputs, inner []expr.ID) {
	isInput := map[expr.ID]bool{}
	var visit func(id expr.ID, stop bool)
	visit = func(id expr.ID, stop bool) {
		if _, seen := isInput[id]; seen {
			return
		}
		n := &g[id]
		_, linear := g.LinearForm(id)
		isInput[id] = n.Op == expr.Var || n.Op != expr.Const && (stop || stopAtForms && linear)
		for k := 0; !isInput[id] && k < len(n.Args); k++ {
			visit(n.Args[k], !isSmooth(n.Op) || !isSmooth(g[n.Args[k]].Op))
		}
	}
	for _, id := range sum.Args {
		visit(id, false)
	}
	for _, id := range slices.Sorted(maps.Keys(isInput)) {
		if isInput[id] {
			inputs = append(inputs, id)
		} else {
			inner = append(inner, id)
		}
	}
	return inputs, inner
}

func (f *function) require(sign float64) {
	if !slices.Contains(f.signs, sign) {
		f.signs = append(f.signs, sign)
	}
}

// isConvex reports whether sign·f is known to be convex without a look at its Hessian.
func (f *function) isConvex(sign float64) bool {
	return f.curvature.Times(sign).Is(convexity.Convex)
}
