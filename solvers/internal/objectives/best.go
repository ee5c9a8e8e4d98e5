package objectives

import (
	"context"
	"fmt"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

const (
	// noise is the size below which a value is a rounded 0.
	noise = 1e-9
	// slight is the share of an objective's values at the other optima below which its best counts as 0.
	slight = 1e-6
)

// findBests solves for each of the goals alone. It reports false if the model is infeasible.
func (s *Series) findBests(ctx context.Context, goals []*Goal) (feasible bool) {
	for k, g := range goals {
		switch s.findBest(ctx, g, float64(len(goals)-k+1)) {
		case run.Infeasible:
			if len(s.points) == 0 {
				return false
			}
		case run.Unbounded:
			if g.unbounded = true; g.Weight > 0 {
				s.err = Refusal(fmt.Sprintf("%s can improve without end, so it has no best possible value to be measured against; "+
					"limit it by a bound or a constraint", g.Name))
			}
		case run.Optimal:
			g.Proven = true
		}
	}
	s.updateUnproven()
	sizes := map[*Goal]float64{}
	for _, x := range s.points {
		nodes := s.model.Graph.Evaluate(x, nil)
		for _, g := range goals {
			sizes[g] = max(sizes[g], math.Abs(nodes[g.Node]))
		}
	}
	var zeros []*Goal
	for _, g := range goals {
		if size := math.Abs(g.Best); size <= noise || size <= slight*sizes[g] && g.bound <= noise && g.sense()*g.Best >= 0 {
			g.Best, zeros = 0, append(zeros, g)
		} else if size > 0 {
			g.Scale = size
		}
	}
	for _, g := range zeros {
		s.scaleByConflict(ctx, g, goals)
	}
	return true
}

// updateUnproven gives each goal whose own solve was stopped the best value that any solve has met.
func (s *Series) updateUnproven() {
	for _, x := range s.points {
		for i, value := range s.Values(x) {
			if g := &s.Goals[i]; !g.Proven && !g.unbounded && !(g.sense()*g.Best <= g.sense()*value) {
				if g.Best = value; math.Abs(value) > noise {
					g.Scale = math.Abs(value)
				}
			}
		}
	}
}

func (s *Series) findBest(ctx context.Context, g *Goal, among float64) run.Status {
	b := s.builder()
	stage := "the best possible " + g.Name
	out := s.solve(ctx, stage, b.Minimize(b.Scale(g.sense(), g.Node)), s.gap, among)
	if g.bound = out.Bound; out.X == nil || out.Status == run.Unbounded {
		return out.Status
	}
	g.Best = g.sense() * out.Objective

	// The gap is absolute for values below 1, but a shortfall is a share of the best.
	if size := math.Abs(g.Best); out.Status == run.Optimal && size > noise && out.Objective-out.Bound > s.gap*size {
		const mostZoom = 1e4 // more would only chase an optimum of 0 into the rounding errors
		zoom := min(1/size, mostZoom)
		startAt(b, out.X)
		if closer := s.solve(ctx, stage, b.Minimize(b.Scale(g.sense()*zoom, g.Node)), s.gap, among); closer.X != nil {
			g.Best, g.bound = g.sense()*min(out.Objective, closer.Objective/zoom), max(g.bound, closer.Bound/zoom)
		}
	}
	return out.Status
}

// scaleByConflict finds a unit for a goal whose best is 0, of which nothing is a share:
// the most that it must give up for any one other goal to be at its best, or else 1.
func (s *Series) scaleByConflict(ctx context.Context, g *Goal, goals []*Goal) {
	scale := 0.0
	for k, other := range goals {
		if other == g || !other.Proven {
			continue
		}
		b := s.builder()
		limit(b, other, other.Best+other.sense()*other.Scale*s.slack(b))
		out := s.solve(ctx, "the range of "+g.Name, b.Minimize(b.Scale(g.sense(), g.Node)), max(s.gap, coarseGap), float64(len(goals)-k+1))
		if g.Proven = g.Proven && out.Status == run.Optimal; out.X != nil {
			scale = max(scale, out.Objective)
		}
	}
	if scale > slight {
		g.Scale = scale
	}
}
