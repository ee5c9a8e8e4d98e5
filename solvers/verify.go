package solvers

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
)

// largestOvershoot is how far a point may beat a bound, relative to its value. The
// feasibility tolerance allows some: about its square root where two constraints touch.
const largestOvershoot = 1e-2

// verify is the last guard between an algorithm and the user. It keeps a point only
// if the model accepts it, recomputes its value, and reduces to Limit any claim
// that the point and the bound do not bear out.
func verify(p *expr.Problem, o run.Outcome, settings run.Settings) run.Outcome {
	doubt := func(reason string) { o.Status, o.Reason = run.Limit, reason }
	if math.IsNaN(o.Bound) || o.Status == run.Unbounded {
		o.Bound = math.Inf(-1)
	}
	o.X, o.Objective = checkedPoint(p, o.X, o.Bound, settings)

	switch found := o.X != nil; {
	case o.Status == run.Infeasible && !found:
		o.Bound = math.Inf(1)
	case o.Status == run.Infeasible:
		doubt("the model is on the edge of infeasibility")
		o.Bound = math.Inf(-1)
	case o.Status != run.Limit && !found:
		doubt("rounding errors spoiled the point that was found")
	case found && o.Bound-o.Objective > largestOvershoot*max(1, math.Abs(o.Objective)):
		doubt("a feasible point beat the bound, so rounding errors spoiled the proof")
		o.Bound = math.Inf(-1)
	case o.Status == run.Optimal && !settings.Closed(o.Objective, o.Bound):
		doubt("rounding errors kept the gap from closing")
	case o.Status == run.Limit && found && math.Abs(o.Objective-o.Bound) <= settings.Tolerance(o.Objective):
		o.Status, o.Reason = run.Optimal, ""
	}
	o.Bound = min(o.Bound, o.Objective)
	return o
}

// checkedPoint returns x and its value, or nil and +Inf if x is not feasible. It
// prefers x with exact integers and bounds, unless that costs the proof.
func checkedPoint(p *expr.Problem, x []float64, bound float64, settings run.Settings) ([]float64, float64) {
	if len(x) != len(p.Variables) {
		return nil, math.Inf(1)
	}
	tidy := make([]float64, len(x))
	for j, v := range p.Variables {
		if tidy[j] = max(v.Lower, min(x[j], v.Upper)); v.Integer {
			tidy[j] = math.Round(tidy[j])
		}
		if tidy[j] == 0 {
			tidy[j] = 0 // not −0
		}
	}
	tidyValue, tidyFeasible := p.Check(tidy)
	if tidyFeasible && settings.Closed(tidyValue, bound) {
		return tidy, tidyValue
	}
	switch value, feasible := p.Check(x); {
	case feasible && (!tidyFeasible || settings.Closed(value, bound)):
		return x, value
	case tidyFeasible:
		return tidy, tidyValue
	}
	return nil, math.Inf(1)
}
