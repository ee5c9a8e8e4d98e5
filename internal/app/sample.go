package app

import (
	"context"

	"github.com/steelyard-app/steelyard/assets"
	"github.com/steelyard-app/steelyard/importexport"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

// AddSample copies a sample into a new project, and returns its first document.
func (a *App) AddSample(sample assets.Sample) (*Document, error) {
	problem, err := readSample(sample.Files[0])
	if err != nil {
		return nil, err
	}
	return a.CreateProject(sample.Title, sample.Title, problem)
}

func readSample(file string) (Problem, error) {
	data, err := assets.Read(file)
	if err != nil {
		return nil, err
	}
	if IsModelFile(file) {
		return Model{Text: string(data)}, nil
	}
	if IsWorkbookFile(file) {
		return sampleWorkbook(file, data)
	}
	r := Reading{Name: file}
	r.Book, r.Err = sheet.FromBytes(context.Background(), file, data, nil)
	study, _, err := Import(Study{}, []Reading{r.With(context.Background(), importexport.SurveyOptions{})})
	return study, err
}
