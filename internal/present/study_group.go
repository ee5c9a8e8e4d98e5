package present

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// distinctCamps is the mean silhouette from which clusters are clearly apart.
const distinctCamps = 0.5

// consensusWord puts a consensus into words, in bands of equal width above a half.
func consensusWord(consensus float64) string {
	band, _ := slices.BinarySearch([]float64{0.5, 0.625, 0.75, 0.875}, consensus)
	return []string{"very low", "low", "moderate", "high", "very high"}[band]
}

// groupStatement says how many people count and how well they agree.
func (r *studyReport) groupStatement() report.Paragraph {
	text := "The result rests on " + report.Count(r.countedPeople(), "respondent", "respondents")
	if out := r.countAnswers(func(m *ahp.MatrixResult) bool { return m.LeftOut != "" }); out > 0 {
		text += ", with " + report.Count(out, "answer", "answers") + " left out"
	}
	least := slices.MinFunc(r.Groups, func(a, b ahp.Group) int { return cmp.Compare(a.Consensus, b.Consensus) })
	level := fmt.Sprintf("%s, at %s", consensusWord(least.Consensus), report.FormatPercent(least.Consensus))
	switch {
	case r.countedPeople() == 1:
		return statement(report.Neutral, "%s.", text)
	case len(r.Groups) == 1:
		return statement(report.Neutral, "%s. Their consensus is %s.", text, level)
	}
	return statement(report.Neutral, "%s. They agree least on “%s”, where consensus is %s.", text, least.Name, level)
}

func (r *studyReport) groups() []report.Block {
	if len(r.Groups) == 0 {
		return nil
	}
	blocks := []report.Block{
		r.groupStatement(),
		explanation("Consensus compares the respondents' own weights: it is 100% if they all give the same, " +
			"and 0% if each favours another item as strongly as the scale allows."),
	}
	if len(r.Groups) > 1 {
		blocks = append(blocks, r.consensusTable())
	}
	if d := r.Decision; d != nil {
		names, scores := r.outcome()
		blocks = append(blocks, exclusionEffect("Scores", names, scores, d.Everyone)...)
		var columns []subgroupColumn
		for _, s := range d.ByAttribute {
			columns = append(columns, subgroupColumn{s.Attribute, s.Value, s.Scores})
		}
		blocks = append(blocks, attributeBlocks("Scores", names, scores, columns, true)...)
	}
	charts := 0
	for _, k := range r.outline() {
		if g := r.group[k]; g != nil {
			if len(r.Comparisons) > 1 {
				blocks = append(blocks, report.Heading{Text: g.Name})
			}
			blocks = append(blocks, groupBlocks(g, charts < maxStudyCharts)...)
			charts++
		}
	}
	return blocks
}

func (r *studyReport) consensusTable() report.Table {
	table := report.Table{Title: "Consensus", Columns: []string{"Comparison", "Counted", "Left out", "Consensus", "Level"}}
	for _, k := range r.outline() {
		if g := r.group[k]; g != nil {
			table.Rows = append(table.Rows, []report.Cell{
				report.Text(g.Name), report.Integer(g.Respondents), report.Integer(len(r.answers[k]) - g.Respondents),
				report.Percent(g.Consensus), report.Text(consensusWord(g.Consensus)),
			})
		}
	}
	return table
}

func groupBlocks(g *ahp.Group, withCharts bool) (blocks []report.Block) {
	if withCharts {
		series := report.BarSeries{Name: "Group", Values: g.Weights}
		for _, s := range g.Spread {
			series.Intervals = append(series.Intervals, report.Interval{Low: s.LowerQuartile, High: s.UpperQuartile})
		}
		sheet := shareSheet{title: "Group weights, with the middle half of the respondents", names: g.Items, columns: []report.BarSeries{series}}
		blocks = append(blocks, sheet.chart())
	}
	spread := report.Table{
		Title:   "Spread of the respondents' own weights",
		Columns: []string{"Item", "Group", "Mean", "Std. deviation", "Lowest", "25%", "Median", "75%", "Highest"},
	}
	for _, i := range heaviestFirst(g.Weights) {
		s := g.Spread[i]
		spread.Rows = append(spread.Rows, append([]report.Cell{report.Text(g.Items[i])}, percentCells([]float64{
			g.Weights[i], s.Mean, s.Deviation, s.Min, s.LowerQuartile, s.Median, s.UpperQuartile, s.Max,
		})...))
	}
	blocks = append(blocks, spread)
	if g.Everyone != nil {
		blocks = append(blocks, exclusionEffect("Weights", g.Items, g.Weights, g.Everyone.Weights)...)
	}
	var columns []subgroupColumn
	for _, s := range g.ByAttribute {
		columns = append(columns, subgroupColumn{s.Attribute, fmt.Sprintf("%s (%d)", s.Value, s.Respondents), s.Weights})
	}
	blocks = append(blocks, attributeBlocks("Weights", g.Items, g.Weights, columns, withCharts)...)
	return append(blocks, clusterBlocks(g)...)
}

// exclusionEffect compares shares with those of everyone, if anyone is left out.
func exclusionEffect(what string, names []string, counted, everyone []float64) []report.Block {
	if everyone == nil {
		return nil
	}
	sheet := shareSheet{title: what + " with and without those left out", heading: "Name", names: names}
	sheet.add("Those counted", counted)
	sheet.add("Everyone", everyone)
	difference := make([]float64, len(counted))
	for i := range difference {
		difference[i] = counted[i] - everyone[i]
	}
	sheet.add("Difference", difference)
	verdict := statement(report.Neutral, "Leaving people out does not change what comes first.")
	if now, then := leaders(names, counted), leaders(names, everyone); now != then {
		verdict = statement(report.Caution, "Leaving people out changes what comes first, from %s to %s.", then, now)
	}
	return []report.Block{sheet.table(), verdict}
}

// A subgroupColumn is the shares by the people with one value of an attribute.
type subgroupColumn struct {
	attribute, label string
	shares           []float64
}

// attributeBlocks sets the values of each attribute side by side.
func attributeBlocks(what string, names []string, overall []float64, columns []subgroupColumn, withCharts bool) (blocks []report.Block) {
	sheets := map[string]*shareSheet{}
	var attributes []string
	for _, c := range columns {
		if sheets[c.attribute] == nil {
			sheets[c.attribute] = &shareSheet{title: what + " by " + c.attribute, heading: "Name", names: names}
			sheets[c.attribute].add("All", overall)
			attributes = append(attributes, c.attribute)
		}
		sheets[c.attribute].add(c.label, c.shares)
	}
	for n, attribute := range attributes {
		// A form may hold dozens of other questions; the first few get a chart.
		const charted = 2
		if sheet := sheets[attribute]; withCharts && n < charted && len(sheet.columns) <= maxSeries {
			blocks = append(blocks, sheet.chart())
		}
		blocks = append(blocks, sheets[attribute].table())
	}
	return blocks
}

func clusterBlocks(g *ahp.Group) []report.Block {
	if len(g.Clusters) == 0 {
		return nil
	}
	sheet := shareSheet{title: "Weights by cluster of like-minded respondents", heading: "Item", names: g.Items}
	sheet.add("All", g.Weights)
	kind := "overlapping"
	if g.Separation >= distinctCamps {
		kind = "distinct"
	}
	text := fmt.Sprintf("The respondents fall into %d %s clusters.", len(g.Clusters), kind)
	for k, c := range g.Clusters {
		sheet.add(fmt.Sprintf("Cluster %d (%d)", k+1, c.Respondents), c.Weights)
		text += fmt.Sprintf(" Cluster %d, of %s, puts %s first.",
			k+1, report.Count(c.Respondents, "person", "people"), leaders(g.Items, c.Weights))
	}
	return []report.Block{report.Paragraph{Text: text}, sheet.table()}
}

// respondents lists everyone's own weights.
func (r *studyReport) respondents() (blocks []report.Block) {
	if !r.isSurvey() {
		return nil
	}
	for _, k := range r.outline() {
		if len(r.answers[k]) > 0 {
			blocks = append(blocks, r.respondentTable(k))
		}
	}
	return blocks
}

func (r *studyReport) respondentTable(k int) report.Table {
	method := r.Settings.Methods[0]
	hasSay := slices.ContainsFunc(r.study.Respondents, func(p ahp.Respondent) bool { return p.Weight != 0 })
	hasClusters := r.group[k] != nil && len(r.group[k].Clusters) > 0
	table := report.Table{
		Title:   r.titled("Each respondent's weights by "+methodName(method), k),
		Columns: slices.Concat([]string{"Respondent", "Counted", "Consistency ratio"}, r.Comparisons[k].Items),
	}
	if hasSay {
		table.Columns = append(table.Columns, "Say in the group")
	}
	if hasClusters {
		table.Columns = append(table.Columns, "Cluster")
	}
	counted := map[ahp.Exclusion]report.Cell{
		"":               report.Text("yes"),
		ahp.ByHand:       report.Text("no: by hand").With(report.Caution),
		ahp.Inconsistent: report.Text("no: inconsistent").With(report.Caution),
	}
	for _, m := range r.answers[k][:min(len(r.answers[k]), maxAnswerRows)] {
		row := append([]report.Cell{report.Text(m.Respondent), counted[m.LeftOut], ratioCell(m.ConsistencyRatio)},
			percentCells(m.Weights[method])...)
		if hasSay {
			row = append(row, report.Number(cmp.Or(r.study.Respondents[m.RespondentIndex].Weight, 1)))
		}
		if m.Cluster > 0 {
			row = append(row, report.Integer(m.Cluster))
		}
		table.Rows = append(table.Rows, row)
	}
	return cutRows(table, len(r.answers[k]))
}
