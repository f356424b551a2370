// Package bind finds a table's variables in a model file: by the file's legend if it has one,
// else by the names and codes that lowering would have given them, else by names that are alike.
package bind

import (
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Binding defines a matrix's variables over a model's.
type Binding struct {
	afm.Translation
	// Unmatched names the table's variables that the model has nothing for.
	Unmatched []string
	// Unlisted names the model's optional leaves, and its attributes, that the table has no column for.
	Unlisted []string
	// folded holds the columns that the table has as features and the file as one attribute.
	folded []*foldedColumn
	// guessed holds the columns of texts that the file stores as numbers, with no legend.
	guessed []codedColumn
	link    *raise.Link
}

type binder struct {
	Binding
	file   *afm.Model
	index  *afm.Index
	matrix *matrix.Matrix
	// known is the file's legend, and replayed the one that lowering the table would give.
	known, replayed map[string]legend.Attribute
	replayedNames   map[string]string
	features        *directory[afm.FeatureID]
	attributes      *directory[afm.AttributeID]
}

// Bind finds m's variables in file. key and limits may be nil.
func Bind(ctx context.Context, file *afm.Model, key *legend.Legend, limits *format.Limits, m *matrix.Matrix) (*Binding, error) {
	b := &binder{file: file, index: file.Index(), matrix: m, features: newDirectory[afm.FeatureID](), attributes: newDirectory[afm.AttributeID]()}
	if key == nil {
		key = &legend.Legend{}
		if err := b.replay(ctx, limits); err != nil {
			return nil, err
		}
	}
	b.Binding = Binding{link: raise.NewLink(file, key)}
	b.Features, b.Attributes = make([]afm.Expr, len(m.Features)), make([]afm.Term, len(m.Attributes))
	b.known = byName(key.Attributes)
	for name, id := range b.link.Features() {
		b.features.add(name, id)
	}
	for id, attribute := range file.Attributes {
		b.attributes.add(attribute.Name, afm.AttributeID(id))
		if _, bare, qualified := strings.Cut(attribute.Name, "."); qualified {
			b.attributes.add(bare, afm.AttributeID(id))
		}
	}

	b.Features[0] = afm.Root
	// Exact names go first, so that a loose match takes nothing that is another's.
	b.bindFeatures(exactly)
	b.bindFeatures(loosely)
	for j := range m.Attributes {
		b.bindAttribute(j)
	}
	b.bindFoldedColumns()
	b.bindTheRest()
	b.findUnlisted()
	return &b.Binding, nil
}

func byName(attributes []legend.Attribute) map[string]legend.Attribute {
	named := map[string]legend.Attribute{}
	for _, attribute := range attributes {
		named[attribute.Name] = attribute
	}
	return named
}

func (b *binder) replay(ctx context.Context, limits *format.Limits) error {
	if limits == nil {
		return nil
	}
	flat := check.FlatModel(b.matrix)
	lowered, err := lower.Lower(ctx, flat, limits)
	if err != nil {
		return err
	}
	b.replayed, b.replayedNames = byName(lowered.Legend.Attributes), map[string]string{}
	for id, feature := range flat.Features {
		b.replayedNames[feature.Name] = lowered.Model.Features[id].Name
	}
	return nil
}

func (b *binder) bindFeatures(loosest int) {
	for i, feature := range b.matrix.Features {
		if b.Features[i] != nil {
			continue
		}
		names := []string{feature.Name}
		if replayed, known := b.replayedNames[feature.Name]; known {
			names = []string{replayed, feature.Name}
		}
		if feature.Kind == matrix.Option && loosest == loosely {
			owner := b.matrix.Features[feature.Owner].Name
			names = append(names, owner+"="+feature.Name, owner+"."+b.optionValue(i), b.optionValue(i))
		}
		if id, found := b.features.take(loosest, names...); found {
			b.Features[i] = id
		}
	}
}

// optionValue is an option's name without the column's name that may qualify it.
func (b *binder) optionValue(i int) string {
	option := b.matrix.Features[i]
	if rest, qualified := strings.CutPrefix(option.Name, b.matrix.Features[option.Owner].Name); qualified && strings.IndexAny(rest, "=:.") == 0 {
		return strings.TrimSpace(rest[1:])
	}
	return option.Name
}

// bindTheRest gives a column's own feature the meaning that its options give it, and anything
// else that the model lacks the meaning "never".
func (b *binder) bindTheRest() {
	options := map[int][]afm.Expr{}
	for i, feature := range slices.Backward(b.matrix.Features) {
		switch {
		case b.Features[i] != nil:
		case feature.Kind == matrix.Header:
			b.Features[i] = afm.Bool(true)
		case len(options[i]) > 0:
			b.Features[i] = afm.AnyOf(options[i]...)
		default:
			b.Features[i] = afm.Bool(false)
			if feature.Rows.Count() > 0 {
				b.Unmatched = append(b.Unmatched, feature.Name)
			}
			continue
		}
		if feature.Kind == matrix.Option {
			options[feature.Owner] = append(options[feature.Owner], b.Features[i])
		}
	}
	slices.Sort(b.Unmatched)
}

func (b *binder) findUnlisted() {
	for name, id := range b.link.Features() {
		if !b.features.taken[id] && len(b.index.Children[id]) == 0 && !b.index.Core[id] && !b.file.Features[id].Abstract {
			b.Unlisted = append(b.Unlisted, name)
		}
	}
	coded := map[string]bool{}
	for _, attribute := range b.known {
		coded[attribute.File] = true
	}
	for id, attribute := range b.file.Attributes {
		if !b.attributes.taken[afm.AttributeID(id)] && !coded[attribute.Name] {
			b.Unlisted = append(b.Unlisted, attribute.Name)
		}
	}
	slices.Sort(b.Unlisted)
}
