package composite

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
)

// maxEfficient limits the efficient points that are kept for the picture.
const maxEfficient = 1000

// oracle answers whether a corner y can be reached, by Kuno's weighted minimax problem.
type oracle struct {
	*method
	best      *lowrank.Incumbent
	direction []float64   // the reciprocals of the weights
	efficient [][]float64 // the values g(x) of its feasible solutions
	problems  int
}

// cut says that weights·g(x) ≥ least for every feasible x.
type cut struct {
	weights []float64
	least   float64
}

// separate solves the minimax problem from y and offers its solution. It returns the
// supporting hyperplane, if that cuts y off.
func (o *oracle) separate(ctx context.Context, y []float64) (c cut, ok bool) {
	o.problems++
	o.steer(y)
	p := o.program
	p.setCorner(y)
	var reached []float64
	feasible := false
	solved := p.converge(ctx, func() bool {
		// accuracy is the share of z by which the tangents may underestimate it.
		const accuracy = 0.3
		reached = p.innerValues(p.X())
		z, trueZ := p.X()[p.z], math.Inf(-1)
		for j, v := range reached {
			trueZ = max(trueZ, (v-y[j])/o.direction[j])
		}
		// A point that could not become the incumbent is not worth making feasible.
		promising := !(o.outer.At(reached...) >= o.best.Value)
		feasible = (promising || len(p.atoms) > 0) && o.best.Offer(p.X()) || len(p.atoms) == 0
		return trueZ-z <= accuracy*math.Abs(z) && (feasible || z > 0 && !promising)
	})
	if !solved {
		return c, false
	}
	if feasible && len(o.efficient) < maxEfficient {
		o.efficient = append(o.efficient, reached)
	}
	// With y = g(x), z = 0 is feasible, so the bound on z, moved to that y, is at most 0.
	c.weights = floats.ScaleTo(make([]float64, len(y)), -1, p.Duals()[p.first:p.first+len(y)])
	least := interval.Point(p.Bound())
	for j, w := range c.weights {
		_, side := p.RowBounds(p.first + j)
		least = least.Add(interval.Point(side).Shift(p.forms[j].offset).Scale(w))
	}
	c.least = least.Lo
	// resolution is the depth below which the master program would not notice the cut.
	const resolution = 2e-9
	return c, c.least-floats.Dot(c.weights, y) > resolution*floats.Norm(c.weights, math.Inf(1))
}

// steer takes the weights from the gradient at y. New weights change the matrix and
// cost a factorization, so they replace only weights that are far off.
func (o *oracle) steer(y []float64) {
	const (
		farOff = 4
		// leastShare keeps a function that hardly matters at y from dropping out.
		leastShare = 1e-3
	)
	o.outer.Over(pointBox(y))
	direction, sizes := make([]float64, len(y)), make([]float64, len(y))
	for j, slope := range o.outer.Gradient() {
		if sizes[j] = o.box[j].Width(); !(sizes[j] > 0) || math.IsInf(sizes[j], 0) {
			sizes[j] = max(1, math.Abs(y[j]))
		}
		direction[j] = slope.Mid() * sizes[j] // for now, the effect of a typical move
	}
	most := floats.Max(direction)
	for j, effect := range direction {
		if direction[j] = sizes[j]; most > 0 {
			direction[j] /= max(effect/most, leastShare)
		}
	}
	floats.Scale(1/floats.Max(direction), direction)
	if o.direction != nil {
		if change := floats.DivTo(sizes, direction, o.direction); floats.Max(change) < farOff*floats.Min(change) {
			return
		}
	}
	o.direction = direction
	o.program.aim(direction)
}
