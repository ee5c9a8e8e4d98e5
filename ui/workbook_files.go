package ui

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/solvers"
)

var tableExtensions = []string{".xlsx", ".xlsm", ".csv"}

// exportModel asks which of a model's exports is wanted, if it has several.
func (d *desk) exportModel(name string, o outcome, s app.ModelSolution) {
	var titles []string
	var exports []func()
	offer := func(title string, export func()) { titles, exports = append(titles, title), append(exports, export) }
	if s.CanCopy() {
		offer("A copy of the workbook, with the answer filled in", func() {
			d.saveFile("Export a copy of the workbook", name+" solved", []string{s.Model.Workbook.Extension()},
				func(path string) error { return s.ExportCopy(context.Background(), path) })
		})
	}
	offer("The report, with its charts", func() {
		d.saveFile("Export the report", name+" report", workbook, func(path string) error {
			if err := s.Model.SpareWorkbook(path); err != nil {
				return err
			}
			return app.ExportReport(path, o.report)
		})
	})
	if s.Workbook.IsZero() && slices.ContainsFunc(s.Result.Values, func(v solvers.Value) bool { return len(v.Index) > 0 }) {
		offer("The variables, as a table each", func() { d.saveFile("Export the variables", name+" variables", workbook, s.ExportTables) })
	}
	if len(exports) == 1 {
		exports[0]()
		return
	}
	d.pickOne("What to export?", titles, func(i int) { exports[i]() })
}

// fillFromTables writes the data of a workbook's tables into the model's text.
func (e *modelEditor) fillFromTables(path string) {
	e.commit()
	before := e.model()
	startTask(e.desk, "Reading "+filepath.Base(path), func(ctx context.Context, _ func(app.Progress)) (app.Model, error) {
		return before.WithTables(ctx, path)
	}, func(m app.Model, err error) {
		if e.commit(); errors.Is(err, context.Canceled) || e.desk.failed(err) {
			e.page.refresh()
			return
		}
		if e.model().Text != before.Text { // typed meanwhile
			e.fillFromTables(path)
			return
		}
		e.page.edit(m)
		e.page.offerUndo("The data of " + filepath.Base(path) + " is now at the end of the model.")
	})
}
