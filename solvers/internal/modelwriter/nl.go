package modelwriter

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
)

type nlWriter struct {
	strings.Builder
	*layout
	common map[expr.ID]int // nodes written as defined variables, and their numbers
}

// NL writes m, with its first objective, in the text form of AMPL's .nl format.
func NL(out io.Writer, m *formulation.Model) error {
	w := &nlWriter{layout: newLayout(m.Problem), common: map[expr.ID]int{}}
	shared := w.sharedNodes()
	w.header(len(shared))
	for _, id := range shared {
		number := len(w.order) + len(w.common)
		fmt.Fprintf(w, "V%d 0 0\n", number)
		w.expression(id)
		w.common[id] = number
	}
	for i, r := range w.rows {
		fmt.Fprintf(w, "C%d\t# %s\n", i, r.constraint.Name)
		w.sum(r.nonlinear)
	}
	fmt.Fprintf(w, "O0 %d\n", count(m.Problem.Maximize))
	w.sum(w.objective.nonlinear)
	w.starts()
	if len(w.rows) > 0 {
		w.WriteString("r\n")
	}
	for _, r := range w.rows {
		w.limits(r.constraint.Lower, r.constraint.Upper, r.constraint.Name)
	}
	w.WriteString("b\n")
	for _, j := range w.order {
		v := m.Problem.Variables[j]
		w.limits(v.Lower, v.Upper, v.Name)
	}
	w.gradients()
	_, err := io.WriteString(out, w.String())
	return err
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (w *nlWriter) sharedNodes() (shared []expr.ID) {
	roots := append([]expr.ID{}, w.objective.nonlinear.Args...)
	for _, r := range w.rows {
		roots = append(roots, r.nonlinear.Args...)
	}
	mentions := func(op expr.Op) int { return 1 + count(op == expr.Min || op == expr.Max || op == expr.Tan) }
	for id, named := range worthNaming(w.problem.Graph, roots, mentions) {
		if named {
			shared = append(shared, expr.ID(id))
		}
	}
	return shared
}

func (w *nlWriter) header(common int) {
	var ranges, equalities, nonlinear, entries int
	for _, r := range w.rows {
		c := r.constraint
		equalities += count(c.Lower == c.Upper)
		ranges += count(c.Lower != c.Upper && !math.IsInf(c.Lower, 0) && !math.IsInf(c.Upper, 0))
		nonlinear += count(len(r.nonlinear.Args) > 0)
		entries += len(r.gradient)
	}
	size := func(g group) int { return w.sizes[g][0] + w.sizes[g][1] }
	inConstraints, inObjective := size(inBoth)+size(constraintsOnly), size(inBoth)
	if size(objectiveOnly) > 0 { // the count is of a prefix of the variables
		inObjective = inConstraints + size(objectiveOnly)
	}
	fmt.Fprintf(w, "g3 1 1 0\t# written by Steelyard\n")
	fmt.Fprintf(w, " %d %d 1 %d %d\t# variables, constraints, objectives, ranges, equalities\n", len(w.order), len(w.rows), ranges, equalities)
	fmt.Fprintf(w, " %d %d\t# nonlinear constraints, objectives\n", nonlinear, count(len(w.objective.nonlinear.Args) > 0))
	fmt.Fprintf(w, " 0 0\t# network constraints\n")
	fmt.Fprintf(w, " %d %d %d\t# nonlinear variables in constraints, objectives, both\n", inConstraints, inObjective, size(inBoth))
	fmt.Fprintf(w, " 0 0 0 0\t# network variables, functions, arithmetic, flags\n")
	fmt.Fprintf(w, " 0 %d %d %d %d\t# binary, integer, nonlinear integer in both, constraints, objectives\n",
		w.sizes[linearOnly][1], w.sizes[inBoth][1], w.sizes[constraintsOnly][1], w.sizes[objectiveOnly][1])
	fmt.Fprintf(w, " %d %d\t# nonzeros in the Jacobian, the gradient\n", entries, len(w.objective.gradient))
	fmt.Fprintf(w, " 0 0\t# longest names\n")
	fmt.Fprintf(w, " %d 0 0 0 0\t# common expressions\n", common)
}

func (w *nlWriter) starts() {
	var lines []string
	for place, j := range w.order {
		if v := w.problem.Variables[j]; v.HasStart {
			lines = append(lines, fmt.Sprintf("%d %s\n", place, number(v.Start)))
		}
	}
	fmt.Fprintf(w, "x%d\n", len(lines))
	for _, line := range lines {
		w.WriteString(line)
	}
}

func (w *nlWriter) limits(lower, upper float64, name string) {
	switch noLower, noUpper := math.IsInf(lower, 0), math.IsInf(upper, 0); {
	case noLower && noUpper:
		w.WriteString("3")
	case noLower:
		w.WriteString("1 " + number(upper))
	case noUpper:
		w.WriteString("2 " + number(lower))
	case lower == upper:
		w.WriteString("4 " + number(lower))
	default:
		w.WriteString("0 " + number(lower) + " " + number(upper))
	}
	w.WriteString("\t# " + name + "\n")
}

// gradients writes the running count of the Jacobian's columns, then the linear part of each row.
func (w *nlWriter) gradients() {
	columns := make([]int, len(w.order))
	for _, r := range w.rows {
		for _, e := range r.gradient {
			columns[e.variable]++
		}
	}
	fmt.Fprintf(w, "k%d\n", len(columns)-1)
	total := 0
	for _, entries := range columns[:len(columns)-1] {
		total += entries
		fmt.Fprintln(w, total)
	}
	write := func(segment string, i int, gradient []entry) {
		if len(gradient) > 0 {
			fmt.Fprintf(w, "%s%d %d\n", segment, i, len(gradient))
		}
		for _, e := range gradient {
			fmt.Fprintf(w, "%d %s\n", e.variable, number(e.coef))
		}
	}
	for i, r := range w.rows {
		write("J", i, r.gradient)
	}
	write("G", 0, w.objective.gradient)
}

func (w *nlWriter) sum(a expr.Affine) {
	withOffset := a.Offset != 0 || len(a.Args) == 0
	switch terms := len(a.Args) + count(withOffset); {
	case terms == 2:
		w.WriteString("o0\n")
	case terms > 2:
		fmt.Fprintf(w, "o54\n%d\n", terms)
	}
	for i, arg := range a.Args {
		if a.Coefs[i] != 1 {
			w.WriteString("o2\nn" + number(a.Coefs[i]) + "\n")
		}
		w.expression(arg)
	}
	if withOffset {
		w.WriteString("n" + number(a.Offset) + "\n")
	}
}

// prefixForms gives each operation in the format's prefix code, with A, B and C for
// its arguments. Few solvers know min, max and tan, so those are spelt with abs, sin and cos.
var prefixForms = map[expr.Op][]string{
	expr.Product: {"o2", "A", "B"}, expr.Quotient: {"o3", "A", "B"},
	expr.Power: {"o5", "A"}, expr.GeneralPower: {"o5", "A", "B"},
	expr.Exp: {"o44", "A"}, expr.Log: {"o43", "A"}, expr.Sin: {"o41", "A"}, expr.Cos: {"o46", "A"},
	expr.Abs: {"o15", "A"}, expr.Floor: {"o13", "A"},
	expr.Tan:      {"o3", "o41", "A", "o46", "A"},
	expr.Min:      {"o2", "n0.5", "o1", "o0", "A", "B", "o15", "o1", "A", "B"},
	expr.Max:      {"o2", "n0.5", "o0", "o0", "A", "B", "o15", "o1", "A", "B"},
	expr.IfAtMost: {"o35", "o23", "A", "n0", "B", "C"},
	expr.IfBelow:  {"o35", "o22", "A", "n0", "B", "C"},
}

func (w *nlWriter) expression(id expr.ID) {
	n := &w.problem.Graph[id]
	switch defined, isCommon := w.common[id]; {
	case isCommon:
		fmt.Fprintf(w, "v%d\n", defined)
	case n.Op == expr.Var:
		fmt.Fprintf(w, "v%d\n", w.place[n.Index])
	case n.Op == expr.Const, n.Op == expr.Linear:
		w.sum(w.problem.Graph.Affine(id))
	default:
		for _, code := range prefixForms[n.Op] {
			if len(code) == 1 {
				w.expression(n.Args[code[0]-'A'])
			} else {
				w.WriteString(code + "\n")
			}
		}
		if n.Op == expr.Power {
			w.WriteString("n" + number(n.Value) + "\n")
		}
	}
}
