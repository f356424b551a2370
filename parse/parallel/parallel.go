// Package parallel spreads a loop over the cores.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Ranges splits the numbers below n into a run for each core, of at least grain numbers.
func Ranges(n, grain int, work func(from, to int)) {
	parts := max(1, min(runtime.GOMAXPROCS(0), n/max(grain, 1)))
	var workers sync.WaitGroup
	for part := 1; part < parts; part++ {
		workers.Go(func() { work(n*part/parts, n*(part+1)/parts) })
	}
	work(0, n/parts)
	workers.Wait()
}

// Each is for work of uneven size: a core takes the next number below n when it is free. The error
// is that of the lowest number that fails, so that it does not depend on timing.
func Each(ctx context.Context, n int, work func(i int) error) error {
	errs := make([]error, n)
	var next atomic.Int64
	Ranges(n, 1, func(_, _ int) {
		for i := int(next.Add(1) - 1); i < n && ctx.Err() == nil; i = int(next.Add(1) - 1) {
			errs[i] = work(i)
		}
	})
	return cmp.Or(cmp.Or(errs...), ctx.Err())
}
