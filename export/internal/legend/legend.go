// Package legend records what lowering changed, so that a file can be related to the model that
// it was made from. A legend is never trusted: whatever is done with one is then proved.
package legend

import (
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Legend refers to features and attributes by their names in the file, except in Sources.
type Legend struct {
	// Features has the features of which the file alone does not say everything.
	Features   []Feature
	Attributes []Attribute
	// Groups and Feature.Parent give the tree, for a format that has none.
	Groups   []Group
	Meanings []Meaning
	Helpers
	Sources
	About
	// Made is the record of the constraints that were made from a table, as the file states them.
	Made string
}

// About is what holds of the model as a whole, and so fits whatever is done to the file.
type About struct {
	Diagram afm.DiagramKind `json:"diagram,omitempty"`
	Reading string          `json:"reading,omitempty"`
	// Phi is as in afm.Notes.
	Phi string `json:"phi,omitempty"`
}

// Helpers names the features that lowering added, other than the values of attributes.
type Helpers struct {
	// Holders only carry a group.
	Holders []string `json:"holders,omitempty"`
	// Conditions is the feature under which all gates stand.
	Conditions string `json:"conditions,omitempty"`
	// Tables are the features whose children each select one row of Φ.
	Tables []string `json:"tables,omitempty"`
	// TreeClauses counts the leading constraints that only state the tree.
	TreeClauses int `json:"tree_clauses,omitempty"`
	// PhiFormulas counts the trailing constraints that are Φ.
	PhiFormulas int `json:"phi_formulas,omitempty"`
}

// Feature is what the file could not hold of a feature.
type Feature struct {
	File        string     `json:"file"`
	Name        *string    `json:"name,omitempty"`
	Parent      string     `json:"parent,omitempty"`
	Mandatory   bool       `json:"mandatory,omitempty"`
	Abstract    bool       `json:"abstract,omitempty"`
	Hidden      bool       `json:"hidden,omitempty"`
	Description string     `json:"description,omitempty"`
	Constants   []Constant `json:"constants,omitempty"`
}

// Constant is an afm.Constant.
type Constant struct {
	Name         string     `json:"name"`
	Type         value.Type `json:"type"`
	Value        Value      `json:"value,omitzero"`
	Unit         string     `json:"unit,omitempty"`
	Recursive    bool       `json:"recursive,omitempty"`
	Configurable bool       `json:"configurable,omitempty"`
	List         bool       `json:"list,omitempty"`
}

// Group is an afm.Group.
type Group struct {
	Parent  string   `json:"parent"`
	Members []string `json:"members"`
	Min     int      `json:"min"`
	Max     int      `json:"max"`
}

// Meaning gives the formula, over the original names, that a gate computes.
type Meaning struct {
	Gate    string `json:"gate"`
	Formula string `json:"formula"`
}

// Attribute is an original attribute and how the file states it: as the attribute File,
// as the features Bits, or else as a feature for each of Values.
type Attribute struct {
	Name   string     `json:"name"`
	Host   string     `json:"host"`
	Type   value.Type `json:"type"`
	Unit   string     `json:"unit,omitempty"`
	Null   Value      `json:"null,omitzero"`
	Order  [][]string `json:"order,omitempty"`
	Ranges [][2]Value `json:"ranges,omitempty"`
	Values []Entry    `json:"values,omitempty"`
	// NullRuledOut is set if a rule kept the present host from null, and lowering folded that
	// rule into the domain.
	NullRuledOut bool `json:"null_ruled_out,omitempty"`
	// Empty is set if the domain has no value, and Values only a token for the file to declare.
	Empty bool `json:"empty,omitempty"`
	// Constant is the name of the host's constant that the attribute stands for.
	Constant *string `json:"constant,omitempty"`

	File string `json:"file,omitempty"`
	// Bits are the binary digits of the value less Offset, the lowest first.
	Bits []string `json:"bits,omitempty"`
	// Offset is added to the file's number to give the value. Only Ranges have one.
	Offset Value `json:"offset,omitzero"`
}

// Entry is one value. It has no Code where it is its own, and null has no Feature.
type Entry struct {
	Value   Value  `json:"value"`
	Code    Value  `json:"code,omitzero"`
	Feature string `json:"feature,omitempty"`
}

// Stored returns what an attribute in the file holds for this value.
func (e Entry) Stored() value.Value {
	if e.Code.IsNone() {
		return e.Value.Value
	}
	return e.Code.Value
}

// ConstantOf converts from the model's type.
func ConstantOf(c afm.Constant) Constant {
	return Constant{c.Name, c.Type, Value{c.Value}, c.Unit, c.Recursive, c.Configurable, c.List}
}

// Original converts to the model's type.
func (c Constant) Original() afm.Constant {
	return afm.Constant{Name: c.Name, Type: c.Type, Value: c.Value.Value, Unit: c.Unit, Recursive: c.Recursive, Configurable: c.Configurable, List: c.List}
}
