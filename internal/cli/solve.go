package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/solvers"
)

func (p *program) solveCommand() *cobra.Command {
	var f solveFlags
	command := &cobra.Command{
		Use:   "solve FILE [DATA...]",
		Short: "Find the global optimum of a model, and prove it",
		Long: "Reads a model in the model language (.mod), with its data in the same file or in\n" +
			"further ones (.dat), or a linear model in MPS (.mps), and solves it.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, files []string) error {
			return p.solveFiles(command, f, files, func(ctx context.Context, _ func(app.Progress)) (app.Problem, error) {
				if f.sheet != "" {
					return nil, badInput("--sheet applies only to workbooks")
				}
				return app.ReadModel(ctx, files[0], files[1:]...)
			})
		},
	}
	f.register(command)
	choiceFlag(command, &f.options.Algorithm, "algorithm", solvers.Algorithms(), "the method")
	return command
}
