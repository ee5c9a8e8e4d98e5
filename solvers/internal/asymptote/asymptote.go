// Package asymptote rules out the far ends of unbounded ranges, and the
// surroundings of zeros in denominators and logarithms.
//
// There plain intervals meet ∞ − ∞ or 0·∞ however finely a box is split, as in
// x·exp(−x), xˣ or x⁴ + y⁴ − xy. Here the variable becomes t, or the operand 1/t,
// and each node is enclosed between two multiples of rates of growth, for all t
// beyond some start. If a node then misses its range, that tail holds no point of interest.
package asymptote

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/propagate"
)

const (
	// nearest is the least start of a tail.
	nearest = 4
	// remote is the size from which a bound is as good as none, and whose reciprocal is as good as zero.
	remote = 1e6
	// maxEffort limits the nodes times the tails of a problem that is looked at.
	maxEffort = 20_000
	// nodeWork is the cost of enclosing a node, in arithmetic operations.
	nodeWork = 400
)

// starts holds the multiples of the nearest possible start that are tried, farthest first.
var starts = [...]float64{1 << 40, 1 << 20, 1 << 10, 1 << 5, 1 << 2, 1}

// Trimmer narrows boxes of one problem. One goroutine may use it at a time.
type Trimmer struct {
	// Work counts arithmetic operations, roughly.
	Work int

	problem  *expr.Problem
	root     []interval.Interval
	far      []expr.ID // the nonlinear variables that lack a bound
	degrees  []float64 // per variable: the highest power taken of it
	singular []expr.ID // the operands whose zero is a pole or the edge of a domain

	propagator   *propagate.Propagator
	box, scratch []interval.Interval
	spans        []span
}

// New returns a Trimmer, or nil if p has no tails or is too large. Every node of p
// must be defined at every feasible point.
func New(p *expr.Problem) *Trimmer {
	t := &Trimmer{problem: p, propagator: propagate.New(p), degrees: make([]float64, len(p.Graph))}
	root, feasible := t.propagator.Root()
	if t.root = root; !feasible {
		return nil
	}
	for id, n := range slices.Backward(p.Graph) {
		degree := t.degrees[id]
		if n.Op != expr.Linear {
			degree = max(degree, 1)
		}
		if n.Op == expr.Power {
			degree *= max(n.Value, 1)
		}
		for _, arg := range n.Args {
			t.degrees[arg] = max(t.degrees[arg], degree)
		}
		if n.Op == expr.Var && t.degrees[id] > 0 && !root[id].IsBounded() {
			t.far = append(t.far, expr.ID(id))
		}
		if operand, ok := singularOperand(&n); ok {
			t.addSingular(operand)
		}
		if (len(t.far)+len(t.singular))*len(p.Graph) > maxEffort {
			return nil
		}
	}
	if len(t.far)+len(t.singular) == 0 {
		return nil
	}
	return t.Clone()
}

// addSingular notes an operand that may be zero, or the base that makes it so.
func (t *Trimmer) addSingular(id expr.ID) {
	for g := t.problem.Graph; g[id].Op == expr.Abs || g[id].Op == expr.Power && g[id].Value > 0; {
		id = g[id].Args[0]
	}
	if t.root[id].Contains(0) && !slices.Contains(t.singular, id) {
		t.singular = append(t.singular, id)
	}
}

func singularOperand(n *expr.Node) (expr.ID, bool) {
	switch {
	case n.Op == expr.Quotient:
		return n.Args[1], true
	case n.Op == expr.Log, n.Op == expr.GeneralPower, n.Op == expr.Power && n.Value < 0:
		return n.Args[0], true
	}
	return 0, false
}

// Clone returns a Trimmer of the same problem for another goroutine.
func (t *Trimmer) Clone() *Trimmer {
	c := *t
	c.propagator, c.Work = t.propagator.Clone(), 0
	c.box, c.scratch, c.spans = slices.Clone(t.root), slices.Clone(t.root), make([]span, len(t.root))
	return &c
}

// Trim takes the ranges of the variables. It returns ranges, valid until the next call,
// that keep every feasible point whose objective is at most cutoff, or false if there
// is none. trimmed says whether a tail was ruled out.
func (t *Trimmer) Trim(variables []interval.Interval, cutoff float64) (ranges []interval.Interval, trimmed, open bool) {
	t.Work += nodeWork / 10 * len(t.box)
	copy(t.box, t.root)
	open = t.propagator.Narrow(t.box, t.problem.Objective, interval.AtMost(cutoff))
	for j, limits := range variables {
		open = open && t.propagator.Narrow(t.box, expr.ID(j), limits)
	}
	if !open || !t.propagator.Tighten(t.box) {
		return nil, false, false
	}
	narrow := func(id expr.ID, limits interval.Interval) {
		trimmed = trimmed || !t.box[id].Within(limits)
		open = open && t.propagator.Narrow(t.box, id, limits) && t.propagator.Tighten(t.box)
	}
	for _, id := range t.singular {
		if open && t.box[id].Mig() < 1/remote {
			narrow(id, t.awayFromZero(id))
		}
	}
	for _, alone := range t.openEnds() {
		if open {
			t.trimEnds([]end{alone}, narrow)
		}
	}
	for _, weighted := range [...]bool{false, true} {
		if ends := t.openEnds(); open && len(ends) > 1 && (!weighted || t.weigh(ends)) {
			t.trimEnds(ends, narrow)
		}
	}
	return t.box[:len(variables)], trimmed, open
}

// end is a side on which a variable has no bound. Far out, the variable is at most sign·t^power.
type end struct {
	variable    expr.ID
	sign, power float64
}

func (t *Trimmer) openEnds() []end {
	var ends []end
	for _, id := range t.far {
		for _, sign := range [...]float64{1, -1} {
			if t.box[id].Scale(sign).Hi > remote {
				ends = append(ends, end{id, sign, 1})
			}
		}
	}
	return ends
}

// weigh makes the highest powers of all variables grow alike, and reports whether they did not already.
func (t *Trimmer) weigh(ends []end) bool {
	lowest := math.Inf(1)
	for _, e := range ends {
		lowest = min(lowest, t.degrees[e.variable])
	}
	for k, e := range ends {
		ends[k].power = lowest / t.degrees[e.variable]
	}
	return slices.ContainsFunc(ends, func(e end) bool { return e.power != 1 })
}

// trimEnds bounds all the ends at once, if none of them can be the one that is farthest out.
func (t *Trimmer) trimEnds(ends []end, narrow func(expr.ID, interval.Interval)) {
	reached := 0.0
	for _, e := range ends {
		reached = max(reached, t.box[e.variable].Scale(e.sign).Lo)
	}
	start := nearestEmpty(reached, func(r *tail) bool {
		return !slices.ContainsFunc(ends, func(leader end) bool {
			size := term{leader.sign, order{2: leader.power}}
			return !t.isEmpty(r, leader.variable, exactly(size), ends)
		})
	})
	for _, e := range ends {
		narrow(e.variable, interval.AtMost(upperPower(start, e.power)).Scale(e.sign))
	}
}

// awayFromZero returns limits on an operand whose range holds zero, or nearly.
func (t *Trimmer) awayFromZero(id expr.ID) interval.Interval {
	a := t.box[id]
	straddles := a.Lo < 0 && a.Hi > 0
	if a.IsPoint() || straddles && a.Mag() > 1.0/nearest {
		return a
	}
	start := nearestEmpty(min(reciprocalDown(a.Mag()), 1e100), func(r *tail) bool {
		small := exactly(term{1, order{2: -1}})
		return (a.Hi <= 0 || t.isEmpty(r, id, small, nil)) && (a.Lo >= 0 || t.isEmpty(r, id, small.neg(), nil))
	})
	if math.IsInf(start, 1) {
		return a
	}
	copy(t.scratch, t.box) // no t stands for zero itself
	if t.propagator.Narrow(t.scratch, id, interval.Point(0)) && t.propagator.Tighten(t.scratch) {
		return a
	}
	hole := reciprocalDown(start)
	return a.Signed(interval.AtLeast(hole))
}

// nearestEmpty returns a start, no nearer than reached, of a tail that is empty, or +Inf.
func nearestEmpty(reached float64, isEmpty func(*tail) bool) float64 {
	const farthest = 1e150 // t² must not overflow
	found := math.Inf(1)
	for _, multiple := range starts {
		start := multiple * max(reached, nearest)
		if start > farthest || !isEmpty(tailFrom(start)) {
			break
		}
		found = start
	}
	return found
}
