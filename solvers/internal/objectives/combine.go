package objectives

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
)

// Rule is a way to combine the goals into one shortfall, which is 0 if all are at their best.
type Rule uint8

// The rules, with weights w that sum to 1.
const (
	// Sum is Σ wᵢ·shortfallᵢ.
	Sum Rule = iota
	// Product is 1 − Π rᵢ^wᵢ, where r is value/best for a goal to maximize and best/value for one to minimize.
	Product
	// Worst is max wᵢ·shortfallᵢ.
	Worst
)

// weighted lists the goals that count.
func (s *Series) weighted() (goals []*Goal) {
	for i := range s.Goals {
		if s.Goals[i].Weight > 0 {
			goals = append(goals, &s.Goals[i])
		}
	}
	return goals
}

// Formula returns the problem of minimizing the combined shortfall, in the model's own variables.
func (s *Series) Formula(rule Rule) *expr.Problem {
	b := s.builder()
	if rule == Product {
		return b.Minimize(b.Sum(1, expr.Term{Coef: -1, Node: b.Unary(expr.Exp, b.Scale(-1, s.logLoss(b)))}))
	}
	var terms []expr.Term
	var nodes []expr.ID
	for _, g := range s.weighted() {
		terms = append(terms, expr.Term{Coef: g.Weight, Node: g.shortfall(b)})
		nodes = append(nodes, b.Scale(g.Weight, g.shortfall(b)))
	}
	if rule == Worst {
		return b.Minimize(b.Extreme(expr.Max, nodes...))
	}
	return b.Minimize(b.Sum(0, terms...))
}

// logLoss is −Σ wᵢ·log rᵢ. It is convex in concave goals to maximize, and an increasing
// function of convex goals to minimize, which is what the composite method solves.
func (s *Series) logLoss(b *expr.Builder) expr.ID {
	var terms []expr.Term
	for _, g := range s.weighted() {
		terms = append(terms, expr.Term{Coef: g.sense() * g.Weight, Node: b.Unary(expr.Log, b.Scale(1/g.Best, g.Node))})
	}
	return b.Sum(0, terms...)
}

// ShortfallOfLog turns a value of the problem that is solved for a Product into the combined shortfall.
func ShortfallOfLog(loss float64) float64 {
	if math.IsInf(loss, 0) {
		return loss
	}
	return -math.Expm1(-loss)
}

// minimax minimizes the largest of the goals' weighted shortfalls, as a further variable
// above each of them. That keeps a linear model linear, and a convex one convex.
func (s *Series) minimax(goals []*Goal, weight func(*Goal) float64, start []float64) *expr.Problem {
	b := s.builder()
	startAt(b, start)
	largest := b.Variable(expr.Variable{Lower: math.Inf(-1), Upper: math.Inf(1)})
	for _, g := range goals {
		b.Constrain(expr.Constraint{Body: b.Sub(b.Scale(weight(g), g.shortfall(b)), largest), Lower: math.Inf(-1)})
	}
	return b.Minimize(largest)
}

// logProblem is the problem that is solved for a Product. From the loss at a known point
// it gives each goal to maximize a floor above 0, which keeps its logarithm finite.
func (s *Series) logProblem(known []float64) *expr.Problem {
	b := s.builder()
	startAt(b, known)
	loss := s.logLoss(b)
	room := b.Graph().Evaluate(known, nil)[loss]
	for _, g := range s.weighted() { // by the gap, a term may be a little below 0
		room -= g.sense() * g.Weight * math.Log(g.sense()*g.bound/g.Best)
	}
	for _, g := range s.weighted() {
		// Half of the floor that the loss implies can never bind.
		if share := math.Exp(-room/g.Weight) / 2; g.Maximize && share > slight {
			limit(b, g, share*g.Best)
		}
	}
	return b.Minimize(loss)
}
