// Package modelwriter writes a formulation as model text or as an AMPL .nl file.
package modelwriter

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
)

// termsPerLine keeps long sums readable.
const termsPerLine = 6

type modWriter struct {
	strings.Builder
	model     *formulation.Model
	names     namer
	variables []string
	named     map[expr.ID]string // nodes that are written as defined variables
}

// Mod writes m in the model language, with every set and parameter worked out.
func Mod(out io.Writer, m *formulation.Model) error {
	w := &modWriter{model: m, names: namer{}, named: map[expr.ID]string{}}
	for j, v := range m.Problem.Variables {
		w.variable(v, m.Variables[j].Label)
	}
	w.definitions()
	for _, o := range m.Objectives {
		sense := "minimize"
		if o.Maximize {
			sense = "maximize"
		}
		fmt.Fprintf(w, "\n%s %s: ", sense, w.heading(o.Name, o.Label))
		w.expression(o.Node, sumLevel)
		w.WriteString(";\n")
	}
	w.WriteString("\n")
	for _, c := range m.Constraints {
		w.constraint(c)
	}
	_, err := io.WriteString(out, w.String())
	return err
}

func number(x float64) string {
	switch {
	case x == 0: // or −0
		return "0"
	case math.IsInf(x, 1):
		return "Infinity"
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func alias(label string) string {
	if label == "" {
		return ""
	}
	return ` "` + strings.ReplaceAll(label, `"`, `""`) + `"`
}

func (w *modWriter) heading(name, label string) string { return w.names.unique(name) + alias(label) }

func (w *modWriter) variable(v expr.Variable, label string) {
	name := w.names.unique(v.Name)
	w.variables = append(w.variables, name)
	var attributes []string
	if v.Integer {
		attributes = append(attributes, " integer")
	}
	if !math.IsInf(v.Lower, 0) {
		attributes = append(attributes, " >= "+number(v.Lower))
	}
	if !math.IsInf(v.Upper, 0) {
		attributes = append(attributes, " <= "+number(v.Upper))
	}
	if v.HasStart {
		attributes = append(attributes, " := "+number(v.Start))
	}
	fmt.Fprintf(w, "var %s%s%s;\n", name, alias(label), strings.Join(attributes, ","))
}

// definitions writes as defined variables the nodes that the user named, and those that are shared or deep.
func (w *modWriter) definitions() {
	var roots []expr.ID
	for _, o := range w.model.Objectives {
		roots = append(roots, o.Node)
	}
	for _, c := range w.model.Constraints {
		roots = append(roots, c.Body)
	}
	titles := map[expr.ID]formulation.Title{}
	for _, d := range w.model.Defined {
		titles[d.Node] = d.Title
	}
	graph := w.model.Graph
	used, shared := graph.Reachable(roots...), worthNaming(graph, roots, func(expr.Op) int { return 1 })
	for i, n := range graph {
		title, hasTitle := titles[expr.ID(i)]
		if wanted := shared[i] || hasTitle && used[i] && len(n.Args) > 0; !wanted {
			continue
		}
		if !hasTitle {
			title.Name = "part"
		}
		name := w.names.unique(title.Name)
		fmt.Fprintf(w, "var %s%s = ", name, alias(title.Label))
		w.expression(expr.ID(i), sumLevel)
		w.WriteString(";\n")
		w.named[expr.ID(i)] = name
	}
}

func (w *modWriter) constraint(c expr.Constraint) {
	fmt.Fprintf(w, "subject to %s: ", w.heading(c.Name, w.model.ConstraintLabels[c.Name]))
	before, after := "", " <= "+number(c.Upper)
	switch {
	case c.Lower == c.Upper:
		after = " = " + number(c.Upper)
	case math.IsInf(c.Lower, 0):
	case math.IsInf(c.Upper, 0):
		after = " >= " + number(c.Lower)
	default:
		before = number(c.Lower) + " <= "
	}
	w.WriteString(before)
	w.expression(c.Body, sumLevel)
	w.WriteString(after + ";\n")
}

// level is how tightly the text of an expression binds.
type level int

const (
	sumLevel level = iota
	productLevel
	powerLevel
	atomLevel
)

func levelOf(n *expr.Node) level {
	switch {
	case n.Op == expr.Linear, n.Op == expr.Const && n.Value < 0:
		return sumLevel
	case n.Op == expr.Product, n.Op == expr.Quotient:
		return productLevel
	case n.Op == expr.Power, n.Op == expr.GeneralPower:
		return powerLevel
	}
	return atomLevel
}

// expression writes a node, in parentheses if it binds less tightly than least.
func (w *modWriter) expression(id expr.ID, least level) {
	n := &w.model.Graph[id]
	if name, ok := w.named[id]; ok {
		w.WriteString(name)
		return
	}
	if levelOf(n) < least {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	// fill writes the pieces with the arguments between them.
	fill := func(least level, pieces ...string) {
		for i, piece := range pieces {
			if w.WriteString(piece); i < len(n.Args) {
				w.expression(n.Args[i], least)
			}
		}
	}
	switch n.Op {
	case expr.Const:
		w.WriteString(number(n.Value))
	case expr.Var:
		w.WriteString(w.variables[n.Index])
	case expr.Linear:
		w.sum(n)
	case expr.Product:
		fill(powerLevel, "", "*")
	case expr.Quotient:
		fill(powerLevel, "", "/")
	case expr.Power:
		fill(atomLevel, "", "^"+number(n.Value))
	case expr.GeneralPower:
		fill(atomLevel, "", "^")
	case expr.Min, expr.Max:
		fill(sumLevel, n.Op.String()+"(", ", ", ")")
	case expr.IfAtMost:
		fill(sumLevel, "(if ", " <= 0 then ", " else ", ")")
	case expr.IfBelow:
		fill(sumLevel, "(if ", " < 0 then ", " else ", ")")
	default:
		if w.model.Graph[n.Args[0]].Op == expr.Const {
			w.WriteString("(1/(0*" + w.variables[0] + "))") // undefined, as this is, but not refused on reading
			return
		}
		fill(sumLevel, n.Op.String()+"(", ")")
	}
}

func (w *modWriter) sum(n *expr.Node) {
	sign := func(i int, x float64) {
		switch {
		case i == 0 && x < 0:
			w.WriteString("-")
		case i == 0:
		case x < 0:
			w.WriteString(" - ")
		default:
			w.WriteString(" + ")
		}
	}
	for i, arg := range n.Args {
		if i > 0 && i%termsPerLine == 0 {
			w.WriteString("\n ")
		}
		if sign(i, n.Coefs[i]); math.Abs(n.Coefs[i]) != 1 {
			w.WriteString(number(math.Abs(n.Coefs[i])) + "*")
		}
		w.expression(arg, productLevel)
	}
	if n.Value != 0 {
		sign(len(n.Args), n.Value)
		w.WriteString(number(math.Abs(n.Value)))
	}
}
