package taylor

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

const (
	// maxModelNodes limits the objectives that are expanded to a high order.
	maxModelNodes = 15000
	// In an expression deeper than shallow, the errors of up to maxSymbols nodes are kept apart.
	shallow, maxSymbols = 16, 800
)

// modeler expands the objective as a Taylor model, node by node.
type modeler struct {
	*algebra
	steps       []expr.ID // the operations that the objective depends on
	nodes       []series  // per node
	left, right series
	deep        bool
	taylor      []float64
	coordinates []int // of the cube, per dimension
}

// Refine is a second bound for the box of the last Bound, from an expansion of the
// objective to a high order, or −Inf. If it is finite, it takes that Bound's place.
//
// Unlike interval derivatives, such an expansion keeps track of what cancels, which
// long recurrences and sums of many like terms depend on. It needs few free coordinates.
func (b *Bounder) Refine(box []interval.Interval) float64 {
	none := math.Inf(-1)
	if !b.eliminated || !b.modelVariables() {
		return none
	}
	m := &b.model
	symbols := 0
	for _, id := range m.steps {
		s := m.resize(&m.nodes[id])
		// A node's range holds at every point that matters, so it may stand in for a poor expansion.
		if r := box[id]; !m.expand(s, &b.problem.Graph[id]) || !(s.maxError() <= r.Width()/2) {
			s.setConstant(r.Mid(), r.Shift(-r.Mid()).Mag())
		}
		if m.deep && symbols < maxSymbols && s.slack <= math.MaxFloat64 {
			symbols++
			s.lengthenNoise(symbols)
			s.noise[symbols-1], s.slack = s.slack, 0
		}
	}
	b.Work += 10 * len(m.steps) * (len(m.exponents) + symbols/2)
	objective := &m.nodes[b.problem.Objective]
	b.foldIntoCube(objective)
	b.cube.bound = b.cube.minimize() - objective.maxError()
	if b.cube.bound-b.cube.bound != 0 {
		return none
	}
	return b.cube.bound
}

// modelVariables states the variables in those free coordinates that move them, if these are few.
func (b *Bounder) modelVariables() bool {
	const negligible = 1e-7
	m, g := &b.model, b.problem.Graph
	m.coordinates = m.coordinates[:0]
	for k := range b.free {
		for _, j := range b.tape.Support(b.m) {
			if math.Abs(b.basis[j][k]) > negligible {
				m.coordinates = append(m.coordinates, k)
				break
			}
		}
	}
	if len(m.coordinates) > MaxDimension || len(g) > maxModelNodes {
		return false
	}
	if m.algebra = algebras()[len(m.coordinates)]; m.nodes == nil {
		m.nodes = make([]series, len(g))
		depths := make([]int, len(g))
		for id, used := range g.Reachable(b.problem.Objective) {
			for _, arg := range g[id].Args {
				depths[id] = max(depths[id], depths[arg]+1)
			}
			m.deep = m.deep || used && depths[id] > shallow
			if used && id >= b.n {
				m.steps = append(m.steps, expr.ID(id))
			}
		}
	}
	m.resize(&m.left)
	m.resize(&m.right)
	for _, j := range b.tape.Support(b.m) {
		s, weights, radius := m.resize(&m.nodes[j]), b.basis[j], b.radius[j]
		s.setConstant(b.centre[j].Lo+radius*weights[len(b.free)], 0x1p-51*math.Abs(b.centre[j].Lo)+seriesRounding*radius)
		for k, dimension := 0, 0; k < len(b.free); k++ {
			if dimension < len(m.coordinates) && m.coordinates[dimension] == k {
				dimension++
				s.coefs[dimension] = radius * weights[k]
			} else {
				s.slack += radius * math.Abs(weights[k])
			}
		}
	}
	return true
}

func (m *modeler) resize(s *series) *series {
	if cap(s.coefs) < len(m.exponents) {
		s.coefs = make([]float64, len(m.exponents))
	}
	s.coefs = s.coefs[:len(m.exponents)]
	return s
}

// expand sets s to the model of a node, and reports whether it has one.
func (m *modeler) expand(s *series, n *expr.Node) bool {
	if n.Op == expr.Const || n.Op == expr.Linear {
		s.setConstant(n.Value, 0)
		for k, arg := range n.Args {
			s.add(n.Coefs[k], &m.nodes[arg])
		}
		return true
	}
	a, b := &m.nodes[n.Args[0]], &m.nodes[n.Args[len(n.Args)-1]]
	switch n.Op {
	case expr.Product:
		m.multiply(s, a, b)
	case expr.Quotient:
		if !m.function(s, b, expr.Power, -1) {
			return false
		}
		m.left.set(s)
		m.multiply(s, a, &m.left)
	case expr.Abs:
		s.setConstant(0, 0)
		s.addAbs(1, a)
	case expr.Min, expr.Max:
		half := 0.5
		if n.Op == expr.Min {
			half = -half
		}
		m.left.set(a)
		m.left.add(-1, b)
		s.set(a)
		s.add(-0.5, &m.left)
		s.addAbs(half, &m.left)
	case expr.Power, expr.Exp, expr.Log, expr.Sin, expr.Cos:
		if n.Op != expr.Power || n.Value != 2 {
			return m.function(s, a, n.Op, n.Value)
		}
		m.multiply(s, a, a)
	default:
		return false
	}
	return true
}

// addAbs adds factor·|t|, which lies between a line through zero and the parallel chord.
func (s *series) addAbs(factor float64, t *series) {
	centre, spread := t.coefs[0], t.spread()
	if math.Abs(centre) >= spread {
		s.add(math.Copysign(1, centre)*factor, t)
		return
	}
	height := factor * (spread - centre*centre/spread) / 2
	s.add(factor*centre/spread, t)
	s.coefs[0] += height
	s.slack += math.Abs(height) + seriesRounding*(spread+math.Abs(s.coefs[0]))
}

// function sets s to a function of x, by its Taylor series about x's constant term.
func (m *modeler) function(s, x *series, op expr.Op, exponent float64) bool {
	centre, spread := x.coefs[0], x.spread()
	value, order := expr.Apply(op, centre, exponent), float64(m.degree+1)
	// coef is the Taylor coefficient of order k, and growth what the whole tail is at most, in units of its first term.
	coef, growth := value, 1.0
	m.taylor = m.taylor[:0]
	for k := 0.0; k < order; k++ {
		m.taylor = append(m.taylor, coef)
		switch {
		case op == expr.Sin || op == expr.Cos:
			if k == 0 {
				coef = 1
			}
			m.taylor[int(k)] = coef * waveDerivative(op, centre, int(k))
			coef /= k + 1
		case op == expr.Exp:
			coef, growth = coef/(k+1), math.Exp(spread)
		case op == expr.Log && k == 0:
			coef = 1 / centre
		default: // a logarithm goes on like the power 0
			coef *= (exponent - k) / ((k + 1) * centre)
			growth = 1 / (1 - spread/math.Abs(centre)*max(1, math.Abs(exponent-order)/(order+1)))
		}
	}
	const underflow = 1e-250
	tail := math.Abs(coef) * math.Pow(spread, order) * growth
	switch {
	case op == expr.Power && exponent > 0 && exponent < order && exponent == math.Trunc(exponent):
		m.taylor, tail = m.taylor[:int(exponent)+1], 0
	case !(growth > 0):
		return false
	}
	if (op == expr.Power || op == expr.Exp) && math.Abs(value) < underflow || math.Abs(centre) > 1e15 {
		return false
	}
	if op == expr.Sin || op == expr.Cos {
		tail += seriesRounding * (1 + math.Abs(centre)) * math.Exp(spread)
	}
	m.left.set(x)
	m.compose(s, &m.left, &m.right, m.taylor, tail)
	return true
}

func waveDerivative(op expr.Op, at float64, order int) float64 {
	if op == expr.Cos {
		order++
	}
	sin, cos := math.Sincos(at)
	return [...]float64{sin, cos, -sin, -cos}[order%4]
}

// foldIntoCube sets the cube to a quadratic under a polynomial. A term of higher degree
// is at least −|coef|·(uᵢ² + uⱼ²)/2, for any two of its factors uᵢ and uⱼ.
func (b *Bounder) foldIntoCube(s *series) {
	m, c := &b.model, &b.cube
	c.reset(len(b.free))
	clear(c.linear)
	for k := range c.size {
		clear(c.matrix[k])
	}
	c.constant = s.coefs[0]
	for dimension, k := range m.coordinates {
		c.linear[k] = s.coefs[1+dimension]
	}
	for term := m.ends[1]; term < len(s.coefs); term++ {
		coef, e := s.coefs[term], m.exponents[term]
		even := (e[0]|e[1]|e[2]|e[3])&1 == 0
		var factors [2]int
		for f := range factors {
			highest := 0
			for dimension := range m.coordinates {
				if e[dimension] > e[highest] {
					highest = dimension
				}
			}
			e[highest]--
			factors[f] = m.coordinates[highest]
		}
		switch i, j := factors[0], factors[1]; {
		case term < m.ends[2]:
			c.matrix[i][j] += coef
			c.matrix[j][i] += coef
		case !even || coef < 0:
			c.matrix[i][i] -= math.Abs(coef)
			c.matrix[j][j] -= math.Abs(coef)
		}
	}
}
