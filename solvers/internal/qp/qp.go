// Package qp solves the family of strictly convex, dense quadratic programs
//
//	minimize ½xᵀQx + (q − λd)ᵀx  subject to  loₖ ≤ aₖᵀx ≤ hiₖ
//
// for any λ, by Goldfarb and Idnani's dual active-set method. Each solve starts
// from the active set of the last, and updates its factorization. A [Path] tells
// how a solution moves with λ, and proves a bound along the way.
package qp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// feasibility is the distance by which a point of size up to 1 may miss a constraint.
	feasibility = 1e-11
	// dependence is the share of a normal's length, outside the span of the active
	// ones, below which it counts as a combination of them.
	dependence = 1e-11
)

// Row is the constraint Lower ≤ Normal·x ≤ Upper.
type Row struct {
	Normal       []float64
	Lower, Upper float64
}

// Program is the data of a family. The Solver keeps it, and changes none of it.
type Program struct {
	Hessian []float64 // Q, symmetric, row by row
	Linear  []float64 // q
	Tilt    []float64 // d
	Rows    []Row
}

// binding is a member of the active set.
type binding struct {
	row        int
	side       float64 // 1 at the lower limit, −1 at the upper
	multiplier float64 // of side·normal, so never negative for an inequality
}

// Solver solves a Program.
type Solver struct {
	Program
	factors
	lengths  []float64 // of the normals
	active   []binding
	isActive []bool // by row
	lambda   float64
	x        []float64
	pivots   int
}

// New returns a solver, or nil if Q is not clearly positive definite or ctx has ended.
func New(ctx context.Context, p Program) *Solver {
	s := &Solver{Program: p, x: make([]float64, len(p.Linear)), isActive: make([]bool, len(p.Rows))}
	if !s.init(ctx, p.Hessian, len(p.Linear)) {
		return nil
	}
	for _, row := range p.Rows {
		s.lengths = append(s.lengths, math.Sqrt(floats.Dot(row.Normal, row.Normal)))
	}
	return s
}

// Clone returns a solver that goes on from the same active set, and has made no pivots yet.
func (s *Solver) Clone() *Solver {
	c := *s
	c.active, c.isActive, c.x, c.pivots = slices.Clone(s.active), slices.Clone(s.isActive), slices.Clone(s.x), 0
	c.basis, c.triangle = cloneAll(s.basis), cloneAll(s.triangle)
	c.rotated, c.rates = make([]float64, s.n), make([]float64, s.n)
	return &c
}

func cloneAll(columns [][]float64) (clones [][]float64) {
	for _, column := range columns {
		clones = append(clones, slices.Clone(column))
	}
	return clones
}

// Condition is the mean eigenvalue of Q times that of its inverse: 1 at best.
func (s *Solver) Condition() float64 { return s.condition }

// Pivots returns how many constraints have joined or left the active set so far.
func (s *Solver) Pivots() int { return s.pivots }

// Solve solves the program for λ. It reports false if it was cancelled, or found
// no feasible point, which does not prove that there is none.
func (s *Solver) Solve(ctx context.Context, lambda float64) bool {
	s.lambda = lambda
	s.settle()
	for limit := s.pivots + 100 + 20*(len(s.Rows)+s.n); s.pivots < limit && ctx.Err() == nil; {
		violated, found := s.mostViolated()
		if !found {
			return true
		}
		if !s.enforce(violated) {
			return false
		}
	}
	return false
}

func (s *Solver) limit(b binding) float64 {
	if b.side > 0 {
		return s.Rows[b.row].Lower
	}
	return s.Rows[b.row].Upper
}

func (s *Solver) isEquality(b binding) bool { return s.Rows[b.row].Lower == s.Rows[b.row].Upper }

// settle finds the minimum on the active constraints, dropping those whose multipliers are negative.
func (s *Solver) settle() {
	cost := floats.AddScaledTo(make([]float64, s.n), s.Linear, -s.lambda, s.Tilt)
	limits, multipliers := make([]float64, len(s.active)), make([]float64, len(s.active))
	for {
		limits, multipliers = limits[:len(s.active)], multipliers[:len(s.active)]
		for k, b := range s.active {
			limits[k] = b.side * s.limit(b)
		}
		s.stationary(cost, limits, s.x, multipliers)
		worst, least := -1, 0.0
		for k, b := range s.active {
			s.active[k].multiplier = multipliers[k]
			if pull := multipliers[k] * s.lengths[b.row]; pull < least && !s.isEquality(b) {
				worst, least = k, pull
			}
		}
		if worst < 0 {
			return
		}
		s.release(worst)
	}
}

func (s *Solver) release(k int) {
	s.isActive[s.active[k].row] = false
	s.active = slices.Delete(s.active, k, k+1)
	s.drop(k)
	s.pivots++
}

func (s *Solver) tolerance() float64 { return feasibility * max(1, floats.Norm(s.x, math.Inf(1))) }

// mostViolated returns the constraint that x is farthest from satisfying.
func (s *Solver) mostViolated() (worst binding, found bool) {
	farthest := s.tolerance()
	for i, row := range s.Rows {
		if s.isActive[i] {
			continue
		}
		value := floats.Dot(row.Normal, s.x)
		if distance := (row.Lower - value) / s.lengths[i]; distance > farthest {
			worst, found, farthest = binding{row: i, side: 1}, true, distance
		}
		if distance := (value - row.Upper) / s.lengths[i]; distance > farthest {
			worst, found, farthest = binding{row: i, side: -1}, true, distance
		}
	}
	return worst, found
}

// enforce raises the multiplier of a violated constraint until it holds, dropping each
// active one whose multiplier reaches zero on the way. It reports false if it never does.
func (s *Solver) enforce(b binding) bool {
	normal := s.Rows[b.row].Normal
	for {
		count := len(s.active)
		rotated := s.rotate(b.side, normal)
		free := floats.Dot(rotated[count:], rotated[count:])
		step := math.Inf(1)
		if free > dependence*dependence*floats.Dot(rotated, rotated) {
			step = max(b.side*(s.limit(b)-floats.Dot(normal, s.x))/free, 0)
		} else {
			clear(rotated[count:])
		}
		rates := s.backSubstitute(rotated[:count])
		blocking, noise := -1, dependence*s.lengths[b.row]
		for k, other := range s.active {
			if rates[k]*s.lengths[other.row] > noise && other.multiplier < step*rates[k] && !s.isEquality(other) {
				blocking, step = k, max(other.multiplier/rates[k], 0)
			}
		}
		if !(step < math.Inf(1)) {
			return false
		}
		for k := count; k < s.n; k++ {
			floats.AddScaled(s.x, step*rotated[k], s.basis[k])
		}
		for k := range s.active {
			s.active[k].multiplier -= step * rates[k]
		}
		b.multiplier += step
		if blocking < 0 {
			s.add(rotated)
			s.active, s.isActive[b.row] = append(s.active, b), true
			s.pivots++
			return true
		}
		s.release(blocking)
	}
}
