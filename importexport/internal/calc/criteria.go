package calc

import (
	"regexp"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/algebra"
	"github.com/steelyard-app/steelyard/importexport/internal/formula"
)

func criteriaFunctions() map[string]function {
	withOne := func(s statistic) function {
		return function{2, 3, func(f *frame, args []*formula.Node) value {
			if len(args) == 3 && args[2].Kind != formula.Omitted {
				return f.filtered(s, f.stretched(args[2], args[0]), args[:2])
			}
			return f.filtered(s, f.eval(args[0]), args[:2])
		}}
	}
	withMany := func(s statistic) function {
		return function{3, many, func(f *frame, args []*formula.Node) value { return f.filtered(s, f.eval(args[0]), args[1:]) }}
	}
	countIf := func(f *frame, args []*formula.Node) value { return f.filtered(total, constant(1), args) }
	return map[string]function{
		"SUMIF": withOne(total), "AVERAGEIF": withOne(mean),
		"SUMIFS": withMany(total), "AVERAGEIFS": withMany(mean), //nolint:misspell // Excel's name
		"MINIFS": withMany(extreme(algebra.Min)), "MAXIFS": withMany(extreme(algebra.Max)),
		"COUNTIF": {2, 2, countIf}, "COUNTIFS": {2, many, countIf},
	}
}

// filtered applies a statistic to those of the values that meet pairs of a range and a criterion.
func (f *frame) filtered(s statistic, values value, pairs []*formula.Node) value {
	if len(pairs)%2 != 0 {
		f.refuse("%s has the wrong number of arguments", f.function)
	}
	var ranges, criteria []value
	for i := 0; i < len(pairs); i += 2 {
		ranges, criteria = append(ranges, f.matrix(pairs[i])), append(criteria, f.criterionOf(pairs[i+1]))
		if !sameSize(ranges[0], ranges[i/2]) {
			return failure(badValue)
		}
	}
	width := ranges[0].width
	return f.each(func(criteria []value) value {
		tests := mapped(criteria, f.test)
		var entries []entry
		f.spend(len(ranges) * len(ranges[0].items))
		for i := range ranges[0].items {
			conditions := make([]*algebra.Term, len(tests))
			for j, test := range tests {
				conditions[j] = f.ask(ranges[j].items[i], test)
			}
			// A cell that is filtered out is not read: it may be one that cannot be translated.
			if meets := algebra.And(conditions...); !meets.Is(0) {
				e := f.entryOf(f.itemOf(values, i/width, i%width))
				entries = append(entries, entry{e.x, algebra.And(meets, e.counts)})
			}
		}
		return number(s(f, entries))
	}, criteria...)
}

// itemOf reads one item of a reference or an array.
func (f *frame) itemOf(v value, row, column int) value {
	if v.kind == referenceKind {
		return f.cell(v.areas[0].at(row, column))
	}
	return v.item(row, column)
}

var criterionPattern = regexp.MustCompile(`^(?s)(<=|>=|<>|<|>|=)?(.*)$`)

// criterionOf works out a criterion. One such as ">"&B1 becomes a number that
// carries its relation, since text cannot depend on the changing cells.
func (f *frame) criterionOf(n *formula.Node) value {
	if n.Kind == formula.Binary && n.Text == "&" && n.Args[0].Kind == formula.Text {
		relation := n.Args[0].Text
		if limit := f.operand(n.Args[1]); limit.kind == numberKind && !limit.isFixed() && criterionPattern.FindStringSubmatch(relation)[2] == "" {
			limit.text = relation
			return limit
		}
	}
	return f.operand(n)
}

// test turns a criterion into a question about a cell.
func (f *frame) test(criterion value) func(*frame, value) *algebra.Term {
	relation, wanted := "", criterion
	switch {
	case criterion.isError():
		f.refuse("%s is not supported with an error for its criterion", f.function)
	case criterion.kind == blankKind:
		wanted = constant(0)
	case criterion.kind == numberKind:
		relation = criterion.text
	case criterion.kind == textKind:
		parts := criterionPattern.FindStringSubmatch(criterion.text)
		relation, wanted = parts[1], text(parts[2])
		if x, numeric := parseNumber(wanted.text); numeric {
			wanted = constant(x)
		} else if condition := f.asCondition(wanted); !condition.IsUndefined() {
			wanted = truth(condition)
		}
	}
	equal := equalTo(wanted)
	return func(_ *frame, v value) *algebra.Term {
		if x, numeric := parseNumber(v.text); v.kind == textKind && numeric && wanted.kind == numberKind && (relation == "" || relation == "=") {
			v = constant(x)
		}
		switch isEmpty := wanted.kind == textKind && wanted.text == ""; {
		case isEmpty && relation == "":
			return algebra.Truth(v.kind == blankKind || v.kind == textKind && v.text == "")
		case isEmpty && (relation == "=" || relation == "<>"):
			return algebra.Truth((v.kind == blankKind) == (relation == "="))
		case relation == "" || relation == "=":
			return equal(v)
		case relation == "<>":
			return algebra.Not(equal(v))
		}
		return ordered(relation, v, wanted)
	}
}

// ordered compares as lookups and criteria do: an error, or a value of another kind, meets nothing.
func ordered(relation string, v, wanted value) *algebra.Term {
	if v.kind != wanted.kind || v.kind == blankKind {
		return zero
	}
	condition := compare(relation, v, wanted)
	if condition.MayFail() {
		return algebra.And(algebra.Defined(condition), algebra.Safe(condition))
	}
	return condition
}

var (
	wildcards = strings.NewReplacer(`~\*`, `\*`, `~\?`, `\?`, `~~`, `~`, `\*`, `.*`, `\?`, `.`)
	literally = strings.NewReplacer("~", "~~", "*", "~*", "?", "~?")
)

// equalTo returns the test for a value, in which text may have the wildcards * and ?.
func equalTo(wanted value) func(value) *algebra.Term {
	if wanted.kind == textKind && strings.ContainsAny(wanted.text, "*?~") {
		if pattern, err := regexp.Compile("^(?is)" + wildcards.Replace(regexp.QuoteMeta(wanted.text)) + "$"); err == nil {
			return func(v value) *algebra.Term { return algebra.Truth(v.kind == textKind && pattern.MatchString(v.text)) }
		}
	}
	return func(v value) *algebra.Term { return ordered("=", v, wanted) }
}
