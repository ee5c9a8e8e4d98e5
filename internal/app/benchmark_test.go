package app

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/steelyard-app/steelyard/importexport"
)

// writeSurvey writes a form's export in which each respondent compares 9 items.
func writeSurvey(path string, respondents int) {
	book := excelize.NewFile()
	sheet := must(book.NewStreamWriter("Sheet1"))
	row := []any{"Respondent", "Department"}
	for i := range 9 {
		for j := i + 1; j < 9; j++ {
			row = append(row, fmt.Sprintf("Item %d vs Item %d", i+1, j+1))
		}
	}
	check(sheet.SetRow("A1", row))
	random := rand.New(rand.NewPCG(1, 2))
	for r := range respondents {
		row[0], row[1] = fmt.Sprint("R", r+1), fmt.Sprint("Department ", r%7)
		for k := 2; k < len(row); k++ {
			row[k] = []float64{1. / 3, 0.5, 1, 2, 3, 5}[random.IntN(6)]
		}
		check(sheet.SetRow(fmt.Sprint("A", r+2), row))
	}
	check(sheet.Flush())
	check(book.SaveAs(path))
}

// BenchmarkImportAndStore reads 10,000 respondents × 36 pairs into a project.
// MB is all the memory that the process has taken from the system.
func BenchmarkImportAndStore(b *testing.B) {
	folder := b.TempDir()
	a, path := openIn(b, folder), filepath.Join(folder, "survey.xlsx")
	writeSurvey(path, 10_000)
	debug.FreeOSMemory()
	for b.Loop() {
		study, tally, err := Import(Study{}, must(ReadSurveys(b.Context(), []string{path}, importexport.SurveyOptions{}, nil)))
		if err != nil || tally.Added != 10_000 {
			b.Fatal(tally, err)
		}
		must(a.CreateProject("Survey", "Survey", study))
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys>>20), "MB")
}
