package xlsx

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// maxCells limits the cells of a workbook that hold something.
const maxCells = 5_000_000

// A Sheet is a worksheet.
type Sheet struct {
	Name  string
	Cells map[sheet.Address]Cell
	// Merged lists the merged ranges. Only the first cell of each has the value.
	Merged []sheet.Range

	number int
	part   string
}

// A Kind is the type of a cell's saved value.
type Kind uint8

// The kinds of value. A formula whose result was not saved is Blank.
const (
	Blank Kind = iota
	Number
	Text
	Bool
	Error
)

// A Cell is a saved value and what computed it. The zero Cell is empty.
type Cell struct {
	Kind    Kind
	Number  float64 // 1 or 0 for a Bool
	Text    string  // such as #N/A for an Error
	Formula *Formula
}

// A Formula belongs to one cell, or to all the cells that share it or its array.
type Formula struct {
	Text string
	// Origin is the cell that Text was written for.
	Origin sheet.Address
	// Array is the range that an array formula or a data table fills, or nil.
	Array *sheet.Range
	// DataTable marks a what-if table, which has no Text.
	DataTable bool
}

// A cursor follows the address through a sheet's XML, where a row or cell that
// does not state its place comes after the one before.
type cursor struct{ sheet.Address }

func (c *cursor) enter(e *element) (err error) {
	switch {
	case e.Name.Local == "sheetData":
		c.Row = -1
	case e.Name.Local == "row" && e.parent == "sheetData":
		c.Address = sheet.Address{Row: c.Row + 1, Column: -1}
		if number, err := strconv.ParseUint(e.attribute("r"), 10, 31); err == nil {
			c.Row = int(number) - 1
		}
	case e.Name.Local == "c" && e.parent == "row":
		c.Column++
		if place := e.attribute("r"); place != "" {
			c.Address, err = sheet.ParseAddress(place)
		}
		if err != nil || c.Row < 0 || c.Row >= Rows || c.Column >= Columns {
			return errDamaged
		}
	}
	return nil
}

// A cellReader fills the sheets of a book.
type cellReader struct {
	book    *Book
	strings []string
	count   int

	sheet   *Sheet
	at      cursor
	value   []byte
	valued  bool // whether the cell has a value, be it empty
	formula *Formula
	shared  map[string]*Formula
	arrays  []*Formula
}

// gather collects the text of a value, without the reading aids of Japanese.
func (r *cellReader) gather(e *element) {
	if e.Name.Local == "v" || e.Name.Local == "t" && e.parent != "rPh" {
		r.value, r.valued = append(r.value, e.text...), true
	}
}

func (r *cellReader) spend(cells int) error {
	if r.count += cells; r.count > maxCells {
		return fmt.Errorf("the workbook has more than the limit of %d million cells", maxCells/1_000_000)
	}
	return nil
}

func (r *cellReader) readStrings(ctx context.Context, part string) error {
	data, err := r.book.read(part)
	if err != nil {
		return err
	}
	return walk(ctx, data, nil, func(e *element) error {
		if r.gather(e); e.Name.Local != "si" {
			return nil
		}
		r.strings, r.value = append(r.strings, unescape(string(r.value))), r.value[:0]
		return r.spend(1)
	})
}

func (r *cellReader) readSheet(ctx context.Context, s *Sheet) error {
	data, err := r.book.read(s.part)
	if err != nil {
		return err
	}
	s.Cells = map[sheet.Address]Cell{}
	r.sheet, r.shared, r.arrays, r.valued = s, map[string]*Formula{}, nil, false
	if err := walk(ctx, data, r.at.enter, r.leave); err != nil {
		return err
	}
	for index, f := range r.shared {
		if f.Text == "" {
			return fmt.Errorf("the shared formula %s has no text: %w", index, errDamaged)
		}
	}
	for _, f := range r.arrays {
		rows, columns := f.Array.Size()
		if err := r.spend(rows * columns); err != nil {
			return err
		}
		for i := range rows * columns {
			at := sheet.Address{Row: f.Array.First.Row + i/columns, Column: f.Array.First.Column + i%columns}
			cell := s.Cells[at]
			cell.Formula = f
			s.Cells[at] = cell
		}
	}
	return nil
}

func (r *cellReader) leave(e *element) error {
	r.gather(e)
	switch {
	case e.Name.Local == "f" && e.parent == "c":
		return r.readFormula(e)
	case e.Name.Local == "mergeCell":
		if merged, err := sheet.ParseRange(e.attribute("ref")); err == nil {
			r.sheet.Merged = append(r.sheet.Merged, merged)
		}
	case e.Name.Local == "c" && e.parent == "row":
		cell, ok := r.saved(e.attribute("t"), string(r.value))
		if !ok {
			return fmt.Errorf("cell %s: %w", r.at.Address, errDamaged)
		}
		cell.Formula, r.formula, r.value, r.valued = r.formula, nil, r.value[:0], false
		if cell != (Cell{}) {
			r.sheet.Cells[r.at.Address] = cell
			return r.spend(1)
		}
	}
	return nil
}

func (r *cellReader) readFormula(e *element) error {
	r.formula = &Formula{Text: unescape(string(e.text)), Origin: r.at.Address}
	switch kind := e.attribute("t"); {
	case kind == "shared":
		// The cell with the text need not be the first to use it.
		if known := r.shared[e.attribute("si")]; known == nil || known.Text != "" && r.formula.Text != "" {
			r.shared[e.attribute("si")] = r.formula
		} else {
			if r.formula.Text != "" {
				*known = *r.formula
			}
			r.formula = known
		}
	case kind == "array" || kind == "dataTable":
		area, err := sheet.ParseRange(cmp.Or(e.attribute("ref"), r.at.String()))
		if err != nil {
			return errDamaged
		}
		r.formula.Array, r.formula.DataTable = &area, kind == "dataTable"
		r.arrays = append(r.arrays, r.formula)
	case r.formula.Text == "":
		r.formula = nil
	}
	return nil
}

func (r *cellReader) saved(kind, value string) (cell Cell, ok bool) {
	switch {
	case kind == "str" && r.valued || kind == "inlineStr":
		return Cell{Kind: Text, Text: unescape(value)}, true
	case value == "":
		return Cell{}, true
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(r.strings) {
			return cell, false
		}
		return Cell{Kind: Text, Text: r.strings[index]}, true
	case kind == "b" && (value == "0" || value == "false"):
		return Cell{Kind: Bool}, true
	case kind == "b":
		return Cell{Kind: Bool, Number: 1}, true
	case kind == "e":
		return Cell{Kind: Error, Text: value}, true
	case kind == "d":
		for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05"} {
			if moment, err := time.Parse(layout, strings.TrimSuffix(value, "Z")); err == nil {
				return Cell{Kind: Number, Number: r.book.Serial(moment)}, true
			}
		}
		return Cell{Kind: Text, Text: value}, true
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	return Cell{Kind: Number, Number: number}, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

// Serial returns the number by which the workbook knows a moment after February 1900.
func (b *Book) Serial(moment time.Time) float64 {
	const secondsADay, unixEpoch, shift1904 = 86400, 25569, 1462
	days := unixEpoch + float64(moment.Unix())/secondsADay
	if b.Date1904 {
		return days - shift1904
	}
	return days
}
