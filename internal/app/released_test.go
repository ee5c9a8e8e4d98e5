package app

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The files in testdata were written by released versions, and never change.
// Each holds the same project: one document of every sort, with a finished run,
// and an interrupted run besides.
const releasedDocuments = 6

func TestEveryReleasedFormatOpensWhole(t *testing.T) {
	files := must(filepath.Glob("testdata/format-*"))
	if len(files) < 2 {
		t.Fatalf("found only %v", files)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			folder := t.TempDir()
			if filepath.Ext(file) == ".db" {
				check(os.WriteFile(filepath.Join(folder, "steelyard.db"), must(os.ReadFile(file)), 0o600))
			}
			a := openIn(t, folder)
			if filepath.Ext(file) == ProjectExtension {
				must(a.ImportProject(file))
			}
			documents := must(a.Projects())[0].Documents
			if runs := must(a.Runs()); len(documents) != releasedDocuments || len(runs) != releasedDocuments+1 {
				t.Fatalf("%d documents and %d runs", len(documents), len(runs))
			}
			for _, entry := range documents {
				checkWhole(t, a, entry)
			}
		})
	}
}

func checkWhole(t *testing.T, a *App, entry Entry) {
	d := must(a.OpenDocument(entry.ID))
	checkSameJSON(t, must(a.db.Content(entry.Revision)), must(json.Marshal(d.Problem())))
	for _, r := range must(a.RunsOf(entry.ID)) {
		if r.Status == StatusInterrupted {
			continue
		}
		record := must(a.Solved(r.ID))
		checkSameJSON(t, must(a.db.Result(r.ID)), must(record.Solution.JSON()))
		if record.Report().Headline.Text == "" {
			t.Errorf("%s has no report", entry.Name)
		}
	}
	if again, err := run(d); err != nil || again.Status != "optimal" {
		t.Errorf("solving %s again: %s, %v", entry.Name, again.Status, err)
	}
}

// checkSameJSON shows that reading dropped or changed nothing that was stored.
func checkSameJSON(t *testing.T, stored, read []byte) {
	t.Helper()
	var want, got any
	check(json.Unmarshal(stored, &want))
	check(json.Unmarshal(read, &got))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("stored (-) and read (+):\n%s", diff)
	}
}
