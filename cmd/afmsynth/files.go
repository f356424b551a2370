package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/afmsynth/afmsynth/parse/english"
)

// summarise gives each file's verdict, where proved says what a verified file was proved to have.
func (o *outputFlags) summarise(c *console, files []api.FileReport, proved string) {
	name := func(r api.FileReport) string { return cmp.Or(r.Path, r.Format) }
	width := 0
	for _, r := range files {
		width = max(width, utf8.RuneCountInString(name(r)))
	}
	for _, r := range files {
		if !o.quiet || r.Failed() || len(r.Lossy) > 0 {
			c.say("%-*s  %s", width, name(r), describeFile(r, proved))
			for _, line := range slices.Concat(r.Lossy, r.Advice) {
				c.say("  %s", line)
			}
			if len(r.Restated) > 0 {
				c.say("  Restated: %s.", strings.Join(r.Restated, "; "))
			}
			if len(r.InLegend) > 0 {
				c.say("  Only in the legend: %s.", strings.Join(r.InLegend, "; "))
			}
			if r.RulesLeftOut > 0 {
				c.say("  Leaves out %s that Φ implies and that would need added features.", english.Count(r.RulesLeftOut, "rule"))
			}
		}
	}
}

func describeFile(r api.FileReport, proved string) string {
	named, _ := api.Formats(r.Format)
	switch format := named[0]; {
	case !r.Written:
		return fmt.Sprintf("NOT WRITTEN, since it failed its check: %s. That is a fault in afmsynth; try another format.", r.Detail)
	case r.Failed():
		return fmt.Sprintf("written, but NOT VERIFIED: %s; give it more with --timeout", r.Detail)
	case format.View:
		return "written"
	case r.Verified == nil:
		return "written, not verified"
	case !format.Reads:
		return "verified: each rule reads back"
	case len(r.Lossy) > 0:
		return "verified, but for what was dropped"
	}
	return "verified: " + proved
}

func describeSize(size api.ModelSize, constraint string) string {
	return english.Count(size.Features, "feature") + ", " + english.Count(size.Attributes, "attribute") + ", " + english.Count(size.Constraints, constraint)
}
