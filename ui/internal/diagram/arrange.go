package diagram

import "fyne.io/fyne/v2"

const (
	boxWidth, boxHeight = 126, 44
	columnGap, rowGap   = 20, 8
	margin              = 8
)

// A plan is where the boxes and the lines between them go.
type plan struct {
	boxes []box
	lines [][2]fyne.Position
	size  fyne.Size
	// rows counts the leaves placed, and columns the levels.
	rows, columns int
}

type box struct {
	Node
	corner fyne.Position
}

func (b box) left() fyne.Position  { return b.corner.AddXY(0, boxHeight/2) }
func (b box) right() fyne.Position { return b.corner.AddXY(boxWidth, boxHeight/2) }

func corner(column int, row float32) fyne.Position {
	return fyne.NewPos(margin+float32(column)*(boxWidth+columnGap), margin+row*(boxHeight+rowGap))
}

// arrange gives each leaf a row of its own, and centres each parent on its children.
func arrange(roots, alternatives []Node) plan {
	var p plan
	for _, root := range roots {
		p.place(root, 0)
	}
	var joined, column []box
	for _, b := range p.boxes {
		if b.ToAlternatives {
			joined = append(joined, b)
		}
	}
	// Half a row down, no alternative seems to belong to the criterion beside it.
	top := float32(max(0, (p.rows-len(alternatives)-1)/2)) + 0.5
	for i, alternative := range alternatives {
		column = append(column, box{alternative, corner(p.columns, top+float32(i))})
	}
	p.boxes = append(p.boxes, column...)
	p.connect(joined, column)
	for _, b := range p.boxes {
		p.size = p.size.Max(fyne.NewSize(b.corner.X+boxWidth+margin, b.corner.Y+boxHeight+margin))
	}
	return p
}

func (p *plan) place(node Node, column int) box {
	p.columns = max(p.columns, column+1)
	children := make([]box, len(node.Children))
	for i, child := range node.Children {
		children[i] = p.place(child, column+1)
	}
	b := box{node, corner(column, float32(p.rows))}
	if len(children) == 0 {
		p.rows++
	} else {
		b.corner.Y = (children[0].corner.Y + children[len(children)-1].corner.Y) / 2
	}
	p.boxes = append(p.boxes, b)
	p.connect([]box{b}, children)
	return b
}

// connect joins every box of from to every box of to, through one upright line.
func (p *plan) connect(from, to []box) {
	if len(from) == 0 || len(to) == 0 {
		return
	}
	x := to[0].corner.X - columnGap/2
	top, bottom := to[0].left().Y, to[len(to)-1].left().Y
	for _, b := range from {
		top, bottom = min(top, b.right().Y), max(bottom, b.right().Y)
		p.lines = append(p.lines, [2]fyne.Position{b.right(), fyne.NewPos(x, b.right().Y)})
	}
	for _, b := range to {
		p.lines = append(p.lines, [2]fyne.Position{fyne.NewPos(x, b.left().Y), b.left()})
	}
	p.lines = append(p.lines, [2]fyne.Position{fyne.NewPos(x, top), fyne.NewPos(x, bottom)})
}
