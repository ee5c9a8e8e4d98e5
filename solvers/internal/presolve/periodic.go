package presolve

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// keepOnePeriod confines each continuous variable that only shifts angles to one period, near zero.
func keepOnePeriod(p *expr.Problem) *expr.Problem {
	frequencies, aperiodic := make([][]float64, len(p.Variables)), make([]bool, len(p.Variables))
	use := func(id expr.ID, asAngle bool) {
		sum := p.Graph.Affine(id)
		for k, arg := range sum.Args {
			if int(arg) < len(aperiodic) && asAngle {
				frequencies[arg] = append(frequencies[arg], math.Abs(sum.Coefs[k]))
			} else if int(arg) < len(aperiodic) {
				aperiodic[arg] = true
			}
		}
	}
	for _, n := range p.Graph {
		for k := 0; n.Op != expr.Linear && k < len(n.Args); k++ {
			use(n.Args[k], n.Op == expr.Sin || n.Op == expr.Cos || n.Op == expr.Tan)
		}
	}
	use(p.Objective, false)
	for _, c := range p.Constraints {
		use(c.Body, false)
	}

	q := *p
	q.Variables = slices.Clone(p.Variables)
	for j, v := range p.Variables {
		if v.Integer || aperiodic[j] || len(frequencies[j]) == 0 {
			continue
		}
		const overlap = 1.001 // so that rounding loses no point at the seam
		if period := overlap * commonPeriod(frequencies[j]); v.Upper-v.Lower > period {
			lower := interval.Interval{Lo: v.Lower, Hi: v.Upper - period}.Clamp(-period / 2)
			q.Variables[j].Lower, q.Variables[j].Upper = lower, min(lower+period, v.Upper)
		}
	}
	return &q
}

// commonPeriod is a period of waves with all these frequencies, or +Inf if they have no short one.
func commonPeriod(frequencies []float64) float64 {
	const maxTurns = 1000 // of the slowest wave
	slowest := slices.Min(frequencies)
	for turns := 1.0; turns <= maxTurns; turns++ {
		if !slices.ContainsFunc(frequencies, func(f float64) bool { return !isWholeButForRounding(turns * f / slowest) }) {
			return turns * 2 * math.Pi / slowest
		}
	}
	return math.Inf(1)
}

func isWholeButForRounding(x float64) bool {
	const rounding = 1e-15 // of a few operations on numbers such as 0.1
	return math.Abs(x-math.Round(x)) <= rounding*math.Abs(x)
}
