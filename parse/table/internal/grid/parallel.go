package grid

import (
	"runtime"
	"sync"
)

// cellsPerWorker is the least work that repays starting a goroutine.
const cellsPerWorker = 50_000

// InParallel splits the columns of a table into runs, and works on them side by side.
func InParallel(columns, rows int, work func(first, end int)) {
	workers := max(1, min(runtime.GOMAXPROCS(0), columns, columns*rows/cellsPerWorker))
	var group sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { work(columns*worker/workers, columns*(worker+1)/workers) })
	}
	work(0, columns/workers)
	group.Wait()
}
