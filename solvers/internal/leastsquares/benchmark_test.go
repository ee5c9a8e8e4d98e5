package leastsquares

import (
	"fmt"
	"testing"
)

func BenchmarkPaper(b *testing.B) {
	for _, c := range []struct {
		name   string
		matrix matrix
	}{{"wealth", wealth}, {"house", house}, {"drinks", drinks}, {"three-optima", threeOptima}} {
		b.Run(c.name, func(b *testing.B) { benchmark(b, []matrix{c.matrix}, 1) })
	}
}

func BenchmarkRespondents(b *testing.B) {
	for _, family := range []struct {
		name  string
		draw  func(seed, n int) matrix
		sizes []int
	}{
		{"careful", func(seed, n int) matrix { return noisyMatrix(newRandom(seed), n, 0.4) }, []int{5, 10, 50, 200}},
		{"sloppy", func(seed, n int) matrix { return noisyMatrix(newRandom(seed), n, 1) }, []int{5, 10, 20, 50}},
		{"random", func(seed, n int) matrix { return randomMatrix(newRandom(seed), n) }, []int{5, 8, 10, 12, 15}},
	} {
		for _, n := range family.sizes {
			b.Run(fmt.Sprint(family.name, "-", n), func(b *testing.B) {
				matrices := make([]matrix, 20)
				for seed := range matrices {
					matrices[seed] = family.draw(seed, n)
				}
				benchmark(b, matrices, 1)
			})
		}
	}
}

func BenchmarkThreads(b *testing.B) {
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint(threads), func(b *testing.B) { benchmark(b, []matrix{randomMatrix(newRandom(2), 17)}, threads) })
	}
}

// benchmark reports the mean time and subdivisions for one of the matrices.
func benchmark(b *testing.B, matrices []matrix, threads int) {
	b.ReportAllocs()
	subdivisions := 0
	for b.Loop() {
		for _, m := range matrices {
			r := m.solve(b, Options{Threads: threads})
			if !r.Optimal {
				b.Fatalf("not proven: %+v", r)
			}
			subdivisions += r.Subdivisions
		}
	}
	solves := float64(b.N * len(matrices))
	b.ReportMetric(b.Elapsed().Seconds()*1000/solves, "ms/matrix")
	b.ReportMetric(float64(subdivisions)/solves, "subdivisions/matrix")
}
