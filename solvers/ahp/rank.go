package ahp

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/hierarchy"
)

// maxCrossed is how many of the best alternatives have all their crossings
// listed. For the rest, only a change of the winner is.
const maxCrossed = 10

// A ranking is the hierarchy whose leaves Result.Ranking lists.
type ranking struct {
	tree *hierarchy.Tree
	// local has the final weights of every comparison.
	local [][]float64
	// order lists the tree's leaves, best first.
	order []int
}

// trees returns the hierarchy under each comparison that has no parent.
func (a *analysis) trees() []*hierarchy.Tree {
	nodes := make([]hierarchy.Node, len(a.study.Comparisons))
	for k, c := range a.study.Comparisons {
		nodes[k] = hierarchy.Node{Items: c.Items, Children: map[int]int{}}
		if !c.isByPairs() {
			_, nodes[k].Ceiling = c.directWeights()
		}
	}
	for k, c := range a.study.Comparisons {
		if c.Parent != nil {
			nodes[c.Parent.Comparison].Children[c.Parent.Item] = k
		}
	}
	var trees []*hierarchy.Tree
	for k, c := range a.study.Comparisons {
		if c.Parent == nil {
			trees = append(trees, hierarchy.New(nodes, k, a.settings.Synthesis == Ideal))
		}
	}
	return trees
}

// setPriorities finds the local and global weights of every comparison.
func (a *analysis) setPriorities() {
	all := make([]Priorities, len(a.study.Comparisons))
	for _, tree := range a.trees() {
		for _, k := range tree.Members {
			c := a.study.Comparisons[k]
			p := Priorities{Name: c.Name, Items: c.Items, Local: a.localWeights(k, a.firstMethod())}
			if c.Parent == nil {
				p.Global = p.Local
			} else if above := all[c.Parent.Comparison].Global; above != nil && p.Local != nil {
				p.Global = floats.ScaleTo(make([]float64, len(p.Local)), above[c.Parent.Item], p.Local)
			}
			all[k] = p
		}
	}
	a.result.Comparisons = all
}

// rank fills in the ranking of the study's largest hierarchy. It returns nil if
// there is none, or if it is unfinished.
func (a *analysis) rank() *ranking {
	r := &ranking{}
	for _, c := range a.result.Comparisons {
		r.local = append(r.local, c.Local)
	}
	if r.tree = a.mainTree(); r.tree == nil {
		return nil
	}
	goal := r.tree.Members[0]
	for _, k := range r.tree.Members {
		if r.local[k] == nil {
			a.warn("There is no ranking until “%s” has weights.", a.study.Comparisons[k].Name)
			return nil
		}
	}
	a.warnOfGaps(r.tree)
	scores := r.tree.Scores(r.local)
	if math.IsNaN(scores[0]) {
		a.warn("There is no ranking, as every criterion with alternatives has a weight of 0.")
		return nil
	}
	for leaf := range scores {
		r.order = append(r.order, leaf)
	}
	slices.SortStableFunc(r.order, func(x, y int) int { return cmp.Compare(scores[y], scores[x]) })
	for _, leaf := range r.order {
		a.result.Ranking = append(a.result.Ranking, Score{r.tree.Leaves[leaf], scores[leaf]})
	}

	d := &Decision{Goal: goal, Synthesis: Distributive}
	if r.tree.HasAlternatives {
		d.Synthesis = a.settings.Synthesis
	}
	for _, part := range r.tree.Contributions(r.local) {
		d.Contributions = append(d.Contributions, r.sorted(part))
	}
	a.rankSubgroups(r, d)
	a.varyCriteria(r, d)
	a.result.Decision = d
	return r
}

func (a *analysis) mainTree() *hierarchy.Tree {
	trees := slices.DeleteFunc(a.trees(), func(t *hierarchy.Tree) bool { return len(t.Members) == 1 })
	if len(trees) == 0 {
		return nil
	}
	main := slices.MaxFunc(trees, func(x, y *hierarchy.Tree) int { return cmp.Compare(len(x.Members), len(y.Members)) })
	if len(trees) > 1 {
		a.warn("The study has %d separate hierarchies. The ranking is that of “%s”.",
			len(trees), a.study.Comparisons[main.Members[0]].Name)
	}
	return main
}

func (a *analysis) warnOfGaps(tree *hierarchy.Tree) {
	var bare []string
	for _, place := range tree.Bare {
		bare = append(bare, "“"+a.study.Comparisons[place.Node].Items[place.Item]+"”")
	}
	if len(bare) > 0 {
		a.warn("The alternatives are not compared under %s, so the ranking rests on the other criteria alone.",
			strings.Join(bare, ", "))
	}
	if a.settings.Synthesis == Ideal && !tree.HasAlternatives {
		a.warn("Ideal synthesis needs the same alternatives under several criteria, so the ranking is distributive.")
	}
}

// sorted puts a value per leaf in the order of the ranking.
func (r *ranking) sorted(values []float64) []float64 {
	sorted := make([]float64, len(values))
	for place, leaf := range r.order {
		sorted[place] = values[leaf]
	}
	return sorted
}

// scoresWith returns the scores, in the order of the ranking, under other local
// weights. Where weights returns nil for a comparison, the final ones stay.
func (r *ranking) scoresWith(weights func(comparison int) []float64) []float64 {
	local := slices.Clone(r.local)
	for _, k := range r.tree.Members {
		if w := weights(k); w != nil {
			local[k] = w
		}
	}
	return r.sorted(r.tree.Scores(local))
}

// rankSubgroups adds the scores with nobody left out, and those by attribute.
func (a *analysis) rankSubgroups(r *ranking, d *Decision) {
	type key struct{ attribute, value string }
	var keys []key
	byAttribute, everyone := map[key]map[int][]float64{}, map[int][]float64{}
	for _, k := range r.tree.Members {
		g := a.panels[k].group
		if g == nil {
			continue
		}
		if g.Everyone != nil {
			everyone[k] = g.Everyone.Weights
		}
		for _, s := range g.ByAttribute {
			id := key{s.Attribute, s.Value}
			if byAttribute[id] == nil {
				byAttribute[id], keys = map[int][]float64{}, append(keys, id)
			}
			byAttribute[id][k] = s.Weights
		}
	}
	if len(everyone) > 0 {
		d.Everyone = r.scoresWith(func(k int) []float64 { return everyone[k] })
	}
	for _, id := range keys {
		scores := r.scoresWith(func(k int) []float64 { return byAttribute[id][k] })
		d.ByAttribute = append(d.ByAttribute, SubgroupScores{id.attribute, id.value, scores})
	}
}

// varyCriteria adds the sensitivity to each item that has a comparison under it.
func (a *analysis) varyCriteria(r *ranking, d *Decision) {
	name := func(place int) string { return a.result.Ranking[place].Name }
	for _, k := range r.tree.Members[1:] {
		link := *a.study.Comparisons[k].Parent
		lines := r.tree.Vary(r.local, hierarchy.Place{Node: link.Comparison, Item: link.Item})
		lines = hierarchy.Lines{AtZero: r.sorted(lines.AtZero), AtOne: r.sorted(lines.AtOne)}
		s := Sensitivity{
			Criterion: a.study.Comparisons[link.Comparison].Items[link.Item], Link: link,
			Weight: r.local[link.Comparison][link.Item], AtZero: lines.AtZero, AtOne: lines.AtOne,
		}
		for _, c := range lines.Crossings(maxCrossed) {
			s.Crossings = append(s.Crossings, Crossing{c.Weight, c.Score, name(c.Below), name(c.Above), c.First})
		}
		if weight, rival, ok := lines.Upset(0, s.Weight); ok {
			s.Change = &Change{s.Criterion, s.Weight, weight, name(rival)}
			if d.SmallestChange == nil || s.Change.size() < d.SmallestChange.size() {
				d.SmallestChange = s.Change
			}
		}
		d.Sensitivity = append(d.Sensitivity, s)
	}
}

func (c *Change) size() float64 { return math.Abs(c.To - c.From) }
