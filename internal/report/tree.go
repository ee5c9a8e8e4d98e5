package report

// A TreeChart draws a hierarchy from left to right: the goal, the criteria below
// it, and the alternatives that all of the last criteria lead to.
type TreeChart struct {
	Title               string
	Roots, Alternatives []TreeNode
}

// A TreeNode is one box, and those that branch from it.
type TreeNode struct {
	// ID tells the chart's maker which box is meant.
	ID           string
	Name, Detail string
	// Share, from 0 to 1, is drawn as a bar along the foot of the box.
	Share    float64
	Children []TreeNode
	// ToAlternatives joins the box to the column of alternatives.
	ToAlternatives bool
}

// Name returns the chart's title.
func (c TreeChart) Name() string { return c.Title }
