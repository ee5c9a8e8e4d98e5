package relax

import "math"

const (
	// roundingMargin, times the size of a cut's terms, covers the rounding of its coefficients.
	roundingMargin = 1e-15
	// negligible is the share of a cut's largest term below which a term is replaced by its bound.
	negligible = 1e-11
	// maxSpread is the largest ratio of two coefficients of a cut, and maxLimit that of its limit to the largest.
	maxSpread, maxLimit = 1e12, 1e13
	// minViolation is the violation, relative to the cut's terms, that makes it worth adding.
	minViolation = 1e-10
)

// cutBuilder gathers the left side of a cut.
type cutBuilder struct {
	dense    []float64
	index    []int
	values   []float64
	constant float64
	size     float64 // of the constants that were summed
}

func (c *cutBuilder) add(o operand, coef float64) *cutBuilder {
	if coef != 0 {
		c.addConstant(coef * o.offset)
		if o.column != noColumn {
			c.addColumn(o.column, coef*o.scale)
		}
	}
	return c
}

func (c *cutBuilder) addConstant(value float64) {
	c.constant += value
	c.size += math.Abs(value)
}

func (c *cutBuilder) addColumn(j int, coef float64) {
	if c.dense[j] == 0 {
		c.index = append(c.index, j)
	}
	c.dense[j] += coef
}

// discard forgets what was gathered, and returns its value at x.
func (c *cutBuilder) discard(x []float64) float64 {
	value := c.constant
	for _, j := range c.index {
		value, c.dense[j] = value+c.dense[j]*x[j], 0
	}
	c.index, c.constant, c.size = c.index[:0], 0, 0
	return value
}

// propose adds the cut "what was gathered ≥ limit" to the LP, if it is numerically
// sound and, unless the LP is being seeded, cuts off the point being separated.
func (l *LP) propose(limit float64) {
	c := &l.cut
	size := c.size + math.Abs(limit)
	limit -= c.constant
	c.values, c.constant, c.size = c.values[:0], 0, 0
	activity, scale, swing := 0.0, 0.0, 0.0
	for _, j := range c.index {
		coef, r := c.dense[j], l.box[l.nodes[j]]
		c.values, c.dense[j] = append(c.values, coef), 0
		activity, scale = activity+coef*l.target[j], max(scale, math.Abs(coef*l.target[j]))
		if r.IsBounded() {
			size, swing = size+math.Abs(coef)*min(r.Mag(), hugeBound), max(swing, math.Abs(coef)*min(r.Width(), 1+math.Abs(l.target[j])))
		}
	}
	index, values := c.index[:0], c.values[:0]
	largest, smallest := 0.0, math.Inf(1)
	for k, j := range c.index {
		coef, r := c.values[k], l.box[l.nodes[j]]
		switch {
		case coef == 0:
		case math.Abs(coef)*r.Width() <= negligible*swing:
			top := r.Scale(coef).Hi
			limit, activity = limit-top, activity-coef*l.target[j]
		default:
			index, values = append(index, j), append(values, coef)
			largest, smallest = max(largest, math.Abs(coef)), min(smallest, math.Abs(coef))
		}
	}
	c.index = c.index[:0]
	limit -= roundingMargin * size
	if len(index) > 0 && isFinite(largest) && largest <= maxSpread*smallest && math.Abs(limit) <= maxLimit*largest &&
		(l.seeding || limit-activity > max(l.needed, minViolation*max(1, scale))) {
		l.solver.AddRow(index, values, limit, math.Inf(1))
	}
}
