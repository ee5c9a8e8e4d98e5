package app

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A Standing sums up one respondent's answers.
type Standing struct {
	// Index is the person's place in the study.
	Index int
	ahp.Respondent
	// WorstRatio is the highest consistency ratio among the Usable answers.
	WorstRatio float64
	// Missing counts the pairs left blank.
	Missing int
	// Usable counts the answers that give weights, and Counted those of them
	// that are not left out of group results.
	Usable, Counted int
}

// Consistent reports whether the person has answers, and all are acceptable.
func (s Standing) Consistent() bool {
	return s.Usable > 0 && s.WorstRatio <= ahp.AcceptableRatio
}

// Say is the person's weight in the group.
func (s Standing) Say() float64 {
	return cmp.Or(s.Weight, 1)
}

// Attribute returns the person's value of the study's attribute k.
func (s Standing) Attribute(k int) string {
	if k < len(s.Attributes) {
		return s.Attributes[k]
	}
	return ""
}

// Roster sums up each respondent, in the study's order.
func Roster(study ahp.Study) []Standing {
	roster := make([]Standing, len(study.Respondents))
	for i, person := range study.Respondents {
		s := Standing{Index: i, Respondent: person}
		for c, comparison := range study.Comparisons {
			if edit.BasisOf(comparison) != edit.ByPairs {
				continue
			}
			checkup := ahp.Check(edit.Target{Respondent: i, Comparison: c}.Answer(study).Judgments, study.Settings)
			s.Missing += checkup.Blanks
			if checkup.Weights == nil {
				continue
			}
			s.Usable++
			s.WorstRatio = max(s.WorstRatio, checkup.ConsistencyRatio)
			if limit := study.Settings.MaxRatio; !person.Excluded && (limit == 0 || checkup.ConsistencyRatio <= limit) {
				s.Counted++
			}
		}
		roster[i] = s
	}
	return roster
}

// The columns of a roster. The study's attributes follow from FirstAttribute.
const (
	NameColumn = iota
	CountedColumn
	RatioColumn
	MissingColumn
	SayColumn
	FirstAttribute
)

// SortRoster orders a roster by a column. Names sort as people expect: "R2"
// before "R10", and "é" beside "e".
func SortRoster(roster []Standing, column int, descending bool) {
	collator := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	var buffer collate.Buffer
	type key struct {
		text   string
		number float64
	}
	keys := make([]key, len(roster))
	for _, s := range roster {
		k := &keys[s.Index]
		switch column {
		case NameColumn:
			k.text = string(collator.KeyFromString(&buffer, s.Name))
		case CountedColumn:
			k.number = float64(s.Counted)
		case RatioColumn:
			if k.number = s.WorstRatio; s.Usable == 0 {
				k.number = math.Inf(1)
			}
		case MissingColumn:
			k.number = float64(s.Missing)
		case SayColumn:
			k.number = s.Say()
		default:
			k.text = string(collator.KeyFromString(&buffer, s.Attribute(column-FirstAttribute)))
		}
	}
	slices.SortFunc(roster, func(a, b Standing) int {
		x, y := keys[a.Index], keys[b.Index]
		if descending {
			x, y = y, x
		}
		return cmp.Or(cmp.Compare(x.number, y.number), cmp.Compare(x.text, y.text), cmp.Compare(a.Index, b.Index))
	})
}
