package app

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/steelyard-app/steelyard/store"
)

// undoDepth is how many edits of a document can be undone.
const undoDepth = 200

// A Document is a study or a model that is open for editing. Every change is
// saved before the call returns. It is for one goroutine at a time.
type Document struct {
	Entry
	app        *App
	problem    Problem
	undo, redo []Problem
	unsaved    bool
}

// OpenDocument loads the current content of a document.
func (a *App) OpenDocument(id int64) (*Document, error) {
	entry, err := a.db.Document(id)
	if err != nil {
		return nil, err
	}
	problem, err := a.problemAt(entry.Kind, entry.Revision)
	if err != nil {
		return nil, fmt.Errorf("opening %s: %w", entry.Name, err)
	}
	return &Document{Entry: entry, app: a, problem: problem}, nil
}

func (a *App) problemAt(kind store.Kind, revision int64) (Problem, error) {
	content, err := a.db.Content(revision)
	if err != nil {
		return nil, err
	}
	return decodeProblem(kind, content)
}

// CreateDocument adds a problem to a project, under a name that is free there.
func (a *App) CreateDocument(projectID int64, name string, problem Problem) (*Document, error) {
	content, err := json.Marshal(problem)
	if err != nil {
		return nil, err
	}
	if name, err = a.freeDocumentName(projectID, name); err != nil {
		return nil, err
	}
	id, err := a.db.CreateDocument(projectID, problem.kind(), name, content)
	if err != nil {
		return nil, err
	}
	entry, err := a.db.Document(id)
	return &Document{Entry: entry, app: a, problem: problem}, err
}

// Problem returns the document's content.
func (d *Document) Problem() Problem {
	return d.problem
}

// Title names the document and, unless it has the same name, its project.
func (d *Document) Title() string {
	return title(d.Project, d.Name)
}

func title(project, name string) string {
	if project == name {
		return name
	}
	return project + " › " + name
}

// Edit replaces the content, as a step that can be undone. If saving fails, the
// edit still holds in memory, and the next edit or Save tries again.
func (d *Document) Edit(problem Problem) error {
	d.undo, d.redo = append(d.undo[max(0, len(d.undo)+1-undoDepth):], d.problem), nil
	return d.Replace(problem)
}

// Replace is Edit without a step to undo, for editors that keep their own.
func (d *Document) Replace(problem Problem) error {
	d.problem, d.unsaved = problem, true
	return d.Save()
}

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() error {
	return d.step(&d.undo, &d.redo)
}

// Redo makes the last undone edit again, if there is one.
func (d *Document) Redo() error {
	return d.step(&d.redo, &d.undo)
}

func (d *Document) step(from, to *[]Problem) error {
	if len(*from) == 0 {
		return nil
	}
	last := len(*from) - 1
	problem := (*from)[last]
	*from, *to = (*from)[:last], append(*to, d.problem)
	return d.Replace(problem)
}

// Save writes the content unless it is on disk already. If another program has
// changed or deleted the document meanwhile, both versions are kept: d becomes
// a new document, with another ID and name.
func (d *Document) Save() error {
	if !d.unsaved {
		return nil
	}
	content, err := json.Marshal(d.problem)
	if err != nil {
		return err
	}
	revision, err := d.app.db.Revise(d.Entry, content)
	if errors.Is(err, store.ErrConflict) {
		return d.fork()
	}
	if err == nil {
		d.Revision, d.unsaved = revision, false
	}
	return err
}

func (d *Document) fork() error {
	project, err := d.app.projectNamed(d.Project)
	if err != nil {
		return err
	}
	forked, err := d.app.CreateDocument(project.ID, d.Name, d.problem)
	if err == nil {
		d.Entry, d.unsaved = forked.Entry, false
	}
	return err
}

// Sync takes over what another program, or a rename, has changed, and reports
// whether the content did. That change can be undone like any other.
func (d *Document) Sync() (changed bool, err error) {
	if d.unsaved {
		return false, d.Save()
	}
	entry, err := d.app.db.Document(d.ID)
	if err != nil {
		return false, err
	}
	if changed = entry.Revision != d.Revision; changed {
		problem, err := d.app.problemAt(entry.Kind, entry.Revision)
		if err != nil {
			return false, err
		}
		d.undo, d.redo, d.problem = append(d.undo, d.problem), nil, problem
	}
	d.Entry = entry
	return changed, nil
}
