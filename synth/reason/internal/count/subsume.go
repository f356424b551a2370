package count

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// longestShortened leaves out the clauses of large groups, whose signatures rule nothing out.
const longestShortened = 24

// subsume drops the clauses that a shorter one makes needless, and the literals that one resolves away.
// A formula that was multiplied out into clauses has many of both.
func subsume(f *cnf.Simplified) *cnf.Simplified {
	if f.Void {
		return f
	}
	clauses, signatures := make([][]cnf.Lit, f.Clauses.Len()), make([]uint64, f.Clauses.Len())
	var long cnf.Lists
	var queue, longIndex []int32
	for i, clause := range f.Clauses.All() {
		if clauses[i] = clause; len(clause) > 2 && len(clause) <= longestShortened {
			long.Add(clause...)
			longIndex = append(longIndex, int32(i))
		}
		signatures[i], queue = signature(clause), append(queue, int32(i))
	}
	slices.SortStableFunc(queue, func(a, b int32) int { return cmp.Compare(len(clauses[a]), len(clauses[b])) })
	inLong := cnf.NewIndex(f.Vars, &long)
	uses := func(l cnf.Lit) int { return len(inLong.Of(l)) + len(inLong.Of(l.Not())) }
	var marks cnf.Marks
	for effort := budget.SubsumptionsPerLiteral * f.Clauses.Size(); len(queue) > 0 && effort > 0; queue = queue[1:] {
		i := queue[0]
		short := clauses[i]
		if short == nil {
			continue
		}
		marks.Fill(f.Vars, short)
		rarest := slices.MinFunc(short, func(a, b cnf.Lit) int { return cmp.Compare(uses(a), uses(b)) })
		effort -= uses(rarest)
		for _, l := range [...]cnf.Lit{rarest, rarest.Not()} {
			for _, at := range inLong.Of(l) {
				j := longIndex[at]
				if signatures[i]&^signatures[j] != 0 || j == i || len(clauses[j]) < max(len(short), 2) {
					continue
				}
				shared, opposed, clash := 0, 0, 0
				for place, x := range clauses[j] {
					if marks.Has(x) {
						shared++
					} else if marks.Has(x.Not()) {
						opposed, clash = opposed+1, place
					}
				}
				if shared == len(short) {
					clauses[j] = nil
				} else if shared == len(short)-1 && opposed == 1 {
					clauses[j] = slices.Delete(slices.Clone(clauses[j]), clash, clash+1)
					signatures[j], queue = signature(clauses[j]), append(queue, j)
				}
			}
		}
	}
	reduced := &cnf.Simplified{Formula: cnf.Formula{Vars: f.Vars, Sums: f.Sums, AtMostOne: f.AtMostOne}, Fixed: f.Fixed}
	for _, clause := range clauses {
		if clause != nil {
			reduced.Clauses.Add(clause...)
		}
	}
	return reduced.With(nil)
}

// signature has a bit for each variable of a clause, and rules most pairs of clauses out at a glance.
func signature(clause []cnf.Lit) (bits uint64) {
	for _, l := range clause {
		bits |= 1 << (cnf.Scatter(l.Var()) % 64)
	}
	return bits
}
