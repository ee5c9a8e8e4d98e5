// Package crowd combines and describes many people's answers to one comparison.
// Its time grows in step with the number of people.
package crowd

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A Member is one person's answer.
type Member struct {
	// Person identifies the member across comparisons.
	Person int
	// Say is the member's positive weight in the crowd.
	Say float64
	// Logs has the logarithm of each pair's ratio, or NaN for a blank.
	Logs []float64
	// Weights are the member's own weights of the items.
	Weights []float64
}

// Logs returns the logarithms of ratios, with NaN where 0 marks a blank.
func Logs(ratios []float64) []float64 {
	logs := make([]float64, len(ratios))
	for k, ratio := range ratios {
		if logs[k] = math.Log(ratio); ratio == 0 {
			logs[k] = math.NaN()
		}
	}
	return logs
}

// A Crowd is at least one member.
type Crowd []Member

// A Sample says how many times each person counts. Nil counts everyone once.
type Sample []int32

func (s Sample) say(m *Member) float64 {
	if s == nil {
		return m.Say
	}
	return m.Say * float64(s[m.Person])
}

// IsIn reports whether the sample holds any of the crowd.
func (c Crowd) IsIn(sample Sample) bool {
	return slices.ContainsFunc(c, func(m Member) bool { return sample.say(&m) > 0 })
}

// MeanJudgments returns each pair's weighted geometric mean over those who
// judged it, or 0 if nobody did.
func (c Crowd) MeanJudgments(sample Sample) []float64 {
	means, says := make([]float64, len(c[0].Logs)), make([]float64, len(c[0].Logs))
	for k := range c {
		say := sample.say(&c[k])
		if say == 0 {
			continue
		}
		for pair, log := range c[k].Logs {
			if !math.IsNaN(log) {
				means[pair] += say * log
				says[pair] += say
			}
		}
	}
	for pair, say := range says {
		if say > 0 {
			means[pair] = math.Exp(means[pair] / say)
		}
	}
	return means
}

// ErrorShares returns, for each pair, how much of one member's independent
// error is left in the logarithm of the mean judgment: 1/√k for k equals.
func (c Crowd) ErrorShares() []float64 {
	shares, says := make([]float64, len(c[0].Logs)), make([]float64, len(c[0].Logs))
	for _, m := range c {
		for pair, log := range m.Logs {
			if !math.IsNaN(log) {
				shares[pair] += m.Say * m.Say
				says[pair] += m.Say
			}
		}
	}
	for pair, say := range says {
		if say > 0 {
			shares[pair] = math.Sqrt(shares[pair]) / say
		}
	}
	return shares
}

// MeanWeights returns the weighted arithmetic mean of the members' own weights.
func (c Crowd) MeanWeights(sample Sample) []float64 {
	mean := make([]float64, len(c[0].Weights))
	total := c.totalSay(sample)
	for k := range c {
		floats.AddScaled(mean, sample.say(&c[k])/total, c[k].Weights)
	}
	return mean
}

func (c Crowd) totalSay(sample Sample) float64 {
	total := 0.0
	for k := range c {
		total += sample.say(&c[k])
	}
	return total
}

// Consensus returns the agreement of the members' own weights, from 0 to 1.
//
// The entropy of their mean less their mean entropy, Hβ, is 0 if all agree. It
// is greatest if each favours another item by top, the highest ratio on the
// scale; exp(−Hβ) is stretched so that this case gives 0.
func (c Crowd) Consensus(top float64) float64 {
	between, total := stat.Entropy(c.MeanWeights(nil)), c.totalSay(nil)
	for _, m := range c {
		between -= m.Say / total * stat.Entropy(m.Weights)
	}
	n := len(c[0].Weights)
	extreme := slices.Repeat([]float64{1 / (float64(n-1) + top)}, n)
	extreme[0] *= top
	least := math.Exp(stat.Entropy(extreme)) / float64(n)
	return min(max((math.Exp(-between)-least)/(1-least), 0), 1)
}

// A Spread summarizes the weights that members gave to one item, each member
// counting once. Quartiles runs from the least to the greatest.
type Spread struct {
	Mean, Deviation float64
	Quartiles       [5]float64
}

// Spread describes the members' own weights of an item.
func (c Crowd) Spread(item int) Spread {
	values := make([]float64, len(c))
	for k, m := range c {
		values[k] = m.Weights[item]
	}
	slices.Sort(values)
	s := Spread{Mean: values[0]}
	if len(values) > 1 {
		s.Mean, s.Deviation = stat.MeanStdDev(values, nil)
	}
	for k := range s.Quartiles {
		s.Quartiles[k] = percentile(values, float64(k)/4)
	}
	return s
}

// percentile interpolates in sorted values as Excel's PERCENTILE.INC does, so
// that users can check it there. None of gonum's quantiles is that one.
func percentile(sorted []float64, share float64) float64 {
	whole, part := math.Modf(share * float64(len(sorted)-1))
	below := int(whole)
	return sorted[below] + part*(sorted[min(below+1, len(sorted)-1)]-sorted[below])
}
