// Package merge adds the respondents of one study to another without doubling
// those who are in both.
package merge

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/layout"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A Summary counts what became of the respondents that were merged in.
type Summary struct {
	Added, Updated, Unchanged int
}

// Studies returns into with what from adds to it.
func Studies(into, from ahp.Study) (ahp.Study, Summary, error) {
	if err := errors.Join(into.Validate(), from.Validate()); err != nil {
		return ahp.Study{}, Summary{}, err
	}
	merged := ahp.Study{Settings: into.Settings, Attributes: slices.Clone(into.Attributes)}
	var comparisonAt []int
	merged.Comparisons, comparisonAt = mergeComparisons(into.Comparisons, from.Comparisons)
	attributeAt := words.Positions(from.Attributes, into.Attributes)
	for a, at := range attributeAt {
		if at < 0 {
			attributeAt[a], merged.Attributes = len(merged.Attributes), append(merged.Attributes, from.Attributes[a])
		}
	}

	for _, r := range into.Respondents {
		if len(from.Respondents) == 0 || !isPlaceholder(r, len(into.Respondents) == 1) {
			r.Answers, r.Attributes = padded(r.Answers, len(merged.Comparisons)), padded(r.Attributes, len(merged.Attributes))
			merged.Respondents = append(merged.Respondents, r)
		}
	}
	newcomers := make([]ahp.Respondent, len(from.Respondents))
	for k, r := range from.Respondents {
		newcomers[k] = r
		newcomers[k].Answers, newcomers[k].Attributes = make([]ahp.Answer, len(merged.Comparisons)), padded[string](nil, len(merged.Attributes))
		for c, a := range r.Answers {
			items, order := from.Comparisons[c].Items, merged.Comparisons[comparisonAt[c]].Items
			a.Judgments, a.Original = words.Reorder(a.Judgments, items, order), words.Reorder(a.Original, items, order)
			newcomers[k].Answers[comparisonAt[c]] = a
		}
		for a, value := range r.Attributes {
			newcomers[k].Attributes[attributeAt[a]] = value
		}
	}

	summary := admit(&merged, newcomers, match(merged.Respondents, newcomers, comparisonAt, attributeAt))
	if len(merged.Respondents) > layout.MaxRespondents {
		return ahp.Study{}, Summary{}, fmt.Errorf("the study would have more than the limit of %d respondents", layout.MaxRespondents)
	}
	return merged, summary, nil
}

// admit adds each newcomer, or updates the respondent whom matches names for them.
func admit(study *ahp.Study, newcomers []ahp.Respondent, matches []int) Summary {
	var summary Summary
	taken := map[string]bool{}
	for _, r := range study.Respondents {
		taken[r.Name] = true
	}
	for k, r := range newcomers {
		switch {
		case matches[k] == nobody:
			for number := len(study.Respondents); unnamed(r) && taken[r.Name]; number++ {
				r.Name = layout.DefaultName(number)
			}
			taken[r.Name], study.Respondents = true, append(study.Respondents, r)
			summary.Added++
		case update(&study.Respondents[matches[k]], r):
			summary.Updated++
		default:
			summary.Unchanged++
		}
	}
	return summary
}

// update takes over a person's newer answers and attributes, and reports
// whether any differed. An answer that was only repaired since stays repaired.
func update(old *ahp.Respondent, newer ahp.Respondent) (changed bool) {
	for c, a := range newer.Answers {
		if a.Judgments != nil && !same(a.Judgments, old.Answers[c].Judgments) && !same(a.Judgments, old.Answers[c].Original) {
			old.Answers[c], changed = a, true
		}
	}
	for a, value := range newer.Attributes {
		changed = changed || value != "" && value != old.Attributes[a]
		old.Attributes[a] = cmp.Or(value, old.Attributes[a])
	}
	return changed
}

// padded returns a copy of a list, made longer.
func padded[T any](list []T, length int) []T {
	if length == 0 {
		return nil
	}
	longer := make([]T, length)
	copy(longer, list)
	return longer
}

func hasJudgments(r ahp.Respondent) bool {
	return slices.ContainsFunc(r.Answers, func(a ahp.Answer) bool {
		return slices.ContainsFunc(a.Judgments, func(judgment float64) bool { return judgment != 0 })
	})
}

// isPlaceholder tells the empty respondent that a new study starts with from
// the people on a list who have yet to answer.
func isPlaceholder(r ahp.Respondent, alone bool) bool {
	return !hasJudgments(r) && (unnamed(r) || alone && r.Weight == 0 && !r.Excluded) &&
		!slices.ContainsFunc(r.Attributes, func(value string) bool { return value != "" })
}
