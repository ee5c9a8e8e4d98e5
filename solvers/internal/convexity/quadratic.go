package convexity

import (
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

const (
	// maxAtoms limits the size of a block that is factorized.
	maxAtoms = 300
	// maxExpansion limits the number of terms that a product is multiplied out to.
	maxExpansion = 64
	// maxConstant limits the constants that multiplying out or completing a square may
	// create, since they cancel later and leave their rounding errors behind.
	maxConstant = 1e7
	// rankTolerance is the size, relative to its diagonal, at which what is left of
	// a matrix is the rounding error of its coefficients.
	rankTolerance = 1e-14
)

// Quadratic is a connected block of the quadratic terms of a sum.
type Quadratic struct {
	Atoms []expr.ID   // the nodes that it is quadratic in
	Terms []expr.Term // of the sum, linear ones included
	graph expr.Graph
}

// Quadratics splits a sum into blocks that share no atom, and the other terms.
func Quadratics(g expr.Graph, sum expr.Affine) (blocks []Quadratic, rest expr.Affine) {
	leader := map[expr.ID]expr.ID{}
	find := func(id expr.ID) expr.ID {
		for leader[id] != id {
			leader[id], id = leader[leader[id]], leader[id]
		}
		return id
	}
	var atoms []expr.ID
	for _, arg := range sum.Args {
		left, right, _ := quadraticFactors(g, arg)
		for _, atom := range slices.Concat(left.Args, right.Args) {
			if _, seen := leader[atom]; !seen {
				leader[atom], atoms = atom, append(atoms, atom)
			}
			leader[find(atom)] = find(left.Args[0])
		}
	}
	index := map[expr.ID]int{}
	for _, atom := range atoms {
		if _, seen := index[find(atom)]; !seen {
			index[find(atom)], blocks = len(blocks), append(blocks, Quadratic{graph: g})
		}
		block := &blocks[index[find(atom)]]
		block.Atoms = append(block.Atoms, atom)
	}
	rest.Offset = sum.Offset
	for k, arg := range sum.Args {
		atom := arg
		if left, _, ok := quadraticFactors(g, arg); ok {
			atom = left.Args[0]
		}
		if _, seen := leader[atom]; seen {
			block := &blocks[index[find(atom)]]
			block.Terms = append(block.Terms, expr.Term{Coef: sum.Coefs[k], Node: arg})
		} else {
			rest.Args, rest.Coefs = append(rest.Args, arg), append(rest.Coefs, sum.Coefs[k])
		}
	}
	return blocks, rest
}

// quadraticFactors views a node as a product of two short sums. The square of a
// sum of several terms is left alone: it is in the best form already.
func quadraticFactors(g expr.Graph, id expr.ID) (left, right expr.Affine, ok bool) {
	n := &g[id]
	if n.Op != expr.Product && (n.Op != expr.Power || n.Value != 2) {
		return left, right, false
	}
	left, right = g.Affine(n.Args[0]), g.Affine(n.Args[len(n.Args)-1])
	size := len(left.Args) * len(right.Args)
	if size == 0 || size > maxExpansion || n.Op == expr.Power && size > 1 {
		return expr.Affine{}, expr.Affine{}, false
	}
	return left, right, true
}

// SumOfSquares is Σ Weights[k]·Forms[k]² + Rest.
type SumOfSquares struct {
	Weights []float64
	Forms   []expr.Affine
	Rest    expr.Affine
}

// expanded is xᵀ·matrix·x + linear·x + constant, in the atoms x.
type expanded struct {
	matrix   [][]float64
	linear   []float64
	constant float64
}

func (q Quadratic) expand() (e expanded, exact bool) {
	index := make(map[expr.ID]int, len(q.Atoms))
	e.linear = make([]float64, len(q.Atoms))
	for i, atom := range q.Atoms {
		index[atom], e.matrix = i, append(e.matrix, make([]float64, len(q.Atoms)))
	}
	exact = true
	for _, t := range q.Terms {
		left, right, ok := quadraticFactors(q.graph, t.Node)
		if !ok {
			e.linear[index[t.Node]] += t.Coef
			continue
		}
		constant := t.Coef * left.Offset * right.Offset
		e.constant, exact = e.constant+constant, exact && math.Abs(constant) <= maxConstant
		for k, a := range left.Args {
			e.linear[index[a]] += t.Coef * left.Coefs[k] * right.Offset
			for l, b := range right.Args {
				half := t.Coef * left.Coefs[k] * right.Coefs[l] / 2
				e.matrix[index[a]][index[b]] += half
				e.matrix[index[b]][index[a]] += half
			}
		}
		for l, b := range right.Args {
			e.linear[index[b]] += t.Coef * right.Coefs[l] * left.Offset
		}
	}
	return e, exact
}

// Squares writes the block as a sum of squares whose weights all have one sign,
// by a Cholesky factorization with pivoting. The curvature is Unknown if there is none.
func (q Quadratic) Squares() (SumOfSquares, Curvature) {
	if len(q.Atoms) > maxAtoms {
		return SumOfSquares{}, Unknown
	}
	e, exact := q.expand()
	sign, sizes, linearSizes := math.Copysign(1, e.matrix[0][0]), make([]float64, len(q.Atoms)), slices.Clone(e.linear)
	for i := range sizes {
		if sizes[i] = sign * e.matrix[i][i]; !(sizes[i] > 0) || math.IsInf(sizes[i], 1) || !exact {
			return SumOfSquares{}, Unknown
		}
	}
	var result SumOfSquares
	for {
		pivot, largest := -1, 0.0
		for i := range sizes {
			if d := sign * e.matrix[i][i]; d > rankTolerance*sizes[i] && d > largest {
				pivot, largest = i, d
			}
		}
		if pivot < 0 {
			break
		}
		result.Weights = append(result.Weights, e.matrix[pivot][pivot])
		result.Forms = append(result.Forms, e.eliminate(pivot, q.Atoms))
	}
	result.Rest.Offset = e.constant
	for i, row := range e.matrix {
		for j, left := range row {
			if !(math.Abs(left) <= rankTolerance*math.Sqrt(sizes[i])*math.Sqrt(sizes[j])) { // their product may overflow
				return SumOfSquares{}, Unknown
			}
		}
		if math.Abs(e.linear[i]) > rankTolerance*math.Abs(linearSizes[i]) {
			result.Rest.Args, result.Rest.Coefs = append(result.Rest.Args, q.Atoms[i]), append(result.Rest.Coefs, e.linear[i])
		}
	}
	return result, Convex.Times(sign)
}

// eliminate takes out the square that holds all quadratic terms of the pivot, and returns its base.
func (e *expanded) eliminate(pivot int, atoms []expr.ID) expr.Affine {
	weight, row := e.matrix[pivot][pivot], slices.Clone(e.matrix[pivot])
	var form expr.Affine
	if shift := e.linear[pivot] / (2 * weight); math.Abs(weight*shift*shift) <= maxConstant {
		form.Offset = shift
		e.constant -= weight * shift * shift
	}
	for i, entry := range row {
		if entry == 0 {
			continue
		}
		coef := entry / weight
		form.Args, form.Coefs = append(form.Args, atoms[i]), append(form.Coefs, coef)
		e.linear[i] -= 2 * entry * form.Offset
		for j := range row {
			e.matrix[i][j] -= coef * row[j]
		}
		e.matrix[i][pivot] = 0
	}
	clear(e.matrix[pivot])
	return form
}
