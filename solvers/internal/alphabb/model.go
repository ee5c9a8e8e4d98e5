package alphabb

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/relax"
)

// model is a problem as a linear one, with a column for each variable, nonlinear term
// and input of a term, and the functions that tie those columns together.
type model struct {
	linear  *relax.Model
	nodes   []expr.ID // per column; column j is variable j
	columns map[expr.ID]int
	inputs  []int // the columns that some function depends on, ascending

	// terms are the nonlinear columns one by one. sums are the terms of a row that share
	// inputs, taken together, so that the curvature of one can make up for that of another.
	terms, sums []*function
}

type modeler struct {
	model
	graph   expr.Graph
	root    []interval.Interval
	builder expr.Builder
	ids     []expr.ID // per column, its variable in the builder
	termOf  map[expr.ID]*function
	tied    map[expr.ID]bool // the inputs met so far
}

var bothSigns = []float64{1, -1}

func newModel(ctx context.Context, p *expr.Problem, root []interval.Interval) (*model, error) {
	m := &modeler{graph: p.Graph, root: root, termOf: map[expr.ID]*function{}, tied: map[expr.ID]bool{}}
	m.columns = map[expr.ID]int{}
	for j := range p.Variables {
		m.column(expr.ID(j))
	}
	objective := m.expand(ctx, p.Objective, []float64{1})
	for _, c := range p.Constraints {
		var signs []float64
		if !math.IsInf(c.Upper, 1) {
			signs = append(signs, 1)
		}
		if !math.IsInf(c.Lower, -1) {
			signs = append(signs, -1)
		}
		m.builder.Constrain(expr.Constraint{Body: m.expand(ctx, c.Body, signs), Lower: c.Lower, Upper: c.Upper})
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.Sort(m.inputs)
	linear := m.builder.Minimize(objective)
	unknown := slices.Repeat([]interval.Interval{interval.Entire()}, len(linear.Graph))
	var err error
	m.linear, err = relax.NewModel(ctx, linear, unknown, func(expr.ID) bool { return false })
	return &m.model, err
}

// column returns the builder's variable for a node.
func (m *modeler) column(id expr.ID) expr.ID {
	if _, known := m.columns[id]; !known {
		m.columns[id], m.nodes = len(m.nodes), append(m.nodes, id)
		m.ids = append(m.ids, m.builder.Variable(expr.Variable{Lower: m.root[id].Lo, Upper: m.root[id].Hi}))
	}
	return m.ids[m.columns[id]]
}

// expand writes a node as a sum of columns, which must not fall below sign·node for the given signs.
func (m *modeler) expand(ctx context.Context, id expr.ID, signs []float64) expr.ID {
	sum := m.graph.Affine(id)
	var columns, smooth []expr.Term
	for k, arg := range sum.Args {
		columns = append(columns, expr.Term{Coef: sum.Coefs[k], Node: m.column(arg)})
		if m.graph[arg].Op == expr.Var || ctx.Err() != nil {
			continue
		}
		term := m.term(ctx, arg) // even without signs, as its domain limits its inputs
		for _, sign := range signs {
			term.require(sign * math.Copysign(1, sum.Coefs[k]))
		}
		if isSmooth(m.graph[arg].Op) && len(signs) > 0 {
			smooth = append(smooth, expr.Term{Coef: sum.Coefs[k], Node: arg})
		}
	}
	for _, group := range m.connected(smooth) {
		if len(group.Args) > 1 && ctx.Err() == nil {
			f := m.function(ctx, group)
			f.signs, m.sums = signs, append(m.sums, f)
		}
	}
	return m.builder.Sum(sum.Offset, columns...)
}

func (m *modeler) term(ctx context.Context, id expr.ID) *function {
	if m.termOf[id] == nil {
		f := m.function(ctx, m.graph.Affine(id))
		m.termOf[id], m.terms = f, append(m.terms, f)
	}
	return m.termOf[id]
}

// function also ties each new input that is no variable to the nodes below it.
func (m *modeler) function(ctx context.Context, sum expr.Affine) *function {
	f := newFunction(m.graph, sum, m.root)
	for _, id := range f.inputs {
		if m.tied[id] {
			continue
		}
		column := m.column(id)
		m.tied[id], m.inputs = true, append(m.inputs, m.columns[id])
		if expanded := m.expand(ctx, id, bothSigns); expanded != column {
			m.builder.Constrain(expr.Constraint{Body: m.builder.Sub(expanded, column)})
		}
	}
	return f
}

// connected divides terms into sums that share no input.
func (m *modeler) connected(terms []expr.Term) (groups []expr.Affine) {
	users := map[expr.ID][]int{}
	for k, t := range terms {
		for _, input := range m.termOf[t.Node].inputs {
			users[input] = append(users[input], k)
		}
	}
	taken := make([]bool, len(terms))
	for first := range terms {
		var members []int
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if k := queue[0]; !taken[k] {
				taken[k], members = true, append(members, k)
				for _, input := range m.termOf[terms[k].Node].inputs {
					queue, users[input] = append(queue, users[input]...), nil
				}
			}
		}
		var group expr.Affine
		for _, k := range slices.Sorted(slices.Values(members)) {
			group.Args, group.Coefs = append(group.Args, terms[k].Node), append(group.Coefs, terms[k].Coef)
		}
		groups = append(groups, group)
	}
	return groups
}
