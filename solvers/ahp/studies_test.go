package ahp_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// house is Saaty's house-buying matrix, as printed by Fülöp.
var house = ahp.Matrix{
	5, 3, 7, 6, 6, 1. / 3, 1. / 4, 1. / 3, 5, 3, 3, 1. / 5, 1. / 7, 6, 3, 4, 6, 1. / 5,
	1. / 3, 1. / 4, 1. / 7, 1. / 8, 1. / 2, 1. / 5, 1. / 6, 1. / 5, 1. / 6, 1. / 2,
}

func letters(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = string(rune('A' + i))
	}
	return names
}

// survey returns a study of one comparison with a respondent for each matrix.
func survey(matrices ...ahp.Matrix) ahp.Study {
	s := ahp.Study{Comparisons: []ahp.Comparison{{Name: "Goal", Items: letters(matrices[0].Size())}}}
	for k, m := range matrices {
		s.Respondents = append(s.Respondents, ahp.Respondent{Name: fmt.Sprint("R", k+1), Answers: []ahp.Answer{{Judgments: m}}})
	}
	return s
}

type sheet struct {
	name      string
	items     []string
	judgments ahp.Matrix
}

// decision returns one person's hierarchy, linked by name.
func decision(sheets ...sheet) ahp.Study {
	s := ahp.Study{Respondents: []ahp.Respondent{{Name: "R1"}}}
	for _, sheet := range sheets {
		s.Comparisons = append(s.Comparisons, ahp.Comparison{Name: sheet.name, Items: sheet.items})
		s.Respondents[0].Answers = append(s.Respondents[0].Answers, ahp.Answer{Judgments: sheet.judgments})
	}
	s.Comparisons = ahp.LinkByName(s.Comparisons)
	return s
}

// leader and car are the two textbook hierarchies.
func leader() ahp.Study {
	people := []string{"Tom", "Dick", "Harry"}
	return decision(
		sheet{"Goal", []string{"Experience", "Education", "Charisma", "Age"}, ahp.Matrix{4, 3, 7, 1. / 3, 3, 5}},
		sheet{"Experience", people, ahp.Matrix{1. / 4, 4, 9}},
		sheet{"Education", people, ahp.Matrix{3, 1. / 5, 1. / 7}},
		sheet{"Charisma", people, ahp.Matrix{5, 9, 4}},
		sheet{"Age", people, ahp.Matrix{1. / 3, 5, 9}},
	)
}

func car() ahp.Study {
	cars := []string{"Accord Sedan", "Accord Hybrid", "Pilot", "CR-V", "Element", "Odyssey"}
	return decision(
		sheet{"Passenger", cars, ahp.Matrix{1, .5, 1, 3, .5, .5, 1, 3, .5, 2, 6, 1, 3, .5, 1. / 6}},
		sheet{"Goal", []string{"Cost", "Safety", "Style", "Capacity"}, ahp.Matrix{3, 7, 3, 9, 1, 1. / 7}},
		sheet{"Cost", []string{"Price", "Fuel", "Maintenance", "Resale"}, ahp.Matrix{2, 5, 3, 2, 2, .5}},
		sheet{"Capacity", []string{"Cargo", "Passenger"}, ahp.Matrix{.2}},
		sheet{"Cargo", cars, ahp.Matrix{1, .5, .5, .5, 1. / 3, .5, .5, .5, 1. / 3, 1, 1, .5, 1, .5, .5}},
		sheet{"Price", cars, ahp.Matrix{9, 9, 1, .5, 5, 1, 1. / 9, 1. / 9, 1. / 7, 1. / 9, 1. / 9, 1. / 7, .5, 5, 6}},
		sheet{"Fuel", cars, ahp.Matrix{
			1 / 1.13, 1.41, 1.15, 1.24, 1.19, 1.59, 1.3, 1.4, 1.35, 1 / 1.23, 1 / 1.14, 1 / 1.18, 1.08, 1.04, 1 / 1.04,
		}},
		sheet{"Resale", cars, ahp.Matrix{3, 4, .5, 2, 2, 2, .2, 1, 1, 1. / 6, .5, .5, 4, 4, 1}},
		sheet{"Maintenance", cars, ahp.Matrix{1.5, 4, 4, 4, 5, 4, 4, 4, 5, 1, 1.2, 1, 1, 3, 2}},
		sheet{"Safety", cars, ahp.Matrix{1, 5, 7, 9, 1. / 3, 5, 7, 9, 1. / 3, 2, 9, 1. / 8, 2, 1. / 8, 1. / 9}},
		sheet{"Style", cars, ahp.Matrix{1, 7, 5, 9, 6, 7, 5, 9, 6, 1. / 6, 3, 1. / 3, 7, 5, .2}},
	)
}

// noisy returns answers around the weights n, …, 2, 1, with errors of the given
// deviation in their logarithms.
func noisy(respondents, n int, deviation float64) []ahp.Matrix {
	random := rand.New(rand.NewPCG(5, 6))
	matrices := make([]ahp.Matrix, respondents)
	for k := range matrices {
		for i := range n {
			for j := i + 1; j < n; j++ {
				ratio := float64(n-i) / float64(n-j) * math.Exp(deviation*random.NormFloat64())
				matrices[k] = append(matrices[k], min(max(ratio, 1./9), 9))
			}
		}
	}
	return matrices
}

func analyze(t testing.TB, study ahp.Study) ahp.Result {
	t.Helper()
	result, err := ahp.Analyze(t.Context(), study, ahp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func expect(t *testing.T, what string, got []float64, tolerance float64, want ...float64) {
	t.Helper()
	if len(got) != len(want) || floats.HasNaN(got) || floats.Distance(got, want, math.Inf(1)) > tolerance {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func scores(ranking []ahp.Score) (values []float64) {
	for _, entry := range ranking {
		values = append(values, entry.Score)
	}
	return values
}
