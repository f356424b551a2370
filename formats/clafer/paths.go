package clafer

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// binding is a variable of a quantifier or of let.
type binding struct {
	name  string
	value operand
}

// single is the set that holds a node if it is present.
func (r *reader) single(n *node) operand {
	return operand{members: []member{{node: n, term: n.term, when: afm.Bool(true)}}, shape: n, kind: n.kind}
}

// lookUp resolves the first name of a path as the compiler does: among the holder's descendants,
// then in the tree around it, then in the abstract trees, and last in the concrete ones.
func (r *reader) lookUp(name *lex.Node) operand {
	home := r.holder.home
	if result, ok := r.builtInOrBound(name); ok {
		return result
	}
	if nearest := r.nearestBelow(home, name.Text); nearest != nil && home.parent != nil {
		return r.reach(r.this, home, nearest)
	}
	if r.this.lost == isReference {
		return r.giveUp("may name a child of what %q refers to", r.this.name)
	}
	if home.depth > 1 {
		if found := r.unique(name, r.between(name.Text, home.top.first, home.top.last)); found != nil {
			// The way leads through the nearest ancestor of both, and so stays in the copies around that.
			common := home.top
			if r.hasCopies {
				for common = home; !common.holds(found); {
					common = common.parent
				}
			}
			if instance := r.this.above(home.depth - common.depth); instance.extends(common.declaration) {
				return r.reach(instance, common, found)
			}
		}
	}
	found := r.unique(name, r.namedInAbstract[name.Text])
	if found == nil {
		found = r.unique(name, r.named[name.Text])
	}
	if found == nil {
		r.failUnknown(name, "clafer", r.allNames())
		return operand{}
	}
	if found.concrete {
		return r.reach(r.file.home, r.file.home, found)
	}
	return r.reachFrom(r.instancesOf(found.top, func(*node) bool { return true }), found)
}

func (r *reader) builtInOrBound(name *lex.Node) (operand, bool) {
	this := r.single(r.this)
	this.shape = r.holder.home
	switch {
	case r.freed[name.Text]:
	case name.Text == "this":
		return this, true
	case name.Text == "root":
		return r.single(r.file.home), true
	case isBuiltIn(name.Text):
		return r.step(this, name), true
	}
	for _, b := range slices.Backward(r.bound) {
		if b.name == name.Text {
			return b.value, true
		}
	}
	return operand{}, false
}

// unique gives the only candidate, or nil if there is none. It fails if there are two.
func (r *reader) unique(name *lex.Node, candidates []*node) *node {
	if len(candidates) == 0 {
		return nil
	}
	found := candidates[0]
	if len(candidates) > 1 {
		r.failAt(name.Offset(), "Write a path, such as "+found.parent.name+"."+found.name+".",
			"%q may be the one in %q or the one in %q", name.Text, found.parent.name, candidates[1].parent.name)
	}
	return found
}

type search struct {
	from *node
	name string
}

// nearestBelow finds the first descendant of a name, breadth first, or nil.
func (r *reader) nearestBelow(n *node, name string) *node {
	descendants := r.below(n, name)
	if len(descendants) == 0 {
		return nil
	}
	if len(descendants) == 1 {
		return descendants[0]
	}
	key := search{n, name}
	if r.nearest[key] == nil {
		r.nearest[key] = slices.MinFunc(descendants, func(a, b *node) int { return cmp.Compare(a.depth, b.depth) })
	}
	return r.nearest[key]
}

// reach goes from an instance of start to its counterpart of a descendant of start.
func (r *reader) reach(instance, start, target *node) operand {
	if instance == start && target.concrete && !r.hasCopies {
		return r.mention(target)
	}
	from := r.single(instance)
	from.shape = start
	return r.reachFrom(from, target)
}

func (r *reader) reachFrom(from operand, target *node) operand {
	if target == from.shape {
		return from
	}
	return r.descend(r.reachFrom(from, target.parent), target)
}

// mention is the set of a node that a constraint names, if the constraint can be kept.
func (r *reader) mention(n *node) operand {
	if n.lost != "" {
		return r.giveUp("names %q, which %s", n.name, n.lost)
	}
	return r.single(n)
}

func (r *reader) instancesOf(shape *node, eligible func(*node) bool) operand {
	set := operand{shape: shape}
	r.Afford(len(shape.instances), r.line)
	for _, instance := range shape.instances {
		if eligible(instance) {
			set.add(r.mention(instance), afm.Bool(true))
		}
	}
	return set
}

// descend takes the children of a set's members that correspond to a child of its shape.
func (r *reader) descend(from operand, shape *node) operand {
	set := operand{shape: shape}
	r.Afford(len(from.members), r.line)
	for _, m := range from.members {
		if shape.abstract {
			set.add(r.instancesOf(shape, func(n *node) bool { return n.parent == m.node || m.node.parent == nil }), m.when)
			continue
		}
		for _, child := range m.node.childrenOf(shape.declaration) {
			set.add(r.mention(child), m.when)
		}
	}
	return set
}

// step takes one further name of a path.
func (r *reader) step(from operand, name *lex.Node) operand {
	builtIn := isBuiltIn(name.Text) && !r.freed[name.Text]
	switch {
	case r.abandoned():
		return operand{}
	case builtIn && (name.Text == "dref" || name.Text == "ref"):
		from.valuesOnly = true
		return from
	case name.Text == "parent" && from.shape != nil && from.shape.parent != nil:
		return r.ascend(from)
	case name.Kind != lex.Name || name.Text != "parent" && builtIn:
		return r.giveUp("uses %q in a path", name.Text)
	case from.shape == nil:
		return r.giveUp("takes %q of a set of values, or of unlike clafers", name.Text)
	}
	if child := r.nearestBelow(from.shape, name.Text); child != nil && child.parent == from.shape {
		return r.descend(from, child)
	}
	if target := from.shape.target; target != nil && primitiveType(target.Text) == "" {
		return r.giveUp("follows %q, which %s", from.shape.name, isReference)
	}
	var known []string
	for _, child := range from.shape.children {
		known = append(known, child.name)
	}
	r.failUnknown(name, "child of "+from.shape.name, known)
	return operand{}
}

func (r *reader) ascend(from operand) operand {
	set := operand{shape: from.shape.parent}
	for _, m := range from.members {
		set.add(r.single(m.node.parent), r.has(m))
	}
	return r.merged(set)
}
