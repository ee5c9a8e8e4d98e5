package layout

import (
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// findCrossed finds the matrices that have no diagonal to follow, because their
// rows or columns were sorted, or the rows' labels are on the right. Rows and
// columns are then matched by name alone.
func (r *reader) findCrossed(p *page) {
	g := grid{page: p}
	rows, _ := g.size()
	for row := 0; row+2 < rows && r.stopped() == nil; row++ {
		var columnOf map[string]int
		for column := range g.width(row + 1) {
			// The labels start under a heading or a blank, and have a judgment beside them.
			if g.cell(row+1, column).Kind != sheet.Text || !g.besideNumber(row+1, column) {
				continue
			}
			if columnOf == nil {
				columnOf = g.columnsByName(row)
			}
			if f := g.crossedAt(row, column, columnOf); len(f.rows) > 1 && f.labelledMatrix() && f.weigh(1, len(f.rows)).judged() > 0 {
				r.readMatrix(f)
			}
		}
	}
}

func (g grid) besideNumber(row, column int) bool {
	return g.value(row, column-1).Number > 0 || g.value(row, column+1).Number > 0 || g.empty(row, column+1)
}

func (g grid) columnsByName(row int) map[string]int {
	columnOf := map[string]int{}
	for column := g.width(row) - 1; column >= 0; column-- {
		if cell := g.cell(row, column); cell.Kind == sheet.Text {
			columnOf[words.Fold(cell.Text)] = column
		}
	}
	return columnOf
}

// crossedAt follows a column of labels for as long as each has a 1 under the same label.
func (g grid) crossedAt(labelRow, labelColumn int, columnOf map[string]int) frame {
	f := frame{grid: g, labelRow: labelRow, labelColumn: labelColumn}
	for row := labelRow + 1; len(f.rows) <= ahp.MaxItems; row++ {
		name := words.Fold(g.cell(row, labelColumn).Text)
		column, ok := columnOf[name]
		if !ok || !isOne(g.value(row, column)) {
			break
		}
		f.rows, f.columns = append(f.rows, row), append(f.columns, column)
	}
	// Part of a matrix must not pass for the whole.
	if column, more := columnOf[words.Fold(g.cell(labelRow+1+len(f.rows), labelColumn).Text)]; more && f.onScaleColumn(column) {
		return frame{}
	}
	return f
}
