package figure

import "github.com/steelyard-app/steelyard/internal/report"

// The measures of a tree, in font sizes.
const (
	narrowestBox, widestBox = 10.5, 22
	boxHeight               = 3.8
	columnGap, rowGap       = 1.6, 0.7
)

// A Tree is where the boxes of a tree chart and the lines between them go.
type Tree struct {
	Boxes         []TreeBox
	Width, Height float64

	lines [][2]Point
	// em is the font size, and boxWidth that of every box.
	em, boxWidth float64
	// rows counts the leaves placed.
	rows int
}

// A TreeBox is a node in its place.
type TreeBox struct {
	Rect
	Node report.TreeNode
}

func (b TreeBox) middle() float64 { return (b.Top + b.Bottom) / 2 }

// ArrangeTree gives each leaf a row of its own, and centres each parent on its
// children. Boxes widen for long names as far as the width allows. A deep tree
// may come out wider than that.
func ArrangeTree(chart report.TreeChart, width float64, style Style) Tree {
	t := Tree{em: style.FontSize}
	levels := depth(chart.Roots)
	columns := float64(max(1, levels+depth(chart.Alternatives)))
	wanted := max(widestName(chart.Roots, style), widestName(chart.Alternatives, style)) + 2*gap + 1
	room := (width - (columns-1)*columnGap*t.em) / columns
	t.boxWidth = float64(int(max(narrowestBox*t.em, min(wanted, room, widestBox*t.em))))
	for _, root := range chart.Roots {
		t.place(root, 0)
	}

	var joined, alternatives []TreeBox
	for _, b := range t.Boxes {
		if b.Node.ToAlternatives {
			joined = append(joined, b)
		}
	}
	// Half a row down, no alternative seems to belong to the criterion beside it.
	top := float64(max(0, (t.rows-len(chart.Alternatives)-1)/2)) + 0.5
	for i, node := range chart.Alternatives {
		alternatives = append(alternatives, t.boxAt(node, levels, t.rowTop(top+float64(i))))
	}
	t.Boxes = append(t.Boxes, alternatives...)
	t.connect(joined, alternatives)
	for _, b := range t.Boxes {
		t.Width, t.Height = max(t.Width, b.Right), max(t.Height, b.Bottom)
	}
	return t
}

func depth(nodes []report.TreeNode) int {
	deepest := 0
	for _, node := range nodes {
		deepest = max(deepest, 1+depth(node.Children))
	}
	return deepest
}

func widestName(nodes []report.TreeNode, style Style) float64 {
	bold := func(s string) float64 { return style.Measure(s, true) }
	widest := 0.0
	for _, node := range nodes {
		widest = max(widest, bold(Shorten(node.Name, widestBox*style.FontSize, bold)), widestName(node.Children, style))
	}
	return widest
}

func (t *Tree) rowTop(row float64) float64 { return row * (boxHeight + rowGap) * t.em }

// boxAt keeps to whole pixels, so that edges stay sharp.
func (t *Tree) boxAt(node report.TreeNode, column int, top float64) TreeBox {
	left, top := float64(column*int(t.boxWidth+columnGap*t.em)), float64(int(top))
	return TreeBox{Rect{left, top, left + t.boxWidth, top + 2*float64(int(boxHeight*t.em/2))}, node}
}

func (t *Tree) place(node report.TreeNode, column int) TreeBox {
	children := make([]TreeBox, len(node.Children))
	for i, child := range node.Children {
		children[i] = t.place(child, column+1)
	}
	top := t.rowTop(float64(t.rows))
	if len(children) == 0 {
		t.rows++
	} else {
		top = (children[0].Top + children[len(children)-1].Top) / 2
	}
	b := t.boxAt(node, column, top)
	t.Boxes = append(t.Boxes, b)
	t.connect([]TreeBox{b}, children)
	return b
}

// connect joins every box of from to every box of to, through one upright line.
func (t *Tree) connect(from, to []TreeBox) {
	if len(from) == 0 || len(to) == 0 {
		return
	}
	x := float64(int(to[0].Left - columnGap*t.em/2))
	top, bottom := to[0].middle(), to[len(to)-1].middle()
	for _, b := range from {
		top, bottom = min(top, b.middle()), max(bottom, b.middle())
		t.lines = append(t.lines, [2]Point{pt(b.Right, b.middle()), pt(x, b.middle())})
	}
	for _, b := range to {
		t.lines = append(t.lines, [2]Point{pt(x, b.middle()), pt(b.Left, b.middle())})
	}
	t.lines = append(t.lines, [2]Point{pt(x, top), pt(x, bottom)})
}

// tree draws no title, as the goal's box is that.
func (d *drawing) tree(chart report.TreeChart) {
	t := ArrangeTree(chart, d.width, d.Style)
	for _, ends := range t.lines {
		// A thin box stays sharp where a stroke would be smoothed.
		d.add(Box{Rect: Rect{ends[0].X, ends[0].Y, ends[1].X + 1, ends[1].Y + 1}, Color: d.Muted})
	}
	for _, b := range t.Boxes {
		d.treeBox(b)
	}
}

func (d *drawing) treeBox(b TreeBox) {
	const radius, barHeight = 5, 3
	d.add(Box{b.Rect, radius, d.tint(d.Muted, 0.35)},
		Box{Rect{b.Left + 1, b.Top + 1, b.Right - 1, b.Bottom - 1}, radius - 1, d.tint(d.Muted, 0.07)})
	left, inner, nameY := b.Left+gap, b.Width()-2*gap, b.middle()
	if b.Node.Detail != "" {
		nameY = b.Top + d.FontSize
		d.text(left, nameY+1.3*d.FontSize, d.fit(b.Node.Detail, inner), d.Muted)
	}
	name := Shorten(b.Node.Name, inner, func(s string) float64 { return d.Measure(s, true) })
	d.add(Label{At: pt(left, nameY), Text: name, Bold: true, Color: d.Text})
	if b.Node.Share > 0 {
		foot := b.Bottom - gap + 2
		d.add(Box{Rect: Rect{left, foot - barHeight, left + max(1, inner*b.Node.Share), foot}, Color: d.seriesColor(0)})
	}
}
