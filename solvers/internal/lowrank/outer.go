package lowrank

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Box is a range for each inner function.
type Box = []interval.Interval

// Outer is an objective as a function of its inner functions' values. One
// goroutine may use it at a time.
type Outer struct {
	function  *expr.Problem // its variables are the inputs
	tape      *calculus.Tape
	intervals *calculus.Intervals
	values    []float64
	gradient  []interval.Interval
	hessian   []interval.Interval
}

// newOuter returns nil if the function is too large to differentiate.
func newOuter(function *expr.Problem) *Outer {
	tape, err := calculus.CompileProblem(function)
	if err != nil {
		return nil
	}
	n := len(function.Variables)
	return &Outer{
		function: function, tape: tape, intervals: calculus.NewIntervals(tape),
		gradient: make([]interval.Interval, n), hessian: make([]interval.Interval, n*n),
	}
}

// Graph returns the function's nodes. The first are its inputs.
func (o *Outer) Graph() expr.Graph { return o.function.Graph }

// At returns the value at y, or NaN.
func (o *Outer) At(y ...float64) float64 {
	o.values = o.function.Graph.Evaluate(y, o.values)
	return o.values[o.function.Objective]
}

// Over encloses the values on a box.
func (o *Outer) Over(box Box) interval.Interval {
	o.intervals.Evaluate(box)
	return o.intervals.Value(0)
}

// Gradient encloses the derivatives on the box last given to Over, until the next call.
func (o *Outer) Gradient() []interval.Interval {
	o.intervals.Differentiate()
	for k, j := range o.tape.Support(0) {
		o.gradient[j] = o.intervals.Gradient(0)[k]
	}
	return o.gradient
}

// Hessian follows Gradient with the second derivatives: for n inputs and j ≤ i, entry i·n+j.
func (o *Outer) Hessian() []interval.Interval {
	clear(o.hessian)
	o.intervals.AddHessian([]float64{1}, o.hessian)
	return o.hessian
}

// ranges encloses every node on a box.
func (o *Outer) ranges(box Box) []interval.Interval {
	for j, side := range box {
		o.function.Variables[j].Lower, o.function.Variables[j].Upper = side.Lo, side.Hi
	}
	return calculus.Ranges(o.function)
}

// Continuous reports whether the function is defined and continuous on the whole box.
func (o *Outer) Continuous(box Box) bool {
	ranges := o.ranges(box)
	for id, n := range o.function.Graph {
		if ranges[id].IsEmpty() || len(n.Args) > 0 && !continuous(&n, ranges[n.Args[0]], ranges[n.Args[len(n.Args)-1]]) {
			return false
		}
	}
	return true
}

// continuous reports whether a node is so on the ranges of its first and last arguments.
func continuous(n *expr.Node, a, b interval.Interval) bool {
	switch n.Op {
	case expr.Quotient:
		return !b.Contains(0)
	case expr.Power:
		return (n.Value == math.Trunc(n.Value) || a.Lo >= 0) && (n.Value > 0 || !a.Contains(0))
	case expr.Log, expr.GeneralPower:
		return a.Lo > 0
	case expr.Tan:
		return a.Tan().IsBounded()
	case expr.Floor, expr.IfAtMost, expr.IfBelow:
		return false
	}
	return true
}

// Chained reports whether the function, being continuous on the box, reaches input k
// through a single chain of monotone steps. With the other inputs fixed it is then
// monotone in that one, though they may decide in which direction.
func (o *Outer) Chained(box Box, k int) bool {
	graph, ranges := o.function.Graph, o.ranges(box)
	depends := make([]bool, len(graph))
	for id, n := range graph {
		depends[id] = id == k || slices.ContainsFunc(n.Args, func(arg expr.ID) bool { return depends[arg] })
	}
	for id := o.function.Objective; depends[id] && int(id) != k; {
		n := &graph[id]
		next := slices.DeleteFunc(slices.Clone(n.Args), func(arg expr.ID) bool { return !depends[arg] })
		id = next[0]
		oneSign := ranges[id].Lo >= 0 || ranges[id].Hi <= 0
		turns := n.Op == expr.Sin || n.Op == expr.Cos || !oneSign && (n.Op == expr.Abs || n.Op == expr.Power && math.Mod(n.Value, 2) == 0)
		if len(next) > 1 || turns {
			return false
		}
	}
	return true
}

// Monotone reports whether the function is continuous on the box and, for each input
// j, never falls as signs[j] times that input grows. A sign of zero asks nothing.
func (o *Outer) Monotone(box Box, signs ...float64) bool {
	return Piecewise(box, len(box), func(part Box) bool {
		if !o.Continuous(part) {
			return false
		}
		o.Over(part)
		for j, slope := range o.Gradient() {
			if signs[j] != 0 && !(slope.Scale(signs[j]).Lo >= 0) {
				return false
			}
		}
		return true
	})
}

// Piecewise reports whether a test holds on the box, or on all parts of it after a few
// bisections of its first sides. Intervals on smaller parts overestimate less.
func Piecewise(box Box, sides int, test func(Box) bool) bool {
	const maxDepth = 8
	var holds func(part Box, depth int) bool
	holds = func(part Box, depth int) bool {
		if test(part) {
			return true
		}
		for ; depth < maxDepth; depth++ {
			if j := depth % sides; part[j].IsBounded() {
				lower, upper := slices.Clone(part), slices.Clone(part)
				lower[j].Hi, upper[j].Lo = part[j].Mid(), part[j].Mid()
				return holds(lower, depth+1) && holds(upper, depth+1)
			}
		}
		return false
	}
	return !slices.ContainsFunc(box, interval.Interval.IsEmpty) && holds(box, 0)
}
