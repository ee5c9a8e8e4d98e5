package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

const matrixLayout = "a square matrix"

// readMatrix turns a frame into a block and claims its cells.
func (r *reader) readMatrix(f frame) *block {
	present := func(lines []int) []int {
		return slices.DeleteFunc(slices.Clone(lines), func(line int) bool { return line == absent })
	}
	rows, columns := present(f.rows), present(f.columns)
	top, bottom, left, right := slices.Min(rows), slices.Max(rows), slices.Min(columns), slices.Max(columns)
	b := &block{topic: &topic{page: f.page, layout: matrixLayout}, cells: f.span(top, left, bottom, right)}
	f = f.pastSerialNumbers()
	f.hasPair = f.hasPair || len(f.rows) == 2
	hasTop, hasLeft := f.nameItems(b)
	if len(f.rows) > ahp.MaxItems {
		r.tooBig = Faults{b.note("this matrix has more than the limit of %d items", ahp.MaxItems)}
		return b
	}
	newMatrixReader(f, b, r.Coding).read()
	f.noteLeftovers(b, right+1)
	if last := len(f.rows) - 1; last > 1 && !f.matched(last) {
		if areWeights, areSums := f.resemblesTotals(last); areWeights && areSums {
			b.repairs = append(b.repairs, b.note("the last row and column were read as an item, but could be sums and weights"))
		}
	}

	cornerRow, cornerColumn := top, left
	if hasTop {
		cornerRow = f.labelRow
		f.claimLabels(f.span(f.labelRow, left, f.labelRow, right))
	}
	if hasLeft {
		cornerColumn = f.labelColumn
		f.claimLabels(f.span(top, f.labelColumn, bottom, f.labelColumn))
	}
	f.claimValues(b.cells)
	b.captions = slices.Concat([]string{f.margin(top, cornerColumn-1)}, f.captions(cornerRow, cornerColumn, right),
		[]string{f.name(cornerRow, cornerColumn), f.name(cornerRow, cornerColumn-1)})
	b.captions = slices.DeleteFunc(b.captions, func(caption string) bool { return caption == "" })
	// Without names, only a title tells two matrices of one size apart. "Expert 2" is a person's.
	if b.unnamed && len(b.captions) > 0 && isTitle(b.captions[0]) && !strings.ContainsFunc(b.captions[0], unicode.IsDigit) {
		b.stated = words.Shorten(b.captions[0])
	}
	r.blocks = append(r.blocks, b)
	return b
}

// pastSerialNumbers moves to the names, where 1, 2, 3 stand between them and the values.
func (f frame) pastSerialNumbers() frame {
	namesBeyond := func(g grid, lines []int, numbers int) int {
		beyond := g.before(lines[0], numbers)
		for k, line := range lines {
			if g.cell(line, numbers).Number != float64(k+1) || g.name(line, beyond) == "" {
				return numbers
			}
		}
		return beyond
	}
	f.labelColumn, f.labelRow = namesBeyond(f.grid, f.rows, f.labelColumn), namesBeyond(f.flip(), f.columns, f.labelRow)
	return f
}

// nameItems takes the items' names from the sides that have them all.
func (f frame) nameItems(b *block) (hasTop, hasLeft bool) {
	n := len(f.rows)
	tops, lefts := make([]string, n), make([]string, n)
	matches := 0
	for i := range n {
		tops[i], lefts[i] = f.name(f.labelRow, f.columns[i]), f.name(f.rows[i], f.labelColumn)
		switch {
		case f.matched(i) && (i == 0 && f.numbered() || matches > 0 || tops[i] != ""):
			tops[i], lefts[i] = f.topLabel(i), f.leftLabel(i)
			matches++
		case f.columns[i] == absent:
			tops[i] = lefts[i]
		case f.rows[i] == absent:
			lefts[i] = tops[i]
		}
	}
	hasTop, hasLeft = !slices.Contains(tops, ""), !slices.Contains(lefts, "")
	if !hasTop && !hasLeft && matches > 0 {
		return true, f.mergeLabels(b, tops, lefts)
	}
	// Where the sides differ, one usually abbreviates the other.
	switch {
	case hasLeft && (!hasTop || repeated(lefts) == "" && len(strings.Join(lefts, "")) > len(strings.Join(tops, ""))):
		b.items, b.aliases = lefts, tops
	case hasTop:
		b.items, b.aliases = tops, lefts
	default:
		b.items, b.unnamed = numberedItems(n), true
	}
	if f.numbered() && f.topLabel(0) == "1" {
		b.items, b.aliases, b.unnamed = numberedItems(n), nil, true
	}
	if name := repeated(b.items); name != "" && matches == 0 {
		b.items, b.aliases, b.unnamed = numberedItems(n), nil, true
		return false, false
	} else if name != "" {
		b.faults = append(b.faults, b.note("two items are called %q: give each its own name", name))
	}
	if hasTop && hasLeft {
		f.compareLabels(b, tops, lefts, matches)
	}
	return hasTop, hasLeft
}

// mergeLabels names the items when each side lacks some of its labels.
func (f frame) mergeLabels(b *block, tops, lefts []string) bool {
	b.items = numberedItems(len(tops))
	for i := range tops {
		switch {
		case tops[i] != "":
			b.items[i] = tops[i]
		case lefts[i] != "":
			b.items[i] = lefts[i]
		default:
			b.repairs = append(b.repairs, f.note(f.labelRow, f.columns[i], "this item has no name, so it is called %q", b.items[i]))
		}
	}
	return true
}

func (f frame) compareLabels(b *block, tops, lefts []string, matches int) {
	for i, position := range words.Positions(lefts, tops) {
		switch {
		case f.rows[i] == absent || f.columns[i] == absent || f.matched(i):
		case position >= 0:
			b.faults = append(b.faults, f.note(f.rows[i], f.labelColumn,
				"this row is %q but its 1 on the diagonal is in the column of %q", lefts[i], tops[i]))
		case 2*matches >= len(tops):
			b.repairs = append(b.repairs, f.note(f.rows[i], f.labelColumn,
				"the row %q and the column %q were taken to be one item", lefts[i], tops[i]))
		}
	}
}

// repeated returns a name that occurs twice, if any does.
func repeated(names []string) string {
	for i, last := range words.Positions(names, names) {
		if last != i {
			return names[i]
		}
	}
	return ""
}

// noteLeftovers warns of a next column that may be an item too.
func (f frame) noteLeftovers(b *block, column int) {
	name := f.name(f.labelRow, column)
	if name == "" || b.unnamed || words.Positions([]string{name}, b.items)[0] >= 0 {
		return
	}
	if words.Fold(name) == words.Fold(f.name(slices.Max(f.rows)+1, f.labelColumn)) && f.value(f.rows[0], column).Number == 0 {
		b.repairs = append(b.repairs, f.note(f.labelRow, column, "%q has no judgments, so the matrix ends before it", name))
		return
	}
	if f.onScaleColumn(column) {
		b.repairs = append(b.repairs, f.note(f.labelRow, column, "the column %q has no row of its own and was not read", name))
	}
}

// onScaleColumn reports whether a column holds what looks like a judgment in each of a frame's rows.
func (f frame) onScaleColumn(column int) bool {
	return !slices.ContainsFunc(f.rows, func(row int) bool { return !answer.OnScale(f.value(row, column).Number) })
}

// A matrixReader settles each pair of a frame from its two cells.
type matrixReader struct {
	frame
	block  *block
	coding answer.Coding
	// padded says, of the upper and the lower triangle, that its zeros are blanks.
	padded [2]bool
	// coarse says that the matrix is rounded to one decimal.
	coarse bool
}

func newMatrixReader(f frame, b *block, coding answer.Coding) matrixReader {
	m := matrixReader{frame: f, block: b, coding: answer.Ratio}
	e := f.weigh(1, len(f.rows))
	m.padded = [2]bool{e.judged() == e.lowerOnly, e.judged() == e.upperOnly}
	tenths, finer, negative := false, false, false
	for i := range f.rows {
		for j := range f.columns {
			number := f.at(i, j).Number
			tenths = tenths || number == 0.1 || number == 0.3
			finer = finer || math.Abs(number*10-math.Round(number*10)) > 1e-9
			negative = negative || number < 0
		}
	}
	m.coarse = tenths && !finer
	if coding == answer.RatioReversed || negative && (coding == answer.NegativeLeft || coding == answer.NegativeRight) {
		m.coding = coding
	}
	return m
}

func (m matrixReader) read() {
	b, n := m.block, len(m.rows)
	b.judgments, b.derived, b.coding = ahp.NewMatrix(n), true, m.coding
	for i := range n {
		if diagonal := m.at(i, i); diagonal.Number != 0 && !isOne(diagonal) {
			m.fault(i, i, "%s is on the diagonal, where an item meets itself: write 1", m.quote(i, i))
		}
		for j := i + 1; j < n; j++ {
			b.judgments.Set(i, j, m.settle(i, j))
			for _, cell := range []sheet.Cell{m.cell(m.rows[i], m.columns[j]), m.cell(m.rows[j], m.columns[i])} {
				b.derived = b.derived && (cell.Derived || cell.Kind == sheet.Empty)
			}
		}
	}
}

func (m matrixReader) quote(i, j int) string {
	return words.Shorten(m.cell(m.rows[i], m.columns[j]).String())
}

func (m matrixReader) fault(i, j int, format string, arguments ...any) {
	m.block.faults = append(m.block.faults, m.note(m.rows[i], m.columns[j], format, arguments...))
}

// entry returns a cell's value as a ratio, and false if it has a fault.
func (m matrixReader) entry(i, j int) (answer.Value, bool) {
	value := m.at(i, j)
	switch {
	case value.Kind == answer.Words:
		m.fault(i, j, "%s", notJudgment(m.cell(m.rows[i], m.columns[j])))
		return value, false
	case value.Kind != answer.Number:
		return value, true
	case value.Number == 0 && (i < j && m.padded[0] || i > j && m.padded[1]):
		return answer.Value{}, true
	case m.coding == answer.RatioReversed: // turned round once the mirror cells have been compared
		m.coding = answer.Ratio
	}
	var err error
	if value.Number, err = m.coding.Decode(value.Number); err != nil {
		m.fault(i, j, "%v", err)
	}
	return value, err == nil
}

// settle returns the judgment of item i against a later item j, or 0.
func (m matrixReader) settle(i, j int) float64 {
	upper, upperOK := m.entry(i, j)
	lower, lowerOK := m.entry(j, i)
	if !upperOK || !lowerOK {
		return 0
	}
	var ratio float64
	switch given := func(v answer.Value) bool { return v.Kind == answer.Number || v.Kind == answer.Mangled }; {
	case given(upper) && given(lower):
		var ok bool
		if ratio, ok = answer.Reconcile(upper, lower, m.coarse); !ok {
			m.fault(i, j, "%s disagrees with %s in %s: one must be the inverse of the other",
				m.quote(i, j), m.quote(j, i), m.address(m.rows[j], m.columns[i]))
			return 0
		}
	case given(lower) && lower.Number != 0:
		ratio = 1 / lower.Number
	case given(upper) && upper.Number != 0:
		ratio = upper.Number
	}
	m.account(i, j, upper, ratio)
	m.account(j, i, lower, inverse(ratio))
	if m.coding == answer.RatioReversed {
		return inverse(ratio)
	}
	return ratio
}

func inverse(ratio float64) float64 {
	if ratio == 0 {
		return 0
	}
	return 1 / ratio
}

// account reports a cell that did not plainly hold the ratio taken for it.
func (m matrixReader) account(i, j int, value answer.Value, ratio float64) {
	cell := m.cell(m.rows[i], m.columns[j])
	repair := func(text string) {
		m.block.repairs = append(m.block.repairs, m.note(m.rows[i], m.columns[j], "%s", text))
	}
	switch {
	case value.Kind == answer.Mangled && ratio != 0:
		repair(recovered(cell, ratio))
	case value.Kind == answer.Failed && ratio != 0:
		repair("this formula has no usable result, so its mirror cell was used")
	case value.Kind == answer.Failed && m.at(j, i).Kind == answer.Blank && (i > j || strings.HasPrefix(cell.Text, "#DIV")):
		// The inverse of a pair left blank.
	case value.Kind == answer.Mangled, value.Kind == answer.Failed:
		m.fault(i, j, "%s", notJudgment(cell))
	}
}

func recovered(cell sheet.Cell, number float64) string {
	return fmt.Sprintf("%s looks like a number that became a date or a time, and was read as %s", cell, answer.Format(number))
}

// notJudgment says why a cell that is neither a number nor blank cannot be used.
func notJudgment(cell sheet.Cell) string {
	text := words.Shorten(cell.String())
	switch {
	case cell.Kind == sheet.Unsaved:
		return fmt.Sprintf("the formula %s has no saved result: open the file in a spreadsheet and save it", text)
	case answer.ValueOf(cell).Kind == answer.Mangled:
		return fmt.Sprintf("%s is a date or a time, and the number typed cannot be recovered: type it again, a fraction as =1/3", text)
	}
	return fmt.Sprintf("%q is not a judgment: write a number such as 3 or 1/3, or leave it blank", text)
}
