package app

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/internal/present"
	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers"
	"github.com/steelyard-app/steelyard/solvers/model"
	"github.com/steelyard-app/steelyard/store"
)

// A Model is the Problem of finding the optimum of a model's text.
type Model struct {
	Text string `json:"text"`
	// MPS says that Text is in the MPS format, not in the model language.
	MPS bool `json:"mps,omitempty"`
	// Workbook is the one that Text was translated from, if any.
	Workbook *Workbook `json:"workbook,omitempty"`
	// Weighting, if set, balances the objectives. Otherwise the first is solved.
	Weighting *Weighting `json:"weighting,omitempty"`

	read *readModel // spares a second reading of a file's text
}

type readModel struct {
	text  string
	mps   bool
	model *model.Model
}

func decodeModel(data []byte) (Problem, error) {
	var m Model
	err := json.Unmarshal(data, &m)
	return m, err
}

func (Model) kind() store.Kind {
	return store.Model
}

// parse returns an InputError around a *model.Error for a fault in the text.
func (m Model) parse(ctx context.Context) (parsed *model.Model, err error) {
	defer failOnPanic(&err)
	switch {
	case m.read != nil && m.read.text == m.Text && m.read.mps == m.MPS:
		return m.read.model, nil
	case m.MPS:
		parsed, err = model.ParseMPS(ctx, m.Text)
	default:
		parsed, err = model.Parse(ctx, m.Text)
	}
	return parsed, blameInput(err)
}

// blameInput marks the errors of models and their options as the user's to correct.
func blameInput(err error) error {
	_, inText := errors.AsType[*model.Error](err)
	if _, inOptions := errors.AsType[*solvers.OptionError](err); inText || inOptions {
		return InputError{err}
	}
	return err
}

// An Outline is what can be said of a model before it is solved.
type Outline struct {
	// Description gives the kind and size of the model, and the method that will run.
	Description string
	Notes       []string
	// Objectives are their names; without weights, the first is the one that is solved.
	Objectives []string
}

// Check reads the model and finds its structure, which can take a while. An
// InputError wraps a *model.Error, which has the line and column, or says why the
// algorithm does not fit.
func (m Model) Check(ctx context.Context, algorithm string) (Outline, error) {
	parsed, err := m.parse(ctx)
	if err != nil {
		return Outline{}, err
	}
	weighting, _, err := m.weighting(ctx, parsed)
	if err != nil {
		return Outline{}, err
	}
	description, err := solvers.Describe(ctx, parsed, solvers.Options{Algorithm: algorithm, Weighting: weighting})
	notes := slices.DeleteFunc(parsed.Notes(), func(note string) bool { return weighting != nil && strings.Contains(note, "Without weights") })
	return Outline{description, notes, parsed.Objectives()}, blameInput(err)
}

// An Algorithm is a choice for Options.Algorithm.
type Algorithm struct{ Name, Title string }

// Algorithms lists the choices, the automatic one first.
func Algorithms() (choices []Algorithm) {
	for _, name := range solvers.Algorithms() {
		choices = append(choices, Algorithm{name, present.AlgorithmTitle(name)})
	}
	return choices
}

func (m Model) solve(ctx context.Context, options Options, progress func(Progress)) (Solution, error) {
	parsed, err := m.parse(ctx)
	if err != nil && errors.Is(err, ctx.Err()) {
		return ModelSolution{Model: m, Result: solvers.Result{
			Status: solvers.Limit, Algorithm: "none", Variables: map[string]float64{},
			Model: "Model not read", Reason: "the model was still being read",
		}}, nil
	}
	if err != nil {
		return nil, err
	}
	weighting, notes, err := m.weighting(ctx, parsed)
	if err != nil {
		return nil, err
	}
	result, err := solvers.Solve(ctx, parsed, solvers.Options{
		Algorithm: options.Algorithm, Gap: options.Gap, Threads: options.Threads, Weighting: weighting,
		Progress: func(p solvers.Progress) {
			progress(Progress{
				Fraction: gapClosed(p, options.Gap), Text: present.ModelProgress(p, weighting == nil && parsed.Maximizes()),
				Objective: p.Objective, Bound: p.Bound,
			})
		},
	})
	if err != nil {
		return nil, blameInput(err)
	}
	result.Notes = append(result.Notes, notes...)
	if m.Workbook != nil {
		return m.answerWorkbook(context.WithoutCancel(ctx), result)
	}
	return ModelSolution{Model: m, Result: result}, nil
}

// gapClosed is the share of the way, on a log scale, from a relative gap of 10 to the one wanted.
func gapClosed(p solvers.Progress, wanted float64) float64 {
	const widest = 10
	if p.Objective == nil || p.Bound == nil || wanted >= widest {
		return 0
	}
	if wanted == 0 {
		wanted = solvers.DefaultGap
	}
	gap := math.Abs(*p.Objective-*p.Bound) / max(1, math.Abs(*p.Objective))
	return max(0, min(1, math.Log(widest/gap)/math.Log(widest/wanted)))
}

func (m Model) decodeSolution(data []byte) (Solution, error) {
	solution := ModelSolution{Model: m}
	if err := json.Unmarshal(data, &storedSolution{&solution.Result, &solution.Workbook}); err != nil {
		return nil, err
	}
	if r := solution.Result; r.Status == solvers.Optimal && (r.Objective == nil || r.Bound == nil) {
		return nil, fmt.Errorf("the stored result is %s, but lacks its value or bound", r.Status)
	}
	return solution, nil
}

// A ModelSolution is the Solution of a Model.
type ModelSolution struct {
	Model  Model
	Result solvers.Result
	// Workbook has no cells unless the model came from one.
	Workbook present.WorkbookAnswer
}

// storedSolution is the JSON form of a ModelSolution.
type storedSolution struct {
	*solvers.Result
	Workbook *present.WorkbookAnswer `json:"workbook,omitzero"`
}

// Status implements Solution.
func (s ModelSolution) Status() string {
	return string(s.Result.Status)
}

// Summary implements Solution.
func (s ModelSolution) Summary() string {
	return present.ModelSummary(s.Result)
}

// Warnings implements Solution.
func (s ModelSolution) Warnings() []string {
	return s.Result.Notes
}

// JSON implements Solution.
func (s ModelSolution) JSON() ([]byte, error) {
	return json.Marshal(storedSolution{&s.Result, &s.Workbook})
}

// Report implements Solution.
func (s ModelSolution) Report(title string) report.Document {
	if !s.Workbook.IsZero() && s.Result.Balance == nil {
		return present.Workbook(title, s.Model.Text, s.Result, s.Workbook)
	}
	return present.Model(title, s.Model.Text, s.Result)
}

func (s ModelSolution) compare(label string, other Solution, otherLabel string) report.Document {
	o := other.(ModelSolution)
	return present.CompareModels(
		present.ModelRun{Label: label, Source: s.Model.Text, Result: s.Result},
		present.ModelRun{Label: otherLabel, Source: o.Model.Text, Result: o.Result})
}

// Variables lists, in the model's order, the variables that Plot can move. There
// are none if the run found no point.
func (s ModelSolution) Variables() (names []string) {
	for _, v := range s.Result.Values {
		if !v.Defined {
			names = append(names, v.Name)
		}
	}
	return names
}

// Plot draws the objective through the best point along x and, unless it is empty, y.
// It may have to read the model again, which can take a while.
func (s ModelSolution) Plot(ctx context.Context, x, y string) (chart report.XYChart, err error) {
	defer failOnPanic(&err)
	parsed, err := s.Model.parse(ctx)
	if err != nil {
		return chart, err
	}
	slice, err := solvers.SliceObjective(ctx, parsed, solvers.SliceOptions{Through: s.Result.Variables, X: x, Y: y, Balance: s.Result.Balance})
	if err != nil {
		return chart, blameInput(err)
	}
	return present.ModelSlice(s.Result, slice, x, y), nil
}
