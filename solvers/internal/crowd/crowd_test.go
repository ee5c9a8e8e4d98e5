package crowd

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func withWeights(weights ...[]float64) Crowd {
	var c Crowd
	for k, w := range weights {
		floats.Scale(1/floats.Sum(w), w)
		c = append(c, Member{Person: k, Say: 1, Weights: w})
	}
	return c
}

func TestMeanJudgments(t *testing.T) {
	c := Crowd{
		{Person: 0, Say: 2, Logs: Logs([]float64{8, 0, 0})},
		{Person: 1, Say: 1, Logs: Logs([]float64{1, 5, 0})},
	}
	for _, test := range []struct{ got, want []float64 }{
		{c.MeanJudgments(nil), []float64{4, 5, 0}},
		{c.MeanJudgments(Sample{1, 4}), []float64{2, 5, 0}},
		{c.MeanJudgments(Sample{2, 0}), []float64{8, 0, 0}},
		{c.ErrorShares(), []float64{math.Sqrt(5) / 3, 1, 0}},
	} {
		if !floats.EqualApprox(test.got, test.want, 1e-14) {
			t.Errorf("got %v, want %v", test.got, test.want)
		}
	}
}

func TestConsensusRunsFromZeroToOne(t *testing.T) {
	if got := withWeights([]float64{5, 2, 1}, []float64{5, 2, 1}).Consensus(9); math.Abs(got-1) > 1e-12 {
		t.Errorf("full agreement gives %v", got)
	}
	opposed := withWeights([]float64{9, 1, 1}, []float64{1, 9, 1}, []float64{1, 1, 9})
	if got := opposed.Consensus(9); got > 1e-12 {
		t.Errorf("utter disagreement gives %v", got)
	}
	// With entropies 0.6931 of the mean and 0.5004 of each, and c = 0.6921.
	if got := withWeights([]float64{4, 1}, []float64{1, 4}).Consensus(9); math.Abs(got-0.4307) > 1e-4 {
		t.Errorf("4:1 against 1:4 gives %v", got)
	}
}

func TestSpreadMatchesExcel(t *testing.T) {
	got := withWeights([]float64{1, 9}, []float64{8, 2}, []float64{2, 8}, []float64{5, 5}).Spread(0)
	want := []float64{0.1, 0.175, 0.35, 0.575, 0.8, 0.4, math.Sqrt(0.1)}
	if !floats.EqualApprox(append(got.Quartiles[:], got.Mean, got.Deviation), want, 1e-14) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestClusters(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	around := func(count int, centre ...float64) (all [][]float64) {
		for range count {
			w := slices.Clone(centre)
			for i := range w {
				w[i] *= math.Exp(0.2 * random.NormFloat64())
			}
			all = append(all, w)
		}
		return all
	}
	three := slices.Concat(around(100, 1, 1, 8, 1), around(300, 8, 1, 1, 1), around(200, 1, 8, 1, 1))
	camps, silhouette := withWeights(three...).Clusters(random)
	if len(camps) != 3 || len(camps[0]) != 300 || camps[0][0] != 100 || len(camps[2]) != 100 || silhouette < 0.7 {
		t.Errorf("found %d camps with silhouette %v", len(camps), silhouette)
	}
	for name, weights := range map[string][][]float64{
		"one cloud": around(100, 3, 3, 2, 2, 1),
		"identical": slices.Repeat([][]float64{{1, 2, 3}}, 30),
	} {
		if camps, _ := withWeights(weights...).Clusters(random); camps != nil {
			t.Errorf("%s: split into %d camps", name, len(camps))
		}
	}
}
