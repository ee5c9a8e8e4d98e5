package store

import (
	"database/sql"
	"errors"
	"fmt"
	"os"

	"github.com/gofrs/flock"
	sqlitelib "modernc.org/sqlite/lib"
)

// An ActiveRun is a run in progress. It holds a lock on a file beside the
// database, which the system releases if the process dies. That is how other
// programs tell a run that is going on from one that was cut off.
type ActiveRun struct {
	ID    int64
	store *Store
	lock  *flock.Flock
}

// StartRun records a run as begun on a revision. The caller must end it with
// Finish or Discard. It returns ErrConflict if the revision has been replaced.
func (s *Store) StartRun(revision int64, version, options string) (*ActiveRun, error) {
	run := &ActiveRun{store: s}
	err := s.write(func(tx *sql.Tx) (err error) {
		run.ID, err = insertRun(tx, Run{Revision: revision, Started: s.now(), Version: version, Options: options, Status: Running})
		if err != nil {
			return err
		}
		run.lock = s.runLock(run.ID)
		return run.lock.Lock()
	})
	if err == nil {
		return run, nil
	}
	if run.lock != nil {
		release(run.lock)
	}
	if errorCode(err) == sqlitelib.SQLITE_CONSTRAINT {
		return nil, ErrConflict
	}
	return nil, err
}

// Finish records how the run ended. A run that failed has a nil result.
func (r *ActiveRun) Finish(status, summary string, result []byte) error {
	defer release(r.lock)
	blob := pack(result)
	return r.store.write(func(tx *sql.Tx) error {
		_, err := tx.Exec(`UPDATE runs SET status = ?, summary = ? WHERE id = ?`, status, summary, r.ID)
		if err != nil || result == nil {
			return err
		}
		return insertResult(tx, r.ID, blob)
	})
}

// Discard forgets the run, as if it had not been started.
func (r *ActiveRun) Discard() error {
	defer release(r.lock)
	return r.store.update(`DELETE FROM runs WHERE id = ?`, r.ID)
}

func (s *Store) runLock(id int64) *flock.Flock {
	return flock.New(fmt.Sprintf("%s-run-%d", s.path, id))
}

// release ignores errors: an unlocked file that stays behind does no harm.
func release(lock *flock.Flock) {
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}

func (s *Store) markAbandonedRuns() error {
	ids, err := collect(s.db, func(rows *sql.Rows) (id int64, err error) {
		err = rows.Scan(&id)
		return id, err
	}, `SELECT id FROM runs WHERE status = 'running'`)
	if err != nil {
		return err
	}
	for _, id := range ids {
		lock := s.runLock(id)
		if abandoned, err := lock.TryLock(); err != nil || !abandoned {
			continue
		}
		// The run may have finished since it was listed; then no row matches.
		err := s.update(`UPDATE runs SET status = ? WHERE id = ? AND status = ?`, Interrupted, id, Running)
		release(lock)
		if err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	return nil
}
