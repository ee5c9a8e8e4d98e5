package propagate

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// network is what Propagators of one problem share.
type network struct {
	problem  *expr.Problem
	graph    expr.Graph
	parents  [][]expr.ID
	required []bool // defined at every feasible point, unlike a branch that may not be taken
	total    []bool // defined wherever its arguments are
	whole    []bool
}

func newNetwork(p *expr.Problem) *network {
	g := p.Graph
	n := &network{
		problem: p, graph: g, parents: make([][]expr.ID, len(g)),
		required: make([]bool, len(g)), total: make([]bool, len(g)), whole: make([]bool, len(g)),
	}
	for id := range g {
		node := &g[id]
		n.total[id] = isTotal(node)
		n.required[id] = n.total[id]
		for _, arg := range node.Args {
			n.parents[arg] = append(n.parents[arg], expr.ID(id))
			n.required[id] = n.required[id] && n.required[arg]
		}
		n.whole[id] = n.isWhole(node)
	}
	n.required[p.Objective] = true
	for _, c := range p.Constraints {
		n.required[c.Body] = true
	}
	for id := len(g) - 1; id >= 0; id-- {
		args := g[id].Args
		if op := g[id].Op; op == expr.IfAtMost || op == expr.IfBelow {
			args = args[:1]
		}
		for _, arg := range args {
			n.required[arg] = n.required[arg] || n.required[id]
		}
	}
	return n
}

// IsWhole reports whether a node is a whole number at every feasible point.
func (n *network) IsWhole(id expr.ID) bool { return n.whole[id] }

func isTotal(n *expr.Node) bool {
	switch n.Op {
	case expr.Quotient, expr.GeneralPower, expr.Log, expr.Tan:
		return false
	case expr.Power:
		return n.Value > 0 && n.Value == math.Trunc(n.Value)
	}
	return true
}

func (n *network) isWhole(node *expr.Node) bool {
	args := node.Args
	switch node.Op {
	case expr.Var:
		return n.problem.Variables[node.Index].Integer
	case expr.Floor:
		return true
	case expr.IfAtMost, expr.IfBelow:
		args = args[1:]
	case expr.Const, expr.Linear, expr.Product, expr.Power, expr.Abs, expr.Min, expr.Max:
	default:
		return false
	}
	whole := isTotal(node) && node.Value == math.Trunc(node.Value)
	for _, coef := range node.Coefs {
		whole = whole && coef == math.Trunc(coef)
	}
	for _, arg := range args {
		whole = whole && n.whole[arg]
	}
	return whole
}

// parabola is scale·(base + shift)² + offset, a form in which base occurs once.
type parabola struct {
	base          expr.ID
	scale         float64
	shift, offset interval.Interval
}

// parabola recognizes a sum of a node and its square.
func (n *network) parabola(id expr.ID) (parabola, bool) {
	sum := &n.graph[id]
	if sum.Op != expr.Linear || len(sum.Args) != 2 {
		return parabola{}, false
	}
	square := &n.graph[sum.Args[1]]
	if square.Op != expr.Power || square.Value != 2 || square.Args[0] != sum.Args[0] {
		return parabola{}, false
	}
	scale := sum.Coefs[1]
	shift := interval.Point(sum.Coefs[0]).Unscale(scale).Scale(0.5)
	return parabola{sum.Args[0], scale, shift, shift.Sqr().Scale(-scale).Shift(sum.Value)}, true
}

func (p parabola) over(base interval.Interval) interval.Interval {
	return base.Add(p.shift).Sqr().Scale(p.scale).Add(p.offset)
}
