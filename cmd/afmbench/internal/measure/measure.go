// Package measure times whole processes.
//
// On Linux a child's peak memory is never reported as less than its parent's,
// so a program that uses this package must stay small.
package measure

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// Result sums up the runs of one command: the median times, and the highest peak.
type Result struct {
	Wall, CPU time.Duration
	// Peak is the resident memory in bytes, or 0 where the system does not tell.
	Peak int64
	// Stderr is what the last run said.
	Stderr string
	// Err is why a run failed. The other figures are then that run's.
	Err error
}

// ErrTooSlow is the Err of a run that was stopped at its limit.
var ErrTooSlow = errors.New("stopped at the time limit")

// Effort says how long to go on measuring.
type Effort struct {
	// Rounds are repeated until there have been so many, or they have taken Time.
	Rounds int
	Time   time.Duration
	// Limit is how long one run may take.
	Limit time.Duration
	// NoIsAnswer takes exit 1, with nothing on standard error, for a run that succeeded.
	NoIsAnswer bool
}

// Compare runs the commands in turn, round after round, so that a change of load touches them alike.
func Compare(ctx context.Context, effort Effort, commands ...[]string) []Result {
	runs := make([][]Result, len(commands))
	start, failed := time.Now(), false
	for round := 0; round == 0 || round < effort.Rounds && time.Since(start) < effort.Time && !failed; round++ {
		for i, command := range commands {
			run := once(ctx, effort, command)
			runs[i], failed = append(runs[i], run), failed || run.Err != nil
		}
	}
	results := make([]Result, len(commands))
	for i := range results {
		results[i] = summarise(runs[i])
	}
	return results
}

func once(ctx context.Context, effort Effort, command []string) Result {
	ctx, cancel := context.WithTimeoutCause(ctx, effort.Limit, ErrTooSlow)
	defer cancel()
	var stderr strings.Builder
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stderr = &stderr
	start := time.Now()
	err := process.Run()
	run := Result{Wall: time.Since(start), Stderr: stderr.String()}
	if state := process.ProcessState; state != nil {
		run.CPU, run.Peak = state.UserTime()+state.SystemTime(), peak(state)
	}
	if err != nil && ctx.Err() != nil {
		run.Err = context.Cause(ctx)
	} else if answered := effort.NoIsAnswer && process.ProcessState.ExitCode() == 1 && run.Stderr == ""; err != nil && !answered {
		run.Err = fmt.Errorf("%w: %s", err, strings.TrimSpace(run.Stderr))
	}
	return run
}

func summarise(runs []Result) Result {
	sum := runs[len(runs)-1]
	if sum.Err != nil {
		return sum
	}
	var walls, cpus []time.Duration
	for _, run := range runs {
		walls, cpus, sum.Peak = append(walls, run.Wall), append(cpus, run.CPU), max(sum.Peak, run.Peak)
	}
	sum.Wall, sum.CPU = median(walls), median(cpus)
	return sum
}

func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return (times[len(times)/2] + times[(len(times)-1)/2]) / 2
}
