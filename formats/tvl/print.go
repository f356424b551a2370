package tvl

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type printer struct{ *infix.Printer }

func (tvl) Print(ctx context.Context, w io.Writer, document format.Document) error {
	p := printer{infix.New(w, document, infix.Notation{
		Indent: "  ", LineEnd: "\n", CommentMark: "//",
		Not: "!", And: " && ", Or: " || ", Implies: " -> ", Iff: " <-> ", Equal: "==",
		QualifiedAttributes: true, SetOpen: "{", SetClose: "}",
	})}
	p.Header()
	p.Describe(0, afm.Root)
	p.Line(0, "root ", p.Name(afm.Root), " {")
	p.body(afm.Root, 1)
	switch {
	case p.HasConstraints() && !p.isLeaf(afm.Root):
		p.End()
	case !p.HasConstraints() && p.isLeaf(afm.Root):
		p.Line(1, "true;") // a body cannot be empty
	}
	p.Constraints(ctx, 1, p.rule)
	p.Line(0, "}")
	return p.Finish()
}

func (p printer) isLeaf(id afm.FeatureID) bool {
	return len(p.Index.Children[id])+len(p.Index.Attributes[id]) == 0
}

func (p printer) body(id afm.FeatureID, depth int) {
	for _, attribute := range p.Index.Attributes[id] {
		p.attribute(attribute, depth)
	}
	if len(p.Index.Children[id]) > 0 {
		p.Start(depth)
		p.group(id, depth)
		p.End()
	}
}

// group continues the current line, and leaves its last line open.
func (p printer) group(parent afm.FeatureID, depth int) {
	p.End("group ", p.cardinality(parent), " {")
	children := p.Index.Children[parent]
	for i, child := range children {
		p.child(child, depth+1)
		if i < len(children)-1 {
			p.WriteByte(',')
		}
		p.End()
	}
	p.Start(depth, "}")
}

func (p printer) cardinality(parent afm.FeatureID) string {
	if len(p.Index.Groups[parent]) == 0 {
		return "allOf"
	}
	group := p.Model.Groups[p.Index.Groups[parent][0]]
	switch group.Kind() {
	case afm.XorGroup:
		return "oneOf"
	case afm.OrGroup:
		return "someOf"
	}
	return fmt.Sprintf("[%d..%d]", group.Min, group.Max)
}

func (p printer) child(id afm.FeatureID, depth int) {
	feature := p.Model.Features[id]
	p.Describe(depth, id)
	if p.Start(depth); !feature.Mandatory && p.Index.GroupOf[id] < 0 {
		p.WriteString("opt ")
	}
	p.WriteString(feature.Name)
	switch {
	case len(p.Index.Attributes[id]) > 0:
		p.End(" {")
		p.body(id, depth+1)
		p.Start(depth, "}")
	case len(p.Index.Children[id]) > 0:
		p.WriteByte(' ')
		p.group(id, depth)
	}
}

// attribute gives numbers no declared set, since the type checker would then refuse 0 in it,
// and any comparison with a number outside it.
func (p printer) attribute(id afm.AttributeID, depth int) {
	attribute := p.Model.Attributes[id]
	domain := attribute.Domain
	p.Key(depth, id)
	switch domain.Type {
	case value.IntType:
		p.Start(depth, "int ", attribute.Name, ", ")
	case value.DecimalType:
		p.Start(depth, "real ", attribute.Name, ", ")
	default:
		declared := domain.Values
		if !domain.Contains(domain.Null) {
			declared = slices.Insert(slices.Clone(declared), 0, domain.Null)
		}
		p.Start(depth, "enum ", attribute.Name, " in ")
		p.Set(id, declared)
		p.End(",")
		p.Start(depth + 1)
	}
	if p.WriteString("ifIn: in "); len(domain.Ranges) > 0 {
		fmt.Fprintf(p, "[%d..%d]", domain.Ranges[0].Low, domain.Ranges[0].High)
	} else {
		p.Set(id, domain.Values)
	}
	p.End(", ifOut: is ", p.Value(id, domain.Null), ";")
}

// rule writes rows as the arguments of or(...), since a long chain overflows the parser's stack.
func (p printer) rule(e afm.Expr) {
	rows := infix.AsRows(e)
	if rows == nil {
		p.Start(1)
		p.Formula(e)
		p.End(";")
		return
	}
	p.Line(1, "or(")
	for i, row := range rows {
		p.Start(2)
		if p.Formula(row); i < len(rows)-1 {
			p.WriteByte(',')
		}
		p.End()
	}
	p.Line(1, ");")
}
