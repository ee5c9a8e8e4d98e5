package solvers

import (
	"context"
	"fmt"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/explain"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/model"
)

// Slice is the objective along one or two variables, with the others held.
type Slice struct {
	X, Y []float64 // ascending; Y is nil for one variable
	// Objective[i][j] is the value at (X[j], Y[i]), or NaN where it is undefined.
	// For one variable there is one row.
	Objective [][]float64
	// Feasible says likewise whether the constraints hold.
	Feasible [][]bool
}

// SliceOptions say where to cut.
type SliceOptions struct {
	// Through has a value for every variable, as Result.Variables does.
	Through map[string]float64
	// X and Y name the variables that move. Y may be empty.
	X, Y string
	// Balance, if set, is that of a result on the model, and has its combined shortfall sampled.
	Balance *Balance
}

// SliceObjective samples the objective around a point, for a plot. Its error is an *OptionError, or that of ctx.
func SliceObjective(ctx context.Context, m *model.Model, options SliceOptions) (Slice, error) {
	p := inside(m).Problem
	if options.Balance != nil {
		var err error
		if p, err = options.Balance.problem(inside(m)); err != nil {
			return Slice{}, err
		}
	}
	point := make([]float64, len(p.Variables))
	for j, v := range p.Variables {
		var given bool
		if point[j], given = options.Through[v.Name]; !given || !isFinite(point[j]) {
			return Slice{}, &OptionError{"the point has no value for " + v.Name}
		}
	}
	names := []string{options.X}
	if options.Y != "" && options.Y != options.X {
		names = append(names, options.Y)
	}
	var moving []int
	for _, name := range names {
		j := slices.IndexFunc(p.Variables, func(v expr.Variable) bool { return v.Name == name })
		if j < 0 {
			return Slice{}, &OptionError{fmt.Sprintf("the model has no variable %q", name)}
		}
		moving = append(moving, j)
	}
	slice, err := explain.Cut(ctx, p, point, moving)
	return Slice(slice), err
}
