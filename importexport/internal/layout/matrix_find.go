package layout

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// labelReach is how far a label may be from its values, or from the next
// label, across blank or merged cells.
const labelReach = 4

// absent stands for a row or column that a frame lacks. Its cells are empty.
const absent = -1

// A frame is where a matrix may be: a row and a column for each item, and the
// row and column that may hold their labels.
type frame struct {
	grid
	rows, columns         []int
	labelRow, labelColumn int
}

func (f frame) at(i, j int) answer.Value { return f.value(f.rows[i], f.columns[j]) }

func (f frame) topLabel(i int) string  { return labelIn(f.cell(f.labelRow, f.columns[i])) }
func (f frame) leftLabel(i int) string { return labelIn(f.cell(f.rows[i], f.labelColumn)) }

// labelIn is like nameIn, but items may also be numbered. Zero is padding.
func labelIn(cell sheet.Cell) string {
	if cell.Kind == sheet.Number && cell.Number != 0 {
		return cell.String()
	}
	return nameIn(cell)
}

// matched reports whether an item has the same label on both sides.
func (f frame) matched(i int) bool {
	top := f.topLabel(i)
	return top != "" && words.Fold(top) == words.Fold(f.leftLabel(i))
}

func (f frame) first(n int) frame {
	f.rows, f.columns = f.rows[:n], f.columns[:n]
	return f
}

func isOne(value answer.Value) bool {
	return value.Kind == answer.Number && math.Abs(value.Number-1) < 1e-9
}

// findMatrices tries each cell as the start of a diagonal.
func (r *reader) findMatrices(p *page) {
	g := grid{page: p}
	rows, _ := g.size()
	for row := 0; row < rows && r.stopped() == nil; row++ {
		for column := range g.width(row) + 1 {
			if f, ok := g.matrixAt(row, column); ok {
				r.readMatrix(f)
			}
		}
	}
}

func (g grid) matrixAt(row, column int) (frame, bool) {
	cell := g.cell(row, column)
	claimed := cell.Kind != g.Cell(row, column).Kind
	if claimed || cell.Kind == sheet.Text && len(cell.Text) > len("１．０") {
		return frame{}, false
	}
	start := frame{grid: g, labelRow: g.flip().before(column, row), labelColumn: g.before(row, column)}
	start.rows, start.columns = []int{row}, []int{column}
	named := g.name(start.labelRow, column) != "" && g.name(row, start.labelColumn) != ""
	if named || isOne(start.at(0, 0)) && start.numbered() {
		if f := start.alongLabels().extent(); f.labelledMatrix() {
			return f, true
		}
	}
	if isOne(start.at(0, 0)) {
		if f := start.alongDiagonal().extent(); f.bareMatrix() {
			return f, true
		}
	}
	if named {
		return start.staggered()
	}
	return frame{}, false
}

// before returns the nearest column to the left with a value, or absent.
func (g grid) before(row, column int) int {
	for c := column - 1; c >= max(0, column-labelReach); c-- {
		if !g.empty(row, c) {
			return c
		}
	}
	return absent
}

// run returns the columns of a row's values from column on, up to a wide gap.
// It goes a little past the most items, to tell that there are too many.
func (g grid) run(row, column int) []int {
	columns := []int{column}
	for c := column + 1; c <= columns[len(columns)-1]+labelReach && len(columns) < ahp.MaxItems+labelReach; c++ {
		if !g.empty(row, c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// numbered reports whether both sides label the items with the same rising whole numbers.
func (f frame) numbered() bool {
	last := 0.0
	for k := range 2 {
		top, left := f.cell(f.labelRow, f.columns[0]+k), f.cell(f.rows[0]+k, f.labelColumn)
		if top.Kind != sheet.Number || left.Number != top.Number || top.Number < last+1 {
			return false
		}
		last = top.Number
	}
	return f.cell(f.labelRow, f.labelColumn).Kind != sheet.Number
}

// alongLabels gives each label its row and column, matching them by name if
// the two sides list the same items in different orders.
func (f frame) alongLabels() frame {
	f.columns, f.rows = f.run(f.labelRow, f.columns[0]), f.flip().run(f.labelColumn, f.rows[0])
	f = f.first(min(len(f.rows), len(f.columns)))
	rowOf := map[string]int{}
	for i, row := range slices.Backward(f.rows) {
		rowOf[words.Fold(f.leftLabel(i))] = row
	}
	var sorted []int
	for i, last := 0, 0; i < len(f.rows); i++ {
		row, ok := rowOf[words.Fold(f.topLabel(i))]
		if !ok || slices.Contains(sorted, row) {
			break
		}
		sorted, last = append(sorted, row), max(last, row)
		if last == f.rows[i] {
			copy(f.rows, sorted)
		}
	}
	return f
}

func (f frame) alongDiagonal() frame {
	row, column := f.rows[0], f.columns[0]
	// Two diagonal cells in a row that are not 1 end any matrix.
	for k, misses := 1, 0; k < ahp.MaxItems+labelReach && misses < 2; k++ {
		f.rows, f.columns = append(f.rows, row+k), append(f.columns, column+k)
		if misses++; isOne(f.at(k, k)) {
			misses = 0
		}
	}
	return f
}

// evidence counts the kinds of mirror pairs.
type evidence struct {
	// telling are the pairs that agree on something other than 1.
	agree, telling, clash, upperOnly, lowerOnly int
}

func (e evidence) judged() int { return e.agree + e.clash + e.upperOnly + e.lowerOnly }

// weigh looks at the pairs that items from to to-1 make with the items before them.
func (f frame) weigh(from, to int) evidence {
	given := func(v answer.Value) bool { return v.Kind == answer.Mangled || v.Kind == answer.Number && v.Number != 0 }
	var e evidence
	for j := from; j < to; j++ {
		for i := range j {
			upper, lower := f.at(i, j), f.at(j, i)
			switch ratio, ok := answer.Reconcile(upper, lower, true); {
			case ok && ratio != 1:
				e.agree, e.telling = e.agree+1, e.telling+1
			case ok:
				e.agree++
			case given(upper) && given(lower):
				e.clash++
			case given(upper):
				e.upperOnly++
			case given(lower):
				e.lowerOnly++
			}
		}
	}
	return e
}

// extent cuts a frame to its items, without the sums, weights and padding that
// follow them. A flawed item stays in, to be refused rather than dropped.
func (f frame) extent() frame {
	n := 1
	for ; n < len(f.rows); n++ {
		if f.matched(n) || isOne(f.at(n, n)) {
			continue
		}
		e := f.weigh(n, n+1)
		resumes := n+1 < len(f.rows) && isOne(f.at(n+1, n+1)) && e.clash == 0 && e.judged() == n
		if !resumes && (e.telling == 0 || 2*e.agree <= n) {
			break
		}
	}
	for n > 1 && !f.isItem(n-1) {
		n--
	}
	return f.first(n)
}

// isItem judges the last row and column of a frame.
func (f frame) isItem(k int) bool {
	e := f.weigh(k, k+1)
	labelled := func(i int) bool { return f.name(f.labelRow, f.columns[i])+f.name(f.rows[i], f.labelColumn) != "" }
	switch {
	case f.holdsTotals(k, e):
		return false
	case e.telling > 0 && e.agree >= e.clash:
		return true
	case labelled(0) && labelled(1) && !labelled(k) && e.agree == e.judged():
		return false
	case e.judged() == 0:
		return f.matched(k) && f.hasWords(k)
	case !isOne(f.at(k, k)):
		return f.matched(k) && (e.clash == 0 || !isOne(f.at(0, 0)))
	}
	return true
}

func (f frame) hasWords(k int) bool {
	for i := range k {
		if f.at(i, k).Kind == answer.Words || f.at(k, i).Kind == answer.Words {
			return true
		}
	}
	return false
}

// holdsTotals reports whether row k sums the columns, or column k holds weights.
// They are easily taken for an item: the 1 that weights add up to falls on the
// diagonal, and each column's sum is close to the inverse of its weight.
func (f frame) holdsTotals(k int, e evidence) bool {
	areWeights, sums := f.resemblesTotals(k)
	switch {
	case k < 2 && !f.matched(0):
		return false
	case !isOne(f.at(k, k)):
		return sums && (!f.matched(k) || e.clash > 0)
	case f.matched(k) && e.clash == 0:
		return false
	case f.matched(0) && !f.matched(k):
		return areWeights && (sums || e.agree < k)
	}
	return areWeights && !f.first(k).onScaleColumn(f.columns[k]) && (sums || e.agree < k) || sums && e.clash > e.agree
}

// resemblesTotals reports whether column k adds up to 1, and whether row k sums the columns.
func (f frame) resemblesTotals(k int) (areWeights, areSums bool) {
	const rounding = 0.02
	weights, sums := 0.0, true
	for i := range k {
		weights += f.at(i, k).Number
		total := 0.0
		for row := range k {
			total += f.at(row, i).Number
		}
		sums = sums && total > 0 && math.Abs(f.at(k, i).Number-total) <= rounding*total
	}
	return math.Abs(weights-1) <= rounding, sums
}

// labelledMatrix accepts a frame with the same labels on both sides, and ones
// or nothing on its diagonal. A normalized copy has neither.
func (f frame) labelledMatrix() bool {
	n := len(f.rows)
	matched, ones, numbers := 0, 0, 0
	for i := range n {
		if f.matched(i) {
			matched++
		}
		if diagonal := f.at(i, i); isOne(diagonal) {
			ones++
		} else if diagonal.Number != 0 {
			numbers++
		}
	}
	if n < 2 {
		return false
	}
	e := f.weigh(1, n)
	switch {
	case 2*matched <= n:
		return ones == n && e.agree > e.clash && e.telling > 0
	case 2*ones > n:
		return true
	case e.telling > e.clash:
		return numbers < n
	}
	return numbers == 0 && n > 2 && e.clash == 0 && f.onScale()
}

func (f frame) onScale() bool {
	for i := range f.rows {
		for j := range f.columns {
			if value := f.at(i, j); i != j && value.Kind != answer.Blank && !answer.OnScale(value.Number) {
				return false
			}
		}
	}
	return true
}

// bareMatrix accepts a diagonal of ones that lacks matching labels. Amid other
// numbers that takes more proof, since a long survey has such runs by chance.
func (f frame) bareMatrix() bool {
	n := len(f.rows)
	if n < 2 {
		return false
	}
	isNumber := func(row, column int) bool { return f.value(row, column).Kind == answer.Number }
	top, left := f.rows[0], f.columns[0]
	starts := !isNumber(top-1, left+1) && !isNumber(top+1, left-1)
	ends := !isNumber(top+n, left) && !isNumber(top, left+n)
	namedRows := !slices.ContainsFunc(f.rows, func(row int) bool { return f.name(row, f.labelColumn) == "" })
	e := f.weigh(1, n)
	triangle := e.judged() >= n-1 && (e.upperOnly == e.judged() || e.lowerOnly == e.judged())
	switch {
	case n == 2:
		return starts && (e.telling == 1 && (ends || namedRows) || e.agree == 1 && ends && f.hasPair)
	case !starts:
		return e.telling >= 3 && e.telling > 3*e.clash && (n > 3 || !isNumber(top-1, left+1) || !isNumber(top+n, left))
	case triangle:
		return true
	}
	// A named square with some inverses is a matrix with mistakes, to be pointed out.
	return e.agree > e.clash && (e.telling > e.clash || ends) || e.telling > 0 && ends && namedRows
}

// staggered recognizes an upper triangle without its empty first column and
// last row: its columns name B, C and D, and its rows A, B and C.
func (f frame) staggered() (frame, bool) {
	columns, rows := f.run(f.labelRow, f.columns[0]), f.flip().run(f.labelColumn, f.rows[0])
	f.columns, f.rows = append([]int{absent}, columns...), rows
	n := 1
	for n < min(len(f.rows), len(f.columns)-1) && f.matched(n) {
		n++
	}
	if n < 2 {
		return frame{}, false
	}
	f.rows = append(f.rows[:n], absent)
	f = f.first(n + 1)
	e := f.weigh(1, n+1)
	return f, e.upperOnly >= n && e.upperOnly == e.judged() && f.topLabel(n) != "" && f.onScale()
}
