package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// chooseHeads picks the twin that stands at the top of each class. The rows cannot tell twins apart,
// so this rests on names and column order.
func (l *Layout) chooseHeads() []int {
	heads := make([]int, len(l.Graph.Classes))
	siblings := make([][]int, len(heads))
	for _, claim := range l.claims {
		for _, c := range claim.classes {
			siblings[c] = claim.classes
		}
	}
	held := make([][][]int, len(heads))
	for _, claim := range l.claims {
		held[claim.whole] = append(held[claim.whole], claim.classes)
	}
	below := make([][]int, len(heads))
	for c, class := range l.Graph.Classes {
		if len(class.Nearest) == 1 && siblings[c] == nil {
			below[class.Nearest[0]] = append(below[class.Nearest[0]], c)
		}
	}
	for c := relation.Core + 1; c < len(heads); c++ {
		members := l.Graph.Classes[c].Members
		if attached := slices.IndexFunc(members, func(f int) bool { return l.Features[f].Parent != none && !l.Mandatory(f) }); attached >= 0 {
			heads[c] = members[attached]
			continue
		}
		free := slices.DeleteFunc(slices.Clone(members), func(f int) bool { return l.Features[f].Parent != none })
		free = free[:min(len(free), shortlist)]
		heads[c] = best(free, none, func(f int) float64 {
			return l.headScore(f, free) + l.neighbourScore(f, neighbours{siblings[c], below[c], held[c]})
		})
	}
	for _, claim := range l.claims {
		for _, f := range claim.members {
			heads[l.Graph.ClassOf[f]] = f
		}
	}
	return heads
}

// headScore is high for a twin whose name is short, reads as a heading, and is repeated by the others.
func (l *Layout) headScore(f int, twins []int) float64 {
	x := l.index()
	role := x.Role(f)
	score := topHeading*role.Heading - topPart*role.Part - topWords*role.Words
	for _, twin := range twins {
		if twin == f {
			continue
		}
		lead := l.affinity(twin, f) - l.affinity(f, twin)
		if x.Repeats(twin, f) && !x.Repeats(f, twin) {
			lead += topRepeated
		}
		if x.NumberedBefore(f, twin) {
			lead += topNumbered
		}
		score += lead / float64(len(twins)-1)
	}
	switch {
	case f == twins[0] && l.order.nested:
		score += topNested
	case f == twins[0] && l.order.rising:
		score += topFirst
	}
	if l.Features[f].Kind == matrix.Flag {
		score += topFlag
	}
	return score
}

// neighbours are the classes around one: the others of its group, its loose children, and its own groups.
type neighbours struct {
	siblings, children []int
	groups             [][]int
}

// neighbourScore is high for a twin that is named like its class's parent, siblings and loose children.
// One that is named like a group's parent is that instead, and so stands below the head.
func (l *Layout) neighbourScore(f int, around neighbours) float64 {
	x, own := l.index(), l.Graph.ClassOf[f]
	closest := func(classes []int, tie func(g int) float64) (best, mean float64) {
		classes = first(classes, fewNeighbours)
		for _, c := range classes {
			top := 0.0
			for _, g := range first(l.Graph.Classes[c].Members, fewNeighbours) {
				if c != own {
					top = max(top, tie(g))
				}
			}
			best, mean = max(best, top), mean+top/float64(len(classes))
		}
		return best, mean
	}
	holds := func(g int) float64 { return l.affinity(g, f) }
	toParent, _ := closest(l.Graph.Of(f).Nearest, func(g int) float64 { return l.affinity(f, g) })
	toChildren, _ := closest(around.children, holds)
	toSiblings, _ := closest(around.siblings, func(g int) float64 {
		if x.OfAKind(f, g) {
			return 1
		}
		return max(x.Style(f, g), x.Likeness(f, g))
	})
	score := topParent*toParent + topSiblings*toSiblings + topChildren*toChildren
	if len(around.groups) > 0 {
		toMembers := 0.0
		for _, group := range around.groups[:min(len(around.groups), fewNeighbours)] {
			_, mean := closest(group, holds)
			toMembers = max(toMembers, mean)
		}
		score -= topMembers*toMembers + topCategory*x.Role(f).Category
	}
	return score
}

// fewNeighbours bounds the comparisons of names for one twin.
const fewNeighbours = 16

func first(items []int, n int) []int { return items[:min(n, len(items))] }

// attachClaims gives each claimed group one of its class's twins as parent. The surest pairs go first,
// and a twin that has a group is loath to take another.
func (l *Layout) attachClaims(ctx context.Context, heads []int) error {
	type offer struct {
		claim, holder int
		score         float64
	}
	var offers []offer
	for i := range l.claims {
		if err := ctx.Err(); err != nil {
			return err
		}
		claim := &l.claims[i]
		if claim.members == nil {
			for _, c := range claim.classes {
				claim.members = append(claim.members, heads[c])
			}
		}
		for _, holder := range l.holderCandidates(claim, heads[claim.whole]) {
			offers = append(offers, offer{i, holder, l.holderScore(claim.members, holder, heads[claim.whole])})
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(rounded(b.score), rounded(a.score)) })
	settled := make([]bool, len(l.claims))
	for _, sharing := range []bool{false, true} {
		for _, o := range offers {
			vacant := l.holds[o.holder] == 0 && o.score >= 0
			if settled[o.claim] || !sharing && !vacant {
				continue
			}
			settled[o.claim] = true
			l.holds[o.holder]++
			for _, f := range l.claims[o.claim].members {
				if l.Features[f].Parent == none {
					l.Features[f].Parent, l.Features[f].Source = o.holder, l.claims[o.claim].source
				}
			}
		}
	}
	return nil
}

func rounded(score float64) int64 { return int64(score/tie + 0.5) }

func (l *Layout) holderCandidates(claim *claim, head int) []int {
	for _, f := range claim.members {
		if parent := l.Features[f].Parent; parent != none {
			return []int{parent}
		}
	}
	twins := l.Graph.Classes[claim.whole].Members
	if len(twins) <= shortlist {
		return twins
	}
	namesakes := l.namesakes(claim.members[0], func(g int) bool { return l.Graph.ClassOf[g] == claim.whole })
	return slices.Concat([]int{head}, twins[:shortlist], namesakes)
}

// holderScore is negative for a twin that should not have the group while another can.
func (l *Layout) holderScore(members []int, holder, head int) float64 {
	if len(l.Graph.Of(holder).Members) == 1 {
		return 0
	}
	x, members := l.index(), first(members, shortlist)
	affinity, owned := 0.0, 0.0
	for _, f := range members {
		// A twin that repeats the head's name, as "Engine type" does, is as close to the members as the head.
		affinity += max(l.affinity(f, holder), l.affinity(f, head)*l.affinity(holder, head)) / float64(len(members))
		if holder != root && l.Features[f].Owner == holder {
			owned += 1 / float64(len(members))
		}
	}
	score := holdAffinity*affinity + 2*owned + 3*l.orderScore(slices.Min(members), holder)
	switch {
	case holder == head:
		return score
	case l.IsSample() || l.Features[holder].Kind != matrix.Flag:
		return score - 1
	}
	// Most notations allow a parent one group and no other child, so a group's parent has no twin below it.
	role := x.Role(holder)
	return score + holdTwin + holdCategory*role.Category + holdHeading*role.Heading -
		holdPart*role.Part - holdWords*min(role.Words, 3) - holdKind*role.Kind
}
