package app

import (
	"errors"
	"fmt"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/store"
)

// A Record is a run with its input and its result.
type Record struct {
	Run
	Problem Problem
	// Solution is nil if the run failed, was interrupted or is still going on.
	Solution Solution
}

// Report lays out the result, which the record must have.
func (r Record) Report() report.Document {
	return r.Solution.Report(title(r.Project, r.Name))
}

// Runs lists all runs, newest first.
func (a *App) Runs() ([]Run, error) {
	return a.db.Runs()
}

// RunsOf lists a document's runs, newest first.
func (a *App) RunsOf(documentID int64) ([]Run, error) {
	return a.db.RunsOf(documentID)
}

// HasResult reports whether a run left a result.
func HasResult(run Run) bool {
	return run.Status != StatusFailed && run.Status != StatusRunning && run.Status != StatusInterrupted
}

// Record loads a run.
func (a *App) Record(runID int64) (Record, error) {
	run, err := a.db.Run(runID)
	if errors.Is(err, store.ErrNotFound) {
		return Record{}, InputError{fmt.Errorf("there is no run %d", runID)}
	}
	if err != nil {
		return Record{}, err
	}
	record := Record{Run: run}
	if record.Problem, err = a.problemAt(run.Kind, run.Revision); err != nil || !HasResult(run) {
		return record, err
	}
	result, err := a.db.Result(runID)
	if err == nil {
		record.Solution, err = record.Problem.decodeSolution(result)
	}
	return record, err
}

// Solved loads a run that must have a result.
func (a *App) Solved(runID int64) (Record, error) {
	record, err := a.Record(runID)
	if err == nil && record.Solution == nil {
		err = InputError{fmt.Errorf("run %d has no result: its status is %s", runID, record.Status)}
	}
	return record, err
}

// Compare sets the results of two runs side by side, the earlier one first.
func (a *App) Compare(runID, otherID int64) (comparison report.Document, err error) {
	defer failOnPanic(&err)
	earlier, err := a.Solved(min(runID, otherID))
	if err != nil {
		return comparison, err
	}
	later, err := a.Solved(max(runID, otherID))
	if err != nil {
		return comparison, err
	}
	if earlier.Kind != later.Kind {
		return comparison, InputError{errors.New("a study cannot be compared with a model")}
	}
	return earlier.Solution.compare(fmt.Sprintf("Run %d", earlier.ID), later.Solution, fmt.Sprintf("Run %d", later.ID)), nil
}
