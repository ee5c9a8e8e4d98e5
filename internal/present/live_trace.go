package present

import (
	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers"
)

// LiveTrace charts the best value and the bound of a run that is still going on.
// The trace must not be empty.
func LiveTrace(trace []solvers.Progress) report.XYChart {
	now := trace[len(trace)-1]
	chart, _ := modelReport{solvers.Result{Objective: now.Objective, Bound: now.Bound, Trace: trace}}.traceChart()
	chart.X.Max = now.Seconds
	return chart
}
