package rules

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const (
	// sampleWords is the size of the screen's sample, in words of 64 rows.
	sampleWords = 16
	// screenRows is how many of its rows a premise is tried on.
	screenRows = 160
)

// extremes has the sampled rows of a variable's narrowest and widest factors.
// If two variables are in a rule, a narrowest factor of one implies a widest one of the other.
type extremes struct{ narrowest, widest []matrix.RowSet }

// screen drops from the vocabulary the variables that a sample of rows shows to be in no rule.
func (v *vocabulary) screen(ctx context.Context) {
	if len(v.wide) > 0 {
		return
	}
	words := spreadWords(v.matrix.Rows, sampleWords)
	variables := make([]extremes, len(v.narrow)+len(v.features))
	parallel.Ranges(len(v.narrow), 32, func(from, to int) {
		for i := from; i < to; i++ {
			variables[i] = v.narrow[i].extremes(words)
		}
	})
	for i, id := range v.features {
		variables[len(v.narrow)+i] = v.featureExtremes(id, words)
	}
	involved := findInvolved(ctx, variables, len(words))
	v.features = keepMarked(v.features, involved[len(v.narrow):])
	v.narrow = keepMarked(v.narrow, involved)
}

func keepMarked[T any](all []T, marked []bool) []T {
	kept := all[:0]
	for i, item := range all {
		if marked[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

func (v *vocabulary) featureExtremes(id afm.FeatureID, words []int) extremes {
	all, rows := v.matrix.Features[afm.Root].Rows, v.matrix.Features[id].Rows
	room := make(matrix.RowSet, 2*len(words))
	present, absent := room[:len(words)], room[len(words):]
	for i, word := range words {
		present[i], absent[i] = rows[word], all[word]&^rows[word]
	}
	both := []matrix.RowSet{present, absent}
	return extremes{both, both}
}

func (a *attribute) extremes(words []int) extremes {
	narrowest, widest := make([]logic.Span, 0, 8), make([]logic.Span, 0, 2)
	for _, t := range a.tests {
		if !slices.ContainsFunc(narrowest, func(s logic.Span) bool { return s.Within(t.span) }) {
			narrowest = append(slices.DeleteFunc(narrowest, t.span.Within), t.span)
		}
		if !slices.ContainsFunc(widest, t.span.Within) {
			widest = append(slices.DeleteFunc(widest, func(s logic.Span) bool { return s.Within(t.span) }), t.span)
		}
	}
	sets := a.rowsIn(append(narrowest, widest...), words)
	return extremes{sets[:len(narrowest)], sets[len(narrowest):]}
}

// findInvolved marks the variables that are in a rule as far as the sample can tell.
func findInvolved(ctx context.Context, variables []extremes, words int) []bool {
	var conclusions []matrix.RowSet
	first := make([]int, len(variables)+1)
	for i, variable := range variables {
		conclusions = append(conclusions, variable.widest...)
		first[i+1] = len(conclusions)
	}
	holding := transpose(conclusions, words)
	everything := matrix.AllRows(len(conclusions))
	involved, concluded := make([]bool, len(variables)), matrix.NewRowSet(len(conclusions))
	var lock sync.Mutex
	// Attributes come first and have more premises, so each worker takes variables from all over.
	const stripes = 64
	parallel.Ranges(stripes, 1+stripes*100/max(len(variables), 1), func(from, to int) {
		open, reached := slices.Clone(everything), matrix.NewRowSet(len(conclusions))
		for stripe := from; stripe < to && ctx.Err() == nil; stripe++ {
			for i := stripe; i < len(variables); i += stripes {
				for _, premise := range variables[i].narrowest {
					copy(open, everything)
					removeRange(open, first[i], first[i+1])
					if holding.narrowDown(open, premise, screenRows) {
						involved[i] = true
						reached.Unite(open)
					}
				}
			}
		}
		lock.Lock()
		defer lock.Unlock()
		concluded.Unite(reached)
	})
	for i := range variables {
		for conclusion := first[i]; conclusion < first[i+1]; conclusion++ {
			involved[i] = involved[i] || concluded.Has(conclusion)
		}
	}
	return involved
}

func removeRange(set bitSet, from, to int) {
	for i := from; i < to; i++ {
		set[i>>6] &^= 1 << (i & 63)
	}
}

// narrowDown keeps in open, which is the last words of a row, only the sets that have the first
// rows of premise, up to about limit rows. It reports whether any is left.
func (t rowMajor) narrowDown(open bitSet, premise matrix.RowSet, limit int) bool {
	var batch [batchRows]int
	taken, skipped := 0, t.width-len(open)
	for word, rest := range premise {
		for ; rest != 0; rest &= rest - 1 {
			batch[taken%batchRows] = (word<<6+bits.TrailingZeros64(rest))*t.width + skipped
			if taken++; taken%batchRows != 0 {
				continue
			}
			if left := intersectBatch(open, t.words, &batch); !left || taken >= limit {
				return left
			}
		}
	}
	for _, start := range batch[:taken%batchRows] {
		open.Intersect(t.words[start:][:len(open)])
	}
	return slices.ContainsFunc(open, func(word uint64) bool { return word != 0 })
}

// batchRows rows are intersected in one pass, which saves loads and stores of the result.
const batchRows = 8

func intersectBatch(open bitSet, words []uint64, starts *[batchRows]int) bool {
	n := len(open)
	a, b, c, d := words[starts[0]:][:n], words[starts[1]:][:n], words[starts[2]:][:n], words[starts[3]:][:n]
	e, f, g, h := words[starts[4]:][:n], words[starts[5]:][:n], words[starts[6]:][:n], words[starts[7]:][:n]
	var left uint64
	for i, word := range open {
		word &= a[i] & b[i] & c[i] & d[i] & e[i] & f[i] & g[i] & h[i]
		open[i] = word
		left |= word
	}
	return left != 0
}
