package famaxml

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// relation is a binaryRelation or a setRelation.
type relation struct {
	place    problem.Place
	parent   afm.FeatureID
	children []afm.FeatureID
	// counts says how many children, or copies of a lone child, may be present. The ranges rise
	// and have gaps between them.
	counts []value.Range
}

// feature reads a feature, and returns it with the children that FaMa ties to it: those of a single 1..1.
func (r *reader) feature(parent afm.FeatureID) (id afm.FeatureID, mandatory []afm.FeatureID) {
	id = r.declare(parent)
	for r.Next() {
		var rel relation
		switch {
		case r.is("binaryRelation"):
			rel = r.relation(id, "solitaryFeature")
		case r.is("setRelation"):
			rel = r.relation(id, "groupedFeature")
		default:
			r.misplaced("<binaryRelation> or <setRelation>")
		}
		if len(rel.children) == 1 && slices.Equal(rel.counts, []value.Range{{Low: 1, High: 1}}) {
			mandatory = append(mandatory, rel.children[0])
		}
	}
	return id, mandatory
}

func (r *reader) relation(parent afm.FeatureID, childTag string) relation {
	r.relations++
	rel, label := relation{place: r.Place(), parent: parent}, r.label(relationKey, relationPrefix, r.relations)
	var mandatoryBelow []afm.FeatureID
	for r.Next() {
		switch {
		case r.is("cardinality"):
			rel.counts = append(rel.counts, r.cardinality())
		case !r.is(childTag):
			r.misplaced("<cardinality> or <" + childTag + ">")
		case childTag == "solitaryFeature" && len(rel.children) > 0:
			r.Fail(problem.New(r.Place(), "a <binaryRelation> has a second child").Mend("Give it a relation of its own."))
		default:
			var child afm.FeatureID
			child, mandatoryBelow = r.feature(parent)
			rel.children = append(rel.children, child)
		}
	}
	rel.counts = union(rel.counts)
	switch {
	case r.Err() != nil:
	case len(rel.counts) == 0:
		r.Fail(problem.New(rel.place, "the relation has no <cardinality>").Mend(`Add one, such as <cardinality min="0" max="1"/>.`))
	case len(rel.children) == 0:
		r.Fail(problem.New(rel.place, "the relation has no <%s>", childTag).Mend("Add one, or remove the relation."))
	case len(rel.children) == 1:
		r.solitary(rel, mandatoryBelow)
	default:
		r.group(rel)
	}
	if r.Err() == nil {
		r.Model.Features[rel.children[0]].Properties = label
	}
	return rel
}

func (r *reader) cardinality() value.Range {
	counts := value.Range{Low: r.bound("min"), High: r.bound("max")}
	if counts.Low > counts.High {
		r.Fail(problem.New(r.Place(), "min %d is above max %d", counts.Low, counts.High).Mend("Swap them."))
	}
	r.leaf()
	return counts
}

func (r *reader) bound(attribute string) int64 {
	text := r.Required(attribute)
	bound, err := strconv.ParseInt(string(text), 10, 32)
	if err != nil || bound < 0 {
		r.Fail(problem.New(r.Place(), "%s=%.40q is not a whole number from 0 to 2147483647", attribute, text).
			Mend("For no upper bound, give the number of children."))
	}
	return bound
}

func union(ranges []value.Range) []value.Range {
	slices.SortFunc(ranges, func(a, b value.Range) int { return cmp.Compare(a.Low, b.Low) })
	merged := ranges[:0]
	for _, next := range ranges {
		if last := len(merged) - 1; last >= 0 && next.Low <= merged[last].High+1 {
			merged[last].High = max(merged[last].High, next.High)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

// group takes the outer bounds for the group, and rules out each gap between them by a constraint.
func (r *reader) group(rel relation) {
	size := len(rel.children)
	counts := rel.counts
	for len(counts) > 1 && counts[len(counts)-1].Low > int64(size) {
		counts = counts[:len(counts)-1]
	}
	least, most := int(counts[0].Low), int(counts[len(counts)-1].High)
	r.Model.Groups = append(r.Model.Groups, afm.Group{Parent: rel.parent, Members: rel.children, Min: least, Max: max(least, min(most, size))})
	if len(counts) == 1 {
		return
	}
	members := make([]afm.Expr, size)
	for i, child := range rel.children {
		members[i] = child
	}
	for i, above := range counts[1:] {
		r.Constrain(afm.Not{X: afm.Between{Min: int(counts[i].High) + 1, Max: int(above.Low) - 1, Of: members}}, rel.place)
	}
}

func (r *reader) solitary(rel relation, mandatoryBelow []afm.FeatureID) {
	child := rel.children[0]
	r.Model.Features[child].Mandatory = rel.counts[0].Low > 0
	switch most := rel.counts[len(rel.counts)-1].High; {
	case most == 0:
		r.Constrain(afm.Implies{If: rel.parent, Then: afm.Not{X: child}}, rel.place)
	case most > 1:
		r.clone(rel, mandatoryBelow)
	}
}
