// Package matrix turns a table and its owner's knowledge into typed variables over distinct rows.
package matrix

import (
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Matrix has one row per distinct configuration, in order of first appearance.
type Matrix struct {
	Rows int
	// Features starts with the root, which every row has. No feature is dead, and names are unique.
	Features []Feature
	// Attributes have unique names. An attribute's entry in knowledge.Columns is under its name.
	Attributes []Attribute
	// RowOf gives each of the table's products its row, or -1 if it was dropped for an unknown cell.
	RowOf []int32
	// Diagnostics are for the user: guesses that stayed open, dead features, cells that did not fit.
	Diagnostics []problem.Diagnostic
	// Warnings are the Diagnostics as texts.
	Warnings []string

	// Table is the source, as the knowledge curates it: the parts of a split column follow its own columns.
	// It is nil for a matrix that a program put together.
	Table *table.Table
	// Identifiers are the indexes of the table's columns that name the products, the best name first.
	Identifiers []int
	// Readings say how each of the table's columns was read.
	Readings []Reading
	// Dead names the features that were left out because no product has them.
	Dead []string

	// source is the table before it was curated.
	source *table.Table
	// given is as the owner wrote it, and known has an entry of its own for each column that a wildcard or a new name stands for.
	given, known *knowledge.Knowledge
	// patterns are the keys among the columns that have wildcards, and adopted says which of them a column has a key from.
	patterns []string
	adopted  map[columnKey]string
	// headings gives the columns that the knowledge puts below one.
	headings map[int]string
	// aliases maps the other names of a variable to the one that it has.
	aliases map[string]string
	// entries has, if any variable was renamed, the key of each attribute among the known columns.
	entries []string
	// dead has the Column and the Value of each of Dead.
	dead []Feature
}

// Feature is a Boolean variable.
type Feature struct {
	Name string
	Rows RowSet
	// Column is the index of the table column that it comes from, or -1.
	Column int
	// Owner is the index of the feature that the table itself puts this one under: the column's
	// feature for a value of a choice or a set, the upper header for a column below one.
	// Every row that has this feature has its owner. It is 0, the root, if the table says nothing.
	Owner int
	Kind  FeatureKind
	// Value is the cell or the item that an Option stands for, whatever its name.
	Value string
	// Unknown holds the rows that lack the feature only because their cell is unknown. It is nil if there are none.
	Unknown RowSet
}

// FeatureKind says what in the table a feature stands for.
type FeatureKind uint8

// The kinds of feature.
const (
	Flag   FeatureKind = iota // a yes/no column, or the root
	Choice                    // a column whose cells hold at most one value
	Set                       // a column whose cells hold lists
	Option                    // a value of a Choice, or an item of a Set
	Header                    // an upper header cell, which every row has
)

// Attribute is a variable with a finite domain.
type Attribute struct {
	Name string
	// Domain lists in Values exactly the values that some row has, the null value among them:
	// numbers rising and then texts. It has no Ranges.
	Domain value.Domain
	// Codes holds, by row, an index into Domain.Values.
	Codes table.Codes
	// Bounds are the interesting values: the only literals that rules may use.
	Bounds []value.Value
	// Column and Owner are as for a Feature. The attribute is null in every row that lacks Owner.
	Column int
	Owner  int
	// Note marks an attribute that holds what its column's feature or value leaves unsaid:
	// remarks, partial answers, unknowns and cells that did not fit.
	Note bool
	// Unknown holds the rows whose cell is unknown, or did not fit. It is nil if there are none.
	Unknown RowSet
}

// IsDecided reports whether the knowledge had a say on any column. If not, each reading is a guess.
func (m *Matrix) IsDecided() bool { return m.given != nil && len(m.given.Columns) > 0 }
