package ui

import (
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

const alternativesNode = "alternatives"

// An outline is a study's hierarchy as the nodes of a tree.
type outline struct {
	study ahp.Study
	nodes map[string]node
	// children of "" are the goals, and then the list of alternatives.
	children map[string][]string
}

// A node is a goal, a criterion, an alternative, or the list of alternatives.
type node struct {
	name string
	// item is nil for a goal and for the list.
	item *ahp.Link
	// below is the comparison of what lies under the node, or -1.
	below int
	// breakdown is set if that comparison is the node's own, not of the alternatives.
	breakdown   bool
	alternative bool
}

func newOutline(s ahp.Study) outline {
	o := outline{study: s, nodes: map[string]node{}, children: map[string][]string{}}
	alternatives := edit.AlternativeComparisons(s)
	var add func(parent, id string, n node)
	add = func(parent, id string, n node) {
		n.breakdown = n.below >= 0 && !slices.Contains(alternatives, n.below)
		o.nodes[id], o.children[parent] = n, append(o.children[parent], id)
		if !n.breakdown && id != alternativesNode {
			return
		}
		for i, name := range s.Comparisons[n.below].Items {
			item := ahp.Link{Comparison: n.below, Item: i}
			add(id, fmt.Sprintf("%d/%d", n.below, i), node{name: name, item: &item, below: edit.Child(s, item), alternative: id == alternativesNode})
		}
	}
	for _, root := range edit.Roots(s) {
		add("", fmt.Sprint(root), node{name: s.Comparisons[root].Name, below: root})
	}
	if alternatives != nil {
		add("", alternativesNode, node{name: "Alternatives", below: alternatives[0], alternative: true})
	}
	return o
}

// chart returns the outline as a diagram, with the weights that are known.
func (o outline) chart(weights app.Weighing) report.TreeChart {
	chart := report.TreeChart{Title: "Hierarchy"}
	for _, id := range o.children[""] {
		if box := o.box(id, weights); id == alternativesNode {
			chart.Alternatives = box.Children
		} else {
			chart.Roots = append(chart.Roots, box)
		}
	}
	return chart
}

func (o outline) box(id string, weights app.Weighing) report.TreeNode {
	n := o.nodes[id]
	box := report.TreeNode{ID: id, Name: n.name, ToAlternatives: n.below >= 0 && !n.breakdown}
	for _, child := range o.children[id] {
		box.Children = append(box.Children, o.box(child, weights))
	}
	if n.item == nil {
		return box
	}
	score, scored := weights.Scores[n.name]
	switch own := weights.Comparisons[n.item.Comparison]; {
	case n.alternative && scored:
		box.Detail, box.Share = "score "+report.FormatPercent(score), score
	case n.alternative:
		box.Detail = "no score yet"
	case own.Local == nil:
		box.Detail = "not judged yet"
	case own.Global == nil:
		box.Detail = "L " + report.FormatPercent(own.Local[n.item.Item])
	default:
		box.Share = own.Global[n.item.Item]
		box.Detail = "L " + report.FormatPercent(own.Local[n.item.Item]) + "  G " + report.FormatPercent(box.Share)
	}
	return box
}
