package clafer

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

// Print puts all constraints directly under the root: names in deeper ones take the compiler very long to resolve.
func (c clafer) Print(ctx context.Context, w io.Writer, document format.Document) error {
	p := printer{infix.New(w, document, infix.Notation{
		Indent: "    ", LineEnd: "\n", CommentMark: "//",
		Not: "!", And: " && ", Or: " || ", Implies: " => ", Iff: " <=> ", Equal: "=",
		SetOpen: "(", SetClose: ")", SetsAreUnions: true,
	})}
	for _, advice := range c.Advice(p.Model) {
		p.Comment(0, advice)
	}
	p.Header()
	p.feature(afm.Root, 0, false)
	if p.HasConstraints() {
		p.End()
	}
	p.Constraints(ctx, 1, p.constraint)
	return p.Finish()
}

// feature must state its cardinality if a number comes next, which would otherwise be taken for it.
func (p printer) feature(id afm.FeatureID, depth int, beforeNumber bool) {
	feature, children := p.Model.Features[id], p.Index.Children[id]
	grouped, cardinality := p.Index.GroupOf[id] >= 0, ""
	switch {
	case id == afm.Root:
	case !feature.Mandatory && (!grouped || beforeNumber):
		cardinality = " ?"
	case beforeNumber:
		cardinality = " 1"
	}
	p.Describe(depth, id)
	p.Line(depth, p.groupWord(id), feature.Name, cardinality)
	for _, attribute := range p.Index.Attributes[id] {
		p.attribute(attribute, depth+1)
	}
	for i, child := range children {
		p.feature(child, depth+1, i+1 < len(children) && p.hasNumberedGroup(children[i+1]))
	}
}

func (p printer) hasNumberedGroup(id afm.FeatureID) bool {
	return len(p.Index.Groups[id]) > 0 && p.Model.Groups[p.Index.Groups[id][0]].Kind() == afm.CardinalityGroup
}

func (p printer) groupWord(id afm.FeatureID) string {
	if len(p.Index.Groups[id]) == 0 {
		return ""
	}
	group := p.Model.Groups[p.Index.Groups[id][0]]
	switch group.Kind() {
	case afm.XorGroup:
		return "xor "
	case afm.OrGroup:
		return "or "
	case afm.MutexGroup:
		return "mux "
	}
	return fmt.Sprintf("%d..%d ", group.Min, group.Max)
}

func (p printer) attribute(id afm.AttributeID, depth int) {
	attribute := p.Model.Attributes[id]
	p.Key(depth, id)
	p.Line(depth, attribute.Name, " -> integer")
	p.Start(depth, "[")
	switch domain := attribute.Domain; {
	case len(domain.Ranges) > 0:
		p.Formula(afm.And{
			afm.Test{Attribute: id, Op: value.GreaterOrEqual, Value: value.Int(domain.Ranges[0].Low)},
			afm.Test{Attribute: id, Op: value.LessOrEqual, Value: value.Int(domain.Ranges[0].High)},
		})
	case len(domain.Values) == 1:
		p.Formula(afm.Test{Attribute: id, Op: value.Equal, Value: domain.Values[0]})
	default:
		p.Formula(afm.In{Attribute: id, Values: domain.Values})
	}
	p.End("]")
}

func (p printer) constraint(e afm.Expr) {
	if rows := infix.AsRows(e); rows != nil {
		p.Line(1, "[")
		p.rows(rows, 2)
		p.Line(1, "]")
		return
	}
	p.Start(1, "[")
	p.Formula(e)
	p.End("]")
}

func (p printer) rows(rows []afm.Expr, depth int) {
	if parts := infix.Split(rows); parts != nil {
		opening := "("
		for _, part := range parts {
			p.Line(depth, opening)
			p.rows(part, depth+1)
			opening = ") || ("
		}
		p.Line(depth, ")")
		return
	}
	before := "   "
	for _, row := range rows {
		p.Start(depth, before)
		p.Operand(row)
		p.End()
		before = "|| "
	}
}
