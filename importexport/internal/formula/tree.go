// Package formula parses Excel formulas, as workbooks store them: in English, with
// A1 references and commas between arguments.
package formula

// A Kind is the type of a Node.
type Kind uint8

// The kinds of node.
const (
	Omitted Kind = iota // an argument left out
	Number
	Text
	Bool  // Number is 1 or 0
	Error // Text is such as #REF!
	Cells // a cell or range, from Corners[0] to Corners[1]
	Name  // Text is a defined name
	Table // Text is the table's name, or empty for the one around the formula
	Array // Args are its items, row by row
	Call  // Text is the function's name in capitals
	Negate
	Percent
	// Binary has the operator in Text. A colon spans two references, a space
	// intersects them and a comma joins them.
	Binary
)

// A Node is a part of a formula.
type Node struct {
	Kind   Kind
	Number float64
	Text   string
	Args   []*Node
	// Width is the number of columns of an Array.
	Width int

	// Sheet qualifies Cells or a Name. With LastSheet, it is the first of a run of sheets.
	Sheet, LastSheet string
	// External marks a reference into another workbook.
	External bool
	Corners  [2]Corner

	// Parts are those of a Table, in lower case, such as "#this row". Columns are none, one, or the first and last.
	Parts, Columns []string
}

// A Corner is one end of a range.
type Corner struct{ Row, Column Coordinate }

// A Coordinate is a row or a column, from 0.
type Coordinate struct {
	Index int
	// Fixed says that it stays when the formula is copied, as after a dollar sign.
	Fixed bool
}
