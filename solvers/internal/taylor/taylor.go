// Package taylor bounds a problem of few variables over a small box, by a
// second-order expansion with an interval Hessian.
//
// The error of a linear relaxation shrinks with the square of a box's width, so
// boxes pile up around a minimum. The error here shrinks with the cube.
//
// With x = centre + radius·d, each constraint is linearized to J·d + c = s, where the
// slack s ranges over the constraint's range widened by the linearization's error.
// Elimination expresses some of d by the rest and the slacks, and yields multipliers.
// The Lagrangian's expansion is then a quadratic on a cube, which is convexified and minimized.
package taylor

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// maxVariables and maxConstraints limit the problems that New takes.
	maxVariables, maxConstraints = 50, 100
	// roundingMargin, times the size of the terms, covers the rounding of the dense algebra.
	roundingMargin = 1e-13
	// minPivot is the smallest pivot, relative to the row before elimination.
	minPivot = 1e-4
)

// Bounder bounds one problem. One goroutine may use it at a time.
//
// The coordinates are the n scaled variables, then one scaled slack per constraint.
type Bounder struct {
	problem     *expr.Problem
	tape        *calculus.Tape
	n, m        int
	over, at    *calculus.Intervals
	centre      []interval.Interval
	radius      []float64
	hessian     []interval.Interval
	rows        [][]float64 // per constraint: coordinates, a constant, then the weights of the constraints summed
	pivots      []int       // per constraint, the variable it eliminates, or −1
	gradient    []float64
	weights     []float64
	free        []int       // the coordinates that remain
	basis       [][]float64 // per variable, d as the free coordinates' weights and a constant
	curved      [][]float64
	curvedBasis []float64
	cube        cube
	eliminated  bool // the last Bound got as far as the free coordinates
	model       modeler

	// Work counts arithmetic, in rough multiplications, since the Bounder was made.
	Work int
}

// New returns a Bounder for p, or nil if p is too large for the method.
func New(p *expr.Problem) *Bounder {
	if len(p.Variables) > maxVariables || len(p.Constraints) > maxConstraints {
		return nil
	}
	tape, err := calculus.CompileProblem(p)
	if err != nil {
		return nil
	}
	return (&Bounder{problem: p, tape: tape}).Clone()
}

// Clone returns a Bounder of the same problem for another goroutine.
func (b *Bounder) Clone() *Bounder {
	n, m := len(b.problem.Variables), len(b.problem.Constraints)
	return &Bounder{
		problem: b.problem, tape: b.tape, n: n, m: m, over: calculus.NewIntervals(b.tape), at: calculus.NewIntervals(b.tape),
		centre: make([]interval.Interval, n), radius: make([]float64, n), hessian: make([]interval.Interval, n*n),
		rows: matrix(m, n+2*m+1), pivots: make([]int, m), gradient: make([]float64, n), weights: make([]float64, m+1),
		basis: matrix(n, n+1), curved: matrix(n, n), curvedBasis: make([]float64, n), cube: newCube(n),
	}
}

func matrix(rows, columns int) [][]float64 {
	all, result := make([]float64, rows*columns), make([][]float64, rows)
	for i := range result {
		result[i] = all[i*columns : (i+1)*columns]
	}
	return result
}

// Bound returns a lower bound on the objective at the feasible points of a box of
// all nodes, or −Inf. If it is finite, Point and Range may be called.
func (b *Bounder) Bound(box []interval.Interval) float64 {
	none := math.Inf(-1)
	b.eliminated = false
	for j, r := range box[:b.n] {
		if !r.IsBounded() {
			return none
		}
		mid := r.Mid()
		b.centre[j], b.radius[j] = interval.Point(mid), r.Shift(-mid).Mag()
	}
	b.Work += 100*b.tape.Size() + b.n*b.n*(b.n+b.m)
	b.over.Evaluate(box)
	b.over.Differentiate()
	b.at.Evaluate(b.centre)
	b.at.Differentiate()
	if !b.at.Value(b.m).IsBounded() || b.at.Value(b.m).IsEmpty() {
		return none
	}
	b.eliminate(box)
	b.eliminated = true
	constant, size := b.expand(box)
	b.project()
	bound := constant + b.cube.minimize() - roundingMargin*size
	if bound-bound != 0 {
		return none
	}
	b.cube.bound = bound
	return bound
}

// Point sets x to the minimizer of the last Bound's quadratic.
func (b *Bounder) Point(x []float64) {
	for j, weights := range b.basis {
		d := weights[len(b.free)]
		for k, u := range b.cube.point[:len(b.free)] {
			d += weights[k] * u
		}
		x[j] = b.centre[j].Lo + b.radius[j]*d
	}
}

// Range holds a variable at all feasible points of the last box whose objective is
// at most cutoff, which must be finite and above the bound.
func (b *Bounder) Range(variable int, cutoff float64) interval.Interval {
	for k, j := range b.free {
		if j == variable {
			return b.cube.reach(k, cutoff).Scale(b.radius[j]).Add(b.centre[j])
		}
	}
	return interval.Entire()
}

// expand sets the Lagrangian's scaled gradient and a matrix under its Hessian. It
// returns a lower bound on the constant term, and the size of all terms.
func (b *Bounder) expand(box []interval.Interval) (constant, size float64) {
	clear(b.hessian)
	b.over.AddHessian(b.weights, b.hessian)
	clear(b.gradient)
	value := interval.Point(0)
	for i, weight := range b.weights {
		if weight == 0 {
			continue
		}
		term := b.at.Value(i)
		if i < b.m { // weight·(body − slack) is zero at feasible points
			term = term.Sub(box[b.problem.Constraints[i].Body])
		}
		value = value.Add(term.Scale(weight))
		for k, j := range b.tape.Support(i) {
			if b.radius[j] > 0 {
				slope := b.at.Gradient(i)[k].Scale(weight * b.radius[j])
				b.gradient[j] += slope.Mid()
				value, size = value.Shift(-slope.Width()), size+slope.Mag()
			}
		}
	}
	for i := range b.n {
		clear(b.curved[i])
		for j := range i + 1 {
			h := b.hessian[i*b.n+j]
			switch scale := b.radius[i] * b.radius[j]; {
			case b.radius[i] == 0 || b.radius[j] == 0:
			case i == j:
				b.curved[i][i] += h.Lo * scale
				size += math.Abs(h.Lo) * scale
			default: // |dᵢdⱼ| ≤ (dᵢ² + dⱼ²)/2 moves the entry's uncertainty to the diagonal
				spread := h.Width() / 2 * scale
				b.curved[i][j], b.curved[j][i] = h.Mid()*scale, h.Mid()*scale
				b.curved[i][i] -= spread
				b.curved[j][j] -= spread
				size += h.Mag() * scale
			}
		}
	}
	return value.Lo, size + math.Abs(value.Lo)
}

// project states the quadratic in the free coordinates.
func (b *Bounder) project() {
	count := len(b.free)
	b.cube.reset(count)
	for k := range count + 1 { // the last is the constant
		slope := 0.0
		clear(b.curvedBasis)
		for j, weights := range b.basis {
			if w := weights[k]; w != 0 {
				slope += w * b.gradient[j]
				for i, h := range b.curved[j] {
					b.curvedBasis[i] += w * h
				}
			}
		}
		for l := range k + 1 {
			sum := 0.0
			for i, h := range b.curvedBasis {
				sum += h * b.basis[i][l]
			}
			switch {
			case k < count:
				b.cube.matrix[k][l], b.cube.matrix[l][k] = sum, sum
			case l < count:
				b.cube.linear[l] += sum
			default:
				b.cube.constant = sum/2 + slope
			}
		}
		if k < count {
			b.cube.linear[k] = slope
		}
	}
}

// Blame is a variable's share of the curvature in the last Bound, and so of its error.
func (b *Bounder) Blame(variable int) float64 { return floats.Norm(b.curved[variable], 1) }
