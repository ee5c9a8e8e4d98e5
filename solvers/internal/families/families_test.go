package families_test

import (
	"context"
	"testing"

	"github.com/steelyard-app/steelyard/solvers/internal/composite"
	"github.com/steelyard-app/steelyard/solvers/internal/expr"
	"github.com/steelyard-app/steelyard/solvers/internal/families"
	"github.com/steelyard-app/steelyard/solvers/internal/levels"
	"github.com/steelyard-app/steelyard/solvers/internal/run"
	"github.com/steelyard-app/steelyard/solvers/internal/saddle"
	"github.com/steelyard-app/steelyard/solvers/internal/solvertest"
)

var methods = map[string]solvertest.Fit{"composite": composite.Fit, "saddle": saddle.Fit, "levels": levels.Fit}

func solve(tb testing.TB, algorithm string, p *expr.Problem) run.Outcome {
	tb.Helper()
	return solvertest.Solve(tb, methods[algorithm], p, run.Optimal)
}

func TestEachFamilyIsSolvedByItsMethod(t *testing.T) {
	for _, f := range []families.Family{
		families.Product(10, 20, 4), families.Ring(10, 20, 3), families.SaddleBilinear(20, 15), families.SaddleExp(20, 15),
		families.LevelsDC(12), families.LevelsCubic(12), families.LevelsRatio(12), families.LevelsLog(12),
	} {
		t.Run(f.Name, func(t *testing.T) {
			for seed := range uint64(3) {
				if solve(t, f.Algorithm, solvertest.Read(t, f.Model(seed))).Picture == nil {
					t.Error("no picture")
				}
			}
		})
	}
}

// A ring of four is nearly a product of two sums, and splitting only one of them takes 100,000 boxes.
func TestRingOfFourNeedsFewBoxes(t *testing.T) {
	for seed := range uint64(3) {
		if boxes := solve(t, "composite", solvertest.Read(t, families.Ring(30, 20, 4).Model(seed))).Nodes; boxes > 5000 {
			t.Errorf("seed %d: %d boxes", seed, boxes)
		}
	}
}

func TestCancellingAtAnyReportKeepsTheBoundValid(t *testing.T) {
	for _, f := range []families.Family{families.Ring(10, 20, 3), families.SaddleExp(30, 30), families.LevelsDC(15)} {
		p := solvertest.Read(t, f.Model(1))
		optimum := solve(t, f.Algorithm, p).Objective
		for reports := range 6 {
			solver, err := methods[f.Algorithm](t.Context(), p)
			if err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			settings, left := solvertest.Settings, reports
			settings.Progress = func(run.Progress) {
				if left--; left < 0 {
					cancel()
				}
			}
			outcome := solver(ctx, settings)
			cancel()
			if outcome.Bound > optimum+1e-9 || reports == 0 && outcome.Status != run.Limit {
				t.Errorf("%s after %d reports: %v with bound %v, but the optimum is %v", f.Name, reports, outcome.Status, outcome.Bound, optimum)
			}
		}
	}
}

func TestTwoMethodsAgreeOnAProductOfTwo(t *testing.T) {
	for seed := range uint64(5) {
		p := solvertest.Read(t, families.Product(30, 50, 2).Model(seed))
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
				problems = append(problems, solvertest.Read(b, f.Model(seed)))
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
