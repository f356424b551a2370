package lean

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/names"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/internal/square"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

const root = 0

// literal is a variable or its negation.
type literal int32

func positive(variable int) literal { return literal(2 * variable) }
func negative(variable int) literal { return literal(2*variable + 1) }

func (l literal) variable() int { return int(l >> 1) }
func (l literal) negated() bool { return l&1 != 0 }
func (l literal) not() literal  { return l ^ 1 }

// variable is a feature, or a test of an attribute.
type variable struct {
	// known has the rows whose cell is sure. Only they are evidence.
	known  matrix.RowSet
	column int
	// attribute is -1 for a feature.
	attribute int
	// names are entries of the name index: its own, and its column's.
	names [2]int
	scale scale
}

// scale is what sort of values a test is about.
type scale uint8

const (
	nominal scale = iota // a feature, or texts
	stepped              // a few ordered values
	continuous
)

func scaleOf(test afm.Test, domain value.Domain) scale {
	const fewValues = 9
	switch {
	case test.Value.IsText() && domain.Order == nil:
		return nominal
	case len(domain.Values) <= fewValues:
		return stepped
	}
	return continuous
}

// vocabulary is what statements can speak of. Its first variables are the matrix's features.
type vocabulary struct {
	matrix      *matrix.Matrix
	options     Options
	isCatalogue bool
	variables   []variable
	// factors and rows are by literal. A factor is nil for the denial of a test that no test spells.
	factors []afm.Expr
	rows    []matrix.RowSet
	// holding has, row after row, the set of literals that hold there.
	holding []uint64
	// weights are by row, and may be nil.
	weights []float64
	given   map[int][][]literal

	index             func() *names.Index
	likenesses, parts comparisons
	logFactorials     []float64
}

func newVocabulary(ctx context.Context, m *matrix.Matrix, options Options) *vocabulary {
	v := &vocabulary{matrix: m, options: options, isCatalogue: isCatalogue(m), logFactorials: make([]float64, max(m.Rows, len(m.Features))+2)}
	for n := 2; n < len(v.logFactorials); n++ {
		v.logFactorials[n] = v.logFactorials[n-1] + log2(float64(n))
	}
	v.likenesses.known, v.parts.known = map[uint64]float64{}, map[uint64]float64{}
	var texts []string
	for f, feature := range m.Features {
		own := variable{known: v.without(feature.Unknown), column: feature.Column, attribute: -1, names: [2]int{f, f}}
		if feature.Kind == matrix.Option {
			own.names[1] = feature.Owner
		}
		v.add(own, feature.Rows, afm.FeatureID(f), afm.Not{X: afm.FeatureID(f)})
		texts = append(texts, feature.Name)
	}
	column := variable{attribute: -1}
	for _, test := range rules.Tests(ctx, m) {
		if a := &m.Attributes[test.Attribute]; column.attribute != int(test.Attribute) {
			column = variable{known: v.without(a.Unknown), column: a.Column, attribute: int(test.Attribute), names: [2]int{len(texts), len(texts)}}
			texts = append(texts, a.Name)
		}
		own := column
		own.scale = scaleOf(test.Test, m.Attributes[test.Attribute].Domain)
		if test.Op == value.Equal && test.Value.IsText() {
			own.names[0] = len(texts)
			texts = append(texts, test.Value.String())
		}
		v.add(own, test.Rows, test.Test, test.Denial)
	}
	v.index = sync.OnceValue(func() *names.Index { return names.NewIndex(texts) })
	v.doubtLooseWords()
	v.holding = square.Transpose(v.rows, min(len(v.rows[0]), screenWords))
	v.weights = v.weighRows()
	v.indexGiven()
	return v
}

// isCatalogue tells a table that a person kept from one of bare configurations, which a tool may have drawn one by one.
func isCatalogue(m *matrix.Matrix) bool {
	return len(m.Attributes) > 0 || slices.ContainsFunc(m.Features, func(f matrix.Feature) bool { return f.Kind != matrix.Flag || f.Unknown != nil })
}

// doubtLooseWords makes an item of a list unknown where the cell has a looser or a closer word in its stead:
// a port that is listed as "USB" may or may not be a "USB 3.0", and a "USB 3.0" does not deny "USB".
func (v *vocabulary) doubtLooseWords() {
	const mostCompared = 200
	features := v.matrix.Features
	for f, feature := range features {
		if feature.Kind != matrix.Option || features[feature.Owner].Kind != matrix.Set {
			continue
		}
		for g := feature.Owner + 1; g < min(len(features), feature.Owner+mostCompared) && features[g].Column == feature.Column; g++ {
			if feature.Rows.FirstShared(features[g].Rows) < 0 && v.index().Repeats(f, g) != v.index().Repeats(g, f) {
				v.variables[f].known = intersection(v.variables[f].known, v.rows[negative(g)])
			}
		}
	}
}

// screenWords is how many words of rows are held row by row, to rule out most false rules at once.
const screenWords = 64

func (v *vocabulary) add(own variable, rows matrix.RowSet, factor, denial afm.Expr) {
	v.variables = append(v.variables, own)
	v.factors = append(v.factors, factor, denial)
	v.rows = append(v.rows, rows, v.without(rows))
}

// without is all rows but some. The caller must not change the set.
func (v *vocabulary) without(rows matrix.RowSet) matrix.RowSet {
	if rows == nil {
		return v.matrix.Features[root].Rows
	}
	rest := matrix.AllRows(v.matrix.Rows)
	rest.Subtract(rows)
	return rest
}

// literals finds the literal of each factor.
func (v *vocabulary) literals() map[afm.Expr]literal {
	found := make(map[afm.Expr]literal, len(v.factors))
	for l, factor := range v.factors {
		if factor != nil {
			found[factor] = literal(l)
		}
	}
	return found
}

// indexGiven files what each given clause forbids under each of its variables.
func (v *vocabulary) indexGiven() {
	if len(v.options.Given) == 0 {
		return
	}
	literals := v.literals()
	v.given = map[int][][]literal{}
	for _, clause := range v.options.Given {
		var forbidden []literal
		for _, factor := range clause {
			not, negated := factor.(afm.Not)
			if negated {
				factor = not.X
			}
			if l, known := literals[factor]; known && negated {
				forbidden = append(forbidden, l)
			} else if known {
				forbidden = append(forbidden, l.not())
			}
		}
		for _, l := range forbidden {
			if len(forbidden) == len(clause) {
				v.given[l.variable()] = append(v.given[l.variable()], forbidden)
			}
		}
	}
}

func (v *vocabulary) isFeature(variable int) bool { return variable < len(v.matrix.Features) }

func (v *vocabulary) isFlag(variable int) bool {
	return v.isFeature(variable) && v.matrix.Features[variable].Kind == matrix.Flag
}

// logChoose is the bits that it takes to say which k of n rows have a feature.
func (v *vocabulary) logChoose(n, k int) float64 {
	return v.logFactorials[n] - v.logFactorials[k] - v.logFactorials[n-k]
}

// log2 is rounded, so that sums of logarithms are exact, and so the same on every processor.
func log2(x float64) float64 { return rounded(math.Log2(x)) }

func rounded(x float64) float64 {
	const steps = 1 << 16
	return math.Round(x*steps) / steps
}

func shared(a, b matrix.RowSet) int {
	count := 0
	for i, word := range a {
		count += bits.OnesCount64(word & b[i])
	}
	return count
}

func intersection(first matrix.RowSet, others ...matrix.RowSet) matrix.RowSet {
	rows := append(make(matrix.RowSet, 0, len(first)), first...)
	for _, other := range others {
		rows.Intersect(other)
	}
	return rows
}
