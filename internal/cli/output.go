package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/internal/report"
)

// outputFlags say where a result goes.
type outputFlags struct {
	json  bool
	out   string
	force bool
	// copy and tables are for models only.
	copy, tables string
}

func (f *outputFlags) register(command *cobra.Command) {
	command.Flags().BoolVar(&f.json, "json", false, "print one JSON value")
	command.Flags().Var((*workbookPath)(&f.out), "out", "also write the report to `FILE`, an .xlsx workbook")
	registerForce(command, &f.force)
}

func registerForce(command *cobra.Command, force *bool) {
	command.Flags().BoolVar(force, "force", false, "replace a file that exists without asking")
}

// workbookPath is a flag that takes only the name of an .xlsx file.
type workbookPath string

func (w *workbookPath) String() string { return string(*w) }
func (w *workbookPath) Type() string   { return "file" }

func (w *workbookPath) Set(path string) error {
	*w = workbookPath(path)
	return checkExtension(path, ".xlsx")
}

func checkExtension(path, extension string) error {
	if !app.HasExtension(path, extension) {
		return badInput("the name %q must end in %s", path, extension)
	}
	return nil
}

// mayWrite checks, before any work is done, that a file may be written at path.
// It never allows one of the inputs. An empty path asks for no file.
func (p *program) mayWrite(path string, force bool, inputs ...string) error {
	if path == "" {
		return nil
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return badInput("there is no folder %s", filepath.Dir(path))
	}
	existing, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
			return badInput("%s is the input: choose another name", path)
		}
	}
	if force || p.confirm(path+" exists. Replace it?") {
		return nil
	}
	return badInput("%s exists: choose another name, or add --force to replace it", path)
}

func (p *program) confirm(question string) bool {
	if !p.interactive {
		return false
	}
	fmt.Fprint(p.stderr, question, " [y/N] ")
	answer, _ := bufio.NewReader(p.stdin).ReadString('\n')
	return strings.HasPrefix(strings.ToLower(answer), "y")
}

// output prints a result, and writes its report if one is asked for.
func (p *program) output(flags outputFlags, title string, solution app.Solution) error {
	p.warn(solution.Warnings()...)
	var document report.Document
	if !flags.json || flags.out != "" {
		document = solution.Report(title)
	}
	var err error
	if flags.json {
		var data []byte
		if data, err = solution.JSON(); err == nil {
			_, err = p.stdout.Write(append(data, '\n'))
		}
	} else {
		err = report.WriteText(p.stdout, document)
	}
	if err == nil && flags.out != "" {
		err = app.ExportReport(flags.out, document)
	}
	if err != nil {
		return err
	}
	return flags.exportModel(solution)
}

// printList prints entries as JSON, or else as a table that is not cut short.
func printList[T any](p *program, asJSON bool, entries []T, table report.Table) error {
	if asJSON {
		return json.NewEncoder(p.stdout).Encode(entries)
	}
	widths := make([]int, len(table.Columns))
	lines := [][]string{table.Columns}
	for _, row := range table.Rows {
		line := make([]string, len(row))
		for i, cell := range row {
			line[i] = report.OneLine(cell.String())
		}
		lines = append(lines, line)
	}
	for _, line := range lines {
		for i, text := range line {
			widths[i] = max(widths[i], report.Width(text))
		}
	}
	w := bufio.NewWriter(p.stdout)
	for _, line := range lines {
		var padded strings.Builder
		for i, text := range line {
			padded.WriteString(text + strings.Repeat(" ", widths[i]-report.Width(text)+2))
		}
		fmt.Fprintln(w, strings.TrimRight(padded.String(), " "))
	}
	return w.Flush()
}
