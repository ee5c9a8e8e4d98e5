package lowrank

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// An Edge is the least or the greatest height that feasible points have at each
// level. It is convex or concave, and made of pieces.
type Edge interface {
	// Probe returns a piece inside the gap, or nil if it cannot find one.
	Probe(ctx context.Context, gap *Gap) *Piece
}

// Piece is a part of an edge on which one set of constraints binds.
type Piece struct {
	Levels interval.Interval // where the edge is Curve
	Curve  Curve
	// No feasible point lies beyond Curve on Reach, which includes Levels, nor beyond
	// Before or After on the levels below and above Reach.
	Reach         interval.Interval
	Before, After Curve
	// X is the feasible point at Curve.Level, and Direction its change per unit of level.
	X, Direction []float64
	Slopes       interval.Interval // those that the edge has here, for an Edge's own use
	Limits       interval.Interval // holds every feasible level
}

// Support returns the piece's curve that bounds the edge at a level.
func (p *Piece) Support(level float64) *Curve {
	switch {
	case level < p.Reach.Lo:
		return &p.Before
	case level > p.Reach.Hi:
		return &p.After
	}
	return &p.Curve
}

func (p *Piece) pointAt(level float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(p.X)), p.X, level-p.Curve.Level, p.Direction)
}

// Gap is a range of levels on which an edge has not been visited.
type Gap struct {
	Levels      interval.Interval
	Left, Right *Piece // the nearest pieces, if there are any
	Depth       int    // how many probes led here

	edge     Edge
	bound    float64
	crossing float64 // below it Left bounds the edge better, above it Right
}

// Height returns the best known limit on the edge's height at a level.
func (g *Gap) Height(level float64) float64 {
	if g.Right == nil || g.Left != nil && level <= g.crossing {
		return g.Left.Support(level).At(level)
	}
	return g.Right.Support(level).At(level)
}

// findCrossing bisects for the level at which the two neighbours' supports meet.
func (g *Gap) findCrossing() float64 {
	switch {
	case g.Left == nil:
		return g.Levels.Lo
	case g.Right == nil:
		return g.Levels.Hi
	}
	above := func(level float64) bool { return g.Left.Support(level).At(level) > g.Right.Support(level).At(level) }
	r, atStart := g.Levels, above(g.Levels.Lo)
	for range 20 {
		if middle := r.Mid(); above(middle) == atStart {
			r.Lo = middle
		} else {
			r.Hi = middle
		}
	}
	return r.Mid()
}

// maxGapDepth is the number of probes after which a gap is as short as rounding allows.
const maxGapDepth = 64

// Sweep minimizes a function of (level, height) along the edges of the feasible
// points' image. It visits a piece in the most promising gap, minimizes along it, and
// skips each gap in which its neighbours' supports show that nothing can win.
type Sweep struct {
	Outer   *Outer
	Heights interval.Interval // holds every feasible height
	Best    *Incumbent

	Pieces  map[Edge][]*Piece // those visited
	Skipped []*Gap
	Probes  int
	Cells   int // ranges examined in one-dimensional problems

	open    []*Gap
	settled float64 // the least bound of all that is no longer open
}

// Run returns a proven lower bound on the function along the edges.
func (s *Sweep) Run(ctx context.Context, levels interval.Interval, edges ...Edge) float64 {
	s.Pieces, s.settled = map[Edge][]*Piece{}, math.Inf(1)
	for _, edge := range edges {
		s.open = append(s.open, &Gap{Levels: levels, edge: edge, bound: math.Inf(-1)})
	}
	for len(s.open) > 0 {
		slices.SortStableFunc(s.open, func(a, b *Gap) int { return cmp.Compare(a.bound, b.bound) })
		gap := s.open[0]
		bound := min(s.settled, gap.bound)
		if ctx.Err() != nil || s.Best.Ray != nil {
			return bound
		}
		s.Best.Report(bound, s.Probes)
		s.open = s.open[1:]
		var piece *Piece
		if gap.bound < s.Best.Cutoff() && gap.Depth < maxGapDepth && s.Probes < maxProbes {
			s.Probes++
			piece = gap.edge.Probe(ctx, gap)
		}
		if piece != nil {
			s.visit(gap, piece)
			continue
		}
		s.settled = bound
		if gap.Depth > 0 {
			s.Skipped = append(s.Skipped, gap)
		}
	}
	return s.settled
}

// maxProbes ends a sweep that rounding errors keep from closing any gap.
const maxProbes = 5000

func (s *Sweep) visit(gap *Gap, p *Piece) {
	s.Pieces[gap.edge] = append(s.Pieces[gap.edge], p)
	if math.IsInf(p.Levels.Hi, 1) && s.Best.OfferRay(p.X, p.Direction) ||
		math.IsInf(p.Levels.Lo, -1) && s.Best.OfferRay(p.X, floats.ScaleTo(make([]float64, len(p.X)), -1, p.Direction)) {
		return
	}
	if s.Best.X == nil {
		s.Best.Offer(p.X)
	}
	levels := gap.Levels.Intersect(p.Limits)
	if common := levels.Intersect(p.Levels); !common.IsEmpty() {
		d := s.descend(&p.Curve, common, func(least float64) float64 {
			if least < s.Best.Value {
				return least - leastGap*max(1, math.Abs(least)) // a new best point deserves all its digits
			}
			return s.Best.Cutoff()
		})
		if d.least < s.Best.Value {
			s.Best.Offer(p.pointAt(d.argument))
		}
		s.settled = min(s.settled, d.bound)
	}
	if levels.Lo < p.Levels.Lo {
		s.push(Gap{Levels: levels.Intersect(interval.AtMost(p.Levels.Lo)), Left: gap.Left, Right: p}, gap)
	}
	if levels.Hi > p.Levels.Hi {
		s.push(Gap{Levels: levels.Intersect(interval.AtLeast(p.Levels.Hi)), Left: p, Right: gap.Right}, gap)
	}
}

func (s *Sweep) push(g Gap, parent *Gap) {
	if g.Levels.IsEmpty() {
		return
	}
	g.edge, g.Depth, g.crossing, g.bound = parent.edge, parent.Depth+1, g.findCrossing(), math.Inf(1)
	if g.Left != nil {
		g.bound = s.supportBound(g.Left, interval.Interval{Lo: g.Levels.Lo, Hi: g.crossing})
	}
	if g.Right != nil {
		g.bound = min(g.bound, s.supportBound(g.Right, interval.Interval{Lo: g.crossing, Hi: g.Levels.Hi}))
	}
	g.bound = max(g.bound, parent.bound)
	s.open = append(s.open, &g)
}

// supportBound bounds the function along a piece's supports. Below the cutoff the
// bound only decides the order of the gaps, so a rough one will do.
func (s *Sweep) supportBound(p *Piece, levels interval.Interval) float64 {
	cutoff := s.Best.Cutoff()
	enough := func(least float64) float64 {
		switch {
		case least >= cutoff:
			return cutoff
		case levels.IsBounded():
			return least - (cutoff - least)
		}
		return math.Inf(-1)
	}
	bound := math.Inf(1)
	along := func(curve *Curve, part interval.Interval) {
		if part = part.Intersect(levels); !part.IsEmpty() {
			bound = min(bound, s.descend(curve, part, enough).bound)
		}
	}
	along(&p.Curve, p.Reach)
	if levels.Lo < p.Reach.Lo {
		along(&p.Before, interval.AtMost(p.Reach.Lo))
	}
	if levels.Hi > p.Reach.Hi {
		along(&p.After, interval.AtLeast(p.Reach.Hi))
	}
	return bound
}

type minimum struct{ bound, least, argument float64 }

func (s *Sweep) descend(curve *Curve, levels interval.Interval, enough func(float64) float64) minimum {
	d := descent{outer: s.Outer, curve: curve, heights: s.Heights, enough: enough, least: math.Inf(1), argument: levels.Mid()}
	bound := d.minimize(levels, 0)
	s.Cells += d.cells
	if math.IsNaN(bound) {
		bound = math.Inf(-1)
	}
	return minimum{bound, d.least, d.argument}
}

// Window returns a finite range that shows the visited pieces, the level given, and
// as much of the skipped levels as is near them.
func (s *Sweep) Window(level float64) interval.Interval {
	seen, all := interval.Point(level), interval.Point(level)
	for _, pieces := range s.Pieces {
		for _, p := range pieces {
			all = all.Hull(p.Levels)
			for _, end := range [...]float64{p.Levels.Lo, p.Curve.Level, p.Levels.Hi} {
				if !math.IsInf(end, 0) {
					seen = seen.Hull(interval.Point(end))
				}
			}
		}
	}
	for _, gap := range s.Skipped {
		all = all.Hull(gap.Levels)
	}
	margin := max(seen.Width()/2, seen.Mag()/10)
	if margin == 0 {
		margin = 1
	}
	return all.Intersect(interval.Interval{Lo: seen.Lo - margin, Hi: seen.Hi + margin})
}
