package importexport

import (
	"context"
	"errors"
	"io"

	"github.com/steelyard-app/steelyard/importexport/internal/calc"
	"github.com/steelyard-app/steelyard/importexport/internal/translate"
	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
	"github.com/steelyard-app/steelyard/internal/report"
)

type (
	// A SolverSetup is what the dialog of Excel's Solver holds.
	SolverSetup = translate.Setup
	// A SolverGoal says what to do with the objective.
	SolverGoal = translate.Goal
	// A SolverConstraint is a line of Solver's list, such as B5:B7 <= C5:C7.
	SolverConstraint = translate.Constraint
	// A SolverRelation is the middle of a constraint.
	SolverRelation = translate.Relation
	// A SolverVariable is a changing cell.
	SolverVariable = translate.Variable
	// A SolverOutcome is what the formulas make of some values of the changing cells.
	SolverOutcome = translate.Outcome
)

// The goals.
const (
	SolverMaximize = translate.Maximize
	SolverMinimize = translate.Minimize
	SolverReach    = translate.Reach
)

// SolverRelations lists the relations in Solver's order.
func SolverRelations() []SolverRelation { return translate.Relations() }

// ParseSolverConstraint reads a constraint as Solver lists it: "B5:B7 <= C5:C7", "B2:B4 int".
func ParseSolverConstraint(text string) (SolverConstraint, error) {
	return translate.ParseConstraint(text)
}

// SolverSetups returns the names of a workbook's sheets, and the set-up that Solver
// saved for each that has one. It reads no cells, so it is quick.
func SolverSetups(workbook []byte) (sheets []string, setups []SolverSetup, err error) {
	book, err := xlsx.Open(workbook)
	if err != nil {
		return nil, nil, err
	}
	for _, s := range book.Sheets {
		sheets = append(sheets, s.Name)
	}
	return sheets, translate.SavedSetups(book), nil
}

// A SolverModel is a workbook's set-up and formulas, translated. Goroutines may share it.
type SolverModel struct {
	// Text is in the model language.
	Text      string
	Notes     []string
	Variables []SolverVariable
	// Objective is such as "Profit (B9)", or empty if there is none.
	Objective string

	model *translate.Model
}

// ReadSolverModel translates the formulas that a set-up leads to, and checks each
// against the result saved for it. It refuses what it cannot translate exactly,
// naming the cell. Macros never run.
func ReadSolverModel(ctx context.Context, workbook []byte, setup SolverSetup) (*SolverModel, error) {
	book, err := xlsx.Open(workbook)
	if err == nil {
		err = book.Load(ctx)
	}
	if err != nil {
		return nil, err
	}
	m, err := translate.New(ctx, book, setup)
	if err != nil {
		return nil, err
	}
	return &SolverModel{m.Text, m.Notes, m.Variables, m.Objective.String(), m}, nil
}

// RefusedCell returns the cell that an error of ReadSolverModel is about, if it is about one.
func RefusedCell(err error) (sheet, cell string, found bool) {
	if refusal, ok := errors.AsType[*calc.Refusal](err); ok && refusal.Place.Sheet != nil {
		return refusal.Place.Sheet.Name, refusal.Place.Address.String(), true
	}
	return "", "", false
}

// Evaluate recalculates the formulas with a value for each of Variables.
func (m *SolverModel) Evaluate(ctx context.Context, values []float64) (SolverOutcome, error) {
	return m.model.Evaluate(ctx, values)
}

// WriteCopy writes the workbook with a value in each of Variables, and with a
// sheet added for the report. The rest keeps its bytes.
func (m *SolverModel) WriteCopy(ctx context.Context, w io.Writer, values []float64, document report.Document) error {
	return m.model.WriteCopy(ctx, w, values, plainSheet(document))
}

// plainSheet lays out the text and tables of a document, one below the other.
func plainSheet(document report.Document) xlsx.NewSheet {
	const narrowest, widest = 12, 60 // characters
	s := xlsx.NewSheet{Name: "Steelyard report"}
	line := func(text string, bold bool) {
		s.Rows = append(s.Rows, xlsx.NewRow{Cells: []xlsx.Cell{{Kind: xlsx.Text, Text: text}}, Bold: bold})
	}
	tableRow := func(cells []report.Cell, bold bool) {
		row := xlsx.NewRow{Bold: bold}
		for i, cell := range cells {
			switch {
			case cell.Numeric:
				row.Cells = append(row.Cells, xlsx.Cell{Kind: xlsx.Number, Number: cell.Value})
			case cell.Text != "":
				row.Cells = append(row.Cells, xlsx.Cell{Kind: xlsx.Text, Text: cell.Text})
			default:
				row.Cells = append(row.Cells, xlsx.Cell{})
			}
			if i == len(s.Widths) {
				s.Widths = append(s.Widths, narrowest)
			}
			s.Widths[i] = max(s.Widths[i], min(widest, report.Width(cell.String())+2))
		}
		s.Rows = append(s.Rows, row)
	}
	line(document.Headline.Text, true)
	for _, section := range document.Sections {
		for _, block := range section.Blocks {
			switch block := block.(type) {
			case report.Paragraph:
				s.Rows = append(s.Rows, xlsx.NewRow{})
				line(block.Text, false)
			case report.Table:
				s.Rows = append(s.Rows, xlsx.NewRow{})
				line(block.Title, true)
				var titles []report.Cell
				for _, title := range block.Columns {
					titles = append(titles, report.Text(title))
				}
				tableRow(titles, true)
				for _, cells := range block.Rows {
					tableRow(cells, false)
				}
			}
		}
	}
	return s
}
