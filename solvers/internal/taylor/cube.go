package taylor

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// newtonRounds is how often the minimization takes a sweep of coordinates and a Newton step.
const newtonRounds = 3

// cube is the problem of minimizing constant + linear·u + ½·uᵀ·matrix·u over −1 ≤ u ≤ 1.
type cube struct {
	size     int
	constant float64
	linear   []float64
	matrix   [][]float64
	bound    float64 // of the caller's problem

	point, slope []float64
	pinned       []float64 // per coordinate, its least slope towards the inside if it is best at an end, else 0
	active       []int     // the coordinates of the factor
	factor       [][]float64
	step         []float64
	whole        bool // the factor is that of all coordinates that are not pinned
}

func newCube(n int) cube {
	vector := func() []float64 { return make([]float64, n) }
	return cube{
		linear: vector(), matrix: matrix(n, n), point: vector(), slope: vector(),
		pinned: vector(), factor: matrix(n, n), step: vector(),
	}
}

func (c *cube) reset(size int) { c.size, c.constant, c.whole = size, 0, false }

// minimize returns a lower bound, which is the minimum if the quadratic is convex.
func (c *cube) minimize() float64 {
	n, scale := c.size, math.Abs(c.constant)+1e-100
	for i := range n {
		scale += math.Abs(c.linear[i]) + floats.Norm(c.matrix[i][:n], 1)
	}
	if !(scale <= math.MaxFloat64) {
		return math.Inf(-1)
	}
	clear(c.point)
	c.pinMonotone()
	if !c.convexify(roundingMargin * scale) {
		return math.Inf(-1)
	}
	for range newtonRounds {
		c.sweep()
		c.newtonStep()
	}
	c.sweep()
	// A convex function lies above its tangent plane.
	bound := c.constant - roundingMargin*scale
	for i := range n {
		if c.pinned[i] == 0 {
			c.slope[i] = c.slopeAt(i)
			bound += (c.linear[i]-c.slope[i])*c.point[i]/2 - math.Abs(c.slope[i])
		}
	}
	return bound
}

func (c *cube) slopeAt(i int) float64 {
	return c.linear[i] + floats.Dot(c.matrix[i][:c.size], c.point[:c.size])
}

// pinMonotone takes out the coordinates in which the quadratic is monotone, each at its better end.
func (c *cube) pinMonotone() {
	clear(c.pinned)
	for again := true; again; {
		again = false
		for i := range c.size {
			row := c.matrix[i][:c.size]
			least := math.Abs(c.linear[i]) - floats.Norm(row, 1)
			if c.pinned[i] != 0 || least <= 0 {
				continue
			}
			end := -math.Copysign(1, c.linear[i])
			c.constant += c.linear[i]*end + row[i]/2
			for j := range row {
				c.linear[j] += row[j] * end
				row[j], c.matrix[j][i] = 0, 0
			}
			c.point[i], c.pinned[i], again = end, least, true
		}
	}
}

// convexify adds α·(uᵢ² − 1)/2, which is not positive on the cube, to make the matrix
// positive definite by at least floor.
func (c *cube) convexify(floor float64) bool {
	c.listUnpinned()
	for _, i := range c.active {
		c.raise(i, max(-c.matrix[i][i], 0)+floor)
	}
	if !c.factorize(0) {
		// Each diagonal entry rises by a share of its row's other entries; a share of 1 is enough.
		low, high := 0.0, 1.0
		for range 5 {
			if share := max(math.Sqrt(low*high), high/8); c.factorize(share) {
				high = share
			} else {
				low = share
			}
		}
		for _, i := range c.active {
			c.raise(i, high*c.offDiagonal(i))
		}
	}
	for _, i := range c.active {
		c.raise(i, floor)
	}
	return c.factorize(0)
}

func (c *cube) listUnpinned() {
	c.active = c.active[:0]
	for i := range c.size {
		if c.pinned[i] == 0 {
			c.active = append(c.active, i)
		}
	}
}

func (c *cube) offDiagonal(i int) float64 {
	return floats.Norm(c.matrix[i][:c.size], 1) - c.matrix[i][i]
}

func (c *cube) raise(i int, alpha float64) {
	c.matrix[i][i] += alpha
	c.constant -= alpha / 2
}

// factorize finds the Cholesky factor of the active coordinates, with the diagonal raised by a share.
func (c *cube) factorize(share float64) bool {
	for k, i := range c.active {
		row := c.factor[k]
		for l, j := range c.active[:k] {
			row[l] = (c.matrix[i][j] - floats.Dot(row[:l], c.factor[l][:l])) / c.factor[l][l]
		}
		pivot := c.matrix[i][i] - floats.Dot(row[:k], row[:k])
		if share > 0 {
			pivot += share * c.offDiagonal(i)
		}
		if !(pivot > 0) {
			return false
		}
		row[k] = math.Sqrt(pivot)
	}
	return true
}

func (c *cube) sweep() {
	for i := range c.size {
		if c.pinned[i] == 0 {
			c.point[i] = min(max(c.point[i]-c.slopeAt(i)/c.matrix[i][i], -1), 1)
		}
	}
}

// newtonStep moves the coordinates that are inside the cube towards their minimum, as far as the cube allows.
func (c *cube) newtonStep() {
	c.active = c.active[:0]
	for i := range c.size {
		if math.Abs(c.point[i]) < 1 {
			c.step[len(c.active)], c.active = -c.slopeAt(i), append(c.active, i)
		}
	}
	if !c.factorize(0) {
		return
	}
	step, length := c.step[:len(c.active)], 1.0
	c.forward(step)
	for k := len(step) - 1; k >= 0; k-- {
		step[k] /= c.factor[k][k]
		floats.AddScaled(step[:k], -step[k], c.factor[k][:k])
		if step[k] != 0 {
			length = min(length, (math.Copysign(1, step[k])-c.point[c.active[k]])/step[k])
		}
	}
	for k, i := range c.active {
		c.point[i] = min(max(c.point[i]+length*step[k], -1), 1)
	}
}

// forward solves with the lower triangular factor, in place.
func (c *cube) forward(b []float64) {
	for k := range b {
		b[k] = (b[k] - floats.Dot(c.factor[k][:k], b[:k])) / c.factor[k][k]
	}
}

// reach holds coordinate i wherever the caller's objective can be at most cutoff.
func (c *cube) reach(i int, cutoff float64) interval.Interval {
	const safety = 1.05 // covers the error of the factor
	room := safety * (cutoff - c.bound)
	near := func(at, distance float64) interval.Interval {
		return interval.Point(at).Add(interval.Interval{Lo: -distance, Hi: distance})
	}
	if c.pinned[i] != 0 {
		return near(c.point[i], room/c.pinned[i])
	}
	// Moving a pinned coordinate off its end only costs, so the rest holds whatever they are.
	result := near(-math.Copysign(1, c.slope[i]), room/math.Abs(c.slope[i]))
	if !c.whole {
		if c.listUnpinned(); !c.factorize(0) {
			return result
		}
		c.whole = true
	}
	unit := c.step[:len(c.active)]
	for k, j := range c.active {
		if unit[k] = 0; j == i {
			unit[k] = 1
		}
	}
	c.forward(unit)
	return result.Intersect(near(c.point[i], math.Sqrt(2*room*floats.Dot(unit, unit))))
}
