// Steelyard turns pairwise judgments into weights and rankings, solves
// nonconvex optimization models, and proves that its answers are the best.
package main

import (
	"os"

	"github.com/steelyard-app/steelyard/internal/cli"
	"github.com/steelyard-app/steelyard/ui"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], ui.Run))
}
