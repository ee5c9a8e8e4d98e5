package calc

import (
	"strings"
	"unicode/utf8"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
)

// longestText is Excel's limit, in characters.
const longestText = 32767

func textFunctions() map[string]function {
	ofText := func(change func(string) value) function {
		return textual(1, 1, func(s string, _ []float64) value { return change(s) })
	}
	return map[string]function{
		"CONCATENATE": scalar(1, many, (*frame).concatenate),
		"LEN":         ofText(func(s string) value { return constant(float64(utf8.RuneCountInString(s))) }),
		"UPPER":       ofText(func(s string) value { return text(strings.ToUpper(s)) }),
		"LOWER":       ofText(func(s string) value { return text(strings.ToLower(s)) }),
		"TRIM": ofText(func(s string) value {
			return text(strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' }), " "))
		}),
		"LEFT": textual(1, 2, func(s string, x []float64) value { return middle(s, 1, append(x, 1)[0]) }),
		"RIGHT": textual(1, 2, func(s string, x []float64) value {
			length := append(x, 1)[0]
			return middle(s, max(1, float64(utf8.RuneCountInString(s))-length+1), length)
		}),
		"MID":   textual(3, 3, func(s string, x []float64) value { return middle(s, x[0], x[1]) }),
		"VALUE": unary(func(x *algebra.Term) *algebra.Term { return x }),
	}
}

// textOf returns a value as text. That of a number which changes has no algebra.
func (f *frame) textOf(v value) string {
	if !v.isFixed() {
		f.refuse("it makes text of a number that depends on the changing cells, which cannot be solved exactly")
	}
	return v.asText()
}

// textual makes a function of a text and whole numbers.
func textual(least, most int, apply func(string, []float64) value) function {
	return scalar(least, most, func(f *frame, v []value) value {
		if v[0].isError() {
			return v[0]
		}
		return apply(f.textOf(v[0]), mapped(v[1:], func(v value) float64 { return f.fixed(algebra.Truncate(f.asNumber(v)), "an argument") }))
	})
}

func middle(s string, start, length float64) value {
	if !(start >= 1 && length >= 0) {
		return failure(badValue)
	}
	runes := []rune(s)
	end := float64(len(runes))
	return text(string(runes[int(min(start-1, end)):int(min(start-1+length, end))]))
}

func (f *frame) concatenate(parts []value) value {
	joined := ""
	for _, part := range parts {
		if part.isError() {
			return part
		}
		if joined += f.textOf(part); len(joined) > longestText && utf8.RuneCountInString(joined) > longestText {
			return failure(badValue)
		}
	}
	return text(joined)
}
