package hierarchy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"
)

var approximately = cmpopts.EquateApprox(0, 1e-12)

func TestWhatIsRanked(t *testing.T) {
	goal := Node{Items: []string{"P", "Q", "R"}, Children: map[int]int{0: 1, 1: 2}}
	local := [][]float64{{0.5, 0.3, 0.2}, {0.8, 0.2}, {0.5, 0.5}}
	for name, test := range map[string]struct {
		second []string
		ideal  bool
		leaves []string
		scores []float64
		bare   []Place
	}{
		"alternatives":    {[]string{"b ", "Ａ"}, false, []string{"A", "B"}, []float64{0.55 / 0.8, 0.25 / 0.8}, []Place{{0, 2}}},
		"ideal":           {[]string{"B", "A"}, true, []string{"A", "B"}, []float64{0.8 / 1.225, 0.425 / 1.225}, []Place{{0, 2}}},
		"subcriteria":     {[]string{"C", "D"}, true, []string{"R", "A", "B", "C", "D"}, []float64{0.2, 0.4, 0.1, 0.15, 0.15}, nil},
		"one name shared": {[]string{"C", "B"}, false, []string{"R", "A", "B", "C"}, []float64{0.2, 0.4, 0.25, 0.15}, nil},
	} {
		tree := New([]Node{goal, {Items: []string{"A", "B"}}, {Items: test.second}}, 0, test.ideal)
		sum := make([]float64, len(tree.Leaves))
		for _, part := range tree.Contributions(local) {
			floats.Add(sum, part)
		}
		if diff := cmp.Diff(test.leaves, tree.Leaves) + cmp.Diff(test.bare, tree.Bare) +
			cmp.Diff(test.scores, tree.Scores(local), approximately) + cmp.Diff(test.scores, sum, approximately); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

// The winners along a fine grid of weights are found by synthesizing afresh.
func TestSensitivityAgainstAGrid(t *testing.T) {
	const steps = 2000
	random := rand.New(rand.NewPCG(3, 4))
	leaf := Node{Items: []string{"A", "B", "C", "D", "E"}}
	nodes := []Node{
		{Items: []string{"P", "Q"}, Children: map[int]int{0: 1, 1: 2}},
		{Items: []string{"P1", "P2", "P3"}, Children: map[int]int{0: 3, 1: 4, 2: 5}}, leaf, leaf, leaf, leaf,
	}
	for trial := range 40 {
		tree := New(nodes, 0, trial%2 == 0)
		local := make([][]float64, len(nodes))
		for k, node := range nodes {
			for range node.Items {
				local[k] = append(local[k], random.ExpFloat64())
			}
			floats.Scale(1/floats.Sum(local[k]), local[k])
		}
		present, winner := local[1][0], floats.MaxIdx(tree.Scores(local))
		changes, nearest, leader := 0, math.Inf(1), -1
		for step := range steps + 1 {
			x, moved := float64(step)/steps, slices.Clone(local)
			moved[1] = []float64{x, local[1][1] * (1 - x) / (1 - present), local[1][2] * (1 - x) / (1 - present)}
			first := floats.MaxIdx(tree.Scores(moved))
			if step > 0 && first != leader {
				changes++
			}
			if leader = first; first != winner {
				nearest = min(nearest, math.Abs(x-present))
			}
		}
		lines := tree.Vary(local, Place{1, 0})
		weight, _, ok := lines.Upset(winner, present)
		if ok == math.IsInf(nearest, 1) || ok && math.Abs(math.Abs(weight-present)-nearest) > 1.0/steps {
			t.Errorf("trial %d: the winner changes at %v (%v), but on the grid %v from %v", trial, weight, ok, nearest, present)
		}
		if first := slices.DeleteFunc(lines.Crossings(5), func(c Crossing) bool { return !c.First }); len(first) != changes {
			t.Errorf("trial %d: %d changes of the leader, but %d on the grid", trial, len(first), changes)
		}
	}
}
