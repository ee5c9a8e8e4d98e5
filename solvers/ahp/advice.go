package ahp

import (
	"github.com/steelyard-app/steelyard/solvers/internal/pairwise"
)

// adviceCount is how many repairs and triads are offered: more would not be read.
const adviceCount = 3

// A Checkup is the state of a matrix that is being filled in.
type Checkup struct {
	// Weights are by the eigenvector; nil while there are Islands.
	Weights          []float64
	LambdaMax        float64
	ConsistencyRatio float64
	Blanks           int
	// Islands lists the items of each separate group, unless judgments connect them all.
	Islands [][]int
}

// Check weighs a valid matrix quickly enough to follow every keystroke.
func Check(judgments Matrix, settings Settings) Checkup {
	return check(settings.Scale.ratios(judgments).square(), settings.RandomIndex)
}

func check(m pairwise.Matrix, index RandomIndex) Checkup {
	c := Checkup{Blanks: m.Blanks()}
	if c.Blanks > 0 {
		if islands := m.Islands(); len(islands) > 1 {
			c.Islands = islands
			return c
		}
	}
	c.Weights, c.LambdaMax = m.Eigenvector()
	c.ConsistencyRatio = index.consistencyRatio(c.LambdaMax, m.Size(), c.Blanks)
	return c
}

// Advice says how a matrix could be made more consistent or more complete.
type Advice struct {
	// Repairs are alternatives to each other, the judgment most at odds first.
	Repairs []Repair `json:"repairs,omitempty"`
	// Triads has the worst first.
	Triads []Triad `json:"triads,omitempty"`
	// Next is the blank pair most worth judging; nil if there is none.
	Next *Pair `json:"next,omitempty"`
}

// A Pair is a cell of a matrix: item Row against item Column.
type Pair struct {
	Row    int `json:"row"`
	Column int `json:"column"`
}

// A Repair is a change to one judgment that lowers the consistency ratio.
type Repair struct {
	Pair
	Current float64 `json:"current"`
	// Suggested is what the other judgments imply, by Harker's rule, and Ratio
	// the consistency ratio that it would give.
	Suggested float64 `json:"suggested"`
	Ratio     float64 `json:"ratio"`
	// Rounded is the nearest of 1/9, …, 1, …, 9, and RoundedRatio its ratio.
	Rounded      float64 `json:"rounded"`
	RoundedRatio float64 `json:"rounded_ratio"`
}

// A Triad is three items, A, B and C, whose judgments contradict each other.
// They are ordered so that A is at least B, and B at least C.
type Triad struct {
	Items [3]int  `json:"items"`
	AB    float64 `json:"ab"`
	BC    float64 `json:"bc"`
	AC    float64 `json:"ac"`
	// Implied is the judgment of A against C that would follow from AB and BC.
	Implied float64 `json:"implied"`
}

// Advise finds what to reconsider and what to ask next in a valid matrix,
// whatever its consistency ratio.
func Advise(judgments Matrix, settings Settings) Advice {
	m := settings.Scale.ratios(judgments).square()
	return Advice{
		Repairs: repairs(judgments, m, check(m, settings.RandomIndex), settings),
		Triads:  triads(judgments, m, settings.Scale),
		Next:    nextPair(m),
	}
}

func nextPair(m pairwise.Matrix) *Pair {
	if pair, ok := m.NextPair(); ok {
		return &Pair{pair[0], pair[1]}
	}
	return nil
}

// repairs takes the judgments as they were given and, in m, as ratios.
func repairs(judgments Matrix, m pairwise.Matrix, now Checkup, settings Settings) []Repair {
	if now.ConsistencyRatio == 0 {
		return nil
	}
	var found []Repair
	for _, pair := range m.WorstPairs(now.Weights, adviceCount) {
		i, j := pair[0], pair[1]
		others := m.With(i, j, 0)
		if len(others.Islands()) > 1 {
			continue
		}
		ratioWith := func(judgment float64) float64 {
			return check(m.With(i, j, settings.Scale.ratio(judgment, m.Size())), settings.RandomIndex).ConsistencyRatio
		}
		w := others.Harker()
		r := Repair{Pair: Pair{i, j}, Current: judgments.At(i, j)}
		r.Suggested = min(max(settings.Scale.judgment(w[i]/w[j], m.Size()), 1/MaxJudgment), MaxJudgment)
		if r.Ratio = ratioWith(r.Suggested); r.Ratio < now.ConsistencyRatio {
			r.Rounded = nearestStep(r.Suggested)
			r.RoundedRatio = ratioWith(r.Rounded)
			found = append(found, r)
		}
	}
	return found
}

func triads(judgments Matrix, m pairwise.Matrix, scale Scale) []Triad {
	var found []Triad
	for _, items := range m.WorstTriads(adviceCount) {
		// Of three pairs, two always point the same way along a path.
		for _, order := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
			a, b, c := items[order[0]], items[order[1]], items[order[2]]
			if ab, bc := judgments.At(a, b), judgments.At(b, c); ab >= 1 && bc >= 1 {
				implied := scale.judgment(m.At(a, b)*m.At(b, c), m.Size())
				found = append(found, Triad{[3]int{a, b, c}, ab, bc, judgments.At(a, c), implied})
				break
			}
		}
	}
	return found
}
