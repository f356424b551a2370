package main

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
)

var formatsCommand = command{
	name:     "formats",
	summary:  "list the model formats",
	details:  `Lists the names that -f takes, their file endings, and which of them afmsynth also reads.`,
	examples: []string{"afmsynth formats"},
	define:   defineFormats,
}

type formatReport struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Endings []string `json:"endings"`
	Reads   bool     `json:"reads"`
	View    bool     `json:"view"`
}

func defineFormats(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print the list as JSON")
	return func(_ context.Context, c *console, _ []string) error {
		var reports []formatReport
		for _, f := range formats.Builtin() {
			_, reads := f.(format.Reader)
			reports = append(reports, formatReport{f.Info().Name, f.Info().Title, f.Info().Endings, reads, export.IsView(f)})
		}
		if *asJSON {
			return printJSON(c, reports)
		}
		columns := tabwriter.NewWriter(c.out(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(columns, "FORMAT\tENDING\tUSE\tWHAT")
		for _, r := range reports {
			fmt.Fprintf(columns, "%s\t%s\t%s\t%s\n", r.Name, strings.Join(r.Endings, " "), r.use(), r.Title)
		}
		return columns.Flush()
	}
}

func (r formatReport) use() string {
	switch {
	case r.Reads:
		return "read, write"
	case r.View:
		return "view"
	}
	return "check, write"
}
