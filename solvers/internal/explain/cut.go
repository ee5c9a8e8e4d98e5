package explain

import (
	"context"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// The samples along each axis of a curve and of a map.
const curveSamples, mapSamples = 400, 80

// Slice is the user's objective along one or two variables. Its rows go with Y,
// which is nil for one variable, and its columns with X.
type Slice struct {
	X, Y      []float64
	Objective [][]float64
	Feasible  [][]bool
}

// Cut samples p through a point along one or two moving variables.
func Cut(ctx context.Context, p *expr.Problem, point []float64, moving []int) (Slice, error) {
	first, last := moving[0], moving[len(moving)-1]
	slice := Slice{X: axis(p.Variables[first], point[first], curveSamples)}
	if first != last {
		slice.X, slice.Y = axis(p.Variables[first], point[first], mapSamples), axis(p.Variables[last], point[last], mapSamples)
	}
	s := newSampler(p, point, moving)
	for i := range max(1, len(slice.Y)) {
		if slice.Y != nil {
			s.values[last] = slice.Y[i]
		}
		objective, feasible := make([]float64, len(slice.X)), make([]bool, len(slice.X))
		for j, x := range slice.X {
			if ctx.Err() != nil {
				return Slice{}, ctx.Err()
			}
			s.values[first] = x
			objective[j], feasible[j] = s.sample()
		}
		slice.Objective, slice.Feasible = append(slice.Objective, objective), append(slice.Feasible, feasible)
	}
	return slice, nil
}

// axis returns values of v that include x: up to each bound if it is near enough to
// leave detail visible, and otherwise as far again as x is from 0.
func axis(v expr.Variable, x float64, samples int) []float64 {
	const nearEnough = 100 // times the size of x
	size := max(1, math.Abs(x))
	from, to := v.Lower, v.Upper
	if x-from > nearEnough*size || from >= to {
		from = x - size
	}
	if to-x > nearEnough*size || v.Lower >= to {
		to = x + size
	}
	values := []float64{x}
	for i := range samples + 1 {
		value := from + (to-from)*float64(i)/float64(samples)
		if v.Integer {
			value = max(math.Ceil(from), min(math.Round(value), math.Floor(to)))
		}
		values = append(values, value)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// sampler evaluates only what depends on the moving variables, so that a plot of a large model is quick.
type sampler struct {
	problem *expr.Problem
	values  []float64
	ids     []int // the nodes that move
	nodes   []expr.Node
	limits  []expr.Constraint // the constraints and bounds that move, widened by their tolerance
}

func newSampler(p *expr.Problem, point []float64, moving []int) *sampler {
	s := &sampler{problem: p, values: p.Graph.Evaluate(point, nil)}
	moves := make([]bool, len(p.Graph))
	limit := func(body expr.ID, lower, upper, scale float64) {
		slack := expr.FeasibilityTolerance * scale
		s.limits = append(s.limits, expr.Constraint{Body: body, Lower: lower - slack, Upper: upper + slack})
	}
	for _, j := range moving {
		moves[j] = true
		limit(expr.ID(j), p.Variables[j].Lower, p.Variables[j].Upper, 1)
	}
	for i, n := range p.Graph {
		if !slices.ContainsFunc(n.Args, func(arg expr.ID) bool { return moves[arg] }) {
			continue
		}
		if n.Op == expr.Linear {
			whole := n
			n.Args, n.Coefs = nil, nil
			for k, arg := range whole.Args {
				if moves[arg] {
					n.Args, n.Coefs = append(n.Args, arg), append(n.Coefs, whole.Coefs[k])
				} else {
					n.Value += whole.Coefs[k] * s.values[arg]
				}
			}
		}
		moves[i], s.ids, s.nodes = true, append(s.ids, i), append(s.nodes, n)
	}
	for i, c := range p.Constraints {
		if moves[c.Body] {
			limit(c.Body, c.Lower, c.Upper, p.Scale(&p.Constraints[i], s.values))
		}
	}
	return s
}

func (s *sampler) sample() (objective float64, feasible bool) {
	for k, id := range s.ids {
		s.values[id] = s.nodes[k].Evaluate(s.values)
	}
	objective = s.problem.Sense() * s.values[s.problem.Objective]
	for i := range s.limits {
		if c := &s.limits[i]; !(c.Lower <= s.values[c.Body] && s.values[c.Body] <= c.Upper) {
			return objective, false
		}
	}
	return objective, !math.IsNaN(objective)
}
