package app

import (
	"time"

	"github.com/steelyard-app/steelyard/internal/present"
	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers"
)

// longestTrace is about as many points as a chart has pixels across.
const longestTrace = 600

// A Trace follows the progress of a model's run, in bounded memory.
type Trace struct {
	points []solvers.Progress
}

// Add records progress made after the given time, and returns the chart so far.
func (t *Trace) Add(elapsed time.Duration, p Progress) report.XYChart {
	now := solvers.Progress{Seconds: elapsed.Seconds(), Objective: p.Objective, Bound: p.Bound}
	if len(t.points) >= longestTrace {
		t.thin(now.Seconds / (longestTrace / 2))
	}
	t.points = append(t.points, now)
	return present.LiveTrace(t.points)
}

// thin keeps points that are at least the given number of seconds apart.
func (t *Trace) thin(spacing float64) {
	kept := t.points[:1]
	for _, p := range t.points[1:] {
		if p.Seconds-kept[len(kept)-1].Seconds >= spacing {
			kept = append(kept, p)
		}
	}
	t.points = kept
}
