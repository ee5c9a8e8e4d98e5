package heading

import "github.com/steelyard-app/steelyard/importexport/internal/words"

// A Graph records which items are paired. Its zero value is empty.
type Graph struct {
	// Names lists the items as first spelled, in order of appearance.
	Names    []string
	ids      map[string]int
	partners []map[int]bool
}

// ID returns an item's index in Names, adding the item if it is new.
func (g *Graph) ID(name string) int {
	// Each spelling is kept beside the folded name, so that it is folded only once.
	if id, ok := g.ids[name]; ok {
		return id
	}
	if g.ids == nil {
		g.ids = map[string]int{}
	}
	folded := words.Fold(name)
	id, ok := g.ids[folded]
	if !ok {
		id = len(g.Names)
		g.Names, g.partners = append(g.Names, name), append(g.partners, map[int]bool{})
	}
	g.ids[name], g.ids[folded] = id, id
	return id
}

// Add records a pair.
func (g *Graph) Add(left, right string) {
	if a, b := g.ID(left), g.ID(right); a != b {
		g.partners[a][b], g.partners[b][a] = true, true
	}
}

// Has reports whether two items are paired, in either order.
func (g *Graph) Has(left, right string) bool {
	a, b := g.ID(left), g.ID(right)
	return g.partners[a][b]
}

// InTriangle reports whether some third item is paired with both of two.
func (g *Graph) InTriangle(left, right string) bool {
	a, b := g.ID(left), g.ID(right)
	if len(g.partners[a]) > len(g.partners[b]) {
		a, b = b, a
	}
	for third := range g.partners[a] {
		if a != b && g.partners[b][third] {
			return true
		}
	}
	return false
}

// Components returns, for each item, the first of the items linked to it.
func (g *Graph) Components() []int {
	first := make([]int, len(g.Names))
	reached := make([]bool, len(g.Names))
	for start := range first {
		for stack := []int{start}; len(stack) > 0; {
			item := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; reached[item] {
				continue
			}
			first[item], reached[item] = start, true
			for partner := range g.partners[item] {
				stack = append(stack, partner)
			}
		}
	}
	return first
}
