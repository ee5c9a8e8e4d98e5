package present

import (
	"slices"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// weights has what the summary leaves out: the levels of a hierarchy, and
// weights that could be bettered.
func (r *studyReport) weights() (blocks []report.Block) {
	if slices.ContainsFunc(r.study.Comparisons, func(c ahp.Comparison) bool { return c.Parent != nil }) {
		blocks = append(blocks, explanation("A local weight is an item's share within its own comparison. "+
			"A global weight is its share of the whole goal: its local weight times the global weight of the criterion above it."))
		if r.Decision != nil {
			blocks = append(blocks, r.breakdown()...)
		}
		blocks = append(blocks, r.hierarchyTable())
	}
	return append(blocks, r.efficiency()...)
}

// breakdown shows the goal's criteria, what each adds to the scores, and the
// scores by each method.
func (r *studyReport) breakdown() []report.Block {
	names, scores := r.outcome()
	goal := r.Comparisons[r.Decision.Goal]
	criteria := shareSheet{title: r.titled("Weights", r.Decision.Goal), names: goal.Items}
	criteria.add("Weight", goal.Local)
	parts := shareSheet{title: "What each criterion adds to the score", heading: "Name", names: names}
	parts.add("Score", scores)
	for i, part := range r.Decision.Contributions {
		parts.add(goal.Items[i], part)
	}
	blocks := []report.Block{criteria.chart(), parts.table()}
	if len(r.Settings.Methods) > 1 {
		methods := shareSheet{title: "Scores by each method", heading: "Name", names: names}
		methods.addMethods(r.Settings.Methods, r.Decision.ByMethod)
		blocks = append(blocks, methods.blocks()...)
	}
	return blocks
}

func (r *studyReport) hierarchyTable() report.Table {
	table := report.Table{Title: "Local and global weights", Columns: []string{"Comparison", "Item", "Local weight", "Global weight"}}
	others := r.Settings.Methods[1:]
	for _, method := range others {
		table.Columns = append(table.Columns, "Local by "+methodName(method))
	}
	for _, k := range r.outline() {
		c := r.Comparisons[k]
		for i, item := range c.Items {
			row := []report.Cell{report.Text(c.Name), report.Text(item), report.Percent(c.Local[i]), {}}
			if c.Global != nil {
				row[3] = report.Percent(c.Global[i])
			}
			for _, method := range others {
				row = append(row, report.Percent(c.ByMethod[method][i]))
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

func (r *studyReport) efficiency() []report.Block {
	var tables []report.Block
	for _, k := range r.outline() {
		if fit := r.jointFit(k); fit != nil && fit.Dominating != nil {
			c := r.Comparisons[k]
			sheet := shareSheet{title: r.titled("Weights that dominate", k), heading: "Item", names: c.Items}
			sheet.add(r.Settings.Methods[0].Title(), c.Local)
			sheet.add("Dominating", fit.Dominating)
			tables = append(tables, sheet.table())
		}
	}
	if tables == nil {
		return nil
	}
	return append([]report.Block{
		report.Heading{Text: "Pareto efficiency"},
		statement(report.Neutral, "Weights by %s are not always Pareto efficient. Here, the dominating weights below "+
			"come closer to at least one judgment, and are further from none.", methodName(r.Settings.Methods[0])),
	}, tables...)
}
