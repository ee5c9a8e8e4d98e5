package solvers

import (
	"context"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/formulation"
	"github.com/steelyard-app/steelyard/solvers/internal/objectives"
	"github.com/steelyard-app/steelyard/solvers/model"
)

// Curve is the trade-off between two objectives when no other counts.
type Curve struct {
	X string `json:"x"`
	Y string `json:"y"`
	// Points are values of X and Y at which neither can gain unless the other loses,
	// from the best X to the best Y. They are a sample: more may lie between them.
	Points [][2]float64 `json:"points"`
	// Proven is false if the time ran out, so that points may be missing or may be beaten.
	Proven bool `json:"proven"`
}

// TradeOff traces the curve between the objectives named x and y. It takes about fifty
// solves, and ignores the options' Algorithm and Weighting. When ctx ends, it returns the
// points so far. Its error is an *OptionError, or reports a failure of the program.
func TradeOff(ctx context.Context, m *model.Model, x, y string, options Options) (curve Curve, err error) {
	defer failOnPanic(&err)
	if err := options.validate(); err != nil {
		return Curve{}, err
	}
	return newStages(options).tradeOff(ctx, inside(m), [2]string{x, y})
}

func (s *stages) tradeOff(ctx context.Context, form *formulation.Model, names [2]string) (Curve, error) {
	first, second, err := findPair(form, names)
	if err != nil {
		return Curve{}, err
	}
	weights := make([]float64, len(form.Objectives))
	weights[first], weights[second] = 0.5, 0.5
	points, proven, err := objectives.NewSeries(form, weights, s.solve, s.settings.Gap).TradeOff(ctx, first, second)
	return Curve{X: names[0], Y: names[1], Points: append([][2]float64{}, points...), Proven: proven}, asOptionError(err)
}

func findPair(form *formulation.Model, names [2]string) (first, second int, err error) {
	var found [2]int
	for k, name := range names {
		if found[k] = slices.IndexFunc(form.Objectives, func(o formulation.Objective) bool { return o.Name == name }); found[k] < 0 {
			return 0, 0, &OptionError{fmt.Sprintf("the model has no objective %q", name)}
		}
	}
	if found[0] == found[1] {
		return 0, 0, &OptionError{"a trade-off needs two different objectives"}
	}
	return found[0], found[1], nil
}
