package relax

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// termTolerance is the error, relative to max(1, |value|), up to which a term counts as met.
const termTolerance = 1e-10

// shortfall is by how much x misses a term on a side that matters: positive if the
// column is too low, negative if too high, and NaN if the function is undefined.
func (l *LP) shortfall(t *term, x []float64) float64 {
	if t.sides == 0 {
		return 0
	}
	column := x[t.result.column]
	missing := l.value(t, x) - column
	if math.Abs(missing) <= termTolerance*max(1, math.Abs(column)) || missing > 0 && t.sides&under == 0 || missing < 0 && t.sides&over == 0 {
		return 0
	}
	return missing
}

// Separate adds cuts that x, a value for every column, violates, and returns their number.
func (l *LP) Separate(ctx context.Context, x []float64, rowProducts bool) int {
	const worthwhile = 0.01 // the share of a term's error that a cut must remove
	before := l.solver.Rows()
	copy(l.target, x)
	x = l.target
	l.eachTerm(ctx, func(t *term) {
		switch missing := l.shortfall(t, x); {
		case math.IsNaN(missing):
			l.cutSides(t, x)
		case missing != 0:
			if t.kind != quotientTerm && t.kind != floorTerm {
				l.needed = worthwhile * min(math.Abs(missing), 1+math.Abs(x[t.result.column]))
			}
			l.cutTerm(t, math.Copysign(1, missing), x)
			l.needed = 0
		}
	})
	if rowProducts && ctx.Err() == nil {
		l.cutRowProducts(x)
	}
	l.Work += 100 * len(l.terms)
	return l.solver.Rows() - before
}

func (l *LP) cutSides(t *term, x []float64) {
	if t.sides&under != 0 {
		l.cutTerm(t, 1, x)
	}
	if t.sides&over != 0 {
		l.cutTerm(t, -1, x)
	}
}

// Touch adds every term's cuts at a point, given as the values of all nodes. At a
// local minimum, these are the tangents that prove it global if the problem is convex.
func (l *LP) Touch(ctx context.Context, values []float64) {
	for j, id := range l.nodes {
		l.target[j] = l.box[id].Clamp(values[id])
	}
	l.seeding = true
	l.eachTerm(ctx, func(t *term) { l.cutSides(t, l.target) })
	l.seeding = false
}

// Violation is a term that a solution of the LP misses.
type Violation struct {
	Node     expr.ID
	Operands []expr.ID // good until the next Violation
	Relative float64   // the error as a share of the node's size, at most 1
	Cost     float64   // the error times its weight in the LP's duals
	Convex   bool      // more cuts would remove the error
}

// Violations calls visit for each term that x, the solution whose duals were kept, misses.
func (l *LP) Violations(x []float64, visit func(Violation)) {
	for i := range l.terms {
		t := &l.terms[i]
		missing := l.shortfall(t, x)
		convex := missing-missing == 0 && l.isConvex(t, under.times(interval.Point(missing)))
		missing = math.Abs(missing)
		if missing == 0 || t.kind == shapeTerm {
			continue
		}
		size := 1 + math.Abs(x[t.result.column])
		if reach := l.box[t.result.node].Width(); !(missing <= min(reach, 1e6*size)) {
			missing = min(reach, 1e6*size)
		}
		l.operands = l.operands[:0]
		for _, arg := range t.args {
			l.operands = append(l.operands, arg.node)
		}
		visit(Violation{t.result.node, l.operands, missing / (missing + size), missing * l.kept.pressure[t.result.column] / 2, convex})
	}
}

// Value is the value in x of a node that is a column or a multiple of one.
func (m *Model) Value(id expr.ID, x []float64) (float64, bool) {
	o := m.unalias(id)
	o.column = m.columnOf[o.node]
	return o.at(x), o.column != noColumn
}
