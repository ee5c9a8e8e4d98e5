package cli

import (
	"errors"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/steelyard-app/steelyard/internal/app"
)

func (p *program) windowCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "steelyard [FILE]",
		Short: "Weights from pairwise judgments and optima of models, proven the best",
		Long: "Steelyard turns pairwise judgments into weights and rankings, solves nonconvex\n" +
			"optimization models, and proves that its answers are the best.\n\n" +
			"With no command it opens the window, and imports FILE if one is given.",
		Version:                    app.Version,
		SuggestionsMinimumDistance: 2,
		Args:                       existingFiles,
		RunE: func(_ *cobra.Command, files []string) error {
			if !hasDisplay() {
				return errors.New("there is no display to open the window on; the commands need none: try 'steelyard --help'")
			}
			path, err := p.databasePath()
			if err == nil {
				p.openWindow(path, files)
			}
			return err
		},
	}
}

// existingFiles tells a mistyped command from a file to open.
func existingFiles(root *cobra.Command, args []string) error {
	for _, arg := range args {
		if _, err := os.Stat(arg); err == nil {
			continue
		}
		if similar := root.SuggestionsFor(arg); len(similar) > 0 {
			return badInput("there is no command or file %q; did you mean %q?", arg, similar[0])
		}
		return badInput("there is no command or file %q", arg)
	}
	return nil
}

func hasDisplay() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != ""
}
