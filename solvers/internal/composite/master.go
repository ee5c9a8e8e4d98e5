package composite

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

const (
	// maxCutsPerVisit is how often a box asks the oracle before it is split.
	maxCutsPerVisit = 8
	// maxDepth is the number of splits, per input, after which a box is as small as rounding allows.
	maxDepth = 50
	// maxFruitless ends a search whose oracle has stopped helping.
	maxFruitless = 200
	// patience is the number of boxes after which the general method is the better bet.
	patience = 30_000
	// cellBytes is the most memory that an open box holds.
	cellBytes = 256
)

// cell is a box of values of the inner functions.
type cell struct {
	box   lowrank.Box
	bound float64
	depth int
}

type cells []cell

func (h cells) Len() int           { return len(h) }
func (h cells) Less(i, j int) bool { return h[i].bound < h[j].bound }
func (h cells) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cells) Push(c any)        { *h = append(*h, c.(cell)) }

func (h *cells) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// master minimizes the outer function over the hyperplanes that the oracle supplies.
type master struct {
	*oracle
	cuts      lp.Solver // a column per inner function, a row per hyperplane
	under     *underestimator
	open      cells
	givenUp   float64 // the least bound of the boxes that could not be split
	inputs    []int   // its columns
	boxes     int
	fruitless int // minimax problems that gave neither a hyperplane nor a better point
}

func (plan *method) solve(ctx context.Context, settings run.Settings) run.Outcome {
	m := &master{oracle: &oracle{method: plan, best: lowrank.NewIncumbent(plan.model, settings)}, givenUp: math.Inf(1)}
	bound := math.Inf(-1)
	if plan.program.Farkas == nil {
		bound = m.search(ctx, settings)
	}
	if plan.program.Farkas != nil && m.best.X == nil {
		return lowrank.Infeasible(plan.program.Farkas)
	}
	outcome := m.best.Outcome(ctx, bound)
	outcome.Nodes, outcome.Structure, outcome.Picture = m.boxes, plan.structure(), m.picture()
	outcome.Counts = []run.Count{
		{Name: "subproblems", Value: m.problems},
		{Name: "boxes", Value: m.boxes},
		{Name: "pivots", Value: plan.program.Iterations()},
	}
	return outcome
}

// search returns a proven lower bound.
func (m *master) search(ctx context.Context, settings run.Settings) float64 {
	m.cuts.Reset(len(m.box))
	lowest := make([]float64, len(m.box))
	for j, side := range m.box {
		lowest[j] = side.Lo
		m.inputs = append(m.inputs, j)
		m.best.Offer(m.found[j])
	}
	m.ask(ctx, lowest)
	m.under = newUnderestimator(m.outer, m.box)
	m.trimRoot()
	m.open = cells{{box: slices.Clone(m.box), bound: m.under.lowest(m.box)}}
	memory := settings.MemoryCap
	if memory == 0 {
		memory = run.DefaultMemoryCap
	}
	for {
		bound := min(m.givenUp, m.best.Cutoff())
		if len(m.open) == 0 || m.open[0].bound >= bound {
			return bound
		}
		bound = m.open[0].bound
		stalled := m.fruitless > maxFruitless || m.impatient && m.boxes > patience
		if ctx.Err() != nil || m.program.Farkas != nil || stalled || int64(len(m.open))*cellBytes > memory {
			return bound
		}
		m.best.Report(bound, m.boxes)
		m.explore(ctx, heap.Pop(&m.open).(cell))
	}
}

// trimRoot lowers each upper end to where that function alone would spoil the objective.
func (m *master) trimRoot() {
	const bisections, far = 10, 1e15
	for j, side := range m.box {
		spoils := func(v float64) bool {
			moved := slices.Clone(m.box)
			moved[j].Lo = v
			return m.under.lowest(moved) >= m.best.Value
		}
		for k := 0; k < bisections && side.Lo < far; {
			if v := lowrank.Inside(side); spoils(v) {
				side.Hi = v
			} else {
				side.Lo = v
			}
			if side.IsBounded() {
				k++
			}
		}
		m.box[j].Hi = side.Hi
	}
}

// ask puts a corner to the oracle, and reports whether that cut it off.
func (m *master) ask(ctx context.Context, y []float64) bool {
	before := m.best.Value
	c, ok := m.separate(ctx, y)
	if !ok && m.best.Value == before {
		m.fruitless++
	}
	if ok {
		m.cuts.AddRow(m.inputs, c.weights, c.least, math.Inf(1))
	}
	return ok
}

// explore discards a box, or splits what is left of it.
func (m *master) explore(ctx context.Context, c cell) {
	m.boxes++
	if c.bound = max(c.bound, m.under.lowest(c.box)); c.bound >= m.best.Cutoff() {
		return
	}
	m.under.fit(c.box)
	for j, side := range c.box {
		m.cuts.SetBounds(j, side.Lo, side.Hi)
		m.cuts.SetCost(j, m.under.slopes[j])
	}
	for asked := 0; ; asked++ {
		cutoff := m.best.Cutoff()
		status := m.cuts.Solve(ctx, lp.Limits{Cutoff: interval.AddUp(cutoff, -m.under.intercept), HasCutoff: true})
		if status == lp.Infeasible {
			return
		}
		proven := interval.AddDown(m.cuts.Bound(), m.under.intercept)
		if c.bound = max(c.bound, proven); c.bound >= cutoff {
			return
		}
		if status != lp.Optimal {
			break
		}
		m.shrink(c.box, interval.AddUp(cutoff, -proven))
		// Only a corner that would win is worth a minimax problem: boxes are far cheaper.
		y := slices.Clone(m.cuts.X())
		if m.outer.At(y...) > cutoff {
			break
		}
		if !m.ask(ctx, y) || asked == maxCutsPerVisit {
			break
		}
	}
	// A smaller box is worth 2p solves if the function bends upward, as its planes are then
	// loose, or if the search has grown long.
	if c.bound < m.best.Cutoff() && (m.under.concave && m.boxes < patience/3 || m.tighten(ctx, c.box)) {
		m.split(c)
	}
}

// tighten shrinks a box to the part that the hyperplanes allow and the plane leaves
// below the cutoff. It reports whether there is one.
func (m *master) tighten(ctx context.Context, box lowrank.Box) bool {
	row := m.cuts.AddRow(m.inputs, m.under.slopes, math.Inf(-1), interval.AddUp(m.best.Cutoff(), -m.under.intercept))
	defer m.cuts.TruncateRows(row)
	for _, sign := range [...]float64{1, -1} {
		for j := range box {
			m.cuts.ClearCosts()
			m.cuts.SetCost(j, sign)
			m.cuts.Solve(ctx, lp.Limits{})
			if box[j] = box[j].Intersect(interval.AtLeast(m.cuts.Bound()).Scale(sign)); box[j].IsEmpty() || math.IsInf(m.cuts.Bound(), 1) {
				return false
			}
		}
	}
	return true
}

// shrink removes from a box what its reduced costs put more than room above the bound.
func (m *master) shrink(box lowrank.Box, room float64) {
	for j, d := range m.cuts.ReducedCosts() {
		lo, hi := m.cuts.Bounds(j)
		if d > 0 {
			box[j].Hi = min(box[j].Hi, interval.AtMost(room).Unscale(d).Shift(lo).Hi)
		} else if d < 0 {
			box[j].Lo = max(box[j].Lo, interval.AtMost(room).Unscale(d).Shift(hi).Lo)
		}
	}
}

// split halves the side that is most to blame for the plane's error.
func (m *master) split(c cell) {
	if slices.ContainsFunc(c.box, interval.Interval.IsEmpty) {
		return
	}
	const tieBreak = 1e-6
	side, most := -1, 0.0
	for j, r := range c.box {
		// Both factors of a product get the same blame. Weighing it by the side's own effect
		// shrinks both, and only then does the error fall with the square of the box's size.
		blame, effect := m.under.blame[j], interval.MulUp(m.under.slopes[j], r.Width())
		score := math.Sqrt((blame + tieBreak*effect) * (blame + effect))
		if score > most || score == most && side >= 0 && r.Width() > c.box[side].Width() {
			side, most = j, score
		}
	}
	if side < 0 || c.depth == maxDepth*len(c.box) || most < tieBreak*m.best.Slack(c.bound) {
		m.givenUp = min(m.givenUp, c.bound)
		return
	}
	c.depth++
	upper, at := c, lowrank.Inside(c.box[side])
	upper.box = slices.Clone(c.box)
	c.box[side].Hi, upper.box[side].Lo = at, at
	heap.Push(&m.open, c)
	heap.Push(&m.open, upper)
}
