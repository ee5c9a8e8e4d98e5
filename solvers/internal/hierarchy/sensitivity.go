package hierarchy

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// sameScore is the difference below which two scores are equal but for rounding.
const sameScore = 1e-12

// Lines gives each leaf's score as a straight line over a weight from 0 to 1.
type Lines struct{ AtZero, AtOne []float64 }

// A Crossing is where the line of leaf Above rises through that of leaf Below.
type Crossing struct {
	Weight, Score float64
	Below, Above  int
	// First is set if no line is higher there.
	First bool
}

// Vary returns the scores as the local weight of one criterion goes from 0 to 1
// while its siblings keep their proportions. They are scaled to agree with
// Scores at the present weight.
func (t *Tree) Vary(local [][]float64, criterion Place) Lines {
	_, total := t.totals(local)
	siblings := slices.Clone(local[criterion.Node])
	siblings[criterion.Item] = 0
	if floats.Sum(siblings) == 0 { // no proportions to keep, so they share alike
		floats.AddConst(1, siblings)
		siblings[criterion.Item] = 0
	}
	floats.Scale(1/floats.Sum(siblings), siblings)
	alone := make([]float64, len(siblings))
	alone[criterion.Item] = 1

	scoresWith := func(weights []float64) []float64 {
		changed := slices.Clone(local)
		changed[criterion.Node] = weights
		scores, _ := t.totals(changed)
		floats.Scale(1/total, scores)
		return scores
	}
	return Lines{scoresWith(siblings), scoresWith(alone)}
}

func (l Lines) at(leaf int, weight float64) float64 {
	return l.AtZero[leaf] + weight*(l.AtOne[leaf]-l.AtZero[leaf])
}

// overtakes returns where leaf a, behind b at 0, passes it on the way to 1.
func (l Lines) overtakes(a, b int) (Crossing, bool) {
	behind, ahead := l.AtZero[b]-l.AtZero[a], l.AtOne[a]-l.AtOne[b]
	if behind <= sameScore || ahead <= sameScore {
		return Crossing{}, false
	}
	weight := behind / (behind + ahead)
	return Crossing{Weight: weight, Score: l.at(a, weight), Below: b, Above: a}, true
}

// Crossings returns, by weight, every change of the leader and every crossing
// among the first few leaves.
func (l Lines) Crossings(few int) []Crossing {
	crossings := l.leadChanges()
	leading := len(crossings)
	few = min(few, len(l.AtZero))
	for a := range few {
		for b := range few {
			isKnown := func(c Crossing) bool { return c.Above == a && c.Below == b }
			if c, ok := l.overtakes(a, b); ok && !slices.ContainsFunc(crossings[:leading], isKnown) {
				crossings = append(crossings, c)
			}
		}
	}
	slices.SortStableFunc(crossings, func(a, b Crossing) int { return cmp.Compare(a.Weight, b.Weight) })
	return crossings
}

// leadChanges walks along the highest line from 0 to 1.
func (l Lines) leadChanges() []Crossing {
	leader := 0
	for leaf, score := range l.AtZero {
		if lead := score - l.AtZero[leader]; lead > sameScore || lead >= -sameScore && l.AtOne[leaf] > l.AtOne[leader] {
			leader = leaf
		}
	}
	var changes []Crossing
	for {
		next := Crossing{Weight: math.Inf(1)}
		for leaf := range l.AtZero {
			c, ok := l.overtakes(leaf, leader)
			// Of lines that meet in one point, the steepest leads after it.
			if sooner := next.Weight - c.Weight; ok &&
				(sooner > sameScore || sooner >= -sameScore && l.AtOne[leaf] > l.AtOne[next.Above]) {
				next = c
			}
		}
		if math.IsInf(next.Weight, 1) {
			return changes
		}
		next.First, leader = true, next.Above
		changes = append(changes, next)
	}
}

// Upset returns the weight nearest to the present one at which another leaf
// takes the lead from the winner, and that leaf.
func (l Lines) Upset(winner int, present float64) (weight float64, rival int, ok bool) {
	for leaf := range l.AtZero {
		c, crosses := l.overtakes(leaf, winner)
		if !crosses {
			c, crosses = l.overtakes(winner, leaf)
		}
		if crosses && (!ok || math.Abs(c.Weight-present) < math.Abs(weight-present)) {
			weight, rival, ok = c.Weight, leaf, true
		}
	}
	return weight, rival, ok
}
