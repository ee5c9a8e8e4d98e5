// Package atomicfile writes files that are either whole or not there.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write has fill write to an empty file beside path, and then moves that file
// to path. If anything fails, what was at path stays as it was.
func Write(path string, fill func(*os.File) error) error {
	// Not os.CreateTemp, whose files only their owner can read.
	temporary := filepath.Join(filepath.Dir(path), ".steelyard-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		err = finish(file, fill, path)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok && cause.Path == temporary {
		return &fs.PathError{Op: "writing", Path: path, Err: cause.Err}
	}
	return err
}

func finish(file *os.File, fill func(*os.File) error, path string) error {
	defer os.Remove(file.Name())
	defer file.Close()
	if err := fill(file); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
