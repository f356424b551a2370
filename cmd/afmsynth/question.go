package main

import (
	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/english"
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

// addListOutputFlags adds those of the commands that write configurations.
func addListOutputFlags(flags *pflag.FlagSet) func() api.ListOutput {
	form := flags.StringP("format", "f", "", "the `FORM`: csv, json, featureide-csv or, as a file for each configuration, featureide or config")
	path := flags.StringP("output", "o", "", "write to this file, or for featureide and config into this folder, at `PATH`")
	return func() api.ListOutput {
		if *path == stdoutPath {
			return api.ListOutput{Form: api.Form(*form)}
		}
		return api.ListOutput{Form: api.Form(*form), Path: *path}
	}
}

func (c *console) sayListed(output api.ListOutput, configurations int, err error) {
	if output.Path != "" && err == nil {
		c.say("%s: %s", output.Path, english.Count(configurations, "configuration"))
	}
}
