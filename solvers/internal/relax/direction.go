package relax

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// sides says which errors of a column could flatter the objective or a constraint,
// and so need cuts and branching.
type sides uint8

const (
	under sides = 1 << iota // the column may try to lie below its node's value
	over
	bothSides = under | over
)

// times gives the sides of an argument in which the result has a slope within the given range.
func (s sides) times(slope interval.Interval) sides {
	var result sides
	if slope.Hi > 0 {
		result = s
	}
	if slope.Lo < 0 {
		result |= s>>1 | s&under<<1
	}
	return result
}

// findDirections sets the sides of every term.
func (m *modeler) findDirections(p *expr.Problem) {
	needed := make([]sides, len(m.graph))
	needed[p.Objective] = under
	for _, c := range p.Constraints {
		if !math.IsInf(c.Upper, 1) {
			needed[c.Body] |= under
		}
		if !math.IsInf(c.Lower, -1) {
			needed[c.Body] |= over
		}
	}
	for id := len(m.graph) - 1; id >= 0; id-- {
		n := &m.graph[id]
		for k, arg := range n.Args {
			slope, domain := m.slope(n, k)
			needed[arg] |= needed[id].times(slope) | domain
		}
	}
	for i := range m.terms {
		if t := &m.terms[i]; t.kind == shapeTerm {
			t.sides &= needed[t.result.node]
		} else {
			t.sides = needed[t.result.node]
		}
	}
}

// slope has the sign of a node's derivative with respect to argument k, and domain
// the sides on which that argument could leave the node's domain.
func (m *modeler) slope(n *expr.Node, k int) (slope interval.Interval, domain sides) {
	a, b := m.box[n.Args[0]], m.box[n.Args[len(n.Args)-1]]
	if a.Lo <= 0 && (n.Op == expr.Log || n.Op == expr.Power && n.Value != math.Trunc(n.Value)) {
		domain = over
	}
	switch {
	case n.Op == expr.Linear:
		return interval.Point(n.Coefs[k]), 0
	case n.Op == expr.Product:
		return m.box[n.Args[1-k]], 0
	case n.Op == expr.Quotient && k == 0:
		return b, 0
	case n.Op == expr.Quotient && b.Mig() > 0:
		return a.Neg(), 0
	case n.Op == expr.Exp || n.Op == expr.Log:
		return interval.Point(1), domain
	case n.Op == expr.Power && a.Lo >= 0:
		return interval.Point(n.Value), domain
	}
	return interval.Entire(), bothSides
}
