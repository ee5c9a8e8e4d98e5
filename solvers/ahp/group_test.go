package ahp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

func TestAggregations(t *testing.T) {
	study := survey(ahp.Matrix{8}, ahp.Matrix{1})
	study.Respondents[0].Weight = 2
	for _, method := range ahp.Methods() {
		study.Settings = ahp.Settings{Methods: []ahp.Method{method}}
		expect(t, "judgments by "+method.Title(), analyze(t, study).Groups[0].Weights, 1e-7, 0.8, 0.2)
		study.Settings.Aggregation = ahp.AggregatePriorities
		expect(t, "priorities by "+method.Title(), analyze(t, study).Groups[0].Weights, 1e-7, 41./54, 13./54)
	}
}

func TestLeavingPeopleOut(t *testing.T) {
	study := survey(ahp.Matrix{2, 4, 2}, ahp.Matrix{9, 1. / 9, 9}, ahp.Matrix{1, 1, 1}, ahp.Matrix{0, 3, 0}, ahp.Matrix{2, 0, 2})
	everyone := analyze(t, study).Groups[0]
	study.Settings.MaxRatio, study.Respondents[2].Excluded = 0.1, true
	result := analyze(t, study)

	var reasons []ahp.Exclusion
	for _, m := range result.Matrices {
		reasons = append(reasons, m.LeftOut)
	}
	if !slices.Equal(reasons, []ahp.Exclusion{"", ahp.Inconsistent, ahp.ByHand, ""}) {
		t.Errorf("left out: %q", reasons)
	}
	if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "R4") || !strings.Contains(result.Warnings[0], "{A, C} and {B}") {
		t.Errorf("warnings: %q", result.Warnings)
	}
	expect(t, "those who count", result.Groups[0].Weights, 1e-12, 4./7, 2./7, 1./7)
	expect(t, "everyone", result.Groups[0].Everyone.Weights, 1e-12, everyone.Weights...)
}

func TestThresholdThatNobodyMeets(t *testing.T) {
	study := survey(house, house)
	study.Settings.MaxRatio = 0.1
	if result := analyze(t, study); result.Groups[0].Respondents != 2 || len(result.Warnings) != 1 {
		t.Errorf("%d count; warnings %q", result.Groups[0].Respondents, result.Warnings)
	}
}

func TestAttributesAndClusters(t *testing.T) {
	study := survey(ahp.Matrix{4}, ahp.Matrix{0.25}, ahp.Matrix{4}, ahp.Matrix{0.25}, ahp.Matrix{4}, ahp.Matrix{0.25}, ahp.Matrix{0.25})
	study.Attributes = []string{"Department", "Email"}
	for k, department := range []string{"Sales", "Legal", "sales ", "Legal", "Sales", "Legal", ""} {
		study.Respondents[k].Attributes = []string{department, study.Respondents[k].Name}
	}
	result := analyze(t, study)
	g := result.Groups[0]
	if len(g.ByAttribute) != 2 || g.ByAttribute[1].Value != "Sales" || g.ByAttribute[1].Respondents != 3 {
		t.Fatalf("by attribute: %+v", g.ByAttribute)
	}
	expect(t, "Sales", g.ByAttribute[1].Weights, 1e-12, 0.8, 0.2)
	if len(g.Clusters) != 2 || result.Matrices[0].Cluster != 2 || result.Matrices[1].Cluster != 1 {
		t.Fatalf("clusters: %+v", g.Clusters)
	}
	expect(t, "the larger camp", g.Clusters[0].Weights, 1e-12, 0.2, 0.8)
}

// With two items the simulated ratio is log-normal, so its chances are known.
func TestSimulationOfOneJudgment(t *testing.T) {
	share := func(log float64) float64 { return 1 / (1 + math.Exp(-log)) }
	for _, people := range []int{1, 4} {
		sigma := math.Log(1.25) / math.Sqrt(float64(people))
		study := survey(slices.Repeat([]ahp.Matrix{{math.Exp(sigma)}}, people)...)
		got := analyze(t, study).Comparisons[0].Simulation[0]
		expect(t, "chance of being first", []float64{got.First}, 0.05, 0.841)
		expect(t, "interval", []float64{got.Low, got.High}, sigma/10, share(-0.96*sigma), share(2.96*sigma))
	}
}

// Of five people drawn, at least three are of the three in favour with a
// binomial chance of 0.68256.
func TestBootstrapOfAVote(t *testing.T) {
	study := survey(ahp.Matrix{3}, ahp.Matrix{3}, ahp.Matrix{3}, ahp.Matrix{1. / 3}, ahp.Matrix{1. / 3})
	for _, study.Settings.Aggregation = range ahp.Aggregations() {
		got := analyze(t, study).Comparisons[0].Bootstrap[0]
		expect(t, "chance of being first", []float64{got.First}, 0.045, 0.68256)
		expect(t, "upper end", []float64{got.High}, 1e-9, 0.75)
	}
}
