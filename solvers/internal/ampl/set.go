package ampl

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/syntax"
)

// set is an ordered set of tuples. Once built, its members never change.
type set struct {
	size     int
	circular bool

	// A range holds from, from+step, and so on. Its step is not 0.
	from, step float64

	// Any other set lists its members end to end, and knows their positions by key.
	dim       int
	atoms     []syntax.Atom
	positions map[string]int

	// slices lists members' positions: by a bit mask of components, then by those components' key.
	slices map[uint32]map[string][]int
}

// appendMember appends the components of the member at a position.
func (s *set) appendMember(tuple []syntax.Atom, position int) []syntax.Atom {
	if s.step != 0 {
		return append(tuple, syntax.Atom{Number: s.from + float64(position)*s.step})
	}
	return append(tuple, s.atoms[position*s.dim:(position+1)*s.dim]...)
}

func (s *set) single(position int) syntax.Atom {
	var room [1]syntax.Atom
	return s.appendMember(room[:0], position)[0]
}

// position returns the place of a tuple in s, from 0, or −1.
func (s *set) position(tuple []syntax.Atom) int {
	if s.step != 0 {
		k := math.Round((tuple[0].Number - s.from) / s.step)
		if k >= 0 && k < float64(s.size) && s.single(int(k)) == tuple[0] {
			return int(k)
		}
		return -1
	}
	var room [64]byte
	if position, ok := s.positions[string(appendKey(room[:0], tuple))]; ok {
		return position
	}
	return -1
}

func (s *set) has(tuple []syntax.Atom) bool { return s.position(tuple) >= 0 }

// add appends a tuple to a set under construction, and reports whether it was new.
func (e *evaluator) add(s *set, tuple []syntax.Atom, pos syntax.Pos) bool {
	if s.has(tuple) {
		return false
	}
	if s.size == maxMembers {
		e.tooLarge(pos, maxMembers, "members of a set")
	}
	if s.positions == nil {
		s.positions = map[string]int{}
	}
	s.positions[string(e.keyOf(tuple))] = s.size
	s.dim, s.atoms = len(tuple), append(s.atoms, tuple...)
	s.size++
	e.stored += len(tuple)
	return true
}

// eachMember calls visit with each member in turn, in a slice that it reuses.
func (e *evaluator) eachMember(s *set, pos syntax.Pos, visit func(tuple []syntax.Atom)) {
	var tuple []syntax.Atom
	for position := range s.size {
		e.step(pos)
		tuple = s.appendMember(tuple[:0], position)
		visit(tuple)
	}
}

// slice returns the positions of the members whose components in mask equal values.
func (e *evaluator) slice(s *set, mask uint32, values []syntax.Atom, pos syntax.Pos) []int {
	index, ok := s.slices[mask]
	if !ok {
		index = map[string][]int{}
		position := 0
		e.eachMember(s, pos, func(tuple []syntax.Atom) {
			var key []byte
			for i := range tuple {
				if mask>>i&1 == 1 {
					key = appendKey(key, tuple[i:i+1])
				}
			}
			index[string(key)] = append(index[string(key)], position)
			position++
		})
		if s.slices == nil {
			s.slices = map[uint32]map[string][]int{}
		}
		s.slices[mask] = index
		e.stored += s.size
	}
	return index[string(e.keyOf(values))]
}
