package ahp

import (
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/hierarchy"
)

// LinkByName returns the comparisons with each one that is named after an item
// of another made that item's child. Letter case and spacing don't matter.
// Existing links, which must be valid, stay; an item gets at most one child, and
// no cycle is made.
func LinkByName(comparisons []Comparison) []Comparison {
	linked := slices.Clone(comparisons)
	places, taken := map[string][]Link{}, map[Link]bool{}
	for k, c := range linked {
		for i, item := range c.Items {
			key := hierarchy.Fold(item)
			places[key] = append(places[key], Link{k, i})
		}
		if c.Parent != nil {
			taken[*c.Parent] = true
		}
	}
	for k, c := range linked {
		key := hierarchy.Fold(c.Name)
		if c.Parent != nil || key == "" {
			continue
		}
		for _, place := range places[key] {
			if !taken[place] && top(linked, place.Comparison) != k {
				linked[k].Parent, taken[place] = &place, true
				break
			}
		}
	}
	return linked
}

// top returns the comparison at the top of the hierarchy that holds another.
func top(comparisons []Comparison, k int) int {
	for comparisons[k].Parent != nil {
		k = comparisons[k].Parent.Comparison
	}
	return k
}
