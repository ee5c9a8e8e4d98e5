package composite

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// atom is a convex or concave term. A column stands in for it, and is held on its
// far side by tangent planes.
type atom struct {
	column    int
	sign      float64 // sign times the term is convex
	variables []int
	bounds    []interval.Interval // of the variables
	function  *calculus.Intervals
	point     []interval.Interval // scratch
}

func newAtom(graph expr.Graph, id expr.ID, variables []expr.Variable) (*atom, error) {
	a := &atom{}
	var inputs []expr.ID
	seen := map[expr.ID]bool{}
	var visit func(expr.ID)
	visit = func(id expr.ID) {
		if seen[id] {
			return
		}
		if seen[id] = true; graph[id].Op == expr.Var {
			inputs, a.variables = append(inputs, id), append(a.variables, int(id))
			a.bounds = append(a.bounds, interval.Interval{Lo: variables[id].Lower, Hi: variables[id].Upper})
		}
		for _, arg := range graph[id].Args {
			visit(arg)
		}
	}
	visit(id)
	tape, err := calculus.Compile(graph, inputs, []expr.ID{id})
	if err != nil {
		return nil, err
	}
	a.function, a.point = calculus.NewIntervals(tape), make([]interval.Interval, len(inputs))
	return a, nil
}

// at encloses the term at x, moved by a share of the way toward a point inside the
// bounds that is unlikely to be on a kink.
func (a *atom) at(x []float64, share float64) interval.Interval {
	for k, j := range a.variables {
		bounds := a.bounds[k]
		v, skew := bounds.Clamp(x[j]), 0.5+0.3*math.Sin(float64(j+1))
		near := bounds.Intersect(interval.Interval{Lo: -1, Hi: 1}.Scale(max(1, math.Abs(v))).Shift(v))
		a.point[k] = interval.Point(bounds.Clamp(v + share*(near.Lo+skew*near.Width()-v)))
	}
	a.function.Evaluate(a.point)
	return a.function.Value(0)
}

// satisfied reports whether the atom's column is on the right side of its value at x.
func (a *atom) satisfied(x []float64) bool {
	// accuracy is about what the linear program can resolve.
	const accuracy = 2e-9
	value := a.at(x, 0)
	return !value.IsEmpty() && a.sign*(value.Mid()-x[a.column]) <= accuracy*max(1, value.Mag())
}

// tangent returns the plane Σ value·x[index] ≥ least that touches the atom at x, or near x if it
// is steep, kinked or undefined there.
func (a *atom) tangent(x []float64) (index []int, value []float64, least float64, ok bool) {
	for _, share := range [...]float64{0, 1e-12, 1e-9, 1e-6, 1e-3, 0.1, 1} {
		height := a.at(x, share)
		if height.IsEmpty() || !height.IsBounded() {
			continue
		}
		a.function.Differentiate()
		if index, value, least, ok = a.plane(height); ok {
			return index, value, least, true
		}
	}
	return nil, nil, 0, false
}

func (a *atom) plane(height interval.Interval) (index []int, value []float64, least float64, ok bool) {
	const (
		steepest = 1e9
		// A slope is known if its enclosure is this narrow. Over an endless range it then
		// counts as exact, as a reduced cost does whose terms cancel.
		known = 1e-13
	)
	intercept := height.Scale(a.sign)
	for k, slope := range a.function.Gradient(0) {
		if slope = slope.Scale(a.sign); !(slope.Mag() <= steepest && slope.Width() <= known*max(1, slope.Mag())) {
			return nil, nil, 0, false
		}
		coef, moves := slope.Mid(), a.bounds[k].Sub(a.point[k])
		if !moves.IsBounded() {
			moves = interval.Interval{Lo: -1, Hi: 1}.Scale(max(1, a.point[k].Mag()))
		}
		intercept = intercept.Sub(a.point[k].Scale(coef)).Add(slope.Shift(-coef).Mul(moves))
		index, value = append(index, a.variables[k]), append(value, -coef)
	}
	return append(index, a.column), append(value, a.sign), intercept.Lo, true
}
