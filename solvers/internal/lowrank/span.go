package lowrank

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Two numbers count as equal if they differ by less than agreement times the terms
// that made them: by about what multiplying a model out in floating point changes.
const agreement = 1e-12

const (
	// lastDigits is the share of its terms by which rounding alone makes a coefficient miss.
	lastDigits = 0x1p-49
	// harmlessDrift limits a larger miss times the size of the variables. Forms that agree
	// to twelve digits differ by a thousandth where the variables reach 1e9.
	harmlessDrift = 1e-8
)

// Span is the space of up to two vectors, such as the coefficients of linear forms.
type Span struct {
	Limit   int // 1 or 2: how many vectors it may grow to
	Vectors [][]float64
	// Miss is the most by which a vector that was accepted differs from its combination, relative to the terms.
	Miss float64
}

// Coordinates returns v as a combination of the vectors, to which it adds v if it
// must and may. A nil v is zero.
func (s *Span) Coordinates(v []float64) (coordinates [2]float64, ok bool) {
	size := floats.Norm(v, math.Inf(1))
	if size == 0 {
		return coordinates, true
	}
	if coordinates = s.Nearest(v); len(s.Vectors) > 0 {
		if miss, agrees := s.compare(coordinates, v, size); agrees {
			s.Miss = max(s.Miss, miss)
			return coordinates, true
		}
	}
	if len(s.Vectors) == s.Limit {
		return coordinates, false
	}
	coordinates = [2]float64{}
	coordinates[len(s.Vectors)] = 1
	s.Vectors = append(s.Vectors, v)
	return coordinates, true
}

// Nearest returns the combination that matches v in the entries where the vectors are most independent.
func (s *Span) Nearest(v []float64) [2]float64 {
	if len(s.Vectors) == 0 {
		return [2]float64{}
	}
	a, b := s.Vectors[0], s.Vectors[len(s.Vectors)-1]
	i := largestAt(len(a), func(j int) float64 { return a[j] })
	if len(s.Vectors) == 1 {
		return [2]float64{v[i] / a[i]}
	}
	j := largestAt(len(a), func(j int) float64 { return a[i]*b[j] - a[j]*b[i] })
	determinant := a[i]*b[j] - a[j]*b[i]
	c := [2]float64{(v[i]*b[j] - v[j]*b[i]) / determinant, (a[i]*v[j] - a[j]*v[i]) / determinant}
	for k, vector := range s.Vectors {
		if math.Abs(c[k])*floats.Norm(vector, math.Inf(1)) < agreement*floats.Norm(v, math.Inf(1)) {
			c[k] = 0
		}
	}
	return c
}

// compare reports whether a combination agrees with v, and its largest relative miss.
func (s *Span) compare(c [2]float64, v []float64, size float64) (worst float64, agrees bool) {
	a, b := s.Vectors[0], s.Vectors[len(s.Vectors)-1]
	for j, want := range v {
		first, second := c[0]*a[j], c[1]*b[j]
		terms := math.Abs(want) + math.Abs(first) + math.Abs(second)
		miss := math.Abs(want - first - second)
		if !(miss <= agreement*terms && miss <= 10*agreement*size) {
			return 0, false
		}
		if miss > 0 {
			worst = max(worst, miss/terms)
		}
	}
	return worst, true
}

// Tolerate returns an error unless the variables stay so small that a Span's miss is harmless.
// The constraints must be linear.
func (m *Model) Tolerate(ctx context.Context, miss float64) error {
	if miss <= lastDigits || m.staysWithin(ctx, harmlessDrift/miss) {
		return nil
	}
	return errors.New("the objective's expressions are only nearly proportional, and the variables are too large to neglect the difference")
}

// staysWithin reports whether it can prove that no variable of a feasible point exceeds a size.
func (m *Model) staysWithin(ctx context.Context, size float64) bool {
	region := NewRegion(m)
	for _, sign := range [...]float64{1, -1} {
		// One program serves all variables that are bounded on the other side: none
		// is farther from that bound than all of them together.
		together, start, farthest := make([]float64, len(m.Variables)), 0.0, math.Inf(-1)
		for j, v := range m.Variables {
			switch r := (interval.Interval{Lo: v.Lower, Hi: v.Upper}).Scale(sign); {
			case r.Hi <= size:
			case r.Lo >= -size:
				together[j], start, farthest = 1, start+r.Lo, max(farthest, r.Lo)
			default:
				alone := make([]float64, len(m.Variables))
				if alone[j] = 1; -region.Least(ctx, -sign, alone) > size {
					return false
				}
			}
		}
		if !math.IsInf(farthest, -1) && farthest-region.Least(ctx, -sign, together)-start > size {
			return false
		}
	}
	return true
}

func largestAt(n int, entry func(int) float64) int {
	best, most := 0, 0.0
	for j := range n {
		if size := math.Abs(entry(j)); size > most {
			best, most = j, size
		}
	}
	return best
}
