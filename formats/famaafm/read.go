package famaafm

import (
	"context"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type reader struct {
	*assemble.Builder
	stream *lex.Stream
	text   *lex.Text

	// unused holds the declarations that the tree has not reached.
	unused     map[string]*declaration
	features   map[string]afm.FeatureID
	attributes map[attributeName]afm.AttributeID
	// defaults names the attributes whose default value is not the one that the printer gives.
	defaults []string

	// owner is the feature whose block the current constraint stands in, or afm.NoFeature.
	owner      afm.FeatureID
	loss       *problem.Error
	translated map[*lex.Node]afm.Expr
}

type attributeName struct {
	feature afm.FeatureID
	name    string
}

func (famaAFM) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	text, err := lex.NewText(source.File, source.Data)
	if err != nil {
		return format.Reading{}, err
	}
	stream := lex.NewStream(ctx, text, language, syntax())
	if stream.Token.Text != relationshipsHeading && stream.Token.Text != "%" {
		stream.Unexpected(relationshipsHeading)
	}
	feed(stream)
	parsed, err := lex.Parse(parser(), stream)
	if err != nil {
		return format.Reading{}, err
	}
	root := parsed.Declarations[0].Parent.Value
	r := &reader{
		Builder: assemble.New(afm.Feature{Name: root}), stream: stream, text: text, owner: afm.NoFeature,
		unused: map[string]*declaration{}, features: map[string]afm.FeatureID{root: afm.Root},
		attributes: map[attributeName]afm.AttributeID{}, translated: map[*lex.Node]afm.Expr{},
	}
	r.tree(parsed.Declarations)
	for _, declared := range parsed.Attributes {
		r.attribute(declared)
	}
	for _, constraints := range parsed.Constraints {
		r.block(ctx, constraints)
	}
	r.IntRange = source.IntRange
	reading, err := r.Finish(ctx)
	stream.Annotate(reading.Model, "")
	if len(r.defaults) > 0 {
		reading.Unkept = append(reading.Unkept, "the default value of "+english.Some(r.defaults, 3, len(r.defaults), strconv.Quote))
	}
	reading.Legend = stream.Legend
	return reading, err
}

func (r *reader) failAt(offset int, remedy, cause string, args ...any) {
	if !r.Failed() {
		r.Fail(r.text.Errorf(offset, cause, args...).Mend("%s", remedy))
	}
}

func (r *reader) feature(name string, offset int) afm.FeatureID {
	id, known := r.features[name]
	if !known && !r.Failed() {
		r.Fail(assemble.Unknown(r.text.Place(offset), "feature", name, r.FeatureNames()))
	}
	return id
}

func (r *reader) tree(declarations []declaration) {
	for i, d := range declarations {
		if r.unused[d.Parent.Value] != nil {
			r.Warn("children-replaced", r.text.Line(d.Parent.Pos.Offset), "as in FaMa, this line replaces the earlier children of %q", d.Parent.Value)
		}
		r.unused[d.Parent.Value] = &declarations[i]
	}
	r.grow(afm.Root, nil)
	for _, d := range declarations {
		if r.unused[d.Parent.Value] != nil {
			r.Warn("line-ignored", r.text.Line(d.Parent.Pos.Offset), "as in FaMa, this line is ignored, since %q is not in the tree", d.Parent.Value)
		}
	}
}

// grow adds a feature's descendants. If the feature may occur several times, once is the
// condition that it occurs once: FaMa selects its mandatory children only then.
func (r *reader) grow(parent afm.FeatureID, once afm.Expr) {
	name := r.Model.Features[parent].Name
	declared := r.unused[name]
	if delete(r.unused, name); declared == nil {
		return
	}
	place := r.text.Line(declared.Parent.Pos.Offset)
	for _, rel := range declared.Relations {
		names, least, most := r.parts(rel)
		children := make([]afm.FeatureID, len(names))
		for i, child := range names {
			if children[i] = r.addChild(child, parent); r.Failed() {
				return
			}
			r.grow(children[i], r.multiplicity(children[i], rel, least, most))
		}
		switch {
		case len(children) > 1 || most <= 1 && (least == 0 || once == nil):
			r.AddGroup(parent, children, least, most, place)
		case most == 1:
			r.Constrain(afm.Iff{Left: children[0], Right: once}, place)
		default:
			r.Model.Features[children[0]].Mandatory = least > 0
		}
	}
}

func (r *reader) parts(rel relation) (children []lexer.Token, least, most int) {
	switch {
	case rel.Mandatory.Value != "":
		return []lexer.Token{rel.Mandatory}, 1, 1
	case rel.Optional.Value != "":
		return []lexer.Token{rel.Optional}, 0, 1
	case rel.Single.Value != "":
		rel.Members = []lexer.Token{rel.Single}
	}
	if least, most = r.bound(rel.Least), r.bound(rel.Most); least > most {
		r.failAt(rel.Least.Pos.Offset, "Swap its bounds.", "the cardinality [%d,%d] starts above its end", least, most)
	}
	return rel.Members, least, most
}

func (r *reader) bound(digits lexer.Token) int {
	n, err := strconv.ParseInt(digits.Value, 10, 32)
	if err != nil {
		r.failAt(digits.Pos.Offset, "For no upper bound, give the number of children.", "the cardinality %s does not fit 32 bits", digits.Value)
	}
	return int(n)
}

func (r *reader) addChild(name lexer.Token, parent afm.FeatureID) afm.FeatureID {
	if _, repeated := r.features[name.Value]; repeated {
		r.failAt(name.Pos.Offset, "Rename one of them.", "feature %q is in the tree twice", name.Value)
	}
	id, err := r.AddFeature(afm.Feature{Name: name.Value, Parent: parent})
	if err != nil {
		r.Fail(assemble.At(r.text.Place(name.Pos.Offset), err))
	}
	r.Locate(id, r.text.Line(name.Pos.Offset))
	r.features[name.Value] = id
	return id
}

// multiplicity gives a lone child that may occur several times an attribute for how often it does.
// It returns the condition that it occurs once, or nil for any other child.
func (r *reader) multiplicity(child afm.FeatureID, rel relation, least, most int) afm.Expr {
	if most <= 1 || len(rel.Members) > 1 {
		return nil
	}
	return r.AddMultiplicity(child, []value.Range{{Low: int64(max(least, 1)), High: int64(most)}}, r.text.Line(rel.Least.Pos.Offset))
}
