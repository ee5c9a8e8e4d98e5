package parallel

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryJobRunsOnce(t *testing.T) {
	for _, threads := range []int{1, 3, 2000} {
		runs := make([]int, 1000)
		For(len(runs), threads, func(k int) { runs[k]++ })
		if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
			t.Errorf("%d threads: jobs ran %d to %d times", threads, slices.Min(runs), slices.Max(runs))
		}
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause, _ := recover().(string); !strings.HasPrefix(cause, "job 7") {
			t.Errorf("recovered %q", cause)
		}
	}()
	For(100, 4, func(k int) {
		if k == 7 {
			panic("job 7")
		}
	})
}
