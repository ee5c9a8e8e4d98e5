package asymptote

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// isEmpty reports whether the box has no point in the tail where one node follows
// the given span, and the variables of the other ends stay behind it.
func (t *Trimmer) isEmpty(r *tail, leader expr.ID, lead span, others []end) bool {
	t.Work += nodeWork * len(t.box)
	for id, limits := range t.box {
		if t.spans[id] = steady(limits); limits.IsEmpty() {
			return false
		}
	}
	for _, e := range others {
		if limit := (term{e.sign, order{2: e.power}}); e.sign > 0 {
			t.spans[e.variable].hi = limit
		} else {
			t.spans[e.variable].lo = limit
		}
	}
	t.spans[leader] = lead
	if t.forward(r, leader) {
		return true
	}
	t.backward(r, leader)
	return t.forward(r, leader)
}

// forward narrows each node's span by those of its arguments, and reports whether one becomes empty.
func (t *Trimmer) forward(r *tail, leader expr.ID) (missed bool) {
	for id := len(t.problem.Variables); id < len(t.box); id++ {
		if expr.ID(id) == leader {
			continue
		}
		found := r.enclose(&t.problem.Graph[id], t.spans)
		if t.spans[id] = meet(found, t.spans[id]); r.crosses(t.spans[id]) {
			return true
		}
	}
	return false
}

// backward narrows arguments by their results: where x·y = 1 and x grows, y must vanish.
func (t *Trimmer) backward(r *tail, leader expr.ID) {
	const longestSum = 8 // each term costs a sum of the others
	narrow := func(id expr.ID, limits span) {
		if id != leader {
			t.spans[id] = meet(t.spans[id], limits)
		}
	}
	for id, n := range slices.Backward(t.problem.Graph) {
		y := t.spans[id]
		switch {
		case n.Op == expr.Product:
			for k, arg := range n.Args {
				if other := t.spans[n.Args[1-k]]; other.lo.coef > 0 || other.hi.coef < 0 {
					narrow(arg, r.mul(y, inverse(other)))
				}
			}
		case n.Op == expr.Power && t.spans[n.Args[0]].lo.coef >= 0 && y.hi.coef > 0:
			narrow(n.Args[0], r.power(r.abs(y), 1/n.Value))
		case n.Op == expr.Linear && len(n.Args) <= longestSum:
			for k, arg := range n.Args {
				rest := r.add(y, steady(interval.Point(-n.Value)))
				for l, other := range n.Args {
					if l != k {
						rest = r.add(rest, scaled(-n.Coefs[l], t.spans[other]))
					}
				}
				narrow(arg, r.mul(rest, steady(interval.Point(n.Coefs[k]).Inv())))
			}
		}
	}
}
