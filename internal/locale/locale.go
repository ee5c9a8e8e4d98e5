// Package locale keeps Fyne from printing an error on every start under the C
// locale. It is imported for that effect alone.
//
// Packages start in the order of their import paths as soon as their own
// imports have, so one that imports only os runs before Fyne's does.
package locale

import "os"

func init() {
	for _, name := range []string{"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"} {
		switch os.Getenv(name) {
		case "C", "C.UTF-8", "C.utf8", "POSIX":
			_ = os.Setenv(name, "en_US.UTF-8")
		}
	}
}
