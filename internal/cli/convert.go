package cli

import (
	"github.com/spf13/cobra"
)

func (p *program) convertCommand() *cobra.Command {
	var force bool
	var sheet string
	var setup setupFlags
	command := &cobra.Command{
		Use:   "convert IN [DATA...] OUT",
		Short: "Write a model as .mod or .nl",
		Long: "Writes a model with its sets and parameters worked out: as text in the model\n" +
			"language if OUT ends in .mod, or for other solvers if it ends in .nl.",
		Args: cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, files []string) error {
			inputs, out := files[:len(files)-1], files[len(files)-1]
			if err := p.mayWrite(out, force, inputs...); err != nil {
				return err
			}
			model, err := setup.readModel(command.Context(), command, sheet, inputs)
			if err != nil {
				return err
			}
			notes, err := model.Convert(command.Context(), out)
			p.warn(notes...)
			return err
		},
	}
	registerForce(command, &force)
	command.Flags().StringVar(&sheet, "sheet", "", "read the Solver model of the sheet of that `NAME`")
	setup.register(command)
	return command
}
