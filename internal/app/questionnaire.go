package app

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/steelyard-app/steelyard/importexport"
	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// ExportQuestionnaire writes a workbook that asks for a study's judgments.
func ExportQuestionnaire(path, title string, study ahp.Study) error {
	return WriteFile(path, func(w io.Writer) error { return importexport.WriteQuestionnaire(w, title, study) })
}

// Questions returns the study that a file asks about, whatever its answers. A
// file without judgments may hold just the items' names, in one column or row,
// or around an empty matrix.
func Questions(ctx context.Context, r Reading) (ahp.Study, error) {
	if question, ok := errors.AsType[*importexport.CodingError](r.Err); ok {
		r.Options.Coding = question.Choices[0].Coding // Any coding finds the same items.
		r = r.With(ctx, r.Options)
	}
	if r.Err != nil && r.Book != nil {
		for _, s := range r.Book.Sheets {
			if study, err := edit.NewStudy(r.Book.Name, listedNames(s)); err == nil {
				return study, nil
			}
		}
	}
	return r.Survey.Study, r.Explained()
}

func listedNames(s *sheet.Sheet) []string {
	rows, columns := s.Size()
	var down, across []string
	for row := range min(rows, ahp.MaxItems+2) {
		if cell := s.Cell(row, 0); cell.Kind == sheet.Text {
			down = append(down, cell.Text)
		}
	}
	for _, cell := range s.Row(0) {
		if cell.Kind == sheet.Text {
			across = append(across, cell.Text)
		}
	}
	switch {
	case columns == 1:
		return down
	case rows == 1:
		return across
	case !slices.Equal(down, across):
		return nil
	case s.Cell(0, 0).Kind == sheet.Text:
		return down[1:] // The corner of a matrix holds its title.
	}
	return down
}
