package main

import (
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth/afm"

	"github.com/spf13/pflag"
)

// synthFlags are those that shape the diagram.
type synthFlags struct {
	*tableFlags
	diagram api.DiagramOptions
}

func addSynthFlags(flags *pflag.FlagSet) *synthFlags {
	s := &synthFlags{tableFlags: addTableFlags(flags)}
	flags.StringVar((*string)(&s.diagram.Diagram), "diagram", "", "state all that is true of the table (the default), or only what it gives evidence for: `maximal|lean`")
	flags.IntVar(&s.diagram.MaxRules, "max-rules", api.DefaultMaxRules, "leave to Φ the weakest rules beyond `N`; 0 lifts the limit")
	flags.IntVar(&s.diagram.MinSupport, "min-support", 0, "leave to Φ the rules that apply to fewer than `N` products")
	flags.BoolVar(&s.diagram.NoOrGroups, "no-or-groups", false, "do not look for or groups")
	flags.BoolVar(&s.diagram.NoGather, "no-gather", false, "do not gather a crowded parent's children under abstract features, by their names")
	return s
}

func (s *synthFlags) options(c *console) (api.DiagramOptions, error) {
	options := s.diagram
	if kind := options.Diagram; s.flags.Changed("diagram") && kind != afm.MaximalDiagram && kind != afm.LeanDiagram {
		return options, usageError(s.flags.Name(), "--diagram cannot be %q: use maximal or lean", kind)
	}
	if options.MaxRules < 0 {
		return options, usageError(s.flags.Name(), "--max-rules cannot be negative")
	}
	if options.MaxRules == 0 {
		options.MaxRules = -1
	}
	if options.MinSupport < 0 {
		return options, usageError(s.flags.Name(), "--min-support cannot be negative")
	}
	options.Table = s.tableFlags.options(c)
	return options, nil
}
