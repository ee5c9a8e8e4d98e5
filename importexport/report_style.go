package importexport

import (
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/steelyard-app/steelyard/internal/report"
)

// The report's colours.
const (
	reportInk    = "1F2328"
	reportMuted  = "59636E"
	reportRule   = "D8DEE4"
	reportAccent = "1B4F72"
)

var reportTones = map[report.Tone]struct{ ink, fill string }{
	report.Neutral: {reportInk, "EAF2F8"},
	report.Good:    {"116329", "E3F4E8"},
	report.Caution: {"7D4E00", "FFF4D6"},
	report.Bad:     {"A40E26", "FDE7E7"},
}

// reportRole is the part that a cell plays on its sheet.
type reportRole int

const (
	reportTitle reportRole = iota
	reportHeadline
	reportHeading
	reportCaption
	reportProse
	reportAside
	reportCode
	reportHeader
	reportBody
)

// reportLook is all that decides a cell's style.
type reportLook struct {
	role   reportRole
	tone   report.Tone
	right  bool
	format string
}

// reportStyles creates each style once. It keeps any error for the end, so
// that laying out a sheet cannot fail.
type reportStyles struct {
	file *excelize.File
	ids  map[reportLook]int
	err  error
}

func (s *reportStyles) id(look reportLook) int {
	id, known := s.ids[look]
	if !known {
		var err error
		id, err = s.file.NewStyle(look.style())
		s.err = errors.Join(s.err, err)
		if s.ids == nil {
			s.ids = map[reportLook]int{}
		}
		s.ids[look] = id
	}
	return id
}

func (l reportLook) style() *excelize.Style {
	font := &excelize.Font{Family: "Calibri", Size: 11, Color: reportTones[l.tone].ink}
	align := &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: true}
	style := &excelize.Style{Font: font, Alignment: align}
	if l.right {
		align.Horizontal = "right"
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	switch l.role {
	case reportTitle:
		font.Size, font.Bold, font.Color = 18, true, reportAccent
	case reportHeadline:
		font.Size, font.Bold, align.Indent = 12, true, 1
		style.Fill = reportFill(reportTones[l.tone].fill)
	case reportHeading:
		font.Size, font.Bold, font.Color = 13, true, reportAccent
	case reportCaption:
		font.Bold = true
	case reportProse:
		align.Vertical = "top"
	case reportAside:
		align.Vertical, font.Color = "top", reportMuted
	case reportCode:
		font.Family, font.Size, align.WrapText = "Consolas", 10, false
	case reportHeader:
		font.Bold, font.Color, align.Indent = true, "FFFFFF", 1
		style.Fill = reportFill(reportAccent)
	case reportBody:
		align.Indent = 1
		style.Border = []excelize.Border{{Type: "bottom", Color: reportRule, Style: 1}}
		if l.tone != report.Neutral {
			style.Fill = reportFill(reportTones[l.tone].fill)
		}
	}
	return style
}

func reportFill(color string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}

// reportNumberFormat returns the Excel format that shows a number as the window does.
func reportNumberFormat(cell report.Cell) string {
	if cell.Format == report.AsPercent {
		return "0.0%"
	}
	text := cell.String()
	if denominator, isFraction := strings.CutPrefix(text, "1/"); isFraction {
		if len(denominator) > 2 || strings.Contains(denominator, ".") {
			return "0.000"
		}
		return "?/" + denominator
	}
	if strings.Contains(text, "e") {
		return "0.00###E+00"
	}
	if _, decimals, found := strings.Cut(text, "."); found {
		return "#,##0." + strings.Repeat("0", len(decimals))
	}
	return "#,##0"
}
