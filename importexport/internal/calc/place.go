package calc

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

// A Place is a cell of a workbook.
type Place struct {
	Sheet *xlsx.Sheet
	sheet.Address
}

// Cell returns what the file holds at p.
func (p Place) Cell() xlsx.Cell { return p.Sheet.Cells[p.Address] }

func (p Place) String() string { return p.From(nil) }

// From writes p as a formula on the sheet home would.
func (p Place) From(home *xlsx.Sheet) string { return p.Area().From(home) }

// Area returns the area of this one cell.
func (p Place) Area() Area { return Area{p.Sheet, sheet.Span(p.Address, p.Address)} }

// An Area is a rectangle of cells of a workbook.
type Area struct {
	Sheet *xlsx.Sheet
	sheet.Range
}

var plainName = regexp.MustCompile(`^\pL[\pL\pN_]*$`)

// From writes a as a formula on the sheet home would.
func (a Area) From(home *xlsx.Sheet) string {
	switch {
	case a.Sheet == home:
		return a.String()
	case plainName.MatchString(a.Sheet.Name):
		return a.Sheet.Name + "!" + a.String()
	}
	return "'" + strings.ReplaceAll(a.Sheet.Name, "'", "''") + "'!" + a.String()
}

// Count returns the number of cells.
func (a Area) Count() int {
	rows, columns := a.Size()
	return rows * columns
}

// Places lists the cells, row by row.
func (a Area) Places() []Place {
	rows, columns := a.Size()
	places := make([]Place, 0, rows*columns)
	for i := range rows * columns {
		places = append(places, a.at(i/columns, i%columns))
	}
	return places
}

func (a Area) at(row, column int) Place {
	return Place{a.Sheet, sheet.Address{Row: a.First.Row + row, Column: a.First.Column + column}}
}

// A Refusal says why a cell cannot be worked out exactly.
type Refusal struct {
	// Place has no Sheet if the fault is in no cell.
	Place Place
	// Reason is a clause, with advice if there is any.
	Reason string
}

func (r *Refusal) Error() string {
	if r.Place.Sheet == nil {
		return r.Reason
	}
	return fmt.Sprintf("%s: %s", r.Place, r.Reason)
}
