package conformance

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// placeholder stands for a case's file in a tool's arguments.
const placeholder = "{}"

// pipeGrace is how long a tool's output may stay open after the tool has ended.
const pipeGrace = time.Second

// Tool is a program that prints the number of a model's configurations.
type Tool struct {
	// Command is the program and its arguments, in which {} stands for the model's file. No shell reads it.
	Command []string
	// Timeout limits each case, if it is not 0. At the limit the tool is killed, with all that it started.
	Timeout time.Duration
	// Pattern finds the count on standard output: the first group of its last match. If it is nil, the
	// count is the last number that has a line to itself or a label such as "configurations".
	Pattern *regexp.Regexp
	// Jobs is how many cases run at once. Below 1 it is 1.
	Jobs int
}

// Run gives each of the suite's models to the tool. A case that the tool fails is no error.
func (s *Suite) Run(ctx context.Context, tool Tool) (*Report, error) {
	if err := tool.check(); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "afmsynth-conformance-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	if err := Write(folder, s); err != nil {
		return nil, err
	}
	report := &Report{Format: s.Format, Command: tool.Command, Results: make([]Result, len(s.Cases))}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(tool.Jobs, 1))
	for i, c := range s.Cases {
		group.Go(func() (err error) {
			report.Results[i], err = tool.try(ctx, folder, c)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for _, result := range report.Results {
		if result.Outcome == Passed {
			report.Passed++
		} else {
			report.Failed++
		}
	}
	return report, nil
}

func (t Tool) check() error {
	if len(t.Command) == 0 || !slices.ContainsFunc(t.Command[1:], func(word string) bool { return strings.Contains(word, placeholder) }) {
		return problem.New(problem.Place{}, "no argument of the command says where the model's file goes").
			Mend("Put {} there, and give each argument on its own, as in: -- afmsynth count {}")
	}
	if t.Pattern != nil && t.Pattern.NumSubexp() == 0 {
		return problem.New(problem.Place{}, "the pattern has no group").Mend(`Put the count in parentheses, as in: 'found (\d+)'`)
	}
	return nil
}

func (t Tool) try(ctx context.Context, folder string, c Case) (Result, error) {
	limited := ctx
	if t.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, t.Timeout)
		defer cancel()
	}
	var arguments []string
	for _, word := range t.Command[1:] {
		arguments = append(arguments, strings.ReplaceAll(word, placeholder, filepath.Join(folder, filepath.FromSlash(c.File))))
	}
	var stdout, stderr tail
	process := exec.CommandContext(limited, t.Command[0], arguments...)
	process.Stdout, process.Stderr, process.WaitDelay = &stdout, &stderr, pipeGrace
	started := time.Now()
	err := runAsGroup(process)
	result := Result{Case: c, Seconds: time.Since(started).Round(time.Millisecond).Seconds()}
	switch {
	case ctx.Err() != nil:
		return result, ctx.Err()
	case errors.Is(err, context.DeadlineExceeded), process.ProcessState != nil && !ranToTheEnd(process.ProcessState) && limited.Err() != nil:
		result.Outcome, result.Detail = TimedOut, fmt.Sprintf("no answer within %v", t.Timeout)
	case process.ProcessState == nil:
		return result, problem.New(problem.Place{}, "cannot run %s: %v", t.Command[0], errors.Unwrap(err)).
			Mend("Give the program's path, or put it on PATH.")
	case !ranToTheEnd(process.ProcessState):
		result.Outcome, result.Detail = Refused, process.ProcessState.String()
	default:
		result.judge(findCount(stdout.String(), t.Pattern))
	}
	if result.Outcome != Passed {
		// The folder's name is random, and would make two reports differ.
		result.Output = lastLines(strings.ReplaceAll(stdout.String()+"\n"+stderr.String(), folder+string(filepath.Separator), ""))
	}
	return result, nil
}

// ranToTheEnd accepts the exit codes of SAT solvers too.
func ranToTheEnd(state *os.ProcessState) bool {
	return slices.Contains([]int{0, 10, 20}, state.ExitCode())
}

func (r *Result) judge(count *big.Int) {
	switch r.Count = count; {
	case count == nil:
		r.Outcome, r.Detail = NoCount, "no count in the output"
	case count.Cmp(big.NewInt(int64(r.Configurations))) != 0:
		r.Outcome, r.Detail = Wrong, fmt.Sprintf("counted %.60s, not %d", count.String(), r.Configurations)
	default:
		r.Outcome = Passed
	}
}
