package relax

import (
	"context"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/convexity"
	"github.com/steelyard-app/steelyard/solvers/internal/envelope"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// maxCurveSize is the largest expression, in operations, that is relaxed as one curve.
const maxCurveSize = 1000

// modeler builds a Model.
type modeler struct {
	*Model
	ctx     context.Context
	box     []interval.Interval
	isWhole func(expr.ID) bool
	bases   []expr.ID
	size    []int  // per node, its operations above its base, counted as a tree
	uses    []int  // per node, as an argument or a root
	outer   []bool // per node: something other than a curve of its base uses it
	operand []bool // per node: it is the argument of a nonlinear node
	pending []expr.ID
}

// NewModel relaxes p within its root box. The error is ctx's, or says that p is too large.
func NewModel(ctx context.Context, p *expr.Problem, box []interval.Interval, isWhole func(expr.ID) bool) (*Model, error) {
	m := &modeler{Model: &Model{graph: p.Graph, variables: len(p.Variables)}, ctx: ctx, box: box, isWhole: isWhole}
	m.survey(p)
	m.columnOf = slices.Repeat([]int{noColumn}, len(p.Graph))
	for j := range p.Variables {
		m.column(expr.ID(j))
	}
	m.objective = m.expand(p.Objective)
	for _, c := range p.Constraints {
		r := m.expand(c.Body)
		if len(r.index) > 1 { // otherwise the box holds the limits
			r.limits = interval.Interval{Lo: c.Lower, Hi: c.Upper}.Sub(r.limits)
			m.rows = append(m.rows, r)
		}
	}
	for len(m.pending) > 0 {
		id := m.pending[0]
		m.pending = m.pending[1:]
		if err := m.define(id); err != nil {
			return nil, err
		}
	}
	m.findDirections(p)
	m.findRowProducts()
	return m.Model, nil
}

func (m *modeler) survey(p *expr.Problem) {
	g := p.Graph
	m.size, m.uses = make([]int, len(g)), make([]int, len(g))
	m.outer, m.operand = make([]bool, len(g)), make([]bool, len(g))
	for i := range g {
		id := expr.ID(i)
		m.bases = append(m.bases, envelope.Base(g, id, m.bases))
		for _, arg := range g[id].Args {
			m.uses[arg]++
			if m.bases[id] != id {
				m.size[id] = min(m.size[id]+m.size[arg]+1, maxCurveSize+1)
			}
			if target := m.unalias(arg).node; !m.isAlias(id) {
				m.outer[target] = m.outer[target] || m.bases[id] == id || g[id].Op == expr.Linear && !m.isCurve(id)
				m.operand[target] = m.operand[target] || g[id].Op != expr.Linear
			}
		}
	}
	for _, c := range append(p.Constraints[:len(p.Constraints):len(p.Constraints)], expr.Constraint{Body: p.Objective}) {
		m.uses[c.Body]++
		m.outer[m.unalias(c.Body).node] = true
	}
}

// isCurve reports whether a node is a function of its base that is worth relaxing whole.
func (m *modeler) isCurve(id expr.ID) bool {
	n, base := &m.graph[id], m.bases[id]
	if base == id || base == envelope.NoBase || m.size[id] > maxCurveSize {
		return false
	}
	nonlinear := 0
	for _, arg := range n.Args {
		if m.unalias(arg).node != base {
			nonlinear++
		}
	}
	return n.Op != expr.Linear || nonlinear > 1
}

func (m *modeler) column(id expr.ID) int {
	if m.columnOf[id] == noColumn {
		m.columnOf[id] = len(m.nodes)
		m.shaped = append(m.shaped, 0)
		m.nodes, m.whole, m.pending = append(m.nodes, id), append(m.whole, m.isWhole(id)), append(m.pending, id)
	}
	return m.columnOf[id]
}

func (m *modeler) operandOf(id expr.ID) operand {
	o := m.unalias(id)
	if n := &m.graph[o.node]; n.Op == expr.Const {
		o.offset += o.scale * n.Value
	} else {
		o.column = m.column(o.node)
	}
	o.node = id
	return o
}

// expand writes a node as a sum of columns, plus the constant that it leaves in limits.
func (m *modeler) expand(id expr.ID) row {
	var r row
	m.expandInto(&r, id, 1)
	return r
}

func (m *modeler) expandInto(r *row, id expr.ID, scale float64) {
	n := &m.graph[id]
	if n.Op != expr.Const && (n.Op != expr.Linear || m.isCurve(id) || m.operand[id] && m.bases[id] == id) {
		r.index, r.values = append(r.index, m.column(id)), append(r.values, scale)
		return
	}
	m.expandSum(r, n, scale)
}

func (m *modeler) expandSum(r *row, n *expr.Node, scale float64) {
	r.limits = r.limits.Add(interval.Point(n.Value).Scale(scale))
	for k, arg := range n.Args {
		m.expandInto(r, arg, scale*n.Coefs[k])
	}
}

// define adds the rows and terms that tie a column to the nodes below it.
func (m *modeler) define(id expr.ID) error {
	n := &m.graph[id]
	unary := len(n.Args) == 1 && n.Op != expr.Abs && n.Op != expr.Floor
	single := unary && m.unalias(n.Args[0]).node == m.bases[id] // one operation, which is added below
	base, entropy := calculus.XLogXBase(m.graph, id)
	if m.isCurve(id) && (m.outer[id] || entropy) && !single {
		// The operations inside need terms of their own only to tie in nodes that are used elsewhere.
		if err := m.addCurve(id, m.bases[id]); err != nil || entropy && m.unalias(base).node == m.bases[id] || m.isPrivate(id) {
			return err
		}
	}
	if shape, ok := convexity.Recognize(m.graph, id, m.box); ok && (m.bases[id] == id || n.Op != expr.Product && len(shape.Inputs) > 1) {
		m.addShape(id, shape)
	}
	switch {
	case n.Op == expr.Var || n.Op == expr.Min || n.Op == expr.Max: // presolve has tied these to an Abs
	case n.Op == expr.Linear:
		r := row{index: []int{m.column(id)}, values: []float64{-1}}
		m.expandSum(&r, n, 1)
		r.limits = r.limits.Neg()
		m.rows = append(m.rows, r)
	case unary && m.bases[id] != id:
		return m.addCurve(id, m.unalias(n.Args[0]).node)
	case n.Op == expr.Product && m.box[id].IsPoint() && slices.ContainsFunc(n.Args, m.isConstant):
	default:
		t := term{kind: kindOf(n.Op), result: m.operandOf(id)}
		for _, arg := range n.Args {
			t.args = append(t.args, m.operandOf(arg))
		}
		m.terms = append(m.terms, t)
	}
	return nil
}

func (m *modeler) isConstant(id expr.ID) bool { return m.graph[id].Op == expr.Const }

// isPrivate reports whether nothing else uses the nonlinear nodes inside a curve.
func (m *modeler) isPrivate(id expr.ID) bool {
	inside := map[expr.ID]int{}
	var visit func(expr.ID)
	visit = func(id expr.ID) {
		for _, arg := range m.graph[id].Args {
			if m.unalias(arg).node != m.bases[id] {
				if inside[arg]++; inside[arg] == 1 {
					visit(arg)
				}
			}
		}
	}
	visit(id)
	for node, uses := range inside {
		if uses < m.uses[node] && !m.isConstant(node) {
			return false
		}
	}
	return true
}

func (m *modeler) addCurve(id, input expr.ID) error {
	bend := 0.0
	if shape, ok := convexity.Recognize(m.graph, id, m.box); ok && len(shape.Inputs) == 1 && m.unalias(shape.Inputs[0]).node == input {
		bend = 1 // a norm or a logarithm of exponentials, whose second derivative is hard to enclose
	}
	curve, err := envelope.New(m.graph, input, id, m.box[input], bend)
	if err != nil {
		return err
	}
	m.terms = append(m.terms, term{kind: curveTerm, result: m.operandOf(id), args: []operand{m.operandOf(input)}, index: len(m.curves)})
	m.curves = append(m.curves, curve)
	return m.ctx.Err()
}

func (m *modeler) addShape(id expr.ID, shape convexity.Shape) {
	tape, err := calculus.Compile(m.graph, shape.Inputs, []expr.ID{id})
	if err != nil {
		return // the operations are still relaxed one by one
	}
	t := term{kind: shapeTerm, result: m.operandOf(id), index: len(m.shapes), sides: under}
	if shape.Curvature == convexity.Concave {
		t.sides = over
	}
	m.shaped[t.result.column] = t.sides
	for _, input := range shape.Inputs {
		t.args = append(t.args, m.operandOf(input))
	}
	m.terms, m.shapes = append(m.terms, t), append(m.shapes, tape)
}
