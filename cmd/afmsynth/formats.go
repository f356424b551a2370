package main

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

var formatsCommand = command{
	name:     "formats",
	summary:  "list the model formats",
	details:  `Lists the names that -f takes, their file endings, and which of them afmsynth also reads.`,
	examples: []string{"afmsynth formats"},
	define:   defineFormats,
}

func defineFormats(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print the list as JSON")
	return func(_ context.Context, c *console, _ []string) error {
		reports, err := api.Formats("all")
		if err != nil {
			return err
		}
		if *asJSON {
			return printJSON(c, reports)
		}
		columns := tabwriter.NewWriter(c.out(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(columns, "FORMAT\tENDING\tUSE\tWHAT")
		for _, r := range reports {
			fmt.Fprintf(columns, "%s\t%s\t%s\t%s\n", r.Name, strings.Join(r.Endings, " "), useOf(r), r.Title)
		}
		return columns.Flush()
	}
}

func useOf(r api.Format) string {
	switch {
	case r.Reads:
		return "read, write"
	case r.View:
		return "view"
	}
	return "check, write"
}
