package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// A tree is Fyne's, with rows of our own and more keys: Enter selects too.
type tree struct {
	widget.Tree
	// followArrows makes the arrows select, and not only point at a row.
	followArrows bool
	// actions are what further keys do.
	actions map[fyne.KeyName]func()
}

func newTree(children func(string) []string, isBranch func(string) bool, update func(id string, row *treeRow)) *tree {
	t := &tree{}
	t.ChildUIDs, t.IsBranch, t.HideSeparators = children, isBranch, true
	t.CreateNode = func(bool) fyne.CanvasObject { return newTreeRow() }
	t.UpdateNode = func(id string, _ bool, object fyne.CanvasObject) {
		row := object.(*treeRow)
		row.onTap = func() { t.Select(id) }
		update(id, row)
	}
	t.ExtendBaseWidget(t)
	return t
}

func (t *tree) TypedKey(event *fyne.KeyEvent) {
	if action, ok := t.actions[event.Name]; ok {
		action()
		return
	}
	t.Tree.TypedKey(event)
	if t.followArrows || look.IsEnter(event) {
		t.Tree.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	}
}

// A treeRow is a node of a tree that has a menu on the right mouse button.
// Taking that button takes the left one from the tree too, hence onTap.
type treeRow struct {
	widget.BaseWidget
	icon   *widget.Icon
	label  *widget.Label
	onTap  func()
	onMenu func(fyne.Position)
}

func newTreeRow() *treeRow {
	r := &treeRow{icon: widget.NewIcon(nil), label: look.Line("")}
	r.ExtendBaseWidget(r)
	return r
}

func (r *treeRow) CreateRenderer() fyne.WidgetRenderer {
	snug := container.New(layout.NewCustomPaddedLayout(-2, -2, -5, 0), r.label)
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, r.icon, nil, snug))
}

func (r *treeRow) set(icon fyne.Resource, text string, bold bool) {
	r.icon.SetResource(icon)
	look.Show(r.icon, icon != nil)
	r.label.TextStyle.Bold = bold
	r.label.SetText(text)
}

func (r *treeRow) Tapped(*fyne.PointEvent) {
	r.onTap()
}

func (r *treeRow) TappedSecondary(event *fyne.PointEvent) {
	r.onMenu(event.AbsolutePosition)
}
