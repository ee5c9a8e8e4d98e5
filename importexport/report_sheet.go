package importexport

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/steelyard-app/steelyard/internal/report"
)

// Widths are in characters and heights in points, as in Excel.
const (
	reportPageWidth      = 96
	reportWidestPortrait = 130
	reportWidestColumn   = 48
	reportCellPadding    = 4
	reportLineHeight     = 15
	reportRowHeight      = 18
	// reportLongTable is the number of rows from which a header stays in view.
	reportLongTable = 30
	// reportMostRows leaves room on a sheet for the blocks after a table that is cut.
	reportMostRows = 1_000_000
)

// reportSheet is a worksheet laid out in memory, block under block.
type reportSheet struct {
	book   *reportBook
	name   string
	widths []float64
	rows   []reportRow
	charts []reportChart
	tables int
	// longHeader is the number of the header row of the sheet's last long table.
	longHeader int
}

type reportRow struct {
	cells  []any // excelize.Cell or nil, as the stream writer takes them
	height float64
	merged bool // across the page
}

// reportColumnWidths fits the columns to all the tables of a sheet, and adds
// one to fill the page if they do not.
func reportColumnWidths(blocks []report.Block) []float64 {
	const narrowest, longestHeaderLine = 6, 18
	var widths []float64
	for _, block := range blocks {
		table, _ := block.(report.Table)
		for column, title := range table.Columns {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			characters := max(narrowest, min(report.Width(title), longestHeaderLine), report.Width(table.Widest(column)))
			widths[column] = max(widths[column], min(float64(characters+reportCellPadding), reportWidestColumn))
		}
	}
	if _, width := reportPageSpan(widths); width < reportPageWidth {
		widths = append(widths, reportPageWidth-width)
	}
	return widths
}

// reportPageSpan returns how many columns it takes to fill a page, and their width.
func reportPageSpan(widths []float64) (columns int, width float64) {
	for columns < len(widths) && (width < reportPageWidth || width+widths[columns] <= reportWidestPortrait) {
		width += widths[columns]
		columns++
	}
	return columns, width
}

// reportLines estimates the lines that a text wraps to, since Excel does not
// fit the height of a merged cell.
func reportLines(text string, width float64) float64 {
	lines := 0.0
	for line := range strings.Lines(text) {
		lines += math.Ceil(float64(report.Width(line)) / width)
	}
	return max(1, lines)
}

func (s *reportSheet) cell(text string, look reportLook) excelize.Cell {
	cell := excelize.Cell{StyleID: s.book.styles.id(look)}
	if text != "" {
		cell.Value = text
	}
	return cell
}

func (s *reportSheet) skip(rows int) { s.rows = append(s.rows, make([]reportRow, rows)...) }

// across adds a text that wraps across the page.
func (s *reportSheet) across(text string, look reportLook) {
	size, padding := 1.0, 3.0 // the font's size relative to the body's, and points
	switch look.role {
	case reportTitle:
		size = 1.7
	case reportHeadline:
		size, padding = 1.15, 14
	case reportHeading:
		size = 1.25
	}
	_, width := reportPageSpan(s.widths)
	height := reportLines(text, width/size)*reportLineHeight*size + padding
	s.rows = append(s.rows, reportRow{cells: []any{s.cell(text, look)}, height: height, merged: true})
}

func (s *reportSheet) opening(title string, headline report.Headline) {
	s.across(title, reportLook{role: reportTitle})
	if headline.Text != "" {
		s.across(headline.Text, reportLook{role: reportHeadline, tone: headline.Tone})
	}
	s.skip(1)
}

func (s *reportSheet) block(block report.Block) {
	switch b := block.(type) {
	case report.Heading:
		s.across(b.Text, reportLook{role: reportHeading})
		return
	case report.Paragraph:
		look := reportLook{role: reportProse, tone: b.Tone}
		if b.Muted {
			look.role = reportAside
		}
		s.across(b.Text, look)
	case report.Preformatted:
		s.preformatted(b.Text)
	case report.Table:
		s.table(b)
	case report.BarChart:
		s.barChart(b)
	case report.XYChart:
		s.xyChart(b)
	}
	s.rows = append(s.rows, reportRow{height: reportLineHeight * 2 / 3})
}

// room returns how many of the wanted rows the sheet can take.
func (s *reportSheet) room(wanted int) int { return max(0, min(wanted, reportMostRows-len(s.rows))) }

func (s *reportSheet) noteCut(hidden int) {
	if hidden > 0 {
		s.across("The sheet has no room for "+report.Count(hidden, "more row", "more rows")+".", reportLook{role: reportProse, tone: report.Caution})
	}
}

func (s *reportSheet) preformatted(text string) {
	// A cell holds 32,767 UTF-16 units, and a character takes one or two.
	const longestLine = excelize.TotalCellChars / 2
	var lines []string
	for line := range strings.Lines(strings.ReplaceAll(text, "\t", "    ")) {
		for part := range slices.Chunk([]rune(line), longestLine) {
			lines = append(lines, strings.TrimRight(string(part), "\r\n"))
		}
	}
	shown := s.room(len(lines))
	for _, line := range lines[:shown] {
		s.rows = append(s.rows, reportRow{cells: []any{s.cell(line, reportLook{role: reportCode})}})
	}
	s.noteCut(len(lines) - shown)
}

// table adds a table and returns the number of its header row.
func (s *reportSheet) table(t report.Table) int {
	if t.Title != "" && t.Title != s.name {
		s.across(t.Title, reportLook{role: reportCaption})
	}
	right, titles := make([]bool, len(t.Columns)), make([]report.Cell, len(t.Columns))
	for column, title := range t.Columns {
		right[column], titles[column] = t.NumericColumn(column), report.Text(title)
	}
	s.tableRow(titles, reportHeader, right)
	header := len(s.rows)
	s.tables++
	if len(t.Rows) >= reportLongTable {
		s.longHeader = header
	}
	shown := s.room(len(t.Rows))
	for _, cells := range t.Rows[:shown] {
		s.tableRow(cells, reportBody, right)
	}
	s.noteCut(len(t.Rows) - shown)
	return header
}

// reportRounded rounds to the 15 digits that Excel keeps. Left to itself,
// excelize would cut 0.29999999999999993 to 0.299999999999999.
func reportRounded(v float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64)
	if err != nil {
		return v
	}
	return rounded
}

func (s *reportSheet) tableRow(cells []report.Cell, role reportRole, right []bool) {
	row, lines := make([]any, len(right)), 1.0
	for column := range row {
		var cell report.Cell
		if column < len(cells) {
			cell = cells[column]
		}
		look := reportLook{role: role, tone: cell.Tone, right: right[column]}
		if cell.Numeric {
			look.format = reportNumberFormat(cell)
			row[column] = excelize.Cell{Value: reportRounded(cell.Value), StyleID: s.book.styles.id(look)}
			continue
		}
		row[column] = s.cell(cell.Text, look)
		lines = max(lines, reportLines(cell.Text, s.widths[column]-reportCellPadding))
	}
	s.rows = append(s.rows, reportRow{cells: row, height: reportRowHeight + (lines-1)*reportLineHeight})
}
