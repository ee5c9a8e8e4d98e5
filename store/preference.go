package store

// Preference returns a remembered setting of the program, or ErrNotFound.
func (s *Store) Preference(key string) (value string, err error) {
	err = s.db.QueryRow(`SELECT value FROM preferences WHERE key = ?`, key).Scan(&value)
	return value, explain(err)
}

// SetPreference remembers a setting of the program.
func (s *Store) SetPreference(key, value string) error {
	return s.update(`REPLACE INTO preferences (key, value) VALUES (?, ?)`, key, value)
}
