package layout

import (
	"math"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
)

// evidence counts the kinds of mirror pairs.
type evidence struct {
	// telling are the pairs that agree on something other than 1.
	agree, telling, clash, upperOnly, lowerOnly int
}

func (e evidence) judged() int { return e.agree + e.clash + e.upperOnly + e.lowerOnly }

// weigh looks at the pairs that items from to to-1 make with the items before them.
func (f frame) weigh(from, to int) evidence {
	given := func(v answer.Value) bool { return v.Kind == answer.Mangled || v.Kind == answer.Number && v.Number != 0 }
	var e evidence
	for j := from; j < to; j++ {
		f.effort += j
		for i := range j {
			upper, lower := f.at(i, j), f.at(j, i)
			switch ratio, ok := answer.Reconcile(upper, lower, true); {
			case ok && ratio != 1:
				e.agree, e.telling = e.agree+1, e.telling+1
			case ok:
				e.agree++
			case given(upper) && given(lower):
				e.clash++
			case given(upper):
				e.upperOnly++
			case given(lower):
				e.lowerOnly++
			}
		}
	}
	return e
}

// extent cuts a frame to its items, without the sums, weights and padding that
// follow them. A flawed item stays in, to be refused rather than dropped.
func (f frame) extent() frame {
	n := 1
	for ; n < len(f.rows); n++ {
		e := f.weigh(n, n+1)
		if f.breaksOff(n, e) {
			break
		}
		if f.matched(n) || isOne(f.at(n, n)) {
			continue
		}
		resumes := n+1 < len(f.rows) && isOne(f.at(n+1, n+1)) && e.clash == 0 && e.judged() == n
		if !resumes && (e.telling == 0 || 2*e.agree <= n) {
			break
		}
	}
	reach := n
	for n > 1 && !f.isItem(n-1) {
		n--
	}
	// Several named items without judgments are a template's spare lines; one is an oversight.
	if n > 1 && n < reach && f.matched(n) && isOne(f.at(n, n)) && f.weigh(n, n+1).judged() == 0 && (n+1 == reach || !f.matched(n+1)) {
		n++
	}
	return f.first(n)
}

// widensAt reports whether a wider gap comes before item k than between the first two.
func (f frame) widensAt(k int) bool {
	widens := func(lines []int) bool { return k > 1 && lines[k]-lines[k-1] > max(1, lines[1]-lines[0]) }
	return widens(f.rows) || widens(f.columns)
}

// breaksOff reports whether row and column k belong to the tables beside and
// below a matrix, whose labels may well match each other too.
func (f frame) breaksOff(k int, e evidence) bool {
	if f.widensAt(k) {
		return e.clash > 0 || e.judged() == 0 || !f.matched(k) || e.agree == 0 && isOne(f.at(0, 0)) != isOne(f.at(k, k))
	}
	again := k > 1 && f.matched(k) && words.Fold(f.topLabel(k)) == words.Fold(f.topLabel(0))
	return again && e.agree < k || !isOne(f.at(k, k)) && (f.holdsTotals(k, e) || e.judged() == 0 && f.hasWords(k) && f.at(k, k).Kind == answer.Words)
}

// isItem judges the last row and column of a frame.
func (f frame) isItem(k int) bool {
	e := f.weigh(k, k+1)
	labelled := func(i int) bool { return f.name(f.labelRow, f.columns[i])+f.name(f.rows[i], f.labelColumn) != "" }
	switch {
	case f.holdsTotals(k, e):
		return false
	case e.telling > 0 && e.agree >= e.clash:
		return true
	case labelled(0) && labelled(1) && !labelled(k) && e.agree == e.judged():
		return false
	case e.judged() == 0:
		return f.matched(k) && f.hasWords(k)
	case !isOne(f.at(k, k)) && isOne(f.at(0, 0)): // a triangle may lack its last 1
		return f.matched(k) && e.clash == 0 && f.at(k, k).Kind != answer.Words && f.weigh(1, k).agree == 0
	case !isOne(f.at(k, k)):
		return f.matched(k)
	}
	return true
}

func (f frame) hasWords(k int) bool {
	for i := range k {
		if f.at(i, k).Kind == answer.Words || f.at(k, i).Kind == answer.Words {
			return true
		}
	}
	return false
}

// holdsTotals reports whether row k sums the columns, or column k holds weights.
// They are easily taken for an item: the 1 that weights add up to falls on the
// diagonal, and each column's sum is close to the inverse of its weight.
func (f frame) holdsTotals(k int, e evidence) bool {
	areWeights, sums := f.resemblesTotals(k)
	switch {
	case k < 2 && !f.matched(0):
		return false
	case !isOne(f.at(k, k)):
		return sums && (!f.matched(k) || e.clash > 0)
	case f.matched(k) && e.clash == 0:
		return false
	case f.matched(0) && !f.matched(k):
		// A triangle is not followed by an item that is filled in on both sides.
		return areWeights && (sums || e.agree < k || f.weigh(1, k).agree == 0)
	}
	return areWeights && !f.first(k).onScaleColumn(f.columns[k]) && (sums || e.agree < k) || sums && e.clash > e.agree
}

// resemblesTotals reports whether column k adds up to 1, and whether row k sums the columns.
func (f frame) resemblesTotals(k int) (areWeights, areSums bool) {
	const rounding = 0.02
	weights, sums := 0.0, true
	for i := range k {
		weights += f.at(i, k).Number
		total := 0.0
		for row := range k {
			total += f.at(row, i).Number
		}
		sums = sums && total > 0 && math.Abs(f.at(k, i).Number-total) <= rounding*total
	}
	return math.Abs(weights-1) <= rounding, sums
}
