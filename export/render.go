package export

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Options steer Render. The zero value proves each file equivalent to the model.
type Options struct {
	// Table is the matrix that the model was synthesised from. With it, each file is proved to have
	// exactly its rows, and each rule is first parsed again and evaluated on them.
	Table *matrix.Matrix
	// AllowExtra asks only that no row of Table be lost, as befits a model without Φ.
	AllowExtra bool
	// KeepPhi keeps Φ in the form that it has. Otherwise a format that has only requires and excludes
	// may get Table's rows for its Φ, and then does without the rules that need added features.
	KeepPhi bool
	// NoVerify skips reading back and proving.
	NoVerify bool
	// Timeout limits each file's proof, if it is not 0.
	Timeout time.Duration
	// Lossy leaves out the constraints that a format cannot be made to state, instead of refusing.
	Lossy bool
	// Source names the file that the model was read from, for messages.
	Source string
	// Diagram is shown by views. It may be nil.
	Diagram *format.Approximation
	// Synthesis is shown by views. It may be nil.
	Synthesis *SynthesisNotes
	// Style chooses among the ways in which a format can write.
	Style format.Style
	// From is the file that is being converted, if the model is its Original with no change. Each File
	// then lists its Changes, and one in the same format is written as that file stands.
	From *Input
}

// Status is the outcome of a file's check.
type Status uint8

// The outcomes.
const (
	// Unchecked: the file is a view, or no check was asked for.
	Unchecked Status = iota
	// Verified: the file, read back from its bytes, was proved right.
	Verified
	// OutOfTime: the proof did not finish.
	OutOfTime
	// Wrong: the file is not what it should be. That is a fault in a format or in afmsynth.
	Wrong
)

// File is a model in one format, not yet saved.
type File struct {
	Format format.Format
	Data   []byte
	Status Status
	// Detail says why the status is OutOfTime or Wrong.
	Detail string
	// Advice gives the settings that the format's tool needs for this file.
	Advice []string
	// Diagnostics tell what the format's tool will do wrong with this file.
	Diagnostics []problem.Diagnostic
	// Dropped names the constraints that Options.Lossy left out.
	Dropped []*problem.Error
	// Changes is empty unless Options.From is set.
	Changes Changes
	// RulesLeftOut counts the rules that the format could state only through added features, and
	// that the file's Φ implies. Only a file that is held to a table leaves any out.
	RulesLeftOut int
}

// Render lowers, prints and verifies a model in each of the formats, on all cores.
// A file that fails its check is no error: see its Status.
func Render(ctx context.Context, model *afm.Model, formats []format.Format, options Options) ([]*File, error) {
	if err := model.Validate(); err != nil {
		return nil, fmt.Errorf("the model is not well formed: %w", err)
	}
	if options.Table != nil {
		model = withSources(model, options.Table)
	}
	files := make([]*File, len(formats))
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	if options.Table != nil {
		group.Go(func() error { return check.NewRows(model, options.Table).Reparse(groupCtx) })
	}
	for i, f := range formats {
		if !IsView(f) {
			group.Go(func() (err error) {
				files[i], err = render(groupCtx, model, f, options, nil)
				return err
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	// Views come last, since they show the other files' verdicts.
	from := sync.OnceValue(func() *format.Origin { return origin(ctx, model, files, options) })
	for i, f := range formats {
		if IsView(f) {
			var err error
			if files[i], err = render(ctx, model, f, options, from()); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// withSources gives each variable that has no source that of the table's variable of its number.
func withSources(model *afm.Model, m *matrix.Matrix) *afm.Model {
	traced, flat := *model, check.FlatModel(m)
	traced.Features, traced.Attributes = slices.Clone(model.Features), slices.Clone(model.Attributes)
	for id := range min(len(flat.Features), len(model.Features)) {
		traced.Features[id].Source = cmp.Or(model.Features[id].Source, flat.Features[id].Source)
	}
	for id := range min(len(flat.Attributes), len(model.Attributes)) {
		traced.Attributes[id].Source = cmp.Or(model.Attributes[id].Source, flat.Attributes[id].Source)
	}
	return &traced
}

func render(ctx context.Context, model *afm.Model, f format.Format, options Options, from *format.Origin) (*File, error) {
	model, passedOn := options.adapt(ctx, model, f)
	styled := format.In(f, options.Style)
	if file := renderFolded(ctx, model, f, options); file != nil {
		return file, nil
	}
	file, info := &File{Format: f}, styled.Info()
	document, lowered := format.Document{Model: model, Origin: from}, &lower.Result{Model: model, Legend: &legend.Legend{}}
	if IsView(f) {
		document.Diagnostics = viewDiagnostics(options)
	}
	if info.Limits != nil {
		var err error
		if lowered, file.RulesLeftOut, err = fit(ctx, model, info.Limits, options); err != nil {
			return nil, fmt.Errorf("%s: %w", info.Name, err)
		}
		if len(lowered.Dropped) > 0 {
			return renderWithout(ctx, model, lowered.Dropped, f, options)
		}
		document.Keys, document.Holds, document.Added = lowered.Keys, lowered.Holds, len(lowered.Model.Features)-len(model.Features)
		document.Model, document.Legend = lowered.Model, append(lowered.Legend.Lines(info.Limits.LegendEscapes), passedOn...)
	}
	if err := file.print(ctx, styled, document); err != nil {
		return nil, fmt.Errorf("%s: %w", info.Name, err)
	}
	made := written{model: model, key: lowered.Legend, legendLines: document.Legend, readBack: file.reader()}
	if _, reads := f.(format.Reader); reads && options.From != nil {
		if reading, err := made.readBack(ctx); err == nil {
			file.Changes = changesOf(model, lowered, reading.Model, info.Limits, options.Style.Own)
			file.Changes.addSource(options.From, info.Name)
		}
	}
	// Selectors need rows that exclude each other, which those of an edited model may not.
	// Only the proof tells, so it is made even where none was asked for.
	doubtful := len(lowered.Legend.Tables) > 0 && options.Table == nil
	if (!options.NoVerify || doubtful) && !IsView(f) {
		file.verify(ctx, made, options)
	}
	if doubtful && (file.Status == Wrong || file.Status == OutOfTime && options.NoVerify) {
		return render(ctx, withRowsSpelledOut(model), f, options, from)
	}
	if options.NoVerify {
		file.Status = Unchecked
	}
	return file, ctx.Err()
}

func (f *File) print(ctx context.Context, styled format.Format, document format.Document) error {
	var data bytes.Buffer
	if err := styled.Print(ctx, &data, document); err != nil {
		return err
	}
	f.Data = data.Bytes()
	if warner, warns := styled.(format.Warner); warns {
		f.Diagnostics = warner.Warn(document.Model)
	}
	if adviser, advises := styled.(format.Adviser); advises {
		f.Advice = adviser.Advice(document.Model)
	}
	return nil
}

// adapt sets the style for a model that goes back to the format that it came from. If afmsynth wrote that
// file, it gives the model as the file states it, with the lines of its legend: restoring the original and
// lowering it again would undo what a person did to the added features and their rules.
func (o *Options) adapt(ctx context.Context, model *afm.Model, f format.Format) (*afm.Model, []string) {
	in, name := o.From, f.Info().Name
	if in == nil || name != in.Format.Info().Name && name != format.WrittenAs(in.Format, in.Stated).Info().Name {
		return model, nil
	}
	if in.legend == nil {
		o.Style.Own = true
		return model, nil
	}
	own := format.Style{Own: true}
	limits := format.In(f, own).Info().Limits
	if o.Style != (format.Style{}) || limits == nil || limits.Groups.NoTree {
		return model, nil
	}
	if lowerWithoutLegend(ctx, in.Stated, limits) == nil {
		return model, nil
	}
	o.Style = own
	return in.Stated, in.legend.Lines(limits.LegendEscapes)
}

// lowerWithoutLegend gives nil unless the format can state the model with its own features and names.
func lowerWithoutLegend(ctx context.Context, model *afm.Model, limits *format.Limits) *lower.Result {
	lowered, err := lower.Lower(ctx, model, limits)
	if err != nil || len(lowered.Legend.Lines(""))+len(lowered.Dropped) > 0 {
		return nil
	}
	return lowered
}

func withRowsSpelledOut(model *afm.Model) *afm.Model {
	spellOut := func(e afm.Expr) afm.Expr {
		if rows, isTable := e.(*afm.Rows); isTable {
			return rows.Expand()
		}
		return e
	}
	spelled := *model
	spelled.Constraints, spelled.Phi = slices.Clone(model.Constraints), slices.Clone(model.Phi)
	for i := range spelled.Constraints {
		spelled.Constraints[i].Expr = spellOut(spelled.Constraints[i].Expr)
	}
	for i := range spelled.Phi {
		spelled.Phi[i] = spellOut(spelled.Phi[i])
	}
	return &spelled
}

// renderWithout refuses the constraints that cannot be lowered, or renders the model less those.
func renderWithout(ctx context.Context, model *afm.Model, dropped []int, f format.Format, options Options) (*File, error) {
	rest := *model
	rest.Constraints, rest.Phi = nil, nil
	var losses []*problem.Error
	for i, constraint := range lower.Formulas(model) {
		if len(losses) == len(dropped) || dropped[len(losses)] != i {
			rest.Constraints = append(rest.Constraints, constraint)
			continue
		}
		losses = append(losses, problem.New(problem.Place{File: options.Source, Line: constraint.Line},
			"%s cannot state %.200s: its arithmetic has too many cases", f.Info().Name, parse.Print(model, constraint.Expr)))
	}
	if !options.Lossy {
		if dialect := options.From.ownDialect(f.Info().Name); dialect != "" {
			losses[0].Remedy = "Try the format " + dialect + ", which has the source's own words."
		}
		return nil, refusal(losses)
	}
	file, err := render(ctx, &rest, f, options, nil)
	if err == nil {
		file.Dropped = losses
	}
	return file, err
}

// mostRefusals keeps a model with hundreds of unbounded attributes from filling the screen.
const mostRefusals = 10

func refusal(losses []*problem.Error) error {
	var shown []error
	for _, loss := range losses[:min(len(losses), mostRefusals)] {
		shown = append(shown, loss)
	}
	if more := len(losses) - len(shown); more > 0 {
		shown = append(shown, fmt.Errorf("and %d more", more))
	}
	return &RefusedError{errors.Join(shown...)}
}

// RefusedError names constructs that would be lost. Going on without them takes the Lossy option.
type RefusedError struct{ constructs error }

func (e *RefusedError) Error() string { return e.constructs.Error() }

// Unwrap gives the *problem.Error of each construct, joined.
func (e *RefusedError) Unwrap() error { return e.constructs }
