package lean

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const folds = 5

// crossValidate finds by how much prices must rise for the statements to admit nearly all rows that they were not made from.
func (v *vocabulary) crossValidate(ctx context.Context) (caution float64, err error) {
	if tolerated >= 1 {
		return 1, nil
	}
	// broken has, by row, the strength of the strongest statement that it breaks.
	broken := make([]float64, v.matrix.Rows)
	for fold := range folds {
		sample := matrix.AllRows(v.matrix.Rows)
		for row := fold; row < v.matrix.Rows; row += folds {
			relation.Remove(sample, row)
		}
		selection, err := v.search(ctx, sample, 1)
		if err != nil {
			return 0, err
		}
		selection.breaches(func(rows matrix.RowSet, strength float64) {
			for row := range rows.All() {
				broken[row] = max(broken[row], strength)
			}
		})
	}
	slices.Sort(broken)
	return max(1, broken[len(broken)-1-int(tolerated*float64(len(broken)))]), nil
}

// breaches gives the rows that break each statement.
func (s *Selection) breaches(found func(rows matrix.RowSet, strength float64)) {
	all := s.rows[positive(root)]
	for _, rule := range s.Rules {
		rows := slices.Clone(all)
		for _, l := range rule.forbidden {
			rows.Intersect(s.rows[l])
		}
		found(rows, rule.strength)
	}
	for _, twins := range s.Twins {
		for _, f := range twins.Members[1:] {
			found(intersection(s.rows[positive(f)], s.rows[negative(twins.Members[0])]), twins.strength)
			found(intersection(s.rows[negative(f)], s.rows[positive(twins.Members[0])]), twins.strength)
		}
	}
	for _, group := range s.Groups {
		some := matrix.NewRowSet(s.matrix.Rows)
		for _, f := range group.Members {
			if group.Exclusive {
				found(intersection(some, s.rows[positive(f)]), group.strength)
			}
			some.Unite(s.rows[positive(f)])
		}
		found(intersection(some, s.rows[negative(group.Parent)]), group.strength)
		if group.Covering {
			found(intersection(s.without(some), s.rows[positive(group.Parent)]), group.strength)
		}
	}
}
