package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Pos is a byte offset in the text.
type Pos int32

// Error is a fault in a model, with its place.
type Error struct {
	Line, Column int // from 1; a column is a character
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// ErrorAt returns an Error for a position in text.
func ErrorAt(text string, pos Pos, format string, args ...any) *Error {
	before := text[:pos]
	return &Error{
		Line:    1 + strings.Count(before, "\n"),
		Column:  1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Message: fmt.Sprintf(format, args...),
	}
}

// Abort carries an error up through a recursive descent, as a panic, to Catch.
type Abort struct{ Err error }

// Catch stores the error of an Abort in err. It must be deferred.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case Abort:
		*err = r.Err
	default:
		panic(r)
	}
}

// Normalize drops a byte order mark and ends every line with \n alone.
func Normalize(text string) string {
	text = strings.TrimPrefix(text, "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// Suggest returns "; did you mean x?" for the candidate that name most likely misspells, or "".
func Suggest(name string, candidates []string) string {
	const longestName = 80 // distance takes quadratic time
	word := []rune(strings.ToLower(name))
	best, bestDistance := "", min(len(word)/3, 2)+1
	for _, candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == name || len(word) > longestName || max(len(word)-len(other), len(other)-len(word)) >= bestDistance {
			continue
		}
		if d := distance(word, other); d < bestDistance {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
