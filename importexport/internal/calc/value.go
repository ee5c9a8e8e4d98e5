package calc

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
)

type kind uint8

// The kinds of value. Numbers, text and truth values are in the order in which Excel sorts them.
const (
	blankKind  kind = iota
	numberKind      // errors too: they are undefined numbers
	textKind
	truthKind
	eitherKind // items[0] where the condition term holds, and otherwise items[1]
	arrayKind
	referenceKind
)

// A value is the result of a formula or of a part of one.
type value struct {
	kind  kind
	term  *algebra.Term
	text  string  // for an error, its code if that is known
	items []value // of an array, row by row
	width int
	areas []Area
	// referenced marks what a cell holds, where IF or a lookup may hand that cell to a function such as SUM.
	referenced bool
}

// The codes of errors.
const (
	badValue     = "#VALUE!"
	badReference = "#REF!"
	notAvailable = "#N/A"
)

func number(t *algebra.Term) value { return value{kind: numberKind, term: t} }
func constant(x float64) value     { return number(algebra.Number(x)) }
func text(s string) value          { return value{kind: textKind, text: s} }
func reference(a ...Area) value    { return value{kind: referenceKind, areas: a} }

func failure(code string) value {
	return value{kind: numberKind, term: algebra.Undefined(), text: code}
}

func truth(condition *algebra.Term) value {
	if condition.IsUndefined() {
		return number(condition)
	}
	return value{kind: truthKind, term: condition}
}

func array(width int, items []value) value { return value{kind: arrayKind, width: width, items: items} }

func (v value) isError() bool { return v.kind == numberKind && v.term.IsUndefined() }

// isFixed reports whether a single value is the same whatever the changing cells hold.
func (v value) isFixed() bool { return v.term == nil || v.term.IsConstant() }

func (v value) size() (rows, columns int) {
	switch v.kind {
	case arrayKind:
		return len(v.items) / v.width, v.width
	case referenceKind:
		return v.areas[0].Size()
	}
	return 1, 1
}

// item returns a part of an array. A single row, column or value repeats without end.
func (v value) item(row, column int) value {
	if v.kind != arrayKind {
		return v
	}
	rows, columns := v.size()
	if rows == 1 {
		row = 0
	}
	if columns == 1 {
		column = 0
	}
	if row >= rows || column >= columns {
		return failure(notAvailable)
	}
	return v.items[row*columns+column]
}

// choose is the value of IF.
func choose(test *algebra.Term, then, otherwise value) value {
	switch {
	case test.IsUndefined():
		return number(test)
	case test.Is(0):
		return otherwise
	case test.IsConstant():
		return then
	case then.kind == numberKind && otherwise.kind == numberKind:
		return number(algebra.If(test, then.term, otherwise.term))
	case then.kind == truthKind && otherwise.kind == truthKind && !then.term.MayFail() && !otherwise.term.MayFail() &&
		!then.referenced && !otherwise.referenced:
		return truth(algebra.Or(algebra.And(test, then.term), algebra.And(algebra.Not(test), otherwise.term)))
	}
	return value{kind: eitherKind, term: test, items: []value{then, otherwise}}
}

// fold turns a single value into a number, with leaf for each value that it may be.
func (f *frame) fold(v value, leaf func(value) *algebra.Term) *algebra.Term {
	if v.kind != eitherKind {
		return leaf(v)
	}
	f.spend(1)
	return algebra.If(v.term, f.fold(v.items[0], leaf), f.fold(v.items[1], leaf))
}

// asNumber is a single value as arithmetic takes it.
func (f *frame) asNumber(v value) *algebra.Term {
	return f.fold(v, func(v value) *algebra.Term {
		switch v.kind {
		case numberKind:
			return v.term
		case truthKind:
			return algebra.Indicator(v.term)
		case textKind:
			x, _ := parseNumber(v.text)
			return algebra.Number(x)
		}
		return algebra.Number(0)
	})
}

// asCondition is a single value as IF takes it.
func (f *frame) asCondition(v value) *algebra.Term {
	switch {
	case v.kind == truthKind:
		return v.term
	case v.kind == textKind && (strings.EqualFold(v.text, "TRUE") || strings.EqualFold(v.text, "FALSE")):
		return algebra.Truth(strings.EqualFold(v.text, "TRUE"))
	case v.kind == textKind:
		return algebra.Undefined()
	case v.kind == eitherKind:
		return f.holds(v, f.asCondition)
	}
	return algebra.Compare("<>", f.asNumber(v), algebra.Number(0))
}

// holds is fold for conditions.
func (f *frame) holds(v value, leaf func(value) *algebra.Term) *algebra.Term {
	if v.kind != eitherKind {
		return leaf(v)
	}
	f.spend(1)
	then, otherwise := f.holds(v.items[0], leaf), f.holds(v.items[1], leaf)
	if then.MayFail() || otherwise.MayFail() {
		return algebra.Compare(">", algebra.If(v.term, algebra.Indicator(then), algebra.Indicator(otherwise)), algebra.Number(0))
	}
	return algebra.Or(algebra.And(v.term, then), algebra.And(algebra.Not(v.term), otherwise))
}

var numberText = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?%?$`)

// parseNumber returns NaN for text that is no number.
func parseNumber(s string) (x float64, ok bool) {
	if s = strings.TrimSpace(s); !numberText.MatchString(s) {
		return math.NaN(), false
	}
	digits, percent := strings.CutSuffix(s, "%")
	x, err := strconv.ParseFloat(digits, 64)
	if percent {
		x /= 100
	}
	return x, err == nil
}

// asText is a fixed value as & takes it.
func (v value) asText() string {
	switch v.kind {
	case numberKind:
		short, _ := strconv.ParseFloat(strconv.FormatFloat(v.term.Value, 'g', 15, 64), 64)
		return strings.ToUpper(algebra.FormatNumber(short))
	case truthKind:
		return strings.ToUpper(strconv.FormatBool(v.term.Value != 0))
	}
	return v.text
}

// compare returns the condition that two values, neither a choice, are so related.
func compare(relation string, a, b value) *algebra.Term {
	like := func(other value) value { // what a blank stands for
		if other.kind == blankKind {
			return constant(0)
		}
		return value{kind: other.kind, term: algebra.Number(0)}
	}
	if a.kind == blankKind {
		a = like(b)
	}
	if b.kind == blankKind {
		b = like(a)
	}
	order := cmp.Compare(a.kind, b.kind)
	switch {
	case order != 0:
	case a.kind == numberKind:
		return algebra.Compare(relation, a.term, b.term)
	case a.kind == truthKind:
		return algebra.Compare(relation, algebra.Indicator(a.term), algebra.Indicator(b.term))
	default:
		order = strings.Compare(strings.ToLower(a.text), strings.ToLower(b.text))
	}
	left := algebra.Number(float64(order))
	for _, v := range []value{a, b} {
		if v.term != nil && v.term.MayFail() { // an error passes through
			left = algebra.If(algebra.Defined(v.term), left, algebra.Undefined())
		}
	}
	return algebra.Compare(relation, left, algebra.Number(0))
}

func fromCell(c xlsx.Cell) value {
	switch c.Kind {
	case xlsx.Number:
		return constant(c.Number)
	case xlsx.Text:
		return text(c.Text)
	case xlsx.Bool:
		return truth(algebra.Number(c.Number))
	case xlsx.Error:
		return failure(c.Text)
	}
	return value{}
}

// saved is the value at the workbook's saved point, with the size of its terms.
func (v value) saved() (c xlsx.Cell, scale float64) {
	switch {
	case v.term != nil && math.IsNaN(v.term.Value):
		return xlsx.Cell{Kind: xlsx.Error, Text: v.text}, 0
	case v.kind == eitherKind && v.term.Value != 0:
		return v.items[0].saved()
	case v.kind == eitherKind:
		return v.items[1].saved()
	case v.kind == numberKind:
		return xlsx.Cell{Kind: xlsx.Number, Number: v.term.Value}, v.term.Scale
	case v.kind == truthKind:
		return xlsx.Cell{Kind: xlsx.Bool, Number: v.term.Value}, 0
	case v.kind == textKind:
		return xlsx.Cell{Kind: xlsx.Text, Text: v.text}, 0
	}
	return xlsx.Cell{}, 0
}
