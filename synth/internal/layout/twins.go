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
	for c := relation.Core + 1; c < len(heads); c++ {
		members := l.Graph.Classes[c].Members
		if attached := slices.IndexFunc(members, func(f int) bool { return l.Features[f].Parent != none && !l.Mandatory(f) }); attached >= 0 {
			heads[c] = members[attached]
			continue
		}
		free := slices.DeleteFunc(slices.Clone(members), func(f int) bool { return l.Features[f].Parent != none })
		free = free[:min(len(free), shortlist)]
		heads[c] = best(free, none, func(f int) float64 { return l.headScore(f, free, siblings[c]) })
	}
	for _, claim := range l.claims {
		for _, f := range claim.members {
			heads[l.Graph.ClassOf[f]] = f
		}
	}
	return heads
}

// headScore is high for a twin whose name the others repeat, and which is named like the class's
// parent and siblings.
func (l *Layout) headScore(f int, twins, siblingClasses []int) float64 {
	x := l.index()
	score := 0.2 * x.Generality(f)
	for _, twin := range twins {
		if twin != f {
			lead := l.likeness(twin, f) - l.likeness(f, twin)
			if x.Repeats(twin, f) && !x.Repeats(f, twin) {
				lead++
			}
			if x.NumberedBefore(f, twin) {
				lead += 0.25
			}
			score += lead / float64(len(twins)-1)
		}
	}
	if f == twins[0] && l.isOrdered {
		score += 0.4
	}
	toParent, toSiblings := 0.0, 0.0
	for _, g := range first(l.Graph.Classes[l.Graph.Of(f).Nearest[0]].Members, shortlist) {
		toParent = max(toParent, l.likeness(f, g))
	}
	for _, c := range first(siblingClasses, shortlist) {
		if members := l.Graph.Classes[c].Members; len(members) == 1 {
			toSiblings = max(toSiblings, x.Style(f, members[0]), x.Likeness(f, members[0]))
		}
	}
	return score + 0.5*toParent + 0.5*toSiblings
}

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
	likeness, owned := 0.0, 0.0
	for _, f := range members {
		// A twin that repeats the head's name, as "Engine type" does, is as close to the members as the head.
		likeness += max(l.likeness(f, holder), l.likeness(f, head)*l.likeness(holder, head)) / float64(len(members))
		if holder != root && l.Features[f].Owner == holder {
			owned += 1 / float64(len(members))
		}
	}
	score := 3*likeness + 2*owned + 3*orderWeight*l.closeness(slices.Min(members), holder)
	switch {
	case holder == head:
		return score
	case l.isSample() || l.Features[holder].Kind != matrix.Flag:
		return score - 1
	}
	// Most notations allow a parent one group and no other child, so a group's parent has no twin below it.
	return score + 0.3 + 0.2*max(-1.4, x.Generality(holder))
}
