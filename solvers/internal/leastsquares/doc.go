// Package leastsquares finds the weights w that minimize Σ (aᵢⱼ − wᵢ/wⱼ)² over
// the judged cells of a reciprocal comparison matrix, and proves that no
// others fit better.
//
// It follows Fülöp, "A method for approximating pairwise comparison matrices
// by consistent matrices". With t = log w the objective is F(t) = Σ f(s), one
// term for each judged pair (i, j), where s = tᵢ − tⱼ and
//
//	f(s) = (eˢ − a)² + (e⁻ˢ − 1/a)².
//
// Every proof here has one shape. A parabola is put under each term; their sum
// is a quadratic in t whose matrix is a graph Laplacian; if that is positive
// definite, its minimum is a lower bound on F. The tests and the search differ
// only in how they choose the parabolas. They may do so carelessly, because
// one routine, certify, checks the choice with rounding accounted for.
//
// docs/least-squares.md describes the method.
package leastsquares
