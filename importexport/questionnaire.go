package importexport

import (
	"io"

	"github.com/steelyard-app/steelyard/importexport/internal/questionnaire"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// WriteQuestionnaire writes a workbook that asks one question for each pair in
// each of a study's comparisons by pairs. It holds nobody's answers. ReadSurvey
// reads a returned one as a study with one respondent.
func WriteQuestionnaire(w io.Writer, title string, study ahp.Study) error {
	return questionnaire.Write(w, title, study)
}
