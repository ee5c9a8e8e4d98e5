// Package convexity proves expressions convex or concave over a box: by the rules
// of composition, by known shapes such as norms and monomials, and by writing
// quadratics as sums of squares.
package convexity

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/calculus"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// Curvature is what has been proven of a function, on the part of the box where it is defined.
type Curvature uint8

// The curvatures. Affine is both Convex and Concave.
const (
	Unknown Curvature = 0
	Convex  Curvature = 1
	Concave Curvature = 2
	Affine            = Convex | Concave
)

// Is reports whether c implies want.
func (c Curvature) Is(want Curvature) bool { return c&want == want }

// Times is the curvature of a multiple of the function.
func (c Curvature) Times(factor float64) Curvature {
	if factor < 0 {
		return c>>1 | c&Convex<<1
	}
	return c
}

// Classify returns the curvature of every node as a function of the variables,
// given a range for every node that holds over the whole box, as those of calculus.Ranges do.
func Classify(g expr.Graph, ranges []interval.Interval) []Curvature {
	known := make([]Curvature, len(g))
	for i := range g {
		id, n := expr.ID(i), &g[i]
		switch n.Op {
		case expr.Const, expr.Var:
			known[id] = Affine
		case expr.Linear:
			known[id] = classifySum(g, id, known)
		case expr.Max:
			known[id] = known[n.Args[0]] & known[n.Args[1]] & Convex
		case expr.Min:
			known[id] = known[n.Args[0]] & known[n.Args[1]] & Concave
		case expr.Power, expr.Exp, expr.Log, expr.Abs:
			known[id] = compose(n, ranges[n.Args[0]], known[n.Args[0]])
		}
		if known[id] != Unknown {
			continue
		}
		if base, ok := calculus.XLogXBase(g, id); ok && known[base] == Affine {
			known[id] = Convex
		} else if shape, ok := Recognize(g, id, ranges); ok {
			known[id] = shape.Curvature
			for _, input := range shape.Inputs {
				if known[input] != Affine {
					known[id] = Unknown
				}
			}
		}
	}
	return known
}

func classifySum(g expr.Graph, id expr.ID, known []Curvature) Curvature {
	sum := func(form expr.Affine) Curvature {
		c := Affine
		for k, arg := range form.Args {
			c &= known[arg].Times(form.Coefs[k])
		}
		return c
	}
	c := sum(g.Affine(id))
	if c != Unknown {
		return c
	}
	blocks, rest := Quadratics(g, g.Affine(id))
	c = sum(rest)
	for _, block := range blocks {
		_, curvature := block.Squares()
		c &= curvature
		for _, atom := range block.Atoms {
			if known[atom] != Affine {
				return Unknown
			}
		}
	}
	return c
}

// compose is the curvature of a function of one argument, which has the given range and curvature.
func compose(n *expr.Node, a interval.Interval, inner Curvature) Curvature {
	outer, rising, falling := Convex, a.Lo >= 0, a.Hi <= 0 // as for Abs and even powers
	switch p := n.Value; {
	case n.Op == expr.Exp:
		rising, falling = true, false
	case n.Op == expr.Log:
		outer, rising, falling = Concave, true, false
	case n.Op == expr.Abs || p > 0 && math.Mod(p, 2) == 0:
	case p > 0 && p < 1:
		outer, rising, falling = Concave, true, false
	case a.Lo >= 0:
		rising, falling = p > 0, p < 0
	case p != math.Trunc(p): // the domain cuts the range, and stays convex only for an affine argument
		rising, falling = false, false
	case a.Hi > 0:
		return Unknown
	case math.Mod(p, 2) == 0:
		rising, falling = true, false
	default:
		outer, rising, falling = Concave, p > 0, p < 0
	}
	if inner == Affine || rising && inner.Is(outer) || falling && inner.Is(outer.Times(-1)) {
		return outer
	}
	return Unknown
}
