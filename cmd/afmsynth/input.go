package main

import (
	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	stdinOperand = "-"
	stdinName    = "stdin"
)

// table is a file or, for "-", standard input.
func (c *console) table(path string) *api.Source {
	if path == stdinOperand {
		return api.Stream(stdinName, c.stdin)
	}
	return api.File(path)
}

// source is table for a text whose lines a message may quote.
func (c *console) source(path string) *api.Source {
	source := c.table(path)
	c.sources[source.Name()] = source
	return source
}

// quote lets messages quote a text from the command line, which they know by name.
func (c *console) quote(name, text string) { c.sources[name] = api.Bytes(name, []byte(text)) }

// checkStdin refuses a second input from standard input.
func (cmd command) checkStdin(flags *pflag.FlagSet) error {
	inputs := 0
	if path, _ := flags.GetString(knowledgeFlag); path == stdinOperand {
		inputs++
	}
	for i, operand := range flags.Args() {
		if role := cmd.operands[min(i, len(cmd.operands)-1)]; operand == stdinOperand && role != "SUBJECT" && role != "COMMAND..." {
			inputs++
		}
	}
	if inputs > 1 {
		return problem.New(problem.Place{}, "standard input can be read only once").Mend("Put one of the inputs in a file.")
	}
	return nil
}

// addModelFlags adds the flags of every command that reads a model.
func addModelFlags(flags *pflag.FlagSet) *api.ModelOptions {
	options := &api.ModelOptions{}
	flags.BoolVar(&options.Lossy, "lossy", false, "go on without the constructs that no model can hold, and list them")
	flags.Var(intRangeFlag{options}, "int-range", "keep the integers that have no finite domain within `LOW..HIGH`")
	return options
}
