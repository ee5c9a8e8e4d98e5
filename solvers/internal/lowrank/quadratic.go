package lowrank

import (
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// MaxQuadraticVariables is the size of the largest model whose quadratic terms are multiplied out.
const MaxQuadraticVariables = 1000

// Quadratic is ½xᵀ·Hessian·x + Linear·x + Constant.
type Quadratic struct {
	// Coefficients holds the Hessian row by row, and then Linear.
	Coefficients    []float64
	Hessian, Linear []float64
	Constant        float64
}

// NewQuadratic returns the zero function of n variables.
func NewQuadratic(n int) *Quadratic {
	all := make([]float64, n*n+n)
	return &Quadratic{Coefficients: all, Hessian: all[:n*n], Linear: all[n*n:]}
}

// Factors returns the two linear forms whose product a node is, if it is one.
func (m *Model) Factors(id expr.ID) (a, b expr.Affine, ok bool) {
	n := &m.Graph[id]
	if n.Op != expr.Product && (n.Op != expr.Power || n.Value != 2) {
		return a, b, false
	}
	if a, ok = m.Graph.LinearForm(n.Args[0]); ok {
		b, ok = m.Graph.LinearForm(n.Args[len(n.Args)-1])
	}
	return a, b, ok
}

// QuadraticPart multiplies out those terms that are variables or products of linear
// forms, and returns the others. If none is a product, or the run has been stopped, it
// returns nil and all terms.
func (m *Model) QuadraticPart(terms []expr.Term) (q *Quadratic, rest []expr.Term) {
	if len(m.Variables) > MaxQuadraticVariables {
		return nil, terms
	}
	for _, t := range terms {
		a, b, ok := m.Factors(t.Node)
		if !ok {
			rest = append(rest, t)
			continue
		}
		if m.stopped() != nil {
			return nil, terms
		}
		if q == nil {
			q = NewQuadratic(len(m.Variables))
		}
		q.AddProduct(t.Coef, a, b)
	}
	if q == nil {
		return nil, terms
	}
	linear, rest := m.LinearPart(rest)
	for j, coef := range linear {
		q.Linear[j] += coef
	}
	return q, rest
}

// AddProduct adds coef·a·b, for linear forms a and b.
func (q *Quadratic) AddProduct(coef float64, a, b expr.Affine) {
	n := len(q.Linear)
	for k, i := range a.Args {
		for l, j := range b.Args {
			entry := coef * a.Coefs[k] * b.Coefs[l]
			q.Hessian[int(i)*n+int(j)] += entry
			q.Hessian[int(j)*n+int(i)] += entry
		}
		q.Linear[i] += coef * a.Coefs[k] * b.Offset
	}
	for l, j := range b.Args {
		q.Linear[j] += coef * b.Coefs[l] * a.Offset
	}
	q.Constant += coef * a.Offset * b.Offset
}

// Sparse returns the linear form with the given coefficients.
func Sparse(coefs []float64) (form expr.Affine) {
	for j, coef := range coefs {
		if coef != 0 {
			form.Args, form.Coefs = append(form.Args, expr.ID(j)), append(form.Coefs, coef)
		}
	}
	return form
}

// Dense returns the coefficient of each variable in a linear form.
func (m *Model) Dense(form expr.Affine) []float64 {
	coefs := make([]float64, len(m.Variables))
	for k, j := range form.Args {
		coefs[j] = form.Coefs[k]
	}
	return coefs
}
