// Package infix prints the lines, comments and formulas of the text formats that have attributes.
package infix

import (
	"bufio"
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// deepestFullIndent is the depth from which a level indents by one space only.
const deepestFullIndent = 32

// Printer writes one document. Write errors and formulas that were not lowered surface in Finish.
type Printer struct {
	*bufio.Writer
	Notation
	Model *afm.Model
	Index *afm.Index

	legend []string
	keys   map[afm.AttributeID]string
	// attributes holds how formulas name each attribute.
	attributes []string
	err        error
}

// New starts on a document.
func New(w io.Writer, document format.Document, notation Notation) *Printer {
	m := document.Model
	p := &Printer{Writer: bufio.NewWriterSize(w, 1<<16), Notation: notation, Model: m, Index: document.Index(), legend: document.Legend, keys: document.Keys}
	for _, attribute := range m.Attributes {
		if notation.QualifiedAttributes {
			attribute.Name = p.Name(attribute.Feature) + "." + attribute.Name
		}
		p.attributes = append(p.attributes, attribute.Name)
	}
	return p
}

// Name is a feature's name.
func (p *Printer) Name(id afm.FeatureID) string { return p.Model.Features[id].Name }

// Start indents a new line and writes its first parts.
func (p *Printer) Start(depth int, parts ...string) {
	for range min(depth, deepestFullIndent) {
		p.WriteString(p.Indent)
	}
	for range depth - deepestFullIndent {
		p.WriteByte(' ')
	}
	for _, part := range parts {
		p.WriteString(part)
	}
}

// End writes the last parts of a line.
func (p *Printer) End(parts ...string) {
	p.Start(0, parts...)
	p.WriteString(p.LineEnd)
}

// Line writes a whole line.
func (p *Printer) Line(depth int, parts ...string) {
	p.Start(depth, parts...)
	p.End()
}

// Comment writes text, if there is any, as comment lines that no tool or reader acts on.
func (p *Printer) Comment(depth int, text string) { p.comment(depth, p.CommentMark, text) }

// Header writes the model's own comments.
func (p *Printer) Header() {
	for _, text := range p.Model.Notes.Comments {
		p.Comment(0, text)
	}
}

// Describe writes a feature's comment, and its description in comments that start with ///.
func (p *Printer) Describe(depth int, id afm.FeatureID) {
	p.Comment(depth, p.Model.Features[id].Comment)
	p.comment(depth, p.CommentMark+"/", p.Model.Features[id].Description)
}

// KeepsDescription reports whether Describe writes a description so that it is read back the same.
func KeepsDescription(text string, _ bool) bool {
	return emit.SurvivesAsComment(text, func(line string) string { return harmless(strings.TrimSpace(line)) })
}

func (p *Printer) comment(depth int, mark, text string) {
	for line := range strings.Lines(text) {
		if line = harmless(strings.TrimSpace(line)); line != "" {
			p.Line(depth, mark, " ", line)
		}
	}
}

// Key writes, if there is one, the comment that says what an attribute's codes stand for.
func (p *Printer) Key(depth int, id afm.AttributeID) { p.Comment(depth, p.keys[id]) }

// harmless escapes all but printable ASCII, and breaks up TVL's includes, Clafer's directives
// and what would pass for a line of the legend.
func harmless(line string) string {
	var text strings.Builder
	for _, r := range line {
		if ' ' <= r && r <= '~' {
			text.WriteRune(r)
		} else {
			text.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	line = strings.ReplaceAll(strings.ReplaceAll(text.String(), "include(", "include ("), "//#", "// #")
	return emit.NoLegend(line)
}

// Constraints writes the constraints and then Φ, each after its description, by calling statement.
func (p *Printer) Constraints(ctx context.Context, depth int, statement func(afm.Expr)) {
	heading := func(text string) {
		if len(p.Model.Constraints) > 0 && (text == emit.PhiHeading || !p.Model.Constraints[0].Evidence.Chance()) {
			p.End()
		}
		p.Comment(depth, text)
	}
	p.fail(emit.Constraints(ctx, p.Model, heading, func(constraint afm.Constraint) error {
		p.Comment(depth, constraint.Noted().Comment)
		p.Comment(depth, constraint.Description)
		statement(constraint.Expr)
		return p.err
	}))
}

// HasConstraints reports whether Constraints would write anything.
func (p *Printer) HasConstraints() bool { return len(p.Model.Constraints)+len(p.Model.Phi) > 0 }

// Finish writes the legend and flushes.
func (p *Printer) Finish() error {
	if len(p.legend) > 0 {
		p.End()
	}
	for _, line := range p.legend {
		p.Line(0, p.CommentMark, " ", line)
	}
	p.fail(p.Flush())
	return p.err
}

func (p *Printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}
