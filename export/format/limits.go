package format

import "github.com/afmsynth/afmsynth/synth/afm"

// Limits says what a format can express. The zero value is the poorest tree format: one xor or
// or group per parent and nothing beside it, no attributes, only requires and excludes.
//
// Whatever the limits, a lowered model has these properties. Every name is legal and unique among
// all features and attributes. Groups have two or more members and Min <= Max <= their number.
// Formulas hold no Bool, Rows or (but see AtMostOne) Between, and each And and Or has two or more operands.
// No domain is empty.
type Limits struct {
	Names      Names
	Groups     Groups
	Formulas   Formulas
	Attributes *Attributes // nil: values become features
	// Typed, if not nil, makes each attribute the value of a feature, as in UVL. It has that feature's
	// name with TypedValue after it, and whatever Attributes.Null says, it is 0 or no text while the feature is absent.
	// Given the lowered tree, Typed returns the test for a comparison that the format states as it is.
	Typed func(lowered *afm.Model) func(afm.Compare) bool
	// ShortWithoutNumbers lowers Formulas to ShortFormulas for a model with no numeric attribute,
	// for a tool whose own solver takes only such models.
	ShortWithoutNumbers bool

	// These say whether the format stores such a part of a feature. Where it does not, the part
	// moves to the legend, except that a constant becomes an attribute if there are Attributes.
	Abstract, Hidden, Descriptions, Constants bool
	// KeepsDescription and KeepsConstant, if not nil, narrow Descriptions and Constants to those
	// that the format stores exactly. A leaf is a feature with no child in the lowered model.
	KeepsDescription func(text string, leaf bool) bool
	KeepsConstant    func(constant afm.Constant, leaf bool) bool
	// RootDescription says that the format stores the root's description, if no other.
	RootDescription bool
	// SafeConstant, if not nil, says whether the tool can save a constant again unharmed. The feature
	// for a value gets no constant that it cannot.
	SafeConstant func(constant afm.Constant) bool
	// WholeFormulas lets a formula that is marked afm.ConstraintNotes.Whole stand, though it is not short.
	WholeFormulas bool
	// AtMostOne allows a Between of none or one, in a formula over features that needs no other change.
	AtMostOne bool
	// LegendEscapes lists the characters that cannot stand in the place where the legend is stored.
	// It may hold any ASCII punctuation except the double quote, the backslash, the comma,
	// the colon and brackets and braces.
	LegendEscapes string
}

// Names makes names legal. Each function must give a legal name for any text, leave a legal
// name as it is, and accept its own result followed by "_2". A nil function allows every text.
type Names struct {
	Feature   func(string) string
	Attribute func(string) string
	// Value spells a text value of an enumeration.
	Value func(string) string
	// FoldCase is set if names that differ only in case clash.
	FoldCase bool
}

// Groups says which trees a format has. Xor and or groups need no mention.
type Groups struct {
	// NoTree is set if there are only variables: all features become optional children of the root.
	NoTree bool
	// Several is set if a parent may have several groups, and ungrouped children beside them.
	Several bool
	// Mutex and Cardinality allow groups of those kinds.
	Mutex, Cardinality bool
	// MostMembers, if not 0, allows them only up to that size.
	MostMembers int
	// Fanout, if not 0, is the size of the largest group that the tool reasons on well. Larger ones
	// may then be nested.
	Fanout int
	// Bare is set if a feature with a group can have no attribute.
	Bare bool
	// NeedsChild is set if a root without children cannot be written.
	NeedsChild bool
}

// Formulas says which constraints a format's tool copes with.
type Formulas uint8

// The levels of formula. A literal is a feature, a Test, a Compare, or the Not of one.
const (
	// RequiresExcludes allows only Implies{feature, feature} and Implies{feature, Not{feature}}.
	RequiresExcludes Formulas = iota
	// Clauses allows only a literal or an Or of literals.
	Clauses
	// ShortFormulas allows any formula, but none that grows much when multiplied out into clauses.
	ShortFormulas
	// NarrowFormulas allows any formula over a few variables.
	NarrowFormulas
	// AnyFormulas allows any formula; Rows become an Or of Ands.
	AnyFormulas
)

// Attributes says which attributes a format has. What does not fit is given integer codes or,
// with Enumerations, becomes text. A lowered domain has either Values or Ranges, never both,
// and no Order; texts are only tested for equality.
type Attributes struct {
	// MinInt and MaxInt bound the integers in domains, null values and formulas.
	MinInt, MaxInt int64
	// Decimals allows decimal domains whose values stay distinct as 32-bit floats.
	Decimals bool
	// Enumerations allows text domains. Their null value is a text, and a Test names only
	// a value of the domain or the null value.
	Enumerations bool
	// Sets allows In.
	Sets bool
	// SeveralRanges allows more than one range in a domain.
	SeveralRanges bool
	// Sums allows a Compare of an integer attribute, on the left, with Add and Subtract over
	// integer attributes and literals.
	Sums bool
	Null NullStyle
}

// TypedValue ends the name of the attribute that is a typed feature's value.
const TypedValue = " value"

// NullStyle says what an attribute is while its feature is absent.
type NullStyle uint8

// The styles of null.
const (
	// NullValue: every attribute has a null value of its own type, which the domain may hold too.
	NullValue NullStyle = iota
	// NullOutside: as NullValue, but a list of Values never holds the null value.
	NullOutside
	// NullMissing: the attribute is not there, and Domain.Null is no value. Each Test and Compare
	// is guarded by its features, so what the tool makes of a missing attribute never matters.
	NullMissing
)
