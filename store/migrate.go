package store

import (
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"time"

	sqlitelib "modernc.org/sqlite/lib"
)

// applicationID, "STYD" in ASCII, marks a SQLite file as ours.
const applicationID = 0x53545944

//go:embed migrations/*.sql
var migrationFiles embed.FS

// migrations returns the scripts in order: format version n has had the first n.
func migrations() []string {
	// Reading what the compiler embedded cannot fail.
	names, _ := fs.Glob(migrationFiles, "migrations/*.sql")
	steps := make([]string, len(names))
	for i, name := range names {
		script, _ := migrationFiles.ReadFile(name)
		steps[i] = string(script)
	}
	return steps
}

func (s *Store) migrate(steps []string) error {
	version, err := formatVersion(s.db.QueryRow(headerQuery), len(steps))
	if err != nil {
		return err
	}
	if err := s.enableWriteAheadLog(); err != nil || version == len(steps) {
		return err
	}
	if version > 0 {
		if err := s.backUp(fmt.Sprintf("format-%d", version)); err != nil {
			return fmt.Errorf("backing up before the upgrade: %w", err)
		}
	}
	return s.write(func(tx *sql.Tx) error {
		// Another program may have migrated while this one waited for the lock.
		version, err := formatVersion(tx.QueryRow(headerQuery), len(steps))
		if err != nil {
			return err
		}
		for _, script := range steps[version:] {
			if _, err := tx.Exec(script); err != nil {
				return err
			}
		}
		_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(steps)))
		return err
	})
}

const headerQuery = `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
	FROM pragma_application_id, pragma_user_version`

// formatVersion reads the answer to headerQuery. An empty file has version 0.
func formatVersion(header *sql.Row, latest int) (int, error) {
	var application, version, tables int
	if err := header.Scan(&application, &version, &tables); err != nil {
		return 0, err
	}
	switch {
	case application != applicationID && (tables > 0 || version != 0):
		return 0, errors.New("this database belongs to another program")
	case version < 0:
		return 0, ErrDamaged
	case version > latest:
		return 0, ErrTooNew
	}
	return version, nil
}

// enableWriteAheadLog retries, because SQLite does not wait for the lock when
// two programs switch a new file's journal at the same moment.
func (s *Store) enableWriteAheadLog() error {
	const attempts, pause = 100, 20 * time.Millisecond
	for attempt := 1; ; attempt++ {
		_, err := s.db.Exec("PRAGMA journal_mode = WAL")
		if errorCode(err) != sqlitelib.SQLITE_BUSY || attempt == attempts {
			return err
		}
		time.Sleep(pause)
	}
}
