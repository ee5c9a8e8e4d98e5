// Package store keeps projects, the revisions of their documents and the runs
// made on them in one SQLite file. Several programs may have it open at once.
//
// Contents and results are JSON that this package does not look into.
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"modernc.org/sqlite"
	sqlitelib "modernc.org/sqlite/lib"
)

// The errors that callers can act on. They come wrapped: use errors.Is.
var (
	ErrNotFound = errors.New("not found")
	ErrConflict = errors.New("the document was changed elsewhere")
	ErrDamaged  = errors.New("the database is damaged")
	ErrTooNew   = errors.New("the database was written by a newer Steelyard: install the latest version to open it")
)

// A Store is an open database. It is safe for concurrent use.
type Store struct {
	db   *sql.DB
	path string
	now  func() time.Time
}

// Open opens the database at path, creating it or migrating it to the current
// format as needed. A file that it refuses is left untouched.
func Open(path string) (*Store, error) {
	s, err := open(path, migrations())
	if err != nil {
		return nil, fmt.Errorf("opening %s: %w", path, err)
	}
	return s, nil
}

func open(path string, steps []string) (*Store, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	db, err := sql.Open("sqlite", dataSource(path))
	if err != nil {
		return nil, err
	}
	s := &Store{db: db, path: path, now: time.Now}
	if err := s.migrate(steps); err != nil {
		return nil, errors.Join(explain(err), db.Close())
	}
	return s, nil
}

// dataSource carries the pragmas, as only then do they reach every pooled
// connection. Immediate transactions wait for another writer instead of failing.
func dataSource(path string) string {
	source := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: "_pragma=busy_timeout(10000)&_pragma=foreign_keys(1)&_pragma=synchronous(FULL)&_txlock=immediate",
	}
	return source.String()
}

// Close closes the database.
func (s *Store) Close() error {
	return s.db.Close()
}

// write runs change in one transaction, which is on disk when write returns nil.
func (s *Store) write(change func(*sql.Tx) error) error {
	tx, err := s.db.Begin()
	if err != nil {
		return explain(err)
	}
	if err := change(tx); err != nil {
		_ = tx.Rollback() // SQLite may have rolled back already; err is the cause.
		return explain(err)
	}
	return explain(tx.Commit())
}

// update runs a statement that must find a row to change.
func (s *Store) update(statement string, args ...any) error {
	result, err := s.db.Exec(statement, args...)
	if err != nil {
		return explain(err)
	}
	if n, err := result.RowsAffected(); err != nil || n > 0 {
		return err
	}
	return ErrNotFound
}

func insert(tx *sql.Tx, statement string, args ...any) (id int64, err error) {
	err = tx.QueryRow(statement+" RETURNING id", args...).Scan(&id)
	return id, err
}

// collect runs a query and scans each of its rows.
func collect[T any](db *sql.DB, scan func(*sql.Rows) (T, error), query string, args ...any) ([]T, error) {
	rows, err := db.Query(query, args...)
	if err != nil {
		return nil, explain(err)
	}
	defer rows.Close()
	var all []T
	for rows.Next() {
		one, err := scan(rows)
		if err != nil {
			return nil, explain(err)
		}
		all = append(all, one)
	}
	return all, explain(rows.Err())
}

// explain puts a cause that a person can act on before SQLite's own words.
func explain(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNotFound
	}
	switch errorCode(err) {
	case sqlitelib.SQLITE_CORRUPT, sqlitelib.SQLITE_NOTADB:
		return fmt.Errorf("%w (%w)", ErrDamaged, err)
	case sqlitelib.SQLITE_FULL:
		return fmt.Errorf("the disk is full: free some space and try again (%w)", err)
	case sqlitelib.SQLITE_READONLY, sqlitelib.SQLITE_CANTOPEN:
		return fmt.Errorf("the database or its folder cannot be written to (%w)", err)
	case sqlitelib.SQLITE_BUSY:
		return fmt.Errorf("another program keeps the database locked (%w)", err)
	}
	return err
}

// errorCode returns SQLite's primary result code, or 0 for another error.
func errorCode(err error) int {
	if cause, ok := errors.AsType[*sqlite.Error](err); ok {
		return cause.Code() & 0xff
	}
	return 0
}

// timeLayout has a fixed width, so that times sort as text.
const timeLayout = "2006-01-02T15:04:05.000Z"

func timestamp(t time.Time) string {
	return t.UTC().Format(timeLayout)
}
