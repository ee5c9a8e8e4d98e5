package objectives

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// curveSteps is the number of even steps in which a trade-off curve crosses its range.
const curveSteps = 24

// TradeOff returns efficient points of two goals, as their values, from the best of the
// first to the best of the second, and whether all of them are proven. The other goals are ignored.
//
// Each point is the best of the second goal under a limit on the first. Unlike a sweep
// of weights, that also finds the parts of a curve that bend the wrong way.
func (s *Series) TradeOff(ctx context.Context, first, second int) (points [][2]float64, proven bool, err error) {
	x, y := &s.Goals[first], &s.Goals[second]
	pair := []*Goal{x, y}
	if s.gap = max(s.gap, coarseGap); !s.findBests(ctx, pair) {
		return nil, false, Refusal("the model has no feasible point, so it has no trade-off")
	}
	if math.IsNaN(x.Best) || math.IsNaN(y.Best) {
		return nil, false, s.err
	}
	proven = x.Proven && y.Proven
	efficient := func(point []float64, among float64) [2]float64 {
		point, sure := s.improve(ctx, pair, point, among)
		values := s.Values(point)
		proven = proven && sure
		return [2]float64{values[first], values[second]}
	}
	tight, loose := s.bestFor(first), s.bestFor(second)
	start, end := efficient(tight, curveSteps), efficient(loose, curveSteps)
	points = append(points, end)
	ahead := func(a, b float64) bool { return x.Shortfall(a) < x.Shortfall(b)-coarseGap }
	for step := curveSteps - 1; step > 0; step-- {
		most := start[0] + (end[0]-start[0])*float64(step)/curveSteps
		if !ahead(most, points[len(points)-1][0]) {
			continue
		}
		b := s.builder()
		limit(b, x, most)
		startAt(b, tight)
		stage := fmt.Sprintf("point %d of %d of the trade-off", curveSteps-step, curveSteps-1)
		out := s.solve(ctx, stage, b.Minimize(y.shortfall(b)), s.gap, float64(step))
		if proven = proven && out.Status == run.Optimal; out.X != nil {
			points = append(points, efficient(out.X, float64(step)))
		}
	}
	if last := points[len(points)-1]; ahead(start[0], last[0]) {
		points = append(points, start)
	}
	slices.Reverse(points)
	return points, proven, s.err
}

// bestFor returns the point met so far that is best for a goal.
func (s *Series) bestFor(goal int) (best []float64) {
	least := math.Inf(1)
	for _, x := range s.points {
		if value := s.Goals[goal].sense() * s.Values(x)[goal]; value < least {
			best, least = x, value
		}
	}
	return best
}
