package sheet

import (
	"context"
	"errors"
	"iter"
	"strings"
)

func readText(ctx context.Context, name, text string, progress func(float64)) (*Book, error) {
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 200)])); strings.HasPrefix(start, "<?xml") ||
		strings.HasPrefix(start, "<html") || strings.HasPrefix(start, "<!doctype") || strings.HasPrefix(start, "<table") {
		return nil, errors.New("this is a web page or XML, not a table: open it in a spreadsheet and save it as .xlsx")
	}
	delimiter := detectDelimiter(text)
	s := &Sheet{Name: name}
	var b builder
	count := 0
	for f := range fields(text, delimiter) {
		if count++; count%cellsPerCheck == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			progress(float64(f.end) / float64(len(text)))
		}
		if err := b.put(s, f.at, textCell(f.text)); err != nil {
			return nil, err
		}
	}
	if _, declared := declaredDelimiter(text); declared && len(s.rows) > 0 {
		s.rows = s.rows[1:] // Excel hides that line too, so addresses agree with it
	}
	progress(1)
	return &Book{Name: name, Sheets: []*Sheet{s}}, ctx.Err()
}

// cellsPerCheck is how many cells are read between looks at the context.
const cellsPerCheck = 4096

type field struct {
	at   Address
	text string
	end  int // offset in the whole text
}

// fields splits delimited text. Unlike encoding/csv it counts blank lines, so
// that addresses are those a spreadsheet shows, and a stray quotation mark
// stays text instead of swallowing the lines after it.
func fields(text string, delimiter byte) iter.Seq[field] {
	stops := string([]byte{delimiter, '\r', '\n'})
	return func(yield func(field) bool) {
		var at Address
		for rest := text; rest != ""; {
			rest = strings.TrimLeft(rest, " ")
			value, length, quoted := unquote(rest, stops)
			if !quoted {
				if length = strings.IndexAny(rest, stops); length < 0 {
					length = len(rest)
				}
				value = rest[:length]
			}
			rest = rest[length:]
			if !yield(field{at, value, len(text) - len(rest)}) || rest == "" {
				return
			}
			if rest[0] == delimiter {
				at.Column++
			} else {
				at = Address{Row: at.Row + 1}
				rest = rest[lineEndLength(rest)-1:]
			}
			rest = rest[1:]
		}
	}
}

func lineEndLength(text string) int {
	for _, end := range []string{"\r\r\n", "\r\n"} {
		if strings.HasPrefix(text, end) {
			return len(end)
		}
	}
	return 1
}

// unquote reads a field that is wholly in quotation marks.
func unquote(text, stops string) (value string, length int, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", 0, false
	}
	for end := 1; ; end++ {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", 0, false
		}
		end += next + 1
		after := text[end:]
		if strings.HasPrefix(after, `"`) {
			continue
		}
		if stops[0] != ' ' {
			after = strings.TrimLeft(after, " ")
		}
		if after != "" && strings.IndexByte(stops, after[0]) < 0 {
			return "", 0, false
		}
		return strings.ReplaceAll(text[1:end-1], `""`, `"`), len(text) - len(after), true
	}
}

// declaredDelimiter reads Excel's optional first line, "sep=;".
func declaredDelimiter(text string) (byte, bool) {
	text = strings.TrimPrefix(text, `"`)
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && text[4] > '\b' && strings.IndexByte("\"\r\n", text[4]) < 0 {
		return text[4], true
	}
	return 0, false
}

func detectDelimiter(text string) byte {
	if delimiter, ok := declaredDelimiter(text); ok {
		return delimiter
	}
	const sampleBytes = 1 << 18
	sample := text[:min(len(text), sampleBytes)]
	best, bestScore := byte('\t'), 0
	for i, delimiter := range []byte("\t;,| ") {
		if score := delimiterScore(sample, delimiter); i == 0 || score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// delimiterScore rewards rows of equal length and fields that are numbers, and
// punishes fields that a rarer delimiter would have split.
func delimiterScore(sample string, delimiter byte) int {
	score, row, width, lastWidth := 0, 0, 0, 0
	for f := range fields(sample, delimiter) {
		if f.at.Row != row {
			// Spaces also part words, so only numbers speak for them.
			if delimiter != ' ' {
				score += min(width, lastWidth)
			}
			if row = f.at.Row; width > 0 {
				lastWidth = width
			}
		}
		width = f.at.Column
		if _, ok := ParseNumber(f.text); ok {
			score++
		} else if strings.ContainsAny(f.text, "\t;") || strings.HasPrefix(f.text, `"`) {
			score -= 2
		} else if delimiter == ' ' && strings.ContainsAny(f.text, ",|") {
			score -= 5 // more than the numbers in a heading can make up for
		}
	}
	if row == 0 {
		lastWidth = width
	}
	if delimiter != ' ' {
		score += min(width, lastWidth)
	}
	return score
}
