// Package parallel shares independent jobs among a few goroutines.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// For calls job with each index below count, on at most threads goroutines, and
// waits for them. If a job panics, no more are started and For panics on the
// caller's goroutine, where it can be recovered.
func For(count, threads int, job func(index int)) {
	if min(count, threads) <= 1 {
		for index := range count {
			job(index)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[string]
		workers sync.WaitGroup
	)
	for range min(count, threads) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			for index := int(next.Add(1)) - 1; index < count && failure.Load() == nil; index = int(next.Add(1)) - 1 {
				job(index)
			}
		})
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
