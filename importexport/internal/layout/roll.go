package layout

import (
	"cmp"
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A roll enters people and their answers into a study.
type roll struct {
	study      *ahp.Study
	seats      map[*person]int
	byName     map[personKey]int
	attributes map[string]int
}

type personKey struct {
	name     string
	namesake int
}

func (l roll) enter(b *block, comparison int) error {
	// Every respondent has room for every comparison.
	const mostAnswers = 5_000_000
	s := l.study
	seat, seated := l.seats[b.person]
	key := personKey{words.Fold(b.person.name), b.person.namesake}
	if !seated {
		// The same name in another table is the same person, unless both made this comparison.
		seat, seated = l.byName[key]
	}
	if !seated || s.Respondents[seat].Answers[comparison].Judgments != nil {
		if seat = len(s.Respondents); seat == MaxRespondents || seat*len(s.Comparisons) > mostAnswers {
			return refuse("there are more than the limit of %d respondents, or %d million matrices", MaxRespondents, mostAnswers/1_000_000)
		}
		s.Respondents = append(s.Respondents, ahp.Respondent{Name: b.person.name, Answers: make([]ahp.Answer, len(s.Comparisons))})
		l.byName[key] = seat
	}
	l.seats[b.person] = seat
	respondent := &s.Respondents[seat]
	respondent.Answers[comparison] = ahp.Answer{
		Judgments: b.inOrder(s.Comparisons[comparison].Items),
		Source:    b.page.Name + "!" + b.cells.String(),
	}
	for _, a := range b.person.attributes {
		index, known := l.attributes[a.name]
		if !known {
			index = len(s.Attributes)
			l.attributes[a.name], s.Attributes = index, append(s.Attributes, a.name)
		}
		l.padAttributes(respondent)
		respondent.Attributes[index] = cmp.Or(a.value, respondent.Attributes[index])
	}
	return nil
}

func (l roll) padAttributes(respondent *ahp.Respondent) {
	respondent.Attributes = append(respondent.Attributes, make([]string, len(l.study.Attributes)-len(respondent.Attributes))...)
}

// finish gives everyone every attribute, but for those that nobody has.
func (l roll) finish() {
	s := l.study
	for i := range s.Respondents {
		l.padAttributes(&s.Respondents[i])
	}
	for a := len(s.Attributes) - 1; a >= 0; a-- {
		if slices.ContainsFunc(s.Respondents, func(r ahp.Respondent) bool { return r.Attributes[a] != "" }) {
			continue
		}
		s.Attributes = slices.Delete(s.Attributes, a, a+1)
		for i, r := range s.Respondents {
			s.Respondents[i].Attributes = slices.Delete(r.Attributes, a, a+1)
		}
	}
}
