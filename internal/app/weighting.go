package app

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/solvers"
	"github.com/steelyard-app/steelyard/solvers/ahp"
	"github.com/steelyard-app/steelyard/solvers/model"
)

// A Weighting says how a model's objectives are balanced.
type Weighting struct {
	Combine solvers.Combination `json:"combine,omitempty"`
	// Study, if set, gives the weights anew for each run.
	Study *StudyLink `json:"study,omitempty"`
	// Weights are used otherwise. If there are none, all objectives count the same.
	Weights map[string]float64 `json:"weights,omitempty"`
	// Source names the file that Weights were read from. It is empty if they were set by hand.
	Source string `json:"source,omitempty"`
	// Notes are what the user should know of that file.
	Notes []string `json:"notes,omitempty"`
	// TradeOff may name two objectives whose curve each run includes.
	TradeOff [2]string `json:"trade_off,omitzero"`
}

// weighting returns the option for the solver, which is nil for a model without a
// Weighting, and any notes on its source.
func (m Model) weighting(ctx context.Context, parsed *model.Model) (*solvers.Weighting, []string, error) {
	if m.Weighting == nil || len(parsed.Objectives()) < 2 && m.Weighting.Source == "" { // The others were deleted from the text.
		return nil, nil, nil
	}
	w := *m.Weighting
	switch link := w.Study; {
	case link != nil && link.study == nil:
		return nil, nil, InputError{fmt.Errorf("the weights come from the study “%s”, which is not in this project; choose others under Objectives", link.Name)}
	case link != nil:
		var err error
		if w, err = w.fromStudy(ctx, *link.study, "the study “"+link.Name+"”", parsed); err != nil {
			return nil, nil, err
		}
	case len(w.Weights) == 0:
		w.Source = "equal shares"
	case w.Source == "":
		w.Source = "your own entries"
	}
	return &solvers.Weighting{Weights: w.Weights, Combine: w.Combine, Source: w.Source, TradeOff: w.TradeOff}, w.Notes, nil
}

// fromStudy returns w with the weights that a study of the given title gives to the model's objectives.
func (w Weighting) fromStudy(ctx context.Context, study Study, title string, parsed *model.Model) (Weighting, error) {
	study.Settings.Methods = study.Settings.WithDefaults().Methods[:1] // The others change no final weight.
	solution, err := study.solve(ctx, Options{}, func(Progress) {})
	if err != nil {
		return w, fmt.Errorf("%s: %w", title, err)
	}
	result := solution.(StudySolution).Result
	var misfit error
	for _, set := range weightSets(result) {
		if _, misfit = (solvers.Weighting{Weights: set.weights}).Objectives(parsed); misfit != nil {
			continue
		}
		w.Weights, w.Notes = set.weights, nil
		w.Source = fmt.Sprintf("%s (%s; %s; %s)", title, set.title,
			report.Count(len(study.Respondents), "respondent", "respondents"), study.Settings.Methods[0])
		if len(result.Warnings) > 0 {
			w.Notes = []string{fmt.Sprintf("The weights come with %s. The first: %s",
				report.Count(len(result.Warnings), "warning", "warnings"), result.Warnings[0])}
		}
		return w, nil
	}
	if misfit == nil {
		misfit = errors.New("none of its comparisons is finished")
	}
	return w, InputError{fmt.Errorf("%s: %w", title, misfit)}
}

type weightSet struct {
	title   string
	weights map[string]float64
}

// weightSets lists the ways to read weights from a result, in the order to try them:
// its ranking, each comparison, and all items of a hierarchy by their shares of the goal.
func weightSets(result ahp.Result) []weightSet {
	ranking, global := weightSet{"ranking", map[string]float64{}}, weightSet{"shares of the goal", map[string]float64{}}
	for _, score := range result.Ranking {
		ranking.weights[score.Name] += score.Score
	}
	sets := []weightSet{ranking}
	for _, c := range result.Comparisons {
		local := weightSet{"comparison “" + c.Name + "”", map[string]float64{}}
		for i, weight := range c.Local {
			local.weights[c.Items[i]] = weight
		}
		for i := 0; result.Decision != nil && i < len(c.Global); i++ {
			global.weights[c.Items[i]] += c.Global[i]
		}
		sets = append(sets, local)
	}
	return slices.DeleteFunc(append(sets, global), func(set weightSet) bool { return len(set.weights) == 0 })
}

// An Overview is a model's objectives as the next run will weigh them.
type Overview struct {
	// Objectives is empty unless there are several.
	Objectives []solvers.Objective
	Source     string
	// Misfit says why the weights cannot be used. The objectives then all have the weight 0.
	Misfit error
}

// Overview reads the model and weighs any study, which can take a while. Its error is a fault in the text.
func (m Model) Overview(ctx context.Context) (Overview, error) {
	parsed, err := m.parse(ctx)
	if err != nil || len(parsed.Objectives()) < 2 {
		return Overview{}, err
	}
	var overview Overview
	if overview.Objectives, err = (solvers.Weighting{}).Objectives(parsed); err != nil {
		return overview, blameInput(err)
	}
	for i := range overview.Objectives {
		overview.Objectives[i].Weight = 0
	}
	w, _, err := m.weighting(ctx, parsed)
	if overview.Misfit = err; w == nil {
		return overview, nil
	}
	weighted, err := w.Objectives(parsed)
	if overview.Source, overview.Misfit = w.Source, err; err == nil {
		overview.Objectives = weighted
	}
	return overview, nil
}

// Percentages returns the objectives' weights as a person would type them: in percent, to one decimal.
func Percentages(objectives []solvers.Objective) map[string]float64 {
	weights := map[string]float64{}
	for _, o := range objectives {
		weights[o.Name] = math.Round(1000*o.Weight) / 10
	}
	return weights
}

// TradeOff traces the curve between two objectives. It takes about fifty solves, which share the options' time limit.
func (m Model) TradeOff(ctx context.Context, x, y string, options Options) (solvers.Curve, error) {
	const patience = 20 // seconds, if the user has set no limit
	parsed, err := m.parse(ctx)
	if err != nil {
		return solvers.Curve{}, err
	}
	if options.TimeLimit == 0 {
		options.TimeLimit = patience
	}
	ctx, cancel := options.Limit(ctx)
	defer cancel()
	curve, err := solvers.TradeOff(ctx, parsed, x, y, solvers.Options{Gap: options.Gap, Threads: options.Threads})
	return curve, blameInput(err)
}
