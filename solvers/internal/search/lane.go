package search

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

const (
	// gapShare is the share of the allowed gap that the cutoff uses; the rest absorbs rounding.
	gapShare = 0.95
	// stepMargin is the share of the objective's step by which the cutoff stays above the next better value.
	stepMargin = 1e-3
	// plungeShare is how far into the gap a child's bound may lie for the plunge to go on.
	plungeShare = 0.5
)

// findings is what a search, or one lane of it, knows besides its open nodes.
type findings struct {
	settings  run.Settings
	step      float64
	x         []float64
	objective float64
	cutoff    float64
	givenUp   float64 // the lowest bound of a region that was neither discarded nor split
	reason    string
	halted    bool
	nodes     int
}

func newFindings(settings run.Settings, step float64) findings {
	inf := math.Inf(1)
	return findings{settings: settings, step: step, objective: inf, cutoff: inf, givenUp: inf}
}

// stepped reports whether the objective's step, not the gap, sets the cutoff.
func (f *findings) stepped() bool {
	return f.x != nil && f.step*(1-stepMargin) > f.settings.Tolerance(f.objective)
}

func (f *findings) merge(lane *findings, nodesBefore int) {
	if lane.objective < f.objective {
		f.x, f.objective = lane.x, lane.objective
	}
	if lane.givenUp < f.givenUp {
		f.givenUp, f.reason = lane.givenUp, lane.reason
	}
	f.cutoff = min(f.cutoff, lane.cutoff)
	f.halted = f.halted || lane.halted
	f.nodes += lane.nodes - nodesBefore
}

// Lane is a Worker's view of the search.
type Lane[T any] struct {
	findings
	worker   Worker[T]
	open     queue[T]
	children []Node[T]
	raised   float64 // the bound of the node being explored
	floor    float64 // the search's bound when the round began
	before   int     // the search's count of nodes when the round began
}

// Cutoff is the objective that a point must beat to matter, +Inf while none is known.
func (l *Lane[T]) Cutoff() float64 { return l.cutoff }

// Best returns the best point known, which must not be changed, and its objective; or nil and +Inf.
func (l *Lane[T]) Best() ([]float64, float64) { return l.x, l.objective }

// Offer takes a copy of a feasible point if it is the best so far, and reports whether it is.
func (l *Lane[T]) Offer(x []float64, objective float64) bool {
	if !(objective < l.objective) {
		return false
	}
	l.x, l.objective = append(make([]float64, 0, len(x)), x...), objective
	// Beside a huge objective, rounding to nearest would swallow the step's margin.
	aboveNextStep := interval.AddUp(objective, -l.step*(1-stepMargin))
	l.cutoff = min(l.cutoff, objective-gapShare*l.settings.Tolerance(objective), aboveNextStep)
	return true
}

// Raise improves the bound of the node being explored, which counts if it is
// interrupted. At the root, which may take long, it also reports progress.
func (l *Lane[T]) Raise(bound float64) {
	if bound < l.cutoff {
		l.raised = max(l.raised, bound)
	}
	if l.before == 0 {
		l.settings.Report(run.Progress{Objective: l.objective, Bound: min(l.raised, l.cutoff)})
	}
}

// Branch adds a part of the node being explored. The search plunges into the first part.
func (l *Lane[T]) Branch(child Node[T]) { l.children = append(l.children, child) }

// GiveUp sets aside a region that can be neither discarded nor split. Its bound
// stays in the result, and reason, a clause, says why if that keeps the gap open.
func (l *Lane[T]) GiveUp(bound float64, reason string) {
	if bound < l.givenUp {
		l.givenUp, l.reason = bound, reason
	}
}

// Halt gives up the node being explored, with no bound, and ends the search after this round.
func (l *Lane[T]) Halt(reason string) {
	l.givenUp, l.reason, l.halted = math.Inf(-1), reason, true
}

// work explores up to quota nodes, and leaves the rest in the lane's queue.
func (l *Lane[T]) work(ctx context.Context, quota int) {
	for quota > 0 && !l.halted && l.open.lowest() < l.cutoff {
		for node, plunging := l.open.pop(), true; plunging; {
			l.children, l.raised = l.children[:0], node.Bound
			l.worker.Explore(ctx, node, l)
			if ctx.Err() != nil {
				node.Bound = l.raised
				l.open.push(node)
				return
			}
			l.nodes++
			quota--
			for i := range l.children {
				l.children[i].Depth, l.children[i].Bound = node.Depth+1, max(node.Bound, l.children[i].Bound)
			}
			l.children = slices.DeleteFunc(l.children, func(child Node[T]) bool { return child.Bound >= l.cutoff })
			rest := l.children
			// A plunge may outlast the quota, since its end is where feasible points are.
			if plunging = len(rest) > 0 && l.before > 0 && quota > -maxQuota && l.promising(rest[0].Bound); plunging {
				node, rest = rest[0], rest[1:]
			}
			for _, child := range rest {
				l.open.push(child)
			}
		}
	}
}

func (l *Lane[T]) promising(bound float64) bool {
	return l.x == nil || bound <= l.floor+plungeShare*(l.cutoff-l.floor)
}
