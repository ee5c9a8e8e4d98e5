package layout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

// A seat is the column of a table that holds one respondent's answers.
type seat struct {
	column int
	// strength is the column that says by how much, or absent.
	strength int
	person   *person
}

// findSeats returns the columns after a table's questions that hold answers.
func (r *reader) findSeats(t *table) []seat {
	var seats []seat
	var censuses []census
	var skipped []int
	_, columns := t.size()
	gap := false
	for column := t.last + 1; column < columns && r.stopped() == nil; column++ {
		c := t.columnCensus(column)
		// After a gap comes either more of the same or the analyst's own tables.
		if gap && c.given > 0 && len(seats) > 0 && !t.resumes(seats[len(seats)-1].column, column, c) {
			if c.understood > 0 && t.flipped {
				r.warn(t.note(t.questions[0].row, column, "the table of answers ends before this row"))
			}
			break
		}
		switch {
		case c.given == 0 && (len(seats) == 0 || !t.flipped || t.unused(column)):
			gap = true
			continue
		case c.given > 0 && (c.understood == 0 || len(seats) == 0 && !c.mostly(c.understood)):
			if t.repeatsHeadings(column) && len(seats) > 0 {
				continue
			}
			skipped, gap = append(skipped, column), gap || !t.flipped
			continue
		}
		seats, censuses, gap = append(seats, seat{column: column, strength: absent}), append(censuses, c), false
		if len(seats) > MaxRespondents {
			r.tooBig = Faults{t.note(t.questions[0].row, column, "there are more than the limit of %d respondents", MaxRespondents)}
			return nil
		}
	}
	if t.flipped && len(seats) > 0 {
		for _, column := range skipped {
			r.warn(t.note(t.questions[0].row, column, "this row was skipped: none of its cells is a judgment"))
		}
	}
	return r.dropSummaries(t, seats, censuses)
}

// unused reports whether a column is empty even in the rows before the questions.
func (t *table) unused(column int) bool {
	for row := range t.questions[0].row {
		if !t.empty(row, column) {
			return false
		}
	}
	return true
}

func (t *table) repeatsHeadings(column int) bool {
	return t.cell(t.questions[0].row, column) == t.cell(t.questions[0].row, t.last)
}

// resumes reports whether a column after a gap is like the seat before the gap.
func (t *table) resumes(before, column int, c census) bool {
	if t.repeatsHeadings(column) {
		return true
	}
	if c.understood < c.given || c.mostly(c.offScale) || 3*c.given < 2*len(t.questions) {
		return false
	}
	row := t.questions[0].row - 1
	return t.flipped && t.unused(before) == t.unused(column) || !t.flipped && t.cell(row, before).Kind == t.cell(row, column).Kind
}

// dropSummaries removes the means and other figures that follow the answers.
func (r *reader) dropSummaries(t *table, seats []seat, censuses []census) []seat {
	if len(seats) == 0 {
		return nil
	}
	first := censuses[0]
	for n := len(seats); n > 1; n-- {
		c := censuses[n-1]
		computed := c.given > 0 && c.derived == c.given && first.derived < first.given
		if !computed && (!c.mostly(c.offScale) || first.offScale > 0) {
			return seats[:n]
		}
		column := seats[n-1].column
		cells := t.span(t.questions[0].row, column, t.questions[len(t.questions)-1].row, column)
		r.warn(Note{t.Name, cells.String(), "skipped: these look like computed figures, not a person's answers"})
	}
	return seats[:1]
}

// withoutEchoes drops two columns that only spell out each row's left and right item.
func (t *table) withoutEchoes(seats []seat) []seat {
	always := func(s seat, side answer.Side) bool {
		return !slices.ContainsFunc(t.questions, func(q *question) bool {
			r := t.reply(q, q.row, s.column)
			return !r.SideOnly() || r.Side != side
		})
	}
	if len(seats) > 2 && always(seats[0], answer.Left) && always(seats[1], answer.Right) {
		return seats[2:]
	}
	return seats
}

// areFuzzy reports whether three columns rise on every row, as triangular fuzzy numbers do.
func (t *table) areFuzzy(seats []seat) bool {
	if len(seats) != 3 || t.flipped {
		return false
	}
	rising := 0
	for _, q := range t.questions {
		low, middle, high := t.value(q.row, seats[0].column).Number, t.value(q.row, seats[1].column).Number, t.value(q.row, seats[2].column).Number
		if low > middle || middle > high {
			return false
		}
		if low < middle && middle < high {
			rising++
		}
	}
	return 2*rising > len(t.questions)
}

// joinStrengths pairs each column that says "which one" with the one beside it
// that says "how much". If there are such pairs, other columns are workings.
func (t *table) joinStrengths(seats []seat) []seat {
	var joined []seat
	for k := 0; k+1 < len(seats); k++ {
		this, next := t.columnCensus(seats[k].column), t.columnCensus(seats[k+1].column)
		switch {
		case this.whichOne() && next.mostly(next.strengths):
			joined = append(joined, seat{column: seats[k].column, strength: seats[k+1].column})
			k++
		case next.whichOne() && this.mostly(this.strengths) && k+2 == len(seats):
			joined = append(joined, seat{column: seats[k+1].column, strength: seats[k].column})
		}
	}
	if joined == nil {
		return seats
	}
	return joined
}

// introduce gives each seat a person, from the rows that are not questions.
func (t *table) introduce(seats []seat, rows []int) {
	rows = slices.DeleteFunc(rows, func(row int) bool {
		return !slices.ContainsFunc(seats, func(s seat) bool { return t.filled(row, s.column).Kind != sheet.Empty })
	})
	nameRow := absent
	if k := slices.IndexFunc(rows, func(row int) bool { return t.identifies(row, seats, row == rows[0]) }); k >= 0 {
		nameRow = rows[k]
		rows = slices.Delete(rows, k, k+1)
	}
	titles, uses := make([]string, len(rows)), map[string]int{}
	for k, row := range rows {
		title := cmp.Or(words.Tidy(t.cell(row, t.first).String()), "Note")
		if uses[title]++; uses[title] > 1 {
			title = fmt.Sprintf("%s (%d)", title, uses[title])
		}
		titles[k] = title
	}
	namesakes := map[string]int{}
	for k := range seats {
		p := &person{name: cmp.Or(words.Tidy(t.filled(nameRow, seats[k].column).String()), DefaultName(k))}
		p.namesake = namesakes[words.Fold(p.name)]
		namesakes[words.Fold(p.name)]++
		for a, row := range rows {
			p.attributes = append(p.attributes, attribute{titles[a], t.filled(row, seats[k].column).String()})
		}
		seats[k].person = p
	}
}

var timestamp = regexp.MustCompile(`\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}|\d:\d\d`)

// identifies reports whether a row holds names or serial numbers: short, not
// dates, nearly all different, and before the questions unless they are addresses.
func (t *table) identifies(row int, seats []seat, isFirst bool) bool {
	distinct, numbers, rising, last := map[string]bool{}, 0, true, 0.0
	for _, s := range seats {
		cell := t.filled(row, s.column)
		switch text := cell.String(); {
		case cell.Kind == sheet.Empty:
			continue
		case cell.Kind == sheet.Number:
			numbers, rising, last = numbers+1, rising && cell.Number >= last, cell.Number
		case cell.Kind != sheet.Text || words.Shorten(text) != words.Tidy(text) || timestamp.MatchString(text):
			return false
		}
		if row > t.questions[0].row && !strings.Contains(cell.Text, "@") {
			return false
		}
		distinct[cell.String()] = true
	}
	if numbers > 1 && numbers >= len(distinct) {
		return len(distinct) == len(seats) && (isFirst || rising && len(seats) > 3)
	}
	return 3*len(distinct) >= 2*len(seats) && (numbers == 0 || isFirst)
}
