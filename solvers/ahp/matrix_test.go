package ahp_test

import (
	"math"
	"slices"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

func TestHouseRepair(t *testing.T) {
	repair := ahp.Advise(house, ahp.Settings{}).Repairs[0]
	if repair.Pair != (ahp.Pair{Row: 2, Column: 6}) || repair.Current != 6 || repair.Rounded != 0.5 {
		t.Errorf("got %+v, want Neighbourhood against Condition", repair)
	}
	before := ahp.Check(house, ahp.Settings{}).ConsistencyRatio
	expect(t, "ratio, suggestion, ratio", []float64{before, repair.Suggested, repair.Ratio}, 6e-4, 0.17, 0.459, 0.083)
}

func TestRepairsGiveThePromisedRatioOnEveryScale(t *testing.T) {
	for _, scale := range ahp.Scales() {
		settings := ahp.Settings{Scale: scale}
		repair, repaired := ahp.Advise(house, settings).Repairs[0], slices.Clone(house)
		for value, ratio := range map[float64]float64{repair.Suggested: repair.Ratio, repair.Rounded: repair.RoundedRatio} {
			repaired.Set(repair.Row, repair.Column, value)
			expect(t, scale.Title(), []float64{ahp.Check(repaired, settings).ConsistencyRatio}, 1e-12, ratio)
		}
	}
}

func TestTriadReadsFromHeavyToLight(t *testing.T) {
	got := ahp.Advise(ahp.Matrix{1. / 3, 2, 1. / 4}, ahp.Settings{}).Triads
	if want := (ahp.Triad{Items: [3]int{0, 2, 1}, AB: 2, BC: 4, AC: 1. / 3, Implied: 8}); len(got) != 1 || got[0] != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestInefficientEigenvector(t *testing.T) {
	m := analyze(t, survey(ahp.Matrix{1, 4, 9, 7, 5, 4})).Matrices[0]
	expect(t, "eigenvector", m.Weights[ahp.Eigenvector], 1e-6, 0.404518, 0.436173, 0.110295, 0.049014)
	if m.Dominating == nil {
		t.Error("the eigenvector passes as efficient")
	}
}

func TestIncompleteHouse(t *testing.T) {
	got := ahp.Check(ahp.Matrix{
		5, 3, 7, 6, 6, 1. / 3, 1. / 4, 0, 5, 0, 3, 0, 1. / 7, 0, 3, 0, 6, 0, 0, 1. / 4, 0, 1. / 8, 0, 1. / 5, 0, 0, 1. / 6, 0,
	}, ahp.Settings{})
	expect(t, "eigenvector", got.Weights, 1e-6, 0.18937, 0.056681, 0.211615, 0.017493, 0.031934, 0.035356, 0.150927, 0.306624)
	expect(t, "λmax and blanks", []float64{got.LambdaMax, float64(got.Blanks)}, 1e-6, 9.298092, 12)
}

func TestLeastSquaresOfTheHouse(t *testing.T) {
	m := analyze(t, survey(house)).Matrices[0]
	expect(t, "Fülöp's Table 2", m.Weights[ahp.LeastSquares], 1e-3, 0.220, 0.047, 0.149, 0.029, 0.041, 0.042, 0.203, 0.269)
	if m.LeastSquares.Status != ahp.Optimal || !m.MethodsDisagree {
		t.Errorf("proof %+v; methods disagree: %v", m.LeastSquares, m.MethodsDisagree)
	}
}

func TestScales(t *testing.T) {
	// What a judgment of 5 means among four items.
	want := map[ahp.Scale]float64{
		"linear": 5, "logarithmic": 2.584963, "root": 2.236068, "inverse-linear": 1.8, "balanced": 2.333333,
		"balanced-n": 3, "adaptive-balanced": 4.058824, "adaptive": 11.180340, "power": 25, "geometric": 16,
	}
	for _, scale := range ahp.Scales() {
		w := ahp.Check(ahp.Matrix{5, 0.2, 1, 0, 0, 0}, ahp.Settings{Scale: scale}).Weights
		expect(t, scale.Title(), []float64{w[0] / w[1], w[2] / w[0], w[3] / w[0]}, 1e-6, want[scale], want[scale], 1)
	}
}

func TestRandomIndices(t *testing.T) {
	for _, test := range []struct {
		table         ahp.RandomIndex
		items, blanks int
		want          float64
	}{
		{"", 3, 0, 0.52}, {"", 15, 2, 1.59}, {"", 16, 0, 1.5978}, {"saaty-classic", 12, 0, 1.48},
		{"donegan-dodd", 20, 0, 1.5371}, {"donegan-dodd", 35, 0, 1.5874}, {"donegan-dodd", 120, 0, 1.6339},
		{"alonso-lamata", 15, 0, 1.5838}, {"alonso-lamata-formula", 3, 0, 0.4792},
		{"agoston-csato", 5, 2, 0.739}, {"agoston-csato", 7, 3, 0.8 * 1.3417},
	} {
		m := noisy(1, test.items, 0.5)[0]
		clear(m[:test.blanks])
		c, n := ahp.Check(m, ahp.Settings{RandomIndex: test.table}), float64(test.items)
		if got := (c.LambdaMax - n) / (n - 1) / c.ConsistencyRatio; math.Abs(got-test.want) > 1e-4 {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestCheckOnUnfinishedMatrices(t *testing.T) {
	for _, m := range []ahp.Matrix{nil, {7}, {3, 0, 3}} {
		if c := ahp.Check(m, ahp.Settings{}); c.ConsistencyRatio != 0 || len(c.Weights) != m.Size() {
			t.Errorf("%v: %+v", m, c)
		}
	}
	islands := ahp.Matrix{0, 2, 0}
	c, advice := ahp.Check(islands, ahp.Settings{}), ahp.Advise(islands, ahp.Settings{})
	if c.Weights != nil || len(c.Islands) != 2 || *advice.Next != (ahp.Pair{Row: 0, Column: 1}) {
		t.Errorf("%+v, %+v", c, advice)
	}
}
