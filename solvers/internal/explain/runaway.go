package explain

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// Motion is how fast a variable moves along a ray, the fastest at 1 or −1.
type Motion struct {
	Variable int
	Rate     float64
}

// Runaway lists the variables that move along the ray of an unbounded problem,
// fastest first. Without a ray, it takes those that have gone far at x, the last point found.
func Runaway(p *expr.Problem, x, ray []float64) []Motion {
	const far = 1e6
	if len(ray) != len(x) {
		ray = make([]float64, len(x))
		for j, v := range p.Variables {
			if x[j] > far && math.IsInf(v.Upper, 1) || x[j] < -far && math.IsInf(v.Lower, -1) {
				ray[j] = x[j]
			}
		}
	}
	fastest := 0.0
	for _, rate := range ray {
		fastest = max(fastest, math.Abs(rate))
	}
	var motions []Motion
	for j, rate := range ray {
		if math.Abs(rate) > cancellation*fastest {
			motions = append(motions, Motion{j, rate / fastest})
		}
	}
	slices.SortStableFunc(motions, func(a, b Motion) int { return cmp.Compare(math.Abs(b.Rate), math.Abs(a.Rate)) })
	return motions
}
