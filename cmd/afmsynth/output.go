package main

import (
	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/outline"
	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

const stdoutPath = "-"

// outputFlags are those of the commands that write models.
type outputFlags struct {
	command                     string
	names                       []string
	path                        string
	noVerify, asJSON, allRules  bool
	quiet                       bool
	plain, portable, splitRules bool
	timeout                     *timeLimit
}

func addOutputFlags(flags *pflag.FlagSet) *outputFlags {
	o := &outputFlags{command: flags.Name()}
	flags.StringSliceVarP(&o.names, "format", "f", nil, "`FORMAT`s with commas between, or all; see: afmsynth formats")
	flags.StringVarP(&o.path, "output", "o", "", "the `PATH` of a file, whose ending picks the format if -f is missing; for several formats, of a folder")
	flags.BoolVar(&o.plain, "plain", false, "write FeatureIDE XML and UVL that need no attributes plug-in")
	flags.BoolVar(&o.portable, "portable", false, "keep FeatureIDE XML and UVL to what flamapy reads too")
	flags.BoolVar(&o.noVerify, "no-verify", false, "do not read the files back and prove them")
	o.timeout = addTimeoutFlag(flags, defaultProofTime, "a file's proof")
	flags.BoolVar(&o.asJSON, "json", false, "print a report as JSON")
	flags.BoolVar(&o.allRules, "all-rules", false, "with neither -f nor -o, print every rule and not just the first")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "leave out the summary")
	return o
}

// options checks that what goes to standard output is one thing.
func (o *outputFlags) options() (api.Output, error) {
	output := api.Output{Formats: o.names, Path: o.path, NoVerify: o.noVerify, Timeout: o.timeout.Duration}
	output.Plain, output.Portable, output.SplitRules = o.plain, o.portable, o.splitRules
	if o.path != "" && o.path != stdoutPath {
		return output, nil
	}
	output.Path = ""
	chosen, err := api.Formats(o.names...)
	switch {
	case len(chosen) > 1:
		err = usageError(o.command, "several formats need a folder: add -o FOLDER")
	case len(chosen) == 1 && o.asJSON:
		err = usageError(o.command, "the report and the model cannot both go to standard output: add -o FILE")
	}
	return output, err
}

// show prints what goes to standard output: the report, the one file with no path, or the tree.
func (o *outputFlags) show(c *console, r report, model *api.Model, files []api.FileReport) error {
	switch {
	case o.asJSON:
		return printReport(c, r)
	case len(files) > 0 && files[0].Path == "":
		return c.write(files[0].Data)
	case len(files) > 0:
		return nil
	}
	err := outline.Write(c.out(), model.AFM(), outline.Options{Products: model.Holders(), AllRules: o.allRules})
	c.say("")
	return err
}
