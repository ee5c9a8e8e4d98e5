package spatial

import (
	"math"

	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/interval"
)

// move is a kind of step from a node to a child.
type move uint8

const (
	roundDown move = iota
	roundUp
	lowerPart
	upperPart
	moves
)

// side is one child of a split.
type side struct {
	node   expr.ID
	move   move
	limits interval.Interval
	size   float64 // what the gain in the bound should be proportional to; 0 if unknown
}

// average is a running mean.
type average struct{ sum, count float64 }

// pseudocosts holds, per node and move, the gains in the bound per unit of size.
type pseudocosts [][moves]average

// observation is a gain that the other workers have yet to hear of.
type observation struct {
	node expr.ID
	move move
	rate float64
}

func (p pseudocosts) add(o observation) {
	p[o.node][o.move].sum += o.rate
	p[o.node][o.move].count++
}

// maxSpatialRate limits what one split of a range may teach, since its size, the
// cost of the errors that it addresses, can be near zero by chance.
const maxSpatialRate = 3

// learn records how much a child's relaxation rose.
func (w *worker) learn(s side, gain float64) {
	if s.size == 0 || math.IsNaN(gain) {
		return
	}
	rate := max(gain, 0) / s.size
	if s.move >= lowerPart {
		rate = min(rate, maxSpatialRate)
	}
	if !math.IsInf(rate, 0) {
		o := observation{s.node, s.move, rate}
		w.learnt.add(o)
		w.news = append(w.news, o)
	}
}

// sharePseudocosts tells every worker what the others saw in the last round.
func (s *setup) sharePseudocosts() {
	for _, source := range s.workers {
		for _, o := range source.news {
			s.pseudocosts.add(o)
			for _, w := range s.workers {
				if w != source {
					w.learnt.add(o)
				}
			}
		}
		source.news = source.news[:0]
	}
}

// expectedGain predicts a child's gain, from a prior rate if there is no experience.
func (w *worker) expectedGain(s side, prior float64) float64 {
	const priorWeight = 0.2
	a := w.learnt[s.node][s.move]
	return s.size * (a.sum + priorWeight*prior) / (a.count + priorWeight)
}
