// Package hierarchy adds up weights over a tree of comparisons, and finds how
// the totals respond to a change in one weight.
package hierarchy

import (
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/gonum/floats"
)

// Fold returns the form of a name in which case, width and spacing don't matter.
func Fold(name string) string {
	return strings.Join(strings.Fields(cases.Fold().String(norm.NFKC.String(name))), " ")
}

// A Node is a comparison.
type Node struct {
	Items []string
	// Children maps an item to the node that breaks it down. Other items are leaves.
	Children map[int]int
	// Ceiling is the local weight that an ideal item would have. If it is 0, the
	// best item is the ideal.
	Ceiling float64
}

// A Place is an item of a node.
type Place struct{ Node, Item int }

// A Tree is the nodes under one goal. Its methods take the local weights of all
// nodes, indexed as the nodes were, and return a value for each of Leaves.
type Tree struct {
	// Members lists the nodes of the tree, parents before children.
	Members []int
	// Leaves names what is ranked. Leaves of the same name are one.
	Leaves []string
	// HasAlternatives is set if the same items are compared under several
	// criteria. Otherwise the leaves are themselves criteria.
	HasAlternatives bool
	// Bare lists the criteria under which the alternatives are not compared.
	// They count for nothing.
	Bare []Place

	nodes []Node
	leaf  map[int][]int // by node and item: an index into Leaves, or -1
	ideal bool
}

// New returns the tree under goal. With ideal set, the best alternative under a
// criterion gets that criterion's whole weight.
func New(nodes []Node, goal int, ideal bool) *Tree {
	t := &Tree{Members: []int{goal}, nodes: nodes, leaf: map[int][]int{}}
	for next := 0; next < len(t.Members); next++ {
		node := nodes[t.Members[next]]
		for i := range node.Items {
			if child, ok := node.Children[i]; ok {
				t.Members = append(t.Members, child)
			}
		}
	}
	t.nameLeaves()
	t.ideal = ideal && t.HasAlternatives
	return t
}

func (t *Tree) nameLeaves() {
	uses := map[string]int{}
	for _, k := range t.Members {
		for _, key := range t.leafKeys(k) {
			uses[key]++
		}
	}
	// One shared name, such as "Other", does not make alternatives of subcriteria.
	shared := map[int]int{}
	for _, k := range t.Members {
		for _, key := range t.leafKeys(k) {
			if uses[key] > 1 {
				shared[k]++
			}
		}
		t.HasAlternatives = t.HasAlternatives || shared[k] > 1
	}
	index := map[string]int{}
	for _, k := range t.Members {
		node, keys := t.nodes[k], t.leafKeys(k)
		t.leaf[k] = slices.Repeat([]int{-1}, len(node.Items))
		for i, name := range node.Items {
			key, isLeaf := keys[i]
			if !isLeaf {
				continue
			}
			if t.HasAlternatives && shared[k] == 0 {
				t.Bare = append(t.Bare, Place{k, i})
				continue
			}
			if _, known := index[key]; !known {
				index[key] = len(t.Leaves)
				t.Leaves = append(t.Leaves, name)
			}
			t.leaf[k][i] = index[key]
		}
	}
}

// leafKeys returns the folded names of a node's leaves, by item.
func (t *Tree) leafKeys(k int) map[int]string {
	keys := map[int]string{}
	for i, name := range t.nodes[k].Items {
		if _, ok := t.nodes[k].Children[i]; !ok {
			keys[i] = Fold(name)
		}
	}
	return keys
}

// Scores returns the leaves' shares of the goal.
func (t *Tree) Scores(local [][]float64) []float64 {
	scores, total := t.totals(local)
	floats.Scale(1/total, scores)
	return scores
}

// Contributions splits Scores by the items of the goal.
func (t *Tree) Contributions(local [][]float64) [][]float64 {
	goal := t.Members[0]
	_, total := t.totals(local)
	parts := make([][]float64, len(local[goal]))
	for i, weight := range local[goal] {
		parts[i] = make([]float64, len(t.Leaves))
		t.addItem(parts[i], local, Place{goal, i}, weight/total)
	}
	return parts
}

// totals returns the scores before they are scaled, and their sum.
func (t *Tree) totals(local [][]float64) (scores []float64, total float64) {
	scores = make([]float64, len(t.Leaves))
	t.addNode(scores, local, t.Members[0], 1)
	return scores, floats.Sum(scores)
}

// addNode hands a share of the goal down to the leaves under node k.
func (t *Tree) addNode(scores []float64, local [][]float64, k int, share float64) {
	if node := t.nodes[k]; t.ideal && len(node.Children) == 0 {
		share /= max(node.Ceiling, floats.Max(local[k]))
	}
	for i, weight := range local[k] {
		t.addItem(scores, local, Place{k, i}, share*weight)
	}
}

func (t *Tree) addItem(scores []float64, local [][]float64, at Place, share float64) {
	if leaf := t.leaf[at.Node][at.Item]; leaf >= 0 {
		scores[leaf] += share
	} else if child, ok := t.nodes[at.Node].Children[at.Item]; ok {
		t.addNode(scores, local, child, share)
	}
}
