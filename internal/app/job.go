package app

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/steelyard-app/steelyard/store"
)

// A Job is a run that is in the history and has yet to be solved. It holds the
// content that its document had, so editing can go on.
type Job struct {
	app     *App
	active  *store.ActiveRun
	problem Problem
	options Options
}

// Begin records a run on the document's present content. The caller must Run it.
func (d *Document) Begin(options Options) (*Job, error) {
	encoded, err := json.Marshal(options)
	if err != nil {
		return nil, err
	}
	if _, err := d.FollowStudy(); err != nil {
		return nil, err
	}
	if err := d.Save(); err != nil {
		return nil, err
	}
	active, err := d.app.db.StartRun(d.Revision, Version, string(encoded))
	if errors.Is(err, store.ErrConflict) {
		if err = d.fork(); err == nil {
			active, err = d.app.db.StartRun(d.Revision, Version, string(encoded))
		}
	}
	if err != nil {
		return nil, err
	}
	return &Job{app: d.app, active: active, problem: d.problem, options: options}, nil
}

// Run solves as Solve does, from any goroutine, and records the outcome. A run
// that ends in an InputError is taken out of the history again. If only the
// recording fails, the record still has its Solution.
func (j *Job) Run(ctx context.Context, progress func(Progress)) (Record, error) {
	solution, err := Solve(ctx, j.problem, j.options, progress)
	var result []byte
	if err == nil {
		result, err = solution.JSON()
	}
	switch {
	case IsInputError(err):
		return Record{}, errors.Join(err, j.active.Discard())
	case err != nil:
		return Record{}, errors.Join(err, j.active.Finish(StatusFailed, err.Error(), nil))
	}
	record := Record{Problem: j.problem, Solution: solution}
	if err := j.active.Finish(solution.Status(), solution.Summary(), result); err != nil {
		return record, fmt.Errorf("the result could not be saved: %w", err)
	}
	record.Run, err = j.app.db.Run(j.active.ID)
	if errors.Is(err, store.ErrNotFound) {
		return record, nil // The document was deleted meanwhile.
	}
	return record, err
}
