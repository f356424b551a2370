package main

import (
	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
)

// questionFlags are those of the commands that ask about the configurations of a model or a table.
type questionFlags struct {
	flags *pflag.FlagSet
	model *api.ModelOptions
	table *tableFlags
}

func addQuestionFlags(flags *pflag.FlagSet) *questionFlags {
	flags.String("where", "", "take only the configurations that satisfy this `FORMULA`, spelled as a rule is")
	return &questionFlags{flags: flags, model: addModelFlags(flags), table: addTableFlags(flags)}
}

func (q *questionFlags) question(c *console) api.Question {
	return api.Question{Model: *q.model, Table: q.table.options(c), Where: q.text(c, "where")}
}

// text gives a flag's value as a source that messages can quote, or nil if the flag was not given.
func (q *questionFlags) text(c *console, flag string) *api.Source {
	if !q.flags.Changed(flag) {
		return nil
	}
	c.quote("--"+flag, q.flags.Lookup(flag).Value.String())
	return c.sources["--"+flag]
}
