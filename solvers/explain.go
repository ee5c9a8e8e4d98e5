package solvers

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/steelyard-app/steelyard/solvers/internal/explain"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// explain adds to r what the user needs to understand the outcome, which took the given time.
func (r *Result) explain(ctx context.Context, m *formulation.Model, o run.Outcome, settings run.Settings, took time.Duration) {
	p := m.Problem
	if o.Status == run.Infeasible {
		r.explainConflict(ctx, m, o.Farkas, settings, took)
	}
	if o.X == nil {
		return
	}
	values := p.Graph.Evaluate(o.X, nil)
	var prices explain.Prices
	if o.Status == run.Optimal && len(m.Objectives) > 0 {
		prices = explain.ShadowPrices(ctx, p, values, o.Duals)
	}
	r.listValues(m, o.X, prices.Bounds)
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if !hasLimit(c) {
			continue
		}
		row := newConstraint(m, c)
		atLower, atUpper := explain.Binding(p, c, values)
		row.Value, row.Binding = finite(values[c.Body]), atLower || atUpper
		if prices.Constraints != nil {
			row.ShadowPrice = finite(p.Sense() * prices.Constraints[i])
		}
		r.Constraints = append(r.Constraints, row)
	}
	if o.Status == run.Unbounded {
		for _, motion := range explain.Runaway(p, o.X, o.Ray) {
			r.Runaway = append(r.Runaway, Runaway{p.Variables[motion.Variable].Name, motion.Rate})
		}
	}
}

// hasLimit tells the user's constraints from those that only keep an expression defined.
func hasLimit(c *expr.Constraint) bool { return isFinite(c.Lower) || isFinite(c.Upper) }

func newConstraint(m *formulation.Model, c *expr.Constraint) Constraint {
	return Constraint{Name: c.Name, Label: m.ConstraintLabels[c.Name], Lower: finite(c.Lower), Upper: finite(c.Upper)}
}

func (r *Result) listValues(m *formulation.Model, x, prices []float64) {
	titled := func(t formulation.Title, value float64) Value {
		return Value{Name: t.Name, Index: slices.Clone(t.Index), Label: t.Label, Value: value}
	}
	for j, v := range m.Problem.Variables {
		value := titled(m.Variables[j], x[j])
		value.Lower, value.Upper = finite(v.Lower), finite(v.Upper)
		if prices != nil && prices[j] != 0 {
			value.ShadowPrice = finite(m.Problem.Sense() * prices[j])
		}
		r.Values = append(r.Values, value)
	}
	derived := slices.Clone(m.Defined)
	for _, other := range m.Objectives[min(1, len(m.Objectives)):] {
		derived = append(derived, formulation.Defined{Title: other.Title, Node: other.Node})
	}
	if len(derived) == 0 {
		return
	}
	nodes := m.Graph.Evaluate(x, nil)
	for _, d := range derived {
		if number := finite(nodes[d.Node]); number != nil {
			value := titled(d.Title, *number)
			value.Defined = true
			r.Values = append(r.Values, value)
		}
	}
}

func (r *Result) explainConflict(ctx context.Context, m *formulation.Model, farkas []float64, settings run.Settings, took time.Duration) {
	p := m.Problem
	r.Conflict = []string{}
	if v, found := explain.EmptyRange(p); found {
		kind := "number"
		if v.Integer {
			kind = "whole number"
		}
		r.Reason = fmt.Sprintf("%s must be at least %v and at most %v, which no %s is", v.Name, v.Lower, v.Upper, kind)
		return
	}
	settings.Progress = nil
	conflict := explain.FindConflict(ctx, p, farkas, took, func(ctx context.Context, part *expr.Problem) run.Status {
		_, outcome, err := dispatch(ctx, part, Auto, settings)
		if err != nil {
			return run.Limit
		}
		return outcome.Status
	})
	for _, i := range conflict.Constraints {
		r.Conflict = append(r.Conflict, p.Constraints[i].Name)
		r.Constraints = append(r.Constraints, newConstraint(m, &p.Constraints[i]))
	}
	r.Conflict, r.ConflictMinimal = slices.Compact(r.Conflict), conflict.Minimal
	if conflict.Objective {
		r.Reason = "the objective would be undefined, by a division by zero or a function outside its domain"
	}
}
