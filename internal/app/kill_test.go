package app

import (
	"bufio"
	"context"
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// victimVariable holds a database's path in the process that is to be killed.
const victimVariable = "STEELYARD_TEST_VICTIM"

func TestMain(m *testing.M) {
	if path := os.Getenv(victimVariable); path != "" {
		workUntilKilled(path)
	}
	os.Exit(m.Run())
}

// workUntilKilled edits, imports and solves, and prints each step once it is
// acknowledged. The edits of document 1 count upwards.
func workUntilKilled(path string) {
	a := must(Open(path))
	d := must(a.OpenDocument(1))
	fmt.Println("ready 0")
	for {
		next := ratioOf(d.Problem()) + 1
		check(d.Edit(pair(next)))
		fmt.Println("edit", int(next))
		switch int(next) % 3 {
		case 0:
			fmt.Println("run", must(run(d)).ID)
		case 1:
			survey := ReadPasted(context.Background(), "A/B\tA/C\tB/C\n"+strings.Repeat("2\t4\t1/2\n", 50))
			study, _, err := Import(Study{}, []Reading{survey})
			check(err)
			fmt.Println("import", must(a.CreateDocument(d.ProjectID, fmt.Sprint(next), study)).ID)
		}
	}
}

// killAfter lets a victim work for that long, and returns the steps that it acknowledged.
func killAfter(t *testing.T, path string, delay time.Duration) map[string][]int64 {
	victim := exec.Command(os.Args[0])
	victim.Env, victim.Stderr = append(os.Environ(), victimVariable+"="+path), os.Stderr
	lines := bufio.NewScanner(must(victim.StdoutPipe()))
	check(victim.Start())
	if !lines.Scan() {
		t.Fatal("the victim did not start")
	}
	timer := time.AfterFunc(delay, func() { _ = victim.Process.Kill() })
	steps := map[string][]int64{}
	for lines.Scan() {
		var step string
		var number int64
		must(fmt.Sscan(lines.Text(), &step, &number))
		steps[step] = append(steps[step], number)
	}
	if err := victim.Wait(); timer.Stop() {
		t.Fatalf("the victim ended by itself: %v", err)
	}
	return steps
}

func TestRandomKillsLoseNothingAcknowledged(t *testing.T) {
	kills := 200
	if testing.Short() {
		kills = 5
	}
	path := filepath.Join(t.TempDir(), "steelyard.db")
	a := must(Open(path))
	must(a.CreateProject("P", "Counter", pair(1)))
	check(a.Close())

	random := rand.New(rand.NewPCG(1, 2))
	var acknowledged int
	for kill := range kills {
		steps := killAfter(t, path, time.Duration(random.IntN(30_000))*time.Microsecond)
		acknowledged += len(steps["run"])
		a := must(Open(path))
		if got := ratioOf(must(a.OpenDocument(1)).Problem()); got < float64(slices.Max(append(steps["edit"], 0))) {
			t.Fatalf("kill %d: the edits %v were acknowledged, but %v is stored", kill, steps["edit"], got)
		}
		for _, id := range steps["run"] {
			must(a.Solved(id))
		}
		for _, id := range steps["import"] {
			if got := len(must(a.OpenDocument(id)).Problem().(Study).Respondents); got != 50 {
				t.Fatalf("kill %d: an import has %d respondents", kill, got)
			}
		}
		if slices.ContainsFunc(must(a.Runs()), func(r Run) bool { return r.Status == StatusRunning }) {
			t.Fatalf("kill %d: a run still shows as running", kill)
		}
		check(a.Close())
	}

	db := must(sql.Open("sqlite", path))
	defer db.Close()
	var verdict string
	var finished, interrupted int
	check(db.QueryRow(`PRAGMA integrity_check`).Scan(&verdict))
	check(db.QueryRow(`SELECT count(*) FILTER (WHERE status = 'optimal'), count(*) FILTER (WHERE status = 'interrupted') FROM runs`).Scan(&finished, &interrupted))
	if verdict != "ok" || finished < acknowledged {
		t.Errorf("integrity %s; %d of %d acknowledged runs are there", verdict, finished, acknowledged)
	}
	t.Logf("%d runs finished and %d were interrupted", finished, interrupted)
}
