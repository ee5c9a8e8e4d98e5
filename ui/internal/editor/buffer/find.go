package buffer

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// fold lowers the case of a text and keeps every byte offset in it.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if lower := unicode.ToLower(r); utf8.RuneLen(lower) == utf8.RuneLen(r) {
			return lower
		}
		return r
	}, text)
}

// Matches returns the offsets at which a line has the query, whatever its case.
func Matches(line, query string) []int {
	if query == "" {
		return nil
	}
	line, query = fold(line), fold(query)
	var offsets []int
	for start := 0; ; start += len(query) {
		found := strings.Index(line[start:], query)
		if found < 0 {
			return offsets
		}
		start += found
		offsets = append(offsets, start)
	}
}

// Find selects the first match that starts at or after from or, backwards,
// the last that starts before it, going round the end of the text. It returns
// which match that is, from 1, and how many there are.
func (b *Buffer) Find(query string, from Position, backwards bool) (number, total int) {
	var all []Position
	before := 0
	for i, line := range b.lines {
		for _, offset := range Matches(line, query) {
			all = append(all, Position{i, offset})
			if from.Compare(Position{i, offset}) > 0 {
				before++
			}
		}
	}
	if len(all) == 0 {
		return 0, 0
	}
	if backwards {
		before += len(all) - 1
	}
	index := before % len(all)
	b.Select(all[index], after(all[index], query))
	return index + 1, len(all)
}
