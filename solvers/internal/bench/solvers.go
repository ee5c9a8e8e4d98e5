package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/steelyard-app/steelyard/solvers"
	"github.com/steelyard-app/steelyard/solvers/internal/leastsquares"
)

// failed is the status of a run that ended in an error.
const failed solvers.Status = "failed"

// answer is a solver's result, in the model's own sense.
type answer struct {
	status           solvers.Status
	objective, bound *float64 // nil if there is none
	seconds          float64  // without reading the model
}

func solveBySteelyard(ctx context.Context, p problem, limit time.Duration) (answer, error) {
	runtime.GC() // reading the model left garbage
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	if p.matrix == nil {
		r, err := solvers.Solve(ctx, p.model, solvers.Options{Threads: 1})
		return answer{r.Status, r.Objective, r.Bound, r.Seconds}, err
	}
	start := time.Now()
	r, err := leastsquares.Solve(ctx, p.matrix.items, p.matrix.upper, leastsquares.Options{Threads: 1})
	a := answer{solvers.Limit, &r.Objective, &r.Bound, time.Since(start).Seconds()}
	if r.Optimal {
		a.status = solvers.Optimal
	}
	return a, err
}

// scip runs the program at path, which must be version 10 or later for its statistics in JSON.
type scip struct{ path string }

func (s scip) solve(ctx context.Context, p problem, limit time.Duration) (answer, error) {
	const grace = 30 * time.Second // for starting, reading, and overrunning the limit
	folder, err := os.MkdirTemp("", "steelyard-bench")
	if err != nil {
		return answer{}, err
	}
	defer os.RemoveAll(folder)
	var nl bytes.Buffer
	if err := p.model.WriteNL(&nl); err != nil {
		return answer{}, err
	}
	if err := os.WriteFile(filepath.Join(folder, "model.nl"), nl.Bytes(), 0o600); err != nil {
		return answer{}, err
	}

	ctx, cancel := context.WithTimeout(ctx, limit+grace)
	defer cancel()
	command := exec.CommandContext(ctx, s.path, "-q", "-c", fmt.Sprintf(
		"set limits gap %g set limits absgap %[1]g set limits time %g set lp advanced threads 1 "+
			"read model.nl optimize write statistics statistics.json quit", solvers.DefaultGap, limit.Seconds()))
	command.Dir = folder
	command.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	output, runErr := command.CombinedOutput()
	statistics, err := os.ReadFile(filepath.Join(folder, "statistics.json"))
	if err != nil {
		firstLine, _, _ := strings.Cut(strings.TrimSpace(string(output)), "\n")
		if runErr != nil {
			return answer{}, fmt.Errorf("%w: %s", runErr, firstLine)
		}
		return answer{}, fmt.Errorf("it wrote no statistics: %s", firstLine)
	}
	return readStatistics(statistics)
}

// scipStatuses holds SCIP's words for the ends that are proofs.
var scipStatuses = map[string]solvers.Status{
	"optimal solution found": solvers.Optimal, "gap limit reached": solvers.Optimal,
	"infeasible": solvers.Infeasible, "unbounded": solvers.Unbounded,
}

func readStatistics(text []byte) (answer, error) {
	var statistics struct {
		Status struct{ Status string }
		Timing struct {
			Solving float64 `json:"solving_time"`
		}
		Solution struct {
			Primal *float64 `json:"primal_bound"`
			Dual   *float64 `json:"dual_bound"`
		}
	}
	if err := json.Unmarshal(text, &statistics); err != nil {
		return answer{}, fmt.Errorf("its statistics are unreadable: %w", err)
	}
	finite := func(value *float64) *float64 {
		const infinity = 1e20
		if value == nil || math.Abs(*value) >= infinity {
			return nil
		}
		return value
	}
	status, proven := scipStatuses[statistics.Status.Status]
	if !proven {
		status = solvers.Limit
	}
	return answer{status, finite(statistics.Solution.Primal), finite(statistics.Solution.Dual), statistics.Timing.Solving}, nil
}
