package calc

import (
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/formula"
)

type state uint8

const (
	unseen state = iota
	onPath
	onCycle // on the path, and met again
	independent
	dependent
)

// dependence remembers which cells follow from the changing cells.
type dependence struct {
	states     map[Place]state
	areaStates map[Area]bool
	// open counts the cells that are onCycle. While there are any, a cell that
	// seems independent is so only if they turn out to be.
	open        int
	provisional []Place
}

// forgetPath drops what was under way when a search failed.
func (d *dependence) forgetPath() {
	for p, s := range d.states {
		if s == onPath || s == onCycle {
			delete(d.states, p)
		}
	}
	for _, p := range d.provisional {
		delete(d.states, p)
	}
	d.open, d.provisional = 0, nil
}

// closeCycle settles the provisional cells once a cell that they lead back to is known.
// Whether the values truly go in a circle shows only when they are worked out.
func (d *dependence) closeCycle(found bool) {
	for i := 0; found && i < len(d.provisional); i++ {
		d.states[d.provisional[i]] = dependent
	}
	if d.open--; d.open == 0 || found {
		d.provisional = nil
	}
}

// Depends reports whether a cell follows from the changing cells.
func (c *Calculator) Depends(p Place) (depends bool, err error) {
	defer c.guard(&err)
	return c.frameAt(p).depends(p), nil
}

func (f *frame) depends(p Place) bool {
	if _, changes := f.inputs[p]; changes {
		return true
	}
	source := p.Cell().Formula
	if source == nil {
		return false
	}
	switch f.states[p] {
	case onPath:
		f.states[p] = onCycle
		f.open++
		return false
	case onCycle, independent:
		return false
	case dependent:
		return true
	}
	f.states[p] = onPath
	inner, found := f.frameAt(p), false
	if source.DataTable { // its formulas are in the row above it or the column to its left
		around := Area{p.Sheet, *source.Array}
		around.First.Row, around.First.Column = max(0, around.First.Row-1), max(0, around.First.Column-1)
		found = slices.ContainsFunc(around.Places(), func(q Place) bool { return !source.Array.Contains(q.Address) && inner.depends(q) })
	} else {
		found = inner.reads(inner.parse(source.Text))
	}

	if f.states[p] == onCycle {
		f.closeCycle(found)
	}
	if f.states[p] = independent; found {
		f.states[p] = dependent
	} else if f.open > 0 {
		f.provisional = append(f.provisional, p)
	}
	return found
}

func (f *frame) areaDepends(a Area) bool {
	if a.First == a.Last {
		return f.depends(Place{a.Sheet, a.First})
	}
	found, known := f.areaStates[a]
	if known {
		return found
	}
	// What lies beyond the last used cell is blank.
	rows, columns := min(a.Last.Row, f.used.Row)-a.First.Row+1, min(a.Last.Column, f.used.Column)-a.First.Column+1
	for i := 0; rows > 0 && i < rows*columns && !found; i++ {
		f.spend(1)
		found = f.depends(a.at(i/columns, i%columns))
	}
	if f.open == 0 {
		f.areaStates[a] = found
	}
	return found
}

// reads reports whether a formula takes a value from a cell that depends on the changing cells.
func (f *frame) reads(n *formula.Node) bool {
	f.descend()
	defer func() { f.depth-- }()
	switch {
	case n.External && n.Kind != formula.Call:
		return false
	case n.Kind == formula.Name:
		tree, inner := f.definition(n)
		return tree != nil && inner.reads(tree)
	case n.Kind == formula.Call && slices.Contains([]string{"ROW", "COLUMN", "ROWS", "COLUMNS"}, n.Text):
		return slices.ContainsFunc(n.Args, f.steers)
	case n.Kind == formula.Call && slices.Contains([]string{"RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"}, n.Text):
		f.Volatile = append(f.Volatile, f.place)
	case n.Kind == formula.Call && (n.Text == "SUMIF" || n.Text == "AVERAGEIF") && len(n.Args) == 3:
		return slices.ContainsFunc(n.Args, f.reads) || slices.ContainsFunc(f.stretched(n.Args[2], n.Args[0]).areas, f.areaDepends)
	case locates(n):
		return f.steers(n) || slices.ContainsFunc(f.eval(n).areas, f.areaDepends)
	case n.Kind == formula.Call && functions[n.Text].call == nil: // it may be a name for a LAMBDA, which can read any cell
		if tree, inner := f.definition(n); tree != nil && tree.Kind == formula.Call && tree.Text == "LAMBDA" && !slices.Contains(f.lambdas, tree) {
			if inner.lambdas = append(slices.Clip(f.lambdas), tree); inner.reads(tree) {
				return true
			}
		}
	}
	return slices.ContainsFunc(n.Args, f.reads)
}

// locates reports whether a node stands for cells that its operands need not name.
func locates(n *formula.Node) bool {
	return n.Kind == formula.Cells || n.Kind == formula.Table || n.Kind == formula.Binary && (n.Text == ":" || n.Text == " ") ||
		n.Kind == formula.Call && (n.Text == "OFFSET" || n.Text == "INDIRECT" || n.Text == "ANCHORARRAY")
}

// steers reports whether the changing cells may decide which cells a reference stands for.
func (f *frame) steers(n *formula.Node) bool {
	f.descend()
	defer func() { f.depth-- }()
	switch {
	case n.Kind == formula.Name:
		tree, inner := f.definition(n)
		return tree != nil && inner.steers(tree)
	case n.Kind == formula.Call && (n.Text == "OFFSET" || n.Text == "INDEX") && len(n.Args) > 0:
		return f.steers(n.Args[0]) || slices.ContainsFunc(n.Args[1:], f.reads)
	case n.Kind == formula.Call && n.Text == "INDIRECT":
		return slices.ContainsFunc(n.Args, f.reads)
	case locates(n):
		return slices.ContainsFunc(n.Args, f.steers)
	}
	return f.reads(n)
}
