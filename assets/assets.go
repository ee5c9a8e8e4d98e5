// Package assets holds the icon and the sample projects, which are built into
// the program.
package assets

import (
	"embed"
	"path"
)

// Icon is the program's icon as a PNG, rendered from icon.svg.
//
//go:embed icon.png
var Icon []byte

//go:embed samples
var files embed.FS

// A Sample is a project to try. Its data is made up.
type Sample struct {
	Title, About string
	// Files are in the samples folder. Each becomes a document of the project,
	// and a model after a study takes its weights from it.
	Files []string
}

// Samples lists the samples, the simplest first.
func Samples() []Sample {
	return []Sample{
		{"Choose a supplier", "One matrix of five criteria", []string{"supplier.csv"}},
		{"Site a warehouse", "A hierarchy of criteria and three sites to rank", []string{"warehouse.csv"}},
		{"What makes a good job", "A survey of 36 simulated respondents in three departments", []string{"job-survey.csv"}},
		{"Split an advertising budget", "An Excel workbook on which a local solver stops short", []string{"advertising.xlsx"}},
		{"Blend fuel", "A nonconvex model: two grades through one tank", []string{"blending.mod"}},
		{"Pick a portfolio", "The least risk with at most three funds", []string{"portfolio.mod"}},
		{"Fit a curve", "A cycle of unknown length, with many false fits", []string{"curve-fit.mod"}},
		{"Design a tank", "The cheapest size, in whole millimetres of steel", []string{"design.mod"}},
		{"From survey to plan", "Residents' weights drive a model of their energy mix", []string{"energy-survey.csv", "energy-plan.mod"}},
	}
}

// Read returns the content of one of a sample's files.
func Read(name string) ([]byte, error) {
	return files.ReadFile(path.Join("samples", name))
}
