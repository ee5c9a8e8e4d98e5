package sheet

import (
	"fmt"
	"strconv"
	"strings"
)

// An Address is a cell's place. Both parts count from 0, so B3 is {2, 1}.
type Address struct {
	Row, Column int
}

// ColumnName returns a column's letters: A for 0, AA for 26.
func ColumnName(column int) string {
	name := ""
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

func (a Address) String() string {
	return ColumnName(a.Column) + strconv.Itoa(a.Row+1)
}

// ParseAddress reads an address such as "B3", "b3" or "$B$3".
func ParseAddress(text string) (Address, error) {
	const mostLetters = 5
	rest := strings.TrimPrefix(strings.TrimSpace(text), "$")
	column, letters := 0, 0
	for ; letters < min(len(rest), mostLetters); letters++ {
		lower := rest[letters] | 0x20
		if lower < 'a' || lower > 'z' {
			break
		}
		column = column*26 + int(lower-'a') + 1
	}
	row, err := strconv.ParseUint(strings.TrimPrefix(rest[letters:], "$"), 10, 31)
	if err != nil || row == 0 || column == 0 {
		return Address{}, fmt.Errorf("%q is not a cell address such as B3", text)
	}
	return Address{int(row) - 1, column - 1}, nil
}

// A Range is a rectangle of cells from its top left to its bottom right.
type Range struct {
	First, Last Address
}

// Span returns the range that has two cells at opposite corners.
func Span(a, b Address) Range {
	return Range{
		Address{min(a.Row, b.Row), min(a.Column, b.Column)},
		Address{max(a.Row, b.Row), max(a.Column, b.Column)},
	}
}

// ParseRange reads a range such as "B2:D4", or one address.
func ParseRange(text string) (Range, error) {
	from, to, found := strings.Cut(text, ":")
	if !found {
		to = from
	}
	first, firstErr := ParseAddress(from)
	last, lastErr := ParseAddress(to)
	if firstErr != nil || lastErr != nil {
		return Range{}, fmt.Errorf("%q is not a range such as B2:D4", text)
	}
	return Span(first, last), nil
}

func (r Range) String() string {
	if r.First == r.Last {
		return r.First.String()
	}
	return r.First.String() + ":" + r.Last.String()
}

// Contains reports whether a cell lies in the range.
func (r Range) Contains(a Address) bool {
	return r.First.Row <= a.Row && a.Row <= r.Last.Row && r.First.Column <= a.Column && a.Column <= r.Last.Column
}

// Size returns the range's height and width.
func (r Range) Size() (rows, columns int) {
	return r.Last.Row - r.First.Row + 1, r.Last.Column - r.First.Column + 1
}
