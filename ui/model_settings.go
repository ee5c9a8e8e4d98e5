package ui

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers"
)

// lastOptions returns the options last chosen for the document, or else those of
// its latest run, or else the defaults.
func (e *modelEditor) lastOptions() app.Options {
	options, chosen := e.desk.preferences.Options[e.page.document.ID]
	if chosen {
		return options
	}
	runs, err := e.desk.app.RunsOf(e.page.document.ID)
	if e.desk.failed(err) || len(runs) == 0 || json.Unmarshal([]byte(runs[0].Options), &options) != nil {
		return app.Options{}
	}
	options.Threads = 0 // The window has no such setting, so it could never be undone.
	return options
}

func algorithmIndex(name string) int {
	return max(0, slices.IndexFunc(app.Algorithms(), func(a app.Algorithm) bool { return a.Name == name }))
}

// gapText gives a gap as a percentage, which is how Excel's Solver states it.
func gapText(gap float64) string {
	return strconv.FormatFloat(100*cmp.Or(gap, solvers.DefaultGap), 'g', 12, 64)
}

func describeOptions(options app.Options) string {
	limit := "no time limit"
	if options.TimeLimit > 0 {
		limit = "at most " + report.FormatNumber(options.TimeLimit) + " s"
	}
	method, _, _ := strings.Cut(app.Algorithms()[algorithmIndex(options.Algorithm)].Title, " (")
	return fmt.Sprintf("%s · gap %s%% · %s", method, gapText(options.Gap), limit)
}

func (e *modelEditor) editSettings() {
	algorithms := app.Algorithms()
	titles := make([]string, len(algorithms))
	for i, algorithm := range algorithms {
		titles[i] = algorithm.Title
	}
	method := newChoice(nil)
	method.set(titles, algorithmIndex(e.chosen.Algorithm))
	gap, limit := newField(gapText(e.chosen.Gap)), newField(edit.TypedNumber(e.chosen.TimeLimit))
	limit.PlaceHolder = "None"
	form := widget.NewForm(
		explained("Method", method, "Automatic takes the fastest method that fits the model."),
		explained("Gap, %", gap, "Stop once no answer can be better by more than this."),
		explained("Time limit, s", limit, "At the limit you get the best answer so far."))

	e.desk.ask("Solver settings", "Save", form, nil, func() error {
		percent, err := edit.ParseAmount(strings.TrimRight(gap.Text, "% "))
		if err != nil {
			return fmt.Errorf("the gap: %w", err)
		}
		seconds, err := edit.ParseAmount(limit.Text)
		if err != nil {
			return fmt.Errorf("the time limit: %w", err)
		}
		e.chosen = app.Options{Algorithm: algorithms[method.SelectedIndex()].Name, Gap: percent / 100, TimeLimit: seconds}
		if gapText(e.chosen.Gap) == gapText(0) {
			e.chosen.Gap = 0 // exactly the default, whatever the rounding
		}
		e.check.forget()
		e.desk.later(e.page.refresh) // once the dialog has given up the keyboard
		e.rememberOptions()
		return nil
	})
}

func (e *modelEditor) rememberOptions() {
	preferences := &e.desk.preferences
	if preferences.Options == nil {
		preferences.Options = map[int64]app.Options{}
	}
	preferences.Options[e.page.document.ID] = e.chosen
	e.desk.failed(e.desk.app.SetPreferences(*preferences))
}
