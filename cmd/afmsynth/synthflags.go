package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/synth"
)

// synthFlags are those that shape the diagram.
type synthFlags struct {
	*tableFlags
	synth    synth.Options
	noGather bool
}

func addSynthFlags(flags *pflag.FlagSet) *synthFlags {
	s := &synthFlags{tableFlags: addTableFlags(flags), synth: synth.Options{Phi: synth.PhiNone}}
	flags.IntVar(&s.synth.MinSupport, "min-support", 0, "leave to Φ the rules that apply to fewer than `N` products")
	flags.BoolVar(&s.synth.NoOrGroups, "no-or-groups", false, "do not look for or groups")
	flags.BoolVar(&s.noGather, "no-gather", false, "do not gather a crowded parent's children under abstract features, by their names")
	return s
}

func (s *synthFlags) synthesise(ctx context.Context, c *console, path string) (*synth.Result, error) {
	if s.synth.MinSupport < 0 {
		return nil, usageError(s.flags.Name(), "--min-support cannot be negative")
	}
	m, k, err := s.load(ctx, c, path)
	if err != nil {
		return nil, err
	}
	if s.noGather {
		k.Gather = new(false)
	}
	c.progress.Stage("synthesising")
	if s.synth.Decider != nil {
		c.progress.Pause()
	}
	return synth.Synthesise(ctx, m, k, s.synth)
}
