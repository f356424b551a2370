package json

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// printer streams the document with an entry a line, which encoding/json cannot lay out.
// Its bufio.Writer keeps the first error for Flush.
type printer struct {
	out   *bufio.Writer
	model *afm.Model
}

func (stored) Print(ctx context.Context, w io.Writer, document format.Document) error {
	m := document.Model
	p := printer{bufio.NewWriterSize(w, 1<<16), m}
	p.raw("{\n  \"version\": ", strconv.Itoa(version), ",\n  \"root\": ", quote(m.Features[afm.Root].Name))
	if root := m.Features[afm.Root]; root.Abstract || root.Hidden || root.Rank > 0 ||
		len(root.Description)+len(root.Constants)+len(root.Comment)+len(root.Properties) > 0 {
		p.raw(",\n  \"root_details\": {\"abstract\": ", strconv.FormatBool(root.Abstract))
		p.details(root)
	}
	if m.Kind != "" {
		p.raw(",\n  \"diagram\": ", quote(string(m.Kind)))
	}
	if m.Reading != "" {
		p.raw(",\n  \"reading\": ", quote(m.Reading))
	}
	section(p, "features", m.Features[1:], p.feature)
	section(p, "groups", m.Groups, p.group)
	section(p, "attributes", m.Attributes, p.attribute)
	p.constraints()
	section(p, "phi", m.Phi, p.phi)
	p.notes()
	p.raw("\n}\n")
	if err := ctx.Err(); err != nil {
		return err
	}
	return p.out.Flush()
}

func (p printer) raw(parts ...string) {
	for _, part := range parts {
		_, _ = p.out.WriteString(part)
	}
}

func quote(text string) string { return parse.Literal(value.Text(text)) }

func (p printer) text(text string) { p.raw(quote(text)) }

func (p printer) value(v value.Value) { p.raw(parse.Literal(v)) }

func (p printer) number(n int) { p.raw(strconv.Itoa(n)) }

func (p printer) optionalText(key, text string) {
	if text != "" {
		p.raw(`, "`, key, `": `, quote(text))
	}
}

func (p printer) optionalValue(key string, v value.Value) {
	if !v.IsNone() {
		p.raw(`, "`, key, `": `, parse.Literal(v))
	}
}

func section[T any](p printer, key string, items []T, item func(T)) {
	p.raw(",\n  \"", key, `": `)
	block(p, "\n  ", items, item)
}

// block writes an array with an item a line.
func block[T any](p printer, indent string, items []T, item func(T)) {
	p.raw("[")
	for i, each := range items {
		if i > 0 {
			p.raw(",")
		}
		p.raw(indent, "  ")
		item(each)
	}
	if len(items) > 0 {
		p.raw(indent)
	}
	p.raw("]")
}

// inline writes an array on one line.
func inline[T any](p printer, items []T, item func(T)) {
	p.raw("[")
	for i, each := range items {
		if i > 0 {
			p.raw(", ")
		}
		item(each)
	}
	p.raw("]")
}

func (p printer) name(id afm.FeatureID) { p.text(p.model.Features[id].Name) }

func (p printer) feature(feature afm.Feature) {
	p.raw(`{"name": `, quote(feature.Name), `, "parent": `)
	p.name(feature.Parent)
	p.raw(`, "mandatory": `, strconv.FormatBool(feature.Mandatory))
	p.flag("abstract", feature.Abstract)
	p.source(feature.Source)
	p.details(feature)
}

func (p printer) source(source afm.Source) {
	p.optionalText("column", source.Column)
	p.optionalText("value", source.Value)
	p.flag("note", source.Note)
}

func (p printer) details(feature afm.Feature) {
	p.flag("hidden", feature.Hidden)
	p.optionalText("description", feature.Description)
	if len(feature.Constants) > 0 {
		p.raw(`, "constants": `)
		inline(p, feature.Constants, func(constant afm.Constant) {
			p.raw(`{"name": `, quote(constant.Name), `, "type": `, quote(string(constant.Type)))
			p.optionalValue("value", constant.Value)
			p.optionalText("unit", constant.Unit)
			p.flag("recursive", constant.Recursive)
			p.flag("configurable", constant.Configurable)
			p.flag("list", constant.List)
			p.raw("}")
		})
	}
	p.optionalText("comment", feature.Comment)
	if feature.Rank > 0 {
		p.raw(`, "rank": `, strconv.Itoa(feature.Rank))
	}
	p.properties(feature.Properties)
	p.raw("}")
}

func (p printer) group(group afm.Group) {
	p.raw(`{"kind": "`, string(group.Kind()), `", "parent": `)
	p.name(group.Parent)
	p.raw(`, "members": `)
	inline(p, group.Members, p.name)
	if group.Kind() == afm.CardinalityGroup {
		fmt.Fprintf(p.out, `, "min": %d, "max": %d`, group.Min, group.Max)
	}
	p.raw("}")
}

func (p printer) attribute(attribute afm.Attribute) {
	domain := attribute.Domain
	p.raw(`{"name": `, quote(attribute.Name), `, "feature": `)
	p.name(attribute.Feature)
	p.raw(`, "type": `, quote(string(domain.Type)))
	p.optionalText("unit", domain.Unit)
	p.source(attribute.Source)
	p.raw(`, "values": `)
	inline(p, domain.Values, p.value)
	if len(domain.Ranges) > 0 {
		p.raw(`, "ranges": `)
		inline(p, domain.Ranges, func(r value.Range) { fmt.Fprintf(p.out, "[%d, %d]", r.Low, r.High) })
	}
	p.optionalValue("null", domain.Null)
	if chains := domain.Order.Chains(); len(chains) > 0 {
		p.raw(`, "order": `)
		inline(p, chains, func(chain []string) { inline(p, chain, p.text) })
	}
	p.raw("}")
}

func (p printer) formula(e afm.Expr) { p.text(parse.Print(p.model, e)) }

func (p printer) constraints() {
	type placed struct {
		afm.Constraint
		rulesBefore int
	}
	var rules []afm.Constraint
	var noted, others []placed
	for _, constraint := range p.model.Constraints {
		if !afm.IsRule(constraint.Expr) {
			others = append(others, placed{constraint, len(rules)})
			continue
		}
		if constraint.Notes != nil {
			noted = append(noted, placed{constraint, len(rules)})
		}
		rules = append(rules, constraint)
	}
	section(p, "constraints", rules, func(rule afm.Constraint) { p.formula(rule.Expr) })
	if slices.ContainsFunc(rules, func(rule afm.Constraint) bool { return rule.Support > 0 }) {
		p.raw(",\n  \"support\": ")
		inline(p, rules, func(rule afm.Constraint) { p.number(rule.Support) })
	}
	if slices.ContainsFunc(rules, func(rule afm.Constraint) bool { return rule.Description != "" }) {
		section(p, "descriptions", rules, func(rule afm.Constraint) { p.text(rule.Description) })
	}
	optionalSection(p, "rule_notes", noted, func(rule placed) {
		p.raw(`{"rule": `, strconv.Itoa(rule.rulesBefore))
		p.ruleNotes(*rule.Notes)
		p.raw("}")
	})
	optionalSection(p, "formulas", others, func(other placed) {
		p.raw(`{"formula": `)
		p.formula(other.Expr)
		p.optionalText("description", other.Description)
		if other.rulesBefore < len(rules) {
			p.raw(`, "before_rule": `, strconv.Itoa(other.rulesBefore))
		}
		p.ruleNotes(other.Noted())
		p.raw("}")
	})
}

func (p printer) phi(e afm.Expr) {
	table, isTable := e.(*afm.Rows)
	if !isTable {
		p.raw(`{"formula": `)
		p.formula(e)
		p.raw("}")
		return
	}
	const indent = "\n    "
	p.raw(`{"literals": `)
	block(p, indent, table.Literals, p.formula)
	p.raw(`, "rows": `)
	block(p, indent, table.Rows, func(row []int32) { inline(p, row, func(index int32) { p.number(int(index)) }) })
	if len(table.Names) > 0 {
		p.raw(`, "names": `)
		block(p, indent, table.Names, p.text)
	}
	p.raw("}")
}
