package merge

import (
	"encoding/binary"
	"math"
	"regexp"
	"slices"

	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

const nobody = -1

var (
	madeUpName = regexp.MustCompile(`^(Respondent \d+)?$`)
	email      = regexp.MustCompile(`^[^@\s]+@[^@\s]+\.[^@\s]+$`)
	// moment is a date with a time to the second, which two responses hardly share.
	moment = regexp.MustCompile(`\d{4}.*\d:\d\d:\d\d`)
)

func unnamed(r ahp.Respondent) bool { return madeUpName.MatchString(r.Name) }

func nameOf(r ahp.Respondent) string {
	if unnamed(r) {
		return ""
	}
	return words.Fold(r.Name)
}

// A matcher pairs newcomers with the respondents that they already are.
type matcher struct {
	old, newcomers []ahp.Respondent
	// comparisons and attributes are the indexes of those that the newcomers' study has.
	comparisons, attributes []int
	matches                 []int
	taken                   []bool
}

// match returns, for each newcomer, an index into old or nobody.
func match(old, newcomers []ahp.Respondent, comparisons, attributes []int) []int {
	m := &matcher{old, newcomers, comparisons, attributes, slices.Repeat([]int{nobody}, len(newcomers)), make([]bool, len(old))}
	m.matchUnchanged()
	for _, a := range attributes {
		m.matchBy(func(r ahp.Respondent) string { return words.Fold(r.Attributes[a]) }, false)
	}
	m.matchBy(nameOf, true)
	return m.matches
}

func (m *matcher) pair(newcomer, old int) {
	m.matches[newcomer], m.taken[old] = old, true
}

// level maps a judgment to a whole number that rounding noise does not change.
func level(judgment float64) int64 {
	const stepsPerNeper = 1e6
	if judgment == 0 {
		return math.MinInt64
	}
	return int64(math.Round(math.Log(judgment) * stepsPerNeper))
}

func same(a, b ahp.Matrix) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return level(x) == level(y) })
}

// asGiven returns an answer's judgments as they were before any repair.
func asGiven(a ahp.Answer) ahp.Matrix {
	if a.Original != nil {
		return a.Original
	}
	return a.Judgments
}

// fingerprint is the same for the same name and judgments.
func (m *matcher) fingerprint(r ahp.Respondent) string {
	key := []byte(nameOf(r))
	for _, c := range m.comparisons {
		key = append(key, 0)
		for _, judgment := range asGiven(r.Answers[c]) {
			key = binary.AppendVarint(key, level(judgment))
		}
	}
	return string(key)
}

// matchUnchanged pairs people whose names and judgments are the same, and
// whose attributes do not differ.
func (m *matcher) matchUnchanged() {
	// Past this many look-alikes, a newcomer is not among them.
	const mostTried = 100
	alike := map[string][]int{}
	unnamedOld, unnamedNew, unnamedMatched := 0, 0, 0
	for k, r := range m.old {
		key := m.fingerprint(r)
		if alike[key] = append(alike[key], k); unnamed(r) {
			unnamedOld++
		}
	}
	for k, r := range m.newcomers {
		key := m.fingerprint(r)
		list := alike[key]
		found := slices.IndexFunc(list[:min(len(list), mostTried)], func(old int) bool {
			return !m.differ(m.old[old], r, func(string) bool { return true })
		})
		if found >= 0 {
			m.pair(k, list[found])
			copy(list[1:], list[:found])
			alike[key] = list[1:]
		}
		if unnamed(r) {
			unnamedNew++
			unnamedMatched += min(1, found+1)
		}
	}
	// Strangers can answer alike too. Only an export of the same survey repeats nearly everyone.
	if 3*unnamedMatched < 2*min(unnamedOld, unnamedNew) {
		for k, old := range m.matches {
			if old != nobody && unnamed(m.newcomers[k]) {
				m.matches[k], m.taken[old] = nobody, false
			}
		}
	}
}

// differ reports whether two people have different values for some attribute of a kind.
func (m *matcher) differ(a, b ahp.Respondent, ofKind func(string) bool) bool {
	return slices.ContainsFunc(m.attributes, func(at int) bool {
		x, y := a.Attributes[at], b.Attributes[at]
		return x != y && x != "" && y != "" && ofKind(x) && words.Fold(x) != words.Fold(y)
	})
}

// overlap reports whether two people made some judgment alike, and whether they made some differently.
func overlap(a, b ahp.Respondent) (agree, clash bool) {
	for c := range a.Answers {
		x, y := asGiven(a.Answers[c]), asGiven(b.Answers[c])
		for k := range min(len(x), len(y)) {
			if x[k] != 0 && y[k] != 0 {
				equal := level(x[k]) == level(y[k])
				agree, clash = agree || equal, clash || !equal
			}
		}
	}
	return agree, clash
}

// owners maps each value of a key to the one person who has it, or to nobody if several do.
func owners(people []ahp.Respondent, key func(ahp.Respondent) string) (owner map[string]int, allDifferent bool) {
	owner, allDifferent = map[string]int{}, true
	for k, r := range people {
		value := key(r)
		if _, seen := owner[value]; seen || value == "" {
			k, allDifferent = nobody, false
		}
		owner[value] = k
	}
	return owner, allDifferent
}

// matchBy pairs people who alone share a value of some key. An e-mail address
// or a moment is proof enough. A name or a serial number counts only if most of
// the people it pairs have not changed, which shows that this is the same survey.
func (m *matcher) matchBy(key func(ahp.Respondent) string, isName bool) {
	oldOwner, oldDiffer := owners(m.old, key)
	newOwner, newDiffer := owners(m.newcomers, key)
	var pairs [][2]int
	unchanged := 0
	for k, r := range m.newcomers {
		if old, ok := oldOwner[key(r)]; ok && old != nobody && newOwner[key(r)] == k {
			pairs = append(pairs, [2]int{k, old})
			if agree, clash := overlap(m.old[old], r); agree && !clash {
				unchanged++
			}
		}
	}
	proven := 2*unchanged >= len(pairs) && (isName || oldDiffer && newDiffer && unchanged > 1)
	for _, p := range pairs {
		newcomer, old := m.newcomers[p[0]], m.old[p[1]]
		if m.matches[p[0]] != nobody || m.taken[p[1]] || m.differ(old, newcomer, email.MatchString) {
			continue
		}
		_, clash := overlap(old, newcomer)
		renamed := nameOf(old) != "" && nameOf(newcomer) != "" && nameOf(old) != nameOf(newcomer)
		harmless := !clash && !m.differ(old, newcomer, moment.MatchString)
		if value := key(newcomer); email.MatchString(value) || (proven || moment.MatchString(value)) && (!renamed || !clash) || isName && harmless {
			m.pair(p[0], p[1])
		}
	}
}
