package model

import (
	"math"
	"strings"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

func mustParse(t testing.TB, text string) *Model {
	t.Helper()
	m, err := Parse(t.Context(), text)
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, text)
	}
	return m
}

// flat returns the statements of a model as WriteMod gives them, on one line.
func flat(t testing.TB, m *Model) string {
	t.Helper()
	var text strings.Builder
	if err := m.WriteMod(&text); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// objectiveAt returns the user's objective at x, or NaN.
func objectiveAt(m *Model, x ...float64) float64 {
	p := m.inside().Problem
	value, _ := p.Check(x)
	return p.Sense() * value
}

func violationAt(p *expr.Problem, x ...float64) float64 { return p.Violation(p.Graph.Evaluate(x, nil)) }

func same(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-12*max(1, math.Abs(b)) || math.IsNaN(a) && math.IsNaN(b)
}
