package ahp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

func TestTextbookRankings(t *testing.T) {
	result := analyze(t, leader())
	expect(t, "leader", scores(result.Ranking), 1e-7, 0.4927882, 0.3581368, 0.149075)
	result = analyze(t, car())
	expect(t, "car", scores(result.Ranking), 1e-7, 0.2191335, 0.2147243, 0.1665347, 0.149739, 0.1438188, 0.1060498)
	if result.Ranking[0].Name != "Odyssey" || result.Status != ahp.Optimal || len(result.Warnings) > 0 {
		t.Errorf("%v wins, with status %v and warnings %v", result.Ranking[0], result.Status, result.Warnings)
	}
}

func TestSmallestChangeMakesATie(t *testing.T) {
	study := car()
	result := analyze(t, study)
	change := *result.Decision.SmallestChange
	at := slices.IndexFunc(result.Decision.Sensitivity, func(s ahp.Sensitivity) bool { return s.Criterion == change.Criterion })
	link := result.Decision.Sensitivity[at].Link

	values := slices.Clone(result.Comparisons[link.Comparison].Local)
	values[link.Item] = change.To * (1 - change.From) / (1 - change.To)
	study.Comparisons[link.Comparison].Measure = &ahp.Measure{Values: values}
	after := analyze(t, study).Ranking
	expect(t, "the best two", scores(after[:1]), 1e-12, after[1].Score)
	if change.Winner != "Accord Sedan" {
		t.Errorf("got %+v", change)
	}
}

func TestMeasuresAndRatings(t *testing.T) {
	study := decision(
		sheet{"Goal", []string{"Price", "Taste"}, ahp.Matrix{3}},
		sheet{"Price", letters(2), nil}, sheet{"Taste", letters(2), nil},
	)
	study.Comparisons[1].Measure = &ahp.Measure{Values: []float64{10, 40}, LessIsBetter: true}
	study.Comparisons[2].Ratings = &ahp.Ratings{
		Grades: []ahp.Grade{{Name: "Fine", Score: 10}, {Name: "Fair", Score: 5}, {Name: "Foul"}}, Given: []int{2, 1},
	}
	result := analyze(t, study)
	expect(t, "distributive", scores(result.Ranking), 1e-12, 0.75*0.8, 0.75*0.2+0.25)
	expect(t, "global weights", result.Comparisons[1].Global, 1e-12, 0.6, 0.15)

	study.Settings.Synthesis = ahp.Ideal
	a, b := 0.75, 0.75*0.25+0.25*0.5
	expect(t, "ideal", scores(analyze(t, study).Ranking), 1e-12, a/(a+b), b/(a+b))
}

func TestCriterionWithoutAlternatives(t *testing.T) {
	study := leader()
	study.Comparisons, study.Respondents[0].Answers = study.Comparisons[:4], study.Respondents[0].Answers[:4]
	result := analyze(t, study)
	if len(result.Ranking) != 3 || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "“Age”") {
		t.Errorf("ranking %v, warnings %q", result.Ranking, result.Warnings)
	}
}

func TestPreviewOfAnUnfinishedHierarchy(t *testing.T) {
	study := car()
	whole := analyze(t, study).Comparisons
	const goal, cost, price, safety = 1, 2, 5, 9
	study.Respondents[0].Answers[cost].Judgments = ahp.NewMatrix(4)
	preview := ahp.Preview(study)
	expect(t, "goal", preview[goal].Global, 0, whole[goal].Local...)
	expect(t, "safety", preview[safety].Global, 0, whole[safety].Global...)
	expect(t, "price", preview[price].Local, 0, whole[price].Local...)
	if preview[cost].Local != nil || preview[price].Global != nil {
		t.Errorf("weights from nowhere: %v, %v", preview[cost].Local, preview[price].Global)
	}
}

func TestLinkByNameMakesNoCycleAndNoTwins(t *testing.T) {
	given := []ahp.Comparison{
		{Name: "A", Items: []string{"A", " b"}}, {Name: "B", Items: []string{"A", "C"}},
		{Name: "c", Items: []string{"X"}}, {Name: "C", Items: []string{"Y"}},
	}
	var parents []*ahp.Link
	for _, c := range ahp.LinkByName(given) {
		parents = append(parents, c.Parent)
	}
	if diff := cmp.Diff([]*ahp.Link{{Comparison: 1}, nil, {Comparison: 1, Item: 1}, nil}, parents); diff != "" {
		t.Error(diff)
	}
	if given[0].Parent != nil {
		t.Error("the argument was changed")
	}
}
