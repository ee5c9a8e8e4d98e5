// Package calc works out a workbook's formulas in terms of its changing cells.
//
// Given variables for those cells, it translates: each formula becomes a term of
// package algebra, and is checked against the result that the file saved for it. Given
// numbers, it recalculates. A cell that depends on no changing cell keeps its saved value.
package calc

import (
	"context"
	"fmt"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
	"github.com/steelyard-app/steelyard/importexport/internal/formula"
	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

// Limits that keep a translation within seconds and about a gigabyte.
const (
	maxSteps = 30_000_000 // cells read and operations done
	maxDepth = 100_000    // operations that wait for one another
	maxItems = 2_000_000  // of one array
)

// A Calculator works out the cells of one workbook. It is for one goroutine at a time.
type Calculator struct {
	ctx  context.Context
	book *xlsx.Book
	// inputs are the changing cells.
	inputs map[Place]*algebra.Term
	// name, which is nil when recalculating, gives a cell its name and label in the model.
	name func(Place) (name, label string)

	// literal says to read the changing cells as the file has them, be they blank or text.
	literal bool
	twin    *Calculator // a literal one, if some changing cell holds no number

	used     sheet.Address // the last row and the last column that hold anything, on any sheet
	names    map[scopedName]string
	trees    map[string]*formula.Node
	cells    map[Place]value
	arrays   map[*xlsx.Formula]value
	underway map[Place]bool
	dependence
	steps, depth int
	// Volatile lists the cells with random numbers or the time, whose saved values were taken.
	Volatile []Place
	// Unchecked counts the formulas that were translated without a saved result to check against.
	Unchecked int
}

type scopedName struct {
	scope *xlsx.Sheet
	name  string
}

// New returns a Calculator that reads inputs as it needs them. If name is not nil,
// the inputs are variables at their saved values.
func New(ctx context.Context, book *xlsx.Book, inputs map[Place]*algebra.Term, name func(Place) (name, label string)) *Calculator {
	c := &Calculator{
		ctx: ctx, book: book, inputs: inputs, name: name,
		names: map[scopedName]string{}, trees: map[string]*formula.Node{}, cells: map[Place]value{},
		arrays: map[*xlsx.Formula]value{}, underway: map[Place]bool{},
		dependence: dependence{states: map[Place]state{}, areaStates: map[Area]bool{}},
	}
	use := func(at sheet.Address) {
		c.used = sheet.Address{Row: max(c.used.Row, at.Row), Column: max(c.used.Column, at.Column)}
	}
	for _, s := range book.Sheets {
		for at := range s.Cells {
			use(at)
		}
	}
	for p := range inputs {
		if use(p.Address); name != nil && c.twin == nil && p.Cell().Kind != xlsx.Number {
			c.twin = New(ctx, book, inputs, nil)
			c.twin.literal = true
		}
	}
	for _, n := range book.Names {
		c.names[scopedName{n.Scope, strings.ToLower(n.Name)}] = n.Formula
	}
	return c
}

// A stop carries an error up through the recursion, as a panic that guard catches.
type stop struct{ err error }

func (c *Calculator) guard(err *error) {
	cause := recover()
	if s, ours := cause.(stop); ours {
		*err, c.depth = s.err, 0
		clear(c.underway)
		c.forgetPath()
	} else if cause != nil {
		panic(cause)
	}
}

// Areas returns the cells that a reference, a list of them or a name stands for on
// a sheet. It returns none for any other formula.
func (c *Calculator) Areas(home *xlsx.Sheet, formula string) (areas []Area, err error) {
	defer c.guard(&err)
	f := c.outside(home)
	v := f.eval(f.parse(formula))
	if v.isError() && v.text == badReference {
		f.refuse("it refers to cells that were deleted (#REF!)")
	}
	return v.areas, nil
}

// Numbers works out a formula that stands in no cell, and returns its values row by row.
func (c *Calculator) Numbers(home *xlsx.Sheet, formula string) (terms []*algebra.Term, err error) {
	defer c.guard(&err)
	f := c.outside(home)
	for _, item := range f.matrix(f.parse(formula)).items {
		terms = append(terms, f.asNumber(item))
	}
	return terms, nil
}

// Number returns a cell as a number. It refuses one that is text or an error throughout.
func (c *Calculator) Number(p Place) (t *algebra.Term, err error) {
	defer c.guard(&err)
	f := c.frameAt(p)
	v := f.cell(p)
	switch t = f.asNumber(v); {
	case t.IsUndefined() && v.kind == textKind:
		f.refuse("it holds the text %q, where a number is needed", v.text)
	case t.IsUndefined():
		f.refuse("it gives an error %s where a number is needed", v.text)
	}
	return t, nil
}

// Result returns what a cell would show.
func (c *Calculator) Result(p Place) (result xlsx.Cell, err error) {
	defer c.guard(&err)
	result, _ = c.frameAt(p).cell(p).saved()
	return result, nil
}

// A frame is the setting in which a formula is worked out.
type frame struct {
	*Calculator
	place Place
	// inCell is false for the formulas of Solver's own settings.
	inCell bool
	// shift moves the references that have no dollar sign.
	shift sheet.Address
	// arrayed says that a range stands for all its cells, and not the one in line with place.
	arrayed bool
	// gathered says that the result goes straight to a function such as SUM, which takes ranges whole.
	gathered bool
	locals   map[string]value
	function string          // the one being called
	lambdas  []*formula.Node // those being searched, which may call themselves
}

func (c *Calculator) outside(home *xlsx.Sheet) *frame {
	return &frame{Calculator: c, place: Place{Sheet: home}, arrayed: true}
}

func (c *Calculator) frameAt(p Place) *frame {
	f := &frame{Calculator: c, place: p, inCell: true}
	switch source := p.Cell().Formula; {
	case source == nil:
	case source.Array != nil:
		f.place.Address, f.arrayed = source.Origin, true
	default:
		f.shift = sheet.Address{Row: p.Row - source.Origin.Row, Column: p.Column - source.Origin.Column}
	}
	return f
}

func (f *frame) refuse(format string, args ...any) {
	refusal := &Refusal{Reason: fmt.Sprintf(format, args...)}
	if f.inCell {
		refusal.Place = f.place
	}
	panic(stop{refusal})
}

// spend counts work, and now and then sees whether to go on.
func (f *frame) spend(steps int) {
	const checkShift = 14
	before := f.steps
	if f.steps += steps; f.steps > maxSteps {
		f.refuse("the formulas are too large: the limit is %d million cells read and operations", maxSteps/1_000_000)
	}
	if before>>checkShift != f.steps>>checkShift && f.ctx.Err() != nil {
		panic(stop{f.ctx.Err()})
	}
}

// descend counts a level of recursion, which the caller gives back by lowering depth.
func (f *frame) descend() {
	f.spend(1)
	if f.depth++; f.depth > maxDepth {
		f.refuse("it ends a chain of formulas or names that is too long, or has no end")
	}
}

func (f *frame) parse(source string) *formula.Node {
	tree, known := f.trees[source]
	if !known {
		var err error
		if tree, err = formula.Parse(source); err != nil {
			f.refuse("the formula cannot be read: %v", err)
		}
		f.trees[source] = tree
	}
	return tree
}

// cell returns the value of a cell.
func (f *frame) cell(p Place) value {
	saved := p.Cell()
	if input, changes := f.inputs[p]; changes && f.literal {
		return fromCell(saved)
	} else if changes {
		return number(input)
	}
	if saved.Formula == nil || saved.Kind != xlsx.Blank && !f.depends(p) {
		return fromCell(saved)
	}
	v, known := f.cells[p]
	if !known {
		v = f.frameAt(p).compute(p, saved)
		f.cells[p] = v
	}
	return v
}

func (f *frame) compute(p Place, saved xlsx.Cell) (v value) {
	if f.underway[p] {
		f.refuse("it is part of a circular reference, which cannot be solved exactly")
	}
	f.underway[p] = true
	switch source := saved.Formula; {
	case source.DataTable:
		f.refuse("a data table (TABLE) cannot be solved exactly: write its formula into the cells")
	case source.Array == nil:
		v = f.operand(f.parse(source.Text)).item(0, 0)
	default:
		if _, known := f.arrays[source]; !known {
			f.arrays[source] = f.operand(f.parse(source.Text))
		}
		v = f.arrays[source].item(p.Row-source.Array.First.Row, p.Column-source.Array.First.Column)
	}
	delete(f.underway, p)

	v = f.each(func(v []value) value {
		if v[0].kind == blankKind {
			return constant(0)
		}
		return v[0]
	}, v)
	if f.name == nil {
		return v
	}
	f.place = p
	f.check(v, saved)
	if v.kind == numberKind && !v.isFixed() {
		// Each formula is checked on the saved values of its own operands, so that no error builds up.
		at := v.term.Value
		if saved.Kind == xlsx.Number {
			at = saved.Number
		}
		name, label := f.name(p)
		v.term = algebra.Named(name, label, at, v.term)
	}
	return v
}
