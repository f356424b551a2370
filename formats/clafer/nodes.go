package clafer

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// addedRoot names the root of a file that has no single one. No clafer can have this name.
const addedRoot = "root"

// node is a clafer in one place of the tree that results from copying inherited children.
type node struct {
	*declaration
	// top is the top-level clafer around it.
	parent, top *node
	children    []*node
	// first and last number the node and its last descendant in preorder.
	first, last, depth int
	// concrete is false at and below an abstract clafer. Those nodes serve only to look names up.
	concrete bool

	// feature is present exactly when the node is, and anchor is the highest node of which that is true too.
	feature afm.FeatureID
	anchor  *node
	// term is the value of an attribute, or of a value of an enum, and kind its type.
	term afm.Term
	kind value.Type
	// lost says why no constraint that names the node can be kept.
	lost string
}

func (n *node) holds(other *node) bool { return n.first <= other.first && other.first <= n.last }

// above goes up some levels, or to the file.
func (n *node) above(levels int) *node {
	if levels == n.depth-1 {
		return n.top
	}
	for ; levels > 0 && n.parent != nil; levels-- {
		n = n.parent
	}
	return n
}

// unfold makes the nodes of a declaration: its own children first, then the inherited ones.
func (r *reader) unfold(d *declaration, parent *node) *node {
	n := &node{declaration: d, parent: parent, first: len(r.nodes), last: len(r.nodes), concrete: true}
	if parent != nil {
		n.depth, n.concrete = parent.depth+1, parent.concrete && !d.abstract
	}
	if n.top = n; n.depth > 1 {
		n.top = parent.top
	}
	if n.top.abstract {
		r.namedInAbstract[d.name] = append(r.namedInAbstract[d.name], n)
	}
	if parent == nil || parent.home == parent && parent.declaration == d.parent {
		d.home = n
	}
	r.nodes, r.named[d.name] = append(r.nodes, n), append(r.named[d.name], n)
	if err := assemble.CheckTree(len(r.nodes), n.depth-1); err != nil && !r.Failed() {
		r.Fail(assemble.At(r.text.Place(d.offset), err))
	}
	if d.unfolding && d.home != n {
		n.lost = "contains itself"
		return n
	}
	defer func(was bool) { d.unfolding = was }(d.unfolding)
	d.unfolding = true
	for source := d; source != nil && !r.stopped(); source = source.super {
		if n.concrete {
			source.instances = append(source.instances, n)
		}
		for _, child := range source.children {
			n.children = append(n.children, r.unfold(child, n))
		}
	}
	n.last = len(r.nodes) - 1
	return n
}

// plant makes the features. A file's one mandatory top-level clafer is the root; otherwise one is added.
func (r *reader) plant(file *node) {
	file.anchor = file
	members := slices.DeleteFunc(slices.Clone(file.children), func(n *node) bool { return !n.concrete || n.enum })
	for _, n := range file.children {
		if n.concrete && n.enum {
			n.anchor, n.term, n.kind = file, afm.Literal{Value: value.Text(n.name)}, value.TextType
		}
	}
	if len(members) == 1 && members[0].cardinality() == (bounds{1, 1}) && members[0].target == nil {
		r.Model.Features[afm.Root].Name, members[0].anchor = members[0].name, file
		r.grow(members[0])
		return
	}
	r.Model.Features[afm.Root].Name, r.Model.Features[afm.Root].Abstract = addedRoot, true
	r.grow(file)
}

// grow adds what lies below a node that has its feature. A group bounds all children, attributes too.
func (r *reader) grow(parent *node) {
	var optional []afm.FeatureID
	children, mandatory := 0, 0
	for _, child := range parent.children {
		switch {
		case r.stopped():
			return
		case !child.concrete || child.enum:
		case r.add(child):
			children, mandatory = children+1, mandatory+1
		default:
			children, optional = children+1, append(optional, child.feature)
		}
	}
	if group := parent.group; group != nil && children > 0 {
		r.AddGroup(parent.feature, optional, group.least-mandatory, group.most-mandatory, r.text.Line(parent.offset))
	}
}

// add makes a node's feature and attribute, and reports whether it is mandatory. A mandatory
// attribute with no children needs no feature of its own.
func (r *reader) add(n *node) (mandatory bool) {
	count := n.cardinality()
	mandatory = count.least > 0
	domain, typed := r.domainOf(n)
	if n.feature, n.anchor = n.parent.feature, n; mandatory {
		n.anchor = n.parent.anchor
	}
	if !typed || !mandatory || len(n.children) > 0 {
		var err *problem.Error
		if n.feature, err = r.AddFeature(afm.Feature{Name: n.name, Parent: n.parent.feature, Mandatory: mandatory}); err != nil {
			r.Fail(assemble.At(r.text.Place(n.offset), err))
		}
	}
	if typed {
		attribute := afm.Attribute{Name: n.name, Feature: n.feature, Domain: domain}
		n.kind, r.guards[n.feature] = domain.Type, n.anchor
		n.term = r.AddAttribute(assemble.Attribute{Attribute: attribute, Owner: n.parent.feature, Open: domain.Values == nil, Place: r.text.Line(n.offset)})
	}
	switch {
	case count.most == 0:
		r.Constrain(afm.Not{X: n.feature}, r.text.Line(n.offset))
	case n.lost != "":
		r.lose(n, n.lost, "")
	case count.most > 1 && (count.least > 1 || n.parent.group == nil || n.parent.group.most > 1):
		r.lose(n, "is cloned", "Declare each copy as a clafer of its own; they can extend one abstract clafer.")
	case n.target != nil && !typed:
		r.lose(n, "is a reference to other clafers", "Use an enum, or an xor group.")
	}
	r.grow(n)
	return mandatory
}

// lose keeps a node as one plain feature.
func (r *reader) lose(n *node, reason, remedy string) {
	n.lost = reason
	r.Drop(r.text.Errorf(n.offset, "clafer %q %s", n.name, reason).Mend("%s", remedy))
}

// domainOf gives the type of an attribute and, for an enum, its values.
func (r *reader) domainOf(n *node) (domain value.Domain, typed bool) {
	if n.target == nil {
		return domain, false
	}
	if kind := primitiveType(n.target.Text); kind != "" {
		return value.Domain{Type: kind}, true
	}
	if n.target.Kind == lex.Name && r.named[n.target.Text] == nil {
		r.failUnknown(n.target, "type", append(r.allNames(), "integer", "string"))
	}
	at := slices.IndexFunc(r.named[n.target.Text], func(kind *node) bool { return kind.enum && kind.abstract })
	if at < 0 {
		return domain, false
	}
	domain.Type = value.TextType
	for _, member := range r.named[n.target.Text][at].instances {
		if !member.enum {
			return domain, false
		}
		domain.Values = append(domain.Values, value.Text(member.name))
	}
	return domain, r.Afford(len(domain.Values), r.text.Line(n.offset))
}

// below lists the descendants of a node that have a name, in preorder.
func (r *reader) below(n *node, name string) []*node { return r.between(name, n.first+1, n.last) }

// between lists the nodes of a name whose numbers run from first to last.
func (r *reader) between(name string, first, last int) []*node {
	named := r.named[name]
	from := func(first int) int {
		at, _ := slices.BinarySearchFunc(named, first, func(n *node, first int) int { return cmp.Compare(n.first, first) })
		return at
	}
	return named[from(first):from(last+1)]
}

// childOf finds the child that a declaration gave rise to, or nil.
func (r *reader) childOf(n *node, d *declaration) *node {
	if nearest := r.nearestBelow(n, d.name); nearest != nil && nearest.parent == n && nearest.declaration == d {
		return nearest
	}
	candidates := r.below(n, d.name)
	if len(n.children) < len(candidates) {
		candidates = n.children
	}
	if at := slices.IndexFunc(candidates, func(c *node) bool { return c.parent == n && c.declaration == d }); at >= 0 {
		return candidates[at]
	}
	return nil
}

func (r *reader) allNames() []string {
	names := make([]string, len(r.declarations))
	for i, d := range r.declarations {
		names[i] = d.name
	}
	return names
}
