package famaafm

import (
	"context"
	"fmt"
	"io"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type printer struct{ *infix.Printer }

// Print ends lines with CR LF, as nothing else ends a comment, and leaves out empty sections,
// after which FaMa loses all constraints.
func (famaAFM) Print(ctx context.Context, w io.Writer, document format.Document) error {
	p := printer{infix.New(w, document, infix.Notation{
		LineEnd: "\r\n", CommentMark: "#",
		Not: "NOT ", And: " AND ", Or: " OR ", Implies: " IMPLIES ", Iff: " IFF ", Equal: "==",
		QualifiedAttributes: true, SetOpen: "[", SetClose: "]",
	})}
	p.Header()
	p.Line(0, relationshipsHeading)
	for _, id := range p.Index.Preorder {
		if comment := p.Model.Features[id].Comment; len(p.Index.Children[id]) > 0 {
			p.Comment(0, comment)
			p.relations(id)
		} else if comment != "" {
			p.Comment(0, p.Name(id)+": "+comment) // a leaf has no line of its own
		}
	}
	if len(p.Model.Attributes) > 0 {
		p.End(p.LineEnd, attributesHeading)
	}
	for id := range p.Model.Attributes {
		p.attribute(afm.AttributeID(id))
	}
	if p.HasConstraints() {
		p.End(p.LineEnd, constraintsHeading)
	}
	p.Constraints(ctx, 0, p.constraint)
	return p.Finish()
}

func (p printer) relations(parent afm.FeatureID) {
	p.Start(0, p.Name(parent), ":")
	for _, child := range p.Index.Children[parent] {
		switch g := p.Index.GroupOf[child]; {
		case p.Model.Features[child].Mandatory:
			p.Start(0, " ", p.Name(child))
		case g < 0:
			p.Start(0, " [", p.Name(child), "]")
		case p.Model.Groups[g].Members[0] == child:
			p.group(p.Model.Groups[g])
		}
	}
	p.End(";")
}

func (p printer) group(group afm.Group) {
	fmt.Fprintf(p, " [%d,%d]", group.Min, group.Max)
	before := "{"
	for _, member := range group.Members {
		p.Start(0, before, p.Name(member))
		before = " "
	}
	p.WriteByte('}')
}

// defaultOf gives the first value. FaMa requires a default, which has no effect.
func defaultOf(domain value.Domain) value.Value {
	for first := range domain.All() {
		return first
	}
	return value.Value{}
}

func (p printer) attribute(id afm.AttributeID) {
	attribute := p.Model.Attributes[id]
	domain := attribute.Domain
	p.Key(0, id)
	p.Start(0, p.Name(attribute.Feature), ".", attribute.Name, ": ")
	if len(domain.Ranges) == 0 {
		p.Set(id, domain.Values)
	} else {
		p.WriteString("Integer ")
	}
	for _, r := range domain.Ranges {
		fmt.Fprintf(p, "[%d to %d]", r.Low, r.High)
	}
	p.End(", ", defaultOf(domain).String(), ", ", domain.Null.String(), ";")
}

func (p printer) constraint(e afm.Expr) {
	defer p.End(";")
	if rule, ok := e.(afm.Implies); ok {
		word, then := " REQUIRES ", rule.Then
		if not, negated := then.(afm.Not); negated {
			word, then = " EXCLUDES ", not.X
		}
		left, leftIsFeature := rule.If.(afm.FeatureID)
		if right, rightIsFeature := then.(afm.FeatureID); leftIsFeature && rightIsFeature {
			p.Start(0, p.Name(left), word, p.Name(right))
			return
		}
	}
	p.Formula(e)
}
