package clafer

import (
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// unfoldCopies gives a node for each time that a clafer can occur under a parent. Where that has no
// limit, or too high a one, it gives one node that is lost.
func (r *reader) unfoldCopies(d *declaration, parent *node) []*node {
	first := r.unfold(d, parent, false)
	count := d.cardinality()
	if parent.group != nil {
		count.most = max(min(count.most, parent.group.most), count.least)
	}
	switch {
	case count.most <= 1 || !first.concrete || first.lost != "":
		return []*node{first}
	case count.most == unbounded:
		first.lost, first.remedy = "is cloned without limit", "Give it an upper bound, as in 0..3."
		return []*node{first}
	case !r.AffordCopies(d.name, int64(count.most), 1+first.last-first.first, r.text.Place(d.offset)):
		first.lost, first.refused = "is cloned too often", true
		return []*node{first}
	}
	r.hasCopies = true
	copies := []*node{first}
	for first.number = 1; len(copies) < count.most && !r.stopped(); {
		next := r.unfold(d, parent, true)
		copies = append(copies, next)
		next.number = len(copies)
	}
	return copies
}

// addCopies adds the copies of a clafer. As in chocosolver, their order makes no difference.
func (r *reader) addCopies(nodes []*node) {
	var copies []assemble.Copy
	var optional []afm.FeatureID
	for _, n := range nodes {
		features, attributes := len(r.Model.Features), len(r.Model.Attributes)
		if r.add(n); r.stopped() {
			return
		}
		parts := assemble.Copy{Present: n.feature}
		for id := afm.FeatureID(features); int(id) < len(r.Model.Features); id++ {
			if id != n.feature && !r.Model.Features[id].Mandatory {
				parts.Features = append(parts.Features, id)
			}
		}
		for id := afm.AttributeID(attributes); int(id) < len(r.Model.Attributes); id++ {
			parts.Attributes = append(parts.Attributes, id)
		}
		if copies = append(copies, parts); !n.isMandatory() {
			optional = append(optional, n.feature)
		}
	}
	place := r.text.Line(nodes[0].offset)
	r.Sequence(optional, place)
	r.Interchangeable(copies, place)
	if nodes[0].term == nil || nodes[0].bag {
		return
	}
	for i := 0; i < len(nodes) && r.Afford(i*partsPerBinding, place); i++ {
		for _, earlier := range nodes[:i] {
			r.Constrain(assemble.Comparison(earlier.term, "!=", nodes[i].term), place)
		}
	}
}

// childrenOf finds the children that a declaration gave rise to.
func (n *node) childrenOf(d *declaration) []*node {
	if n.childrenBy == nil {
		n.childrenBy = map[*declaration][]*node{}
		for _, child := range n.children {
			n.childrenBy[child.declaration] = append(n.childrenBy[child.declaration], child)
		}
	}
	return n.childrenBy[d]
}
