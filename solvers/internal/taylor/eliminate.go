package taylor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// eliminate solves the linearized constraints for some variables, and sets the
// multipliers that take those variables out of the Lagrangian's gradient.
func (b *Bounder) eliminate(box []interval.Interval) {
	for i := range b.m {
		b.pivots[i] = -1
		if size, ok := b.linearize(i, box); ok {
			b.pivot(i, size)
		}
	}
	b.free = b.free[:0]
	for j, radius := range b.radius {
		clear(b.basis[j])
		if radius > 0 && !slices.Contains(b.pivots, j) {
			b.basis[j][len(b.free)], b.free = 1, append(b.free, j)
		}
	}
	for i, j := range b.pivots {
		if j >= 0 {
			b.free = append(b.free, b.n+i)
		}
	}
	clear(b.gradient)
	for k, j := range b.tape.Support(b.m) {
		b.gradient[j] = b.at.Gradient(b.m)[k].Mid() * b.radius[j]
	}
	clear(b.weights)
	b.weights[b.m] = 1
	constant := b.n + b.m
	for i, j := range b.pivots {
		if j < 0 {
			continue
		}
		for k, coordinate := range b.free {
			b.basis[j][k] = -b.rows[i][coordinate]
		}
		b.basis[j][len(b.free)] = -b.rows[i][constant]
		floats.AddScaled(b.weights[:b.m], -b.gradient[j], b.rows[i][constant+1:])
	}
}

// linearize fills row i and returns its size, or false if the constraint is of no use in this box.
func (b *Bounder) linearize(i int, box []interval.Interval) (size float64, ok bool) {
	row, value := b.rows[i], b.at.Value(i)
	if value.IsEmpty() {
		return 0, false
	}
	clear(row)
	slack := box[b.problem.Constraints[i].Body].Sub(value)
	for k, j := range b.tape.Support(i) {
		if b.radius[j] > 0 {
			slope := b.at.Gradient(i)[k].Mid()
			row[j] = slope * b.radius[j]
			size += math.Abs(row[j])
			stray := b.over.Gradient(i)[k].Shift(-slope).Mag()*b.radius[j] + roundingMargin*math.Abs(row[j])/minPivot
			slack = slack.Add(interval.Interval{Lo: -stray, Hi: stray})
		}
	}
	mid := slack.Mid()
	row[b.n+i], row[b.n+b.m], row[b.n+b.m+1+i] = -slack.Shift(-mid).Mag(), -mid, 1
	return size, slack.IsBounded() && size > 0 && size <= math.MaxFloat64
}

// pivot eliminates the variable with the largest entry of row i, unless the row's slack is larger.
func (b *Bounder) pivot(i int, size float64) {
	row := b.rows[i]
	for earlier, j := range b.pivots[:i] {
		if j >= 0 && row[j] != 0 {
			floats.AddScaled(row, -row[j], b.rows[earlier])
			row[j] = 0
		}
	}
	best, largest := -1, max(minPivot*size, floats.Norm(row[b.n:b.n+b.m], 1))
	for j, entry := range row[:b.n] {
		if math.Abs(entry) > largest {
			best, largest = j, math.Abs(entry)
		}
	}
	if best < 0 || math.Abs(row[b.n+b.m]) > float64(2*b.n)*largest {
		return
	}
	floats.Scale(1/row[best], row)
	row[best] = 1
	for earlier, j := range b.pivots[:i] {
		if other := b.rows[earlier]; j >= 0 && other[best] != 0 {
			floats.AddScaled(other, -other[best], row)
			other[best] = 0
		}
	}
	b.pivots[i] = best
}
