package spatial

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// findSplits decides what to branch on: the variables, or the sums that feed the
// nonlinear operations where those are fewer.
func (s *setup) findSplits(operands []int) {
	g := s.lifted.Graph
	s.nonlinear, s.splits = make([]bool, len(g)), make([]bool, len(g))
	for id := len(g) - 1; id >= 0; id-- {
		for _, arg := range g[id].Args {
			s.nonlinear[arg] = s.nonlinear[arg] || s.nonlinear[id] || g[id].Op != expr.Linear
		}
	}
	variables := 0
	for j := range s.lifted.Variables {
		if s.splits[j] = true; s.nonlinear[j] {
			variables++
		}
	}
	const many = 5
	counts := make([]int, len(g)) // at least this many variables or terms lie under the node
	for id, n := range g {
		counts[id] = len(n.Args)
		for _, arg := range n.Args {
			counts[id] = max(counts[id], counts[arg])
		}
	}
	s.gathers = make([]bool, len(g))
	var inputs []expr.ID
	reached := make([]bool, len(g))
	for _, j := range operands {
		id := s.model.Nodes()[j]
		reached[id], s.gathers[id] = true, counts[id] >= many
		if _, linear := g.LinearForm(id); linear {
			inputs = append(inputs, id)
		}
	}
	for _, id := range inputs {
		s.splits[id] = s.splits[id] || len(inputs) <= variables
	}
	for id := expr.ID(len(g) - 1); id >= 0; id-- {
		if s.splits[id] && (reached[id] || int(id) < len(s.lifted.Variables) && s.lifted.Variables[id].Integer) {
			s.leaves = append(s.leaves, id)
		}
		for _, arg := range g[id].Args {
			reached[arg] = reached[arg] || reached[id] && !s.splits[id]
		}
	}
}

// findOperands lists the columns that are worth narrowing by LPs.
func (s *setup) findOperands(operands, shaping []int) {
	for _, j := range operands { // a column without bounds can leave the LP without a proof
		if _, found := slices.BinarySearch(shaping, j); found || !s.root[s.model.Nodes()[j]].IsBounded() {
			s.operands = append(s.operands, j)
		}
	}
	if len(s.operands) > 4*len(s.leaves) { // as in a fit of few parameters to much data
		s.operands = s.operands[:0]
		for _, id := range s.leaves {
			j, _ := s.model.Column(id)
			s.operands = append(s.operands, j)
		}
	}
}
