package tvl

import (
	"fmt"
	"strconv"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
	"github.com/alecthomas/participle/v2/lexer"
)

// scope is a feature and the names that it holds.
type scope struct {
	id     afm.FeatureID
	name   string
	parent *scope
	// core is set if every configuration has the feature, and neverChildless if it also has a child of it.
	core, neverChildless bool

	group    *group
	members  []*scope // by child of the group; nil for a shared one until relateChildren
	children map[string]*scope
	// attributes holds the field of a struct as "name.field".
	attributes map[string]*variable
	structs    map[string]bool
	dataKeys   map[string]bool
}

func (r *reader) newScope(name string, parent *scope) *scope {
	s := &scope{id: afm.FeatureID(len(r.scopes)), name: name, parent: parent, core: parent == nil}
	r.scopes = append(r.scopes, s)
	return s
}

// block declares the root, or extends a feature.
func (r *reader) block(block *feature) {
	head := block.Path[0]
	switch {
	case r.stopped():
	case block.Optional || block.Many || block.Shared:
		r.failAt(head.Pos.Offset, "only a child can be opt, many or shared", "Put the word where the feature is declared in its group.")
	case block.Group == nil && !block.HasBody:
		r.failAt(head.Pos.Offset, fmt.Sprintf("%q is followed by neither a group nor a body", head.Value),
			"Write NAME group CARDINALITY { ... } or NAME { ... }.")
	case r.root.name != "":
		if extended := r.featureAt(block.Path, r.root); extended != nil {
			r.contents(block, extended)
		}
	case r.isPlainName(block.Path):
		r.root.name, r.Model.Features[afm.Root].Name = head.Value, head.Value
		r.named[head.Value] = []*scope{r.root}
		r.contents(block, r.root)
	}
}

func (r *reader) isPlainName(path []lexer.Token) bool {
	plain := len(path) == 1 && !language.IsKeyword(path[0].Value)
	if !plain {
		r.failAt(path[0].Pos.Offset, "a new feature needs a plain name", "A path or a reserved word can only refer to a feature declared elsewhere.")
	}
	return plain
}

func (r *reader) contents(f *feature, s *scope) {
	if f.Many || f.Clones != nil {
		r.Drop(r.text.Errorf(f.Path[0].Pos.Offset, "feature %q is cloned", s.name).Mend("Declare each copy as a feature of its own."))
	}
	r.declareGroup(f.Group, s)
	for i := range f.Body {
		switch statement := &f.Body[i]; {
		case statement.Group != nil:
			r.declareGroup(statement.Group, s)
		case statement.Attribute != nil:
			r.declareAttribute(statement.Attribute, s)
		case statement.Data != nil:
			r.keepData(statement.Data, s)
		default:
			r.rules = append(r.rules, scopedStatement{statement, s})
		}
	}
}

func (r *reader) keepData(data []datum, s *scope) {
	constants := &r.Model.Features[s.id].Constants
	if s.dataKeys == nil {
		s.dataKeys = map[string]bool{}
	}
	for _, pair := range data {
		name := lex.Unquote(pair.Key)
		for s.dataKeys[name] {
			name += "_" + strconv.Itoa(len(*constants)+1)
		}
		s.dataKeys[name] = true
		*constants = append(*constants, afm.Constant{Name: name, Type: value.TextType, Value: value.Text(lex.Unquote(pair.Value))})
	}
}

func (r *reader) declareGroup(g *group, parent *scope) {
	if g == nil || r.Failed() {
		return
	}
	if parent.group != nil {
		r.failAt(g.Cardinality.Pos.Offset, fmt.Sprintf("feature %q has a second group", parent.name),
			"TVL allows one; put each group under a mandatory child of its own.")
		return
	}
	parent.group, parent.members, parent.children = g, make([]*scope, len(g.Children)), map[string]*scope{}
	for i, child := range g.Children {
		if !child.Shared && r.isPlainName(child.Path) && !r.Failed() {
			parent.members[i] = r.declareChild(child, parent)
		}
	}
}

func (r *reader) declareChild(child *feature, parent *scope) *scope {
	name, offset := child.Path[0].Value, child.Path[0].Pos.Offset
	switch {
	case parent.children[name] != nil:
		r.failAt(offset, fmt.Sprintf("feature %q has two children named %q", parent.name, name), "Rename one of them.")
	case name == r.root.name:
		r.failAt(offset, fmt.Sprintf("%q is already the name of the root", name), "Rename one of them.")
	}
	if _, err := r.AddFeature(afm.Feature{Name: name, Parent: parent.id}); err != nil {
		r.Fail(assemble.At(r.text.Place(offset), err))
		return nil
	}
	s := r.newScope(name, parent)
	r.Locate(s.id, r.text.Line(offset))
	parent.children[name] = s
	r.named[name] = append(r.named[name], s)
	r.contents(child, s)
	return s
}

// relateChildren turns a group into edges, groups and constraints. An opt child counts towards
// the lower bound whether or not it is selected.
func (r *reader) relateChildren(parent *scope) {
	if parent.group == nil || r.Failed() {
		return
	}
	var all, plain []afm.FeatureID
	for i, child := range parent.group.Children {
		if child.Shared {
			parent.members[i] = r.share(child, parent)
			continue
		}
		all = append(all, parent.members[i].id)
		if !child.Optional && (child.Clones == nil || child.Clones.Low.Value != "0") {
			plain = append(plain, parent.members[i].id)
		}
	}
	least, most := r.bounds(parent.group)
	needed := least - (len(parent.members) - len(plain))
	r.bound(parent.id, all, plain, needed, most, r.text.Line(parent.group.Cardinality.Pos.Offset))
	parent.neverChildless = parent.core && needed > 0
	for _, id := range all {
		r.scopes[id].core = parent.core && r.Model.Features[id].Mandatory
	}
}

// bound allows at most most of all children, and asks for at least needed of the plain ones.
func (r *reader) bound(parent afm.FeatureID, all, plain []afm.FeatureID, needed, most int, place problem.Place) {
	if most >= len(all) {
		r.AddGroup(parent, plain, needed, most, place)
		return
	}
	r.AddGroup(parent, all, needed, most, place)
	if needed > 0 && len(plain) < len(all) {
		enough := afm.Between{Min: needed, Max: len(plain)}
		for _, id := range plain {
			enough.Of = append(enough.Of, id)
		}
		r.Constrain(assemble.Under(parent, enough), place)
	}
}

// share keeps the feature under its first parent alone, but lets paths reach it through this one.
func (r *reader) share(child *feature, parent *scope) *scope {
	shared := r.featureAt(child.Path, parent)
	if shared != nil {
		r.Drop(r.text.Errorf(child.Path[0].Pos.Offset, "feature %q is shared: %q is a second parent of it", shared.name, parent.name).
			Mend("Give it one parent, and say the rest with constraints."))
		if parent.children[shared.name] == nil {
			parent.children[shared.name] = shared
		}
	}
	return shared
}

func (r *reader) bounds(g *group) (least, most int) {
	n := len(g.Children)
	switch g.Cardinality.Word {
	case "allOf":
		return n, n
	case "oneOf":
		return 1, 1
	case "someOf":
		return 1, n
	}
	least, most = r.limit(g.Cardinality.Low, n), r.limit(g.Cardinality.High, n)
	if least > min(n, most) {
		r.failAt(g.Cardinality.Pos.Offset, fmt.Sprintf("this group asks for at least %d children, but allows only %d", least, min(n, most)), "Lower its first bound.")
	}
	return least, most
}

func (r *reader) limit(token lexer.Token, children int) int {
	digits := token.Value
	if digits == "*" {
		return children
	}
	if literal, ok := r.constants[digits].term.(afm.Literal); ok {
		digits = literal.Value.String()
	}
	limit, err := strconv.ParseUint(digits, 10, 31)
	if err != nil {
		r.failAt(token.Pos.Offset, fmt.Sprintf("%q cannot bound a group", token.Value), "Use a whole number, an int constant or *.")
	}
	return int(limit)
}
