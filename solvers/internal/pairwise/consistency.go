package pairwise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/lapack/lapack64"
)

// sameLog is the difference of logarithms below which two ratios count as equal.
const sameLog = 1e-9

// GeometricIndex returns the geometric consistency index: the sum of squared
// logarithmic errors of the geometric-mean weights, per judgment beyond the
// n − 1 that any weights can match.
func (m Matrix) GeometricIndex() float64 {
	t := m.logWeights()
	sum, spare := 0.0, 1-m.n
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if a := m.At(i, j); a != 0 {
				e := math.Log(a) - t[i] + t[j]
				sum += e * e
				spare++
			}
		}
	}
	if spare <= 0 {
		return 0
	}
	return sum / float64(spare)
}

// A podium keeps the few entries with the highest scores above zero, and the
// earlier of two that score the same.
type podium[T any] struct {
	places  int
	entries []T
	scores  []float64
}

func (p *podium[T]) offer(entry T, score float64) {
	at := len(p.scores)
	for at > 0 && score > p.scores[at-1]+sameLog {
		at--
	}
	if at < p.places && score > sameLog {
		kept := min(len(p.scores)+1, p.places)
		p.entries = slices.Insert(p.entries, at, entry)[:kept]
		p.scores = slices.Insert(p.scores, at, score)[:kept]
	}
}

// WorstPairs returns up to count judged pairs, those furthest from the ratios
// of the weights first.
func (m Matrix) WorstPairs(weights []float64, count int) [][2]int {
	worst := podium[[2]int]{places: count}
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if a := m.At(i, j); a != 0 {
				worst.offer([2]int{i, j}, math.Abs(math.Log(a*weights[j]/weights[i])))
			}
		}
	}
	return worst.entries
}

// WorstTriads returns up to count fully judged triples of any matrix, those in
// which aᵢⱼaⱼₖ is furthest from aᵢₖ first.
func (m Matrix) WorstTriads(count int) [][3]int {
	logs := m.clone()
	for k, a := range logs.cells {
		logs.cells[k] = math.Log(a)
	}
	worst := podium[[3]int]{places: count}
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			for k := j + 1; k < m.n; k++ {
				// A blank makes this infinite or NaN.
				if miss := math.Abs(logs.At(i, j) + logs.At(j, k) - logs.At(i, k)); miss < math.MaxFloat64 {
					worst.offer([3]int{i, j, k}, miss)
				}
			}
		}
	}
	return worst.entries
}

// NextPair returns the blank pair of any matrix that is most worth judging: one
// that joins two islands, or else the one whose ratio the other judgments leave
// most uncertain. That variance is the pair's effective resistance in the graph
// of judged pairs.
func (m Matrix) NextPair() (pair [2]int, ok bool) {
	if m.Blanks() == 0 {
		return pair, false
	}
	if islands := m.Islands(); len(islands) > 1 {
		return [2]int{islands[0][0], islands[1][0]}, true
	}
	inverse, _ := lapack64.Potri(m.factorLaplacian())
	covariance := Matrix{m.n, inverse.Data}
	best := podium[[2]int]{places: 1}
	for i := range m.n {
		for j := i + 1; j < m.n; j++ {
			if m.At(i, j) == 0 {
				best.offer([2]int{i, j}, covariance.At(i, i)+covariance.At(j, j)-2*covariance.At(i, j))
			}
		}
	}
	return best.entries[0], true
}
