package clafer

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// operand is a truth value or, as everything else in Clafer, a set. An absent attribute is the
// empty set, which is why it is "in" every set and counts as 0 in arithmetic.
type operand struct {
	truth   afm.Expr
	members []member
	// shape is the node whose children a path may go on to; kind is the type of the members' values.
	shape *node
	kind  value.Type
	// valuesOnly is set after dref, and for a union of unlike clafers: the members are compared by value.
	valuesOnly bool
}

// member is a node, a value, or a node with a value. It is in its set while when holds and the node is present.
type member struct {
	node *node
	term afm.Term
	when afm.Expr
}

func scalar(t afm.Term, kind value.Type) operand {
	return operand{members: []member{{term: t, when: afm.Bool(true)}}, kind: kind}
}

// add includes another set's members while a condition holds.
func (o *operand) add(other operand, when afm.Expr) {
	if o.kind = cmp.Or(o.kind, other.kind); o.kind == value.IntType && other.kind == value.DecimalType {
		o.kind = other.kind
	}
	for _, m := range other.members {
		m.when = afm.AllOf(when, m.when)
		o.members = append(o.members, m)
	}
}

// has is the condition under which a member is in its set.
func (r *reader) has(m member) afm.Expr {
	if m.node == nil || m.node.anchor.holds(r.this) {
		return m.when
	}
	if r.assumptionsAsked++; r.assumed[m.node.anchor] > 0 {
		return m.when
	}
	return afm.AllOf(m.when, m.node.feature)
}

func (r *reader) conditions(set operand) []afm.Expr {
	conditions := make([]afm.Expr, len(set.members))
	for i, m := range set.members {
		conditions[i] = r.has(m)
	}
	return conditions
}

func (r *reader) some(set operand) afm.Expr { return afm.AnyOf(r.conditions(set)...) }

// merged lists each node once.
func (r *reader) merged(set operand) operand {
	var members []member
	places := map[*node]int{}
	for _, m := range set.members {
		if at, seen := places[m.node]; seen && m.node != nil {
			members[at].when = afm.AnyOf(members[at].when, m.when)
			continue
		}
		places[m.node] = len(members)
		members = append(members, m)
	}
	set.members = members
	return set
}

// union keeps, as its shape, the nearest type that all parts extend.
func (r *reader) union(parts []operand, conditions []afm.Expr, at *lex.Node) operand {
	set := operand{shape: parts[0].shape}
	for i, part := range parts {
		if part.truth != nil {
			r.failAt(at.Offset(), "", "a truth value cannot be a member of a set")
		}
		for set.shape != nil && (part.shape == nil || !part.shape.extends(set.shape.declaration)) {
			set.valuesOnly = true
			if super := set.shape.super; super != nil {
				set.shape = super.home
			} else {
				set.shape = nil
			}
		}
		set.add(part, conditions[i])
		set.valuesOnly = set.valuesOnly || part.valuesOnly
	}
	return r.merged(set)
}

// contains is the condition under which a set has the node of m or, if byValue, its value.
func (r *reader) contains(set operand, m member, byValue bool) afm.Expr {
	var options []afm.Expr
	var certain []afm.Term
	if !r.Afford(len(set.members), r.line) {
		return afm.Bool(false)
	}
	for _, other := range set.members {
		switch {
		case !byValue && other.node == m.node:
			options = append(options, r.has(other))
		case !byValue || other.term == nil || m.term == nil:
		case isTrue(other.when):
			certain = append(certain, other.term) // an absent attribute has no value, and so equals nothing
		default:
			options = append(options, afm.AllOf(other.when, assemble.Comparison(m.term, "=", other.term)))
		}
	}
	return afm.AnyOf(append(options, assemble.OneOf(m.term, certain))...)
}

func isTrue(e afm.Expr) bool {
	truth, constant := e.(afm.Bool)
	return constant && bool(truth)
}

func (r *reader) subset(small, large operand) afm.Expr {
	var all []afm.Expr
	for _, m := range small.members {
		all = append(all, afm.Imply(r.has(m), r.contains(large, m, small.kind != "")))
	}
	return afm.AllOf(all...)
}

func (r *reader) equal(a, b operand) afm.Expr {
	if a.kind == "" || !a.isPlainValue() || !b.isPlainValue() {
		return afm.AllOf(r.subset(a, b), r.subset(b, a))
	}
	same := assemble.Comparison(a.members[0].term, "=", b.members[0].term)
	if a.members[0].node == nil || b.members[0].node == nil {
		return same
	}
	return afm.AnyOf(same, afm.AllOf(afm.Negate(r.some(a)), afm.Negate(r.some(b))))
}

// isPlainValue reports whether the set is one attribute or one value.
func (o operand) isPlainValue() bool {
	return len(o.members) == 1 && o.members[0].term != nil && isTrue(o.members[0].when)
}

// filtered keeps the members of a set that another has, or those that it lacks.
func (r *reader) filtered(set, other operand, shared bool) operand {
	set.members = slices.Clone(set.members)
	for i, m := range set.members {
		kept := r.contains(other, m, m.node == nil || other.shape == nil && other.kind != "")
		if !shared {
			kept = afm.Negate(kept)
		}
		set.members[i].when = afm.AllOf(m.when, kept)
	}
	return set
}

// distinct leaves out each member whose value an earlier one has.
func (r *reader) distinct(set operand) operand {
	members := slices.Clone(set.members)
	for i := 1; i < len(members); i++ {
		repeated := r.contains(operand{members: set.members[:i]}, members[i], true)
		members[i].when = afm.AllOf(members[i].when, afm.Negate(repeated))
	}
	set.members = members
	return set
}

// total adds or multiplies the values of a set's members.
func (r *reader) total(operator afm.Operator, set operand, at *lex.Node) afm.Term {
	terms := make([]afm.Term, len(set.members))
	for i, candidate := range r.numbers(set, at) {
		terms[i] = assemble.Choose(candidate.When, candidate.Term, assemble.Total(operator, nil))
	}
	return assemble.Total(operator, terms)
}

func (r *reader) numbers(set operand, at *lex.Node) []assemble.Candidate {
	candidates := make([]assemble.Candidate, len(set.members))
	numeric := set.truth == nil
	for i, m := range set.members {
		if candidates[i] = (assemble.Candidate{When: r.has(m), Term: m.term}); m.term == nil || !set.kind.IsNumeric() {
			candidates[i].Term, numeric = assemble.Int(0), false
		}
	}
	if !numeric {
		r.failAt(at.Offset(), "To count clafers, write # before them.", "a number is needed here")
	}
	return candidates
}

// number is what a set stands for in arithmetic: the sum of its different values.
func (r *reader) number(set operand, at *lex.Node) afm.Term {
	return r.total(afm.Add, r.distinct(set), at)
}

func (r *reader) count(set operand) afm.Term {
	if set.shape == nil && set.kind != "" {
		set = r.distinct(set)
	}
	terms := make([]afm.Term, len(set.members))
	for i, condition := range r.conditions(set) {
		terms[i] = assemble.Choose(condition, assemble.Int(1), assemble.Int(0))
	}
	return assemble.Total(afm.Add, terms)
}

func (r *reader) compare(a operand, operator string, b operand, at *lex.Node) afm.Expr {
	if r.abandoned() {
		return afm.Bool(true)
	}
	switch operator {
	case "!=":
		return afm.Negate(r.compare(a, "=", b, at))
	case "not in":
		return afm.Negate(r.compare(a, "in", b, at))
	case "=", "in":
		if r.checkComparable(a, b, at); comparedAsClafers(a, b) {
			r.Warn("clafers-compared", r.line, "as in Clafer, this compares two %q clafers themselves, not their values; for those, put .dref after each", a.shape.name)
			a.kind, b.kind = "", ""
		}
		if operator == "in" {
			return r.subset(a, b)
		}
		return r.equal(a, b)
	}
	left, right := r.number(a, at), r.number(b, at)
	if _, literal := right.(afm.Literal); literal && a.isPlainValue() && a.members[0].node != nil {
		whileAbsent := afm.AllOf(afm.Negate(r.some(a)), assemble.Comparison(assemble.Int(0), operator, right))
		return afm.AnyOf(whileAbsent, assemble.Comparison(a.members[0].term, operator, right))
	}
	return assemble.Comparison(left, operator, right)
}

// comparedAsClafers reports whether two sets of attributes are of one type. The compiler goes on
// to the values only where the clafers themselves cannot be compared.
func comparedAsClafers(a, b operand) bool {
	return a.kind != "" && b.kind != "" && !a.valuesOnly && !b.valuesOnly && a.shape != nil && b.shape != nil && !a.shape.enum &&
		(a.shape.extends(b.shape.declaration) || b.shape.extends(a.shape.declaration))
}

func (r *reader) checkComparable(a, b operand, at *lex.Node) {
	unrelated := a.kind == "" && b.kind == "" && a.shape != nil && b.shape != nil && a.shape.base() != b.shape.base()
	switch {
	case a.truth != nil || b.truth != nil || unrelated:
		r.failAt(at.Offset(), "To say that two things hold together, write <=>.", "these two cannot be compared")
	case len(a.members) > 0 && len(b.members) > 0 && (a.kind.IsNumeric() != b.kind.IsNumeric() || (a.kind == "") != (b.kind == "")):
		r.failAt(at.Offset(), "Compare numbers with numbers, and strings with strings; # counts clafers.", "these two cannot be compared, as their types differ")
	}
}
