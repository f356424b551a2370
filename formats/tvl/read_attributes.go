package tvl

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
	"github.com/alecthomas/participle/v2/lexer"
)

// variable is an attribute, or one field of a struct attribute.
type variable struct {
	id    afm.AttributeID
	name  string
	kind  value.Type
	owner *scope
	place problem.Place
	// sets come from its type, and values from its own declaration.
	sets   []*lex.Node
	values values
	// For an enum: its values in order, if they are declared, and the place of each in that list.
	words []string
	ranks map[string]int
	// For a real: the first spelling of each 32-bit float that it has been compared with.
	floats map[float32]value.Value
}

func (r *reader) declareAttribute(a *attribute, owner *scope) {
	name, structure := a.Name.Value, r.structs[a.Type.Value]
	r.claim(name, a.Name, owner)
	switch {
	case structure == nil && a.Fields == nil:
		r.declareVariable(name, field{Type: a.Type, Name: a.Name}, a.Values, owner)
		return
	case structure == nil:
		r.failUnknown(a.Type.Pos.Offset, "struct", a.Type.Value, names(r.structs))
		return
	case a.Values.Always != nil || a.Values.Guards != nil:
		r.failAt(a.Name.Pos.Offset, fmt.Sprintf("the struct %q cannot be given a value as a whole", name), "Give its fields values in a body: { FIELD is VALUE; }")
	case a.Fields == nil:
		for _, member := range structure.Fields {
			r.declareField(a, member, values{}, owner)
		}
	}
	for _, listed := range a.Fields {
		if member, found := r.fieldOf(structure, listed.Name); found {
			r.declareField(a, member, listed.Values, owner)
		}
	}
	if owner.structs == nil {
		owner.structs = map[string]bool{}
	}
	owner.structs[name] = true
}

func (r *reader) fieldOf(structure *structType, name lexer.Token) (field, bool) {
	var known []string
	for _, member := range structure.Fields {
		if member.Name.Value == name.Value {
			return member, true
		}
		known = append(known, member.Name.Value)
	}
	r.failUnknown(name.Pos.Offset, "field of "+structure.Name.Value, name.Value, known)
	return field{}, false
}

func (r *reader) declareField(a *attribute, member field, given values, owner *scope) {
	name := a.Name.Value + "." + member.Name.Value
	member.Name = a.Name
	r.claim(name, a.Name, owner)
	r.declareVariable(name, member, given, owner)
}

func (r *reader) claim(name string, at lexer.Token, owner *scope) {
	if owner.attributes[name] != nil || owner.structs[name] {
		r.failAt(at.Pos.Offset, fmt.Sprintf("feature %q has two attributes named %q", owner.name, name), "Rename one of them.")
	}
}

func (r *reader) declareVariable(name string, declared field, given values, owner *scope) {
	v := &variable{name: name, owner: owner, place: r.text.Line(declared.Name.Pos.Offset), values: given}
	kind, sets := declared.Type.Value, []*lex.Node{r.stream.First(declared.Set)}
	if named := r.types[kind]; named != nil {
		kind, sets = named.Type.Value, append(sets, r.stream.First(named.Set))
	}
	v.sets = slices.DeleteFunc(sets, func(set *lex.Node) bool { return set == nil })
	switch kind {
	case "int":
		v.kind = value.IntType
	case "real":
		v.kind, v.floats = value.DecimalType, map[float32]value.Value{}
	case "bool":
		v.kind = value.BoolType
	case "enum":
		v.kind = value.TextType
		r.listWords(v)
	default:
		r.failUnknown(declared.Type.Pos.Offset, "simple type", kind, names(r.types), []string{"int", "real", "bool", "enum"})
	}
	if !r.Afford(partsPerVariable+len(v.words), v.place) {
		return
	}
	attribute := afm.Attribute{Name: name, Feature: owner.id, Domain: value.Domain{Type: v.kind}}
	v.id = r.AddAttribute(assemble.Attribute{Attribute: attribute, Open: true, Place: v.place})
	if owner.attributes == nil {
		owner.attributes = map[string]*variable{}
	}
	owner.attributes[name] = v
	r.variables = append(r.variables, v)
}

// partsPerVariable limits how many attributes a few structs can unfold into.
const partsPerVariable = assemble.MaxFormulaParts / assemble.MaxFeatures

// listWords takes an enum's values from its type, or else from its own declaration.
func (r *reader) listWords(v *variable) {
	var set *lex.Node
	if len(v.sets) > 0 {
		set = v.sets[len(v.sets)-1]
	} else if v.values.Always != nil {
		set = r.stream.First(v.values.Always.In)
	}
	if set == nil {
		return
	}
	v.ranks = map[string]int{}
	for _, word := range set.Operands {
		if word.Kind != lex.Name || set.Text != "{" {
			r.failAt(word.Offset(), "the values of an enum must be a list of names", "For numbers, declare an int or a real.")
		}
		if _, repeated := v.ranks[word.Text]; !repeated {
			v.ranks[word.Text] = len(v.words)
			v.words = append(v.words, word.Text)
		}
	}
}

// settle gives an attribute its feature, null value and domain. In TVL an attribute has a value
// even while its feature is absent. If that is one fixed value, it is the null; if not, the
// attribute moves to the root.
func (r *reader) settle(v *variable) {
	if r.stopped() {
		return
	}
	always, whileIn, whileOut := r.conditionsOn(v)
	null, fixed := fixedValue(v, slices.Concat(whileOut, always))
	if !fixed && !v.owner.core {
		r.Model.Attributes[v.id].Feature = afm.Root
		r.restrict(v, always)
		r.Constrain(afm.Imply(v.owner.id, afm.AllOf(whileIn...)), v.place)
		r.Constrain(afm.Imply(afm.Not{X: v.owner.id}, afm.AllOf(whileOut...)), v.place)
		return
	}
	r.Model.Attributes[v.id].Domain.Null = null
	r.restrict(v, slices.Concat(whileIn, always))
	if v.owner.core {
		return
	}
	for _, e := range slices.Concat(always, whileOut) {
		r.Constrain(afm.AnyOf(v.owner.id, r.given(v, null, e)), v.place)
	}
}

func (r *reader) restrict(v *variable, conditions []afm.Expr) {
	for _, e := range conditions {
		r.Restrict(v.id, e, v.place)
	}
}

// conditionsOn translates what a declaration says of an attribute's value.
func (r *reader) conditionsOn(v *variable) (always, whileIn, whileOut []afm.Expr) {
	condition := func(given valueOrSet) afm.Expr {
		if given.In != nil {
			return r.membership(v.operand(), r.stream.First(given.In), v.owner)
		}
		node := r.stream.First(given.Is)
		return r.compare(v.operand(), "==", r.evaluate(node, v.owner, v.operand().enum()), node)
	}
	for _, set := range v.sets {
		always = append(always, r.membership(v.operand(), set, v.owner))
	}
	if v.values.Always != nil {
		always = append(always, condition(*v.values.Always))
	}
	for _, guard := range v.values.Guards {
		if guard.In {
			whileIn = append(whileIn, condition(guard.Values))
		} else {
			whileOut = append(whileOut, condition(guard.Values))
		}
	}
	return always, whileIn, whileOut
}

// fixedValue looks for a condition that fixes the attribute to one value of its type.
func fixedValue(v *variable, conditions []afm.Expr) (value.Value, bool) {
	for _, e := range conditions {
		test, ok := e.(afm.Test)
		if ok && test.Attribute == v.id && test.Op == value.Equal && (v.kind != value.IntType || test.Value.Places() == 0) {
			return test.Value, true
		}
	}
	return value.Value{}, false
}

// given works a condition out if it depends on nothing but the attribute's value.
func (r *reader) given(v *variable, null value.Value, e afm.Expr) afm.Expr {
	if !r.Admit(e, v.place) {
		return e
	}
	alone := true
	afm.Variables(e, func(afm.FeatureID) { alone = false }, func(id afm.AttributeID) { alone = alone && id == v.id })
	if !alone {
		return e
	}
	r.scratch.Values[v.id] = null
	return afm.Bool(r.Model.Holds(e, r.scratch))
}
