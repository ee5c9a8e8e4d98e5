package edit

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// SliderReach is the number of steps from "equal" to either end of the scale.
const SliderReach = 8

// SliderRatio turns a slider's position into a judgment of the left item
// against the right: 9 at -SliderReach, 1 at 0, and 1/9 at SliderReach.
func SliderRatio(position float64) float64 {
	if position > 0 {
		return 1 / (1 + position)
	}
	return 1 - position
}

// SliderPosition returns the step nearest to a judgment; 0 for a blank.
func SliderPosition(ratio float64) float64 {
	switch {
	case ratio == 0:
		return 0
	case ratio < 1:
		return min(math.Round(1/ratio)-1, SliderReach)
	}
	return max(1-math.Round(ratio), -SliderReach)
}

// A Question asks for one pair of one comparison.
type Question struct {
	Comparison  int
	Left, Right int
}

// Questions lists every pair of every comparison that is judged by pairs.
func Questions(s ahp.Study) []Question {
	var questions []Question
	for c, comparison := range s.Comparisons {
		for i := range comparison.Items {
			for j := i + 1; j < len(comparison.Items) && BasisOf(comparison) == ByPairs; j++ {
				questions = append(questions, Question{c, i, j})
			}
		}
	}
	return questions
}
