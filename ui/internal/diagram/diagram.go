// Package diagram draws a hierarchy from left to right: the goal, the criteria
// below it, and the alternatives that all of the last criteria lead to.
package diagram

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Node is one box, and those that branch from it.
type Node struct {
	// ID is how the diagram names the node to its owner.
	ID           string
	Name, Detail string
	// Share, from 0 to 1, is drawn as a bar along the foot of the box.
	Share    float64
	Children []Node
	// ToAlternatives joins the box to the column of alternatives.
	ToAlternatives bool
}

// A Diagram is a widget as large as its boxes need; put it in a scroll container.
type Diagram struct {
	widget.BaseWidget
	// OnTapped hears a click on a box.
	OnTapped func(id string)

	plan     plan
	selected string
}

// New returns an empty diagram.
func New() *Diagram {
	d := &Diagram{}
	d.ExtendBaseWidget(d)
	return d
}

// Set replaces the trees and the alternatives that are shown.
func (d *Diagram) Set(roots, alternatives []Node) {
	d.plan = arrange(roots, alternatives)
	d.Refresh()
}

// Select highlights the box with that id, and returns where it is.
func (d *Diagram) Select(id string) (corner fyne.Position, found bool) {
	d.selected = id
	d.Refresh()
	for _, b := range d.plan.boxes {
		if b.ID == id {
			return b.corner, true
		}
	}
	return corner, false
}

// Tapped implements fyne.Tappable.
func (d *Diagram) Tapped(event *fyne.PointEvent) {
	for _, b := range d.plan.boxes {
		if at := event.Position.Subtract(b.corner); at.X >= 0 && at.Y >= 0 && at.X <= boxWidth && at.Y <= boxHeight && d.OnTapped != nil {
			d.OnTapped(b.ID)
			return
		}
	}
}

// CreateRenderer implements fyne.Widget.
func (d *Diagram) CreateRenderer() fyne.WidgetRenderer {
	r := &renderer{diagram: d}
	r.Refresh()
	return r
}
