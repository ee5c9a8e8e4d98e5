package local

import "math"

const (
	maxHalvings = 14
	// sufficient is the share of the predicted or present value that counts as progress.
	sufficient = 1e-5
	// nearlyFeasible is the infeasibility below which a descent step must lower the objective.
	nearlyFeasible = 1e-6
	// noise is the relative change of the barrier objective that rounding may cause.
	noise = 1e-14
)

// merit is the pair of values that a step should improve.
type merit struct{ infeasibility, objective float64 }

func (a merit) improves(b merit) bool {
	return a.infeasibility < (1-sufficient)*b.infeasibility ||
		a.objective <= b.objective-sufficient*b.infeasibility+noise*math.Abs(b.objective)
}

// meritOf needs point to be the one last evaluated.
func (s *Solver) meritOf(point []float64) merit {
	m := merit{objective: s.floats.Value(s.m) / s.objectiveScale}
	for i := range s.m {
		m.infeasibility += math.Abs(s.residual(point, i))
	}
	for j := range point {
		below, above := s.room(point, j)
		if !(below > 0 && above > 0) {
			return merit{math.Inf(1), math.Inf(1)}
		}
		if math.IsInf(below, 0) {
			below = 1
		}
		if math.IsInf(above, 0) {
			above = 1
		}
		m.objective -= s.mu * math.Log(below*above)
	}
	return m
}

// lineSearch moves along the step, leaves the point evaluated, and returns the length taken.
func (s *Solver) lineSearch() float64 {
	reach := max(0.99, 1-s.mu) // the share of the way to a bound that a step may go
	now, length, descent := s.meritOf(s.point), 1.0, 0.0
	for j, d := range s.step {
		below, above := s.room(s.point, j)
		if d < 0 {
			length = min(length, reach*below/-d)
		} else if d > 0 {
			length = min(length, reach*above/d)
		}
		descent += s.slope[j] * d
	}
	for range maxHalvings {
		for j, d := range s.step {
			if s.trial[j] = s.point[j]; !s.fixed(j) {
				s.trial[j] += length * d * s.scale[j]
			}
		}
		if s.evaluate(s.trial) && s.accept(now, s.meritOf(s.trial), length*descent) {
			s.moveDuals(length, reach)
			s.point, s.trial = s.trial, s.point
			return length
		}
		length /= 2
	}
	s.evaluate(s.point)
	return 0
}

// accept judges a trial point, for which the objective was predicted to change by predicted.
func (s *Solver) accept(now, trial merit, predicted float64) bool {
	if !(trial.infeasibility <= 10*max(1, now.infeasibility)) {
		return false
	}
	for _, earlier := range s.filter {
		if !trial.improves(earlier) {
			return false
		}
	}
	if now.infeasibility < nearlyFeasible && -predicted > now.infeasibility {
		return trial.objective <= now.objective+sufficient*predicted+noise*(1+math.Abs(now.objective))
	}
	if !trial.improves(now) {
		return false
	}
	if -predicted <= now.infeasibility {
		s.filter = append(s.filter, now)
	}
	return true
}

// moveDuals takes the duals' step, once the primal one has led from point to trial.
func (s *Solver) moveDuals(primalLength, reach float64) {
	for i := range s.multipliers {
		s.multipliers[i] += primalLength * s.rhs[s.n+i]
	}
	change := func(dual, distance, step float64) float64 { return (s.mu-dual*step)/distance - dual }
	length := 1.0
	for j, d := range s.step {
		below, above := s.room(s.point, j)
		if c := change(s.lowerDuals[j], below, d); c < 0 {
			length = min(length, reach*s.lowerDuals[j]/-c)
		}
		if c := change(s.upperDuals[j], above, -d); c < 0 {
			length = min(length, reach*s.upperDuals[j]/-c)
		}
	}
	limit := func(dual, distance float64) float64 {
		return min(max(dual, s.mu/distance/dualSpread), s.mu/distance*dualSpread)
	}
	for j, d := range s.step {
		below, above := s.room(s.point, j)
		newBelow, newAbove := s.room(s.trial, j)
		s.lowerDuals[j] = limit(s.lowerDuals[j]+length*change(s.lowerDuals[j], below, d), newBelow)
		s.upperDuals[j] = limit(s.upperDuals[j]+length*change(s.upperDuals[j], above, -d), newAbove)
	}
}
