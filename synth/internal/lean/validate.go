package lean

import (
	"context"
	"hash/fnv"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// crossValidate finds the least margins with which the statements admit nearly all products that they were not made from.
func (v *vocabulary) crossValidate(ctx context.Context) (margin margins, err error) {
	products, fewest, total := v.productsByRow()
	// broken has, by kind and row, the profit of the best statement that the row breaks.
	var broken [kinds][]float64
	for kind := range broken {
		broken[kind] = make([]float64, v.matrix.Rows)
	}
	samples, selections := v.samples(), [folds]*Selection{}
	err = parallel.Each(ctx, folds, func(fold int) (err error) {
		selections[fold], err = v.search(ctx, samples[fold], margins{}, false)
		return err
	})
	if err != nil {
		return margin, err
	}
	var made, failed [kinds]float64
	for _, selection := range selections {
		selection.breaches(func(rows matrix.RowSet, evidence afm.Evidence, p price) {
			made[p.kind], failed[p.kind] = made[p.kind]+1, failed[p.kind]+float64(min(1, rows.Count()))
			for row := range rows.All() {
				// The next product will seldom be new if it is of a kind that has come up more often than others.
				if products[row] == fewest {
					broken[p.kind][row] = max(broken[p.kind][row], p.profit(evidence))
				}
			}
		})
	}
	for kind, profits := range broken {
		slices.Sort(profits)
		// rejecting gives the margin under which the statements reject a share of the products.
		rejecting := func(share float64) float64 {
			return math.Ceil(profits[max(0, len(profits)-1-int(share*float64(total/fewest)+0.5))])
		}
		margin[kind] = rejecting(tolerated)
		naming := log2(float64(len(v.variables)))
		// Many weak statements may be false, and still reject few products between them.
		distrust := naming * min(1, failed[kind]/(made[kind]+fewStatements)/muchFailure)
		switch {
		case v.isCatalogue && kind == int(structural):
			// A law with one odd product breaks however strong it is, and is no reason to give up the others.
			margin[kind] = math.Round(max(min(margin[kind], naming), distrust))
		case v.isCatalogue:
			margin[kind] = math.Round(max(margin[kind], distrustFactor*distrust))
		case rejecting(toleratedOfSamples) <= luckyBits:
			margin[kind] = 0
		}
	}
	return margin, nil
}

func (v *vocabulary) productsByRow() (products []int, fewest, total int) {
	products = make([]int, v.matrix.Rows)
	for _, row := range v.matrix.RowOf {
		if row >= 0 {
			products[row]++
			total++
		}
	}
	fewest = total
	for _, count := range products {
		if count > 0 {
			fewest = min(fewest, count)
		}
	}
	return products, fewest, total
}

// samples gives each fold's other rows. A row's own cells decide its fold, so that one more product moves no other.
func (v *vocabulary) samples() (samples [folds]matrix.RowSet) {
	const golden = 0x9e3779b97f4a7c15
	hashes := make([]uint64, v.matrix.Rows)
	for _, feature := range v.matrix.Features {
		name := fnv.New64()
		name.Write([]byte(feature.Name))
		hash := name.Sum64() * golden
		for row := range feature.Rows.All() {
			hashes[row] += hash ^ hash>>32
		}
	}
	const fewFeatures = 8
	for _, attribute := range v.matrix.Attributes {
		for row := 0; row < len(hashes) && len(v.matrix.Features) < fewFeatures; row++ {
			hashes[row] = (hashes[row] + uint64(attribute.Codes.At(row))) * golden
		}
	}
	for fold := range samples {
		samples[fold] = matrix.AllRows(v.matrix.Rows)
	}
	for row, hash := range hashes {
		relation.Remove(samples[hash*golden>>32%folds], row)
	}
	return samples
}

// breaches gives the rows that break each statement.
func (s *Selection) breaches(found func(rows matrix.RowSet, evidence afm.Evidence, p price)) {
	all := s.rows[positive(root)]
	for _, rule := range s.Rules {
		rows := slices.Clone(all)
		for _, l := range rule.forbidden {
			rows.Intersect(s.rows[l])
		}
		found(rows, rule.Evidence, rule.price)
	}
	for _, twins := range s.Twins {
		some, every := matrix.NewRowSet(s.matrix.Rows), slices.Clone(all)
		for _, f := range twins.Members {
			some.Unite(s.rows[positive(f)])
			every.Intersect(s.rows[positive(f)])
		}
		some.Subtract(every)
		found(some, twins.Evidence, twins.price)
	}
	// A product with a feature that the sample lacks may have a member that the group could not know of.
	familiar := slices.Clone(all)
	for f := range s.matrix.Features {
		if s.sample.FirstShared(s.rows[positive(f)]) < 0 {
			familiar.Subtract(s.rows[positive(f)])
		}
	}
	for _, group := range s.Groups {
		some, breaking := matrix.NewRowSet(s.matrix.Rows), matrix.NewRowSet(s.matrix.Rows)
		for _, f := range group.Members {
			if group.Exclusive {
				breaking.Unite(intersection(some, s.rows[positive(f)]))
			}
			some.Unite(s.rows[positive(f)])
		}
		breaking.Unite(intersection(some, s.rows[negative(group.Parent)]))
		if group.Covering {
			breaking.Unite(intersection(s.without(some), s.rows[positive(group.Parent)], familiar))
		}
		found(breaking, group.Evidence, group.price)
	}
}
