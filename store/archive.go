package store

import (
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"time"
)

// An Archive is a project with its whole history, free of any database's ids.
type Archive struct {
	Name      string             `json:"name"`
	Documents []ArchivedDocument `json:"documents"`
}

// An ArchivedDocument lists its revisions oldest first; the last is current.
type ArchivedDocument struct {
	Kind      Kind               `json:"kind"`
	Name      string             `json:"name"`
	Revisions []ArchivedRevision `json:"revisions"`
}

// An ArchivedRevision is a content and the runs made on it, oldest first.
type ArchivedRevision struct {
	Content json.RawMessage `json:"content"`
	Runs    []ArchivedRun   `json:"runs,omitempty"`
}

// An ArchivedRun is a Run with its result, if it has one.
type ArchivedRun struct {
	Started time.Time       `json:"started"`
	Version string          `json:"version"`
	Options json.RawMessage `json:"options"`
	Status  string          `json:"status"`
	Summary string          `json:"summary"`
	Result  json.RawMessage `json:"result,omitempty"`
}

// Archive reads a project out of the database.
func (s *Store) Archive(projectID int64) (Archive, error) {
	var archive Archive
	if err := s.db.QueryRow(`SELECT name FROM projects WHERE id = ?`, projectID).Scan(&archive.Name); err != nil {
		return Archive{}, explain(err)
	}
	documents, err := s.documents("p.id = ?", projectID)
	if err != nil {
		return Archive{}, err
	}
	for _, d := range documents {
		revisions, err := s.archiveRevisions(d)
		if err != nil {
			return Archive{}, err
		}
		archive.Documents = append(archive.Documents, ArchivedDocument{Kind: d.Kind, Name: d.Name, Revisions: revisions})
	}
	return archive, nil
}

func (s *Store) archiveRevisions(d Document) ([]ArchivedRevision, error) {
	runs, err := s.RunsOf(d.ID)
	if err != nil {
		return nil, err
	}
	runsOn := map[int64][]ArchivedRun{}
	for _, r := range slices.Backward(runs) {
		result, err := s.Result(r.ID)
		if err != nil && !errors.Is(err, ErrNotFound) {
			return nil, err
		}
		runsOn[r.Revision] = append(runsOn[r.Revision], ArchivedRun{
			Started: r.Started, Version: r.Version, Options: json.RawMessage(r.Options),
			Status: r.Status, Summary: r.Summary, Result: result,
		})
	}
	return collect(s.db, func(rows *sql.Rows) (ArchivedRevision, error) {
		var id int64
		var blob []byte
		if err := rows.Scan(&id, &blob); err != nil {
			return ArchivedRevision{}, err
		}
		content, err := unpack(blob)
		return ArchivedRevision{Content: content, Runs: runsOn[id]}, err
	}, `SELECT id, content FROM revisions WHERE document_id = ? ORDER BY id`, d.ID)
}

// Unarchive adds an archive as a new project, whole or not at all, and returns
// its id. A run that was going on when it was archived reads as interrupted.
func (s *Store) Unarchive(archive Archive) (projectID int64, err error) {
	err = s.write(func(tx *sql.Tx) error {
		if projectID, err = insertProject(tx, archive.Name); err != nil {
			return err
		}
		for _, d := range archive.Documents {
			if err := unarchiveDocument(tx, projectID, d); err != nil {
				return err
			}
		}
		return nil
	})
	return projectID, err
}

func unarchiveDocument(tx *sql.Tx, projectID int64, d ArchivedDocument) error {
	if len(d.Revisions) == 0 {
		return errors.New("a document has no content")
	}
	documentID, err := insertDocument(tx, projectID, d.Kind, d.Name)
	if err != nil {
		return err
	}
	for _, v := range d.Revisions {
		revision, err := insertRevision(tx, documentID, pack(v.Content))
		if err != nil {
			return err
		}
		for _, r := range v.Runs {
			runID, err := insertRun(tx, Run{
				Revision: revision, Started: r.Started, Version: r.Version,
				Options: string(r.Options), Status: r.Status, Summary: r.Summary,
			})
			if err == nil && r.Result != nil {
				err = insertResult(tx, runID, pack(r.Result))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
