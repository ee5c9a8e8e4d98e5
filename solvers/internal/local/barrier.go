package local

import (
	"context"
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	maxIterations = 120
	// firstMu is the first weight of the barrier, on the scaled problem.
	firstMu = 1e-2
	// accuracy is the error in the objective, relative to max(1, |objective|), at which the barrier is done.
	accuracy = 1e-10
	// inset is how far, in typical sizes, the start is moved inside its bounds.
	inset = 1e-2
	// minShift and maxShift limit what is added to the Hessian's diagonal to make it convex.
	minShift, maxShift = 1e-10, 1e10
	// shortStep is the step length below which an iteration counts as stalled; maxStalls of them end the run.
	shortStep, maxStalls = 1e-2, 10
	// dualSpread limits how far a bound's dual may stray from mu over its distance.
	dualSpread = 1e8
)

// barrier is the state of the interior-point method. All but the point itself is in scaled units.
type barrier struct {
	mu                     float64
	shift                  float64   // the last one that was needed
	multipliers            []float64 // of the constraints
	lowerDuals, upperDuals []float64
	slope                  []float64 // the gradient of the barrier objective
	stiffness              []float64 // the barrier's second derivatives
	rhs                    []float64
	filter                 []merit
}

// Minimize moves x towards a local minimum within a box of the variables.
func (s *Solver) Minimize(ctx context.Context, box []interval.Interval, x []float64) {
	if !s.begin(box, x) {
		return
	}
	for iteration, stalls := 0, 0; iteration < maxIterations && stalls < maxStalls && ctx.Err() == nil; iteration++ {
		if s.lowerBarrier() || !s.newtonStep(ctx) {
			break
		}
		switch length := s.lineSearch(); {
		case length == 0:
			stalls += maxStalls / 3
			s.filter, s.shift = s.filter[:0], max(100*s.shift, 1e-2)
		case length < shortStep:
			stalls++
		default:
			stalls = max(stalls-1, 0)
		}
		s.differentiate()
	}
	copy(x, s.point[:s.n])
	s.Repair(ctx, box, x)
}

func (s *Solver) begin(box []interval.Interval, x []float64) bool {
	if s.hessian == nil {
		s.hessian = make([]float64, s.n*s.n)
	}
	copy(s.bounds, box[:s.n])
	for j := range s.n {
		s.point[j] = s.inside(j, x[j], max(math.Abs(x[j]), min(1, box[j].Width())))
	}
	if !s.evaluate(s.point) {
		return false
	}
	s.differentiate()
	s.rescale()
	for i := range s.m {
		s.point[s.n+i] = s.inside(s.n+i, s.floats.Value(i), s.scale[s.n+i])
	}
	s.mu, s.shift, s.filter = firstMu, 0, s.filter[:0]
	clear(s.multipliers)
	for j := range s.point {
		below, above := s.room(s.point, j)
		s.lowerDuals[j], s.upperDuals[j] = s.mu/below, s.mu/above
	}
	return true
}

func (s *Solver) inside(j int, value, size float64) float64 {
	b := s.bounds[j]
	if s.fixed(j) {
		return b.Clamp(value)
	}
	margin := inset * min(size, b.Width())
	return min(max(value, b.Lo+margin), b.Hi-margin)
}

// room is the scaled distance to each bound, infinite if the bound has no barrier.
func (s *Solver) room(point []float64, j int) (below, above float64) {
	if s.fixed(j) {
		return math.Inf(1), math.Inf(1)
	}
	return (point[j] - s.bounds[j].Lo) / s.scale[j], (s.bounds[j].Hi - point[j]) / s.scale[j]
}

// residual is the scaled difference of a constraint's body and its slack.
func (s *Solver) residual(point []float64, i int) float64 {
	return (s.floats.Value(i) - point[s.n+i]) / s.scale[s.n+i]
}

// lowerBarrier reduces mu once its problem is nearly solved, and reports whether the run is done.
func (s *Solver) lowerBarrier() bool {
	s.lagrangianGradient()
	worst, largestDual := 0.0, 1.0
	for j := range s.point {
		if !s.fixed(j) {
			below, above := s.room(s.point, j)
			worst = max(worst, math.Abs(s.rhs[j]-s.lowerDuals[j]+s.upperDuals[j])*min(1, below, above),
				finiteOrZero(below*s.lowerDuals[j]), finiteOrZero(above*s.upperDuals[j]))
		}
	}
	for _, y := range s.multipliers {
		largestDual = max(largestDual, math.Abs(y)/100)
	}
	worst /= largestDual
	for i := range s.m {
		worst = max(worst, math.Abs(s.residual(s.point, i)))
	}
	const tightest = 1e-14
	last := max(accuracy*min(1, max(1, math.Abs(s.floats.Value(s.m)))/s.objectiveScale), tightest)
	if worst <= 10*s.mu {
		if s.mu <= last {
			return true
		}
		s.mu, s.filter = max(min(s.mu/10, math.Pow(s.mu, 1.5)), last), s.filter[:0]
	}
	return false
}

// lagrangianGradient sets slope to the objective's gradient, and rhs to the Lagrangian's without the bounds.
func (s *Solver) lagrangianGradient() {
	clear(s.slope)
	for k, j := range s.tape.Support(s.m) {
		s.slope[j] = s.floats.Gradient(s.m)[k] * s.scale[j] / s.objectiveScale
	}
	copy(s.rhs, s.slope)
	for i, y := range s.multipliers {
		gradient, weight := s.floats.Gradient(i), y/s.scale[s.n+i]
		for k, j := range s.tape.Support(i) {
			s.rhs[j] += weight * gradient[k] * s.scale[j]
		}
		s.rhs[s.n+i] = -y
	}
}

// newtonStep leaves the primal step in step, and the multipliers' in rhs[n:].
func (s *Solver) newtonStep(ctx context.Context) bool {
	s.loadJacobian()
	s.loadHessian()
	for j := range s.point {
		below, above := s.room(s.point, j)
		push := s.mu/above - s.mu/below
		s.slope[j] += push
		s.step[j] = -s.rhs[j] - push
		s.stiffness[j] = s.lowerDuals[j]/below + s.upperDuals[j]/above + minShift
		if s.fixed(j) {
			s.step[j], s.stiffness[j] = 0, -released
		}
	}
	copy(s.rhs, s.step)
	for j := range s.n {
		*s.system.diagonal(j) += s.stiffness[j]
	}
	for j := s.n; j < len(s.point); j++ { // the slacks are eliminated
		*s.system.diagonal(j) = -1/s.stiffness[j] - dualShift
		s.rhs[j] = s.step[j]/s.stiffness[j] - s.residual(s.point, j-s.n)
	}
	if !s.convexify(ctx) {
		return false
	}
	s.system.solve(s.rhs)
	copy(s.step, s.rhs[:s.n])
	for j := s.n; j < len(s.point); j++ {
		s.step[j] = (s.step[j] + s.rhs[j]) / s.stiffness[j]
	}
	return true
}

func (s *Solver) loadHessian() {
	for i, y := range s.multipliers {
		s.weights[i] = y / s.scale[s.n+i]
	}
	s.weights[s.m] = 1 / s.objectiveScale
	s.floats.AddHessian(s.weights, s.hessian)
	for _, c := range s.curved {
		s.system.matrix[c.entry] = finiteOrZero(s.hessian[c.i*s.n+c.j] * s.scale[c.i] * s.scale[c.j])
		s.hessian[c.i*s.n+c.j] = 0
	}
}

// convexify factorizes the system, adding to the Hessian's diagonal as needed.
func (s *Solver) convexify(ctx context.Context) bool {
	added, next := 0.0, 1e-6
	if s.shift > 0 {
		next = max(s.shift/4, minShift)
	}
	for !s.factorize() {
		if next > maxShift || ctx.Err() != nil {
			return false
		}
		for j := range s.n {
			*s.system.diagonal(j) += next - added
		}
		added, s.shift, next = next, next, 8*next
	}
	return true
}
