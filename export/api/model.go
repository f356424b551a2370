package api

import (
	"context"
	"errors"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Claim is what each file of a model is proved to have.
type Claim string

// The claims.
const (
	ExactlyTheRows  Claim = "exactly-the-rows"  // a table's configurations, and no other
	AtLeastTheRows  Claim = "at-least-the-rows" // a table's configurations, as befits a model without Φ
	SameAsTheSource Claim = "same-as-source"    // the configurations of the model that was read
)

// ErrNotProved is in the error for a file whose proof failed or ran out of time.
var ErrNotProved = errors.New("not proved")

// Model is a feature model, with what is claimed of it.
type Model struct {
	afm *afm.Model
	// proof holds the claim: the table, if there is one, and how the files are held to it.
	proof export.Options
	// synthesis is nil for a model that was read from a file.
	synthesis *synth.Result
}

// Claim says what the model's files are proved to have.
func (m *Model) Claim() Claim {
	switch {
	case m.proof.Table == nil:
		return SameAsTheSource
	case m.proof.AllowExtra:
		return AtLeastTheRows
	}
	return ExactlyTheRows
}

// AFM gives the tree, the attributes and the constraints. It must not be changed.
func (m *Model) AFM() *afm.Model { return m.afm }

// Synthesis says how the model came about. It is nil for a model that was read from a file.
func (m *Model) Synthesis() *synth.Result { return m.synthesis }

// Render gives the model as a file of the named format. The bytes are read back and held to the
// claim, unless the format is a view. If the proof fails there are no bytes, and the error has
// [ErrNotProved] in it.
func (m *Model) Render(ctx context.Context, formatName string) ([]byte, error) {
	f, err := formats.Builtin().Named(formatName)
	if err != nil {
		return nil, err
	}
	files, err := m.render(ctx, targets{formats: export.Formats{f}, paths: []string{""}}, Output{})
	if err == nil {
		err = unproved(files)
	}
	if err != nil {
		return nil, err
	}
	return files[0].Data, nil
}

// Holders counts, by feature, the table's products that have it. It is nil without a table, and leaves
// out the abstract features at the end.
func (m *Model) Holders() []int {
	table := m.proof.Table
	if table == nil {
		return nil
	}
	repeats := make([]int, table.Rows)
	for _, row := range table.RowOf {
		if row >= 0 {
			repeats[row]++
		}
	}
	products := make([]int, len(table.Features))
	for id, feature := range table.Features {
		for row := range feature.Rows.All() {
			products[id] += repeats[row]
		}
	}
	return products
}

// ModelSize counts a model's parts. The root counts as a feature.
type ModelSize struct {
	Features    int `json:"features"`
	Attributes  int `json:"attributes"`
	Constraints int `json:"constraints"`
}

func newModelSize(m *afm.Model) ModelSize {
	return ModelSize{len(m.Features), len(m.Attributes), len(m.Constraints)}
}
