package importexport

import (
	"fmt"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/layout"
)

// A RefusalError lists everything that keeps a book from being read.
type RefusalError struct {
	Problems []Remark
	// Marks are the cells that were recognized all the same.
	Marks []Marks
}

func refusal(text string) *RefusalError {
	return &RefusalError{Problems: []Remark{{Text: text}}}
}

// Error gives a line to each problem.
func (e *RefusalError) Error() string {
	return strings.Join(convert(e.Problems, Remark.String), "\n")
}

// A CodingError asks what a survey's numbers mean. Read it again with one of
// the Choices as SurveyOptions.Coding.
type CodingError struct {
	Choices []CodingChoice
	Marks   []Marks
}

// A CodingChoice is a coding that fits the data.
type CodingChoice struct {
	Coding Coding
	Title  string
	// Sentences are the first answers as this coding reads them.
	Sentences []string
}

func newCodingError(unsure *layout.Unsure, marks []Marks) *CodingError {
	err := &CodingError{Marks: marks}
	for _, coding := range unsure.Codings {
		err.Choices = append(err.Choices, CodingChoice{Coding(coding), coding.Title(), unsure.Sentences(coding)})
	}
	return err
}

func (e *CodingError) Error() string {
	var text strings.Builder
	text.WriteString("the numbers in this survey can be read in more than one way; choose one with --coding:")
	for _, choice := range e.Choices {
		fmt.Fprintf(&text, "\n  %-15s %s", choice.Coding, choice.Title)
		if len(choice.Sentences) > 0 {
			fmt.Fprintf(&text, "\n  %-15s (%s)", "", choice.Sentences[0])
		}
	}
	return text.String()
}
