package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
)

// version is set by the release script.
var version string

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.1.0-dev"
}

func overview(commands []command) string {
	var page strings.Builder
	page.WriteString("afmsynth turns a product table into a feature model that has exactly its products,\n" +
		"and converts models between formats.\n\nUsage: afmsynth COMMAND [flags]\n\nCommands:\n")
	for _, cmd := range commands {
		fmt.Fprintf(&page, "  %-18s %s\n", cmd.name, cmd.summary)
	}
	page.WriteString(`
Examples:
  afmsynth synth laptops.csv                          read the model
  afmsynth synth laptops.csv -o laptops.html          look at it, and configure with it
  afmsynth synth laptops.csv -f featureide,tvl -o out
  afmsynth convert shop.xml -o shop.uvl

"afmsynth COMMAND --help" tells more, and "afmsynth --version" gives the version. A file named - is
standard input. Exit 0: done, and every check held. 1: a check failed. 2: bad input or usage.
`)
	return page.String()
}

func (cmd command) synopsis() string {
	words := []string{"afmsynth", cmd.name}
	if flags, _ := cmd.flags(); flags.HasFlags() {
		words = append(words, "[flags]")
	}
	return strings.Join(append(words, cmd.operands...), " ")
}

func (cmd command) help() string {
	page := fmt.Sprintf("Usage: %s\n\n%s\n\nExamples:\n  %s\n", cmd.synopsis(), cmd.details, strings.Join(cmd.examples, "\n  "))
	own, reading := cmd.flagSections()
	if own.HasFlags() {
		page += "\nFlags:\n" + own.FlagUsagesWrapped(display.Width)
	}
	if reading.HasFlags() {
		page += "\nFlags that overrule how the table is read:\n" + reading.FlagUsagesWrapped(display.Width)
	}
	return page
}

// flagSections parts a command's own flags from those that every command with a table has.
func (cmd command) flagSections() (own, reading *pflag.FlagSet) {
	own, reading = pflag.NewFlagSet("", pflag.ContinueOnError), pflag.NewFlagSet("", pflag.ContinueOnError)
	own.SortFlags, reading.SortFlags = false, false
	flags, _ := cmd.flags()
	flags.VisitAll(func(f *pflag.Flag) {
		if _, overrules := f.Annotations[readingAnnotation]; overrules {
			reading.AddFlag(f)
		} else {
			own.AddFlag(f)
		}
	})
	return own, reading
}
