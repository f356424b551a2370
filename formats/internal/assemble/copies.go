package assemble

import (
	"sort"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// A feature that may occur several times is written out as numbered copies of its subtree, of which
// the first so many are present. AffordCopies, CopySuffix and Sequence are all that a reader needs
// if it unfolds the tree itself. Any other declares the subtree once, and calls Clone.

// MaxCopies is the most features that copying may add to a model.
const MaxCopies = 100_000

// AffordCopies charges for making a subtree of some size occur up to most times. If that passes
// the limit, it drops the cloning instead.
func (b *Builder) AffordCopies(name string, most int64, size int, place problem.Place) bool {
	if most > MaxCopies || int64(b.copied)+(most-1)*int64(size) > MaxCopies {
		b.Drop(problem.New(place, "%q is cloned up to %d times, which takes the copies past the limit of %d features", name, most, MaxCopies).
			Mend("Lower the bound, here or on a cloned feature inside it."))
		return false
	}
	b.copied += int(max(most-1, 0)) * size
	if b.isNews("cloned " + name) {
		b.clonedNames = append(b.clonedNames, name)
	}
	return true
}

// unkeptCardinalities is for format.Reading.Unkept.
func (b *Builder) unkeptCardinalities() []string {
	if len(b.clonedNames) == 0 {
		return nil
	}
	return []string{"the cardinality of " + english.Some(b.clonedNames, 3, len(b.clonedNames), strconv.Quote) + ", for which there are copies"}
}

// CopySuffix ends the names in a copy. Copies are numbered from 1.
func CopySuffix(number int) string { return "_" + strconv.Itoa(number) }

// Sequence makes each optional copy need the one before it.
func (b *Builder) Sequence(optional []afm.FeatureID, place problem.Place) {
	for i := 1; i < len(optional); i++ {
		b.Constrain(afm.Implies{If: optional[i], Then: optional[i-1]}, place)
	}
}

type clone struct {
	feature afm.FeatureID
	counts  value.Range
	place   problem.Place
	// copiedBefore is what had been charged before it.
	copiedBefore int
}

// Clone says that a feature stands for copies of itself, as many as counts allows. Its subtree must be
// the features added last. It reports whether the copies are within the limit.
//
// Finish keeps the feature in its place, and moves its children, constants and attributes to the
// copies below it. A constraint that names any of those holds for each copy that is present.
func (b *Builder) Clone(feature afm.FeatureID, counts value.Range, place problem.Place) bool {
	size, before := len(b.Model.Features)-int(feature), b.copied
	if inner := sort.Search(len(b.clones), func(i int) bool { return b.clones[i].feature > feature }); inner < len(b.clones) {
		size += b.copied - b.clones[inner].copiedBefore
	}
	if !b.AffordCopies(b.Model.Features[feature].Name, counts.High, size, place) {
		return false
	}
	b.clones = append(b.clones, clone{feature, counts, place, before})
	return true
}

// overCopies is a sum that waits for the copies. The Literal only makes it a Term.
type overCopies struct {
	afm.Literal
	under, feature afm.FeatureID
	term           afm.Term
}

// SumOverCopies adds up a literal, or an attribute of the feature, for each occurrence of a feature
// in the subtree of another. All calls of Clone must precede it.
func (b *Builder) SumOverCopies(under, feature afm.FeatureID, term afm.Term) afm.Term {
	if len(b.clones) > 0 {
		return overCopies{under: under, feature: feature, term: term}
	}
	return whilePresent(feature, term)
}

func whilePresent(feature afm.FeatureID, term afm.Term) afm.Term {
	if feature == afm.Root {
		return term
	}
	return Choose(feature, term, Int(0))
}

// inCopy is a declared feature or attribute inside one copy of the nearest clone around it. The copy
// is afm.NoFeature if there is no such clone.
type inCopy[ID afm.FeatureID | afm.AttributeID] struct {
	copy     afm.FeatureID
	declared ID
}

// copier builds the model again, with the copies. A clone is known by its ID in the template.
type copier struct {
	*Builder
	declaredLines []int
	template      afm.Model
	declarations  []declared
	index         *afm.Index
	clones        map[afm.FeatureID]clone
	// cloneAbove has, for each feature of the template, its nearest cloned ancestor or afm.NoFeature.
	cloneAbove []afm.FeatureID

	featureIn   map[inCopy[afm.FeatureID]]afm.FeatureID
	attributeIn map[inCopy[afm.AttributeID]]afm.AttributeID
	copiesIn    map[inCopy[afm.FeatureID]][]afm.FeatureID

	// bound has the copy that each clone stands for in the formula in hand, which is at place.
	bound map[afm.FeatureID]afm.FeatureID
	place problem.Place
	steps int
}

func (b *Builder) writeOutClones() {
	c := copier{
		Builder: b, template: *b.Model, declarations: b.attributes, index: b.Model.Index(), clones: map[afm.FeatureID]clone{},
		featureIn: map[inCopy[afm.FeatureID]]afm.FeatureID{}, attributeIn: map[inCopy[afm.AttributeID]]afm.AttributeID{},
		copiesIn: map[inCopy[afm.FeatureID]][]afm.FeatureID{}, bound: map[afm.FeatureID]afm.FeatureID{afm.NoFeature: afm.NoFeature},
	}
	for _, cloned := range b.clones {
		c.clones[cloned.feature] = cloned
	}
	for _, feature := range c.template.Features {
		c.cloneAbove = append(c.cloneAbove, c.cloneAt(feature.Parent))
	}
	places := make([]problem.Place, len(c.template.Constraints))
	for i := range places {
		places[i] = b.placeOf(i)
	}
	b.Model.Features, b.Model.Groups, b.Model.Attributes, b.Model.Constraints = nil, nil, nil, nil
	c.declaredLines = make([]int, len(c.template.Features))
	copy(c.declaredLines, b.lines)
	b.lines, b.depths, b.attributes, b.otherFiles, b.spent = nil, nil, nil, map[int]string{}, 0
	c.write(afm.Root, afm.NoFeature, afm.NoFeature, "")
	for i, constraint := range c.template.Constraints {
		first := len(b.Model.Constraints)
		c.place = places[i]
		c.forEachCopy(constraint.Expr)
		for at := first; at < len(b.Model.Constraints); at++ {
			constraint.Expr = b.Model.Constraints[at].Expr
			b.Model.Constraints[at] = constraint
		}
	}
}

// cloneAt is the feature if it is cloned, and else the clone above it.
func (c *copier) cloneAt(feature afm.FeatureID) afm.FeatureID {
	if _, cloned := c.clones[feature]; cloned || feature == afm.NoFeature {
		return feature
	}
	return c.cloneAbove[feature]
}

func (c *copier) add(feature afm.Feature, place problem.Place) afm.FeatureID {
	if feature.Parent == afm.NoFeature {
		c.depths = []int{0}
		return c.Model.AddFeature(feature)
	}
	id, err := c.AddFeature(feature)
	if err != nil {
		c.Fail(At(place, err))
	}
	return id
}

// write adds a feature of the template, and its subtree, to the copy that it is within.
func (c *copier) write(declared, parent, within afm.FeatureID, suffix string) {
	feature := c.template.Features[declared]
	feature.Name, feature.Parent = feature.Name+suffix, parent
	cloned, isClone := c.clones[declared]
	key := inCopy[afm.FeatureID]{within, declared}
	if !isClone {
		c.featureIn[key] = c.add(feature, c.Builder.clones[0].place)
		c.fill(declared, c.featureIn[key], within, suffix)
		return
	}
	each := afm.Feature{Abstract: feature.Abstract, Hidden: feature.Hidden, Constants: feature.Constants}
	feature.Constants = nil
	each.Parent = c.add(feature, cloned.place)
	least, most := int(cloned.counts.Low), int(cloned.counts.High)
	copies := make([]afm.FeatureID, most)
	for i := range copies {
		each.Name, each.Mandatory = feature.Name+CopySuffix(i+1), i < least
		copies[i] = c.add(each, cloned.place)
		c.fill(declared, copies[i], copies[i], suffix+CopySuffix(i+1))
	}
	c.featureIn[key], c.copiesIn[key] = each.Parent, copies
	c.Sequence(copies[least:], cloned.place)
}

// fill gives a feature the attributes, children and groups of the one that it was made from.
func (c *copier) fill(declared, id, within afm.FeatureID, suffix string) {
	if c.Failed() {
		return
	}
	c.Locate(id, problem.Place{Line: c.declaredLines[declared]})
	owner := c.template.Features[declared].Name
	for _, original := range c.index.Attributes[declared] {
		attribute, entry := c.template.Attributes[original], c.declarations[original]
		entry.owner, entry.copyOf = id, attribute.Name
		attribute.Feature, attribute.Name = id, strings.Replace(attribute.Name, owner, owner+suffix, 1)
		if entry.open != nil {
			known := *entry.open
			entry.open = &known
		}
		if entry.isLength {
			entry.lengthOf = c.attributeIn[inCopy[afm.AttributeID]{within, entry.lengthOf}]
		}
		c.attributes = append(c.attributes, entry)
		c.attributeIn[inCopy[afm.AttributeID]{within, original}] = c.Model.AddAttribute(attribute)
	}
	for _, child := range c.index.Children[declared] {
		c.write(child, id, within, suffix)
	}
	for _, at := range c.index.Groups[declared] {
		group := c.template.Groups[at]
		group.Parent = id
		group.Members = mapped(group.Members, func(member afm.FeatureID) afm.FeatureID {
			return c.featureIn[inCopy[afm.FeatureID]{within, member}]
		})
		c.Model.Groups = append(c.Model.Groups, group)
	}
}
