package calc

import (
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
	"github.com/steelyard-app/steelyard/importexport/internal/formula"
	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
)

// eval works out a node, and leaves a reference as it is.
func (f *frame) eval(n *formula.Node) value {
	f.descend()
	defer func() { f.depth-- }()
	if n.External && n.Kind != formula.Call {
		f.refuse("it takes a value from another workbook: put that reference in a cell of its own")
	}
	switch n.Kind {
	case formula.Number:
		return constant(n.Number)
	case formula.Text:
		return text(n.Text)
	case formula.Bool:
		return truth(algebra.Number(n.Number))
	case formula.Error:
		return failure(n.Text)
	case formula.Cells:
		return f.cellsOf(n)
	case formula.Name:
		return f.named(n)
	case formula.Table:
		return f.table(n)
	case formula.Array:
		return array(n.Width, mapped(n.Args, f.single))
	case formula.Call:
		return f.call(n)
	case formula.Negate:
		return f.arithmetic(func(x []*algebra.Term) *algebra.Term { return algebra.Neg(x[0]) }, f.operand(n.Args[0]))
	case formula.Percent:
		return f.arithmetic(func(x []*algebra.Term) *algebra.Term { return algebra.Div(x[0], algebra.Number(100)) }, f.operand(n.Args[0]))
	case formula.Binary:
		return f.binary(n)
	}
	return value{}
}

func mapped[From, To any](list []From, change func(From) To) []To {
	result := make([]To, len(list))
	for i, item := range list {
		result[i] = change(item)
	}
	return result
}

var operators = map[string]func(a, b *algebra.Term) *algebra.Term{
	"+": func(a, b *algebra.Term) *algebra.Term { return algebra.Sum(a, b) },
	"-": algebra.Sub, "*": algebra.Mul, "/": algebra.Div, "^": algebra.Pow,
}

func (f *frame) binary(n *formula.Node) value {
	if n.Text == ":" || n.Text == " " || n.Text == "," {
		return f.combine(n.Text, f.eval(n.Args[0]), f.eval(n.Args[1]))
	}
	left, right := f.operand(n.Args[0]), f.operand(n.Args[1])
	if operator, found := operators[n.Text]; found {
		return f.arithmetic(func(x []*algebra.Term) *algebra.Term { return operator(x[0], x[1]) }, left, right)
	}
	if n.Text == "&" {
		return f.each(f.concatenate, left, right)
	}
	return f.each(func(v []value) value { return truth(compare(n.Text, v[0], v[1])) }, left, right)
}

// operand works out a node to a single value or an array.
func (f *frame) operand(n *formula.Node) value {
	if f.gathered {
		inner := *f
		inner.gathered, f = false, &inner
	}
	return f.contents(f.eval(n))
}

// single works out a node to its first value.
func (f *frame) single(n *formula.Node) value { return f.operand(n).item(0, 0) }

const choiceOfRanges = "%s cannot be solved exactly when the changing cells may make it give a range"

// contents replaces a reference by what its cells hold.
func (f *frame) contents(v value) value {
	switch {
	case v.kind != referenceKind:
		return v
	case len(v.areas) > 1:
		return failure(badValue)
	case f.arrayed && v.areas[0].Count() > 1:
		return f.grid(v.areas[0])
	case f.gathered && v.areas[0].Count() > 1:
		f.refuse(choiceOfRanges, f.function)
	}
	v = f.inLine(v.areas[0])
	v.referenced = f.gathered
	return v
}

// inLine is Excel's implicit intersection: of a row or column, the cell in line with the formula's.
func (f *frame) inLine(a Area) value {
	p := Place{a.Sheet, a.First}
	if a.First.Row != a.Last.Row {
		p.Row = f.place.Row
	}
	if a.First.Column != a.Last.Column {
		p.Column = f.place.Column
	}
	if !a.Contains(p.Address) {
		return failure(badValue)
	}
	return f.cell(p)
}

// clipped cuts whole rows and columns down to the part that is used on some sheet, so that they keep equal lengths.
func (f *frame) clipped(a Area) Area {
	if a.First.Row == 0 && a.Last.Row == xlsx.Rows-1 {
		a.Last.Row = f.used.Row
	}
	if a.First.Column == 0 && a.Last.Column == xlsx.Columns-1 {
		a.Last.Column = f.used.Column
	}
	return a
}

func (f *frame) grid(a Area) value {
	a = f.clipped(a)
	rows, columns := a.Size()
	return f.tabulate(rows, columns, func(row, column int) value { return f.cell(a.at(row, column)) })
}

func (f *frame) tabulate(rows, columns int, item func(row, column int) value) value {
	if rows*columns > maxItems {
		f.refuse("it uses more than the limit of %d million cells at once", maxItems/1_000_000)
	}
	f.spend(rows * columns)
	items := make([]value, rows*columns)
	for i := range items {
		items[i] = item(i/columns, i%columns)
	}
	return array(columns, items)
}

// asArray is contents for a function that takes ranges whole. A single value becomes an array of one.
func (f *frame) asArray(v value) value {
	if v.kind == referenceKind && len(v.areas) == 1 {
		return f.grid(v.areas[0])
	}
	if v = f.contents(v); v.kind != arrayKind {
		return array(1, []value{v})
	}
	return v
}

// matrix works out an argument that is always taken as an array, as those of SUMPRODUCT are.
func (f *frame) matrix(n *formula.Node) value { return f.asArray(f.whole(n)) }

// whole is eval with ranges standing for all their cells.
func (f *frame) whole(n *formula.Node) value {
	inner := *f
	inner.arrayed = true
	return inner.eval(n)
}

// across applies a function of single values to each item of any arrays.
func (f *frame) across(apply func([]value) value, args ...value) value {
	if !slices.ContainsFunc(args, func(v value) bool { return v.kind == arrayKind }) {
		return apply(args)
	}
	rows, columns := 1, 1
	for _, arg := range args {
		r, c := arg.size()
		rows, columns = max(rows, r), max(columns, c)
	}
	return f.tabulate(rows, columns, func(row, column int) value {
		return f.contents(apply(mapped(args, func(v value) value { return v.item(row, column) }))).item(0, 0)
	})
}

// each is across, and also applies the function to each value that a choice may be.
func (f *frame) each(apply func([]value) value, args ...value) value {
	var branch func([]value) value
	branch = func(args []value) value {
		i := slices.IndexFunc(args, func(v value) bool { return v.kind == eitherKind })
		if i < 0 {
			return apply(args)
		}
		f.spend(len(args))
		with := func(v value) value {
			return f.contents(branch(slices.Concat(args[:i], []value{v}, args[i+1:]))).item(0, 0)
		}
		return choose(args[i].term, with(args[i].items[0]), with(args[i].items[1]))
	}
	return f.across(branch, args...)
}

// arithmetic is across for a function of numbers.
func (f *frame) arithmetic(apply func([]*algebra.Term) *algebra.Term, args ...value) value {
	return f.across(func(args []value) value {
		if i := slices.IndexFunc(args, value.isError); i >= 0 {
			return args[i]
		}
		return number(apply(mapped(args, f.asNumber)))
	}, args...)
}

// fixed returns a number that steers a function, and so must not depend on the changing cells.
func (f *frame) fixed(t *algebra.Term, what string) float64 {
	if !t.IsConstant() {
		f.refuse("%s cannot be solved exactly when %s depends on the changing cells", f.function, what)
	}
	return t.Value
}

// option returns an argument that must be fixed, or a default if it is left out.
func (f *frame) option(args []*formula.Node, i int, what string, otherwise float64) float64 {
	if i >= len(args) {
		return otherwise
	}
	v := f.operand(args[i])
	if len(v.items) > 1 && v.kind == arrayKind {
		f.refuse("%s is not supported with an array for %s", f.function, what)
	}
	return f.fixed(f.asNumber(v.item(0, 0)), what)
}
