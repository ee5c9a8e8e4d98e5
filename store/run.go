package store

import (
	"database/sql"
	"time"
)

// The statuses that the store itself gives a run. The others are a solver's.
const (
	Running     = "running"
	Interrupted = "interrupted"
)

// A Run is one solving of one revision. Once finished it never changes.
type Run struct {
	ID         int64
	DocumentID int64
	Revision   int64
	Project    string
	Name       string
	Kind       Kind
	Started    time.Time
	// Version is that of the program that made the run.
	Version string
	// Options is JSON.
	Options string
	Status  string
	Summary string
}

// Runs returns all runs, newest first.
func (s *Store) Runs() ([]Run, error) {
	return s.runs("TRUE")
}

// RunsOf returns a document's runs, newest first.
func (s *Store) RunsOf(documentID int64) ([]Run, error) {
	return s.runs("d.id = ?", documentID)
}

// Run returns the run with that id, or ErrNotFound.
func (s *Store) Run(id int64) (Run, error) {
	found, err := s.runs("r.id = ?", id)
	if err != nil {
		return Run{}, err
	}
	if len(found) == 0 {
		return Run{}, ErrNotFound
	}
	return found[0], nil
}

func (s *Store) runs(condition string, args ...any) ([]Run, error) {
	if err := s.markAbandonedRuns(); err != nil {
		return nil, err
	}
	return collect(s.db, scanRun, `SELECT r.id, d.id, v.id, p.name, d.name, d.kind,
			r.started, r.version, r.options, r.status, r.summary
		FROM runs r JOIN revisions v ON v.id = r.revision_id
		JOIN documents d ON d.id = v.document_id JOIN projects p ON p.id = d.project_id
		WHERE d.deleted IS NULL AND p.deleted IS NULL AND `+condition+`
		ORDER BY r.started DESC, r.id DESC`, args...)
}

func scanRun(rows *sql.Rows) (r Run, err error) {
	var started string
	err = rows.Scan(&r.ID, &r.DocumentID, &r.Revision, &r.Project, &r.Name, &r.Kind,
		&started, &r.Version, &r.Options, &r.Status, &r.Summary)
	if err != nil {
		return r, err
	}
	r.Started, err = time.Parse(time.RFC3339, started)
	return r, err
}

// Result returns what a run produced, or ErrNotFound if it produced nothing.
func (s *Store) Result(runID int64) ([]byte, error) {
	return s.loadBlob(`SELECT content FROM results WHERE run_id = ?`, runID)
}

func insertRun(tx *sql.Tx, r Run) (int64, error) {
	return insert(tx, `INSERT INTO runs (revision_id, started, version, options, status, summary) VALUES (?, ?, ?, ?, ?, ?)`,
		r.Revision, timestamp(r.Started), r.Version, r.Options, r.Status, r.Summary)
}

func insertResult(tx *sql.Tx, runID int64, blob []byte) error {
	_, err := tx.Exec(`INSERT INTO results (run_id, content) VALUES (?, ?)`, runID, blob)
	return err
}
