package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelyard-app/steelyard/importexport"
	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/solvers"
)

// objectiveFlags are the options that balance several objectives.
type objectiveFlags struct {
	files    []string
	coding   importexport.Coding
	combine  solvers.Combination
	tradeOff []string
}

func (f *objectiveFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVar(&f.files, "weights", nil,
		"balance the objectives by the judgments, or the names and weights, in `FILE`; may be repeated")
	choiceFlag(command, &f.coding, "coding", importexport.Codings(), "with --weights, how a survey's numbers encode a judgment")
	choiceFlag(command, &f.combine, "combine", solvers.Combinations(), "how to balance the objectives (default: sum)")
	flags.StringArrayVar(&f.tradeOff, "trade-off", nil, "add the trade-off curve between the objectives `A,B`")
}

// apply returns the model with its weighting, if any of the flags asks for one.
func (f *objectiveFlags) apply(ctx context.Context, model app.Model, progress func(app.Progress)) (app.Model, error) {
	if f.files == nil && f.coding != "" {
		return model, badInput("--coding needs --weights")
	}
	if f.files == nil && f.combine == "" && f.tradeOff == nil {
		return model, nil
	}
	weighting := app.Weighting{Combine: f.combine}
	if f.tradeOff != nil {
		names := splitOutsideBrackets(strings.Join(f.tradeOff, ","))
		if len(names) != len(weighting.TradeOff) || names[0] == "" {
			return model, badInput("--trade-off needs the names of two objectives, such as cost,risk")
		}
		weighting.TradeOff = [2]string(names)
	}
	weighted, err := model.WithWeights(ctx, weighting, f.files, f.coding, progress)
	if ctx.Err() != nil { // The weights of a study that was cut short are not to be trusted.
		return model, ctx.Err()
	}
	return weighted, err
}

// splitOutsideBrackets splits a list at its commas, but not at those of a subscript.
func splitOutsideBrackets(list string) (names []string) {
	for part := range strings.SplitSeq(list, ",") {
		if last := len(names) - 1; last >= 0 && strings.Count(names[last], "[") > strings.Count(names[last], "]") {
			names[last] += "," + strings.TrimSpace(part)
		} else {
			names = append(names, strings.TrimSpace(part))
		}
	}
	return names
}
