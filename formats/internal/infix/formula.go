package infix

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// longestChain keeps the tools' parsers, which recurse once for each operand of a chain, shallow.
// Longer chains are bracketed as a balanced tree.
const longestChain = 32

// Notation is how a format spells things. Binary operators come with their spaces.
type Notation struct {
	Indent, LineEnd, CommentMark      string
	Not, And, Or, Implies, Iff, Equal string
	// QualifiedAttributes makes formulas say Feature.attribute.
	QualifiedAttributes bool
	// SetOpen and SetClose surround the values of an In.
	SetOpen, SetClose string
	// SetsAreUnions is set if the comma is an operator: it binds tighter than a minus sign,
	// and a long list is a long chain.
	SetsAreUnions bool
}

// Formula writes e. It brackets every operand that is not a literal, as the formats differ
// from each other, and from habit, in how their operators bind.
func (p *Printer) Formula(e afm.Expr) {
	switch e := e.(type) {
	case afm.FeatureID:
		p.WriteString(p.Name(e))
	case afm.Not:
		p.negation(e.X)
	case afm.And:
		Chain(p, e, p.And, p.Operand)
	case afm.Or:
		Chain(p, e, p.Or, p.Operand)
	case afm.Implies:
		Chain(p, []afm.Expr{e.If, e.Then}, p.Implies, p.Operand)
	case afm.Iff:
		Chain(p, []afm.Expr{e.Left, e.Right}, p.Iff, p.Operand)
	case afm.Test:
		p.test(e, p.comparator(e.Op))
	case afm.In:
		p.Start(0, p.attributes[e.Attribute], " in ")
		p.Set(e.Attribute, e.Values)
	case afm.Compare:
		p.term(e.Left)
		p.Start(0, " ", p.comparator(e.Op), " ")
		p.term(e.Right)
	default:
		p.fail(emit.NotLowered(e))
	}
}

// Operand writes e so that it can stand beside any connective.
func (p *Printer) Operand(e afm.Expr) {
	switch e.(type) {
	case afm.And, afm.Or, afm.Implies, afm.Iff:
		p.bracketed(e)
	default:
		p.Formula(e)
	}
}

func (p *Printer) bracketed(e afm.Expr) {
	p.WriteByte('(')
	p.Formula(e)
	p.WriteByte(')')
}

func (p *Printer) negation(e afm.Expr) {
	if test, ok := e.(afm.Test); ok && test.Op == value.Equal {
		p.test(test, "!=")
		return
	}
	p.WriteString(p.Not)
	if feature, ok := e.(afm.FeatureID); ok {
		p.WriteString(p.Name(feature))
	} else {
		p.bracketed(e)
	}
}

func (p *Printer) comparator(op value.Op) string {
	if op == value.Equal {
		return p.Equal
	}
	return op.String()
}

func (p *Printer) test(test afm.Test, comparator string) {
	p.Start(0, p.attributes[test.Attribute], " ", comparator, " ", p.Value(test.Attribute, test.Value))
}

// Value spells a value that belongs to an attribute. A decimal one always has a point.
func (p *Printer) Value(id afm.AttributeID, v value.Value) string {
	if p.Model.Attributes[id].Domain.Type == value.DecimalType && v.Places() == 0 {
		return v.String() + ".0"
	}
	return v.String()
}

// Set writes a list of an attribute's values.
func (p *Printer) Set(id afm.AttributeID, values []value.Value) {
	p.WriteString(p.SetOpen)
	if p.SetsAreUnions {
		Chain(p, values, ", ", func(v value.Value) { p.number(v) })
	} else {
		join(p, values, ", ", func(v value.Value) { p.WriteString(p.Value(id, v)) })
	}
	p.WriteString(p.SetClose)
}

func (p *Printer) number(v value.Value) {
	if v.Float64() < 0 {
		p.Start(0, "(", v.String(), ")")
	} else {
		p.WriteString(v.String())
	}
}

func (p *Printer) term(t afm.Term) {
	switch t := t.(type) {
	case afm.AttributeID:
		p.WriteString(p.attributes[t])
	case afm.Literal:
		p.number(t.Value)
	case afm.Arithmetic:
		if t.Operator != afm.Add && t.Operator != afm.Subtract {
			p.fail(fmt.Errorf("the model was not lowered to this format's limits: it uses %s", t.Operator))
		}
		p.term(t.Left)
		p.Start(0, " ", string(t.Operator), " ")
		if _, nested := t.Right.(afm.Arithmetic); nested {
			p.WriteByte('(')
			defer p.WriteByte(')')
		}
		p.term(t.Right)
	default:
		p.fail(fmt.Errorf("the model was not lowered to this format's limits: it has a %T", t))
	}
}

// Chain writes items with an associative operator between them.
func Chain[Item any](p *Printer, items []Item, operator string, write func(Item)) {
	if len(items) <= longestChain {
		join(p, items, operator, write)
		return
	}
	join(p, Split(items), operator, func(part []Item) {
		p.WriteByte('(')
		Chain(p, part, operator, write)
		p.WriteByte(')')
	})
}

// Split cuts a chain that is too long into a few parts of about equal length. It returns nil for a short one.
func Split[Item any](items []Item) [][]Item {
	if len(items) <= longestChain {
		return nil
	}
	parts := min((len(items)+longestChain-1)/longestChain, longestChain)
	return slices.Collect(slices.Chunk(items, (len(items)+parts-1)/parts))
}

func join[Item any](p *Printer, items []Item, separator string, write func(Item)) {
	for i, item := range items {
		if i > 0 {
			p.WriteString(separator)
		}
		write(item)
	}
}

// AsRows returns the operands of a disjunction that reads best with one on each line, or else nil.
func AsRows(e afm.Expr) []afm.Expr {
	const mostOnOneLine = 8
	rows, _ := e.(afm.Or)
	literals := 0
	for _, row := range rows {
		if all, ok := row.(afm.And); ok {
			literals += len(all)
		}
	}
	if literals <= mostOnOneLine {
		return nil
	}
	return rows
}
