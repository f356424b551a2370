// Package assemble turns the declarations of a file into a valid model: it makes names unique,
// finds finite domains for attributes that are declared without one, and lists what is left out.
package assemble

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// The most that a file may declare, or unfold into.
const (
	MaxFeatures     = 1_000_000
	MaxFormulaParts = 50_000_000
)

// Builder collects a model. Features and attributes may repeat names until Finish.
type Builder struct {
	// Model may be read and changed, but features, attributes and constraints are added through
	// the Builder. Finish may renumber the attributes.
	Model *afm.Model
	// IntRange, if not nil, bounds the integers for which no finite domain is found.
	IntRange *value.Range

	depths     []int
	lines      []int // by feature; it may end early
	attributes []declared
	goals      []goal
	// file is where the first constraint stands, and otherFiles has those that stand elsewhere, by index.
	file       string
	otherFiles map[int]string
	dropped    []*problem.Error
	warnings   []problem.Diagnostic
	said       map[string]bool
	spent      int
	err        error

	// clones is in postorder, and copied counts the features that copies add.
	clones          []clone
	copied          int
	clonedNames     []string
	interchangeable []interchangeable
}

// Attribute is a declaration.
type Attribute struct {
	afm.Attribute
	// Owner is the feature that qualifies the name if it repeats. Left at afm.Root, it is Feature.
	Owner afm.FeatureID
	// Open is set if the file lists no values. Domain then has a Type and perhaps a Null, and
	// its values are worked out from the constraints.
	Open  bool
	Place problem.Place
}

type declared struct {
	owner afm.FeatureID
	place problem.Place
	// open is what is known of the values while the feature is present; nil once they are finite.
	open *set
	// inlined is set once no constraint mentions the attribute, as its definition has taken its place.
	inlined bool
	// copyOf is the name under which a copied attribute was declared.
	copyOf string
	// isLength marks the length of the text lengthOf.
	isLength bool
	lengthOf afm.AttributeID
}

// New starts a model.
func New(root afm.Feature) *Builder {
	root.Parent = afm.NoFeature
	return &Builder{Model: &afm.Model{Features: []afm.Feature{root}}, depths: []int{0}, said: map[string]bool{}, otherFiles: map[int]string{}}
}

// AddFeature adds a feature whose parent has been added. It fails if the tree gets too deep or
// too large, with an error that has no place yet.
func (b *Builder) AddFeature(feature afm.Feature) (afm.FeatureID, *problem.Error) {
	depth := b.depths[feature.Parent] + 1
	if err := CheckTree(len(b.depths)+1, depth); err != nil {
		return 0, err
	}
	b.depths = append(b.depths, depth)
	return b.Model.AddFeature(feature), nil
}

// Locate records where a feature is declared.
func (b *Builder) Locate(id afm.FeatureID, place problem.Place) {
	b.lines = append(b.lines, make([]int, len(b.Model.Features)-len(b.lines))...)
	b.lines[id] = place.Line
}

// CheckTree holds a tree to the limits. Its error has no place yet.
func CheckTree(features, depth int) *problem.Error {
	switch {
	case depth > format.MaxNesting:
		return problem.New(problem.Place{}, "the nesting is deeper than the limit of %d levels", format.MaxNesting).Mend("Flatten the tree.")
	case features > MaxFeatures:
		return problem.New(problem.Place{}, "the model has more than the limit of %d features", MaxFeatures).Mend("Split it.")
	}
	return nil
}

// At gives an error its place.
func At(place problem.Place, err *problem.Error) error {
	err.Place = place
	return err
}

// AddGroup bounds how many of some children of parent, none of them mandatory, are present.
// Bounds that say "any" or "all" make optional or mandatory children instead of a group.
func (b *Builder) AddGroup(parent afm.FeatureID, members []afm.FeatureID, least, most int, place problem.Place) {
	least = max(least, 0)
	most = min(most, len(members))
	switch {
	case least > most:
		b.Constrain(afm.Not{X: parent}, place)
	case least == len(members):
		for _, member := range members {
			b.Model.Features[member].Mandatory = true
		}
	case least > 0 || most < len(members):
		b.Model.Groups = append(b.Model.Groups, afm.Group{Parent: parent, Members: members, Min: least, Max: most})
	}
}

// AddAttribute adds an attribute.
func (b *Builder) AddAttribute(attribute Attribute) afm.AttributeID {
	entry := declared{owner: cmp.Or(attribute.Owner, attribute.Feature), place: attribute.Place}
	if attribute.Open {
		all := allOfType(attribute.Domain.Type)
		entry.open = &all
	}
	b.attributes = append(b.attributes, entry)
	id := b.Model.AddAttribute(attribute.Attribute)
	if attribute.Open {
		b.narrow(id, set{}) // a bool is finite from the start
	}
	return id
}

// Constrain adds a constraint, unless it is the constant true.
func (b *Builder) Constrain(e afm.Expr, place problem.Place) {
	if truth, constant := e.(afm.Bool); (!constant || !bool(truth)) && b.Admit(e, place) {
		if b.file = cmp.Or(b.file, place.File); place.File != b.file {
			b.otherFiles[len(b.Model.Constraints)] = place.File
		}
		b.Model.Constraints = append(b.Model.Constraints, afm.Constraint{Expr: e, Line: place.Line})
	}
}

func (b *Builder) placeOf(constraint int) problem.Place {
	return problem.Place{File: cmp.Or(b.otherFiles[constraint], b.file), Line: b.Model.Constraints[constraint].Line}
}

// Reserve makes room for more constraints.
func (b *Builder) Reserve(constraints int) {
	b.Model.Constraints = slices.Grow(b.Model.Constraints, constraints)
}

// Admit charges for a formula, as Afford does. One that is not admitted may be too large to walk.
func (b *Builder) Admit(e afm.Expr, place problem.Place) bool {
	return b.Afford(weigh(e, MaxFormulaParts-b.spent), place)
}

// Afford charges for parts of formulas, and reports whether the model is still within its limit.
func (b *Builder) Afford(parts int, place problem.Place) bool {
	if b.spent += parts; b.spent > MaxFormulaParts {
		b.Fail(problem.New(place, "the formulas unfold into more than the limit of %d parts", MaxFormulaParts).
			Mend("Nested functions and quantifiers multiply; give inner results attributes of their own."))
	}
	return b.err == nil
}

// Fail records a fault in the file. Finish returns the first one.
func (b *Builder) Fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Failed reports whether a fault has been recorded.
func (b *Builder) Failed() bool { return b.err != nil }

// Drop records a construct that the model lacks.
func (b *Builder) Drop(loss *problem.Error) {
	if b.isNews(loss.Error()) {
		b.dropped = append(b.dropped, loss)
	}
}

// Warn records something that the file's author may not expect.
func (b *Builder) Warn(id string, place problem.Place, cause string, args ...any) {
	if warning := problem.Warn(id, place, cause, args...); b.isNews(warning.String()) {
		b.warnings = append(b.warnings, warning)
	}
}

func (b *Builder) isNews(message string) bool {
	said := b.said[message]
	b.said[message] = true
	return !said
}

// Finish settles names and domains. An attribute with no finite domain is dropped, and with it
// each constraint that mentions it. The caller adds the legend.
func (b *Builder) Finish(ctx context.Context) (format.Reading, error) {
	if err := cmp.Or(b.err, ctx.Err()); err != nil {
		return format.Reading{}, err
	}
	if len(b.clones) > 0 {
		if b.writeOutClones(); b.err != nil {
			return format.Reading{}, b.err
		}
	}
	b.qualifyNames()
	if err := b.findDomains(ctx); err != nil {
		return format.Reading{}, err
	}
	if b.sortCopies(); b.err != nil {
		return format.Reading{}, b.err
	}
	b.dropOpenAttributes()
	for i, constraint := range b.Model.Constraints {
		if err := b.Model.CheckPowers(constraint.Expr); err != nil {
			return format.Reading{}, problem.New(b.placeOf(i), "%v", err).Mend("Narrow the domains of its base and its exponent.")
		}
	}
	if err := b.Model.Validate(); err != nil {
		return format.Reading{}, fmt.Errorf("the file was read into a faulty model: %w", err)
	}
	slices.SortStableFunc(b.dropped, func(x, y *problem.Error) int {
		return cmp.Or(cmp.Compare(x.Place.File, y.Place.File), cmp.Compare(x.Place.Line, y.Place.Line))
	})
	reading := format.Reading{Model: b.Model, Dropped: b.dropped, Goals: b.finishGoals(), FeatureLines: b.lines, Unkept: b.unkeptCardinalities()}
	reading.Warn(b.warnings...)
	return reading, nil
}

// findDomains goes from what the constraints imply to what is only assumed. Each step may let the
// constraints confine further attributes.
func (b *Builder) findDomains(ctx context.Context) error {
	if !slices.ContainsFunc(b.attributes, isOpen) {
		return nil
	}
	b.absorbDomainRules()
	if err := b.inferDomains(ctx); err != nil {
		return err
	}
	for _, step := range []func() bool{b.closeTexts, b.boundIntegers} {
		if step() && !b.Failed() {
			if err := b.inferDomains(ctx); err != nil {
				return err
			}
		}
	}
	b.inlineDefinitions()
	return b.err
}

// boundIntegers applies IntRange, and reports whether it found an integer to apply it to.
func (b *Builder) boundIntegers() (applied bool) {
	for id, attribute := range b.Model.Attributes {
		if id := afm.AttributeID(id); b.IntRange != nil && b.lacksDomain(id) && attribute.Domain.Type == value.IntType {
			b.narrow(id, set{low: big.NewRat(b.IntRange.Low, 1), high: big.NewRat(b.IntRange.High, 1)})
			b.Warn("integer-bounded", b.attributes[id].place, "the file gives %q no finite domain, so it is kept within %d..%d, as asked",
				b.declaredName(id), b.IntRange.Low, b.IntRange.High)
			applied = true
		}
	}
	return applied
}

// declaredName is the same for all copies of an attribute, so that they share their messages.
func (b *Builder) declaredName(id afm.AttributeID) string {
	return cmp.Or(b.attributes[id].copyOf, b.Model.Attributes[id].Name)
}

func isOpen(attribute declared) bool { return attribute.open != nil }

func (b *Builder) dropOpenAttributes() {
	if !slices.ContainsFunc(b.attributes, isOpen) {
		return
	}
	m := b.Model
	renumbered := make([]afm.AttributeID, len(m.Attributes))
	var attributes []afm.Attribute
	for id, attribute := range m.Attributes {
		renumbered[id] = afm.AttributeID(len(attributes))
		if !isOpen(b.attributes[id]) {
			attributes = append(attributes, attribute)
		} else if !b.attributes[id].inlined {
			remedy := "List its values, or give it whole numbers between two bounds."
			if attribute.Domain.Type == value.IntType {
				remedy = "Give it two bounds; or bound all such integers with --int-range LOW..HIGH."
			}
			b.Drop(problem.New(b.attributes[id].place, "attribute %q has no finite domain", b.declaredName(afm.AttributeID(id))).Mend("%s", remedy))
		}
	}
	renumber := substitution(func(id afm.AttributeID) afm.Term { return renumbered[id] })
	b.dropOpenGoals()
	b.rewriteGoals(renumber)
	var constraints []afm.Constraint
	otherFiles := map[int]string{}
	for i, constraint := range m.Constraints {
		mentioned := attributesOf(constraint.Expr)
		if at := slices.IndexFunc(mentioned, b.lacksDomain); at >= 0 {
			b.Drop(problem.New(b.placeOf(i),
				"this constraint is on attribute %q, which has no finite domain", b.declaredName(mentioned[at])))
			continue
		}
		constraint.Expr = renumber.Rewrite(constraint.Expr)
		otherFiles[len(constraints)] = b.otherFiles[i]
		constraints = append(constraints, constraint)
	}
	m.Attributes, m.Constraints, b.otherFiles = attributes, constraints, otherFiles
}
