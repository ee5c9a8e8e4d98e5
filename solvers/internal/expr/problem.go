package expr

import (
	"math"
	"slices"
)

// FeasibilityTolerance is the largest Violation that a reported point may have.
const FeasibilityTolerance = 1e-6

// Variable is a decision variable. An absent bound is infinite; bounds may cross.
type Variable struct {
	Name         string
	Lower, Upper float64
	Integer      bool
	Start        float64 // a suggested value, if HasStart; it may lie outside the bounds
	HasStart     bool
}

// Constraint is Lower ≤ Body ≤ Upper. An absent limit is infinite. With both
// absent, it only requires that Body is defined.
type Constraint struct {
	Name         string
	Body         ID
	Lower, Upper float64
	// Written holds the top-level terms of both sides as the user wrote them,
	// where flattening changed them. They set the scale of a violation and nothing else.
	Written []Affine
}

// Problem is: minimize Objective subject to the Constraints and the Variables' bounds.
// Node j of the Graph is variable j. Algorithms must not change a Problem.
type Problem struct {
	Graph       Graph
	Variables   []Variable
	Constraints []Constraint
	Objective   ID   // always minimized; a Const if the model has none
	Maximize    bool // the user's objective is the negative of Objective
}

// Sense is the factor, 1 or −1, between Objective and the user's objective.
func (p *Problem) Sense() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// IsLinear reports whether the objective and all constraints are linear. Variables may be integer.
func (p *Problem) IsLinear() bool {
	_, linear := p.Graph.LinearForm(p.Objective)
	for i := 0; linear && i < len(p.Constraints); i++ {
		_, linear = p.Graph.LinearForm(p.Constraints[i].Body)
	}
	return linear
}

// HasIntegers reports whether some variable must be whole.
func (p *Problem) HasIntegers() bool {
	return slices.ContainsFunc(p.Variables, func(v Variable) bool { return v.Integer })
}

// Check returns the objective at x and whether x is feasible within FeasibilityTolerance.
func (p *Problem) Check(x []float64) (objective float64, feasible bool) {
	values := p.Graph.Evaluate(x, nil)
	return values[p.Objective], p.Violation(values) <= FeasibilityTolerance
}

// Violation takes the values of all nodes and returns the largest violation of a
// bound or of integrality (absolute) or of a constraint (relative to its Scale).
// It is +Inf if the objective or a constraint is undefined.
func (p *Problem) Violation(values []float64) float64 {
	worst := 0 * values[p.Objective] // NaN if undefined, and max keeps a NaN
	for j := range p.Variables {
		v, x := &p.Variables[j], values[j]
		worst = max(worst, v.Lower-x, x-v.Upper)
		if v.Integer {
			worst = max(worst, math.Abs(x-math.Round(x)))
		}
	}
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if excess := max(c.Lower-values[c.Body], values[c.Body]-c.Upper); !(excess <= worst) {
			worst = max(worst, excess/p.Scale(c, values))
		}
	}
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return worst
}

// Scale is the size of a constraint at a point: the largest of 1, its top-level
// terms and its nearer limit.
func (p *Problem) Scale(c *Constraint, values []float64) float64 {
	scale := 1.0
	if c.Written != nil {
		for _, term := range c.Written {
			scale = max(scale, math.Abs(term.Evaluate(values)))
		}
		return scale
	}
	body := values[c.Body]
	if n := &p.Graph[c.Body]; n.Op == Linear {
		for i, arg := range n.Args {
			scale = max(scale, math.Abs(n.Coefs[i]*values[arg]))
		}
	} else {
		scale = max(scale, math.Abs(body))
	}
	limit := c.Upper
	if body-c.Lower < c.Upper-body {
		limit = c.Lower
	}
	if isFinite(limit) {
		scale = max(scale, math.Abs(limit))
	}
	return scale
}

// Pruned returns a copy without the nodes that nothing uses. All variables stay.
// To drop constraints or change the objective, edit a shallow copy and prune it.
func (p *Problem) Pruned() *Problem {
	roots := []ID{p.Objective}
	for _, c := range p.Constraints {
		roots = append(roots, c.Body)
		for _, term := range c.Written {
			roots = append(roots, term.Args...)
		}
	}
	graph, renamed := p.Graph.keep(p.Graph.Reachable(roots...), len(p.Variables))
	q := &Problem{
		Graph: graph, Variables: slices.Clone(p.Variables), Constraints: slices.Clone(p.Constraints),
		Objective: renamed[p.Objective], Maximize: p.Maximize,
	}
	for i := range q.Constraints {
		c := &q.Constraints[i]
		c.Body, c.Written = renamed[c.Body], slices.Clone(c.Written)
		for k := range c.Written {
			c.Written[k].Args = rename(c.Written[k].Args, renamed)
		}
	}
	return q
}

// keep returns the graph of the variables followed by the used nodes, and each old node's new ID.
func (g Graph) keep(used []bool, variables int) (Graph, []ID) {
	kept, renamed := make(Graph, variables), make([]ID, len(g))
	for id, n := range g {
		switch {
		case n.Op == Var:
			kept[n.Index], renamed[id] = n, ID(n.Index)
		case used[id]:
			n.Args = rename(n.Args, renamed)
			if !slices.IsSorted(n.Args) {
				n.sortArgs()
			}
			renamed[id] = ID(len(kept))
			kept = append(kept, n)
		}
	}
	return kept, renamed
}

func rename(ids, renamed []ID) []ID {
	result := slices.Clone(ids)
	for i, id := range ids {
		result[i] = renamed[id]
	}
	return result
}

// sortArgs restores the canonical order of a commutative node whose Args are its own.
func (n *Node) sortArgs() {
	switch n.Op {
	case Product, Min, Max:
		slices.Sort(n.Args)
	case Linear:
		terms := make([]Term, len(n.Args))
		for i, arg := range n.Args {
			terms[i] = Term{n.Coefs[i], arg}
		}
		slices.SortFunc(terms, func(s, t Term) int { return int(s.Node - t.Node) })
		n.Coefs = make([]float64, len(terms))
		for i, t := range terms {
			n.Args[i], n.Coefs[i] = t.Node, t.Coef
		}
	}
}
