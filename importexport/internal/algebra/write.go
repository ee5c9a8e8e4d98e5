package algebra

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// How tightly an expression holds together, from the loosest.
const (
	choiceRank = iota
	orRank
	andRank
	comparisonRank
	sumRank
	productRank
	powerRank
	atomRank
)

// deepestInline keeps an expression within the nesting that the model language reads.
const deepestInline = 100

// A Writer writes terms in the model language. It declares what they need: a
// defined variable for each cell, and for each part that is used more than once.
type Writer struct {
	declarations strings.Builder
	uses         map[*Term]int
	names        map[*Term]string
	leveled      map[*Term]bool
	parts        int
}

// NewWriter returns a Writer for the given terms.
func NewWriter(terms []*Term) *Writer {
	w := &Writer{uses: map[*Term]int{}, names: map[*Term]string{}, leveled: map[*Term]bool{}}
	for _, t := range terms {
		w.count(t)
	}
	return w
}

func (w *Writer) count(t *Term) {
	// A comparison is written out at each use, and so are its operands.
	if w.uses[t]++; w.uses[t] == 1 || w.uses[t] == 2 && (t.op == comparison || t.op == negation) {
		for _, arg := range t.args {
			w.count(arg)
		}
	}
}

// Declarations returns the statements that the expressions so far rely on.
func (w *Writer) Declarations() string { return w.declarations.String() }

// Expression writes a number as one side of a constraint, or as an objective.
func (w *Writer) Expression(t *Term) string { return w.operand(t, sumRank, 0) }

// Declaration writes the statement that declares a variable.
func Declaration(t *Term) string {
	d, attributes := t.domain, []string(nil)
	binary := d.Integer && d.Lower == 0 && d.Upper == 1
	if binary {
		attributes = append(attributes, "binary")
	} else if d.Integer {
		attributes = append(attributes, "integer")
	}
	if !binary && !math.IsInf(d.Lower, 0) {
		attributes = append(attributes, ">= "+FormatNumber(d.Lower))
	}
	if !binary && !math.IsInf(d.Upper, 0) {
		attributes = append(attributes, "<= "+FormatNumber(d.Upper))
	}
	return Statement("var "+t.word, t.label, " "+strings.Join(append(attributes, ":= "+FormatNumber(t.Value)), ", "))
}

// Statement joins the start of a statement, its label if any, and the rest, which it breaks into lines.
func Statement(start, label, rest string) string {
	const width = 100
	var b strings.Builder
	if b.WriteString(start); label != "" {
		b.WriteString(` "` + strings.ReplaceAll(label, `"`, `""`) + `"`)
	}
	line := b.Len()
	for _, piece := range breakable(rest) {
		if line+len(piece) > width && line > width/2 && piece[0] == ' ' {
			b.WriteString("\n   ")
			line = len("   ")
		}
		b.WriteString(piece)
		line += len(piece)
	}
	return b.String() + ";\n"
}

// breakable cuts an expression before the spaces at which a line may end.
func breakable(text string) (pieces []string) {
	start := 0
	for i := 1; i < len(text); i++ {
		rest := text[i:]
		if text[i-1] == ',' || strings.HasPrefix(rest, " + ") || strings.HasPrefix(rest, " - ") || strings.HasPrefix(rest, " else ") {
			pieces, start = append(pieces, text[start:i]), i
		}
	}
	return append(pieces, text[start:])
}

// FormatNumber writes a number in full.
func FormatNumber(x float64) string {
	if size := math.Abs(x); size == 0 {
		return "0"
	} else if size < 1e-6 || size >= 1e15 {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func wrapped(text string, rank, wanted int) string {
	if rank < wanted {
		return "(" + text + ")"
	}
	return text
}

// getsName reports whether t is written once, under a name.
func (w *Writer) getsName(t *Term, depth int) bool {
	switch t.op {
	case constant, variable, level, comparison, negation:
		return false
	}
	return t.op == cell || w.uses[t] > 1 || depth > deepestInline
}

// name declares t if that is yet to do. A condition is declared as 1 or 0.
func (w *Writer) name(t *Term) string {
	if name, known := w.names[t]; known {
		return name
	}
	text, _ := w.write(t, 0)
	if t.op >= comparison {
		text = "if " + text + " then 1 else 0"
	}
	name := t.word
	if t.op != cell {
		w.parts++
		name = fmt.Sprintf("part_%d", w.parts)
	}
	w.names[t] = name
	w.declarations.WriteString(Statement("var "+name, t.label, " = "+text))
	return name
}

// operand writes t, in parentheses if it holds together less tightly than wanted.
func (w *Writer) operand(t *Term, wanted, depth int) string {
	switch {
	case !w.getsName(t, depth):
		text, rank := w.write(t, depth+1)
		return wrapped(text, rank, wanted)
	case t.op >= comparison:
		return wrapped(w.name(t)+" > 0.5", comparisonRank, wanted)
	}
	return w.name(t)
}

func (w *Writer) condition(t *Term, wanted, depth int) string {
	if t.op == constant {
		return wrapped(FormatNumber(t.Value)+" = 1", comparisonRank, wanted)
	}
	return w.operand(t, wanted, depth)
}

func (w *Writer) write(t *Term, depth int) (text string, rank int) {
	arg := func(i, wanted int) string { return w.operand(t.args[i], wanted, depth) }
	switch t.op {
	case constant:
		return writeConstant(t)
	case variable:
		return t.word, atomRank
	case cell, same:
		if w.getsName(t.args[0], depth) {
			return arg(0, atomRank), atomRank
		}
		return w.write(t.args[0], depth+1)
	case level:
		return w.levels(t.args[0]) + "[" + FormatNumber(t.number) + "]", atomRank
	case sum:
		return strings.TrimPrefix(strings.Join(w.addends(nil, t, depth), ""), " + "), sumRank
	case product:
		if t.args[0].Is(-1) {
			return "-" + arg(1, powerRank), sumRank
		}
		if t.args[0].IsConstant() && t.args[0].Value < 0 {
			return FormatNumber(t.args[0].Value) + " * " + arg(1, productRank), sumRank
		}
		return arg(0, productRank) + " * " + arg(1, productRank), productRank
	case quotient:
		return arg(0, productRank) + " / " + arg(1, powerRank), productRank
	case power:
		return arg(0, atomRank) + "^" + arg(1, atomRank), powerRank
	case call:
		return t.word + "(" + list(t, ", ", func(a *Term) string { return w.operand(a, sumRank, depth) }) + ")", atomRank
	case choice:
		return "if " + w.condition(t.args[0], orRank, depth) + " then " + arg(1, sumRank) + " else " + arg(2, choiceRank), choiceRank
	case comparison:
		return arg(0, sumRank) + " " + t.word + " " + arg(1, sumRank), comparisonRank
	case negation:
		return "not " + w.condition(t.args[0], atomRank, depth), andRank
	case all:
		return list(t, " and ", func(a *Term) string { return w.condition(a, comparisonRank, depth) }), andRank
	}
	return list(t, " or ", func(a *Term) string { return w.condition(a, comparisonRank, depth) }), orRank
}

func writeConstant(t *Term) (text string, rank int) {
	switch {
	case t.partial:
		return "1/0", productRank
	case t.Value < 0:
		return FormatNumber(t.Value), sumRank
	}
	return FormatNumber(t.Value), atomRank
}

func list(t *Term, separator string, write func(*Term) string) string {
	items := make([]string, len(t.args))
	for i, arg := range t.args {
		items[i] = write(arg)
	}
	return strings.Join(items, separator)
}

// addends appends the terms of a sum, each after its sign.
func (w *Writer) addends(texts []string, t *Term, depth int) []string {
	for _, arg := range t.args {
		if arg.op == sum && !w.getsName(arg, depth) {
			texts = w.addends(texts, arg, depth)
			continue
		}
		text := w.operand(arg, sumRank, depth)
		if rest, negative := strings.CutPrefix(text, "-"); negative && len(texts) > 0 {
			texts = append(texts, " - ", rest)
		} else {
			texts = append(texts, " + ", text)
		}
	}
	return texts
}

// levels declares, if that is yet to do, a binary variable for each value of an integer one.
func (w *Writer) levels(v *Term) string {
	name := v.word + "_is"
	if !w.leveled[v] {
		w.leveled[v] = true
		levels := v.Levels()
		set := fmt.Sprintf("{k in %s..%s}", FormatNumber(levels[0]), FormatNumber(levels[len(levels)-1]))
		fmt.Fprintf(&w.declarations, "var %s %s binary, := if k = %s then 1 else 0;\n", name, set, FormatNumber(v.Value))
		fmt.Fprintf(&w.declarations, "subject to %s_one: sum %s %[1]s[k] = 1;\n", name, set)
		fmt.Fprintf(&w.declarations, "subject to %s_value: sum %s k * %[1]s[k] = %[3]s;\n", name, set, v.word)
	}
	return name
}
