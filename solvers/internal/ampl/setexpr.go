package ampl

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// set evaluates a set expression. One that reads no outer dummy index is evaluated only once.
func (e *evaluator) set(n *syntax.Node) *set {
	if s, ok := e.setCache[n]; ok {
		return s
	}
	outer := e.lowestRead
	e.lowestRead = len(e.bindings)
	e.nest(n.Pos)
	s := e.computeSet(n)
	e.nesting--
	if e.lowestRead >= len(e.bindings) {
		e.setCache[n] = s
	}
	e.lowestRead = min(e.lowestRead, outer)
	return s
}

func (e *evaluator) computeSet(n *syntax.Node) *set {
	e.step(n.Pos)
	result := &set{}
	switch n.Kind {
	case syntax.Reference:
		mark := len(e.atoms)
		result = e.lookUp(n.Declaration, e.push(n.Args...), n.Pos).set
		e.atoms = e.atoms[:mark]
	case syntax.Range:
		return e.numberRange(n)
	case syntax.If:
		if e.holds(n.Args[0]) {
			return e.set(n.Args[1])
		}
		return e.set(n.Args[2])
	case syntax.SetOp:
		return e.combine(n.Text, e.set(n.Args[0]), e.set(n.Args[1]), n.Pos)
	case syntax.Literal:
		for _, member := range n.Args {
			e.addMember(result, member)
		}
	case syntax.Builder:
		e.iterate(n.Indexing, func(tuple []syntax.Atom) bool {
			e.add(result, tuple, n.Pos)
			return true
		})
	default:
		return e.iteratedSet(n)
	}
	return result
}

func (e *evaluator) addMember(s *set, member *syntax.Node) {
	mark := len(e.atoms)
	e.add(s, e.pushTuple(member), member.Pos)
	e.atoms = e.atoms[:mark]
}

func (e *evaluator) numberRange(n *syntax.Node) *set {
	// reach lets 0..0.3 by 0.1 end at its fourth member in spite of rounding.
	const reach = 1e-9
	from, to, step := e.number(n.Args[0]), e.number(n.Args[1]), e.number(n.Args[2])
	if step == 0 || math.IsInf(step, 0) {
		e.fail(n.Args[2].Pos, "the step of a range must be a number other than 0")
	}
	size := math.Floor((to-from)/step+reach) + 1
	if !(size <= maxMembers) {
		e.tooLarge(n.Pos, maxMembers, "members of a set")
	}
	if size > 1 && (from+step == from || to-step == to) {
		e.fail(n.Pos, "the step of this range is too small to tell its members apart")
	}
	return &set{size: int(max(size, 0)), from: from, step: step}
}

func (e *evaluator) combine(operator string, a, b *set, pos syntax.Pos) *set {
	result := &set{}
	copyIf := func(from, other *set, inOther bool) {
		e.eachMember(from, pos, func(tuple []syntax.Atom) {
			if other.has(tuple) == inOther {
				e.add(result, tuple, pos)
			}
		})
	}
	switch operator {
	case "union":
		copyIf(a, &set{}, false)
		copyIf(b, a, false)
	case "inter":
		copyIf(a, b, true)
	case "diff":
		copyIf(a, b, false)
	case "symdiff":
		copyIf(a, b, false)
		copyIf(b, a, false)
	case "cross":
		if float64(a.size)*float64(b.size) > maxMembers {
			e.tooLarge(pos, maxMembers, "members of a set")
		}
		e.eachMember(a, pos, func(left []syntax.Atom) {
			e.eachMember(b, pos, func(right []syntax.Atom) { e.add(result, slices.Concat(left, right), pos) })
		})
	}
	return result
}

// iteratedSet evaluates setof, union and inter over an indexing.
func (e *evaluator) iteratedSet(n *syntax.Node) *set {
	result, passes := &set{}, 0
	e.repeat(n.Indexing, func() {
		switch body := n.Args[0]; {
		case n.Text == "setof":
			e.addMember(result, body)
		case n.Text == "inter" && passes > 0:
			result = e.combine("inter", result, e.set(body), n.Pos)
		default:
			e.eachMember(e.set(body), n.Pos, func(tuple []syntax.Atom) { e.add(result, tuple, n.Pos) })
		}
		passes++
	})
	if n.Text == "inter" && passes == 0 {
		e.fail(n.Pos, "this is an intersection of no sets")
	}
	return result
}

// contains tests membership, without building a cross product.
func (e *evaluator) contains(n *syntax.Node, tuple []syntax.Atom) bool {
	switch {
	case n.Kind == syntax.SetOp && n.Text == "cross":
		split := n.Args[0].Dim
		return e.contains(n.Args[0], tuple[:split]) && e.contains(n.Args[1], tuple[split:])
	case n.Kind == syntax.Builder:
		mark := len(e.bindings)
		found := e.bind(n.Indexing, tuple)
		e.bindings = e.bindings[:mark]
		return found
	}
	return e.set(n).has(tuple)
}

// outsider returns a member of s that is not in the set n, or nil.
func (e *evaluator) outsider(s *set, n *syntax.Node) (found []syntax.Atom) {
	e.eachMember(s, n.Pos, func(tuple []syntax.Atom) {
		if found == nil && !e.contains(n, tuple) {
			found = slices.Clone(tuple)
		}
	})
	return found
}

// setFunction evaluates the functions that take a set.
func (e *evaluator) setFunction(n *syntax.Node) value {
	at := func(s *set, position float64) value {
		if position < 0 || position >= float64(s.size) || position != math.Floor(position) {
			e.fail(n.Pos, "%s asks for member %v of a set of %d", n.Text, position+1, s.size)
		}
		return fromAtom(s.single(int(position)))
	}
	switch n.Text {
	case "card":
		return constant(float64(e.set(n.Args[0]).size))
	case "first":
		return at(e.set(n.Args[0]), 0)
	case "last":
		s := e.set(n.Args[0])
		return at(s, float64(s.size-1))
	case "member":
		return at(e.set(n.Args[1]), e.number(n.Args[0])-1)
	}

	member := []syntax.Atom{e.atom(n.Args[0])}
	var s *set
	if len(n.Args) > 1 {
		s = e.set(n.Args[1])
	} else if s = e.bindings[e.base+n.Args[0].Slot].source; s == nil {
		e.fail(n.Pos, "%s needs the set as its second argument here", n.Text)
	}
	position := float64(s.position(member))
	if position < 0 && n.Text != "ord0" {
		e.fail(n.Pos, "%s is not a member of the set given to %s", tupleText(member), n.Text)
	}
	if n.Text == "ord" || n.Text == "ord0" {
		return constant(position + 1)
	}
	shift := 1.0
	if len(n.Args) > 2 {
		shift = e.number(n.Args[2])
	}
	if n.Text == "prev" || n.Text == "prevw" {
		shift = -shift
	}
	position += shift
	if size := float64(s.size); s.circular || n.Text == "nextw" || n.Text == "prevw" {
		position -= size * math.Floor(position/size)
	}
	return at(s, position)
}
