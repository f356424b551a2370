package conformance

import (
	"cmp"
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

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// In a tool's arguments, these stand for a case's file and for the start of the name of a file to write.
const (
	placeholder       = "{}"
	outputPlaceholder = "{out}"
)

// Mode says what a tool does with a model.
type Mode string

// The modes.
const (
	// Count prints the number of the model's configurations.
	Count Mode = "count"
	// Load ends with exit code 0 on a valid file, and with another on an invalid one.
	Load Mode = "load"
	// Convert writes the model again: to a file whose name starts with {out}, or else to standard output.
	Convert Mode = "convert"
)

// pipeGrace is how long a tool's output may stay open after the tool has ended.
const pipeGrace = time.Second

// Tool is a program under test.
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
	// Mode is Count if it is "".
	Mode Mode
	// Formats are those that Convert reads the cases and the tool's output in.
	Formats export.Formats
}

func (t Tool) mode() Mode { return cmp.Or(t.Mode, Count) }

func (t Tool) names(placeholder string) bool {
	return len(t.Command) > 0 && slices.ContainsFunc(t.Command[1:], func(word string) bool { return strings.Contains(word, placeholder) })
}

// Run gives each of the suite's models to the tool, and in Load mode its invalid files too. A case
// that the tool fails is no error.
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
	cases := s.Cases
	if tool.mode() == Load {
		cases = slices.Concat(cases, s.Invalid)
	}
	report := &Report{Format: s.Format, Mode: tool.mode(), Command: tool.Command, Results: make([]Result, len(cases))}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(tool.Jobs, 1))
	for i, c := range cases {
		group.Go(func() (err error) {
			report.Results[i], err = tool.try(ctx, folder, c)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	report.Expect(nil)
	return report, nil
}

func (t Tool) check() error {
	if !t.names(placeholder) {
		return problem.New(problem.Place{}, "no argument of the command says where the model's file goes").
			Mend("Put {} there, and give each argument on its own, as in: -- afmsynth count {}")
	}
	switch mode := t.mode(); {
	case mode != Count && mode != Load && mode != Convert:
		return problem.New(problem.Place{}, "there is no mode %q", mode).Mend("The modes are count, load and convert.")
	case mode != Convert && t.names(outputPlaceholder):
		return problem.New(problem.Place{}, "%s stands for a converter's output, but the mode is %s", outputPlaceholder, mode).Mend("Choose the mode convert.")
	case mode != Count && t.Pattern != nil:
		return problem.New(problem.Place{}, "a pattern finds a count, but the mode is %s", mode).Mend("Leave it out.")
	case t.Pattern != nil && t.Pattern.NumSubexp() == 0:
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
	file := filepath.Join(folder, filepath.FromSlash(c.File))
	outputFolder := file + ".out"
	if err := os.Mkdir(outputFolder, 0o700); err != nil {
		return Result{}, err
	}
	places := strings.NewReplacer(placeholder, file, outputPlaceholder, filepath.Join(outputFolder, outputName))
	var arguments []string
	for _, word := range t.Command[1:] {
		arguments = append(arguments, places.Replace(word))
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
	case c.Invalid:
		result.judgeRefusal(process.ProcessState)
	case !ranToTheEnd(process.ProcessState):
		result.Outcome, result.Detail = Refused, process.ProcessState.String()
	case t.mode() == Load:
		result.Outcome = Passed
	case t.mode() == Convert:
		output := format.Source{File: "its output", Data: stdout.kept}
		if t.names(outputPlaceholder) {
			output = writtenFile(outputFolder)
		} else {
			stdout = tail{} // the model is no message
		}
		if err := result.judgeConversion(ctx, t.Formats, os.DirFS(filepath.Dir(file)), output); err != nil {
			return result, err
		}
	default:
		result.judge(findCount(stdout.String(), t.Pattern))
	}
	if result.Outcome != Passed {
		// The folder's name is random, and would make two reports differ.
		result.Output = lastLines(strings.ReplaceAll(stdout.String()+"\n"+stderr.String(), folder+string(filepath.Separator), ""))
	}
	return result, nil
}

const outputName = "output"

// writtenFile is the first plain file that a tool has put in its folder. It has no data if there is none.
func writtenFile(folder string) format.Source {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() && strings.HasPrefix(entry.Name(), outputName) {
			if file, err := os.Open(filepath.Join(folder, entry.Name())); err == nil {
				defer file.Close()
				data, _ := export.ReadLimited(entry.Name(), file)
				return format.Source{File: entry.Name(), Data: data}
			}
		}
	}
	return format.Source{}
}

func (r *Result) judgeRefusal(state *os.ProcessState) {
	switch {
	case ranToTheEnd(state):
		r.Outcome, r.Detail = Accepted, "it loaded an invalid file"
	case !state.Exited():
		r.Outcome, r.Detail = Crashed, state.String()
	default:
		r.Outcome = Passed
	}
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
