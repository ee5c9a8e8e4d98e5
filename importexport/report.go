package importexport

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/steelyard-app/steelyard/internal/report"
)

// WriteReport writes a document as an Excel workbook with a worksheet for each
// section. Its charts are Excel's own, drawn from a last sheet of data.
func WriteReport(w io.Writer, doc report.Document) error {
	file := excelize.NewFile()
	book := &reportBook{file: file, styles: reportStyles{file: file}}
	if err := errors.Join(book.write(w, doc), file.Close()); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	return nil
}

// reportBook is a report workbook in the making.
type reportBook struct {
	file   *excelize.File
	styles reportStyles
	sheets []*reportSheet
	data   *reportSheet // the numbers behind the charts
	charts int          // how many have been written
}

func (b *reportBook) write(w io.Writer, doc report.Document) error {
	sections := doc.Sections
	if len(sections) == 0 {
		sections = []report.Section{{Title: "Summary"}}
	}
	for _, section := range sections {
		b.sheets = append(b.sheets, b.newSheet(section.Title, reportColumnWidths(section.Blocks)))
	}
	b.data = b.newSheet("Chart data", []float64{40, reportDataWidth})
	b.data.opening("Chart data", report.Headline{})

	for i, section := range sections {
		if i == 0 {
			b.sheets[i].opening(doc.Title, doc.Headline)
		} else {
			b.sheets[i].opening(section.Title, report.Headline{})
		}
		for _, block := range section.Blocks {
			b.sheets[i].block(block)
		}
	}
	if slices.ContainsFunc(b.sheets, func(s *reportSheet) bool { return len(s.charts) > 0 }) {
		b.sheets = append(b.sheets, b.data)
	}

	err := errors.Join(
		b.styles.err,
		b.file.SetSheetName(b.file.GetSheetName(0), b.sheets[0].name),
		b.file.SetDocProps(&excelize.DocProperties{Title: report.OneLine(doc.Title), Creator: "Steelyard"}),
	)
	if err != nil {
		return err
	}
	for _, sheet := range b.sheets {
		if err := sheet.write(); err != nil {
			return fmt.Errorf("sheet %q: %w", sheet.name, err)
		}
	}
	return b.file.Write(w)
}

// newSheet returns a sheet named as nearly like the title as Excel allows: 31
// characters, none of :\/?*[], and unlike any other name whatever the case.
func (b *reportBook) newSheet(title string, widths []float64) *reportSheet {
	base := strings.Join(strings.FieldsFunc(report.OneLine(title), func(r rune) bool { return strings.ContainsRune(`:\/?*[] `, r) }), " ")
	taken := func(name string) bool {
		return strings.EqualFold(name, "History") || // Excel reserves it
			slices.ContainsFunc(b.sheets, func(s *reportSheet) bool { return strings.EqualFold(s.name, name) })
	}
	name := reportSheetName(base, "")
	for n := 2; taken(name); n++ {
		name = reportSheetName(base, fmt.Sprintf(" (%d)", n))
	}
	return &reportSheet{book: b, name: name, widths: widths}
}

func reportSheetName(base, suffix string) string {
	room := excelize.MaxSheetNameLength - len(suffix)
	for at, r := range base {
		if room -= utf16.RuneLen(r); room < 0 {
			base = base[:at]
			break
		}
	}
	if base = strings.Trim(base, "' "); base == "" {
		base = "Sheet"
	}
	return base + suffix
}
