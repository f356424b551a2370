// Package format is what a file format implements: a printer, perhaps a reader, and a statement
// of what the format can express. Package export does the rest.
package format

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Format prints models. One that is neither a Reader nor RulesOnly is a view, which is not verified.
type Format interface {
	Info() Info
	// Print writes a model that has been lowered to fit Info().Limits. It must not change the model.
	Print(ctx context.Context, w io.Writer, document Document) error
}

// Reader is a Format whose files can be read.
type Reader interface {
	Format
	// Recognises reports whether a file's content looks like this format. It must be quick.
	Recognises(data []byte) bool
	// Read reports bad input as a *problem.Error.
	Read(ctx context.Context, source Source) (Reading, error)
}

// Adviser is a Format whose tool needs settings to load some models correctly.
type Adviser interface {
	// Advice returns one sentence per setting that the lowered model needs.
	Advice(lowered *afm.Model) []string
}

// Info describes a format.
type Info struct {
	// Name is what the -f flag takes.
	Name string
	// Title says in a few words what the format is.
	Title string
	// Endings are file name endings with their dot. The first is used for new files.
	Endings []string
	// Limits is nil for a format that takes every model as it is.
	Limits *Limits
	// RulesOnly marks a file that lists the constraints, one a line, as package parse prints them.
	RulesOnly bool
}

// Document is what a printer is given.
type Document struct {
	Model *afm.Model
	// Legend holds lines of printable ASCII that record what lowering changed. A printer stores
	// them at the end of the file, where they mean nothing to the tool; its reader returns them.
	Legend []string
	// Keys says in words, for each attribute whose numbers stand for other values, which is which.
	// A printer may show that in a comment beside the attribute.
	Keys map[afm.AttributeID]string
	// Origin is nil unless the model was synthesised from a table and the format is a view.
	Origin *Origin
	// Diagnostics are for a view: the warnings from reading and making its model. They name no folder.
	Diagnostics []problem.Diagnostic
	// Added counts the features at the end of Model.Features that lowering added.
	Added int
	// Holds gives, for each feature that was added to hold a group, the first member of that group.
	Holds map[afm.FeatureID]afm.FeatureID
	// Counts is that of a Folded model. Only its Formats are given one.
	Counts map[afm.FeatureID][]value.Range
}

// Index is the model's index, with each added holder among its siblings where its members stood.
func (d Document) Index() *afm.Index {
	index := d.Model.Index()
	place := func(id afm.FeatureID) afm.FeatureID { return cmp.Or(d.Holds[id], id) }
	sorted := map[afm.FeatureID]bool{}
	for holder := range d.Holds {
		if parent := d.Model.Features[holder].Parent; !sorted[parent] {
			sorted[parent] = true
			slices.SortStableFunc(index.Children[parent], func(a, b afm.FeatureID) int { return cmp.Compare(place(a), place(b)) })
		}
	}
	return index
}

// LegendPrefix starts every line of a legend, which is how a reader tells them from other comments.
const LegendPrefix = "afmsynth "

// Source is a file to read.
type Source struct {
	// File names the source in messages.
	File string
	Data []byte
	// Folder is the model's own folder, the only place that imports may come from. It may be nil.
	Folder fs.FS
	// IntRange, if not nil, bounds the integers that the file gives no finite domain.
	IntRange *value.Range
}

// GoalID is the ID of the diagnostic that says where a file has a goal.
const GoalID = "goal"

// Reading is a model as its file states it.
type Reading struct {
	// Model uses the file's bare names. Only names that repeat are qualified, as "Parent.Name".
	Model *afm.Model
	// FeatureLines has the line on which each feature is declared, or 0. It may end early.
	FeatureLines []int
	// Goals say which of Model's configurations the file holds to be the best. Each has a diagnostic with GoalID.
	Goals []afm.Goal
	// Legend holds the file's lines that start with LegendPrefix, in order.
	Legend []string
	// Dropped names each construct that no Model can hold and that Model therefore lacks.
	// Unless the user accepts the loss, the file is refused with these.
	Dropped []*problem.Error
	// Unkept names what the file has and Model has not, though the configurations are the same:
	// a file that is written from Model will lack it. Each is a phrase, such as "the division into files".
	Unkept []string
	// Folded is nil unless the file has feature cardinalities or arithmetic, and its format can print them again.
	Folded *Folded
	// Diagnostics name what was read in a way that the file's author may not expect.
	Diagnostics []problem.Diagnostic
	// Warnings has the text of each of Diagnostics. A Reader may fill it alone.
	Warnings []string
}

// Folded is a model as its file declares it: a cloned feature stands once, and not as copies, and terms may
// be of the format's own types. It is only printed, since nothing else knows what those and Counts mean.
type Folded struct {
	// Formats names those that can print it.
	Formats []string
	Model   *afm.Model
	// Counts says how often each cloned feature may occur.
	Counts map[afm.FeatureID][]value.Range
	// Unkept is as in a Reading.
	Unkept []string
}

// Warn adds to Diagnostics and to Warnings.
func (r *Reading) Warn(diagnostics ...problem.Diagnostic) {
	r.Diagnostics = append(r.Diagnostics, diagnostics...)
	r.Warnings = append(r.Warnings, problem.Texts(diagnostics)...)
}

// Limits that every reader enforces.
const (
	MaxNesting   = 10_000
	MaxFileBytes = 1 << 30
)
