package ahp

import (
	"errors"
	"fmt"
	"strings"
)

// maxListed is how many faults of one kind are spelled out.
const maxListed = 20

// disconnected is an answer whose judgments leave separate groups of items.
type disconnected struct {
	respondent int
	islands    [][]int
}

// reportMissing says what keeps each comparison from having weights. That is an
// error for a lone respondent. A survey goes on with a warning while anything
// in it can be weighed.
func (a *analysis) reportMissing() error {
	if len(a.study.Comparisons) == 0 {
		return errors.New("there is nothing to compare yet")
	}
	var missing []string
	for k := range a.study.Comparisons {
		if reason := a.whyMissing(k); reason != "" {
			missing = append(missing, reason)
		}
	}
	if len(missing) == len(a.study.Comparisons) || len(missing) > 0 && len(a.study.Respondents) <= 1 {
		if extra := len(missing) - maxListed; extra > 0 {
			missing = append(missing[:maxListed], fmt.Sprintf("and %d more comparisons are unfinished", extra))
		}
		return errors.New(strings.Join(missing, "\n"))
	}
	for _, reason := range missing {
		a.warn("%s.", reason)
	}
	for k, p := range a.panels {
		c := a.study.Comparisons[k]
		for _, d := range p.disconnected[:min(len(p.disconnected), maxListed)] {
			a.warn("%s is left out of “%s”%s: %s.", a.study.Respondents[d.respondent].Name, c.Name,
				a.source(k, d), d.describe(c.Items))
		}
		if extra := len(p.disconnected) - maxListed; extra > 0 {
			a.warn("%d more respondents are left out of “%s”, as their judgments do not connect its items.", extra, c.Name)
		}
	}
	return nil
}

// whyMissing returns the reason why comparison k has no weights, or "".
func (a *analysis) whyMissing(k int) string {
	c, p := a.study.Comparisons[k], a.panels[k]
	switch {
	case len(c.Items) < 2:
		return fmt.Sprintf("“%s” needs at least two items", c.Name)
	case len(c.unknownItems()) > 0 && c.Measure != nil:
		return fmt.Sprintf("“%s” has no value yet for %s", c.Name, strings.Join(c.unknownItems(), ", "))
	case len(c.unknownItems()) > 0:
		return fmt.Sprintf("“%s” has no rating yet for %s", c.Name, strings.Join(c.unknownItems(), ", "))
	case !c.isByPairs():
		if weights, _ := c.directWeights(); weights == nil {
			return fmt.Sprintf("“%s” rates every item with a score of 0", c.Name)
		}
		return ""
	case len(p.counted) > 0:
		return ""
	case len(p.answers) > 0:
		return fmt.Sprintf("“%s” has no answer that counts: everyone who made it is left out", c.Name)
	case len(p.disconnected) == 0:
		return fmt.Sprintf("“%s” has no judgments yet", c.Name)
	}
	d := p.disconnected[0]
	if len(p.disconnected) == 1 {
		return fmt.Sprintf("“%s”%s cannot be weighed: %s", c.Name, a.source(k, d), d.describe(c.Items))
	}
	return fmt.Sprintf("“%s” has no answer that connects all its items; in that of %s%s, %s",
		c.Name, a.study.Respondents[d.respondent].Name, a.source(k, d), d.describe(c.Items))
}

// source returns the cells of an answer in brackets, if they are known.
func (a *analysis) source(k int, d disconnected) string {
	if cells := a.study.Respondents[d.respondent].Answers[k].Source; cells != "" {
		return " (" + cells + ")"
	}
	return ""
}

func (d disconnected) describe(items []string) string {
	if len(d.islands) == len(items) {
		return "no pair is judged"
	}
	groups := make([]string, len(d.islands))
	for k, island := range d.islands {
		names := make([]string, len(island))
		for i, item := range island {
			names[i] = items[item]
		}
		groups[k] = "{" + strings.Join(names, ", ") + "}"
	}
	return "no judgment connects the separate groups " + strings.Join(groups, " and ")
}
