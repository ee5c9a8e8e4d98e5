package relax

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/envelope"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

// hugeBound is the size beyond which the bound of a column would ruin the LP's
// arithmetic, so that it is left out.
const hugeBound = 1e15

// LP is a Model's linear program for one goroutine. Its rows are the objective,
// the Model's rows, the lasting cuts, and then the cuts of the present box.
type LP struct {
	*Model
	solver  lp.Solver
	lasting int // the number of rows that hold for every box
	box     []interval.Interval
	curves  []*envelope.Curve
	shapes  []shape

	cut     cutBuilder
	target  []float64 // the point being separated
	seeding bool
	needed  float64 // the violation that a cut must have

	factorCuts []factorCut
	inputs     []float64
	operands   []expr.ID
	point      []interval.Interval
	drop       []bool
	reached    []sides // per column, the bounds that some solution has met
	kept       duals

	// Work counts arithmetic, in rough multiplications, since the LP was made.
	Work int
}

// NewLP returns the LP without any cuts.
func (m *Model) NewLP() *LP {
	l := &LP{Model: m, target: make([]float64, len(m.nodes))}
	l.cut.dense = make([]float64, len(m.nodes))
	l.curves = make([]*envelope.Curve, len(m.curves))
	for _, tape := range m.shapes {
		l.shapes = append(l.shapes, shape{calculus.NewFloats(tape), calculus.NewIntervals(tape)})
	}
	l.solver.Reset(len(m.nodes))
	l.solver.AddRow(m.objective.index, m.objective.values, math.Inf(-1), math.Inf(1))
	for _, r := range m.rows {
		l.solver.AddRow(r.index, r.values, r.limits.Lo, r.limits.Hi)
	}
	l.lasting = l.solver.Rows()
	l.restoreObjective()
	return l
}

// curve is this LP's own copy of a term's curve.
func (l *LP) curve(t *term) *envelope.Curve {
	if l.curves[t.index] == nil {
		l.curves[t.index] = l.Model.curves[t.index].Clone()
	}
	return l.curves[t.index]
}

// eachTerm visits the terms until ctx ends.
func (l *LP) eachTerm(ctx context.Context, visit func(*term)) {
	for i := 0; i < len(l.terms) && (i%256 != 255 || ctx.Err() == nil); i++ {
		visit(&l.terms[i])
	}
}

func (l *LP) restoreObjective() {
	l.solver.ClearCosts()
	index, values := l.solver.Row(0)
	for k, j := range index {
		l.solver.SetCost(j, values[k])
	}
}

// Solver gives access to the program, to read its solution or add cuts.
func (l *LP) Solver() *lp.Solver { return &l.solver }

// SetBox bounds the columns by a box, which the LP reads until the next call.
func (l *LP) SetBox(box []interval.Interval) {
	l.box = box
	for j, id := range l.nodes {
		lo, hi := min(box[id].Lo, hugeBound), max(box[id].Hi, -hugeBound)
		if lo < -hugeBound {
			lo = math.Inf(-1)
		}
		if hi > hugeBound {
			hi = math.Inf(1)
		}
		if oldLo, oldHi := l.solver.Bounds(j); lo != oldLo || hi != oldHi {
			l.solver.SetBounds(j, lo, hi)
		}
	}
}

// Solve returns how the solve ended and a proven bound on the objective in the box.
// It may stop once the bound reaches cutoff, or after the given number of pivots if that is positive.
func (l *LP) Solve(ctx context.Context, cutoff float64, pivots int) (lp.Status, float64) {
	constant := l.objective.limits.Lo
	status := l.solve(ctx, lp.Limits{Iterations: pivots, Cutoff: interval.AddUp(cutoff, -constant), HasCutoff: isFinite(cutoff)})
	if status == lp.Infeasible {
		return status, math.Inf(1)
	}
	return status, interval.AddDown(l.solver.Bound(), constant)
}

func (l *LP) solve(ctx context.Context, limits lp.Limits) lp.Status {
	const perPivot, setup = 10, 6 // multiplications per row or column; pivots' worth of work per solve
	before := l.solver.Iterations()
	status := l.solver.Solve(ctx, limits)
	l.Work += perPivot * (l.solver.Iterations() - before + setup) * (l.solver.Rows() + l.solver.Columns())
	return status
}

// Objective is the value, not proven, of the last solution.
func (l *LP) Objective() float64 { return l.solver.Objective() + l.objective.limits.Lo }

// Cuts is a copy of an LP's cuts and basis.
type Cuts struct {
	ends   []int32
	index  []int32
	values []float64 // each cut's coefficients, then its lower limit
	basis  lp.Basis
}

// Bytes is the memory that c holds.
func (c *Cuts) Bytes() int {
	return 4*cap(c.ends) + 4*cap(c.index) + 8*cap(c.values) + cap(c.basis.Columns) + cap(c.basis.Rows)
}

// DropSlackCuts removes the cuts that do not bind the last solution.
func (l *LP) DropSlackCuts() {
	l.drop = l.drop[:0]
	for i := range l.solver.Rows() {
		l.drop = append(l.drop, i >= l.lasting && l.solver.RowState(i) == lp.Basic)
	}
	if slices.Contains(l.drop, true) {
		l.solver.RemoveRows(l.drop)
	}
}

// Save copies the cuts of the present box and the basis, reusing c's memory.
func (l *LP) Save(c *Cuts) {
	count, entries := l.solver.Rows()-l.lasting, 0
	for i := l.lasting; i < l.solver.Rows(); i++ {
		index, _ := l.solver.Row(i)
		entries += len(index)
	}
	c.ends, c.index, c.values = slices.Grow(c.ends[:0], count), slices.Grow(c.index[:0], entries), slices.Grow(c.values[:0], entries+count)
	for i := l.lasting; i < l.solver.Rows(); i++ {
		index, values := l.solver.Row(i)
		for _, j := range index {
			c.index = append(c.index, int32(j))
		}
		limit, _ := l.solver.RowBounds(i)
		c.ends, c.values = append(c.ends, int32(len(c.index))), append(append(c.values, values...), limit)
	}
	l.solver.SaveBasis(&c.basis)
}

// Load replaces the cuts and the basis by saved ones.
func (l *LP) Load(c *Cuts) {
	l.solver.TruncateRows(l.lasting)
	from := 0
	for i, end := range c.ends {
		index, to := l.cut.index[:0], int(end)
		for _, j := range c.index[from:to] {
			index = append(index, int(j))
		}
		l.solver.AddRow(index, c.values[from+i:to+i], c.values[to+i], math.Inf(1))
		l.cut.index, from = index[:0], to
	}
	l.solver.LoadBasis(&c.basis)
}

// Rewind returns to cuts that were saved from this LP, which has only gained cuts since.
func (l *LP) Rewind(c *Cuts) {
	l.solver.TruncateRows(l.lasting + len(c.ends))
	l.solver.LoadBasis(&c.basis)
}

// MakeLasting keeps the present cuts for all boxes. They must hold throughout the root box.
func (l *LP) MakeLasting() { l.lasting = l.solver.Rows() }
