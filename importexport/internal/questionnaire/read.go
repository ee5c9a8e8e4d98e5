package questionnaire

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/answer"
	"github.com/steelyard-app/steelyard/importexport/internal/layout"
	"github.com/steelyard-app/steelyard/importexport/internal/words"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// Is reports whether a book is a questionnaire that Write made.
func Is(book *sheet.Book) bool {
	design := book.Sheet(designSheet)
	return design != nil && design.Text(0, 0) == marker
}

// Read returns the answers in a questionnaire: a respondent for each sheet of
// questions, since people copy the sheet to answer for several. It fails with
// layout.Faults.
func Read(book *sheet.Book) (layout.Result, error) {
	comparisons, ok := readDesign(book.Sheet(designSheet))
	if !ok {
		return layout.Result{}, layout.Faults{{Sheet: designSheet, Text: "this hidden sheet was changed: pick the answers by hand"}}
	}
	result := layout.Result{Study: ahp.Study{Comparisons: comparisons}, Layout: "A Steelyard questionnaire"}
	var faults layout.Faults
	for _, s := range book.Sheets {
		f := form{sheet: s, comparisons: comparisons, marks: layout.Marks{Sheet: s.Name}, cells: map[int]sheet.Range{}}
		f.read()
		if len(f.marks.Values) > 0 {
			result.Marks = append(result.Marks, f.marks)
		}
		faults, result.Warnings = append(faults, f.faults...), append(result.Warnings, f.warnings...)
		if f.answered > 0 {
			f.person.Name = cmp.Or(f.person.Name, book.Name)
			result.Study.Respondents = append(result.Study.Respondents, f.person)
		}
	}
	if len(faults) == 0 && len(result.Study.Respondents) == 0 {
		faults = append(layout.Faults{{Text: "no question in this questionnaire has been answered"}}, result.Warnings...)
	}
	if len(faults) > 0 {
		return layout.Result{Marks: result.Marks}, faults
	}
	return result, nil
}

func readDesign(design *sheet.Sheet) (comparisons []ahp.Comparison, ok bool) {
	const firstItem = 4
	rows, _ := design.Size()
	for row := 1; row < rows; row++ {
		number := func(column int) int { return int(design.Cell(row, column).Number) }
		c := ahp.Comparison{Name: design.Text(row, 0)}
		if number(1) >= 0 {
			c.Parent = &ahp.Link{Comparison: number(1), Item: number(2)}
		}
		for i := range min(number(3), ahp.MaxItems+1) {
			c.Items = append(c.Items, design.Text(row, firstItem+i))
		}
		comparisons = append(comparisons, c)
	}
	return comparisons, ahp.Study{Comparisons: comparisons}.Validate() == nil
}

// A form is one sheet of questions.
type form struct {
	sheet            *sheet.Sheet
	comparisons      []ahp.Comparison
	person           ahp.Respondent
	cells            map[int]sheet.Range // of each comparison's answers
	answered, blanks int
	marks            layout.Marks
	faults, warnings []layout.Note
}

func (f *form) read() {
	rows, _ := f.sheet.Size()
	for row := range rows {
		// Columns inserted on the left move the key and the answers alike.
		column := slices.IndexFunc(f.sheet.Row(row), func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, "steelyard:") })
		which := sheet.Address{Row: row, Column: column - keyColumn + whichColumn}
		var k, i, j int
		if key := f.sheet.Text(row, column); key == nameKey {
			f.person.Name = words.Tidy(f.sheet.Text(row, which.Column))
		} else if _, err := fmt.Sscanf(key, pairKey, &k, &i, &j); err == nil && which.Column > 0 &&
			k >= 0 && k < len(f.comparisons) && 0 <= i && i < j && j < len(f.comparisons[k].Items) {
			f.readPair(which, k, i, j)
		}
	}
	for k := range f.person.Answers {
		if cells, ok := f.cells[k]; ok {
			f.person.Answers[k].Source = f.sheet.Name + "!" + cells.String()
			f.marks.Values = append(f.marks.Values, cells)
			cells.First.Column--
			cells.Last.Column = cells.First.Column
			f.marks.Labels = append(f.marks.Labels, cells)
		}
	}
	if f.answered > 0 && f.blanks > 0 {
		f.warnings = append(f.warnings, layout.Note{Sheet: f.sheet.Name,
			Text: fmt.Sprintf("%d of the %d questions were answered", f.answered, f.answered+f.blanks)})
	}
}

func (f *form) readPair(which sheet.Address, k, i, j int) {
	if f.person.Answers == nil {
		f.person.Answers = make([]ahp.Answer, len(f.comparisons))
	}
	strength := sheet.Address{Row: which.Row, Column: which.Column + 1}
	if cells, ok := f.cells[k]; ok {
		f.cells[k] = sheet.Span(cells.First, strength)
	} else {
		f.cells[k] = sheet.Span(which, strength)
	}
	items := f.comparisons[k].Items
	ratio, err := judge(f.sheet.Text(which.Row, which.Column), f.sheet.Text(which.Row, strength.Column), items[i], items[j])
	note := layout.Note{Sheet: f.sheet.Name, Cell: sheet.Span(which, strength).String(), Text: fmt.Sprint(err)}
	switch {
	case errors.Is(err, answer.ErrIncomplete):
		note.Text += ", so the pair was left blank"
		f.warnings = append(f.warnings, note)
	case err != nil:
		f.faults = append(f.faults, note)
	}
	if ratio == 0 {
		f.blanks++
		return
	}
	if f.person.Answers[k].Judgments == nil {
		f.person.Answers[k].Judgments = ahp.NewMatrix(len(items))
	}
	f.person.Answers[k].Judgments.Set(i, j, ratio)
	f.answered++
}

// judge returns the judgment that the two answers to a question make, or 0 if both are blank.
func judge(which, strength, left, right string) (float64, error) {
	var side answer.Side
	switch folded := words.Fold(which); {
	case which == left, which != right && folded == words.Fold(left):
		side = answer.Left
	case folded == words.Fold(right):
		side = answer.Right
	case answer.Parse(which, left, right).Side == answer.Equal:
		side = answer.Equal
	case !sheet.IsBlank(which):
		return 0, fmt.Errorf("%q is not one of the choices: %s, %s or %s", words.Shorten(which), left, right, equally)
	case sheet.IsBlank(strength):
		return 0, nil
	}
	how := answer.Parse(strength, "", "")
	if !sheet.IsBlank(strength) && !how.Understood() {
		return 0, fmt.Errorf("%q is not a strength from 1 to 9", words.Shorten(strength))
	}
	var scale answer.Scale
	return scale.Combine(side, how)
}
