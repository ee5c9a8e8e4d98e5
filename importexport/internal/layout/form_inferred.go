package layout

import (
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
)

// findUnheadedForm reads a form that asks only "Which matters more?" each time.
// The two names that people chose in a column are then its pair.
func (r *reader) findUnheadedForm(p *page) {
	g := grid{p, true}
	rows, _ := g.size()
	t := &table{grid: g}
	var unanimous []*question
	for row := 0; row < rows && r.stopped() == nil; row++ {
		switch names := g.choices(row); len(names) {
		case 1:
			unanimous = append(unanimous, &question{row: row, left: names[0]})
		case 2:
			t.questions = append(t.questions, &question{row: row, left: names[0], right: names[1]})
		}
	}
	if !t.isRoundRobin() {
		return
	}
	for _, lone := range unanimous {
		if slices.ContainsFunc(t.questions, func(q *question) bool { return q.left == lone.left || q.right == lone.left }) {
			r.warn(t.note(lone.row, 0, "this question was not read: everyone chose %q, so its other item is unknown", lone.left))
		}
	}
	t.questions = slices.DeleteFunc(t.questions, func(q *question) bool { return !q.certain })
	r.readForm(t)
}

// choices returns up to three different names among a row's first answers, other than "equal".
func (g grid) choices(row int) []string {
	const enough = 500
	var names, seen []string
	for column := 1; column < enough && len(names) < 3; column++ {
		name := g.name(row, column)
		if folded := words.Fold(name); name != "" && !slices.Contains(seen, folded) {
			if seen = append(seen, folded); answer.Parse(name, "", "").Side != answer.Equal {
				names = append(names, name)
			}
		}
	}
	return names
}
