package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFailureLeavesTheOldFileAndNothingElse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "report.xlsx")
	write := func(text string, failure error) error {
		return Write(path, func(file *os.File) error {
			_, err := file.WriteString(text)
			return errors.Join(err, failure)
		})
	}
	if err := write("whole", nil); err != nil {
		t.Fatal(err)
	}
	full := errors.New("disk full")
	if err := write("ha", full); !errors.Is(err, full) {
		t.Errorf("error = %v", err)
	}
	if text, _ := os.ReadFile(path); string(text) != "whole" {
		t.Errorf("the file holds %q", text)
	}
	if entries, _ := os.ReadDir(folder); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestErrorNamesTheFileAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "report.xlsx")
	err := Write(path, func(*os.File) error { return nil })
	if err == nil || !strings.Contains(err.Error(), path) {
		t.Errorf("error = %v", err)
	}
}
