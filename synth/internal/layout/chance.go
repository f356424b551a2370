package layout

import (
	"context"
	"math"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// looksSampled tells a few products out of many possible ones, where most implications are chance,
// from a listing of all that a product line allows, where each has a cause. In a listing, the choices
// that the implications and exclusions leave open are about as many as it takes to pick one row.
func (l *Layout) looksSampled() bool {
	if l.Listing {
		return false
	}
	for _, feature := range l.Features {
		if feature.Kind == matrix.Option {
			return true
		}
	}
	// All that a lean layout may say has evidence, so it needs no further care.
	if l.Lean != nil {
		return len(l.Matrix.Attributes) > 0
	}
	// A handful of products compared on many points fit some tree, whatever they are.
	const handful = 7
	if l.Matrix.Rows <= handful && len(l.Matrix.Features) > 3*l.Matrix.Rows {
		return true
	}
	spare := 1.5*math.Log2(float64(l.Matrix.Rows)) + 1
	for _, attribute := range l.Matrix.Attributes {
		spare -= math.Log2(float64(max(1, len(attribute.Domain.Values))))
	}
	// A tree over n rows has fewer than 2n classes unless its features vary freely, which takes more rows.
	return spare < 0 || len(l.Graph.Classes) > 2*l.Matrix.Rows || l.Graph.OpenBits() > spare || l.Sampled != nil && l.Sampled()
}

// LooksListed reports whether a matrix could be a listing of all that a product line allows.
func LooksListed(ctx context.Context, m *matrix.Matrix) bool {
	l, err := start(ctx, m, &knowledge.Knowledge{}, Options{})
	return err == nil && !l.IsSample()
}

// findEvident relates the features by what the rows give evidence for.
func (l *Layout) findEvident() *relation.Graph {
	if l.Selected == nil {
		return l.Graph
	}
	return l.Graph.Restrict(l.Selected().Edges)
}

// chanceBits is the evidence, in bits, that a relation needs in a sample before it shapes the tree:
// enough that one in eight features would find such a parent by luck.
func (l *Layout) chanceBits() float64 { return math.Log2(float64(len(l.Matrix.Features))) + 3 }

// scoreInSample leaves an entry of the name index with its owner, unless its name or a fit that is too
// good for chance speaks for the other feature. meansYes says that the entry's rows are those with a yes.
func (l *Layout) scoreInSample(e *Evidence, entry, owner int, meansYes bool) {
	g := e.Feature
	if g == owner {
		return
	}
	size, bar := l.Graph.Of(g).Count, l.chanceBits()
	bits := surprise(e.Fitting, size, l.Graph.Of(owner).Count)
	e.Chance = bits < bar && l.Graph.ClassOf[g] != l.Graph.ClassOf[owner]
	const topWeight = 0.3
	e.Score = 2*e.Likeness + e.Kinship + l.fit(*e) + min(1, bits/bar)
	if l.topTwin(g) == g {
		e.Score += topWeight
	}
	// Without a name the bar is higher, as products come in families and so are not drawn one by one.
	const fewestRows, namelessBar, clearLead = 5, 1.5, 0.1
	convincing := meansYes && e.Fitting >= fewestRows &&
		surprise(e.Fitting, size, min(l.Graph.Of(owner).Count, l.answered(g))) >= namelessBar*bar
	if isFeature := entry < len(l.Matrix.Features) && !l.Added(g); isFeature && l.Lean != nil {
		// The graph has only what there is evidence for, so any feature tighter than the owner will do.
		e.Chance, convincing = false, (meansYes || e.Fitting == size) && l.Graph.ClassOf[g] != l.Graph.ClassOf[owner]
		if convincing && e.Fitting == size {
			e.Score += twinWeight
		}
	} else if isFeature && convincing {
		convincing = l.evident().Implies(entry, g)
	}
	var accepted bool
	switch l.Features[g].Kind {
	case matrix.Flag, matrix.Header:
		// "Front camera" is as like "Rear camera" as the reverse, so they are siblings.
		isPart := e.Named() && (l.index().Repeats(entry, g) || e.Likeness > l.index().Likeness(g, entry)+clearLead)
		accepted = isPart || convincing || !e.Chance && size < l.Matrix.Rows && l.index().SameTopic(entry, g)
	case matrix.Option:
		accepted = e.Named() && l.index().Repeats(entry, g) && !e.Chance || convincing && e.Fitting == size
	default:
		// Where no feature is gathered to be "Licence", "Licence type" stands in for it as a place.
		standsIn := entry >= len(l.Features) && len(l.Matrix.Readings) < crowd
		accepted = e.Named() && (standsIn || l.index().Repeats(entry, g))
	}
	e.Chance = !accepted && l.Graph.ClassOf[g] != l.Graph.ClassOf[owner]
	if !accepted || !l.belongsUnder(g, owner) {
		e.Score += ruledOut
	}
}

// IsPlainLuck reports whether a sample's or group would leave so few rows uncovered, were its members unrelated,
// that it takes more bits to pick it from their siblings. Any wide table has such groups.
func (l *Layout) IsPlainLuck(group Group, siblings int) bool {
	if group.Source != FromEvidence || group.Exclusive || !l.IsSample() {
		return false
	}
	all := float64(l.Graph.Of(group.Parent).Count)
	uncovered := all
	for _, f := range group.Members {
		uncovered *= 1 - float64(l.Graph.Of(f).Count)/all
	}
	return uncovered/math.Ln2 < logChoose(siblings, len(group.Members))
}

// answered counts the rows that have a feature or plainly lack it. That one column is filled in only
// where another is says more about who kept the table than about the products.
func (l *Layout) answered(g int) int {
	if feature := l.Features[g]; feature.Kind == matrix.Option {
		return l.Graph.Of(feature.Owner).Count
	}
	return l.Matrix.Rows - l.Features[g].Unknown.Count()
}

// surprise is how unlikely it is, in bits, that part rows drawn from all fall among a given whole.
func surprise(part, whole, all int) float64 {
	return max(0, logChoose(all, part)-logChoose(min(whole, all), part))
}

// partitionSurprise is how unlikely it is, in bits, that sets of these sizes partition a class.
func partitionSurprise(g *relation.Graph, whole int, parts []int) float64 {
	bits, all := 0.0, g.Classes[whole].Count
	left := all
	for _, c := range parts {
		bits += surprise(g.Classes[c].Count, left, all)
		left -= g.Classes[c].Count
	}
	return bits
}

func logChoose(n, k int) float64 {
	logFactorial := func(n int) float64 {
		result, _ := math.Lgamma(float64(n + 1))
		return result
	}
	return (logFactorial(n) - logFactorial(k) - logFactorial(n-k)) / math.Ln2
}
