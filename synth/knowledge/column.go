package knowledge

import (
	"reflect"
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
	// Separators part the items of a set, or the cells of a column that is split.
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

	// Merge maps a value to the others that become it. Those may have wildcards.
	Merge map[string][]string
	// Rare makes one value, Other, of those that fewer products have.
	Rare int
	// Bins are the rising amounts that cut a column of numbers into a choice.
	Bins []string
	// SameAs names the columns that are read as part of this one.
	SameAs []string
	// Split names the columns into which this one's cells are parted.
	Split []string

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
	c.Merge, c.Bins, c.SameAs, c.Split = cloneListMap(c.Merge), slices.Clone(c.Bins), slices.Clone(c.SameAs), slices.Clone(c.Split)
	if c.Bounds != nil {
		c.Bounds = &Bounds{All: c.Bounds.All, Values: slices.Clone(c.Bounds.Values)}
	}
	return c
}

// Keys lists the keys of the file that the column has set.
func (c Column) Keys() []string {
	var keys []string
	for _, f := range c.fields() {
		if f.write() != "" {
			keys = append(keys, f.key)
		}
	}
	return keys
}

// String gives the column's entry as it stands on one line of the file.
func (c Column) String() string {
	var pairs []string
	for _, f := range c.fields() {
		if text := f.write(); text != "" {
			pairs = append(pairs, f.key+": "+text)
		}
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

// Or returns the column with the other's decisions where it has none.
func (c Column) Or(other Column) Column {
	own, given := reflect.ValueOf(&c).Elem(), reflect.ValueOf(other)
	for i := range own.NumField() {
		if own.Field(i).IsZero() {
			own.Field(i).Set(given.Field(i))
		}
	}
	return c
}
