package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// command is a row of the table from which dispatch, help, completion and the reference are made.
type command struct {
	// name may have two words.
	name string
	// alias is another spelling of a name of one word.
	alias string
	// operands are all required. The last may end in "...", to take one or more.
	operands []string
	summary  string
	details  string
	examples []string
	// define declares the flags, and returns what to do once they are parsed.
	define func(flags *pflag.FlagSet) action
}

// action returns errCheckFailed for exit 1, and any other error for exit 2.
type action func(ctx context.Context, c *console, operands []string) error

// errCheckFailed ends a command that has already said which check failed.
var errCheckFailed = errors.New("a check failed")

// verdict turns the outcome of a check, and any error in printing it, into an action's result.
func verdict(held bool, err error) error {
	if err == nil && !held {
		return errCheckFailed
	}
	return err
}

func commands() []command {
	return []command{
		synthCommand,
		inspectCommand,
		explainCommand,
		verifyCommand,
		checkCommand,
		convertCommand,
		analyseCommand,
		countCommand,
		listCommand,
		sampleCommand,
		diffCommand,
		updateCommand,
		genCommand,
		conformanceWriteCommand,
		conformanceRunCommand,
		conformanceFuzzCommand,
		formatsCommand,
		completionCommand,
	}
}

func run(ctx context.Context, c *console, args []string) int {
	err := dispatch(api.WithMonitor(ctx, c.monitor()), c, args)
	c.progress.Pause()
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		return exitInterrupted
	case errors.Is(err, errCheckFailed), errors.Is(err, api.ErrNotProved):
		return exitCheckFailed
	}
	c.fail(err)
	return exitBadInput
}

func dispatch(ctx context.Context, c *console, args []string) error {
	if len(args) == 0 {
		c.say("%s", overview(commands()))
		return usageError("", "name a command")
	}
	switch args[0] {
	case "--version", "-V", "version":
		return c.print("afmsynth " + currentVersion() + "\n")
	case "--help", "-h", "help":
		if len(args) == 1 {
			return c.print(overview(commands()))
		}
		args = append(args[1:], "--help")
	case completeWord:
		return c.print(strings.Join(completions(args[1:]), "\n"))
	}
	cmd, rest, found := findCommand(args)
	if !found {
		return unknownCommand(c, args)
	}
	flags, act := cmd.flags()
	if err := flags.Parse(rest); errors.Is(err, pflag.ErrHelp) {
		return c.print(cmd.help())
	} else if err != nil {
		return flagError(cmd, flags, err)
	}
	if err := cmd.checkOperands(flags.Args()); err != nil {
		return err
	}
	if err := cmd.checkStdin(flags); err != nil {
		return err
	}
	return act(ctx, c, flags.Args())
}

func findCommand(args []string) (cmd command, rest []string, found bool) {
	for _, cmd := range commands() {
		if words := strings.Fields(cmd.name); len(args) >= len(words) && slices.Equal(words, args[:len(words)]) {
			return cmd, args[len(words):], true
		} else if len(args) > 0 && cmd.alias != "" && args[0] == cmd.alias {
			return cmd, args[1:], true
		}
	}
	return command{}, nil, false
}

func unknownCommand(c *console, args []string) error {
	family := slices.DeleteFunc(commands(), func(cmd command) bool { return !strings.HasPrefix(cmd.name, args[0]+" ") })
	if len(family) > 0 && (slices.Contains(args, "--help") || slices.Contains(args, "-h")) {
		var pages []string
		for _, cmd := range family {
			pages = append(pages, cmd.help())
		}
		return c.print(strings.Join(pages, "\n"))
	}
	var names []string
	if len(family) > 0 {
		for _, cmd := range family {
			names = append(names, cmd.name)
		}
		return usageError(args[0], "use one of: %s", strings.Join(names, ", "))
	}
	for _, cmd := range commands() {
		names = append(names, cmd.name)
	}
	if strings.ContainsAny(args[0], "./") {
		return usageError("", "%q is not a command; for a table, run: afmsynth synth %s", args[0], args[0])
	}
	return usageError("", "there is no command %q; did you mean %s?", args[0], problem.Nearest(args[0], names))
}

func (cmd command) flags() (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags, cmd.define(flags)
}

func flagError(cmd command, flags *pflag.FlagSet, err error) error {
	unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
	if !isUnknown || unknown.GetSpecifiedShortnames() != "" || !flags.HasFlags() {
		return usageError(cmd.name, "%v", err)
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return usageError(cmd.name, "%v; did you mean --%s?", err, problem.Nearest(unknown.GetSpecifiedName(), names))
}

func (cmd command) checkOperands(given []string) error {
	wanted := len(cmd.operands)
	switch open := wanted > 0 && strings.HasSuffix(cmd.operands[wanted-1], "..."); {
	case len(given) < wanted:
		return usageError(cmd.name, "%s is missing from: %s", strings.TrimSuffix(cmd.operands[len(given)], "..."), cmd.synopsis())
	case len(given) > wanted && !open:
		return usageError(cmd.name, "%q is one too many for: %s", given[wanted], cmd.synopsis())
	}
	return nil
}

// usageError points to the help of the named command or, for "", to the list of commands.
func usageError(name, format string, args ...any) error {
	return problem.New(problem.Place{}, format, args...).Mend("See: afmsynth %s", strings.TrimSpace(name+" --help"))
}
