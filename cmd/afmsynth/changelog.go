package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/english"
)

// A changelog is for reading, so each part of it is short. --json has all.
const (
	mostLines    = 10
	mostNames    = 20
	mostBlamed   = 3
	longestEntry = 160
)

func writeLines(page *strings.Builder, title string, lines []string) {
	if len(lines) == 0 {
		return
	}
	fmt.Fprintf(page, "\n%s (%s):\n", title, english.Number(len(lines)))
	for _, line := range lines[:min(len(lines), mostLines)] {
		fmt.Fprintf(page, "  %s\n", display.Line(line))
	}
	if left := len(lines) - mostLines; left > 0 {
		fmt.Fprintf(page, "  … and %s more; --json lists them\n", english.Number(left))
	}
}

func writeNames(page *strings.Builder, title string, names []string) {
	if len(names) == 0 {
		return
	}
	var shown []string
	for _, name := range names[:min(len(names), mostNames)] {
		shown = append(shown, display.Line(name))
	}
	if left := len(names) - mostNames; left > 0 {
		shown = append(shown, "and "+english.Number(left)+" more")
	}
	fmt.Fprintf(page, "\n%s (%s):\n  %s\n", title, english.Number(len(names)), strings.Join(display.Wrap(shown, display.Width-2), "\n  "))
}

func writeChangelog(page *strings.Builder, log api.Changelog) {
	// A product that is both added and removed under one name has changed.
	isIn := func(names []string) func(string) bool {
		set := map[string]bool{}
		for _, name := range names {
			set[name] = true
		}
		return func(name string) bool { return set[name] }
	}
	added := slices.DeleteFunc(slices.Clone(log.ProductsAdded), isIn(log.ProductsRemoved))
	writeLines(page, "Products added", clipped(added))
	writeLines(page, "Products removed", clipped(slices.DeleteFunc(slices.Clone(log.ProductsRemoved), isIn(log.ProductsAdded))))
	writeLines(page, "Products changed", clipped(slices.DeleteFunc(slices.Clone(log.ProductsAdded), isIn(added))))
	writeNames(page, "Features and attributes added", log.Added)
	writeNames(page, "Features and attributes removed", log.Removed)
	writeLines(page, "Renamed", worded(log.Renamed, isNow))
	writeLines(page, "Moved", worded(log.Moved, func(c api.Change) string { return c.Name + ": from " + c.From + " to " + c.To }))
	writeLines(page, "Changed", worded(log.Changed, func(c api.Change) string { return c.Name + ": " + fromTo(c, "gains ", "loses ") }))
	writeLines(page, "Groups", worded(log.Groups, func(c api.Change) string { return "under " + c.Name + ": " + fromTo(c, "new ", "no longer ") }))
	writeLines(page, "Constraints added", clipped(log.RulesAdded))
	writeLines(page, "Constraints removed", clipped(log.RulesRemoved))
}

func isNow(c api.Change) string { return c.From + " is now " + c.To }

func fromTo(c api.Change, gains, loses string) string {
	switch {
	case c.From == "":
		return gains + c.To
	case c.To == "":
		return loses + c.From
	}
	return c.To + ", in place of " + c.From
}

func worded(changes []api.Change, word func(api.Change) string) (lines []string) {
	for _, change := range changes {
		lines = append(lines, word(change))
	}
	return lines
}

func clipped(texts []string) (lines []string) {
	for _, text := range texts {
		lines = append(lines, display.Clip(text, longestEntry))
	}
	return lines
}

// writeExample shows of a large product only what makes the other model refuse it.
func writeExample(page *strings.Builder, p *api.Product, own, other string) {
	if p == nil {
		return
	}
	const mostWhole = 12
	parts := p.Parts
	if len(parts) > mostWhole && p.Telling != nil {
		parts = append([]string{"a product with " + p.Telling[0]}, p.Telling[1:]...)
	}
	if len(parts) > mostNames {
		parts = append(parts[:mostNames:mostNames], "and "+english.Number(len(parts)-mostNames)+" more")
	}
	fmt.Fprintf(page, "\nOnly in %s, for example:\n%s", own, display.Bullet(&api.Product{Parts: parts}))
	if p.Breaks != "" {
		fmt.Fprintf(page, "    %s rules it out: %s\n", other, display.Clip(display.Line(p.Breaks), longestRule))
	}
}
