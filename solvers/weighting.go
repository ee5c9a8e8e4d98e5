package solvers

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/objectives"
	"github.com/steelyard-app/steelyard/solvers/model"
)

// Combination is a way to make one objective of several. Each gives a shortfall that
// is 0 if every objective is at its best possible value, as docs/objectives.md explains.
type Combination string

// The combinations.
const (
	WeightedSum     Combination = "sum"
	WeightedProduct Combination = "product"
	WorstShortfall  Combination = "worst"
)

// Combinations lists the combinations, the default first.
func Combinations() []Combination { return []Combination{WeightedSum, WeightedProduct, WorstShortfall} }

var rules = map[Combination]objectives.Rule{WeightedSum: objectives.Sum, WeightedProduct: objectives.Product, WorstShortfall: objectives.Worst}

// Weighting asks Solve for the best balance of all of a model's objectives.
type Weighting struct {
	// Weights has a weight of at least 0 for each objective, under its name, its label or
	// its subscript, whatever the case, spaces, underscores and hyphens. Only their ratios
	// matter, and further names are left out. If it is empty, all count the same.
	Weights map[string]float64
	// Combine is empty for the default.
	Combine Combination
	// Source says where the weights came from, for the record.
	Source string
	// TradeOff may name two objectives, whose curve the result then includes.
	TradeOff [2]string
}

// Balance is how the answer to a Weighting does on each objective.
type Balance struct {
	Combine    Combination `json:"combine"`
	Source     string      `json:"source,omitempty"`
	Objectives []Objective `json:"objectives"`
	// Efficient says that it is proven that no objective can gain unless another loses.
	Efficient bool   `json:"efficient"`
	TradeOff  *Curve `json:"trade_off,omitempty"`
}

// Objective is one of several objectives.
type Objective struct {
	Name     string  `json:"name"`
	Label    string  `json:"label,omitempty"`
	Maximize bool    `json:"maximize"`
	Weight   float64 `json:"weight"` // all sum to 1
	// Best is the objective's value when nothing else counts, or nil if none is known.
	Best       *float64 `json:"best"`
	BestProven bool     `json:"best_proven"`
	// Reached is its value in the answer, or nil if there is none.
	Reached *float64 `json:"reached"`
	// Shortfall is the distance from Best to Reached, divided by Scale.
	Shortfall *float64 `json:"shortfall"`
	// Scale is the size of Best. If Best is 0, it is the most that the objective must
	// give up for any one other to be at its best.
	Scale float64 `json:"scale,omitempty"`
}

// Objectives returns a model's objectives with the weights that w gives them, and
// without values. Its error is an *OptionError that says why w does not fit the model.
func (w Weighting) Objectives(m *model.Model) ([]Objective, error) {
	list, _, err := w.apply(m)
	return list, err
}

func (w Weighting) combination() Combination { return cmp.Or(w.Combine, WeightedSum) }

// apply also returns the names that belong to no objective.
func (w Weighting) apply(m *model.Model) (list []Objective, unused []string, err error) {
	if !slices.Contains(Combinations(), w.combination()) {
		return nil, nil, &OptionError{fmt.Sprintf("objectives cannot be combined by %q; choose from %v", w.Combine, Combinations())}
	}
	all := inside(m).Objectives
	shares, unused, err := objectives.Shares(all, w.Weights)
	if err != nil {
		return nil, nil, &OptionError{err.Error()}
	}
	for i, o := range all {
		list = append(list, Objective{Name: o.Name, Label: o.Label, Maximize: o.Maximize, Weight: shares[i]})
	}
	return list, unused, nil
}
