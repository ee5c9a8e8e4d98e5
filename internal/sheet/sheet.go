package sheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
)

// A Kind is the type of a cell's value.
type Kind uint8

// The kinds of cell.
const (
	Empty Kind = iota
	Text
	Number
	// Date is a day, with or without a time; Clock is a time of day alone.
	Date
	Clock
	// Unsaved is a formula whose result the file does not hold.
	Unsaved
)

// A Cell is one value. Its zero value is an empty cell.
type Cell struct {
	// Text is what was typed, without outer spaces. A workbook's numbers have none.
	Text string
	// Number counts days since 30 December 1899 in a Date, and a share of a day in a Clock.
	Number float64
	Kind   Kind
	// Derived says that a formula computes the value from other cells.
	Derived bool
}

// Time returns the moment that a Date or Clock cell holds.
func (c Cell) Time() time.Time {
	days, share := math.Modf(c.Number)
	return time.Date(1899, time.December, 30+int(days), 0, 0, int(math.Round(share*86400)), 0, time.UTC)
}

// String returns the cell as a person would read it.
func (c Cell) String() string {
	switch {
	case c.Text != "" || c.Kind == Empty:
		return c.Text
	case c.Kind == Clock:
		return c.Time().Format(time.TimeOnly)
	case c.Kind == Date && c.Number == math.Trunc(c.Number):
		return c.Time().Format(time.DateOnly)
	case c.Kind == Date:
		return c.Time().Format(time.DateTime)
	case c.Number == math.Trunc(c.Number) && math.Abs(c.Number) < 1e18:
		return strconv.FormatInt(int64(c.Number), 10)
	}
	return strconv.FormatFloat(c.Number, 'g', 10, 64)
}

// A Sheet is a grid of cells. Rows and columns count from 0.
type Sheet struct {
	Name   string
	Hidden bool
	// Merged lists the merged ranges. Only the first cell of each has the value.
	Merged []Range

	rows    [][]Cell
	columns int
}

// Size returns the number of rows and columns up to the last value.
func (s *Sheet) Size() (rows, columns int) {
	return len(s.rows), s.columns
}

// Row returns a row's cells up to its last value. The caller must not change them.
func (s *Sheet) Row(row int) []Cell {
	if row < 0 || row >= len(s.rows) {
		return nil
	}
	return s.rows[row]
}

// Cell returns a cell; those beyond any edge of the sheet are empty.
func (s *Sheet) Cell(row, column int) Cell {
	if cells := s.Row(row); column >= 0 && column < len(cells) {
		return cells[column]
	}
	return Cell{}
}

// Text returns a cell as a person would read it.
func (s *Sheet) Text(row, column int) string {
	return s.Cell(row, column).String()
}

// A builder fills the sheets of one book and holds them to the limits.
type builder struct {
	cells int
}

func (b *builder) put(s *Sheet, at Address, cell Cell) error {
	if cell.Kind == Empty {
		return nil
	}
	if at.Row >= MaxRows || at.Column >= MaxColumns {
		return fmt.Errorf("the table is larger than the limit of %d rows and %d columns", MaxRows, MaxColumns)
	}
	b.cells += max(0, at.Row+1-len(s.rows)) + max(0, at.Column+1-len(s.Row(at.Row)))
	if b.cells > MaxCells {
		return fmt.Errorf("the file has more than the limit of %d million cells", MaxCells/1_000_000)
	}
	s.rows = lengthen(s.rows, at.Row+1)
	if s.rows[at.Row] == nil {
		// Most rows are as long as the one above.
		s.rows[at.Row] = make([]Cell, 0, len(s.Row(at.Row-1)))
	}
	s.rows[at.Row] = lengthen(s.rows[at.Row], at.Column+1)
	s.rows[at.Row][at.Column] = cell
	s.columns = max(s.columns, at.Column+1)
	return nil
}

func lengthen[T any](list []T, length int) []T {
	if length <= len(list) {
		return list
	}
	return slices.Grow(list, length-len(list))[:length]
}
