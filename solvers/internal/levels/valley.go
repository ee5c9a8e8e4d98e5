package levels

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
	"github.com/steelyard-app/steelyard/solvers/internal/lowrank"
	"github.com/steelyard-app/steelyard/solvers/internal/qp"
)

// valley is the least height at each level. Minimizing height − λ·level finds the
// point of the valley where its slope is λ, and is feasible whatever λ is.
type valley struct {
	source  *lowrank.Model
	level   []float64
	program *qp.Solver
	// parked is the solver of the side of the valley that program is not on. With one
	// for each, neither has to pivot across the bottom again and again.
	parked  *qp.Solver
	falling bool // program is on the side of negative slopes
	// The height is the program's objective + offset − stiffness·level².
	offset, stiffness float64
	typical           float64 // a slope that competes with the terms of the height

	floor   float64           // of the program's objective
	limits  interval.Interval // of the level
	region  *lowrank.Region   // nil until a limit is needed
	limited map[float64]bool  // the signs of the level that have been minimized
}

// newValley returns nil unless the height is positive definite on each level of the
// equalities. If it is so only there, or hardly elsewhere, squares
// that are constant there are added to it.
func newValley(ctx context.Context, m *lowrank.Model, level []float64, height *lowrank.Quadratic) (best *valley) {
	// wellConditioned leaves the bounds enough digits.
	const wellConditioned = 1e4
	rows := denseRows(m)
	var equalities []expr.Affine
	for _, row := range rows {
		if form := lowrank.Sparse(row.Normal); row.Lower == row.Upper && len(form.Args) > 0 {
			form.Offset = -row.Lower
			equalities = append(equalities, form)
		}
	}
	size := floats.Norm(height.Hessian, math.Inf(1))
	for _, weight := range [...]struct{ equality, level float64 }{{0, 0}, {1, 0}, {4, 4}, {1e3, 1e3}} {
		if weight.equality > weight.level && len(equalities) == 0 {
			continue
		}
		q := lowrank.NewQuadratic(len(level))
		copy(q.Coefficients, height.Coefficients)
		stiffness := weight.level * size / floats.Dot(level, level)
		if stiffness > 0 {
			q.AddProduct(stiffness, lowrank.Sparse(level), lowrank.Sparse(level))
		}
		if weight.equality > 0 {
			for _, e := range equalities {
				q.AddProduct(weight.equality*size/floats.Dot(e.Coefs, e.Coefs), e, e)
			}
		}
		program := qp.New(ctx, qp.Program{Hessian: q.Hessian, Linear: q.Linear, Tilt: level, Rows: rows})
		if program != nil && (best == nil || program.Condition() < best.program.Condition()/2) {
			best = &valley{
				source: m, level: level, program: program, offset: q.Constant, stiffness: stiffness,
				typical: (floats.Norm(height.Linear, 2) + size) / floats.Norm(level, 2),
				floor:   math.Inf(-1), limits: m.EvidentRange(level), limited: map[float64]bool{},
			}
		}
		if best != nil && best.program.Condition() <= wellConditioned {
			break
		}
	}
	return best
}

func denseRows(m *lowrank.Model) (rows []qp.Row) {
	add := func(form expr.Affine, lower, upper float64) {
		if !math.IsInf(lower, -1) || !math.IsInf(upper, 1) {
			rows = append(rows, qp.Row{Normal: m.Dense(form), Lower: lower - form.Offset, Upper: upper - form.Offset})
		}
	}
	for _, c := range m.Constraints {
		add(m.Graph.Affine(c.Body), c.Lower, c.Upper)
	}
	for j, v := range m.Variables {
		add(m.Graph.Affine(expr.ID(j)), v.Lower, v.Upper)
	}
	return rows
}

// findFloor solves for the least height. If there seems to be no feasible point, it has that proven.
func (v *valley) findFloor(ctx context.Context) {
	if v.program.Solve(ctx, 0) {
		v.floor = v.program.Path().Value[0].Lo
	} else {
		v.findLimits(ctx, 1)
	}
}

// heights encloses the height by what is known so far.
func (v *valley) heights() interval.Interval {
	if v.limits.IsEmpty() {
		return interval.Entire()
	}
	return interval.AtLeast(v.floor).Shift(v.offset).Sub(v.limits.Sqr().Scale(v.stiffness))
}

// findLimits solves for the lowest level (sign 1) or the highest (sign −1), once.
func (v *valley) findLimits(ctx context.Context, signs ...float64) {
	if v.region == nil {
		v.region = lowrank.NewRegion(v.source)
	}
	for _, sign := range signs {
		if !v.limited[sign] {
			v.limited[sign] = true
			v.limits = v.limits.Intersect(interval.AtLeast(v.region.Least(ctx, sign, v.level)).Scale(sign))
		}
	}
}

func (v *valley) pivots() int {
	pivots := v.program.Pivots()
	if v.parked != nil {
		pivots += v.parked.Pivots()
	}
	if v.region != nil {
		pivots += v.region.Iterations()
	}
	return pivots
}

// farkas returns the proof that no point is feasible, or nil.
func (v *valley) farkas() []float64 {
	if v.region == nil {
		return nil
	}
	return v.region.Farkas
}

// Probe visits the valley at a slope between those of a gap's neighbours.
func (v *valley) Probe(ctx context.Context, gap *lowrank.Gap) *lowrank.Piece {
	// patience is how many probes go toward an end of the levels before that is solved for.
	const patience = 6
	slope := v.nextSlope(gap)
	if v.parked == nil {
		v.parked = v.program.Clone()
	}
	if slope < 0 != v.falling {
		v.program, v.parked, v.falling = v.parked, v.program, !v.falling
	}
	if math.IsInf(slope, 0) || math.IsNaN(slope) || !v.program.Solve(ctx, slope) {
		return nil
	}
	piece := v.piece()
	// A corner that lasts to very steep slopes is most likely an end.
	atEnd := func(last float64) bool {
		return gap.Depth >= patience || piece.Levels.IsPoint() && math.Abs(last-slope) > v.steep(slope)
	}
	if gap.Left == nil && piece.Levels.Lo > v.limits.Lo && atEnd(piece.Slopes.Lo) {
		v.findLimits(ctx, 1)
	}
	if gap.Right == nil && piece.Levels.Hi < v.limits.Hi && atEnd(piece.Slopes.Hi) {
		v.findLimits(ctx, -1)
	}
	piece.Limits = v.limits
	return piece
}

// steep is the change of a slope beyond which it would drown the height in rounding error.
func (v *valley) steep(slope float64) float64 { return 1e3 * max(v.typical, math.Abs(slope)) }

func (v *valley) nextSlope(gap *lowrank.Gap) float64 {
	const growth = 3
	typical := v.typical / growth
	switch {
	case gap.Left == nil && gap.Right == nil:
		return 0
	case gap.Left == nil:
		return gap.Right.Slopes.Lo - growth*max(typical, math.Abs(gap.Right.Slopes.Lo))
	case gap.Right == nil:
		return gap.Left.Slopes.Hi + growth*max(typical, math.Abs(gap.Left.Slopes.Hi))
	}
	return (gap.Left.Slopes.Hi + gap.Right.Slopes.Lo) / 2
}

// piece returns the piece of the last solution. Its curve bounds the valley for as long
// as the multipliers keep their signs (the paper's implicit visit), and from there on
// the parabola of the frozen multipliers does (the paper's underestimator, moved along).
func (v *valley) piece() *lowrank.Piece {
	path := v.program.Path()
	level, speed := floats.Dot(v.level, path.X), floats.Dot(v.level, path.Rate)
	tangent := func(theta float64) lowrank.Curve {
		limit := v.steep(path.Lambda)
		return v.curve(v.program.Tangent(path, min(max(theta, -limit), limit)))
	}
	p := &lowrank.Piece{
		X: path.X, Direction: make([]float64, len(path.X)), Slopes: path.Optimal.Shift(path.Lambda),
		Levels: interval.Point(level), Reach: interval.Point(level),
		Before: tangent(path.Valid.Lo), After: tangent(path.Valid.Hi),
	}
	if !(speed > 0) { // a corner of the valley
		p.Curve = tangent(0)
		return p
	}
	inward := func(theta interval.Interval) interval.Interval {
		if !math.IsInf(theta.Lo, 0) {
			theta.Lo = interval.AddUp(level, interval.MulUp(speed, theta.Lo))
		}
		if !math.IsInf(theta.Hi, 0) {
			theta.Hi = interval.AddDown(level, interval.MulDown(speed, theta.Hi))
		}
		return theta
	}
	p.Curve, p.Levels, p.Reach = v.curve(path), inward(path.Optimal), inward(path.Valid)
	floats.ScaleTo(p.Direction, 1/speed, path.Rate)
	return p
}

// curve turns a path's bound into one on the height. At level + t, with θ = t/speed,
// the program's objective is at least Value(θ) + (λ + θ)·(level + t).
func (v *valley) curve(path *qp.Path) lowrank.Curve {
	level, speed := floats.Dot(v.level, path.X), floats.Dot(v.level, path.Rate)
	at, value := interval.Point(level), path.Value
	return lowrank.Curve{Level: level, Height: [3]interval.Interval{
		value[0].Add(at.Scale(path.Lambda)).Shift(v.offset).Sub(at.Sqr().Scale(v.stiffness)),
		value[1].Add(at).Unscale(speed).Shift(path.Lambda).Sub(at.Scale(2 * v.stiffness)),
		value[2].Unscale(speed).Shift(1).Unscale(speed).Shift(-v.stiffness),
	}}
}
