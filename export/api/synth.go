package api

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// DiagramOptions shape the diagram that is made of a table.
type DiagramOptions struct {
	Table TableOptions
	// Diagram is "maximal" or "lean". If it is empty, the knowledge decides, and then maximal.
	Diagram afm.DiagramKind
	// MaxRules leaves to Φ the weakest rules beyond so many. It is [DefaultMaxRules] if 0, and no limit if negative.
	MaxRules int
	// MinSupport leaves to Φ the rules that apply to fewer products.
	MinSupport int
	// NoOrGroups leaves out the or groups that the knowledge does not name.
	NoOrGroups bool
	// NoGather keeps a crowded parent's children from being gathered under abstract features.
	NoGather bool
	// Decider, if there is one, is asked about the choices that the knowledge leaves open.
	Decider synth.Decider
}

// DefaultMaxRules keeps a wide, sparse table, of which millions of rules are true by luck, from filling the memory.
const DefaultMaxRules = 250_000

// SynthOptions steer [Synth]. The zero value gives an exact model, and writes no file.
type SynthOptions struct {
	DiagramOptions
	// Phi is the form of the constraint that makes the model exact: "auto", "table", "clauses" or "none".
	Phi    synth.PhiForm
	Output Output
	// SaveKnowledge is the path of a file for every decision, which gives this model again.
	SaveKnowledge string
	// Products is the path of a folder for the table's products, each as a FeatureIDE configuration of the model under its name.
	Products string
	// CountDiagram counts what the diagram admits without Φ, for at most CountTimeout. With a
	// CountTimeout of 0 it makes a short, fixed effort, whose result is the same on every run.
	CountDiagram bool
	CountTimeout time.Duration
	// Holdout cross-validates the diagram, which takes five more syntheses.
	Holdout bool
}

// SynthReport is what [Synth] made.
type SynthReport struct {
	TableReport
	ModelSize
	// Kind is the kind of diagram that was asked for.
	Kind afm.DiagramKind `json:"kind"`
	// Chance counts the groups and rules that are probably chance.
	Chance  ChanceCount    `json:"chance"`
	Holdout *synth.Holdout `json:"holdout,omitempty"`
	// Maximal reports that no edge, group or rule can be added to the diagram.
	Maximal bool          `json:"maximal"`
	Phi     PhiSize       `json:"phi"`
	Diagram *DiagramCount `json:"diagram,omitempty"`
	Files   []FileReport  `json:"files"`
	// ProductFiles are the paths of the products that were saved.
	ProductFiles []string `json:"product_files,omitempty"`
	Model        *Model   `json:"-"`
}

// ChanceCount counts statements that are true of the table, but probably by luck.
type ChanceCount struct {
	Groups int `json:"groups"`
	Rules  int `json:"rules"`
}

func countChance(m *afm.Model) ChanceCount {
	evident, _ := m.WithoutChance()
	return ChanceCount{len(m.Groups) - len(evident.Groups), len(m.Constraints) - len(evident.Constraints)}
}

// PhiSize counts the literals of Φ, and those of a plain list of the rows.
type PhiSize struct {
	Form          synth.PhiForm `json:"form"`
	Literals      int           `json:"literals"`
	PlainLiterals int           `json:"plain_literals"`
}

// DiagramCount says how many configurations the diagram admits without Φ.
type DiagramCount struct {
	Exact bool `json:"exact"`
	// Configurations is nil unless the count is exact.
	Configurations *big.Int `json:"configurations,omitempty"`
	AtLeast        *big.Int `json:"at_least"`
	AtMost         *big.Int `json:"at_most"`
	// Examples are configurations of the diagram that no product has.
	Examples []*Product `json:"examples"`
}

// Synth makes a feature model of a table, and the files that options.Output asks for. If a file is not
// proved, the error has [ErrNotProved] in it, and the report comes too.
func Synth(ctx context.Context, table *Source, options SynthOptions) (*SynthReport, error) {
	to, err := options.Output.targets(table)
	if err == nil {
		err = to.check(filesBehind(table, options.Table.Knowledge))
	}
	// The knowledge that was read is all in the knowledge that is saved, so that may replace it.
	if err == nil {
		err = to.check(filesBehind(table), options.SaveKnowledge)
	}
	if err != nil {
		return nil, err
	}
	phi := cmp.Or(options.Phi, synth.PhiAuto)
	result, err := synthesise(ctx, table, options.DiagramOptions, phi)
	if err != nil {
		return nil, err
	}
	if result.Model.Reading, err = recordReading(ctx, result.Matrix); err != nil {
		return nil, err
	}
	model := &Model{afm: result.Model, synthesis: result, proof: export.Options{
		Table: result.Matrix, AllowExtra: phi == synth.PhiNone, KeepPhi: phi != synth.PhiAuto,
		Synthesis: &export.SynthesisNotes{Diagnostics: result.Diagnostics},
	}}
	report := &SynthReport{
		TableReport: newTableReport(result.Matrix, synthesisNotices(result)), ModelSize: newModelSize(result.Model), Model: model,
		Kind: result.Model.Kind, Chance: countChance(result.Model), Maximal: result.Maximal, Phi: PhiSize{phi, result.PhiLiterals, result.PlainLiterals},
	}
	if options.Holdout {
		startStage(ctx, "cross-validating")
		holdout, err := result.Holdout(ctx)
		if err != nil {
			return nil, err
		}
		report.Holdout = &holdout
	}
	if options.CountDiagram || slices.Contains(to.formats.Names(), "html") {
		startStage(ctx, "counting the diagram")
		if model.proof.Diagram, err = export.Approximate(ctx, result.Model, result.Matrix, options.CountTimeout); err != nil {
			return nil, err
		}
		report.Diagram = newDiagramCount(model.proof.Diagram, result.Matrix)
	}
	var further []save.File
	if options.SaveKnowledge != "" {
		further = append(further, save.File{Path: options.SaveKnowledge, Data: model.Knowledge()})
	}
	if report.Files, err = model.render(ctx, to, options.Output); err != nil {
		return nil, err
	}
	if options.Products != "" {
		products, err := report.addProducts(ctx, options, filesBehind(table, options.Table.Knowledge))
		if err != nil {
			return nil, err
		}
		further = append(further, products...)
	}
	if err := saveWritten(ctx, report.Files, further); err != nil {
		return nil, err
	}
	report.addFiles(report.Files)
	return report, unproved(report.Files)
}

// Knowledge gives a knowledge file with every decision, or nil for a model that was read from a file.
func (m *Model) Knowledge() []byte {
	if m.synthesis == nil {
		return nil
	}
	return m.synthesis.Matrix.Explain(m.synthesis.Knowledge())
}

func synthesise(ctx context.Context, table *Source, options DiagramOptions, phi synth.PhiForm) (*synth.Result, error) {
	m, k, err := loadTable(ctx, table, options.Table)
	if err != nil {
		return nil, err
	}
	if options.NoGather {
		k.Gather = new(false)
	}
	startStage(ctx, "synthesising")
	if options.Decider != nil {
		startStage(ctx, "")
	}
	return synth.Synthesise(ctx, m, k, synth.Options{
		Phi: phi, Diagram: options.Diagram, MaxRules: max(0, cmp.Or(options.MaxRules, DefaultMaxRules)),
		MinSupport: options.MinSupport, NoOrGroups: options.NoOrGroups, Decider: options.Decider,
	})
}

// synthesisNotices puts the synthesiser's own first, since a long list is shown cut short.
func synthesisNotices(result *synth.Result) Notices {
	return newNotices(result.Diagnostics, tableDiagnostics(result.Matrix))
}

func newDiagramCount(found *format.Approximation, m *matrix.Matrix) *DiagramCount {
	count := &DiagramCount{Exact: found.AtLeast.Cmp(found.AtMost) == 0, AtLeast: found.AtLeast, AtMost: found.AtMost, Examples: []*Product{}}
	if count.Exact {
		count.Configurations = found.AtLeast
	}
	for _, example := range found.Examples {
		count.Examples = append(count.Examples, newPhantom(m, example))
	}
	return count
}
