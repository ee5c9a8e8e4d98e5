package leastsquares

import "math"

// A pairProblem is one step of the ascent, in its dual form. Let g be the
// pair's term plus the parabolas of all other pairs, as a function of s. Find
// the probability distribution on [lo, hi] that minimizes
//
//	E[g] − τ·log Var[s].
//
// The best parabola for the pair then has its lowest point at the mean, and
// stiffness τ/Var. Since g less a parabola has at most two local minima, two
// points carry the whole distribution.
type pairProblem struct {
	f      *term
	others parabola // g = f − others
	lo, hi float64
	tau    float64
	// tolerance is the loss in the bound that is not worth another step.
	tolerance float64
}

// An atom is a point of the distribution, with g, g′ and g″ there.
type atom struct{ s, value, slope, curve float64 }

// A mixture is two atoms with their best probabilities.
type mixture struct {
	left, right           atom
	leftShare, rightShare float64
	cost                  float64
}

func (m *mixture) mean() float64 { return m.leftShare*m.left.s + m.rightShare*m.right.s }

func (m *mixture) variance() float64 {
	d := m.right.s - m.left.s
	return m.leftShare * m.rightShare * d * d
}

func (p *pairProblem) atomAt(s float64) atom {
	value, slope, curve := p.f.at(s)
	delta := s - p.others.centre
	bend := p.others.mu * delta
	return atom{s, value - (p.others.lambda+bend)*delta, slope - p.others.lambda - 2*bend, curve - 2*p.others.mu}
}

// mix sets m's shares and cost from its atoms.
func (p *pairProblem) mix(m *mixture) {
	// The higher atom's share θ solves 1/θ − 1/(1−θ) = excess.
	excess := math.Abs(m.right.value-m.left.value) / p.tau
	rare := 2 / (excess + 2 + math.Sqrt(excess*excess+4))
	m.leftShare, m.rightShare = 1-rare, rare
	if m.left.value > m.right.value {
		m.leftShare, m.rightShare = rare, 1-rare
	}
	m.cost = m.leftShare*m.left.value + m.rightShare*m.right.value - p.tau*math.Log(m.variance())
}

// solve moves the two atoms from start by a damped, projected Newton method.
func (p *pairProblem) solve(start touchPoints) mixture {
	const (
		maxSteps    = 20
		maxHalvings = 8
		narrowest   = 1e-9 // a range is widened to this, to have a variance
	)
	p.hi = max(p.hi, p.lo+narrowest)
	left, right := clamp(start.left, p.lo, p.hi), clamp(start.right, p.lo, p.hi)
	if !(left < right) {
		left, right = p.lo, p.hi
	}
	m := mixture{left: p.atomAt(left), right: p.atomAt(right)}
	p.mix(&m)
	for range maxSteps {
		dLeft, dRight, gain := p.newtonStep(&m)
		if !(gain > p.tolerance) {
			break
		}
		improved := false
		for range maxHalvings {
			next := m
			left, right = clamp(m.left.s+dLeft, p.lo, p.hi), clamp(m.right.s+dRight, p.lo, p.hi)
			if left < right {
				if left != m.left.s {
					next.left = p.atomAt(left)
				}
				if right != m.right.s {
					next.right = p.atomAt(right)
				}
				if p.mix(&next); next.cost < m.cost {
					m, improved = next, true
					break
				}
			}
			dLeft, dRight = dLeft/3, dRight/3
		}
		if !improved {
			break
		}
	}
	return m
}

// newtonStep returns the moves of the atoms and about how much they would raise
// the bound, to which a rare atom matters as much as a likely one. An atom
// pressed against its end of the range stays.
func (p *pairProblem) newtonStep(m *mixture) (dLeft, dRight, gain float64) {
	d := m.right.s - m.left.s
	push := 2 * p.tau / d
	gLeft, gRight := m.leftShare*m.left.slope+push, m.rightShare*m.right.slope-push

	// The Hessian of the cost, with the shares minimized out.
	spring := push / d
	l2, r2 := m.leftShare*m.leftShare, m.rightShare*m.rightShare
	give := l2 * r2 / (p.tau * (l2 + r2))
	hLeft := m.leftShare*m.left.curve + spring - give*m.left.slope*m.left.slope
	hRight := m.rightShare*m.right.curve + spring - give*m.right.slope*m.right.slope
	cross := give*m.left.slope*m.right.slope - spring

	leftStays, rightStays := m.left.s == p.lo && gLeft > 0, m.right.s == p.hi && gRight < 0
	det := hLeft*hRight - cross*cross
	free := !leftStays && !rightStays && hLeft > 0 && det > 0
	if free {
		dLeft, dRight = (cross*gRight-hRight*gLeft)/det, (cross*gLeft-hLeft*gRight)/det
		free = m.left.s+dLeft >= p.lo && m.right.s+dRight <= p.hi
	}
	if !free {
		dLeft = clamp(-gLeft/max(math.Abs(hLeft), spring/4), p.lo-m.left.s, d/2)
		dRight = clamp(-gRight/max(math.Abs(hRight), spring/4), -d/2, p.hi-m.right.s)
	}
	return dLeft, dRight, math.Abs(gLeft*dLeft)/m.leftShare + math.Abs(gRight*dRight)/m.rightShare
}
