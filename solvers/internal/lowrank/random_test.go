package lowrank_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// objectives are written in linear forms a to c, convex quadratics q and r, and another convex function e.
var objectives = map[string][]string{
	"saddle": {
		"a*b", "a^2 - a*b", "a - b^2", "a^2 + b^2 - 3*a*b", "a*exp(-b/4) + a^2", "(a + b)^2 - abs(a - b)", "-a^2",
		"a^3 - 4*a + a*b", "sin(a)*b + a^2/4", "(a + 9)/(b^2 + 1)", "min(a, b) - max(a, 2*b)", "a^2 + b",
	},
	"levels": {
		"q - a^2", "q - 0.1*a^2", "q*(a^2 + 1)", "(q - 9)*exp(a/5)", "(q + 1)/(a^2 + 1)", "log(q + 1)*(a^2 + 1) - 3*a",
		"sqrt(q + 1) + sin(a)", "q - abs(a)^1.5", "q + a^3", "(q - 9)*(a + 30)",
	},
	"composite": {
		"(a + 30)*(b + 30)*(c + 30)", "(q + 1)*(r + 1)", "(q + 1)*(a + 30)*e", "(a + 30)*(b + 30) + (b + 30)*(c + 40)",
		"log(q + 1) + sqrt(e)", "-(a + 30)*(b + 30)*(c + 30)", "(e + abs(b))/(a + 30)", "min(q, r + a)", "max(a, 1)*max(b, 1)",
	},
}

// randomModel writes a small model. Its small whole coefficients make most regions
// degenerate, and some empty or unbounded.
func randomModel(r *rand.Rand, algorithm string) string {
	n := 2 + r.IntN(3)
	form := func() string {
		terms := make([]string, n)
		for j := range terms {
			terms[j] = fmt.Sprintf("%+d*x%d", r.IntN(5)-2, j)
		}
		return fmt.Sprintf("(%d %s)", r.IntN(5)-2, strings.Join(terms, " "))
	}
	var text strings.Builder
	bounds := []string{">= -2, <= 2", ">= 0, <= 3", ">= 0", "", ">= 1, <= 1"}[:2+r.IntN(4)]
	squares := ""
	for j := range n {
		fmt.Fprintf(&text, "var x%d %s;\n", j, bounds[r.IntN(len(bounds))])
		squares += fmt.Sprintf(" + (x%d - %d)^2", j, r.IntN(3))
	}
	fmt.Fprintf(&text, "var a = %s;\nvar b = %s;\nvar c = %s;\n", form(), form(), form())
	fmt.Fprintf(&text, "var q = %s^2/2 %s;\nvar r = %s^2;\nvar e = exp(%s/4) + 1;\n", form(), squares, form(), form())
	for i := range r.IntN(6) {
		fmt.Fprintf(&text, "subject to c%d: %s %s;\n", i, form(), []string{"<= 2", "<= 2", "<= 0", ">= -3", "= 1"}[r.IntN(5)])
	}
	if algorithm == "composite" && r.IntN(3) == 0 {
		fmt.Fprintf(&text, "subject to ball: 0 %s <= 6;\n", squares)
	}
	objective := objectives[algorithm][r.IntN(len(objectives[algorithm]))]
	switch r.IntN(4) {
	case 0:
		fmt.Fprintf(&text, "maximize f: 7 - 0.3*(%s);\n", objective)
	case 1:
		fmt.Fprintf(&text, "var value;\nsubject to definition: 2*value = %s;\nminimize f: value;\n", objective)
	default:
		fmt.Fprintf(&text, "minimize f: %s;\n", objective)
	}
	return text.String()
}
