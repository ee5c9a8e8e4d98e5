package importexport

import (
	"github.com/steelyard-app/steelyard/importexport/internal/merge"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// A MergeSummary counts what became of the respondents that were merged in.
type MergeSummary struct {
	Added, Updated, Unchanged int
}

// MergeSurvey returns into with the respondents and comparisons of from, such
// as a newer export of the same survey or a returned questionnaire. It changes
// neither argument.
//
// People already there keep their names, weights and exclusions, and nobody is
// removed but an empty placeholder. Answers are replaced only where the two are
// surely the same person; in doubt the newcomer is added.
func MergeSurvey(into, from ahp.Study) (ahp.Study, MergeSummary, error) {
	study, summary, err := merge.Studies(into, from)
	return study, MergeSummary(summary), err
}
