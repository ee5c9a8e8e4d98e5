// Package app is what a user can do: import, edit, solve, look back, export and
// share. The window and the command line both call it, and neither goes past it
// to the database.
package app

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/steelyard-app/steelyard/store"
)

// Version is the program's version. FyneApp.toml states it too.
const Version = "1.0.0"

// What the store lists, under the names by which the window knows it.
type (
	// A Project is a named folder of entries.
	Project = store.Project
	// An Entry describes a study or a model without loading it.
	Entry = store.Document
	// A Run describes one solving without loading its result.
	Run = store.Run
)

// IsStudy tells a study from a model.
func IsStudy(entry Entry) bool {
	return entry.Kind == store.Study
}

// ErrDamaged is wrapped by errors that Recover is the answer to.
var ErrDamaged = store.ErrDamaged

// An InputError is a fault in what the user gave, not in the program.
type InputError struct {
	Err error
}

func (e InputError) Error() string { return e.Err.Error() }
func (e InputError) Unwrap() error { return e.Err }

// IsInputError reports whether err is the user's to correct.
func IsInputError(err error) bool {
	_, is := errors.AsType[InputError](err)
	return is
}

// An App is an open database of projects. It is safe for concurrent use.
type App struct {
	db   *store.Store
	path string
}

// Open opens the database at path, creating it if there is none.
func Open(path string) (*App, error) {
	db, err := store.Open(path)
	if err != nil {
		return nil, err
	}
	return &App{db: db, path: path}, nil
}

// Path returns where the database is.
func (a *App) Path() string {
	return a.path
}

// Close closes the database.
func (a *App) Close() error {
	return a.db.Close()
}

// DefaultPath returns $STEELYARD_DB, or else a file in the user's data folder.
func DefaultPath() (string, error) {
	if path := os.Getenv("STEELYARD_DB"); path != "" {
		return path, nil
	}
	folder, err := dataFolder()
	if err != nil {
		return "", fmt.Errorf("no folder for the database (name a file with --db): %w", err)
	}
	return filepath.Join(folder, "steelyard", "steelyard.db"), nil
}

func dataFolder() (string, error) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// Maintain makes the day's backup unless it has been made. It can take a while.
func (a *App) Maintain() error {
	return a.db.Maintain()
}

// Check reads the whole database, and returns ErrDamaged if it is not sound.
func (a *App) Check() error {
	return a.db.Check()
}

// LatestBackup tells when the database at path was last backed up, if ever.
func LatestBackup(path string) (made time.Time, exists bool) {
	backup, made := store.LatestBackup(path)
	return made, backup != ""
}

// Recover puts the latest backup, or an empty database if there is none, in the
// place of a closed and damaged one. It returns where that one is kept.
func Recover(path string) (kept string, err error) {
	backup, _ := store.LatestBackup(path)
	return store.Replace(path, backup)
}
