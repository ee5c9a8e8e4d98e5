package presolve

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// largestWhole keeps products and sums of whole numbers exact.
const largestWhole = 1 << 26

// wholeRow says that Σ coefs·args, where all are whole, lies within limits.
type wholeRow struct {
	args   []expr.ID
	coefs  []float64
	limits interval.Interval
}

// divisible reports false if whole numbers cannot satisfy the constraints, as in
// 2x + 4y = 41. Branching would never show that where they are unbounded.
func divisible(p *expr.Problem, box []interval.Interval, isWhole func(expr.ID) bool) bool {
	var equations []wholeRow
	for _, c := range p.Constraints {
		row, ok := wholePart(p.Graph.Affine(c.Body), box, c.Body, isWhole)
		if ok && row.limits.IsEmpty() {
			return false
		}
		if ok && row.limits.IsPoint() {
			equations = append(equations, row)
		}
	}
	return solvable(equations)
}

// wholePart divides the whole terms of a sum by their greatest common divisor, and
// moves the other terms into the limits, which it rounds inward.
func wholePart(sum expr.Affine, box []interval.Interval, body expr.ID, isWhole func(expr.ID) bool) (wholeRow, bool) {
	var row wholeRow
	limits, size := box[body].Shift(-sum.Offset), max(1, box[body].Mag())
	for k, arg := range sum.Args {
		if isWhole(arg) {
			row.args, row.coefs = append(row.args, arg), append(row.coefs, sum.Coefs[k])
		} else {
			rest := box[arg].Scale(sum.Coefs[k])
			limits, size = limits.Sub(rest), max(size, rest.Mag())
		}
	}
	step := commonStep(row.coefs)
	if step == 0 || !limits.IsBounded() {
		return row, false
	}
	for k := range row.coefs {
		row.coefs[k] = math.Round(row.coefs[k] / step)
	}
	const rounding = 1e-9 // of the data, relative to their size
	slack := rounding * size
	row.limits = interval.Interval{Lo: math.Ceil((limits.Lo - slack) / step), Hi: math.Floor((limits.Hi + slack) / step)}
	return row, true
}

// commonStep is the largest number of which all these are multiples, if they are short decimals or fractions, or else 0.
func commonStep(numbers []float64) float64 {
	for _, denominator := range []float64{1, 10, 100, 360, 1000, 10000} {
		if slices.ContainsFunc(numbers, func(x float64) bool {
			return math.Abs(x*denominator) > largestWhole || !isWholeButForRounding(x*denominator)
		}) {
			continue
		}
		divisor := 0.0
		for _, x := range numbers {
			for next := math.Round(math.Abs(x * denominator)); next != 0; {
				divisor, next = next, math.Mod(divisor, next)
			}
		}
		return divisor / denominator
	}
	return 0
}

// solvable reports false if the equations have no whole solution. It brings them to
// Hermite's triangular form by operations on columns, unless the numbers grow too large.
func solvable(equations []wholeRow) bool {
	const maxEffort = 1 << 20
	index := map[expr.ID]int{}
	var columns [][]float64
	rest := make([]float64, len(equations)) // the right sides, less the unknowns found so far
	for i, row := range equations {
		rest[i] = row.limits.Lo
		for k, arg := range row.args {
			if len(equations)*len(equations)*(len(columns)+1) > maxEffort {
				return true
			}
			if _, known := index[arg]; !known {
				index[arg], columns = len(columns), append(columns, make([]float64, len(equations)))
			}
			columns[index[arg]][i] = row.coefs[k]
		}
	}
	exact := !slices.ContainsFunc(rest, func(x float64) bool { return math.Abs(x) > largestWhole })
	subtract := func(from []float64, multiple float64, column []float64) {
		for i := range from {
			from[i] -= multiple * column[i]
			exact = exact && math.Abs(from[i]) <= largestWhole
		}
	}
	for i := range equations {
		pivot := make([]float64, len(equations))
		for j := range columns { // Euclid's algorithm leaves the row's only entry in pivot
			for exact && columns[j][i] != 0 {
				subtract(pivot, math.Round(pivot[i]/columns[j][i]), columns[j])
				pivot, columns[j] = columns[j], pivot
			}
		}
		if pivot[i] != 0 && exact {
			subtract(rest, math.Round(rest[i]/pivot[i]), pivot)
		}
		if !exact || rest[i] != 0 {
			return !exact
		}
	}
	return true
}
