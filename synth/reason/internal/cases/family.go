package cases

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
)

// family is the values of one large domain: literals of which at most one holds.
type family struct {
	members []cnf.Lit
	// vetoes are other literals, each of which rules out every member, as an absent parent does.
	vetoes []cnf.Lit
}

// findFamilies gives those of at least smallest members, whether f has them as sets or as clauses.
func findFamilies(f *cnf.Simplified, smallest int) []family {
	var families []family
	sets := joinSets(f.Vars, exactlyOneClauses(f))
	for _, set := range f.AtMostOne.All() {
		sets = append(sets, slices.Clone(set))
	}
	for _, set := range sets {
		if len(set) >= smallest {
			families = append(families, family{members: set})
		}
	}
	return families
}

// longestLink is the longest clause that is looked at as a link of a chain or a tree.
const longestLink = 6

// exactlyOneClauses lists the short clauses whose literals exclude each other pair by pair.
func exactlyOneClauses(f *cnf.Simplified) *cnf.Lists {
	inClause := cnf.NewIndex(f.Vars, &f.Clauses)
	exclude := func(a, b cnf.Lit) bool {
		if len(inClause.Of(a.Not())) > len(inClause.Of(b.Not())) {
			a, b = b, a
		}
		return slices.ContainsFunc(inClause.Of(a.Not()), func(i int32) bool {
			pair := f.Clauses.At(int(i))
			return len(pair) == 2 && pair[0]^pair[1]^a.Not() == b.Not()
		})
	}
	var found cnf.Lists
clauses:
	for _, clause := range f.Clauses.All() {
		if len(clause) == 2 || len(clause) > longestLink {
			continue
		}
		for i, a := range clause {
			if slices.ContainsFunc(clause[:i], func(b cnf.Lit) bool { return !exclude(a, b) }) {
				continue clauses
			}
		}
		found.Add(clause...)
	}
	return &found
}

// joinSets resolves at-most-one sets with each other: if x is in one and not-x in another, then at most
// one of all their other members holds. That undoes an order encoding, and a ladder or a tree of gates.
func joinSets(vars int, sets *cnf.Lists) (joined [][]cnf.Lit) {
	inSet, taken := cnf.NewIndex(vars, sets), make([]bool, sets.Len())
	for first, set := range sets.All() {
		if taken[first] {
			continue
		}
		taken[first] = true
		var members []cnf.Lit
		for open := slices.Clone(set); len(open) > 0; {
			l := open[len(open)-1]
			open = open[:len(open)-1]
			others := inSet.Of(l.Not())
			at := slices.IndexFunc(others, func(i int32) bool { return !taken[i] })
			if at < 0 {
				members = append(members, l)
				continue
			}
			taken[others[at]] = true
			for _, next := range sets.At(int(others[at])) {
				if next != l.Not() {
					open = append(open, next)
				}
			}
		}
		joined = append(joined, members)
	}
	return joined
}

// findVetoes tries each literal that the cubes have besides the families' members.
func findVetoes(f *cnf.Simplified, families []family, cubes *cnf.Lists) {
	var seen cnf.Marks
	seen.Reset(f.Vars)
	for _, family := range families {
		for _, member := range family.members {
			seen.Add(member)
		}
	}
	var others []cnf.Lit
	for _, cube := range cubes.All() {
		for _, l := range cube {
			if !seen.Has(l) {
				seen.Add(l)
				others = append(others, l)
			}
		}
	}
	propagator := lanes.New(f)
	// Trying a literal costs as much as trying a case, and must stay far cheaper than trying all.
	for block := range slices.Chunk(others[:min(len(others), cubes.Len()/8+lanes.Width)], lanes.Width) {
		propagator.Start(lanes.First(len(block)))
		for lane, l := range block {
			propagator.Assume(l, lanes.Only(lane))
		}
		possible := propagator.Propagate()
		for i := range families {
			families[i].addVetoes(propagator, block, possible)
		}
	}
}

// addVetoes takes the literals of those lanes that leave at most one member possible. Such a member,
// as the null value is, becomes a veto too.
func (f *family) addVetoes(p *lanes.Propagator, tried []cnf.Lit, possible lanes.Mask) {
	var one, two lanes.Mask
	for _, member := range f.members {
		left := ^p.Holds(member.Not())
		one, two = one|left, two|one&left
	}
	vetoing := possible &^ two
	for lane := range vetoing.All() {
		f.vetoes = append(f.vetoes, tried[lane])
	}
	f.members = slices.DeleteFunc(f.members, func(member cnf.Lit) bool {
		isLeft := vetoing&^p.Holds(member.Not()) != 0
		if isLeft {
			f.vetoes = append(f.vetoes, member)
		}
		return isLeft
	})
}

// appendUnused adds the opposite of each member that none of the cubes has, provided that each cube
// has a member or a veto. The members in the cubes are marked in used.
func (f family) appendUnused(units []cnf.Lit, vars int, cubes *cnf.Lists, used *cnf.Marks) []cnf.Lit {
	var settling cnf.Marks
	settling.Fill(vars, slices.Concat(f.members, f.vetoes))
	for _, cube := range cubes.All() {
		if !slices.ContainsFunc(cube, settling.Has) {
			return units
		}
	}
	for _, member := range f.members {
		if !used.Has(member) {
			units = append(units, member.Not())
		}
	}
	return units
}
