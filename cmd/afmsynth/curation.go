package main

import (
	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/english"
)

// sayCuration names the columns that the model has nothing of, and says what the knowledge changed in the others.
func (c *console) sayCuration(r api.TableReport) {
	const mostColumns, mostChanges = 12, 20
	var omitted []string
	for _, name := range r.Identifiers {
		omitted = append(omitted, name+" (names the products)")
	}
	for _, o := range r.LeftOut {
		omitted = append(omitted, o.Column+" ("+o.Reason+")")
	}
	if omitted != nil {
		c.say("left out: %s", english.Some(omitted, mostColumns, len(omitted), display.Line))
	}
	if len(r.Curated) == 0 {
		return
	}
	c.say("curated, so the model is about the table after %s:", english.Count(len(r.Curated), "change"))
	for _, change := range r.Curated[:min(len(r.Curated), mostChanges)] {
		c.say("  %s", display.Line(change.String()))
	}
	if len(r.Curated) > mostChanges {
		c.say("  and %d more, which --json lists", len(r.Curated)-mostChanges)
	}
}
