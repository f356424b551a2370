package encode

import (
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Kind says what sort of thing a model demands.
type Kind uint8

// The kinds of statement. An index is that of a feature, a group, an attribute, a constraint or a formula of Φ.
const (
	Child Kind = iota
	Mandatory
	Group
	Domain
	Constraint
	Phi
)

// Statement is one thing that a model demands. Its clauses are those from First to before End.
type Statement struct {
	Kind       Kind
	Index      int
	First, End int
}

// Statements is a model taken apart. Each statement means the same whichever of the others hold.
type Statements struct {
	List    []Statement
	Clauses cnf.Lists
}

// DeclareApart is Declare with the model's statements kept out of the conditions. Those say only
// that the root is present, and that each attribute has one of its values or its null.
// No statement is built into a variable, as mandatory edges and nested groups are by Declare.
func (e *Encoder) DeclareApart(m *afm.Model) (*Frame, *cnf.Formula, *Statements) {
	f := &Frame{Encoder: e, Features: make([]cnf.Lit, len(m.Features)), model: m, junctions: map[junction]cnf.Lit{}}
	conditions, s := &cnf.Formula{}, &Statements{}
	for id := range m.Features[1:] {
		f.Features[id+1] = e.Input()
	}
	for _, attribute := range m.Attributes {
		f.Attributes = append(f.Attributes, e.declare(&conditions.Clauses, attribute.Domain, attribute.Feature != afm.Root))
	}
	first := 0
	end := func(kind Kind, index int) {
		s.List = append(s.List, Statement{kind, index, first, s.Clauses.Len()})
		first = s.Clauses.Len()
	}
	for id := 1; id < len(m.Features); id++ {
		child, parent := f.Features[id], f.Features[m.Features[id].Parent]
		f.Require(&s.Clauses, child.Not(), parent)
		if end(Child, id); m.Features[id].Mandatory {
			f.Require(&s.Clauses, parent.Not(), child)
			end(Mandatory, id)
		}
	}
	for i, group := range m.Groups {
		absent, members := f.Features[group.Parent].Not(), f.members(group)
		f.requireEnough(&s.Clauses, absent, group.Min, members)
		f.Require(&s.Clauses, absent, f.Between(0, group.Max, members))
		end(Group, i)
	}
	for id := range m.Attributes {
		f.requireAttribute(&s.Clauses, afm.AttributeID(id))
		end(Domain, id)
	}
	for i, constraint := range m.Constraints {
		f.requireConstraint(&s.Clauses, constraint)
		end(Constraint, i)
	}
	for i, formula := range m.Phi {
		f.require(&s.Clauses, formula)
		end(Phi, i)
	}
	return f, conditions, s
}
