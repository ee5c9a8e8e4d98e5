package store

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"sync"
)

// compressors are reused, as a new one allocates a megabyte.
var compressors = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // The level is valid.
	return w
}}

// pack compresses content. The gzip checksum also catches damage inside a
// blob, which SQLite's own checks cannot see.
func pack(content []byte) []byte {
	// Writing to memory cannot fail.
	var blob bytes.Buffer
	w := compressors.Get().(*gzip.Writer)
	defer compressors.Put(w)
	w.Reset(&blob)
	_, _ = w.Write(content)
	_ = w.Close()
	return blob.Bytes()
}

// loadBlob runs a query for one packed column of the row with the given id.
func (s *Store) loadBlob(query string, id int64) ([]byte, error) {
	var blob []byte
	if err := s.db.QueryRow(query, id).Scan(&blob); err != nil {
		return nil, explain(err)
	}
	return unpack(blob)
}

func unpack(blob []byte) (content []byte, err error) {
	r, err := gzip.NewReader(bytes.NewReader(blob))
	if err == nil {
		content, err = io.ReadAll(r)
	}
	if err != nil {
		return nil, fmt.Errorf("%w (%w)", ErrDamaged, err)
	}
	return content, nil
}
