package edit

import (
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// Alternatives returns the items that are compared under several criteria, or
// nil if the study has none.
func Alternatives(s ahp.Study) []string {
	if found := AlternativeComparisons(s); found != nil {
		return s.Comparisons[found[0]].Items
	}
	return nil
}

// comparesAlternatives reports whether the items of comparison c are the
// study's alternatives.
func comparesAlternatives(s ahp.Study, c int) bool {
	return slices.Contains(AlternativeComparisons(s), c)
}

// AlternativeComparisons finds the largest set, of two or more, of comparisons
// at the bottom of a hierarchy that have the same items.
func AlternativeComparisons(s ahp.Study) []int {
	var largest []int
	byItems := map[string][]int{}
	for c, comparison := range s.Comparisons {
		if comparison.Parent == nil || HasChildren(s, c) {
			continue
		}
		key := strings.Join(slices.Sorted(slices.Values(comparison.Items)), "\x00")
		byItems[key] = append(byItems[key], c)
		if len(byItems[key]) > max(1, len(largest)) {
			largest = byItems[key]
		}
	}
	return largest
}

// twins returns the comparisons whose items must stay the same as those of c,
// c among them.
func twins(s ahp.Study, c int) []int {
	if all := AlternativeComparisons(s); slices.Contains(all, c) {
		return all
	}
	return []int{c}
}

// SetAlternatives has the named alternatives compared under every criterion
// that is not broken down further. With no names, it removes them.
func SetAlternatives(s ahp.Study, names []string) (ahp.Study, error) {
	existing := AlternativeComparisons(s)
	if len(names) == 0 {
		return removeComparisons(s, existing), nil
	}
	err := checkItems(names)
	if existing != nil {
		s, err = SetItems(s, existing[0], names)
	}
	if err != nil {
		return s, err
	}
	for c := range s.Comparisons {
		s = withAlternativesUnder(s, c, names, nil)
	}
	return s, nil
}

// withAlternativesUnder adds a comparison of the alternatives under each item
// of c that has nothing below it, and then removes the doomed comparisons.
func withAlternativesUnder(s ahp.Study, c int, alternatives []string, doomed []int) ahp.Study {
	if alternatives != nil && !comparesAlternatives(s, c) {
		for i, name := range s.Comparisons[c].Items {
			if link := (ahp.Link{Comparison: c, Item: i}); Child(s, link) < 0 {
				s = appendComparison(s, ahp.Comparison{Name: name, Items: alternatives, Parent: &link})
			}
		}
	}
	return removeComparisons(s, doomed)
}
