package qp

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// randomProgram is feasible at the origin, where many rows bind.
func randomProgram(r *rand.Rand) Program {
	n := 1 + r.IntN(8)
	draw := func() []float64 {
		v := make([]float64, n)
		for j := range v {
			v[j] = float64(r.IntN(7) - 3)
		}
		return v
	}
	p := Program{Hessian: make([]float64, n*n), Linear: draw(), Tilt: draw()}
	for i := range n {
		p.Hessian[i*n+i]++
		v := draw()
		for j := range n {
			floats.AddScaled(p.Hessian[j*n:(j+1)*n], v[j], v)
		}
	}
	for range r.IntN(3 * n) {
		p.Rows = append(p.Rows, Row{draw(), []float64{math.Inf(-1), -1, 0}[r.IntN(3)], float64(r.IntN(3))})
	}
	return p
}

// value returns the objective at x, after checking that x is feasible.
func value(t *testing.T, p Program, lambda float64, x []float64) float64 {
	t.Helper()
	for _, row := range p.Rows {
		if v := floats.Dot(row.Normal, x); v < row.Lower-1e-8 || v > row.Upper+1e-8 {
			t.Fatalf("%v is outside [%v, %v]", v, row.Lower, row.Upper)
		}
	}
	sum := floats.Dot(p.Linear, x) - lambda*floats.Dot(p.Tilt, x)
	for j, v := range x {
		sum += v * floats.Dot(p.Hessian[j*len(x):(j+1)*len(x)], x) / 2
	}
	return sum
}

func boundAt(p *Path, lambda float64) float64 {
	theta := lambda - p.Lambda
	return p.Value[2].Scale(theta).Add(p.Value[1]).Scale(theta).Add(p.Value[0]).Lo
}

func TestPathsAreTightWhereOptimalAndBoundsWhereValid(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := randomProgram(r)
		s := New(t.Context(), p)
		var earlier []*Path
		for range 8 {
			lambda := 5 * r.NormFloat64()
			if !s.Solve(t.Context(), lambda) {
				t.Fatalf("seed %d: no solution", seed)
			}
			path := s.Path()
			theta := path.Optimal.Clamp(r.NormFloat64())
			x := floats.AddScaledTo(make([]float64, len(path.X)), path.X, theta, path.Rate)
			if got, bound := value(t, p, lambda+theta, x), boundAt(path, lambda+theta); math.Abs(got-bound) > 1e-8 {
				t.Fatalf("seed %d: value %v, bound %v", seed, got, bound)
			}
			for _, other := range earlier {
				if got := value(t, p, lambda, path.X); other.Valid.Contains(lambda-other.Lambda) && boundAt(other, lambda) > got+1e-9 {
					t.Fatalf("seed %d: the bound %v passes the value %v", seed, boundAt(other, lambda), got)
				}
			}
			earlier = append(earlier, path, s.Tangent(path, theta))
		}
	}
}

func TestRefusesSingularAndInfeasiblePrograms(t *testing.T) {
	p := Program{Hessian: []float64{1, 1, 1, 1 + 1e-15}, Linear: []float64{1, 0}, Tilt: []float64{0, 1}}
	if New(t.Context(), p) != nil {
		t.Error("a singular matrix was accepted")
	}
	p.Hessian[3], p.Rows = 2, []Row{{[]float64{1, 1}, 0, 1}, {[]float64{2, 2}, 3, 4}}
	if New(t.Context(), p).Solve(t.Context(), 0) {
		t.Error("an infeasible program was solved")
	}
}
