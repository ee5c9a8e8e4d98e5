// Package edit holds every change that a user can make to a study.
//
// Each function returns a new study and leaves its argument as it was, sharing
// what did not change. So undo is a stack of studies, and a run can go on
// reading one while the user edits.
package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// NewStudy returns a study in which one respondent has yet to compare items.
func NewStudy(goal string, items []string) (ahp.Study, error) {
	return AddComparison(AddRespondent(ahp.Study{}), goal, items)
}

// Names splits text with a name on each line, or in each cell of a pasted row.
func Names(text string) []string {
	var names []string
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\t' }) {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, report.FromInert(name))
		}
	}
	return names
}

var errNoName = errors.New("a name cannot be empty")

func checkItems(items []string) error {
	switch {
	case len(items) < 2:
		return errors.New("a comparison needs at least two items")
	case len(items) > ahp.MaxItems:
		return fmt.Errorf("a comparison can have at most %d items", ahp.MaxItems)
	}
	for i, name := range items {
		if name == "" {
			return errNoName
		}
		if indexOf(items[:i], name) >= 0 {
			return fmt.Errorf("“%s” is there twice: each item needs its own name", name)
		}
	}
	return nil
}

func indexOf(names []string, name string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// FreshName returns stem and the first number, past the count of taken, that
// makes a new name.
func FreshName(stem string, taken []string) string {
	for n := len(taken) + 1; ; n++ {
		if name := fmt.Sprintf("%s %d", stem, n); indexOf(taken, name) < 0 {
			return name
		}
	}
}

// changed returns a copy of list in which element i has been through change.
func changed[T any](list []T, i int, change func(*T)) []T {
	list = slices.Clone(list)
	change(&list[i])
	return list
}

// picked returns list's elements at the given indices, and missing for index -1.
func picked[T any](list []T, indices []int, missing T) []T {
	result := make([]T, len(indices))
	for k, i := range indices {
		result[k] = missing
		if i >= 0 {
			result[k] = list[i]
		}
	}
	return result
}

// withAnswers replaces each respondent's answers by what change returns.
func withAnswers(s ahp.Study, change func([]ahp.Answer) []ahp.Answer) ahp.Study {
	s.Respondents = slices.Clone(s.Respondents)
	for i := range s.Respondents {
		s.Respondents[i].Answers = change(s.Respondents[i].Answers)
	}
	return s
}
