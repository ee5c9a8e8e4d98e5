package lp

import "math"

// candidate is a nonbasic variable whose reduced cost a dual step drives toward the wrong sign.
type candidate struct {
	variable int
	rate     float64 // how fast it does so
	room     float64 // how far the reduced cost is from zero
}

// dualRatioTest picks the variable that enters in place of one that is off its bound
// by excess, and the variables that go to their other bound on the way. It returns
// −1 if the nonbasic variables together cannot remove the excess.
//
// Candidates are passed in groups, each of which is a tie within the dual
// tolerance (Harris), for as long as flipping them leaves some excess.
func (s *Solver) dualRatioTest(excess, minPivot float64) (entering int, flips []candidate) {
	// poorPivot is the share of an earlier group's pivot below which the shorter step is preferred.
	const poorPivot = 0.01
	candidates := s.collectCandidates(math.Copysign(1, excess), minPivot)
	slope := math.Abs(excess)
	entering, largestPivot := -1, 0.0
	for passed := 0; passed < len(candidates); {
		reach := math.Inf(1)
		for _, c := range candidates[passed:] {
			if c.room+s.dualSlack < reach*c.rate {
				reach = (c.room + s.dualSlack) / c.rate
			}
		}
		start, best := passed, candidate{}
		for i := start; i < len(candidates); i++ {
			c := candidates[i]
			if c.room/c.rate > reach {
				continue
			}
			candidates[i], candidates[passed] = candidates[passed], c
			passed++
			slope -= c.rate * s.flipDistance(c.variable)
			if c.rate > best.rate {
				best = c
			}
		}
		if passed == start {
			break // only a NaN does this
		}
		if best.rate >= poorPivot*min(largestPivot, 1) {
			entering, flips, largestPivot = best.variable, candidates[:start], max(largestPivot, best.rate)
		}
		if slope <= primalTolerance {
			return entering, flips
		}
	}
	return -1, nil
}

func (s *Solver) collectCandidates(sign, minPivot float64) []candidate {
	s.candidates = s.candidates[:0]
	for _, k := range s.nonbasic {
		alpha, state := s.pivotRow[k], s.state[k]
		if math.Abs(alpha) <= minPivot || s.lower[k] == s.upper[k] {
			continue
		}
		if alpha *= sign; alpha > 0 && state != AtUpper {
			s.candidates = append(s.candidates, candidate{k, alpha, s.d[k]})
		} else if alpha < 0 && state != AtLower {
			s.candidates = append(s.candidates, candidate{k, -alpha, -s.d[k]})
		}
	}
	return s.candidates
}

// flipDistance returns how far a flip moves variable k, or +Inf if it must not be flipped.
func (s *Solver) flipDistance(k int) float64 {
	if distance := s.upper[k] - s.lower[k]; distance < farBound && s.state[k] != Free {
		return distance
	}
	return math.Inf(1)
}

// primalRatioTest returns the position that first blocks a move of the basic values
// along −sign·column, and the length of that move, or −1 and +Inf. Of the positions
// that tie within the primal tolerance it takes the largest pivot (Harris).
func (s *Solver) primalRatioTest(sign, minPivot float64) (position int, step float64) {
	reach, blocking := math.Inf(1), s.candidates[:0]
	x, lower, upper, slack := s.x, s.lower[:len(s.x)], s.upper[:len(s.x)], s.slack[:len(s.x)]
	for p, k := range s.head {
		// Few variables pass this test, so the processor predicts it. It fails for a move of zero.
		move := -sign * s.column[p]
		if !(max(move*(upper[k]-x[k]), move*(lower[k]-x[k])) < (reach+tightestTolerance)*move*move) {
			continue
		}
		if rate, room := math.Abs(move), s.room(k, move); rate > minPivot && !math.IsInf(room, 1) {
			blocking = append(blocking, candidate{p, rate, room})
			reach = min(reach, max(room+slack[k]/2, 0)/rate)
		}
	}
	s.candidates = blocking
	position, step = -1, math.Inf(1)
	largestPivot := 0.0
	for _, c := range blocking {
		if ratio := c.room / c.rate; ratio <= reach && c.rate > largestPivot {
			position, step, largestPivot = c.variable, max(ratio, 0), c.rate
		}
	}
	return position, step
}

// room returns how far variable k can move in a direction.
func (s *Solver) room(k int, direction float64) float64 {
	if direction > 0 {
		return s.upper[k] - s.x[k]
	}
	return s.x[k] - s.lower[k]
}
