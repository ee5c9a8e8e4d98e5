package ahp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// committee returns the leader study as answered by people who differ a little.
func committee() ahp.Study {
	study := leader()
	study.Attributes = []string{"Site"}
	study.Settings = ahp.Settings{Methods: ahp.Methods(), MaxRatio: 0.2}
	answers := study.Respondents[0].Answers
	study.Respondents = nil
	for k, goal := range noisy(9, 4, 0.8) {
		goal[1] *= float64(k % 3)
		study.Respondents = append(study.Respondents, ahp.Respondent{
			Name: fmt.Sprint("R", k), Attributes: []string{fmt.Sprint(k % 2)}, Excluded: k == 0,
			Answers: append([]ahp.Answer{{Judgments: goal}}, answers[1:]...),
		})
	}
	return study
}

func TestResultRoundTrips(t *testing.T) {
	result := analyze(t, committee())
	if d := result.Decision; d.Everyone == nil || len(d.ByAttribute) != 2 || len(d.ByMethod) != 5 || d.Bootstrap == nil {
		t.Errorf("parts are missing: %+v", d)
	}
	text, err := json.Marshal(result)
	if err != nil {
		t.Fatal(err)
	}
	var back ahp.Result
	if err := json.Unmarshal(text, &back); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(result, back); diff != "" {
		t.Error(diff)
	}
}

func TestJSONForScripts(t *testing.T) {
	text, err := json.Marshal(analyze(t, survey(ahp.Matrix{4, 0, 2})))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"judgments":[[1,4,null],[0.25,1,2],[null,0.5,1]]`, `"lambda_max":3,"consistency_ratio":0`,
		`"least_squares":{"status":"optimal"`, `"ties":[]`, `"groups":[]`, `"warnings":[]`,
	} {
		if !strings.Contains(string(text), want) {
			t.Errorf("%s is not in %s", want, text)
		}
	}
}

func TestThreadsChangeNothingButTheSeedDoes(t *testing.T) {
	study := committee()
	with := func(threads int) ahp.Result {
		result, err := ahp.Analyze(t.Context(), study, ahp.Options{Threads: threads})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	alone := with(1)
	for _, threads := range []int{3, 64} {
		if diff := cmp.Diff(alone, with(threads), cmpopts.IgnoreFields(ahp.Result{}, "Seconds")); diff != "" {
			t.Error(diff)
		}
	}
	if diff := cmp.Diff(committee(), study); diff != "" {
		t.Errorf("the study was changed: %s", diff)
	}
	if study.Settings.Seed = 1; slices.Equal(alone.Decision.Simulation, with(1).Decision.Simulation) {
		t.Error("another seed gives the same simulation")
	}
}

func TestStoppedAnalysisStillWeighsEverything(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := ahp.Analyze(ctx, survey(noisy(3, 12, 5)...), ahp.Options{})
	if err != nil || result.Status != ahp.Limit || len(result.Matrices) != 3 || len(result.Groups[0].Weights) != 12 {
		t.Fatalf("%v: %+v", err, result)
	}
	for _, m := range result.Matrices {
		if len(m.Weights[ahp.LeastSquares]) != 12 || m.LeastSquares.Bound > m.LeastSquares.Objective {
			t.Errorf("%s: %+v", m.Respondent, m.LeastSquares)
		}
	}
}

func TestHardMatrixDoesNotStarveTheRest(t *testing.T) {
	study := decision(sheet{"Hard", letters(30), noisy(1, 30, 9)[0]}, sheet{"Tied", letters(3), ahp.Matrix{4, 0.25, 4}})
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	last := 0.0
	result, err := ahp.Analyze(ctx, study, ahp.Options{Threads: 1, Progress: func(p ahp.Progress) {
		if p.Fraction < last || p.Fraction > 1 {
			t.Errorf("progress goes from %v to %v", last, p.Fraction)
		}
		if last = p.Fraction; p.Text == "Proving least squares: 1 of 2" {
			cancel()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	hard, tied := result.Matrices[0].LeastSquares, result.Matrices[1].LeastSquares
	if result.Status != ahp.Limit || hard.Status != ahp.Limit || tied.Status != ahp.Optimal || len(tied.Ties) != 2 {
		t.Errorf("hard: %+v; tied: %+v", hard, tied)
	}
}

func TestPanicFailsOnlyTheRun(t *testing.T) {
	options := ahp.Options{Threads: 2, Progress: func(ahp.Progress) { panic("broken") }}
	if _, err := ahp.Analyze(t.Context(), leader(), options); !errors.Is(err, ahp.ErrInternal) {
		t.Errorf("got %v", err)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	type study = *ahp.Study
	judge := func(m ...float64) func(study) {
		return func(s study) { s.Respondents[0].Answers[1].Judgments = m }
	}
	link := func(k, to, item int) func(study) {
		return func(s study) { s.Comparisons[k].Parent = &ahp.Link{Comparison: to, Item: item} }
	}
	measure := func(values ...float64) func(study) {
		return func(s study) { s.Comparisons[1].Measure = &ahp.Measure{Values: values} }
	}
	for _, test := range []struct {
		damage func(study)
		valid  bool
		want   string
	}{
		{judge(0, 2, 0), true, "{Tom, Harry} and {Dick}"},
		{judge(), true, "“Experience” has no judgments"},
		{measure(1, 0, 2), true, "no value yet for Dick"},
		{func(s study) { s.Respondents[0].Excluded = true }, true, "left out"},
		{func(s study) { *s = ahp.Study{} }, true, "nothing to compare"},
		{func(s study) { *s = survey(nil) }, true, "at least two items"},
		{judge(1, 2), false, "2 judgments do not fit 3 items"},
		{judge(1, -2, 1), false, "“Tom” against “Harry”"},
		{judge(1, 1, math.NaN()), false, "“Dick” against “Harry”"},
		{judge(1e-12, 1, 1), false, "must be between"},
		{measure(1, math.Inf(1), 2), false, "value of “Dick”"},
		{link(0, 1, 0), false, "under itself"},
		{link(1, 0, 4), false, "does not exist"},
		{link(1, 0, 1), false, "both belong under “Education”"},
		{func(s study) { s.Comparisons[1].Ratings = &ahp.Ratings{Given: []int{0, 0, 0}} }, false, "grade"},
		{func(s study) { s.Respondents[0].Answers = nil }, false, "0 answers for 5"},
		{func(s study) { s.Respondents[0].Weight = -1 }, false, "weight"},
		{func(s study) { s.Settings.Methods = []ahp.Method{"guess"} }, false, "choose from eigenvector, least-squares"},
	} {
		s := leader()
		test.damage(&s)
		_, err := ahp.Analyze(t.Context(), s, ahp.Options{})
		if err == nil || !strings.Contains(err.Error(), test.want) || (s.Validate() == nil) != test.valid {
			t.Errorf("want %q, valid %v: got %v", test.want, test.valid, err)
		}
		if got := ahp.Preview(s); len(got) != len(s.Comparisons) {
			t.Errorf("%q: the preview has %d comparisons", test.want, len(got))
		}
	}
}

// Whatever a stored study holds, it is refused or gives a result that can be stored.
func FuzzStoredStudy(f *testing.F) {
	extreme := survey(ahp.Matrix{1e9, 1e-9, 1e9}, ahp.Matrix{1e9, 0, 1e9}, ahp.Matrix{1e9, 1e-9, 1e9})
	extreme.Settings = ahp.Settings{Methods: ahp.Methods()[1:], Scale: "geometric", JudgmentError: 10}
	for _, study := range []ahp.Study{leader(), committee(), extreme} {
		text, _ := json.Marshal(study)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var study ahp.Study
		if json.Unmarshal(text, &study) != nil {
			return
		}
		ahp.Preview(study)
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		result, err := ahp.Analyze(ctx, study, ahp.Options{})
		if _, unstorable := json.Marshal(result); errors.Is(err, ahp.ErrInternal) || unstorable != nil {
			t.Fatal(err, unstorable)
		}
	})
}

func BenchmarkMatrix(b *testing.B) {
	for _, n := range []int{7, 50, 200} {
		study := survey(noisy(1, n, 0.2)...)
		b.Run(fmt.Sprint("items=", n), func(b *testing.B) {
			for b.Loop() {
				analyze(b, study)
			}
		})
	}
}

func BenchmarkSurvey(b *testing.B) {
	for _, respondents := range []int{200, 1000, 10_000, 100_000} {
		study := survey(noisy(respondents, 5, 0.5)...)
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("respondents=%d/threads=%d", respondents, threads), func(b *testing.B) {
				for b.Loop() {
					if _, err := ahp.Analyze(b.Context(), study, ahp.Options{Threads: threads}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
