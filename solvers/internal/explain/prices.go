// Package explain works out what a user needs beside an answer: shadow prices, a
// conflict among constraints, the variables that run away, and slices for plots.
package explain

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/lp"
)

const (
	// stationarity is the share of the objective's gradient that multipliers may leave
	// unexplained. It allows for a point that is optimal only within the gap.
	stationarity = 1e-3
	// flatness plays the same part, relative to the objective, where its gradient vanishes.
	flatness = 1e-5
	// cancellation is the share of its terms below which a sum is taken as zero.
	cancellation = 1e-9
)

// Prices are the changes of the minimum per unit rise of each constraint's, and each
// variable's, binding limit. A nil slice means that none are known.
type Prices struct{ Constraints, Bounds []float64 }

// Binding reports which limits a constraint touches, given the values of all nodes.
func Binding(p *expr.Problem, c *expr.Constraint, values []float64) (atLower, atUpper bool) {
	return touches(values[c.Body], c.Lower, c.Upper, p.Scale(c, values))
}

func touches(x, lower, upper, scale float64) (atLower, atUpper bool) {
	reach := expr.FeasibilityTolerance * scale
	return x <= lower+reach, x >= upper-reach
}

// ShadowPrices returns the Karush–Kuhn–Tucker multipliers at an optimum, with integer
// variables held. values are those of all nodes there; duals may be nil, or the
// constraints' multipliers if the algorithm knows them. At a kink or cusp there may be none.
func ShadowPrices(ctx context.Context, p *expr.Problem, values, duals []float64) Prices {
	if len(duals) != len(p.Constraints) || p.HasIntegers() {
		duals = nil
	}
	tape, err := calculus.CompileProblem(p)
	if err != nil {
		return Prices{Constraints: duals}
	}
	t := tangent{problem: p, values: values, tape: tape, slopes: calculus.NewFloats(tape)}
	t.slopes.Evaluate(values[:len(p.Variables)])
	t.slopes.Differentiate()
	if duals == nil {
		if duals = t.multipliers(ctx); duals == nil {
			return Prices{}
		}
	}
	return Prices{Constraints: duals, Bounds: t.boundPrices(duals)}
}

// tangent is a problem linearized at a point.
type tangent struct {
	problem *expr.Problem
	values  []float64
	tape    *calculus.Tape
	slopes  *calculus.Floats
	program lp.Solver
	basis   lp.Basis
}

// multipliers minimizes the linearized objective over steps that keep the binding
// limits and are no longer than the variables' sizes. At a stationary point that
// minimum is zero, and its duals are the multipliers.
func (t *tangent) multipliers(ctx context.Context) []float64 {
	p := t.problem
	t.addSteps()
	objective, steepness := len(p.Constraints), 0.0
	columns, slopes := t.finiteGradient(objective)
	for k, j := range columns {
		t.program.SetCost(j, slopes[k])
		lower, upper := t.program.Bounds(j)
		steepness += math.Abs(slopes[k]) * max(-lower, upper)
	}
	var binding []int
	for i := range p.Constraints {
		if atLower, atUpper := Binding(p, &p.Constraints[i], t.values); atLower || atUpper {
			columns, slopes := t.finiteGradient(i)
			lower, upper, state := room(atLower, atUpper, math.Inf(1))
			t.program.AddRow(columns, slopes, lower, upper)
			binding, t.basis.Rows = append(binding, i), append(t.basis.Rows, state)
		}
	}
	t.program.LoadBasis(&t.basis) // at a vertex it is optimal already
	if t.program.Solve(ctx, lp.Limits{}) != lp.Optimal ||
		-t.program.Objective() > stationarity*steepness+flatness*max(1, math.Abs(t.values[p.Objective])) {
		return nil
	}
	duals := make([]float64, len(p.Constraints))
	for row, i := range binding {
		duals[i] = t.program.Duals()[row]
	}
	return duals
}

// room returns how far something may move down and up, and its role in a starting basis.
func room(atLower, atUpper bool, reach float64) (down, up float64, state lp.State) {
	down, up, state = -reach, reach, lp.Basic
	if atUpper {
		up, state = 0, lp.AtUpper
	}
	if atLower {
		down, state = 0, lp.AtLower
	}
	return down, up, state
}

func (t *tangent) addSteps() {
	for j, v := range t.problem.Variables {
		atLower, atUpper := t.atBounds(j)
		down, up, state := room(atLower || v.Integer, atUpper || v.Integer, max(1, math.Abs(t.values[j])))
		t.program.AddColumn(down, up, 0)
		t.basis.Columns = append(t.basis.Columns, state)
	}
}

func (t *tangent) atBounds(j int) (atLower, atUpper bool) {
	v, x := &t.problem.Variables[j], t.values[j]
	return touches(x, v.Lower, v.Upper, max(1, math.Abs(x)))
}

// finiteGradient returns an output's gradient. It holds still any variable with an
// infinite slope, as that of a square root at 0 is.
func (t *tangent) finiteGradient(output int) (columns []int, slopes []float64) {
	support := t.tape.Support(output)
	for k, slope := range t.slopes.Gradient(output) {
		if math.IsNaN(slope) || math.IsInf(slope, 0) {
			t.program.SetBounds(support[k], 0, 0)
		} else {
			columns, slopes = append(columns, support[k]), append(slopes, slope)
		}
	}
	return columns, slopes
}

// boundPrices returns the gradient of the Lagrangian for the continuous variables at a bound.
func (t *tangent) boundPrices(duals []float64) []float64 {
	prices, sizes := make([]float64, len(t.problem.Variables)), make([]float64, len(t.problem.Variables))
	add := func(output int, weight float64) {
		slopes := t.slopes.Gradient(output)
		for k, j := range t.tape.Support(output) {
			prices[j] += weight * slopes[k]
			sizes[j] += math.Abs(weight * slopes[k])
		}
	}
	add(len(duals), 1)
	for i, dual := range duals {
		if dual != 0 {
			add(i, -dual)
		}
	}
	for j, v := range t.problem.Variables {
		atLower, atUpper := t.atBounds(j)
		if noise := cancellation * sizes[j]; v.Integer || !(atLower && prices[j] > noise || atUpper && prices[j] < -noise) {
			prices[j] = 0
		}
	}
	return prices
}
