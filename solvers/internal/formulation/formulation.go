// Package formulation holds a model as read from text: the problem that the
// algorithms solve, and what is needed to speak of it in the user's terms.
package formulation

import (
	"fmt"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// Model is a model with all its sets and parameters worked out. It is never changed.
type Model struct {
	Problem *expr.Problem // with the first of the Objectives, if there is one

	// Graph holds every expression of the model. Its IDs are not those of Problem.Graph.
	Graph       expr.Graph
	Constraints []expr.Constraint // those of Problem
	Objectives  []Objective
	Defined     []Defined

	Variables        []Title // parallel to Problem.Variables
	ConstraintLabels map[string]string
	Notes            []string
}

// Title identifies a variable or objective for the user.
type Title struct {
	Name  string   // such as ship[north,market]
	Index []string // such as north and market
	Label string   // the alias string of its declaration
}

// Objective is an expression to minimize or maximize.
type Objective struct {
	Title
	Node     expr.ID // in Model.Graph, as written: not negated
	Maximize bool
}

// Defined is a variable that names an expression.
type Defined struct {
	Title
	Node expr.ID // in Model.Graph
}

// Finish sets Problem, Graph and Constraints from the builder that made the model.
func (m *Model) Finish(b *expr.Builder) {
	switch {
	case len(m.Objectives) == 0:
		m.Problem = b.Minimize(b.Const(0))
	case m.Objectives[0].Maximize:
		m.Problem = b.Maximize(m.Objectives[0].Node)
	default:
		m.Problem = b.Minimize(m.Objectives[0].Node)
	}
	m.Graph, m.Constraints = b.Graph(), b.Constraints()
}

// FirstObjectiveNote is the note of a model that has several objectives and chooses none.
func (m *Model) FirstObjectiveNote() string {
	return fmt.Sprintf("The model has %d objectives. Without weights, the first, %s, is used.", len(m.Objectives), m.Objectives[0].Name)
}

// Handle hides a Model. The public model.Model has the same underlying type, so
// packages under solvers can convert one to the other, and no others can.
type Handle struct{ model *Model }

// NewHandle hides m.
func NewHandle(m *Model) *Handle { return &Handle{m} }

// Model returns the hidden model.
func (h *Handle) Model() *Model { return h.model }
