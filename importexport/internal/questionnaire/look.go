package questionnaire

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// Widths are in characters, and font sizes in points.
const (
	numberWidth   = 7
	questionWidth = 54
	whichWidth    = 22
	strengthWidth = 24
	pageWidth     = numberWidth + questionWidth + whichWidth + strengthWidth

	titleSize   = 18
	bodySize    = 11
	lineSpacing = 1.35
)

type styles struct {
	title, text, label, heading, number, question, answer int
}

func (w *writer) defineStyles() {
	const ink, faint, rule, headingFill, answerFill, textFormat = "1F2933", "6B7785", "B8C2CC", "DCE6F2", "FFFBEB", 49
	define := func(style excelize.Style, font excelize.Font, horizontal string) int {
		font.Family, font.Size = "Calibri", max(font.Size, bodySize)
		style.Font, style.Alignment = &font, &excelize.Alignment{Horizontal: horizontal, Vertical: "center", WrapText: true, Indent: 1}
		id, err := w.file.NewStyle(&style)
		w.do(err)
		return id
	}
	lines := func(sides ...string) (borders []excelize.Border) {
		for _, side := range sides {
			borders = append(borders, excelize.Border{Type: side, Color: rule, Style: 1})
		}
		return borders
	}
	fill := func(color string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
	}
	plain, bold := excelize.Font{Color: ink}, excelize.Font{Color: ink, Bold: true}
	w.styles = styles{
		title:    define(excelize.Style{}, excelize.Font{Color: ink, Bold: true, Size: titleSize}, "left"),
		text:     define(excelize.Style{}, plain, "left"),
		label:    define(excelize.Style{}, bold, "right"),
		heading:  define(excelize.Style{Fill: fill(headingFill)}, bold, "left"),
		number:   define(excelize.Style{Border: lines("bottom")}, excelize.Font{Color: faint}, "left"),
		question: define(excelize.Style{Border: lines("bottom")}, plain, "left"),
		// As text, a chosen item such as 1/2 does not turn into a date.
		answer: define(excelize.Style{Border: lines("left", "right", "top", "bottom"), Fill: fill(answerFill), NumFmt: textFormat}, plain, "left"),
	}
}

// setUpPage sizes the columns and makes the sheet print one page wide.
func (w *writer) setUpPage() {
	for column, width := range []float64{numberWidth, questionWidth, whichWidth, strengthWidth} {
		name := sheet.ColumnName(column)
		w.do(w.file.SetColWidth(questionSheet, name, name, width))
	}
	w.do(w.file.SetColVisible(questionSheet, sheet.ColumnName(keyColumn)+":"+sheet.ColumnName(choicesColumn+2), false))
	w.do(w.file.SetSheetView(questionSheet, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	w.do(w.file.SetSheetProps(questionSheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.do(w.file.SetPageLayout(questionSheet, &excelize.PageLayoutOptions{FitToWidth: new(1), FitToHeight: new(0)}))
	w.do(w.file.SetHeaderFooter(questionSheet, &excelize.HeaderFooterOptions{OddFooter: "&C&P / &N"}))
	w.do(w.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Area", Scope: questionSheet,
		RefersTo: fmt.Sprintf("%s!$A$1:$%s$%d", questionSheet, sheet.ColumnName(strengthColumn), w.row),
	}))
}
