package main

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/spf13/pflag"
)

// defaultProofTime is far above what any table within the limits has needed.
const defaultProofTime = 10 * time.Minute

// timeLimit is a flag that takes seconds or a duration. 0 is no limit.
type timeLimit struct{ time.Duration }

func addTimeoutFlag(flags *pflag.FlagSet, initial time.Duration, what string) *timeLimit {
	limit := &timeLimit{initial}
	flags.Var(limit, "timeout", "give up on "+what+" after this `TIME`, such as 30, 500ms or 2m; 0 is never")
	return limit
}

func (l *timeLimit) Type() string { return "time" }

func (l *timeLimit) String() string {
	if l.Duration == 0 {
		return "0"
	}
	return l.Duration.String()
}

func (l *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("write seconds, or a time such as 500ms or 2m")
	}
	l.Duration = limit
	return nil
}

// limited makes an action end at the limit, with exit 1 and a word on what is missing then.
func (l *timeLimit) limited(missing string, asJSON *bool, act action) action {
	return func(ctx context.Context, c *console, operands []string) error {
		if l.Duration > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, l.Duration)
			defer cancel()
		}
		err := act(ctx, c, operands)
		if !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
		c.say("afmsynth: %s: it ran out of time after %v\n  Give it more with --timeout.", missing, l)
		if asJSON != nil && *asJSON {
			return errors.Join(errCheckFailed, printJSON(c, map[string]bool{"timed_out": true}))
		}
		return errCheckFailed
	}
}
