package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// topOfScale is the strongest judgment on Saaty's scale.
const topOfScale = 9

// matrixKind is a kind of respondent and a number of items.
type matrixKind struct {
	respondent string
	items      int
	noise      float64 // the standard deviation of a judgment's logarithm
}

var matrixKinds = []matrixKind{
	{"careful", 5, 0.3}, {"careful", 9, 0.3}, {"careful", 15, 0.3},
	{"sloppy", 5, 1}, {"sloppy", 7, 1}, {"sloppy", 9, 1},
}

func (k matrixKind) name() string { return fmt.Sprintf("matrix-%s-%d", k.respondent, k.items) }

// matrix holds pairwise judgments: the upper triangle, by rows.
type matrix struct {
	items int
	upper []float64
}

// draw disturbs the ratios of random weights, and rounds them to the scale.
func (k matrixKind) draw(seed uint64) *matrix {
	random := rand.New(rand.NewPCG(seed, uint64(k.items)))
	logWeights := make([]float64, k.items)
	for i := range logWeights {
		logWeights[i] = random.Float64() * math.Log(topOfScale)
	}
	a := &matrix{items: k.items}
	for i := range k.items {
		for j := i + 1; j < k.items; j++ {
			logRatio := logWeights[i] - logWeights[j] + k.noise*random.NormFloat64()
			judgment := min(math.Round(math.Exp(math.Abs(logRatio))), topOfScale)
			if logRatio < 0 {
				judgment = 1 / judgment
			}
			a.upper = append(a.upper, judgment)
		}
	}
	return a
}

func (a *matrix) eachPair(visit func(i, j int, judgment float64)) {
	next := 0
	for i := range a.items {
		for j := i + 1; j < a.items; j++ {
			visit(i, j, a.upper[next])
			next++
		}
	}
}

// model states the least-squares problem in the logarithms of the weights' ratios.
// No residual of an optimum exceeds the root of the objective at the geometric
// means, which gives a general solver the bounds that it needs.
func (a *matrix) model() string {
	means := make([]float64, a.items)
	a.eachPair(func(i, j int, judgment float64) {
		means[i] += math.Log(judgment) / float64(a.items)
		means[j] -= math.Log(judgment) / float64(a.items)
	})
	reach := 1e-9
	a.eachPair(func(i, j int, judgment float64) {
		ratio := math.Exp(means[i] - means[j])
		reach = math.Hypot(reach, math.Hypot(judgment-ratio, 1/judgment-1/ratio))
	})

	var variables, objective, links strings.Builder
	last := a.items - 1
	a.eachPair(func(i, j int, judgment float64) {
		s := fmt.Sprintf("s%d_%d", i, j)
		fmt.Fprintf(&variables, "var %s >= %v, <= %v;\n", s, -math.Log(1/judgment+reach), math.Log(judgment+reach))
		fmt.Fprintf(&objective, " + (%v - exp(%s))^2 + (%v - exp(-%[2]s))^2", judgment, s, 1/judgment)
		if j < last {
			fmt.Fprintf(&links, "link_%s: %[1]s = s%d_%d - s%d_%[3]d;\n", s, i, last, j)
		}
	})
	return fmt.Sprintf("%sminimize misfit:%s;\n%s", &variables, &objective, &links)
}
