package solvers

import (
	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// Status says why a run ended.
type Status string

// The statuses. All but Limit are proven.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Limit      Status = "limit"
)

// Result is the answer to a model, in the user's sense of the objective.
// It survives a round trip through JSON.
type Result struct {
	Status    Status `json:"status"`
	Algorithm string `json:"algorithm"` // the one that ran; never Auto
	// Objective is nil while no feasible point is known, and 0 for a model that has no objective.
	Objective *float64 `json:"objective"`
	// Bound is a proven limit on the optimum, from below when minimizing, or nil.
	Bound *float64 `json:"bound"`
	// Variables holds the decision variables at the best point. It is empty if there is none.
	Variables map[string]float64 `json:"variables"`
	Nodes     int                `json:"nodes"`
	Seconds   float64            `json:"seconds"`

	// Conflict names, for an infeasible model, constraints that cannot hold together
	// within the variables' bounds. It is empty if the fault lies elsewhere, which Reason then says.
	Conflict []string `json:"conflict,omitzero"`
	// ConflictMinimal says that it is proven that no constraint can be left out of Conflict.
	ConflictMinimal bool `json:"conflict_minimal,omitempty"`
	// Runaway lists, for an unbounded model, the variables that run away, fastest first.
	Runaway []Runaway `json:"runaway,omitempty"`
	// Reason is a clause on why a run stopped before its time was up, or on an infeasibility.
	Reason string `json:"reason,omitempty"`

	ObjectiveName string   `json:"objective_name,omitempty"` // empty if the model has no objective
	Maximize      bool     `json:"maximize"`
	Gap           float64  `json:"gap"`                 // as asked for
	Model         string   `json:"model"`               // its kind and size, as a phrase
	Structure     string   `json:"structure,omitempty"` // a sentence on what the method found
	Notes         []string `json:"notes,omitempty"`

	// Balance is set if the objectives were weighted. Objective is then their combined shortfall.
	Balance *Balance `json:"balance,omitempty"`

	Values      []Value      `json:"values,omitempty"` // in the model's order
	Constraints []Constraint `json:"constraints,omitempty"`
	Counts      []Count      `json:"counts,omitempty"`
	Trace       []Progress   `json:"trace,omitempty"`
	Picture     *Picture     `json:"picture,omitempty"`
}

// Value is a variable or an objective at the best point.
type Value struct {
	Name  string   `json:"name"`            // such as ship[north,market]
	Index []string `json:"index,omitempty"` // such as north and market
	Label string   `json:"label,omitempty"`
	Value float64  `json:"value"`
	// Defined marks what follows from the decision variables: a defined variable or a further objective.
	Defined bool     `json:"defined,omitempty"`
	Lower   *float64 `json:"lower,omitempty"`
	Upper   *float64 `json:"upper,omitempty"`
	// ShadowPrice is, for a variable held at a bound, the change of the optimum per unit rise of that bound.
	ShadowPrice *float64 `json:"shadow_price,omitempty"`
}

// Constraint is a constraint with its variable terms in the middle and its constants
// outside: Lower ≤ Value ≤ Upper. For an infeasible model, only those in conflict are listed.
type Constraint struct {
	Name    string   `json:"name"`
	Label   string   `json:"label,omitempty"`
	Value   *float64 `json:"value,omitempty"`
	Lower   *float64 `json:"lower,omitempty"`
	Upper   *float64 `json:"upper,omitempty"`
	Binding bool     `json:"binding"`
	// ShadowPrice is the change of the optimum per unit rise of the binding limit,
	// for small changes and with integer variables held. It is nil where none is known.
	ShadowPrice *float64 `json:"shadow_price,omitempty"`
}

// Runaway is a variable's part in a direction that improves the objective without end.
type Runaway struct {
	Name string  `json:"name"`
	Rate float64 `json:"rate"` // 1 or −1 for the fastest
}

// Count is a measure of a method's work, such as its pivots.
type Count struct {
	Name  string `json:"name"`
	Value int    `json:"value"`
}

func newResult(m *formulation.Model, algorithm string, o run.Outcome, settings run.Settings) Result {
	p := m.Problem
	r := Result{
		Status: Status(o.Status.String()), Algorithm: algorithm,
		Objective: finite(p.Sense() * o.Objective), Bound: finite(p.Sense() * o.Bound),
		Variables: make(map[string]float64, len(o.X)), Nodes: o.Nodes,
		Maximize: p.Maximize, Gap: settings.Gap, Model: describe(p), Structure: o.Structure,
		Notes: append([]string(nil), m.Notes...), Picture: newPicture(o.Picture),
	}
	if o.Status == run.Limit {
		r.Reason = o.Reason
	}
	if len(m.Objectives) > 0 {
		r.ObjectiveName = m.Objectives[0].Name
	}
	for j, x := range o.X {
		r.Variables[p.Variables[j].Name] = x
	}
	for _, count := range o.Counts {
		r.Counts = append(r.Counts, Count(count))
	}
	return r
}
