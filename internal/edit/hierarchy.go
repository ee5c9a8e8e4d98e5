package edit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// Child returns the comparison that breaks an item down, or -1.
func Child(s ahp.Study, item ahp.Link) int {
	return slices.IndexFunc(s.Comparisons, func(c ahp.Comparison) bool { return c.Parent != nil && *c.Parent == item })
}

// Roots returns the comparisons that stand under no item.
func Roots(s ahp.Study) []int {
	var roots []int
	for c, comparison := range s.Comparisons {
		if comparison.Parent == nil {
			roots = append(roots, c)
		}
	}
	return roots
}

// HasChildren reports whether some item of comparison c is broken down.
func HasChildren(s ahp.Study, c int) bool {
	return slices.ContainsFunc(s.Comparisons, func(other ahp.Comparison) bool { return other.Parent != nil && other.Parent.Comparison == c })
}

// PlacesFor lists the items under which comparison c can be attached.
func PlacesFor(s ahp.Study, c int) []ahp.Link {
	alternatives := AlternativeComparisons(s)
	var places []ahp.Link
	for other, comparison := range s.Comparisons {
		if within(s, other, c) || slices.Contains(alternatives, other) {
			continue
		}
		for i := range comparison.Items {
			item := ahp.Link{Comparison: other, Item: i}
			if child := Child(s, item); child < 0 || slices.Contains(alternatives, child) {
				places = append(places, item)
			}
		}
	}
	return places
}

// LikelyPlace guesses which of the places is meant: the first under a goal that
// is being broken down, or else under the last comparison that has an item for
// each of the others.
func LikelyPlace(s ahp.Study, places []ahp.Link) int {
	if i := slices.IndexFunc(places, func(p ahp.Link) bool { return HasChildren(s, p.Comparison) }); i >= 0 {
		return i
	}
	likely := 0
	for i, p := range places {
		if p.Item == 0 && len(s.Comparisons[p.Comparison].Items) == len(s.Comparisons)-1 {
			likely = i
		}
	}
	return likely
}

// within reports whether comparison c is top or lies below it.
func within(s ahp.Study, c, top int) bool {
	for c != top && s.Comparisons[c].Parent != nil {
		c = s.Comparisons[c].Parent.Comparison
	}
	return c == top
}

// AddComparison appends a comparison that stands alone.
func AddComparison(s ahp.Study, name string, items []string) (ahp.Study, error) {
	if name == "" {
		return s, errNoName
	}
	if err := checkItems(items); err != nil {
		return s, err
	}
	return appendComparison(s, ahp.Comparison{Name: name, Items: items}), nil
}

// RenameComparison renames comparison c, and with it the item that it breaks down.
func RenameComparison(s ahp.Study, c int, name string) (ahp.Study, error) {
	if parent := s.Comparisons[c].Parent; parent != nil {
		return RenameItem(s, *parent, name)
	}
	if name == "" {
		return s, errNoName
	}
	s.Comparisons = changed(s.Comparisons, c, func(comparison *ahp.Comparison) { comparison.Name = name })
	return s, nil
}

// RemoveComparison removes comparison c with all below it. The alternatives,
// if there are any, take its place.
func RemoveComparison(s ahp.Study, c int) (ahp.Study, error) {
	parent := s.Comparisons[c].Parent
	if parent == nil {
		if len(Roots(s)) == 1 {
			return s, errors.New("a study needs at least one comparison")
		}
		return removeComparisons(s, []int{c}), nil
	}
	return withAlternativesUnder(Detach(s, c), parent.Comparison, Alternatives(s), []int{c}), nil
}

// BreakDown gives an item subcriteria. Alternatives that were compared under
// the item are from now on compared under each of these, afresh.
func BreakDown(s ahp.Study, item ahp.Link, subcriteria []string) (ahp.Study, error) {
	added, err := AddComparison(s, s.Comparisons[item.Comparison].Items[item.Item], subcriteria)
	if err != nil {
		return s, err
	}
	if added, err = Attach(added, len(s.Comparisons), item); err != nil {
		return s, err
	}
	return added, nil
}

// Attach makes comparison c the breakdown of an item, and names it after that.
func Attach(s ahp.Study, c int, item ahp.Link) (ahp.Study, error) {
	name := s.Comparisons[item.Comparison].Items[item.Item]
	if !slices.Contains(PlacesFor(s, c), item) {
		return s, fmt.Errorf("“%s” cannot be broken down by this comparison", name)
	}
	var replaced []int
	if child := Child(s, item); child >= 0 {
		replaced = []int{child}
	}
	alternatives := Alternatives(s)
	s.Comparisons = changed(s.Comparisons, c, func(comparison *ahp.Comparison) {
		comparison.Name, comparison.Parent = name, &item
	})
	return withAlternativesUnder(s, c, alternatives, replaced), nil
}

// Detach makes comparison c stand alone.
func Detach(s ahp.Study, c int) ahp.Study {
	s.Comparisons = changed(s.Comparisons, c, func(comparison *ahp.Comparison) { comparison.Parent = nil })
	return s
}

func appendComparison(s ahp.Study, comparison ahp.Comparison) ahp.Study {
	s.Comparisons = slices.Concat(s.Comparisons, []ahp.Comparison{comparison})
	return withAnswers(s, func(answers []ahp.Answer) []ahp.Answer { return slices.Concat(answers, []ahp.Answer{{}}) })
}

// removeComparisons removes the doomed comparisons and all below them.
func removeComparisons(s ahp.Study, doomed []int) ahp.Study {
	if len(doomed) == 0 {
		return s
	}
	var kept []int
	for c := range s.Comparisons {
		if !slices.ContainsFunc(doomed, func(top int) bool { return within(s, c, top) }) {
			kept = append(kept, c)
		}
	}
	s.Comparisons = picked(s.Comparisons, kept, ahp.Comparison{})
	for c, comparison := range s.Comparisons {
		if p := comparison.Parent; p != nil {
			s.Comparisons[c].Parent = &ahp.Link{Comparison: slices.Index(kept, p.Comparison), Item: p.Item}
		}
	}
	return withAnswers(s, func(answers []ahp.Answer) []ahp.Answer { return picked(answers, kept, ahp.Answer{}) })
}
