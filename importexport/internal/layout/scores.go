package layout

import "github.com/steelyard-app/steelyard/importexport/internal/answer"

// readScores reads a list of pairs whose strength is written on the winner's
// side: in one of two columns, or of three with "equal" in the middle. The
// loser's side is blank or 1. It reports whether the table is such a list.
func (r *reader) readScores(t *table) bool {
	left, right := t.first+1, t.last-1
	if right < left {
		left, right = t.last+1, t.last+2
		if t.columnCensus(right+1).understood > 0 {
			return false
		}
	}
	if width := right - left + 1; width != 2 && width != 3 {
		return false
	}
	ratios := map[*question]float64{}
	leftWins, rightWins := false, false
	for _, q := range t.questions {
		a, b := t.value(q.row, left), t.value(q.row, right)
		middle := right-left == 2 && t.name(q.row, left+1) == "" && t.value(q.row, left+1).Kind != answer.Blank
		if !isScore(a) || !isScore(b) || min(a.Number, b.Number) > 1 || middle && max(a.Number, b.Number) > 0 {
			return false
		}
		if a.Number+b.Number > 0 || right-left == 2 && !t.empty(q.row, left+1) {
			ratios[q] = max(1, a.Number) / max(1, b.Number)
		}
		leftWins, rightWins = leftWins || a.Number > 1, rightWins || b.Number > 1
	}
	// After the names, two columns of which one never wins may as well be two people.
	if !leftWins && !rightWins || left > t.last && leftWins != rightWins {
		return false
	}
	t.findKeys([]seat{{column: left, strength: right}, {column: left + 1, strength: absent}})
	rounds := t.rounds("a row per pair with the strength on the winner's side")
	t.nameRounds(rounds, false)
	for _, round := range rounds {
		b := r.newBlock(t, round, round.respondent, left, right)
		for _, q := range round.questions {
			if ratio, answered := ratios[q]; answered {
				b.enter(t, q, left, ratio)
			}
		}
	}
	t.claimQuestions(left, right)
	return true
}

// isScore reports whether a value is a strength, or a zero or blank for none.
func isScore(v answer.Value) bool {
	return v.Kind == answer.Blank || v.Kind == answer.Number && (v.Number == 0 || v.Number >= 1 && v.Number <= answer.Strongest)
}
