// Command bench times Steelyard and SCIP on the same problems, on one thread each,
// and checks that their answers agree. docs/benchmarks.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

// options are the command's flags and arguments.
type options struct {
	folders   []string
	families  string
	seeds     int
	timeLimit time.Duration
	verbose   bool
}

// contender is a solver under test.
type contender struct {
	name  string
	solve func(ctx context.Context, p problem, limit time.Duration) (answer, error)
}

var errDisagreement = errors.New("the solvers disagree")

func main() {
	var o options
	flag.StringVar(&o.families, "families", "all", "generated problems: all, none, or the starts of names with commas between")
	flag.IntVar(&o.seeds, "seeds", 1, "problems of each family")
	flag.DurationVar(&o.timeLimit, "time-limit", 10*time.Second, "for each problem and solver")
	flag.BoolVar(&o.verbose, "v", false, "print each problem's times")
	flag.Parse()
	o.folders = flag.Args()

	runtime.GOMAXPROCS(1) // or the garbage collector would have a core of its own
	contenders := []contender{{"Steelyard", solveBySteelyard}}
	if path, err := exec.LookPath("scip"); err == nil {
		contenders = append(contenders, contender{"SCIP", scip{path}.solve})
	} else {
		fmt.Println("There is no scip on the PATH, so Steelyard is measured alone.")
	}
	if err := benchmark(context.Background(), os.Stdout, o, contenders); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// benchmark runs every set of problems, and prints each one's summary as it ends.
func benchmark(ctx context.Context, out io.Writer, o options, contenders []contender) error {
	sets, err := chooseSets(o)
	if err != nil {
		return err
	}
	var verdict error
	for _, s := range sets {
		t := table{name: s.name, contenders: contenders, limit: o.timeLimit.Seconds()}
		for _, source := range s.sources {
			p, err := source.load(ctx)
			if err != nil {
				fmt.Fprintf(out, "Skipped %s: %v\n", source.name, err)
				continue
			}
			r := row{name: source.name, maximize: p.model.Maximizes()}
			for _, c := range contenders {
				a, err := c.solve(ctx, p, o.timeLimit)
				if err != nil {
					fmt.Fprintf(out, "%s failed on %s: %v\n", c.name, source.name, err)
					a = answer{status: failed}
				}
				r.answers = append(r.answers, a)
			}
			if t.rows = append(t.rows, r); o.verbose {
				fmt.Fprintln(out, t.describe(r))
			}
		}
		if !t.print(out) {
			verdict = errDisagreement
		}
	}
	return verdict
}
