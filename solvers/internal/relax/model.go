// Package relax is the linear relaxation of a presolved problem over a box.
//
// Each nonlinear node is a column of an LP, and a term ties it to its operands by
// cuts: McCormick's for products, envelopes for whole functions of one node,
// tangents for convex shapes, and products of rows with bounds. Cuts are added
// when a solution violates them, and hold throughout the box they were made for.
package relax

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/envelope"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const noColumn = -1

// Model is what all LPs of one problem share. Column j is variable j.
type Model struct {
	graph     expr.Graph
	variables int
	nodes     []expr.ID // per column
	whole     []bool    // per column
	shaped    []sides   // per column, the side on which it has a convex shape
	columnOf  []int     // per node
	rows      []row
	objective row // its lower limit holds the constant
	terms     []term
	curves    []*envelope.Curve
	shapes    []*calculus.Tape
	products  []rowProduct
}

// row is limits.Lo ≤ Σ values[k]·column index[k] ≤ limits.Hi.
type row struct {
	index  []int
	values []float64
	limits interval.Interval
}

// operand is a node, as scale·column + offset.
type operand struct {
	node          expr.ID
	column        int
	scale, offset float64
}

func (o operand) at(x []float64) float64 {
	if o.column == noColumn {
		return o.offset
	}
	return o.scale*x[o.column] + o.offset
}

func (m *Model) isAlias(id expr.ID) bool {
	return m.graph[id].Op == expr.Linear && len(m.graph[id].Args) == 1
}

// unalias views a node as a multiple of another plus a constant. The result's node is that other.
func (m *Model) unalias(id expr.ID) operand {
	o := operand{node: id, column: noColumn, scale: 1}
	for m.isAlias(o.node) {
		n := &m.graph[o.node]
		o.node, o.scale, o.offset = n.Args[0], o.scale*n.Coefs[0], o.offset+o.scale*n.Value
	}
	return o
}

// Nodes lists the node of each column.
func (m *Model) Nodes() []expr.ID { return m.nodes }

// Whole marks the columns that are whole numbers at every feasible point.
func (m *Model) Whole() []bool { return m.whole }

// Column is a node's column, if it has one.
func (m *Model) Column(id expr.ID) (int, bool) { return m.columnOf[id], m.columnOf[id] != noColumn }

// IsLinear reports whether the LP is the problem itself, but for integrality.
func (m *Model) IsLinear() bool { return len(m.terms) == 0 }

// isConvex reports whether cuts alone can remove a term's errors on the given sides, without narrowing its operands.
func (m *Model) isConvex(t *term, s sides) bool {
	switch s &^= m.shaped[t.result.column]; t.kind {
	case curveTerm:
		bend := m.curves[t.index].Bend()
		return s == 0 || bend != 0 && s.times(interval.Point(bend)) == under
	case absTerm:
		return s&over == 0
	}
	return s == 0
}

// Operands lists the columns that are operands of terms, and those among them
// whose bounds make the relaxation tighter.
func (m *Model) Operands() (all, shaping []int) {
	for i := range m.terms {
		for _, arg := range m.terms[i].args {
			if arg.column == noColumn {
				continue
			}
			if all = append(all, arg.column); !m.isConvex(&m.terms[i], m.terms[i].sides) {
				shaping = append(shaping, arg.column)
			}
		}
	}
	slices.Sort(all)
	slices.Sort(shaping)
	return slices.Compact(all), slices.Compact(shaping)
}
