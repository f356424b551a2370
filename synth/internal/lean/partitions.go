package lean

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func (g Group) profit() float64 { return g.price.profit(g.Evidence) }

// partitioner finds xor groups among the yes/no columns.
type partitioner struct {
	*search
	graph  *relation.Graph
	free   relation.Set
	budget relation.Budget
}

// findPartitions keeps the xor groups. Each is weighed whole, as no single exclusion in a large one has evidence.
// Small parents go first, so that a member's own group cannot stand in for it.
func (s *search) findPartitions(ctx context.Context) error {
	g, err := relation.New(ctx, s.sampled(func(f int) bool { return s.speaks(f) && s.isFlag(f) }))
	if err != nil {
		return err
	}
	p := partitioner{search: s, graph: g, free: matrix.AllRows(len(g.Classes)), budget: allPartitionSteps}
	relation.Remove(p.free, relation.Core)
	subsets := g.Subsets()
	subsets[relation.Core] = p.free
	for whole := len(g.Classes) - 1; whole >= 0 && ctx.Err() == nil; whole-- {
		for found := subsets[whole] != nil; found; {
			found = p.keepBest(whole, intersection(subsets[whole], p.free))
		}
	}
	return ctx.Err()
}

func (p *partitioner) keepBest(whole int, candidates relation.Set) bool {
	granted := max(0, min(partitionSteps, p.budget))
	if whole == relation.Core {
		granted = partitionSteps
	}
	var best Group
	budget, compared := granted, 0
	p.graph.Partitions(whole, candidates, &budget, func(classes []int) bool {
		if group := p.weighPartition(whole, classes); group.profit() > best.profit() {
			best = group
		}
		compared++
		return compared < partitionsCompared
	})
	if p.budget -= granted - budget; best.Members == nil {
		return false
	}
	p.Groups, p.StatementBits = append(p.Groups, best), p.StatementBits+best.price.bits
	for _, f := range best.Members {
		p.grouped[f] = true
		p.attach(f, best.Parent)
		p.alternatives[best.Parent]++
		if !slices.ContainsFunc(p.graph.Of(f).Members, func(twin int) bool { return !p.grouped[twin] }) {
			relation.Remove(p.free, p.graph.ClassOf[f])
		}
	}
	return true
}

// weighPartition sets a group against the best that its members could do each on its own.
func (p *partitioner) weighPartition(whole int, classes []int) Group {
	group := Group{Parent: p.graph.Classes[whole].Members[0], Members: p.pickMembers(classes), Covering: true, Exclusive: true}
	known := intersection(p.sample, p.variables[group.Parent].known)
	for _, f := range group.Members {
		known.Intersect(p.variables[f].known)
	}
	all, size := known.Count(), shared(known, p.rows[positive(group.Parent)])
	bits, naming, none, onlyOne := -p.logFactorials[size], 0.0, 1.0, 0.0
	for i, f := range group.Members {
		count := shared(known, p.rows[positive(f)])
		alone := p.logChoose(all, count)
		for _, c := range append([]int{whole}, p.graph.Of(f).Nearest...) {
			alone = min(alone, p.logChoose(shared(known, p.graph.Classes[c].Rows), count)+p.edgePrice+rivalPrice*float64(rank(c != whole)))
		}
		bits += alone + p.logFactorials[count]
		naming += p.memberPrice(f, group.Members[(i+1)%len(classes)], group.Parent)
		share := float64(count) / float64(max(size, 1))
		none, onlyOne = none*(1-share), onlyOne*(1-share)+none*share
	}
	group.price = p.priced(structural, naming+groupPrice-p.logFactorials[len(classes)-1])
	group.Evidence = afm.Evidence{Basis: afm.BasisRows, Bits: bits, Expected: float64(size) * (1 - onlyOne)}
	slices.Sort(group.Members)
	return group
}

// pickMembers takes from each class the feature whose name goes best with the others'.
func (p *partitioner) pickMembers(classes []int) []int {
	classes = slices.Sorted(slices.Values(classes))
	members := make([]int, 0, len(classes))
	for _, c := range classes {
		best, top := -1, 0.0
		for _, f := range p.graph.Classes[c].Members {
			score := 0.0
			for _, other := range members[:min(len(members), 4)] {
				score += p.siblingLikeness(f, other)
			}
			if !p.grouped[f] && (best < 0 || score > top) {
				best, top = f, score
			}
		}
		members = append(members, best)
	}
	return members
}
