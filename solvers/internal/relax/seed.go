package relax

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Seed adds a coarse relaxation of every term over the box.
func (l *LP) Seed(ctx context.Context) {
	l.seeding = true
	l.eachTerm(ctx, func(t *term) {
		if t.kind == shapeTerm {
			l.seedAxes(t)
		}
		for _, share := range [2]float64{0.1, 0.9} {
			for _, sign := range [2]float64{1, -1} {
				if t.sides.times(interval.Point(sign))&under != 0 {
					l.seedTerm(t, sign, share)
				}
			}
		}
	})
	l.seeding = false
}

// seedTerm adds the cut for a point that lies the given share along a diagonal of the term's box.
func (l *LP) seedTerm(t *term, sign, share float64) {
	place := func(o operand, share float64) { l.place(o, along(l.box[o.node], share)) }
	place(t.result, share)
	for k, arg := range t.args {
		if k == 1 && sign < 0 {
			place(arg, 1-share)
		} else {
			place(arg, share)
		}
	}
	before := l.solver.Rows()
	l.cutTerm(t, sign, l.target)
	// A chord is the same line from both points.
	if l.solver.Rows() == before+1 && share > 0.5 {
		limit, _ := l.solver.RowBounds(before)
		for i := max(before-3, l.lasting); i < before && t.kind == curveTerm; i++ {
			if earlier, _ := l.solver.RowBounds(i); earlier == limit {
				l.solver.TruncateRows(before)
				break
			}
		}
	}
}

// along is the point that lies the given share along a range, or along its part nearest zero if it is very long.
func along(r interval.Interval, share float64) float64 {
	const long = 1e6
	if near := r.Clamp(0); r.Width() > long*(1+math.Abs(near)) {
		reach := 2 * (1 + math.Abs(near))
		r = r.Intersect(interval.Interval{Lo: near - reach, Hi: near + reach})
	}
	return r.Lo + share*r.Width()
}

// seedAxes adds a norm's tangents along each axis if it has an operand without bounds,
// so that the LP cannot run off in any direction without the norm growing.
func (l *LP) seedAxes(t *term) {
	const maxAxes = 200
	unbounded := func(o operand) bool { return !l.box[o.node].IsBounded() }
	if l.graph[t.result.node].Op != expr.Power || t.sides != under || len(t.args) > maxAxes || !slices.ContainsFunc(t.args, unbounded) {
		return
	}
	for _, arg := range t.args {
		l.place(arg, 0)
	}
	for _, arg := range t.args {
		for _, value := range [2]float64{1, -1} {
			l.place(arg, value)
			l.tangent(t, 1, l.target)
		}
		l.place(arg, 0)
	}
}

// place gives an operand a value in the target.
func (l *LP) place(o operand, value float64) {
	if o.column != noColumn {
		l.target[o.column] = (value - o.offset) / o.scale
	}
}
