package uvl

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// typedFeature is an Integer, Real or String feature. UVL declares no domain for its value.
type typedFeature struct {
	kind  string
	place problem.Place
}

var valueTypes = map[string]value.Type{"Integer": value.IntType, "Real": value.DecimalType, "String": value.TextType}

// variable is the value of a typed feature, or of an attribute to which the file gives none, or a
// function of one of those.
type variable struct {
	feature afm.FeatureID
	// key is "" for the feature's own value, and function is "", "len", "floor" or "ceil".
	key, function string
}

// attributeOf makes a variable an attribute, whose domain the constraints must give. Like a constant,
// it is 0 or no text while the feature is absent.
func (r *reader) attributeOf(v variable, kind value.Type, name string, place problem.Place) (id afm.AttributeID, isNew bool) {
	if id, known := r.variables[v]; known {
		return id, false
	}
	domain := value.Domain{Type: kind}
	if kind.IsNumeric() {
		domain.Null = value.Int(0)
	}
	attribute := afm.Attribute{Name: name, Feature: v.feature, Domain: domain}
	r.variables[v] = r.AddAttribute(assemble.Attribute{Attribute: attribute, Open: true, Place: place})
	return r.variables[v], true
}

func (r *reader) typedValue(feature afm.FeatureID) afm.AttributeID {
	typed := r.typed[feature]
	id, _ := r.attributeOf(variable{feature: feature}, valueTypes[typed.kind], r.Model.Features[feature].Name+format.TypedValue, typed.place)
	return id
}

// valueOf gives what a reference names, as a literal or an attribute, and its feature. The term is nil
// for a feature that is only on or off.
func (t *translator) valueOf(node *lex.Node) (variable, afm.Term) {
	feature, constant := t.resolve(node)
	switch {
	case constant == nil && t.typed[feature] == nil:
		return variable{feature: feature}, nil
	case constant == nil:
		return variable{feature: feature}, t.typedValue(feature)
	case constant.Value.IsNone():
		return variable{feature: feature, key: constant.Name}, t.unsetValue(feature, constant, node)
	}
	return variable{feature: feature, key: constant.Name}, afm.Literal{Value: constant.Value}
}

func (t *translator) unsetValue(feature afm.FeatureID, constant *afm.Constant, at *lex.Node) afm.AttributeID {
	owner := t.Model.Features[feature].Name
	id, isNew := t.attributeOf(variable{feature: feature, key: constant.Name}, constant.Type, owner+" "+constant.Name, t.place(at))
	if isNew {
		t.Warn("attribute-without-value", t.place(at), "%q gives its attribute %q no value, so that takes any which the constraints allow", owner, constant.Name)
	}
	return id
}

// findUnsetValues makes the attributes that later constraints name, since a sum includes them.
func (t *translator) findUnsetValues() {
	var visit func(*lex.Node)
	visit = func(node *lex.Node) {
		if !isDot(node) {
			for _, operand := range node.Operands {
				visit(operand)
			}
		} else if feature, constant, found := t.lookUp(node); found && constant != nil && constant.Value.IsNone() {
			t.unsetValue(feature, constant, node)
		}
	}
	defer func(in *scope) { t.in = in }(t.in)
	for _, pending := range t.pending {
		t.in = pending.scope
		for _, statement := range t.in.stream.Statements(pending.run) {
			visit(statement.Node)
		}
	}
}

// functionOf gives len, floor or ceil of a variable as an attribute that the variable determines.
func (t *translator) functionOf(v variable, x afm.AttributeID, node *lex.Node) afm.Term {
	name, kind := t.Model.Features[v.feature].Name, t.Model.Attributes[x].Domain.Type
	if v.function = node.Text; v.key != "" {
		name += " " + v.key
	}
	switch id, known := t.variables[v]; {
	case known:
		return id
	case kind == value.BoolType || (kind == value.TextType) != (v.function == "len"):
		t.fail(node, "%s does not apply to %q, whose values are of type %s", v.function, name, kind)
		return x
	case kind == value.IntType:
		return x
	case kind == value.TextType:
		t.variables[v] = t.AddLength(x, name+" length")
		return t.variables[v]
	}
	rounded, _ := t.attributeOf(v, value.IntType, name+" "+v.function, t.place(node))
	var low, high afm.Term = rounded, x
	if v.function == "ceil" {
		low, high = high, low
	}
	near := afm.And{assemble.Comparison(low, "<=", high), assemble.Comparison(high, "<", assemble.Calculate(low, afm.Add, assemble.Int(1)))}
	t.Constrain(assemble.Under(v.feature, near), t.place(node))
	return rounded
}

// settleUnusedValues deals with the typed features whose values no constraint uses.
func (r *reader) settleUnusedValues() {
	for id, feature := range r.Model.Features {
		typed := r.typed[afm.FeatureID(id)]
		switch _, used := r.variables[variable{feature: afm.FeatureID(id)}]; {
		case typed == nil || used:
		case typed.kind == "Integer" && r.IntRange != nil:
			r.typedValue(afm.FeatureID(id))
		default:
			r.noteSpelling(afm.FeatureID(id), typeKey, typed.kind)
			r.Warn("typed-feature-unbounded", typed.place, "the %s feature %q counts as on or off, as in FeatureIDE: its value has no finite domain", typed.kind, feature.Name)
		}
	}
}

// warnOfForcedFeatures finds the constraints on one feature's values alone that fail while it is absent.
// They read like ranges, but they also require the feature.
func (r *reader) warnOfForcedFeatures() {
	m := r.Model
	if len(m.Attributes) == 0 || len(r.legend) > 0 { // afmsynth's own constraints mean what they say
		return
	}
	absent := afm.Configuration{Values: make([]value.Value, len(m.Attributes))}
	for id, attribute := range m.Attributes {
		absent.Values[id] = attribute.Domain.Null
	}
	index, forced, forcedIn := m.Index(), map[afm.FeatureID]bool{}, map[int]int{}
	for _, rule := range r.onValues {
		owner := soleOwner(m, rule.formula)
		if owner == afm.NoFeature || index.Core[owner] || forced[owner] || m.Holds(rule.formula, absent) {
			continue
		}
		forced[owner] = true
		name, effect := m.Features[owner].Name, "so it requires that feature"
		if group := index.GroupOf[owner]; group >= 0 {
			if forcedIn[group]++; forcedIn[group] > m.Groups[group].Max {
				effect = "so it requires more members than their group allows, which makes the model void"
			}
		}
		r.Warn("range-forces-feature", rule.place, "this constraint fails while %q is absent, when a number is 0 and a text equals nothing, %s; write %s => … to bound only its value",
			name, effect, quoteName(name))
	}
}

// valueRule is a constraint that compares values, and has no sum in it.
type valueRule struct {
	formula afm.Expr
	place   problem.Place
}

// soleOwner is the feature that has all attributes of a formula, or afm.NoFeature.
func soleOwner(m *afm.Model, e afm.Expr) afm.FeatureID {
	var owners []afm.FeatureID
	afm.Variables(e, func(afm.FeatureID) { owners = append(owners, afm.NoFeature) }, func(id afm.AttributeID) { owners = append(owners, m.Attributes[id].Feature) })
	if owners = slices.Compact(owners); len(owners) != 1 {
		return afm.NoFeature
	}
	return owners[0]
}
