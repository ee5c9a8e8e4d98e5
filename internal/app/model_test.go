package app

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/steelyard-app/steelyard/assets"
	"github.com/steelyard-app/steelyard/solvers/model"
)

func modelFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// The optima are those that SCIP finds for the samples' .nl files.
func TestSampleModelsAreSolvedAndPlotted(t *testing.T) {
	for file, want := range map[string]float64{"blending.mod": 32000, "portfolio.mod": 90.03811, "curve-fit.mod": 0.309293, "design.mod": 3619.461} {
		text, err := assets.Read(file)
		if err != nil {
			t.Fatal(err)
		}
		solution, err := Solve(t.Context(), Model{Text: string(text)}, Options{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		s := solution.(ModelSolution)
		if s.Status() != "optimal" || math.Abs(*s.Result.Objective-want) > 1e-5*max(1, want) {
			t.Errorf("%s: %s, want %v", file, s.Summary(), want)
		}
		names := s.Variables()
		if chart, err := s.Plot(t.Context(), names[0], names[1]); err != nil || chart.Marks[0].Y != s.Result.Variables[names[1]] {
			t.Errorf("%s: marks %v, error %v", file, chart.Marks, err)
		}
	}
}

func TestModelFilesInOtherEncodings(t *testing.T) {
	for _, data := range []string{"\xef\xbb\xbfvar gr\xc3\xb6n;\r\n", "var gr\xf6n;\r", "\xff\xfev\x00a\x00r\x00 \x00g\x00r\x00\xf6\x00n\x00;\x00\n\x00"} {
		if m, err := ReadModel(t.Context(), modelFile(t, "a.mod", data)); err != nil || m.Text != "var grön;\n" {
			t.Errorf("%q: text %q, error %v", data, m.Text, err)
		}
	}
}

func TestAFaultIsPlacedInItsOwnFile(t *testing.T) {
	declarations := modelFile(t, "plan.mod", "param n >= 0;\nvar x <= n;\n")
	_, err := ReadModel(t.Context(), declarations, modelFile(t, "empty.dat", ""), modelFile(t, "plan.dat", "# data\nparam n := -1;"))
	if !IsInputError(err) || !strings.HasPrefix(err.Error(), "plan.dat: line 2, column 12:") {
		t.Errorf("got %v", err)
	}
}

func TestCheckSeesTheEditedText(t *testing.T) {
	m, err := ReadModel(t.Context(), modelFile(t, "a.mod", "var x >= 0; minimize f: x;"))
	if err != nil {
		t.Fatal(err)
	}
	if outline, err := m.Check(t.Context(), ""); err != nil || !strings.HasSuffix(outline.Description, "Method: simplex.") {
		t.Errorf("outline %+v, error %v", outline, err)
	}
	m.Text += "\nc: y = 1;"
	_, err = m.Check(t.Context(), "")
	if fault, ok := errors.AsType[*model.Error](err); !ok || fault.Line != 2 || !IsInputError(err) {
		t.Errorf("got %v", err)
	}
}

func TestStoppingWhileAModelIsReadGivesALimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if solution, err := Solve(ctx, Model{Text: "var x;"}, Options{}, nil); err != nil || solution.Status() != StatusLimit {
		t.Errorf("solution %v, error %v", solution, err)
	}
}
