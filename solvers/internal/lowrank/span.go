package lowrank

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Two numbers count as equal if they differ by less than agreement times the terms
// that made them: by about what multiplying a model out in floating point changes.
const agreement = 1e-12

// Span is the space of up to two vectors, such as the coefficients of linear forms.
type Span struct {
	Limit   int // 1 or 2: how many vectors it may grow to
	Vectors [][]float64
}

// Coordinates returns v as a combination of the vectors, to which it adds v if it
// must and may. A nil v is zero.
func (s *Span) Coordinates(v []float64) (coordinates [2]float64, ok bool) {
	size := floats.Norm(v, math.Inf(1))
	if size == 0 {
		return coordinates, true
	}
	if coordinates = s.Nearest(v); len(s.Vectors) > 0 && s.reproduces(coordinates, v, size) {
		return coordinates, true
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

func (s *Span) reproduces(c [2]float64, v []float64, size float64) bool {
	a, b := s.Vectors[0], s.Vectors[len(s.Vectors)-1]
	for j, want := range v {
		first, second := c[0]*a[j], c[1]*b[j]
		terms := math.Abs(want) + math.Abs(first) + math.Abs(second)
		if miss := math.Abs(want - first - second); !(miss <= agreement*terms && miss <= 10*agreement*size) {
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
