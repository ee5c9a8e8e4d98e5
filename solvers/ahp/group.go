package ahp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/internal/crowd"
	"github.com/steelyard-app/steelyard/solvers/internal/hierarchy"
	"github.com/steelyard-app/steelyard/solvers/internal/parallel"
)

// maxSubgroups is the most values that an attribute may have and still divide
// people into groups. One with more is a name, a date or a free answer.
const maxSubgroups = 20

// A panel is the answers to one comparison. Its lists index Result.Matrices.
type panel struct {
	answers      []int
	counted      []int // the answers that are not left out
	disconnected []disconnected
	// logs has each answer's judgments in the form that crowd takes.
	logs map[int][]float64
	// joint holds the judgments that stand for the panel: the only counted
	// answer, or the geometric mean of several.
	joint Matrix
	// fit is the analysis of joint; nil if priorities are aggregated instead.
	fit *Fit
	// group is nil unless several people answered.
	group *Group
}

// formPanels decides whose answers count, and takes their mean.
func (a *analysis) formPanels() {
	for k := range a.panels {
		p := &a.panels[k]
		if a.leaveOut(k); len(p.counted) == 0 {
			continue
		}
		p.logs = make(map[int][]float64, len(p.answers))
		for _, m := range p.answers {
			p.logs[m] = crowd.Logs(a.weighings[m].ratios)
		}
		if len(p.counted) == 1 {
			only := a.weighings[p.counted[0]]
			p.joint, p.fit = only.ratios, only.fit
			continue
		}
		p.joint = a.crowd(k, p.counted, Eigenvector).MeanJudgments(nil)
		if a.settings.Aggregation == AggregateJudgments {
			p.fit = new(newFit(p.joint, check(p.joint.square(), a.settings.RandomIndex)))
			a.weighings = append(a.weighings, &weighing{ratios: p.joint, fit: p.fit, isMean: true})
		}
	}
}

// leaveOut applies the exclusions to comparison k. A threshold that nobody
// meets is waived, since it would leave nothing to show.
func (a *analysis) leaveOut(k int) {
	p := &a.panels[k]
	var inconsistent []int
	for _, index := range p.answers {
		switch m := &a.result.Matrices[index]; {
		case a.study.Respondents[m.RespondentIndex].Excluded:
			m.LeftOut = ByHand
		case a.settings.MaxRatio > 0 && m.ConsistencyRatio > a.settings.MaxRatio:
			inconsistent = append(inconsistent, index)
		default:
			p.counted = append(p.counted, index)
		}
	}
	if len(p.counted) == 0 && len(inconsistent) > 0 {
		a.warn("No answer to “%s” has a consistency ratio of %g or less, so the threshold is not applied there.",
			a.study.Comparisons[k].Name, a.settings.MaxRatio)
		p.counted = inconsistent
		return
	}
	for _, index := range inconsistent {
		a.result.Matrices[index].LeftOut = Inconsistent
	}
}

// crowd returns some answers to comparison k, with their own weights by a method.
func (a *analysis) crowd(k int, answers []int, method Method) crowd.Crowd {
	members := make(crowd.Crowd, len(answers))
	for at, index := range answers {
		m := &a.result.Matrices[index]
		members[at] = crowd.Member{
			Person: m.RespondentIndex, Say: cmp.Or(a.study.Respondents[m.RespondentIndex].Weight, 1),
			Logs: a.panels[k].logs[index], Weights: m.Weights[method],
		}
	}
	return members
}

// localWeights returns the final weights of comparison k, or nil if it has none.
func (a *analysis) localWeights(k int, method Method) []float64 {
	c, p := a.study.Comparisons[k], &a.panels[k]
	switch {
	case !c.isByPairs():
		weights, _ := c.directWeights()
		return weights
	case len(p.counted) == 0:
		return nil
	case p.fit != nil:
		return p.fit.Weights[method]
	}
	return a.crowd(k, p.counted, method).MeanWeights(nil)
}

func (a *analysis) describeGroups() {
	subgroups := a.subgroups()
	a.meter.begin("Combining answers", groupsShare, len(a.panels))
	parallel.For(len(a.panels), a.options.Threads, func(k int) {
		if p := &a.panels[k]; len(p.answers) > 1 && len(p.counted) > 0 {
			p.group = a.describeGroup(k, subgroups)
		}
		a.meter.step()
	})
	for _, p := range a.panels {
		if p.group != nil {
			a.result.Groups = append(a.result.Groups, *p.group)
		}
	}
}

func (a *analysis) describeGroup(k int, subgroups []subgroup) *Group {
	c, p := a.study.Comparisons[k], &a.panels[k]
	members := a.crowd(k, p.counted, a.firstMethod())
	g := &Group{Name: c.Name, ComparisonIndex: k, Items: c.Items}
	g.Opinion = Opinion{len(members), a.localWeights(k, a.firstMethod()), a.consensus(members)}
	if len(members) > 1 {
		g.Mean = p.fit
	}
	for i := range c.Items {
		s := members.Spread(i)
		q := s.Quartiles
		g.Spread = append(g.Spread, Spread{s.Mean, s.Deviation, q[0], q[1], q[2], q[3], q[4]})
	}
	if len(p.counted) < len(p.answers) {
		g.Everyone = new(a.opinion(a.crowd(k, p.answers, a.firstMethod())))
	}
	if a.stopped() {
		return g
	}
	for _, s := range subgroups {
		var some crowd.Crowd
		for _, m := range members {
			if s.has[m.Person] {
				some = append(some, m)
			}
		}
		if len(some) > 0 {
			g.ByAttribute = append(g.ByAttribute, Subgroup{s.attribute, s.value, a.opinion(some)})
		}
	}
	camps, separation := members.Clusters(a.random(clusterStream, k))
	g.Separation = separation
	for number, camp := range camps {
		some := make(crowd.Crowd, len(camp))
		for at, m := range camp {
			some[at] = members[m]
			a.result.Matrices[p.counted[m]].Cluster = number + 1
		}
		g.Clusters = append(g.Clusters, a.opinion(some))
	}
	return g
}

func (a *analysis) opinion(members crowd.Crowd) Opinion {
	o := Opinion{Respondents: len(members), Consensus: a.consensus(members)}
	if a.settings.Aggregation == AggregatePriorities || len(members) == 1 {
		o.Weights = members.MeanWeights(nil)
	} else {
		o.Weights = a.firstMethod().weigh(members.MeanJudgments(nil))
	}
	return o
}

func (a *analysis) consensus(members crowd.Crowd) float64 {
	return members.Consensus(a.settings.Scale.ratio(topIntensity, len(members[0].Weights)))
}

// A subgroup is the respondents who share the value of an attribute.
type subgroup struct {
	attribute, value string
	has              []bool // by respondent
}

// subgroups divides the respondents by each attribute that has a few values,
// some of them shared. A blank value puts a person in no subgroup.
func (a *analysis) subgroups() []subgroup {
	var all []subgroup
	for column, attribute := range a.study.Attributes {
		var found []subgroup
		index, answered := map[string]int{}, 0
		for r, respondent := range a.study.Respondents {
			value := respondent.Attributes[column]
			key := hierarchy.Fold(value)
			if key == "" {
				continue
			}
			if _, known := index[key]; !known {
				index[key] = len(found)
				found = append(found, subgroup{attribute, strings.TrimSpace(value), make([]bool, len(a.study.Respondents))})
			}
			if len(found) > maxSubgroups {
				break
			}
			found[index[key]].has[r] = true
			answered++
		}
		if len(found) > 1 && len(found) <= maxSubgroups && len(found) < answered {
			slices.SortFunc(found, func(a, b subgroup) int { return strings.Compare(a.value, b.value) })
			all = append(all, found...)
		}
	}
	return all
}
