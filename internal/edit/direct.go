package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// Unrated stands in ahp.Ratings.Given for an item without a grade.
const Unrated = -1

// A Basis is what the items of a comparison are judged by.
type Basis int

// The bases of judgment.
const (
	ByPairs Basis = iota
	ByMoreIsBetter
	ByLessIsBetter
	ByRatings
)

// BasisOf tells what a comparison is judged by.
func BasisOf(c ahp.Comparison) Basis {
	switch {
	case c.Ratings != nil:
		return ByRatings
	case c.Measure == nil:
		return ByPairs
	case c.Measure.LessIsBetter:
		return ByLessIsBetter
	}
	return ByMoreIsBetter
}

// SetBasis changes what comparison c is judged by. Its pairwise judgments stay
// in the study, unused while the basis is another.
func SetBasis(s ahp.Study, c int, basis Basis) ahp.Study {
	old := s.Comparisons[c]
	if BasisOf(old) == basis {
		return s
	}
	s.Comparisons = changed(s.Comparisons, c, func(comparison *ahp.Comparison) {
		comparison.Measure, comparison.Ratings = nil, nil
		switch basis {
		case ByMoreIsBetter, ByLessIsBetter:
			comparison.Measure = &ahp.Measure{Values: make([]float64, len(old.Items)), LessIsBetter: basis == ByLessIsBetter}
			if old.Measure != nil {
				comparison.Measure.Values = old.Measure.Values
			}
		case ByRatings:
			comparison.Ratings = &ahp.Ratings{Grades: defaultGrades(), Given: slices.Repeat([]int{Unrated}, len(old.Items))}
		case ByPairs:
		}
	})
	return s
}

// defaultGrades are the odd steps of the 1 to 9 scale.
func defaultGrades() []ahp.Grade {
	return []ahp.Grade{
		{Name: "Excellent", Score: 9}, {Name: "Very good", Score: 7}, {Name: "Good", Score: 5},
		{Name: "Fair", Score: 3}, {Name: "Poor", Score: 1},
	}
}

// measure sets an item's measured value; 0 makes it unknown.
func measure(s ahp.Study, item ahp.Link, value float64) ahp.Study {
	s.Comparisons = changed(s.Comparisons, item.Comparison, func(c *ahp.Comparison) {
		values := changed(c.Measure.Values, item.Item, func(old *float64) { *old = value })
		c.Measure = &ahp.Measure{Values: values, LessIsBetter: c.Measure.LessIsBetter}
	})
	return s
}

// Rate gives an item the grade with that index, or Unrated.
func Rate(s ahp.Study, item ahp.Link, grade int) ahp.Study {
	s.Comparisons = changed(s.Comparisons, item.Comparison, func(c *ahp.Comparison) {
		given := changed(c.Ratings.Given, item.Item, func(old *int) { *old = grade })
		c.Ratings = &ahp.Ratings{Grades: c.Ratings.Grades, Given: given}
	})
	return s
}

// SetGrades replaces the rating scale of comparison c. An item keeps its grade
// if the new scale has one of that name.
func SetGrades(s ahp.Study, c int, lines []string) (ahp.Study, error) {
	grades, err := parseGrades(lines)
	if err != nil {
		return s, err
	}
	names := gradeNames(grades)
	if checkItems(names) != nil {
		return s, errors.New("a scale needs at least two grades, each with its own name")
	}
	old := s.Comparisons[c].Ratings
	given := slices.Clone(old.Given)
	for i, grade := range given {
		if grade != Unrated {
			given[i] = indexOf(names, old.Grades[grade].Name)
		}
	}
	s.Comparisons = changed(s.Comparisons, c, func(c *ahp.Comparison) { c.Ratings = &ahp.Ratings{Grades: grades, Given: given} })
	return s, nil
}

// Enter sets the values or grades of successive items, from first on, to what
// was typed or pasted. A grade may be given by the start of its name.
func Enter(s ahp.Study, first ahp.Link, texts []string) (ahp.Study, error) {
	comparison, entered := s.Comparisons[first.Comparison], s
	if extra := first.Item + len(texts) - len(comparison.Items); extra > 0 {
		return s, fmt.Errorf("there are %d more values than items", extra)
	}
	for k, text := range texts {
		item := ahp.Link{Comparison: first.Comparison, Item: first.Item + k}
		if comparison.Ratings != nil {
			grade, err := gradeNamed(comparison.Ratings.Grades, text)
			if err != nil {
				return s, err
			}
			entered = Rate(entered, item, grade)
			continue
		}
		value, err := ParseAmount(text)
		if err != nil {
			return s, err
		}
		entered = measure(entered, item, value)
	}
	return entered, nil
}

func gradeNamed(grades []ahp.Grade, text string) (int, error) {
	if text == "" {
		return Unrated, nil
	}
	names := gradeNames(grades)
	if i := indexOf(names, text); i >= 0 {
		return i, nil
	}
	begins := func(name string) bool { return strings.HasPrefix(strings.ToLower(name), strings.ToLower(text)) }
	if i := slices.IndexFunc(names, begins); i >= 0 && !slices.ContainsFunc(names[i+1:], begins) {
		return i, nil
	}
	return Unrated, fmt.Errorf("“%s” is not one of the grades: %s", text, strings.Join(names, ", "))
}

func gradeNames(grades []ahp.Grade) []string {
	names := make([]string, len(grades))
	for i, grade := range grades {
		names[i] = grade.Name
	}
	return names
}

// GradeLines writes a scale as lines such as "Good = 5", which SetGrades reads.
func GradeLines(grades []ahp.Grade) []string {
	lines := make([]string, len(grades))
	for i, grade := range grades {
		lines[i] = grade.Name + " = " + TypedNumber(grade.Score)
	}
	return lines
}

func parseGrades(lines []string) ([]ahp.Grade, error) {
	grades := make([]ahp.Grade, len(lines))
	for i, line := range lines {
		cut := strings.LastIndexByte(line, '=')
		score, err := ParseAmount(line[cut+1:])
		if cut < 0 || err != nil || score == 0 {
			return nil, fmt.Errorf("write “%s” as a name and a score above zero, such as Good = 5", line)
		}
		grades[i] = ahp.Grade{Name: strings.TrimSpace(line[:cut]), Score: score}
	}
	return grades, nil
}
