package edit

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// SetItems gives comparison c a new list of items. An item whose name is still
// in the list keeps its judgments; one that is not goes, with all below it.
// A change of the alternatives applies under every criterion.
func SetItems(s ahp.Study, c int, items []string) (ahp.Study, error) {
	if err := checkItems(items); err != nil {
		return s, err
	}
	alternatives := Alternatives(s)
	var orphans []int
	for _, twin := range twins(s, c) {
		from := make([]int, len(items))
		for k, name := range items {
			from[k] = indexOf(s.Comparisons[twin].Items, name)
		}
		for child, comparison := range s.Comparisons {
			if p := comparison.Parent; p != nil && p.Comparison == twin && !slices.Contains(from, p.Item) {
				orphans = append(orphans, child)
			}
		}
		s = rearrange(s, twin, items, from)
	}
	return withAlternativesUnder(s, c, alternatives, orphans), nil
}

// AddItem appends an item to comparison c.
func AddItem(s ahp.Study, c int, name string) (ahp.Study, error) {
	return SetItems(s, c, slices.Concat(s.Comparisons[c].Items, []string{name}))
}

// RemoveItem removes an item with all below it.
func RemoveItem(s ahp.Study, item ahp.Link) (ahp.Study, error) {
	items := slices.Clone(s.Comparisons[item.Comparison].Items)
	return SetItems(s, item.Comparison, slices.Delete(items, item.Item, item.Item+1))
}

// RenameItem changes an item's name wherever it stands.
func RenameItem(s ahp.Study, item ahp.Link, name string) (ahp.Study, error) {
	items := changed(s.Comparisons[item.Comparison].Items, item.Item, func(old *string) { *old = name })
	return renameItems(s, item.Comparison, items)
}

// renameItems gives the items of comparison c new names, by position.
func renameItems(s ahp.Study, c int, names []string) (ahp.Study, error) {
	if err := checkItems(names); err != nil {
		return s, err
	}
	renamed := slices.Clone(s.Comparisons)
	for _, twin := range twins(s, c) {
		renamed[twin].Items = slices.Clone(renamed[twin].Items)
		for i, old := range renamed[twin].Items {
			renamed[twin].Items[i] = names[indexOf(s.Comparisons[c].Items, old)]
		}
	}
	for child, comparison := range renamed {
		if p := comparison.Parent; p != nil && p.Comparison == c {
			renamed[child].Name = names[p.Item]
		}
	}
	s.Comparisons = renamed
	return s, nil
}

// rearrange gives comparison c the items named, where item k was item from[k]
// before, or is new if that is -1. Links to a dropped item get Item -1.
func rearrange(s ahp.Study, c int, items []string, from []int) ahp.Study {
	s.Comparisons = changed(s.Comparisons, c, func(comparison *ahp.Comparison) {
		comparison.Items = items
		if m := comparison.Measure; m != nil {
			comparison.Measure = &ahp.Measure{Values: picked(m.Values, from, 0), LessIsBetter: m.LessIsBetter}
		}
		if r := comparison.Ratings; r != nil {
			comparison.Ratings = &ahp.Ratings{Grades: r.Grades, Given: picked(r.Given, from, Unrated)}
		}
	})
	for child, comparison := range s.Comparisons {
		if p := comparison.Parent; p != nil && p.Comparison == c {
			s.Comparisons[child].Parent = &ahp.Link{Comparison: c, Item: slices.Index(from, p.Item)}
		}
	}
	return withAnswers(s, func(answers []ahp.Answer) []ahp.Answer {
		return changed(answers, c, func(a *ahp.Answer) {
			a.Judgments, a.Original = rearranged(a.Judgments, from), rearranged(a.Original, from)
		})
	})
}

func rearranged(m ahp.Matrix, from []int) ahp.Matrix {
	if m == nil {
		return nil
	}
	result := ahp.NewMatrix(len(from))
	for i, oldI := range from {
		for j := i + 1; j < len(from); j++ {
			if oldI >= 0 && from[j] >= 0 {
				result.Set(i, j, m.At(oldI, from[j]))
			}
		}
	}
	return result
}
