package app

import (
	"slices"

	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// repairsShown is how many judgments at odds the editor marks.
const repairsShown = 3

// A Checkup is the state of the answer being edited.
type Checkup struct {
	Target edit.Target
	Items  []string
	ahp.Checkup
	// Repairs are offered only for an inconsistent answer.
	Repairs []ahp.Repair
	// Next is the blank pair most worth judging, if there is one.
	Next *ahp.Pair
}

// Consistent reports whether the consistency ratio is acceptable.
func (c Checkup) Consistent() bool {
	return c.ConsistencyRatio <= ahp.AcceptableRatio
}

// Check weighs one answer as it stands.
func Check(study ahp.Study, target edit.Target) Checkup {
	comparison := study.Comparisons[target.Comparison]
	c := Checkup{Target: target, Items: comparison.Items}
	if edit.BasisOf(comparison) != edit.ByPairs {
		comparison.Parent = nil
		c.Weights = ahp.Preview(ahp.Study{Comparisons: []ahp.Comparison{comparison}})[0].Local
		return c
	}
	judgments := target.Answer(study).Judgments
	c.Checkup = ahp.Check(judgments, study.Settings)
	if c.Consistent() && c.Blanks == 0 {
		return c
	}
	advice := ahp.Advise(judgments, study.Settings)
	c.Next = advice.Next
	if !c.Consistent() {
		c.Repairs = slices.DeleteFunc(advice.Repairs, func(r ahp.Repair) bool { return r.RoundedRatio >= c.ConsistencyRatio })
		c.Repairs = c.Repairs[:min(len(c.Repairs), repairsShown)]
	}
	return c
}

// A Weighing is a study's weights as far as they are known while it is edited.
type Weighing struct {
	Comparisons []ahp.Priorities
	// Scores has each alternative's share of the goal; nil until all are judged.
	Scores map[string]float64
}

// Weigh weighs a study quickly, by the eigenvector and distributive synthesis.
func Weigh(study ahp.Study) Weighing {
	w := Weighing{Comparisons: ahp.Preview(study), Scores: map[string]float64{}}
	for _, c := range edit.AlternativeComparisons(study) {
		if w.Comparisons[c].Global == nil {
			w.Scores = nil
			break
		}
		for i, name := range study.Comparisons[c].Items {
			w.Scores[name] += w.Comparisons[c].Global[i]
		}
	}
	return w
}
