package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelyard-app/steelyard/importexport"
	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/internal/edit"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

type weightsFlags struct {
	solveFlags
	coding   importexport.Coding
	manual   importexport.Manual
	methods  []string
	settings ahp.Settings
	exclude  []string
}

func (p *program) weightsCommand() *cobra.Command {
	var f weightsFlags
	command := &cobra.Command{
		Use:   "weights FILE...",
		Short: "Find weights, consistency, group results and a ranking from judgments",
		Long: "Reads pairwise judgments from workbooks (.xlsx, .xlsm) or text (.csv, .tsv) and\n" +
			"weighs them. Several files, such as returned questionnaires, make one study.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, files []string) error {
			return p.solveFiles(command, f.solveFlags, files, func(ctx context.Context, progress func(app.Progress)) (app.Problem, error) {
				return f.read(ctx, files, progress)
			})
		},
	}
	f.register(command)
	flags := command.Flags()
	flags.StringSliceVar(&f.methods, "method", nil,
		"`A,B` out of "+list(ahp.Methods())+"; the first drives groups and ranking (default: the first two)")
	choiceFlag(command, &f.coding, "coding", importexport.Codings(), "how a survey's numbers encode a judgment")
	choiceFlag(command, &f.manual.Layout, "layout", importexport.Layouts(), "read the cells in this layout, without recognition")
	flags.StringVar(&f.manual.Range, "range", "", "with --layout, read only these `CELLS`, such as B2:F6")
	flags.StringSliceVar(&f.manual.Items, "items", nil, "with --layout, the items' `NAMES` in order")
	choiceFlag(command, &f.settings.Scale, "scale", ahp.Scales(), "the judgment scale")
	choiceFlag(command, &f.settings.RandomIndex, "random-index", ahp.RandomIndices(), "the table behind the consistency ratio")
	choiceFlag(command, &f.settings.Aggregation, "aggregation", ahp.Aggregations(), "what to average over a group")
	choiceFlag(command, &f.settings.Synthesis, "synthesis", ahp.Syntheses(), "how to add up over a hierarchy")
	flags.Float64Var(&f.settings.MaxRatio, "max-ratio", 0, "leave answers with a consistency ratio above `RATIO` out of groups")
	flags.StringArrayVar(&f.exclude, "exclude", nil, "leave the respondent of that `NAME` out of groups; may be repeated")
	flags.Int64Var(&f.settings.Seed, "seed", 0, "start the simulations' random numbers from `N`")
	flags.Float64Var(&f.settings.JudgmentError, "judgment-error", 0, "the relative `SIZE` of the simulated error (default 0.25)")
	return command
}

func (f weightsFlags) read(ctx context.Context, files []string, progress func(app.Progress)) (app.Problem, error) {
	for _, method := range f.methods {
		f.settings.Methods = append(f.settings.Methods, ahp.Method(strings.TrimSpace(method)))
	}
	if err := f.settings.Validate(); err != nil {
		return nil, app.InputError{Err: err}
	}
	options := importexport.SurveyOptions{Sheet: f.sheet, Coding: f.coding}
	if f.manual.Layout != "" {
		options.Manual = &f.manual
	} else if f.manual.Range != "" || f.manual.Items != nil {
		return nil, badInput("--range and --items need --layout, one of %s", list(importexport.Layouts()))
	}
	readings, err := app.ReadSurveys(ctx, files, options, progress)
	if err != nil {
		return nil, err
	}
	study, _, err := app.Import(app.Study{}, readings)
	if err != nil {
		return nil, err
	}
	study.Settings = f.settings
	for _, name := range f.exclude {
		i := slices.IndexFunc(study.Respondents, func(r ahp.Respondent) bool { return r.Name == name })
		if i < 0 {
			return nil, badInput("--exclude: no respondent is named %q", name)
		}
		study.Study = edit.Exclude(study.Study, []int{i}, true)
	}
	return study, nil
}
