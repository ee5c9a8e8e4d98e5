package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers"
)

const (
	// shift, in seconds, keeps the fastest runs from ruling a geometric mean.
	shift = 0.01
	// agreement is how far, relatively, one solver's point may beat the other's bound.
	// Each accepts points that are slightly infeasible, which can be worth more than the gap.
	agreement = 1e-4
	// worstCases is the length of that list.
	worstCases = 5
)

// table holds the answers to one set of problems.
type table struct {
	name       string
	contenders []contender
	limit      float64 // seconds
	rows       []row
}

// row holds each contender's answer to a problem.
type row struct {
	name     string
	maximize bool
	answers  []answer
}

func (a answer) proven() bool { return a.status != solvers.Limit && a.status != failed }

// charged is the time that an answer counts as: the whole limit, unless it is proven.
func (t *table) charged(a answer) float64 {
	if a.proven() {
		return a.seconds
	}
	return t.limit
}

// summary returns how many problems contender c proved, and its shifted geometric mean time.
func (t *table) summary(c int) (proven int, mean float64) {
	logs := 0.0
	for _, r := range t.rows {
		if r.answers[c].proven() {
			proven++
		}
		logs += math.Log(t.charged(r.answers[c]) + shift)
	}
	return proven, math.Exp(logs/float64(len(t.rows))) - shift
}

// badness is the first contender's time, relative to the second's if there is one.
func (t *table) badness(r row) float64 {
	own := t.charged(r.answers[0]) + shift
	if len(r.answers) == 1 {
		return own
	}
	return own / (t.charged(r.answers[1]) + shift)
}

// refutes reports whether what a found shows b's claim to be false.
func (a answer) refutes(b answer, maximize bool) bool {
	switch {
	case a.status == solvers.Unbounded:
		return b.status == solvers.Infeasible || b.status != solvers.Unbounded && b.bound != nil
	case a.objective == nil || b.status == solvers.Unbounded:
		return false
	case b.status == solvers.Infeasible:
		return true
	case b.bound == nil:
		return false
	}
	lead := *b.bound - *a.objective
	if maximize {
		lead = -lead
	}
	return lead > agreement*max(1, math.Abs(*a.objective))
}

func (r row) disputed() bool {
	return len(r.answers) > 1 && (r.answers[0].refutes(r.answers[1], r.maximize) || r.answers[1].refutes(r.answers[0], r.maximize))
}

func (t *table) describe(r row) string {
	line := fmt.Sprintf("  %-32s", r.name)
	for c, a := range r.answers {
		line += fmt.Sprintf("  %s %8.4f s %-10s", t.contenders[c].name, a.seconds, a.status)
	}
	return strings.TrimRight(line, " ")
}

// print writes the summary, and reports whether all answers agree.
func (t *table) print(out io.Writer) (agreed bool) {
	if len(t.rows) == 0 {
		return true
	}
	fmt.Fprintf(out, "\n%s, at most %g s each\n", t.name, t.limit)
	for c, solver := range t.contenders {
		proven, mean := t.summary(c)
		fmt.Fprintf(out, "  %-10s proved %d of %d, mean time %.4f s\n", solver.name, proven, len(t.rows), mean)
	}
	fmt.Fprintln(out, "Worst cases")
	worstFirst := slices.SortedStableFunc(slices.Values(t.rows), func(a, b row) int { return cmp.Compare(t.badness(b), t.badness(a)) })
	for _, r := range worstFirst[:min(worstCases, len(worstFirst))] {
		fmt.Fprintln(out, t.describe(r))
	}
	agreed = true
	for _, r := range t.rows {
		if !r.disputed() {
			continue
		}
		agreed = false
		fmt.Fprintln(out, "Disagreement on", r.name)
		for c, a := range r.answers {
			fmt.Fprintf(out, "  %-10s %s, objective %s, bound %s\n", t.contenders[c].name, a.status, number(a.objective), number(a.bound))
		}
	}
	return agreed
}

func number(value *float64) string {
	if value == nil {
		return "none"
	}
	return fmt.Sprintf("%.9g", *value)
}
