package app

import (
	"testing"
	"time"

	"github.com/steelyard-app/steelyard/internal/report"
)

func TestTraceOfALongRunStaysShort(t *testing.T) {
	const steps = 3000
	var trace Trace
	var chart report.XYChart
	for i := 1; i <= steps; i++ {
		chart = trace.Add(time.Duration(i)*time.Second, Progress{Objective: new(5.0), Bound: new(float64(i) / steps)})
	}
	bound := chart.Series[1].Points
	first, last := bound[0], bound[len(bound)-1]
	if len(bound) > longestTrace || len(bound) < longestTrace/4 || first.X != 1 || last != (report.Point{X: steps, Y: 1}) {
		t.Errorf("%d points from %v to %v", len(bound), first, last)
	}
}
