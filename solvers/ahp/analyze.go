package ahp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"
)

// ErrInternal marks an error of Analyze that is the program's fault. Any other
// says what is wrong with the study.
var ErrInternal = errors.New("the analysis failed")

// Options control Analyze. The zero value is ready to use.
type Options struct {
	// Gap is the relative gap at which least squares counts as proven; 0 means 1e-6.
	Gap float64
	// Threads is the most cores to use; 0 means all. The result does not depend on it.
	Threads int
	// Progress, if set, is called now and then, on any goroutine but one call at a time.
	Progress func(Progress)
}

const defaultGap = 1e-6

// An analysis is the state of one call of Analyze or Preview.
type analysis struct {
	ctx      context.Context
	study    Study
	settings Settings
	options  Options
	meter    *meter
	result   Result

	// weighings has one entry for each of result.Matrices, then the groups' means.
	weighings []*weighing
	// panels has an entry for each comparison.
	panels []panel
}

// Analyze weighs every answer in a study, combines the answers of groups, ranks
// the alternatives of a hierarchy and tests how firm the outcome is.
//
// If ctx ends first, the result has the status Limit. Every matrix then still
// has its weights and a valid bound, but advice and random trials may be missing.
func Analyze(ctx context.Context, study Study, options Options) (result Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = Result{}, fmt.Errorf("%w: %v", ErrInternal, cause)
		}
	}()
	start := time.Now()
	if err := study.Validate(); err != nil {
		return Result{}, err
	}
	if options.Gap < 0 || math.IsNaN(options.Gap) {
		return Result{}, fmt.Errorf("the gap must be a positive number, not %g", options.Gap)
	}
	a := newAnalysis(ctx, study, options)
	if err := a.run(); err != nil {
		return Result{}, err
	}
	a.result.Seconds = time.Since(start).Seconds()
	return a.result, nil
}

func newAnalysis(ctx context.Context, study Study, options Options) *analysis {
	if options.Threads <= 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	if options.Gap == 0 {
		options.Gap = defaultGap
	}
	settings := study.Settings.WithDefaults()
	whole := 1.0
	if !slices.Contains(settings.Methods, LeastSquares) {
		whole -= provingShare
	}
	return &analysis{
		ctx: ctx, study: study, settings: settings, options: options,
		meter:  &meter{report: options.Progress, whole: whole},
		result: Result{Status: Optimal, Settings: settings, Groups: []Group{}, Warnings: []string{}},
	}
}

func (a *analysis) run() error {
	a.checkAnswers()
	a.formPanels()
	if err := a.reportMissing(); err != nil {
		return err
	}
	a.weighAll()
	// Proofs can use up any time limit, so they go last unless all else needs them.
	if a.firstMethod() == LeastSquares {
		a.proveAll()
	}
	a.describeGroups()
	a.setPriorities()
	ranked := a.rank()
	a.runTrials(ranked)
	if slices.Index(a.settings.Methods, LeastSquares) > 0 {
		a.proveAll()
	}
	a.compareMethods(ranked)
	if a.stopped() {
		a.result.Status = Limit
	}
	a.meter.finish()
	return nil
}

// Preview returns the local and global weights of each comparison by the
// eigenvector, as far as the study is finished and valid.
func Preview(study Study) []Priorities {
	study.Settings.Methods = []Method{Eigenvector}
	if study.Validate() != nil {
		return make([]Priorities, len(study.Comparisons))
	}
	a := newAnalysis(context.Background(), study, Options{})
	a.checkAnswers()
	a.formPanels()
	a.setPriorities()
	return a.result.Comparisons
}

func (a *analysis) firstMethod() Method { return a.settings.Methods[0] }

func (a *analysis) stopped() bool { return a.ctx.Err() != nil }

func (a *analysis) warn(format string, args ...any) {
	a.result.Warnings = append(a.result.Warnings, fmt.Sprintf(format, args...))
}
