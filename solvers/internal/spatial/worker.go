package spatial

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/asymptote"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/local"
	"github.com/steelyard-app/steelyard/solvers/internal/mir"
	"github.com/steelyard-app/steelyard/solvers/internal/propagate"
	"github.com/steelyard-app/steelyard/solvers/internal/relax"
	"github.com/steelyard-app/steelyard/solvers/internal/search"
	"github.com/steelyard-app/steelyard/solvers/internal/taylor"
)

// region is a node of the search: its parent's box with one range cut. The root has no parent.
type region struct {
	parent *snapshot
	side   side
}

// snapshot is what the two children of a node start from.
type snapshot struct {
	changes []change // to the root box
	cuts    *relax.Cuts
	value   float64 // of the relaxation, or NaN
}

type change struct {
	node   expr.ID
	limits interval.Interval
}

// worker explores the nodes of one lane.
type worker struct {
	*setup
	propagator *propagate.Propagator
	local      *local.Solver
	taylor     *taylor.Bounder
	trimmer    *asymptote.Trimmer
	lp         *relax.LP
	loaded     *relax.Cuts // what the LP holds, if that is saved
	rounder    mir.Separator
	random     *rand.Rand

	// The node being explored.
	ctx       context.Context
	lane      *search.Lane[region]
	depth     int
	box       []interval.Interval
	bound     float64
	solved    bool      // x, value and the LP's kept duals belong to an optimum of the relaxation
	x         []float64 // per column
	value     float64
	expanded  bool        // the Taylor form has given a bound
	inherited *relax.Cuts // the parent's, until the LP has been loaded with them
	unseeded  bool        // they may be too few to bound the LP

	scratch, spare []interval.Interval
	point          []float64 // per variable
	values         []float64 // per node
	mark           relax.Cuts

	brancher
	budgets
	polished float64   // the objective of the last best point that came from a local search
	touched  float64   // the objective of the last best point at which cuts were added
	ray      []float64 // per variable, a direction in which the objective falls forever
	rayStart []float64 // from this point, or if it is nil, from any feasible one
}

func (s *setup) newWorker() search.Worker[region] {
	nodes := len(s.lifted.Graph)
	box := func() []interval.Interval { return make([]interval.Interval, nodes) }
	w := &worker{
		setup: s, propagator: s.propagator.Clone(), lp: s.model.NewLP(), random: rand.New(rand.NewPCG(1, uint64(len(s.workers)))),
		box: box(), scratch: box(), spare: box(),
		x: make([]float64, len(s.model.Nodes())), point: make([]float64, len(s.lifted.Variables)),
		brancher: brancher{learnt: slices.Clone(s.pseudocosts), blame: make([]blame, nodes)},
		polished: math.NaN(), touched: math.NaN(),
	}
	if s.local != nil {
		w.local = s.local.Clone()
	}
	if s.trimmer != nil {
		w.trimmer = s.trimmer.Clone()
	}
	if s.taylor != nil {
		w.taylor = s.taylor.Clone()
	}
	if len(s.workers) > 0 {
		w.lp.Load(&s.rootCuts)
		w.lp.MakeLasting()
		w.budgets = s.workers[0].passedOn()
	}
	s.workers = append(s.workers, w)
	return w
}

// Explore implements search.Worker.
func (w *worker) Explore(ctx context.Context, node search.Node[region], lane *search.Lane[region]) {
	w.ctx, w.lane, w.depth, w.bound, w.solved, w.inherited = ctx, lane, node.Depth, node.Bound, false, nil
	var open bool
	if node.Data.parent == nil {
		open = w.exploreRoot()
	} else {
		open = w.exploreChild(node.Data)
	}
	if open && w.isOpen() {
		w.branch()
	}
}

// isOpen reports whether the node may still hold a better point.
func (w *worker) isOpen() bool { return w.bound < w.lane.Cutoff() && w.ctx.Err() == nil }

// higher is the better of two lower bounds. Unlike max, it ignores a second one that
// is NaN, which would fail every comparison and so close the node without a proof.
func higher(proven, bound float64) float64 {
	if bound > proven {
		return bound
	}
	return proven
}

// exploreChild, like each of its steps, returns false once the node is closed.
func (w *worker) exploreChild(r region) bool {
	w.inherited, w.unseeded = r.parent.cuts, math.IsNaN(r.parent.value)
	copy(w.box, w.root)
	for _, c := range r.parent.changes {
		w.box[c.node] = c.limits
	}
	if !w.narrow(r.side.node, r.side.limits) || !w.settle() || !w.boundCheaply() {
		w.learn(r.side, w.lane.Cutoff()-r.parent.value)
		return false
	}
	if w.solved {
		w.learn(r.side, w.value-r.parent.value)
	}
	return w.cutAtTimes() && w.findPoints() && w.trimTails() && w.meetConvexTerms() && w.narrowByDuals() && w.narrowAtTimes()
}

// boundCheaply tries the Taylor forms, and then the LP if that is worth its cost.
func (w *worker) boundCheaply() bool {
	if !w.boundByTaylor() {
		w.closings.record(0, true)
		return false
	}
	if w.skipsLP() {
		return true
	}
	before := w.lp.Work
	open := w.relax(nodeRounds)
	if w.relaxing.record(w.lp.Work-before, !open); !open {
		w.closings.record(0, false)
	}
	return open
}

func (w *worker) narrow(id expr.ID, limits interval.Interval) bool {
	return w.propagator.Narrow(w.box, id, limits)
}

// settle propagates the changes to the box, and the cutoff.
func (w *worker) settle() bool {
	if !w.tighten(w.box) {
		return false
	}
	w.bound = higher(w.bound, w.box[w.lifted.Objective].Lo)
	return true
}

func (w *worker) tighten(box []interval.Interval) bool {
	w.lp.Work += 20 * len(box)
	return w.propagator.Narrow(box, w.lifted.Objective, interval.AtMost(w.lane.Cutoff())) && w.propagator.Tighten(box)
}

// save returns the node's state for its children, and the memory that each accounts for.
func (w *worker) save() (*snapshot, int) {
	const changeBytes, snapshotBytes = 24, 192
	s, count := &snapshot{value: math.NaN()}, 0
	if w.solved {
		s.value = w.value
	}
	for id, r := range w.box {
		if r != w.root[id] {
			count++
		}
	}
	s.changes = make([]change, 0, count)
	for id, r := range w.box {
		if r != w.root[id] {
			s.changes = append(s.changes, change{expr.ID(id), r})
		}
	}
	if s.cuts = w.inherited; s.cuts == nil {
		s.cuts = new(relax.Cuts)
		w.lp.DropSlackCuts()
		w.lp.Save(s.cuts)
		w.loaded = s.cuts
	}
	// One child often outlives the other, so each is charged for the whole.
	return s, snapshotBytes + changeBytes*count + s.cuts.Bytes()
}
