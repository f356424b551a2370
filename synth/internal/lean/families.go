package lean

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// family is the ungrouped features below a parent, the commonest first.
type family struct {
	*search
	parent  int
	members []int
	// children counts the members that stand right below it.
	children int
	steps    int
}

// findFamilies keeps the or and mutex groups, which need the edges to be known. Small parents go first.
func (s *search) findFamilies(ctx context.Context) {
	var order []int
	for f := range s.matrix.Features {
		if s.speaks(f) && s.isFlag(f) {
			order = append(order, f)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return s.turn[a] - s.turn[b] })
	below := make([][]int, len(s.matrix.Features))
	for _, f := range order {
		for _, g := range s.ancestors(nil, f)[1:] {
			if g != root {
				below[g] = append(below[g], f)
			}
		}
	}
	below[root] = order
	for _, parent := range slices.Backward(append([]int{root}, order...)) {
		f := family{search: s, parent: parent, members: slices.Clone(below[parent])}
		for found := true; found && ctx.Err() == nil; {
			found = f.refresh() && (f.keepCover() || f.keepClique())
		}
	}
}

// refresh drops the members that have a group by now, and reports whether there can be another.
func (f *family) refresh() bool {
	f.members = slices.DeleteFunc(f.members, func(member int) bool { return f.grouped[member] })
	f.children = 0
	for _, member := range f.members {
		f.children += rank(f.isChild(member))
	}
	return len(f.members) > 1 && f.steps < familySteps
}

func (f *family) isChild(member int) bool {
	return slices.Contains(f.parents[member], f.parent) || len(f.parents[member]) == 0
}

// price is that of naming some of the members.
func (f *family) price(members []int, extra float64) price {
	strangers := 0
	for _, member := range members {
		strangers += rank(!f.isChild(member))
	}
	naming := f.logChoose(f.children, len(members)-strangers) + float64(strangers)*(log2(float64(len(f.members)))+strangerPrice)
	if f.isCatalogue && f.siblingLikeness(members[0], members[1]) < clearLikeness {
		return f.priced(unrelated, coverPrice+float64(len(members))*f.naming+extra)
	}
	return f.priced(structural, coverPrice+naming+extra)
}

// leastPrice is a lower bound on the price of an or group with so many members, or more.
func (f *family) leastPrice(members int) float64 {
	naming := 0.0
	if f.children > largestCover {
		naming = min(f.logChoose(f.children, max(2, members)), f.logChoose(f.children, largestCover))
	}
	return min(f.margin[structural], f.margin[unrelated]) + coverPrice + naming
}

// cover is a search for members that between them have all of the parent's rows.
type cover struct {
	*family
	size int
	// best is the most profitable so far, as a clause that decides the rarest member.
	best    candidate
	members []int
}

func (f *family) keepCover() bool {
	c := cover{family: f, size: f.count(f.parent)}
	c.extend(nil, f.members, intersection(f.sample, f.rows[positive(f.parent)]), float64(c.size))
	if c.members == nil {
		return false
	}
	f.decide(node{c.best.target.variable()}, c.best.target, c.best.condition)
	f.keepGroup(Group{Members: c.members, Covering: true, Evidence: c.best.evidence, price: c.best.price})
	return true
}

// extend tries each way to get a missing row. Expected is how many would be missing, were the chosen unrelated.
func (c *cover) extend(chosen, pool []int, missing matrix.RowSet, expected float64) {
	row := c.scarcest(pool, missing)
	if row < 0 {
		c.consider(chosen)
		return
	}
	pool = slices.Clone(pool)
	for i := 0; i < len(pool) && c.steps < familySteps && len(chosen) < largestCover; i++ {
		member := pool[i]
		if !c.rows[positive(member)].Has(row) {
			continue
		}
		pool, i = slices.Delete(pool, i, i+1), i-1
		// The estimate is rough, so the bound leaves it room.
		const room = 1.3
		more, rest := append(slices.Clip(chosen), member), expected*(1-float64(c.count(member))/float64(c.size))
		if room*rest/math.Ln2 > c.leastPrice(len(more))+max(0, c.best.profit()) {
			c.extend(more, pool, intersection(missing, c.rows[negative(member)]), rest)
		}
	}
}

// scarcest picks a missing row that few of the pool have, or -1 if none is missing.
func (c *cover) scarcest(pool []int, missing matrix.RowSet) int {
	const rowsTried = 8
	best, fewest, tried := -1, 0, 0
	for row := range missing.All() {
		holders := 0
		for _, member := range pool {
			holders += rank(c.rows[positive(member)].Has(row))
		}
		if best < 0 || holders < fewest {
			best, fewest = row, holders
		}
		if tried++; tried == rowsTried || holders == 0 {
			break
		}
	}
	c.steps += (tried+1)*len(pool) + len(missing)
	return best
}

func (c *cover) consider(members []int) {
	if len(members) < 2 {
		return
	}
	members = slices.SortedFunc(slices.Values(members), func(a, b int) int { return c.turn[a] - c.turn[b] })
	last := len(members) - 1
	found := candidate{target: negative(members[last]), condition: []literal{positive(c.parent)}, price: c.price(members, 0)}
	for _, member := range members[:last] {
		found.condition = append(found.condition, negative(member))
	}
	rows, known := c.where(found.condition)
	found.evidence = c.weigh(found.target, rows, known)
	c.steps += len(members) * len(rows)
	if found.profit() > max(0, c.best.profit()) {
		c.best, c.members = found, members
	}
}

// keepClique looks for three or more children that exclude each other. The rules that say so of two count towards it.
func (f *family) keepClique() bool {
	var best Group
	for i, seed := range f.members {
		if f.steps >= familySteps || !f.isChild(seed) {
			continue
		}
		if group := f.growClique(f.members[i:]); len(group.Members) > 2 {
			if group.price = f.price(group.Members, mutexPrice*float64(len(group.Members))); group.profit() > best.profit() {
				best = group
			}
		}
	}
	if best.Members == nil {
		return false
	}
	earlier := matrix.NewRowSet(f.matrix.Rows)
	for _, member := range best.Members {
		f.open[member].Subtract(earlier)
		earlier.Unite(f.rows[positive(member)])
	}
	f.keepGroup(best)
	return true
}

// growClique adds to the first of a pool each child whose keeping out of the others' rows is a surprise.
func (f *family) growClique(pool []int) Group {
	group := Group{Members: pool[:1:1], Exclusive: true, Evidence: afm.Evidence{Basis: afm.BasisRows}}
	taken, known := f.where([]literal{positive(pool[0])})
	f.steps += len(pool)
	for _, member := range pool[1:] {
		if taken.FirstShared(f.rows[positive(member)]) >= 0 || !f.isChild(member) {
			continue
		}
		evidence := f.weigh(positive(member), taken, known)
		for _, rule := range f.decidedBy[member] {
			if other := rule.forbidden[0]; rule.forbidden[1] == positive(member) && !other.negated() && slices.Contains(group.Members, other.variable()) {
				evidence.Bits, evidence.Expected = evidence.Bits+rule.Evidence.Bits, evidence.Expected+rule.Evidence.Expected
			}
		}
		if f.steps += len(taken); evidence.Bits > mutexPrice {
			group.Members = append(group.Members, member)
			group.Evidence.Bits += evidence.Bits
			group.Evidence.Expected += evidence.Expected
			taken.Unite(intersection(f.sample, f.rows[positive(member)]))
			known.Intersect(f.variables[member].known)
		}
	}
	return group
}

func (f *family) keepGroup(group Group) {
	group.Parent, group.Members = f.parent, slices.Sorted(slices.Values(group.Members))
	f.Groups, f.StatementBits = append(f.Groups, group), f.StatementBits+group.price.bits
	for _, member := range group.Members {
		f.grouped[member] = true
	}
}
