// Package objectives solves a model that has several objectives, as a series of
// problems that have one.
//
// Each objective is first solved alone, for its best possible value. Its shortfall at
// a point is its distance from that value, as a share of it, which has no unit and no
// sense. The weighted shortfalls are then combined into one number to minimize.
package objectives

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// Engine solves a problem and verifies the outcome. The stage says what for, as a
// phrase, and is empty for the combined problem itself. An error ends the whole series.
type Engine func(ctx context.Context, stage string, p *expr.Problem, gap float64) (run.Outcome, error)

// Refusal says why the objectives cannot be combined as asked.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// Goal is an objective with what is known of it.
type Goal struct {
	formulation.Objective
	Weight float64
	// Best is its best value found, in the user's sense; NaN if there is none or it is unbounded.
	Best float64
	// Proven says that no value is better than Best, within the gap.
	Proven bool
	// Scale is the unit of its shortfall: the size of Best, unless that is 0.
	Scale float64

	bound     float64 // proven, on sense·objective
	unbounded bool
}

// sense is the factor that makes the objective one to minimize.
func (g *Goal) sense() float64 {
	if g.Maximize {
		return -1
	}
	return 1
}

// Shortfall is how far a value is from the best, in units of Scale.
func (g *Goal) Shortfall(value float64) float64 { return g.sense() * (value - g.Best) / g.Scale }

// shortfall is Shortfall as a node.
func (g *Goal) shortfall(b *expr.Builder) expr.ID {
	return b.Sum(-g.sense()*g.Best/g.Scale, expr.Term{Coef: g.sense() / g.Scale, Node: g.Node})
}

// Series is the state of the solves on one model.
type Series struct {
	Goals []Goal

	model  *formulation.Model
	engine Engine
	gap    float64
	points [][]float64 // the feasible points met so far
	err    error
}

// NewSeries starts work on a model whose objectives have the given weights.
func NewSeries(m *formulation.Model, weights []float64, engine Engine, gap float64) *Series {
	s := &Series{model: m, engine: engine, gap: gap}
	for i, o := range m.Objectives {
		s.Goals = append(s.Goals, Goal{Objective: o, Weight: weights[i], Best: math.NaN(), Scale: 1, bound: math.Inf(-1)})
	}
	return s
}

// builder returns the model without an objective. A point at which any objective is
// undefined is infeasible. What is added to it later has no name.
func (s *Series) builder() *expr.Builder {
	m := s.model
	b := expr.Extend(&expr.Problem{Graph: m.Graph, Variables: m.Problem.Variables, Constraints: m.Constraints})
	for _, g := range s.Goals {
		if b.Partial(g.Node) {
			b.Constrain(expr.Constraint{Name: g.Name, Body: g.Node, Lower: math.Inf(-1), Upper: math.Inf(1)})
		}
	}
	return b
}

// limit keeps a goal from being worse than a value.
func limit(b *expr.Builder, g *Goal, value float64) {
	b.Constrain(expr.Constraint{Body: b.Scale(g.sense()/g.Scale, g.Node), Lower: math.Inf(-1), Upper: g.sense() * value / g.Scale})
}

// startAt suggests a point, which may be nil.
func startAt(b *expr.Builder, x []float64) {
	for j, value := range x {
		b.Variables()[j].Start, b.Variables()[j].HasStart = value, true
	}
}

// solve runs the engine for its share of any time that is left, as one of the given
// number of solves to come. The outcome's point has the model's variables alone.
func (s *Series) solve(ctx context.Context, stage string, p *expr.Problem, gap float64, among float64) run.Outcome {
	if s.err != nil || ctx.Err() != nil {
		return run.Unsolved()
	}
	if deadline, limited := ctx.Deadline(); limited && among > 1 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(float64(time.Until(deadline))/among))
		defer cancel()
	}
	out, err := s.engine(ctx, stage, p, gap)
	if s.err = err; err != nil {
		return run.Unsolved()
	}
	if out.X != nil {
		out.X = slices.Clip(out.X[:len(s.model.Variables)])
		s.points = append(s.points, out.X)
	}
	return out
}

// Values returns each objective at a point.
func (s *Series) Values(x []float64) []float64 {
	nodes, values := s.model.Graph.Evaluate(x, nil), make([]float64, len(s.Goals))
	for i, g := range s.Goals {
		values[i] = nodes[g.Node]
	}
	return values
}
