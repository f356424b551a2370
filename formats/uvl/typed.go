package uvl

import (
	"bufio"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Typed is UVL with its Arithmetic and Type levels. It reads what Format does.
var Typed format.Reader = uvl{typed: true}

// isTyped reports whether a model that was read has more than the Boolean level.
func isTyped(stated *afm.Model) bool {
	_, compares := spelling(stated.Notes.Properties, comparesKey)
	return compares || len(stated.Attributes) > 0
}

// largestTypedInt is where the doubles that UVL's tools compute with stop holding every integer.
const largestTypedInt = 1 << 53

// typedInfo turns the Boolean level's description into that of Typed.
func (u uvl) typedInfo(info format.Info) format.Info {
	info.Name, info.Title, info.Endings = typedName, "UVL with typed features and arithmetic", []string{".typed.uvl"}
	info.Limits.Names.Attribute, info.Limits.Names.Value = u.legalName, u.legalText
	info.Limits.Formulas, info.Limits.Groups.MostMembers = format.AnyFormulas, 0
	info.Limits.Attributes = &format.Attributes{
		MinInt: -largestTypedInt, MaxInt: largestTypedInt, Decimals: true, Enumerations: true,
		Null: format.NullMissing,
	}
	info.Limits.Typed = func(m *afm.Model) func(afm.Compare) bool {
		terms := u.newSpeller(m)
		return func(e afm.Compare) bool {
			_, spelled := terms.comparison(e, false)
			return spelled
		}
	}
	return info
}

func (u uvl) legalText(text string) string {
	if u.isString(text) {
		return text
	}
	return u.legalName(strings.ReplaceAll(emit.OneLine(text), "'", "_"))
}

func typeWords() map[value.Type]string {
	return map[value.Type]string{value.IntType: "Integer", value.DecimalType: "Real", value.TextType: "String"}
}

// domainRule states an attribute's values, since UVL declares none.
func (p *printer) domainRule(id afm.AttributeID) afm.Expr {
	attribute := p.model.Attributes[id]
	var ways []afm.Expr
	for _, r := range attribute.Domain.Ranges {
		ways = append(ways, afm.And{
			afm.Test{Attribute: id, Op: value.GreaterOrEqual, Value: value.Int(r.Low)},
			afm.Test{Attribute: id, Op: value.LessOrEqual, Value: value.Int(r.High)},
		})
	}
	for _, v := range attribute.Domain.Values {
		ways = append(ways, afm.Test{Attribute: id, Value: v})
	}
	if p.index.Core[attribute.Feature] {
		return afm.AnyOf(ways...)
	}
	return afm.Implies{If: attribute.Feature, Then: afm.AnyOf(ways...)}
}

// comparison writes a Test or a Compare, and reports false for anything else.
func (p *printer) comparison(e afm.Expr, negated bool, level int) bool {
	compare, isComparison := e.(afm.Compare)
	if test, isTest := e.(afm.Test); isTest {
		compare, isComparison = afm.Compare{Left: test.Attribute, Op: test.Op, Right: afm.Literal{Value: test.Value}}, true
	}
	if !p.typed || !isComparison || negated && compare.Op != value.Equal {
		return false
	}
	text, spelled := p.terms.comparison(compare, negated)
	if level >= comparisonLevel {
		text = "(" + text + ")"
	}
	if p.WriteString(text); !spelled {
		p.err = emit.NotLowered(e)
	}
	return true
}

// arithmeticLevels lists the language levels that the comparisons need.
func (p *printer) arithmeticLevels() (levels []string) {
	dry := *p
	dry.Writer = bufio.NewWriter(io.Discard)
	for id := range p.model.Attributes {
		dry.formula(p.domainRule(afm.AttributeID(id)), 0)
	}
	afm.Visitor{Expr: func(e afm.Expr) bool { return !dry.comparison(e, false, 0) }}.WalkModel(p.model)
	for _, level := range slices.Sorted(maps.Keys(p.terms.used)) {
		if p.terms.used[level] {
			levels = append(levels, level)
		}
	}
	return levels
}

// rows writes a long disjunction with an operand on each line, as brackets allow.
func (p *printer) rows(rows []afm.Expr) {
	p.WriteString("(\n\t\t")
	if parts := infix.Split(rows); parts != nil {
		for i, part := range parts {
			if i > 0 {
				p.WriteString(" | ")
			}
			p.rows(part)
		}
	} else {
		for i, row := range rows {
			if i > 0 {
				p.WriteString(" |\n\t\t")
			}
			p.formula(row, andLevel)
		}
	}
	p.WriteString("\n\t)")
}
