package ahp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/steelyard-app/steelyard/solvers/internal/leastsquares"
	"github.com/steelyard-app/steelyard/solvers/internal/parallel"
)

const (
	// firstTurn is enough for most matrices that need a search at all.
	firstTurn = 20 * time.Millisecond
	// turnGrowth keeps the time lost on unfinished turns to a third of the last.
	turnGrowth = 4
)

// proveAll finds and proves the least-squares weights of every matrix.
//
// So that a hard matrix cannot starve the rest, they take turns: first with no
// time for a search, then with more and more, until each one left has a core
// of its own. Every turn starts afresh, so a finished proof is the same
// whichever turn it took.
func (a *analysis) proveAll() {
	a.meter.begin("Proving least squares", provingShare, len(a.weighings))
	pending, threads := slices.Clone(a.weighings), a.options.Threads
	for turn := time.Duration(0); len(pending) > 0; turn = max(firstTurn, turn*turnGrowth) {
		options := Options{Gap: a.options.Gap, Threads: max(1, threads/len(pending))}
		unhurried := len(pending) <= threads
		parallel.For(len(pending), threads, func(k int) {
			ctx := a.ctx
			if !unhurried {
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeout(ctx, turn)
				defer cancel()
			}
			if a.prove(ctx, pending[k], options) {
				pending[k] = nil
				a.meter.step()
			}
		})
		if pending = slices.DeleteFunc(pending, func(w *weighing) bool { return w == nil }); a.stopped() {
			break
		}
	}
	for _, w := range a.weighings {
		if w.fit.LeastSquares.Status != Optimal {
			a.result.Status = Limit
		}
	}
}

// prove gives one matrix a turn, and reports whether another could add nothing.
func (a *analysis) prove(ctx context.Context, w *weighing, options Options) bool {
	earlier := w.fit.LeastSquares
	if earlier != nil && a.stopped() {
		return false
	}
	found := solveLeastSquares(ctx, w.ratios, options, a.showSearch)
	finished := ctx.Err() == nil || found.Optimal && found.Unique
	if !finished && earlier != nil && found.Objective-found.Bound > earlier.Objective-earlier.Bound {
		return false
	}
	proof := &Proof{
		Status: Limit, Objective: found.Objective, Bound: found.Bound,
		Subdivisions: found.Subdivisions, Ties: append([][]float64{}, found.Ties...), Unique: found.Unique,
	}
	if found.Optimal {
		proof.Status = Optimal
	}
	w.fit.Weights[LeastSquares], w.fit.LeastSquares = found.Weights, proof
	return finished
}

// showSearch reports the share of the gap that is closed, on a log scale.
func (a *analysis) showSearch(p leastsquares.Progress) {
	gap := max((p.Objective-p.Bound)/max(1, p.Objective), a.options.Gap)
	closed := 0.0
	if gap < 1 {
		closed = math.Log(gap) / math.Log(a.options.Gap)
	}
	a.meter.within(closed, fmt.Sprintf("best %.6g, none below %.6g", p.Objective, p.Bound))
}

// solveLeastSquares takes a connected matrix, so an error can only be a fault.
func solveLeastSquares(
	ctx context.Context, ratios Matrix, options Options, progress func(leastsquares.Progress),
) leastsquares.Result {
	found, err := leastsquares.Solve(ctx, ratios.Size(), ratios,
		leastsquares.Options{Gap: options.Gap, Threads: options.Threads, Progress: progress})
	if err != nil {
		panic(err)
	}
	return found
}
