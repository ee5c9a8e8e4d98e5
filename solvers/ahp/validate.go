package ahp

import (
	"errors"
	"fmt"
	"math"
)

// MaxJudgment is the most times that one item may outweigh another.
const MaxJudgment = 1e9

// maxAmount bounds measured values, scores and respondents' weights, so that
// their sums and quotients stay finite.
const maxAmount = 1e100

// Validate reports the first thing that makes the study malformed, as one from
// a damaged file may be. An unfinished study, with blanks or too few items, is
// valid, though Analyze may refuse it.
func (s Study) Validate() error {
	if err := s.Settings.Validate(); err != nil {
		return err
	}
	for _, c := range s.Comparisons {
		if err := c.validate(); err != nil {
			return fmt.Errorf("comparison “%s”: %w", c.Name, err)
		}
	}
	if err := validateLinks(s.Comparisons); err != nil {
		return err
	}
	for _, r := range s.Respondents {
		if err := s.validateRespondent(r); err != nil {
			return fmt.Errorf("respondent “%s”: %w", r.Name, err)
		}
	}
	return nil
}

// isAmount reports whether x is 0 or a positive number of a sane size.
func isAmount(x float64) bool { return x == 0 || x >= 1/maxAmount && x <= maxAmount }

func (c Comparison) validate() error {
	switch {
	case len(c.Items) > MaxItems:
		return fmt.Errorf("it has %d items, and the most is %d", len(c.Items), MaxItems)
	case c.Measure != nil && c.Ratings != nil:
		return errors.New("it has both measured values and ratings")
	case c.Measure != nil:
		return c.Measure.validate(c.Items)
	case c.Ratings != nil:
		return c.Ratings.validate(c.Items)
	}
	return nil
}

func (m *Measure) validate(items []string) error {
	if len(m.Values) != len(items) {
		return fmt.Errorf("it has %d measured values for %d items", len(m.Values), len(items))
	}
	for i, value := range m.Values {
		if !isAmount(value) {
			return fmt.Errorf("the value of “%s” must be a positive number, not %g", items[i], value)
		}
	}
	return nil
}

func (r *Ratings) validate(items []string) error {
	if len(r.Given) != len(items) {
		return fmt.Errorf("it has %d ratings for %d items", len(r.Given), len(items))
	}
	for _, grade := range r.Grades {
		if !isAmount(grade.Score) {
			return fmt.Errorf("the score of the grade “%s” must be 0 or more, not %g", grade.Name, grade.Score)
		}
	}
	for i, grade := range r.Given {
		if grade < -1 || grade >= len(r.Grades) {
			return fmt.Errorf("“%s” has a grade that does not exist", items[i])
		}
	}
	return nil
}

func validateLinks(comparisons []Comparison) error {
	children := map[Link]string{}
	for _, c := range comparisons {
		if c.Parent == nil {
			continue
		}
		link := *c.Parent
		if link.Comparison < 0 || link.Comparison >= len(comparisons) ||
			link.Item < 0 || link.Item >= len(comparisons[link.Comparison].Items) {
			return fmt.Errorf("comparison “%s” belongs under an item that does not exist", c.Name)
		}
		if other, taken := children[link]; taken {
			return fmt.Errorf("comparisons “%s” and “%s” both belong under “%s”",
				other, c.Name, comparisons[link.Comparison].Items[link.Item])
		}
		children[link] = c.Name
	}
	// Each walk upwards stops at a comparison that an earlier one has passed.
	walk := make([]int, len(comparisons))
	for start := range comparisons {
		for at := start; walk[at] == 0 && comparisons[at].Parent != nil; {
			walk[at] = start + 1
			if at = comparisons[at].Parent.Comparison; walk[at] == start+1 {
				return fmt.Errorf("comparison “%s” belongs under itself", comparisons[at].Name)
			}
		}
	}
	return nil
}

func (s Study) validateRespondent(r Respondent) error {
	switch {
	case !isAmount(r.Weight):
		return fmt.Errorf("the weight must be a positive number, not %g", r.Weight)
	case len(r.Attributes) != len(s.Attributes):
		return fmt.Errorf("there are %d values for %d attributes", len(r.Attributes), len(s.Attributes))
	case len(r.Answers) != len(s.Comparisons):
		return fmt.Errorf("there are %d answers for %d comparisons", len(r.Answers), len(s.Comparisons))
	}
	for k, answer := range r.Answers {
		for _, m := range []Matrix{answer.Judgments, answer.Original} {
			if err := m.validate(s.Comparisons[k].Items); err != nil {
				return fmt.Errorf("in “%s”, %w", s.Comparisons[k].Name, err)
			}
		}
	}
	return nil
}

func (m Matrix) validate(items []string) error {
	n := len(items)
	if len(m) == 0 {
		return nil
	}
	if len(m) != n*(n-1)/2 {
		return fmt.Errorf("%d judgments do not fit %d items", len(m), n)
	}
	for i := range n {
		for j := i + 1; j < n; j++ {
			// The factor leaves room for the rounding of a reciprocal.
			if x := m[0]; x != 0 && (math.IsNaN(x) || x < 0 || max(x, 1/x) > MaxJudgment*1.000001) {
				return fmt.Errorf("“%s” against “%s” must be between %g and %g, not %g",
					items[i], items[j], 1/MaxJudgment, MaxJudgment, x)
			}
			m = m[1:]
		}
	}
	return nil
}
