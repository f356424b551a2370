package format

import (
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Style chooses among the ways in which a format can write a model. The zero value suits the format's own tool.
type Style struct {
	// Plain writes files that FeatureIDE takes without its attributes plug-in.
	Plain bool
	// Portable keeps to what flamapy's readers take too.
	Portable bool
	// SplitRules splits every formula that grows much when a tool multiplies it out, even one that
	// was written for that tool.
	SplitRules bool
	// Own says that the model was read from this format. What it has is then kept even where the
	// tool is weak at it, since the source was no different.
	Own bool
}

// Styled is a Format that can write in more than one way.
type Styled interface {
	// In returns the format with the limits and the printer of a style.
	In(style Style) Format
}

// In returns f in a style, or f itself if it has only one.
func In(f Format, style Style) Format {
	if styled, several := f.(Styled); several {
		return styled.In(style)
	}
	return f
}

// Warner is a Format whose tool mishandles some files that have no better form.
type Warner interface {
	// Warn says what the tool will do wrong with the lowered model.
	Warn(lowered *afm.Model) []problem.Diagnostic
}

// Varied is a Reader of files that were written with other limits than its own, too.
type Varied interface {
	// WrittenAs returns the format, in the style, that most likely wrote a model that was read.
	WrittenAs(stated *afm.Model) Format
}

// WrittenAs returns f, unless that is Varied and knows better.
func WrittenAs(f Format, stated *afm.Model) Format {
	if varied, knows := f.(Varied); knows {
		return varied.WrittenAs(stated)
	}
	return f
}
