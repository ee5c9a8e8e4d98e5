package lowrank

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// maxDefinitions limits the nonlinear equalities that are substituted. A model
// with more has no low rank.
const maxDefinitions = 8

// Model is a problem in which each variable that a nonlinear equality defines has
// been replaced by its definition. Such a variable stays, fixed at zero and unused.
type Model struct {
	*expr.Problem
	written     *expr.Problem
	definitions []definition
	stopped     func() error // ends the search for structure
}

// definition says that a constraint of a problem gives the value of a variable.
type definition struct {
	problem    *expr.Problem
	constraint int
	variable   expr.ID
	coef       float64
}

// Prepare returns the Model of p, or the reason why no low-rank method can solve it.
func Prepare(ctx context.Context, p *expr.Problem) (*Model, error) {
	if p.HasIntegers() {
		return nil, errors.New("the model has integer variables")
	}
	m := &Model{Problem: p, written: p, stopped: ctx.Err}
	var equalities []int
	for i, c := range p.Constraints {
		if c.Lower == c.Upper && !m.isLinear(c.Body) {
			equalities = append(equalities, i)
		}
	}
	for _, i := range equalities {
		if len(equalities) > maxDefinitions || !m.substitute(i) {
			return nil, fmt.Errorf("constraint %s is a nonlinear equality", p.Constraints[i].Name)
		}
	}
	if m.isLinear(m.Objective) {
		return nil, errors.New("the objective is linear")
	}
	if slices.ContainsFunc(m.Variables, func(v expr.Variable) bool { return v.Lower > v.Upper }) {
		return nil, errors.New("a variable's bounds cross")
	}
	return m, nil
}

// Polyhedral returns an error that names a nonlinear constraint, if there is one.
func (m *Model) Polyhedral() error {
	for _, c := range m.Constraints {
		if !m.isLinear(c.Body) {
			return fmt.Errorf("constraint %s is not linear", c.Name)
		}
	}
	return nil
}

func (m *Model) isLinear(id expr.ID) bool {
	_, linear := m.Graph.LinearForm(id)
	return linear
}

// definedBy returns the variable that equality i is best solved for: one that
// appears in it only linearly, and is least constrained otherwise.
func (m *Model) definedBy(i int) (best definition, found bool) {
	body := m.Graph.Affine(m.Constraints[i].Body)
	isVariable := func(id expr.ID) bool { return m.Graph[id].Op == expr.Var }
	tangled := m.Graph.Reachable(slices.DeleteFunc(slices.Clone(body.Args), isVariable)...)
	leastTies := math.MaxInt
	for k, id := range body.Args {
		if !isVariable(id) || tangled[id] {
			continue
		}
		ties := 0
		if v := m.Variables[id]; !math.IsInf(v.Lower, 0) || !math.IsInf(v.Upper, 0) {
			ties++
		}
		for _, c := range m.Constraints {
			if _, uses := slices.BinarySearch(m.Graph[c.Body].Args, id); uses && m.isLinear(c.Body) {
				ties += 2
			}
		}
		if ties < leastTies {
			best, found, leastTies = definition{m.Problem, i, id, body.Coefs[k]}, true, ties
		}
	}
	return best, found
}

// substitute solves equality i for a variable and replaces that everywhere. The
// variable's bounds take the equality's place, unless they hold by themselves.
func (m *Model) substitute(i int) bool {
	d, found := m.definedBy(i)
	if !found {
		return false
	}
	b := expr.Extend(m.Problem)
	body := m.Graph.Affine(m.Constraints[i].Body)
	var others []expr.Term
	for k, id := range body.Args {
		if id != d.variable {
			others = append(others, expr.Term{Coef: -body.Coefs[k] / d.coef, Node: id})
		}
	}
	value := b.Sum((m.Constraints[i].Lower-body.Offset)/d.coef, others...)

	renamed := make([]expr.ID, len(m.Graph))
	for id, n := range m.Graph {
		renamed[id] = expr.ID(id)
		if expr.ID(id) == d.variable {
			renamed[id] = value
		} else if slices.ContainsFunc(n.Args, func(arg expr.ID) bool { return renamed[arg] != arg }) {
			renamed[id] = rebuild(b, &n, func(arg expr.ID) expr.ID { return renamed[arg] })
		}
	}
	next := expr.Problem{Graph: b.Graph(), Variables: b.Variables(), Constraints: b.Constraints(), Objective: renamed[m.Objective], Maximize: m.Maximize}
	for k := range next.Constraints {
		c := &next.Constraints[k]
		c.Body, c.Written = renamed[c.Body], nil
	}
	v, c := &next.Variables[d.variable], &next.Constraints[i]
	c.Body, c.Lower, c.Upper = value, v.Lower, v.Upper
	reach := calculus.Ranges(&next)[value]
	if reach.Lo >= v.Lower {
		c.Lower = math.Inf(-1)
	}
	if reach.Hi <= v.Upper {
		c.Upper = math.Inf(1)
	}
	// The objective keeps the definition's domain if it uses the variable.
	if reach.Within(interval.Interval{Lo: v.Lower, Hi: v.Upper}) && (!b.Partial(value) || m.Graph.Reachable(m.Objective)[d.variable]) {
		c.Body = b.Const(0)
		next.Graph = b.Graph()
	}
	v.Lower, v.Upper = 0, 0
	m.Problem, m.definitions = next.Pruned(), append(m.definitions, d)
	return true
}

// complete gives the substituted variables their values.
func (m *Model) complete(x []float64) {
	for _, d := range slices.Backward(m.definitions) {
		c := d.problem.Constraints[d.constraint]
		x[d.variable] = 0
		x[d.variable] = (c.Lower - d.problem.Graph.Evaluate(x, nil)[c.Body]) / d.coef
	}
}

// rebuild makes a node like n, other than a variable, with its arguments renamed.
func rebuild(b *expr.Builder, n *expr.Node, rename func(expr.ID) expr.ID) expr.ID {
	args := make([]expr.ID, len(n.Args))
	for k, arg := range n.Args {
		args[k] = rename(arg)
	}
	return b.Like(n, args)
}
