package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A topic is a set of items, and the words near it that may say what they are
// compared under. The blocks of a form share theirs.
type topic struct {
	page   *page
	layout string
	items  []string
	// aliases are the items' other names, if the two sides of a matrix differ.
	aliases []string
	// unnamed says that the items' names were made up.
	unnamed bool
	// stated is the comparison's name where the layout has a place for one.
	stated string
	// hint is the questions' own wording, which may mention their criterion.
	hint string
	// captions may name the comparison, the respondent or neither.
	captions []string
}

// A person is a respondent whom the layout has a place for.
type person struct {
	name       string
	attributes []attribute
	// namesake counts the earlier people of this name in the same table.
	namesake int
}

type attribute struct {
	name, value string
}

// A block is one person's judgments on one topic.
type block struct {
	*topic
	// person is nil if only the block's place tells whose it is.
	person    *person
	cells     sheet.Range
	judgments ahp.Matrix
	// coding is how its numbers were read; empty for ticks and words.
	coding answer.Coding
	// derived says that formulas compute every judgment from other cells.
	derived bool
	// faults make the block unusable; repairs are reported if it is used.
	faults, repairs []Note
}

func (b *block) note(format string, arguments ...any) Note {
	return Note{b.page.Name, b.cells.String(), fmt.Sprintf(format, arguments...)}
}

func (b *block) blank() bool {
	for _, judgment := range b.judgments {
		if judgment != 0 {
			return false
		}
	}
	return len(b.faults) == 0
}

// checkConnected adds a fault if blanks split the items into groups that are
// never compared with each other.
func (b *block) checkConnected() {
	if len(b.faults) > 0 || !slices.Contains(b.judgments, 0) {
		return
	}
	groups := linkedGroups(b.judgments)
	if len(groups) < 2 {
		return
	}
	lists := make([]string, len(groups))
	for g, group := range groups {
		names := make([]string, len(group))
		for i, item := range group {
			names[i] = b.items[item]
		}
		lists[g] = "{" + strings.Join(names, ", ") + "}"
	}
	b.faults = append(b.faults, b.note("no judgment links these groups of items: %s; fill in a pair from each to another",
		strings.Join(lists, " and ")))
}

func numberedItems(n int) []string {
	items := make([]string, n)
	for i := range items {
		items[i] = fmt.Sprintf("Item %d", i+1)
	}
	return items
}

// linkedGroups returns the sets of items that chains of judgments join.
func linkedGroups(judgments ahp.Matrix) [][]int {
	var groups [][]int
	reached := make([]bool, judgments.Size())
	for start := range reached {
		if reached[start] {
			continue
		}
		group := []int{start}
		reached[start] = true
		for k := 0; k < len(group); k++ {
			for other := range reached {
				if !reached[other] && judgments.At(group[k], other) != 0 {
					reached[other], group = true, append(group, other)
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}
