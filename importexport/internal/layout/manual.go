package layout

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/heading"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A Shape is a layout that can be named by hand.
type Shape string

// The shapes.
const (
	Matrix              Shape = "matrix"
	RowPerRespondent    Shape = "row-per-respondent"
	ColumnPerRespondent Shape = "column-per-respondent"
	RowPerPair          Shape = "row-per-pair"
	Ticks               Shape = "ticks"
)

// Shapes lists every shape.
var Shapes = []Shape{Matrix, RowPerRespondent, ColumnPerRespondent, RowPerPair, Ticks}

var shapeTitles = map[Shape]string{
	Matrix:              "A square matrix, or several one below another",
	RowPerRespondent:    "A row per respondent, a column per pair (1–2, 1–3, …, 2–3, …)",
	ColumnPerRespondent: "A column per respondent, a row per pair (1–2, 1–3, …, 2–3, …)",
	RowPerPair:          "A list of pairs: item, item, judgment",
	Ticks:               "A row per pair, with a tick in one of 9 or 17 columns",
}

// Title describes the shape; it is empty for an unknown one.
func (s Shape) Title() string { return shapeTitles[s] }

// Manual says by hand where the judgments are.
type Manual struct {
	Range string
	Shape Shape
	Items []string
}

// An area is a rectangle of a grid.
type area struct {
	grid
	top, left, bottom, right int
}

func (a area) flip() area { return area{a.grid.flip(), a.left, a.top, a.right, a.bottom} }

func (a area) height() int { return a.bottom - a.top + 1 }

func (a area) fault(format string, arguments ...any) error {
	note := a.note(a.top, a.left, format, arguments...)
	note.Cell = a.span(a.top, a.left, a.bottom, a.right).String()
	return Faults{note}
}

// holdsAnswers reports whether a row has more judgments than other words.
func (a area) holdsAnswers(row int) bool {
	balance := 0
	for column := a.left; column <= a.right; column++ {
		switch value := a.value(row, column); {
		case value.Kind == answer.Blank:
		case value.Kind != answer.Words:
			balance++
		case a.name(row, column) != "":
			balance--
		}
	}
	return balance >= 0
}

func (a area) emptyRow(row int) bool {
	for column := a.left; column <= a.right; column++ {
		if !a.empty(row, column) {
			return false
		}
	}
	return true
}

// withoutHeadings drops the first rows while they are empty or mostly words.
func (a area) withoutHeadings() area {
	for a.top < a.bottom && (a.emptyRow(a.top) || !a.holdsAnswers(a.top)) {
		a.top++
	}
	return a
}

func (r *reader) readManual() error {
	m := r.Manual
	if len(r.pages) == 0 {
		return refuse("every sheet is hidden: name the one to read")
	}
	p := r.pages[0]
	rows, columns := p.Size()
	cells := sheet.Range{Last: sheet.Address{Row: rows - 1, Column: columns - 1}}
	if m.Range != "" {
		var err error
		if cells, err = sheet.ParseRange(m.Range); err != nil {
			return refuse("%v", err)
		}
	}
	// A range may end in blanks, such as a triangle's last row, but not in a million.
	a := area{grid{page: p}, cells.First.Row, cells.First.Column,
		min(cells.Last.Row, rows+ahp.MaxItems), min(cells.Last.Column, columns+ahp.MaxItems)}
	items := make([]string, len(m.Items))
	for i, item := range m.Items {
		items[i] = words.Tidy(item)
	}
	switch {
	case a.top >= rows || a.left >= columns:
		return refuse("the range %s of sheet %q is empty", m.Range, p.Name)
	case a.height() > sheet.MaxCells/a.flip().height():
		return a.fault("this range has more than the limit of %d million cells", sheet.MaxCells/1_000_000)
	case len(items) == 1 || len(items) > ahp.MaxItems || slices.Contains(items, "") || repeated(items) != "":
		return refuse("give from 2 to %d item names, all different, or none", ahp.MaxItems)
	}
	switch m.Shape {
	case Matrix:
		return r.manualMatrices(a, items)
	case RowPerRespondent:
		return r.manualForm(a.flip(), items)
	case ColumnPerRespondent:
		return r.manualForm(a, items)
	case RowPerPair:
		return r.manualPairList(a, items)
	case Ticks:
		return r.manualTicks(a, items)
	}
	return refuse("unknown layout %q: choose one of %v", m.Shape, Shapes)
}

func (r *reader) manualMatrices(a area, items []string) error {
	// A triangle's first column or row may be blank, and is no heading.
	if a.height() != a.flip().height() || a.name(a.top, a.right)+a.name(a.bottom, a.left) != "" {
		a = a.withoutHeadings().flip().withoutHeadings().flip()
	}
	n := a.flip().height()
	if n == len(items)+1 && a.height() == n { // the labels are numbers
		a.top, a.left, n = a.top+1, a.left+1, n-1
	}
	var rows, columns []int
	for row := a.top; row <= a.bottom; row++ {
		if a.height() == n || !a.emptyRow(row) && a.holdsAnswers(row) {
			rows = append(rows, row)
		}
	}
	for column := a.left; column <= a.right; column++ {
		columns = append(columns, column)
	}
	switch {
	case n < 2 || len(rows) == 0 || len(rows)%n != 0:
		return a.fault("a matrix is square, but these judgments have %d rows and %d columns", len(rows), n)
	case len(items) > 0 && len(items) != n:
		return a.fault("this matrix has %d items, but %d names were given", n, len(items))
	}
	for square := range slices.Chunk(rows, n) {
		f := frame{grid: a.grid, rows: square, columns: columns, labelRow: square[0] - 1, labelColumn: a.left - 1}
		if len(items) > 0 {
			f.labelRow, f.labelColumn = absent, absent
		}
		b := r.readMatrix(f)
		if first := r.blocks[0]; len(items) > 0 {
			b.items, b.unnamed, b.stated = items, false, ""
		} else if b.unnamed {
			b.items, b.unnamed = first.items, first.unnamed
		}
	}
	return nil
}

// inPairOrder asks for 1–2, 1–3, …, 2–3, … in the rows given.
func (a area) inPairOrder(rows []int, items []string) (*table, error) {
	n := (1 + int(math.Sqrt(float64(1+8*len(rows))))) / 2
	if len(items) == 0 {
		items = numberedItems(max(n, 2))
	}
	if pairs := len(items) * (len(items) - 1) / 2; pairs != len(rows) {
		return nil, a.fault("%d items make %d pairs, but this range has %d", len(items), pairs, len(rows))
	}
	t := &table{grid: a.grid, first: absent, last: absent}
	for i, left := range items {
		for _, right := range items[i+1:] {
			t.questions = append(t.questions, &question{row: rows[len(t.questions)], left: left, right: right, followUp: absent, certain: true})
		}
	}
	return t, nil
}

// rename gives a table's items new names, in the order in which they appear.
func (a area) rename(rounds []*round, items []string) error {
	for _, round := range rounds {
		if len(items) > 0 && len(round.items) != len(items) {
			return a.fault("these pairs name %d items, but %d names were given", len(round.items), len(items))
		}
		// The sheet's own names in another order are no renaming.
		if len(items) > 0 && words.SetKey(items) != words.SetKey(round.items) {
			round.items = items
		}
	}
	return nil
}

// manualForm reads an area that has a question in each row.
func (r *reader) manualForm(a area, items []string) error {
	t := a.headedForm()
	if t == nil {
		var err error
		if t, a, err = a.bareForm(items); err != nil {
			return err
		}
		items = nil
	}
	var seats []seat
	for column := max(a.left, t.last+1); column <= a.right; column++ {
		if t.columnCensus(column).given > 0 {
			seats = append(seats, seat{column: column, strength: absent})
		}
	}
	if len(seats) == 0 {
		return a.fault("there are no answers in this range")
	}
	var before []int
	for row := range t.questions[0].row {
		before = append(before, row)
	}
	t.introduce(seats, before)
	r.draft(t, "cells picked by hand", seats)
	if len(r.drafts) == 0 {
		return a.fault("these headings pair no two different items")
	}
	return a.rename(r.drafts[0].rounds, items)
}

// headedForm uses the headings in or just before an area, if they name pairs.
func (a area) headedForm() *table {
	for _, column := range []int{a.left, a.left - 1} {
		if t, _ := a.formAt(column, a.top, a.bottom, heading.Pairs); t != nil {
			if t.keepAnswered(); 2*len(t.questions) >= a.flip().withoutHeadings().flip().withoutHeadings().height()/2 && len(t.questions) > 0 {
				return t
			}
		}
	}
	return nil
}

// bareForm takes an area's rows as the pairs in order. Headings and names, and
// with items given any other rows before the pairs, are left out.
func (a area) bareForm(items []string) (*table, area, error) {
	inner := a.flip().withoutHeadings().flip().withoutHeadings()
	if inner.top == a.bottom && a.height() > 1 || inner.left == a.right && a.right > a.left { // the answers themselves are words
		inner = a
	}
	pairs := len(items) * (len(items) - 1) / 2
	var rows []int
	for row := inner.top; row <= inner.bottom; row++ {
		rows = append(rows, row)
	}
	twoEach := pairs > 0 && a.height() == 2*pairs && a.name(a.top, a.right) != ""
	if twoEach {
		inner, rows = a, nil
		for row := a.top; row <= a.bottom; row += 2 {
			rows = append(rows, row)
		}
	}
	t, err := inner.inPairOrder(rows, items)
	if err != nil {
		return nil, a, err
	}
	if inner.left > 0 {
		t.first, t.last = inner.left-1, inner.left-1
	}
	for _, q := range t.questions {
		if twoEach {
			q.followUp = q.row + 1
		}
	}
	return t, inner, nil
}

// manualPairList takes the first two neighbouring columns that share names.
func (r *reader) manualPairList(a area, items []string) error {
	within := a.span(a.top, a.left, a.bottom, a.right)
	a.within = &within
	label := func(cell sheet.Cell) string { return words.Tidy(cell.String()) }
	// Three columns can only be item, item and judgment.
	for left := a.left; left+2 <= a.right && left < a.left+maxRun; left++ {
		for _, right := range []int{left + 1, left + 2} {
			t := a.pairList(left, right, label)
			if a.name(a.bottom, left+2) != "" && right == left+1 && a.name(a.bottom, right) == "" || !t.isRoundRobin() && left+2 < a.right {
				continue
			}
			if r.readRows(t); len(r.drafts) > 0 {
				return a.rename(r.drafts[0].rounds, items)
			}
		}
	}
	return a.fault("a list of pairs needs two columns of items and a column of judgments")
}

func (r *reader) manualTicks(a area, items []string) error {
	first, width := a.left, a.flip().height()
	named := width == 11 || width == 19
	if named {
		first, width = first+1, width-2
	}
	scale, ok := evenRuler(first, width)
	if !ok {
		return a.fault("a scale of ticks has 9 or 17 columns, but this range has %d", width)
	}
	probe := &table{grid: a.grid}
	var rows []int
	for row := a.top; row <= a.bottom; row++ {
		if 2*len(probe.ticked(scale, row)) <= width && (!named || !a.empty(row, a.right)) {
			rows = append(rows, row)
		}
	}
	t := a.pairList(first-1, first+width, labelIn)
	t.questions = slices.DeleteFunc(t.questions, func(q *question) bool { _, found := slices.BinarySearch(rows, q.row); return !found })
	if len(t.questions) < max(1, len(rows)) {
		var err error
		if t, err = a.inPairOrder(rows, items); err != nil {
			return err
		}
	}
	r.readTicksOn(t, scale)
	var rounds []*round
	for _, b := range r.blocks {
		rounds = append(rounds, &round{topic: b.topic})
	}
	return a.rename(rounds, items)
}
