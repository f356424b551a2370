package knowledge

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Column says how one column is read. A zero field is left to be guessed;
// an empty list that is not nil is a decision.
type Column struct {
	As Role
	// Present and Absent are the cells that mean yes and no. A choice or a set has only Absent.
	Present, Absent []string
	// Partial says on which side an answer counts that is neither a yes nor a no.
	Partial Side
	// Separators part the items of a set.
	Separators []string

	Type Type
	// Unit is the one that all of the column's amounts are brought to.
	Unit *string
	// DecimalMark settles numbers such as 1,408, and DateOrder dates such as 03/04/2020.
	DecimalMark DecimalMark
	DateOrder   DateOrder
	Kilobyte    Kilobyte
	NullValue   *string
	// Order lists chains of texts, each from low to high.
	Order [][]string

	// UnknownCells are the cells, other than empty ones, that mean "not known".
	UnknownCells []string
	Unknown      Unknown
	Notes        Notes
	Spelling     Spelling

	// Place names the feature that the attribute sits on.
	Place  string
	Bounds *Bounds
}

// Bounds are an attribute's interesting values.
type Bounds struct {
	All    bool
	Values []string
}

// Role says what a column becomes.
type Role string

// The roles.
const (
	Identifier Role = "identifier" // names the products
	Ignore     Role = "ignore"
	Feature    Role = "feature"
	Choice     Role = "choice" // a feature with a child per value
	Set        Role = "set"    // a feature with a child per item of its lists
	Attribute  Role = "attribute"
)

// Type says how an attribute's cells are read. Dates, versions and ranges become ordered texts.
type Type string

// The types.
const (
	Int     Type = "int"
	Decimal Type = "decimal"
	Text    Type = "text"
	Date    Type = "date"
	Version Type = "version"
	Range   Type = "range"
)

// Unknown says what an unknown cell means.
type Unknown string

// The meanings of an unknown cell. The default is KeepUnknown.
const (
	KeepUnknown Unknown = "keep" // it stays apart from yes, no and every value
	UnknownIsNo Unknown = "no"   // the product lacks the feature, or has no value
	DropUnknown Unknown = "drop" // the product is left out
)

// Side is where a partial answer counts.
type Side string

// The sides.
const (
	Present Side = "present"
	Absent  Side = "absent"
)

// Notes says what becomes of remarks in cells, and of cells that do not fit the column's reading.
type Notes string

// The fates of notes.
const (
	KeepNotes Notes = "keep" // they are the values of an attribute of their own
	DropNotes Notes = "drop"
)

// Spelling says whether cells that differ only in case, spacing or footnote marks are one value.
type Spelling string

// The treatments of spelling. The default is LooseSpelling.
const (
	LooseSpelling Spelling = "loose"
	ExactSpelling Spelling = "exact"
)

// DecimalMark is the sign before a number's fraction.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint  DecimalMark = "point"
	DecimalComma  DecimalMark = "comma"
	NoDecimalMark DecimalMark = "none" // both signs part thousands
)

// DateOrder says which of day and month comes first.
type DateOrder string

// The orders of a date.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

// Kilobyte is the step from bytes to kB, and on to MB, GB and TB.
type Kilobyte string

// The sizes of a kilobyte.
const (
	DecimalKilobyte Kilobyte = "1000"
	BinaryKilobyte  Kilobyte = "1024"
)

// ParseUnknown reads "keep", "no" or "drop".
func ParseUnknown(word string) (Unknown, error) {
	return oneOf(problem.Place{}, "unknown", word, KeepUnknown, UnknownIsNo, DropUnknown)
}

func oneOf[W ~string](place problem.Place, key, word string, legal ...W) (W, error) {
	if slices.Contains(legal, W(word)) {
		return W(word), nil
	}
	names := make([]string, len(legal))
	for i, name := range legal {
		names[i] = string(name)
	}
	return "", problem.New(place, "%s cannot be %q", key, word).Mend("Write one of: %s.", strings.Join(names, ", "))
}

func (c Column) clone() Column {
	c.Present, c.Absent = slices.Clone(c.Present), slices.Clone(c.Absent)
	c.Separators, c.UnknownCells = slices.Clone(c.Separators), slices.Clone(c.UnknownCells)
	c.Unit, c.NullValue, c.Order = clonePointer(c.Unit), clonePointer(c.NullValue), cloneLists(c.Order)
	if c.Bounds != nil {
		c.Bounds = &Bounds{All: c.Bounds.All, Values: slices.Clone(c.Bounds.Values)}
	}
	return c
}
