package merge

import (
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// mergeComparisons returns into with the comparisons that only from has, and
// the place there of each of from's.
func mergeComparisons(into, from []ahp.Comparison) (merged []ahp.Comparison, at []int) {
	merged, at = slices.Clone(into), matchComparisons(into, from)
	taken := map[ahp.Link]bool{}
	for _, c := range into {
		if c.Parent != nil {
			taken[*c.Parent] = true
		}
	}
	for k, c := range from {
		if at[k] == nobody {
			c.Parent = nil
			at[k], merged = len(merged), append(merged, c)
		}
	}
	for k, c := range from {
		if at[k] < len(into) || c.Parent == nil {
			continue
		}
		parent := at[c.Parent.Comparison]
		link := ahp.Link{Comparison: parent, Item: c.Parent.Item}
		if items := from[c.Parent.Comparison].Items; !slices.Equal(items, merged[parent].Items) {
			link.Item = words.Positions(items, merged[parent].Items)[link.Item]
		}
		if !taken[link] {
			merged[at[k]].Parent, taken[link] = &link, true
		}
	}
	// Names may link old and new comparisons, but among the old the user has decided.
	for k, c := range ahp.LinkByName(merged) {
		if c.Parent != nil && (k >= len(into) || c.Parent.Comparison >= len(into)) {
			merged[k].Parent = c.Parent
		}
	}
	return merged, at
}

// matchComparisons pairs comparisons of the same items: first those under the
// same name or criterion, then the rest in order if as many are left on each side.
func matchComparisons(into, from []ahp.Comparison) []int {
	at := slices.Repeat([]int{nobody}, len(from))
	free, isItem := map[string][]int{}, map[string]bool{}
	for k, c := range into {
		free[setOf(c)] = append(free[setOf(c)], k)
		for _, item := range c.Items {
			isItem[words.Fold(item)] = true
		}
	}
	left := map[string][]int{}
	for k, c := range from {
		set := setOf(c)
		found := slices.IndexFunc(free[set], func(other int) bool {
			return words.Fold(into[other].Name) == words.Fold(c.Name) || criterion(into, other) == criterion(from, k)
		})
		switch {
		case found >= 0:
			at[k] = free[set][found]
			free[set] = slices.Delete(free[set], found, found+1)
		case !isItem[criterion(from, k)]: // else it is for a criterion that has no comparison yet
			left[set] = append(left[set], k)
		}
	}
	for set, waiting := range left {
		if len(waiting) == len(free[set]) {
			for n, k := range waiting {
				at[k] = free[set][n]
			}
		}
	}
	return at
}

// setOf is the same for comparisons whose answers can be exchanged.
func setOf(c ahp.Comparison) string {
	if c.Measure != nil || c.Ratings != nil {
		return "\x00" + words.SetKey(c.Items)
	}
	return words.SetKey(c.Items)
}

// criterion returns the folded name of a comparison's parent item, or else its own.
func criterion(comparisons []ahp.Comparison, k int) string {
	if parent := comparisons[k].Parent; parent != nil {
		return words.Fold(comparisons[parent.Comparison].Items[parent.Item])
	}
	return words.Fold(comparisons[k].Name)
}
