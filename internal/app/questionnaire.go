package app

import (
	"errors"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// ExportQuestionnaire writes a workbook that asks for a study's judgments.
func ExportQuestionnaire(path, title string, study ahp.Study) error {
	return errors.New("questionnaires cannot be written yet")
}
