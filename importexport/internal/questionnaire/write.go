// Package questionnaire writes a workbook of pairwise questions and reads it back.
//
// Respondents see one sheet. Hidden columns on it say which pair each row asks
// for, so rows can be sorted or inserted. A hidden sheet holds the comparisons
// and their hierarchy.
package questionnaire

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"

	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

const (
	questionSheet = "Questionnaire"
	// designSheet starts with marker, and then has a row per comparison: its
	// name, parent comparison, parent item and number of items, and the items.
	designSheet    = "Steelyard"
	marker         = "Steelyard questionnaire, format 1"
	equally        = "Both equally"
	criterionTitle = "Thinking only of "
	nameKey        = "steelyard:name"
	pairKey        = "steelyard:%d:%d:%d"
)

// The columns of the question sheet. The last four are hidden: the key, and the
// three choices of the first drop-down.
const (
	numberColumn = iota
	questionColumn
	whichColumn
	strengthColumn
	keyColumn
	choicesColumn
)

var strengths = []string{
	"2 - slightly", "3 - moderately", "4 - moderately plus", "5 - strongly",
	"6 - strongly plus", "7 - very strongly", "8 - very strongly plus", "9 - extremely",
}

const instructions = "For each question, choose the one that matters more, or “" + equally + "”. " +
	"If you chose one, also say how much more, from 2 to 9: 3 is moderately, 5 strongly, 7 very strongly and 9 extremely. " +
	"Leave a question blank if you cannot say."

// Write writes the questionnaire for a study.
func Write(out io.Writer, title string, study ahp.Study) error {
	if err := study.Validate(); err != nil {
		return err
	}
	comparisons := byPairs(study.Comparisons)
	rows := 0
	for _, c := range comparisons {
		rows += len(c.Items) * (len(c.Items) - 1) / 2
	}
	switch {
	case rows == 0:
		return errors.New("there is nothing to ask: the study needs a comparison of at least two items by pairs")
	case rows > sheet.MaxRows/2:
		return fmt.Errorf("the questionnaire would have %d questions, too many for one sheet", rows)
	}
	w := &writer{file: excelize.NewFile()}
	defer w.file.Close()
	w.do(w.file.SetSheetName(w.file.GetSheetName(0), questionSheet))
	w.writeDesign(comparisons)
	w.writeOpening(title)
	for k := range comparisons {
		w.writeSection(comparisons, k)
	}
	w.setUpPage()
	if w.err != nil {
		return w.err
	}
	return w.file.Write(out)
}

// byPairs returns the comparisons that are made by pairs, with their links renumbered.
func byPairs(all []ahp.Comparison) []ahp.Comparison {
	var kept []ahp.Comparison
	at := map[int]int{}
	for k, c := range all {
		if c.Measure == nil && c.Ratings == nil {
			at[k], kept = len(kept), append(kept, c)
		}
	}
	for k, c := range kept {
		if kept[k].Parent = nil; c.Parent == nil {
			continue
		}
		if parent, ok := at[c.Parent.Comparison]; ok {
			kept[k].Parent = &ahp.Link{Comparison: parent, Item: c.Parent.Item}
		}
	}
	return kept
}

// A writer fills the question sheet from the top, and keeps its first error.
type writer struct {
	file          *excelize.File
	styles        styles
	row, question int
	err           error
}

func (w *writer) do(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *writer) cell(column int) string {
	return sheet.Address{Row: w.row, Column: column}.String()
}

func (w *writer) put(column int, text string, style int) {
	if text != "" {
		w.do(w.file.SetCellStr(questionSheet, w.cell(column), text))
	}
	w.do(w.file.SetCellStyle(questionSheet, w.cell(column), w.cell(column), style))
}

// endRow makes the row tall enough for text that wraps at a width, since
// spreadsheets do not fit merged cells themselves.
func (w *writer) endRow(lines int, lineHeight float64) {
	const padding = 9
	w.do(w.file.SetRowHeight(questionSheet, w.row+1, min(excelize.MaxRowHeight, float64(lines)*lineHeight+padding)))
	w.row++
}

func lineCount(text string, columnWidth int) int {
	length := 0
	for _, r := range text {
		if length++; width.LookupRune(r).Kind() == width.EastAsianWide {
			length++
		}
	}
	return 1 + length/columnWidth
}

// banner writes text across the page.
func (w *writer) banner(text string, style int, fontSize float64) {
	w.put(numberColumn, text, style)
	w.do(w.file.MergeCell(questionSheet, w.cell(numberColumn), w.cell(strengthColumn)))
	w.endRow(lineCount(text, int(pageWidth*bodySize/fontSize)), fontSize*lineSpacing)
}

func (w *writer) writeDesign(comparisons []ahp.Comparison) {
	_, err := w.file.NewSheet(designSheet)
	w.do(err)
	heading := append([]string{marker}, strengths...)
	w.do(w.file.SetSheetRow(designSheet, "A1", &heading))
	for k, c := range comparisons {
		parent := ahp.Link{Comparison: -1}
		if c.Parent != nil {
			parent = *c.Parent
		}
		row := append([]string{c.Name, fmt.Sprint(parent.Comparison), fmt.Sprint(parent.Item), fmt.Sprint(len(c.Items))}, c.Items...)
		w.do(w.file.SetSheetRow(designSheet, sheet.Address{Row: k + 1}.String(), &row))
	}
	w.do(w.file.SetSheetVisible(designSheet, false))
}

func (w *writer) writeOpening(title string) {
	w.defineStyles()
	if strings.TrimSpace(title) == "" {
		title = questionSheet
	}
	w.banner(title, w.styles.title, titleSize)
	w.banner(instructions, w.styles.text, bodySize)
	w.put(questionColumn, "Your name", w.styles.label)
	w.put(whichColumn, "", w.styles.answer)
	w.put(strengthColumn, "", w.styles.answer)
	w.do(w.file.MergeCell(questionSheet, w.cell(whichColumn), w.cell(strengthColumn)))
	w.put(keyColumn, nameKey, w.styles.text)
	w.endRow(1, bodySize*lineSpacing)
}

func (w *writer) writeSection(comparisons []ahp.Comparison, k int) {
	c := comparisons[k]
	if len(c.Items) < 2 {
		return
	}
	title, question := c.Name, "Which matters more: %[1]s or %[2]s?"
	criterion := ""
	if c.Parent != nil {
		criterion = comparisons[c.Parent.Comparison].Items[c.Parent.Item]
		title, question = criterionTitle+criterion, "For %[3]s, which ranks higher: %[1]s or %[2]s?"
	}
	w.row++
	w.put(numberColumn, "", w.styles.heading)
	w.put(questionColumn, title, w.styles.heading)
	w.put(whichColumn, "Which one?", w.styles.heading)
	w.put(strengthColumn, "How much more? (2–9)", w.styles.heading)
	w.endRow(lineCount(title, questionWidth), bodySize*lineSpacing)
	first := w.row
	for i, left := range c.Items {
		for j := i + 1; j < len(c.Items); j++ {
			w.question++
			text := fmt.Sprintf(question, left, c.Items[j], criterion)
			w.do(w.file.SetCellInt(questionSheet, w.cell(numberColumn), int64(w.question)))
			w.put(numberColumn, "", w.styles.number)
			w.put(questionColumn, text, w.styles.question)
			w.put(whichColumn, "", w.styles.answer)
			w.put(strengthColumn, "", w.styles.answer)
			hidden := []string{fmt.Sprintf(pairKey, k, i, j), left, c.Items[j], equally}
			w.do(w.file.SetSheetRow(questionSheet, w.cell(keyColumn), &hidden))
			w.endRow(max(lineCount(text, questionWidth), lineCount(left, whichWidth), lineCount(c.Items[j], whichWidth)), bodySize*lineSpacing)
		}
	}
	// The row number is relative, so that each row lists its own pair.
	w.dropDown(whichColumn, first, fmt.Sprintf("$%s%d:$%s%[2]d", sheet.ColumnName(choicesColumn), first+1, sheet.ColumnName(choicesColumn+2)))
	w.dropDown(strengthColumn, first, fmt.Sprintf("%s!$B$1:$%s$1", designSheet, sheet.ColumnName(len(strengths))))
}

// dropDown offers a list in a column, from a first row to the last one written.
func (w *writer) dropDown(column, first int, list string) {
	rule := excelize.NewDataValidation(true)
	rule.SetSqref(sheet.Span(sheet.Address{Row: first, Column: column}, sheet.Address{Row: w.row - 1, Column: column}).String())
	rule.SetSqrefDropList(list)
	if column == whichColumn { // a strength may also be typed as a bare number
		rule.SetError(excelize.DataValidationErrorStyleStop, "Not one of the choices", "Please choose from the list.")
	}
	w.do(w.file.AddDataValidation(questionSheet, rule))
}
