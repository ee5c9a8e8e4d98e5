//go:build unix

package store

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAReadOnlyFolderIsRefusedAndLosesNothing(t *testing.T) {
	s, d := withDocument(t)
	check(s.Close())
	folder := filepath.Dir(s.path)
	for above := filepath.Dir(folder); above != filepath.Clean(os.TempDir()); above = filepath.Dir(above) {
		check(os.Chmod(above, 0o755))
	}
	check(os.Chmod(folder, 0o555))
	const nobody = 65534
	user := os.Geteuid()
	if user == 0 && syscall.Seteuid(nobody) != nil {
		t.Skip("root may write anywhere, and cannot become another user here")
	}
	_, existing := Open(s.path)
	_, fresh := Open(filepath.Join(folder, "new.db"))
	check(syscall.Seteuid(user))
	check(os.Chmod(folder, 0o755))

	for _, err := range []error{existing, fresh} {
		if err == nil || !strings.Contains(err.Error(), "cannot be written to") || !strings.Contains(err.Error(), folder) {
			t.Errorf("error = %v", err)
		}
	}
	if got := must(openAt(t, s.path).Document(d.ID)); got != d {
		t.Errorf("afterwards it holds %+v", got)
	}
}
