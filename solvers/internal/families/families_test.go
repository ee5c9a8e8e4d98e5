package families_test

import (
	"context"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/ampl"
	"github.com/steelyard-app/steelyard/solvers/internal/composite"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/families"
	"github.com/steelyard-app/steelyard/solvers/internal/levels"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/saddle"
)

var methods = map[string]func(context.Context, *expr.Problem) (run.Solver, error){
	"composite": composite.Fit, "saddle": saddle.Fit, "levels": levels.Fit,
}

func read(tb testing.TB, f families.Family, seed uint64) *expr.Problem {
	tb.Helper()
	model, err := ampl.Read(tb.Context(), f.Model(seed))
	if err != nil {
		tb.Fatal(err)
	}
	return model.Problem
}

func solve(tb testing.TB, algorithm string, p *expr.Problem) run.Outcome {
	tb.Helper()
	solver, err := methods[algorithm](tb.Context(), p)
	if err != nil {
		tb.Fatal(err)
	}
	outcome := solver(tb.Context(), run.Settings{Gap: 1e-6, Threads: 1})
	if outcome.Status != run.Optimal {
		tb.Fatalf("%v: %s", outcome.Status, outcome.Reason)
	}
	return outcome
}

func TestEachFamilyIsSolvedByItsMethod(t *testing.T) {
	for _, f := range []families.Family{
		families.Product(10, 20, 4), families.Ring(10, 20, 3), families.SaddleBilinear(20, 15), families.SaddleExp(20, 15),
		families.LevelsDC(12), families.LevelsCubic(12), families.LevelsRatio(12), families.LevelsLog(12),
	} {
		t.Run(f.Name, func(t *testing.T) {
			for seed := range uint64(3) {
				if solve(t, f.Algorithm, read(t, f, seed)).Picture == nil {
					t.Error("no picture")
				}
			}
		})
	}
}

func TestTwoMethodsAgreeOnAProductOfTwo(t *testing.T) {
	for seed := range uint64(5) {
		p := read(t, families.Product(30, 50, 2), seed)
		a, b := solve(t, "saddle", p), solve(t, "composite", p)
		if a.Bound > b.Objective*(1+1e-9) || b.Bound > a.Objective*(1+1e-9) {
			t.Errorf("seed %d: saddle gives [%v, %v], composite [%v, %v]", seed, a.Bound, a.Objective, b.Bound, b.Objective)
		}
	}
}

// benchmark times detection and solving, and reports the counts, as means over some seeds.
func benchmark(b *testing.B, all []families.Family, seeds uint64) {
	for _, f := range all {
		b.Run(f.Name, func(b *testing.B) {
			var problems []*expr.Problem
			for seed := range seeds {
				problems = append(problems, read(b, f, seed))
			}
			counts := map[string]float64{}
			for b.Loop() {
				for _, p := range problems {
					for _, c := range solve(b, f.Algorithm, p).Counts {
						counts[c.Name] += float64(c.Value)
					}
				}
			}
			models := float64(b.N * len(problems))
			for name, total := range counts {
				b.ReportMetric(total/models, name)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/models, "ms/model")
		})
	}
}

func BenchmarkPaperSizes(b *testing.B) { benchmark(b, families.Papers(1), 10) }

func BenchmarkThreeTimesPaperSizes(b *testing.B) { benchmark(b, families.Papers(3), 2) }
