package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/steelyard-app/steelyard/"

// allowedImports reads the table in docs/architecture.md: each row has a folder,
// and in its last cell what the packages in that folder may import.
func allowedImports(t *testing.T) map[string][]string {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "| Folder | Job | May import |")
	table, _, _ = strings.Cut(table, "\n\n")
	quoted := regexp.MustCompile("`([^`]+)`")
	allowed := map[string][]string{}
	for row := range strings.Lines(table) {
		cells := strings.Split(strings.Trim(row, "|\r\n"), "|")
		if folder := quoted.FindStringSubmatch(cells[0]); folder != nil {
			allowed[folder[1]] = nil
			for _, name := range quoted.FindAllStringSubmatch(cells[len(cells)-1], -1) {
				allowed[folder[1]] = append(allowed[folder[1]], name[1])
			}
		}
	}
	return allowed
}

// guarded are the libraries that only some folders may use.
var guarded = []string{"fyne.io", "database/sql", "modernc.org", "github.com/xuri", "github.com/spf13", "os"}

func TestImportsPointTheDocumentedWay(t *testing.T) {
	allowed := allowedImports(t)
	// rowOf finds the innermost folder in the table that holds a file or package.
	rowOf := func(name string) string {
		for ; name != "."; name = path.Dir(name) {
			if _, listed := allowed[name]; listed {
				return name
			}
		}
		return ""
	}
	used := map[[2]string]bool{}
	for file, imports := range sourceImports(t) {
		from := rowOf(file)
		if from == "" {
			t.Errorf("%s is in no folder of the table", file)
		}
		for _, imported := range imports {
			to := ""
			if own, ok := strings.CutPrefix(imported, module); ok {
				to = rowOf(own)
			} else if i := slices.IndexFunc(guarded, func(g string) bool { return strings.HasPrefix(imported+"/", g+"/") }); i >= 0 {
				to = guarded[i]
			}
			used[[2]string{from, to}] = true
			if to != "" && to != from && !slices.Contains(allowed[from], to) {
				t.Errorf("%s imports %s, but %s may not import %s", file, imported, from, to)
			}
		}
	}
	for from, all := range allowed {
		for _, to := range all {
			if !used[[2]string{from, to}] {
				t.Errorf("the table lets %s import %s, which it does not", from, to)
			}
		}
	}
}

// sourceImports lists what each Go file imports, tests aside.
func sourceImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		name = filepath.ToSlash(name)
		imports[name] = nil
		for _, spec := range file.Imports {
			imports[name] = append(imports[name], strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}
