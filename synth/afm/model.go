// Package afm is the attributed feature model: a tree of features with groups, attributes,
// constraints and Φ, and what it means for a configuration to satisfy it.
package afm

import "github.com/afmsynth/afmsynth/synth/value"

// FeatureID is an index into Model.Features. As an Expr it means "the feature is present".
type FeatureID int32

// AttributeID is an index into Model.Attributes. As a Term it is the attribute's value.
type AttributeID int32

const (
	// Root is the feature that every configuration has.
	Root FeatureID = 0
	// NoFeature is the root's parent.
	NoFeature FeatureID = -1
)

// Model is a diagram (features, groups, attributes, constraints) and Φ.
// Feature names are unique among features, and attribute names among attributes.
type Model struct {
	// Features starts with the root. Siblings are shown in this order; a parent may follow its child.
	Features    []Feature
	Groups      []Group
	Attributes  []Attribute
	Constraints []Constraint
	// Phi says what the diagram cannot. All of its formulas must hold.
	Phi   []Expr
	Notes Notes
	// Kind is set in a model that was made from a table.
	Kind DiagramKind
	// Reading records how that table was read, as the text of a knowledge file. It does not change what the model means.
	Reading string
}

// Feature is a node of the tree. A present feature has a present parent.
type Feature struct {
	Name   string
	Parent FeatureID
	// Mandatory features are present whenever their parent is. No group member is mandatory.
	Mandatory bool
	// Abstract features only give structure. They and Hidden ones count like any other.
	Abstract    bool
	Hidden      bool
	Description string
	Constants   []Constant
	// Comment stands above the feature in its file. Unlike Description, no tool shows it.
	Comment string
	// Rank is the feature's place, from 1, in the order in which a product's code is composed, or 0.
	Rank       int
	Properties []Property
	// Evidence is for the edge to the parent.
	Evidence Evidence
	Source   Source
}

// Constant is a fixed fact about a feature. No constraint names it, and it changes no count.
type Constant struct {
	Name  string
	Type  value.Type
	Value value.Value // may be no value
	Unit  string
	// Recursive says that the descendants have it too, and Configurable that a configuration may
	// give it another value.
	Recursive, Configurable bool
	// List says that Value is a list, spelled as in UVL.
	List bool
}

// Group bounds how many of some children are present while their parent is.
// Groups share no member.
type Group struct {
	Parent   FeatureID
	Members  []FeatureID
	Min, Max int
	Evidence Evidence
}

// GroupKind names the usual bounds of a group.
type GroupKind string

// The kinds of group. CardinalityGroup stands for all other bounds.
const (
	XorGroup         GroupKind = "xor"
	OrGroup          GroupKind = "or"
	MutexGroup       GroupKind = "mutex"
	CardinalityGroup GroupKind = "cardinality"
)

// Kind classifies the group's bounds.
func (g Group) Kind() GroupKind {
	switch {
	case g.Min == 1 && g.Max == 1:
		return XorGroup
	case g.Min == 1 && g.Max >= len(g.Members):
		return OrGroup
	case g.Min == 0 && g.Max == 1:
		return MutexGroup
	}
	return CardinalityGroup
}

// Attribute is a variable with a finite domain. It is null while its feature is absent.
type Attribute struct {
	Name    string
	Feature FeatureID
	Domain  value.Domain
	Source  Source
}

// Constraint is a cross-tree formula of the diagram. It is a rule if IsRule holds of Expr.
type Constraint struct {
	Expr        Expr
	Description string
	// Support is how many of a table's products the rule applies to, or 0 if that is not known.
	Support  int
	Evidence Evidence
	// Line is where the constraint stands in the file that it was read from, or 0.
	Line int
	// Notes may be nil. It is never changed once set, so constraints may share it.
	Notes *ConstraintNotes
}

// New makes a model that has only a root.
func New(root string) *Model {
	return &Model{Features: []Feature{{Name: root, Parent: NoFeature}}}
}

// AddFeature appends a feature.
func (m *Model) AddFeature(feature Feature) FeatureID {
	m.Features = append(m.Features, feature)
	return FeatureID(len(m.Features) - 1)
}

// AddAttribute appends an attribute.
func (m *Model) AddAttribute(attribute Attribute) AttributeID {
	m.Attributes = append(m.Attributes, attribute)
	return AttributeID(len(m.Attributes) - 1)
}

// Constrain appends a constraint.
func (m *Model) Constrain(e Expr) {
	m.Constraints = append(m.Constraints, Constraint{Expr: e})
}

// Diagram returns the model without Φ. It shares its slices with m.
func (m *Model) Diagram() *Model {
	diagram := *m
	diagram.Phi = nil
	return &diagram
}
