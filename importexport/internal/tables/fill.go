// Package tables fills the sets and parameters of a written model from the tables
// of a workbook. A table is known by a cell that holds the name of one of them.
package tables

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

// Fill returns the text with a data section from the book, in place of any that came from that file.
func Fill(text, file string, book *sheet.Book) (string, error) {
	begin, end := "\n# Data from "+report.OneLine(file)+"\n", "# End of the data from "+report.OneLine(file)+"\n"
	before, section, _ := strings.Cut(text, begin)
	_, after, closed := strings.Cut(section, end)
	if !closed {
		before = text
	}
	f := filler{declarations: Declarations(before + "\n" + after), found: map[string]*finding{}}
	for _, s := range book.Sheets {
		if err := f.search(s); err != nil {
			return "", err
		}
	}
	data := f.statements()
	if data == "" {
		return "", f.nothingFound()
	}
	if !strings.HasSuffix(before, "\n") {
		before += "\n"
	}
	return before + begin + "data;\n" + data + "model;\n" + end + after, nil
}

// A finding is the data of one set or parameter.
type finding struct {
	place string
	// rows hold a member of a set, or a parameter's subscripts and then its value, as model text.
	rows [][]string
}

type filler struct {
	declarations []Declaration
	found        map[string]*finding
	// subscripts has the keys of each table of a parameter, also where its value is blank.
	subscripts []keyed
}

type keyed struct {
	sets []string
	keys [][]string
}

func (f *filler) nothingFound() error {
	var open []string
	for _, d := range f.declarations {
		if d.Open {
			open = append(open, d.Name)
		}
	}
	if len(open) == 0 {
		return errors.New("the model has no set or parameter that waits for data")
	}
	return fmt.Errorf("no table is headed by a name that waits for data: %s", strings.Join(open, ", "))
}

// named returns what a cell names, or nil. Letter case matters only between names that differ in nothing else.
func (f *filler) named(cell sheet.Cell) (found *Declaration) {
	if cell.Kind != sheet.Text {
		return nil
	}
	name := strings.ReplaceAll(cell.Text, " ", "_")
	for i, d := range f.declarations {
		if d.Role != "var" && (d.Name == name || found == nil && strings.EqualFold(d.Name, name)) {
			found = &f.declarations[i]
		}
	}
	return found
}

func (f *filler) search(s *sheet.Sheet) error {
	rows, _ := s.Size()
	for row := range rows {
		for column, cell := range s.Row(row) {
			if d := f.named(cell); d != nil && d.Open {
				t := table{filler: f, sheet: s, row: row, column: column}
				if err := t.read(d); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// A table is the cells around one that holds a name.
type table struct {
	*filler
	sheet       *sheet.Sheet
	row, column int
	err         error
}

func (t *table) cell(down, right int) sheet.Cell { return t.sheet.Cell(t.row+down, t.column+right) }
func (t *table) has(down, right int) bool        { return t.cell(down, right).Kind != sheet.Empty }

func (t *table) place(down, right int) string {
	return t.sheet.Name + "!" + sheet.Address{Row: t.row + down, Column: t.column + right}.String()
}

// atom writes a cell as the model language has it in data.
func (t *table) atom(down, right int) string {
	cell := t.cell(down, right)
	switch cell.Kind {
	case sheet.Number:
		return strconv.FormatFloat(cell.Number, 'g', -1, 64)
	case sheet.Empty:
		t.err = fmt.Errorf("%s is empty, but the row needs a name there", t.place(down, right))
	case sheet.Unsaved:
		t.err = fmt.Errorf("%s has a formula without a saved result: open and save the file in Excel", t.place(down, right))
	}
	return `"` + strings.ReplaceAll(report.OneLine(cell.String()), `"`, `""`) + `"`
}

// keys reads the given columns, relative to the name's, from the row below it down to the first that is blank.
func (t *table) keys(from, to int) (keys [][]string) {
	for down := 1; ; down++ {
		blank := true
		for right := from; right < to; right++ {
			blank = blank && !t.has(down, right)
		}
		if blank {
			return keys
		}
		var key []string
		for right := from; right < to; right++ {
			key = append(key, t.atom(down, right))
		}
		keys = append(keys, key)
	}
}

func (t *table) isParameter(right int) bool {
	d := t.named(t.cell(0, right))
	return d != nil && d.Role == "param"
}

func (t *table) read(d *Declaration) error {
	var rows [][]string
	switch {
	case d.Role == "set" && (d.Tuples || len(d.Sets) > 0):
	case d.Role == "set":
		t.subscripts = append(t.subscripts, keyed{[]string{d.Name}, t.keys(0, 1)})
	case len(d.Sets) == 0 && t.has(0, 1) && t.named(t.cell(0, 1)) == nil:
		rows = [][]string{{t.atom(0, 1)}}
	case len(d.Sets) == 0 && t.has(1, 0):
		rows = [][]string{{t.atom(1, 0)}}
	case len(d.Sets) == 0:
	case t.has(0, -1):
		rows = t.list(d)
	case t.has(0, 1) && t.has(1, 0):
		rows = t.grid(d)
	}
	if earlier := t.found[d.Name]; earlier != nil && rows != nil {
		return fmt.Errorf("%s is given twice, at %s and at %s", d.Name, earlier.place, t.place(0, 0))
	}
	if rows != nil {
		t.found[d.Name] = &finding{t.place(0, 0), rows}
	}
	return t.err
}

// list reads a column of values. Its subscripts are in the first columns of the table.
func (t *table) list(d *Declaration) (rows [][]string) {
	first := 0
	for t.has(0, first-1) {
		first--
	}
	end := first
	for end < 0 && !t.isParameter(end) {
		end++
	}
	if !slices.ContainsFunc(d.Sets, t.mayBeTuples) { // the further columns are remarks
		end = min(end, first+len(d.Sets))
	}
	keys := t.keys(first, end)
	// Columns that are headed by their sets may stand in any order.
	if order := t.orderOf(d.Sets, first, end); order != nil {
		for i, key := range keys {
			keys[i] = make([]string, len(order))
			for j, from := range order {
				keys[i][j] = key[from]
			}
		}
	}
	t.subscripts = append(t.subscripts, keyed{d.Sets, keys})
	for i, key := range keys {
		if t.has(i+1, 0) {
			rows = append(rows, append(slices.Clip(key), t.atom(i+1, 0)))
		}
	}
	if end-first < len(d.Sets) {
		t.err = fmt.Errorf("%s: %s needs %d columns of subscripts at the left of its table", t.place(0, 0), d.Name, len(d.Sets))
	}
	return rows
}

// orderOf returns the column, from first, that each set heads, or nil unless each heads another.
func (t *table) orderOf(sets []string, first, end int) (order []int) {
	var headings []string
	for right := first; right < end; right++ {
		if d := t.named(t.cell(0, right)); d != nil {
			headings = append(headings, d.Name)
		}
	}
	for _, set := range sets {
		at := slices.Index(headings, set)
		if at < 0 || slices.Contains(order, at) || len(headings) != end-first || len(headings) != len(sets) {
			return nil
		}
		order = append(order, at)
	}
	return order
}

func (f *filler) mayBeTuples(set string) bool {
	return slices.ContainsFunc(f.declarations, func(d Declaration) bool { return d.Name == set && d.Tuples })
}

// grid reads a table with the name in its corner, the first subscript down and the second across.
func (t *table) grid(d *Declaration) (rows [][]string) {
	if len(d.Sets) > 2 || len(d.Sets) == 1 && !t.mayBeTuples(d.Sets[0]) {
		t.err = fmt.Errorf("%s: %s needs its subscripts in columns to its left", t.place(0, 0), d.Name)
		return nil
	}
	var keys [][]string
	for i, key := range t.keys(0, 1) {
		for right := 1; t.has(0, right); right++ {
			pair := []string{key[0], t.atom(0, right)}
			if t.has(i+1, right) {
				rows = append(rows, append(pair[:2:2], t.atom(i+1, right)))
			}
			if t.has(i+1, right) || len(d.Sets) == 2 { // a blank is no member of a set of pairs
				keys = append(keys, pair)
			}
		}
	}
	t.subscripts = append(t.subscripts, keyed{d.Sets, keys})
	return rows
}

// members gathers a set from the columns that it heads and the subscripts that run over it.
func (f *filler) members(set Declaration) (members []string) {
	seen := map[string]bool{}
	add := func(member string) {
		if !seen[member] {
			seen[member], members = true, append(members, member)
		}
	}
	for _, table := range f.subscripts {
		for _, key := range table.keys {
			for i, name := range table.sets {
				if name == set.Name && len(key) == len(table.sets) {
					add(key[i])
				} else if name == set.Name && len(table.sets) == 1 {
					add("(" + strings.Join(key, ",") + ")")
				}
			}
		}
	}
	return members
}

func (f *filler) statements() string {
	var b strings.Builder
	for _, d := range f.declarations {
		if found := f.found[d.Name]; found != nil {
			fmt.Fprintf(&b, "param %s :=  # %s", d.Name, report.OneLine(found.place))
			for _, row := range found.rows {
				b.WriteString("\n    " + strings.Join(row, " "))
			}
			b.WriteString(";\n")
		} else if members := f.members(d); d.Role == "set" && d.Open && len(members) > 0 {
			b.WriteString("set " + d.Name + " :=")
			for line := range slices.Chunk(members, membersALine) {
				b.WriteString("\n    " + strings.Join(line, " "))
			}
			b.WriteString(";\n")
		}
	}
	return b.String()
}

const membersALine = 8
