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

// addedRoot names the root of a file that has no single one.
const addedRoot = "root"

// node is a clafer in one place of the tree that results from copying inherited children.
type node struct {
	*declaration
	// top is the top-level clafer around it.
	parent, top *node
	children    []*node
	// childrenBy is made when a path first steps down from the node.
	childrenBy map[*declaration][]*node
	// first and last number the node and its last descendant in preorder.
	first, last, depth int
	// concrete is false at and below an abstract clafer. Those nodes serve only to look names up.
	concrete bool
	// number counts the copies of a clone from 1, and is 0 for any other node. suffix has the numbers of
	// all copies around it. Names are looked up in first copies only, and later marks what lies in another.
	number int
	suffix string
	later  bool

	// feature is present exactly when the node is, and anchor is the highest node of which that is true too.
	feature afm.FeatureID
	anchor  *node
	// term is the value of an attribute, or of a value of an enum, and kind its type.
	term afm.Term
	kind value.Type
	// lost says why no constraint that names the node can be kept, and refused that the user has been told.
	lost, remedy string
	refused      bool
}

func (n *node) isMandatory() bool { return n.cardinality().least >= max(n.number, 1) }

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
func (r *reader) unfold(d *declaration, parent *node, later bool) *node {
	n := &node{declaration: d, parent: parent, first: len(r.nodes), last: len(r.nodes), concrete: true}
	if parent != nil {
		n.depth, n.concrete, n.later = parent.depth+1, parent.concrete && !d.abstract, later || parent.later
	}
	if n.top = n; n.depth > 1 {
		n.top = parent.top
	}
	if n.top.abstract {
		r.namedInAbstract[d.name] = append(r.namedInAbstract[d.name], n)
	}
	if parent == nil || !later && parent.home == parent && parent.declaration == d.parent {
		d.home = n
	}
	if r.nodes = append(r.nodes, n); parent != nil && !n.later {
		r.named[d.name] = append(r.named[d.name], n)
	}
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
			n.children = append(n.children, r.unfoldCopies(child, n)...)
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
	for i, child := range parent.children {
		switch {
		case r.stopped():
			return
		case !child.concrete || child.enum:
			continue
		case child.number == 0:
			r.add(child)
		case child.number == 1:
			end := i + 1
			for end < len(parent.children) && parent.children[end].number > 1 {
				end++
			}
			r.addCopies(parent.children[i:end])
		}
		if children++; child.isMandatory() {
			mandatory++
		} else {
			optional = append(optional, child.feature)
		}
	}
	if group := parent.group; group != nil && children > 0 {
		r.AddGroup(parent.feature, optional, group.least-mandatory, group.most-mandatory, r.text.Line(parent.offset))
	}
}

// add makes a node's feature and attribute. A mandatory attribute with no children needs no feature of its own.
func (r *reader) add(n *node) {
	if n.suffix = n.parent.suffix; n.number > 0 {
		n.suffix += assemble.CopySuffix(n.number)
	}
	name, mandatory := n.name+n.suffix, n.isMandatory()
	domain, typed := r.domainOf(n)
	if n.feature, n.anchor = n.parent.feature, n; mandatory {
		n.anchor = n.parent.anchor
	}
	if !typed || !mandatory || len(n.children) > 0 {
		var err *problem.Error
		if n.feature, err = r.AddFeature(afm.Feature{Name: name, Parent: n.parent.feature, Mandatory: mandatory}); err != nil {
			r.Fail(assemble.At(r.text.Place(n.offset), err))
		}
		r.Locate(n.feature, r.text.Line(n.offset))
	}
	if typed {
		attribute := afm.Attribute{Name: name, Feature: n.feature, Domain: domain}
		n.kind, r.guards[n.feature] = domain.Type, n.anchor
		n.term = r.AddAttribute(assemble.Attribute{Attribute: attribute, Owner: n.parent.feature, Open: domain.Values == nil, Place: r.text.Line(n.offset)})
	}
	switch {
	case n.cardinality().most == 0:
		r.Constrain(afm.Not{X: n.feature}, r.text.Line(n.offset))
	case n.refused:
	case n.target != nil && !typed:
		r.lose(n, isReference, "Use an enum, or an xor group.")
	case n.lost != "":
		r.lose(n, n.lost, n.remedy)
	}
	r.grow(n)
}

const isReference = "is a reference to other clafers"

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

func (r *reader) allNames() []string {
	names := make([]string, len(r.declarations))
	for i, d := range r.declarations {
		names[i] = d.name
	}
	return names
}
