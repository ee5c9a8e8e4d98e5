package edit

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A Target names one respondent's answer to one comparison.
type Target struct {
	Respondent, Comparison int
}

// Answer returns the targeted answer. Its Judgments are never nil.
func (t Target) Answer(s ahp.Study) ahp.Answer {
	answer := s.Respondents[t.Respondent].Answers[t.Comparison]
	if answer.Judgments == nil {
		answer.Judgments = ahp.NewMatrix(len(s.Comparisons[t.Comparison].Items))
	}
	return answer
}

// NextUnfinished returns the person's next answer that has gaps, or else t.
func NextUnfinished(s ahp.Study, t Target) Target {
	for step := 1; step < len(s.Comparisons); step++ {
		next := Target{t.Respondent, (t.Comparison + step) % len(s.Comparisons)}
		var gaps bool
		switch c := s.Comparisons[next.Comparison]; {
		case c.Ratings != nil:
			gaps = slices.Contains(c.Ratings.Given, Unrated)
		case c.Measure != nil:
			gaps = slices.Contains(c.Measure.Values, 0)
		default:
			gaps = slices.Contains(next.Answer(s).Judgments, 0)
		}
		if gaps {
			return next
		}
	}
	return t
}

// A Judgment says that item I outweighs item J by Ratio; 0 leaves the pair blank.
type Judgment struct {
	I, J  int
	Ratio float64
}

// Judge records judgments. Those of an item against itself are skipped.
func Judge(s ahp.Study, t Target, judgments ...Judgment) ahp.Study {
	answer := t.Answer(s)
	answer.Judgments = slices.Clone(answer.Judgments)
	for _, j := range judgments {
		if j.I != j.J {
			answer.Judgments.Set(j.I, j.J, j.Ratio)
		}
	}
	return withAnswer(s, t, answer)
}

// Repair records a suggested judgment, and keeps the answer as it was given.
func Repair(s ahp.Study, t Target, suggestion Judgment) ahp.Study {
	answer := t.Answer(s)
	if answer.Original == nil {
		answer.Original = answer.Judgments
	}
	return Judge(withAnswer(s, t, answer), t, suggestion)
}

// Unrepair goes back to the answer as it was before its first repair.
func Unrepair(s ahp.Study, t Target) ahp.Study {
	answer := t.Answer(s)
	if answer.Original != nil {
		answer.Judgments, answer.Original = answer.Original, nil
	}
	return withAnswer(s, t, answer)
}

func withAnswer(s ahp.Study, t Target, answer ahp.Answer) ahp.Study {
	if !slices.ContainsFunc(answer.Judgments, func(ratio float64) bool { return ratio != 0 }) {
		answer.Judgments = nil
	}
	s.Respondents = changed(s.Respondents, t.Respondent, func(r *ahp.Respondent) {
		r.Answers = changed(r.Answers, t.Comparison, func(a *ahp.Answer) { *a = answer })
	})
	return s
}
