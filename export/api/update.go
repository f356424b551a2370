package api

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api/internal/revise"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// UpdateOptions steer [Update]. The zero value replaces the model's file.
type UpdateOptions struct {
	Model ModelOptions
	// Table overrules the model's record of how its table was read.
	Table TableOptions
	// Diagram and Phi are the model's own if they are empty.
	Diagram afm.DiagramKind
	Phi     synth.PhiForm
	// Path is where the result goes, in the format of its ending. If it is empty, that is the model's
	// own file; a model that is no file is not saved, and the report has its bytes.
	Path string
	// Check saves nothing.
	Check bool
	// DropBroken drops the constraints of a person that the table breaks, instead of stopping.
	DropBroken bool
	// Products is the path of a folder that is to have each of the table's products, as in [SynthOptions].
	Products string
}

// UpdateReport is what [Update] changed, or would change.
type UpdateReport struct {
	// UpToDate reports that there was nothing to do.
	UpToDate bool `json:"up_to_date"`
	// Stopped reports that nothing was written, because the table breaks a constraint of a person.
	Stopped bool `json:"stopped"`
	// Exact is unset for a model that may admit more than the table's products.
	Exact          bool `json:"exact"`
	Configurations int  `json:"configurations"`
	Changelog
	// ProductsRenamed is known only of a model that names its products.
	ProductsRenamed []Change `json:"products_renamed"`
	// ProductFiles and ProductFilesRemoved are the paths that change in the folder of products.
	ProductFiles        []string     `json:"product_files,omitempty"`
	ProductFilesRemoved []string     `json:"product_files_removed,omitempty"`
	RulesBroken         []BrokenRule `json:"rules_broken"`
	Files               []FileReport `json:"files"`
	Notices
}

// BrokenRule is a constraint that the table does not allow.
type BrokenRule struct {
	Rule string `json:"rule"`
	Line int    `json:"line,omitempty"`
	// Made is unset for a constraint that a person wrote.
	Made bool `json:"made"`
	// Breaking names the products that break it. If there are none, it names the variable Gone, which the table no longer gives.
	Breaking []string `json:"breaking"`
	Gone     string   `json:"gone,omitempty"`
}

// mostRemoved bounds the configurations that are named as removed products.
const mostRemoved = 1000

// updating is a model and its table, once they have been matched.
type updating struct {
	UpdateOptions
	in *export.Input
	// old has followed the table's renamings, and before has only their sources.
	old, before *afm.Model
	table       *matrix.Matrix
	// ofConfigurations is set if the table is configuration files that were read against the model.
	ofConfigurations bool
	given            *knowledge.Knowledge
	binding          *match.Binding
	verdict          *match.Verdict
	renamed          []match.Renaming
	report           *UpdateReport
	notes            []Diagnostic
}

// Update brings a model into step with its table. It keeps all that the table still allows, and proves the
// result. A constraint of a person that stops it is an answer, and no error. If the result is not proved, the
// error has [ErrNotProved] in it, and the report comes too.
func Update(ctx context.Context, model, table *Source, options UpdateOptions) (*UpdateReport, error) {
	u := &updating{UpdateOptions: options}
	if err := u.load(ctx, model, table); err != nil {
		return nil, err
	}
	to, err := u.target(model, table)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "updating")
	revised, rows, err := u.revise(ctx, to.formats[0])
	if err != nil {
		return nil, err
	}
	defer func() { u.report.Notices = newNotices(u.notes, modelDiagnostics(u.in)) }()
	sameFormat := to.formats[0].Info().Name == u.format().Info().Name
	if u.report.Stopped || u.Check && !u.report.UpToDate {
		return u.report, nil
	}
	file := FileReport{Format: to.formats[0].Info().Name, Path: to.paths[0], Verified: new(true), Written: true}
	if u.report.UpToDate && (sameFormat && len(u.in.Imports) == 0 || u.Check) {
		file.Format, file.Data = u.format().Info().Name, model.Text()
	} else if err := u.render(ctx, &file, to.formats[0], revised, rows, sameFormat); err != nil {
		return nil, err
	}
	if !u.Check && (!u.report.UpToDate || u.Path != "" || !model.isPlainFile()) {
		u.report.Files = []FileReport{file}
	}
	var products []save.File
	if u.Products != "" && file.Written {
		if products, err = u.refreshProducts(ctx, revised, rows, file, filesBehind(table, u.Table.Knowledge)); err != nil {
			return nil, err
		}
		u.report.UpToDate = u.report.UpToDate && len(products)+len(u.report.ProductFilesRemoved) == 0
	}
	if u.Check {
		return u.report, nil
	}
	if err := saveWritten(ctx, u.report.Files, products); err != nil {
		return nil, err
	}
	for _, path := range u.report.ProductFilesRemoved {
		if err := os.Remove(path); err != nil {
			return nil, err
		}
	}
	return u.report, unproved(u.report.Files)
}

func (u *updating) format() format.Format { return format.WrittenAs(u.in.Format, u.in.Stated) }

func (u *updating) load(ctx context.Context, model, table *Source) (err error) {
	if !slices.Contains([]afm.DiagramKind{"", afm.MaximalDiagram, afm.LeanDiagram}, u.Diagram) {
		return problem.New(problem.Place{}, "%q is no kind of diagram", u.Diagram).Mend("Use maximal or lean.")
	}
	if !slices.Contains([]synth.PhiForm{"", synth.PhiAuto, synth.PhiTable, synth.PhiClauses, synth.PhiNone}, u.Phi) {
		return problem.New(problem.Place{}, "%q is no form of Φ", u.Phi).Mend("Use auto, table, clauses or none.")
	}
	if u.in, err = loadModel(ctx, model, u.Model); err != nil {
		return err
	}
	if err := u.loadTable(ctx, table); err != nil {
		return err
	}
	side, err := u.in.Side(ctx)
	if err != nil {
		return err
	}
	inTable := slices.DeleteFunc(slices.Clone(u.renamed), func(r match.Renaming) bool { return !r.InTable })
	u.before, side.Model = match.Relinked(side.Model, inTable), revise.Follow(side.Model, inTable)
	// The side may have features marked as abstract that the file has not.
	if u.old = side.Model; side.Spell != nil {
		u.old, u.before = u.in.Stated, u.in.Stated
	}
	if u.binding, err = match.Table(ctx, side, u.table); err != nil {
		return err
	}
	if _, err := u.binding.InferCodes(ctx, u.old, match.Identity(u.old)); err != nil {
		return err
	}
	u.notes = append(u.notes, u.binding.Diagnostics...)
	examples := mostRemoved + 1
	if u.old.Notes.Phi == string(synth.PhiNone) {
		examples = 1
	}
	u.verdict, err = u.binding.Verify(ctx, u.old, match.Identity(u.old), examples)
	return err
}

func (u *updating) loadTable(ctx context.Context, table *Source) error {
	files, err := bindFiles(ctx, u.in, table, u.Table, false)
	if err != nil {
		return err
	}
	if u.ofConfigurations = files != nil; u.ofConfigurations {
		startStage(ctx, "completing the configurations")
		m, err := files.lowered.Table(ctx)
		if err != nil {
			return err
		}
		u.table, u.notes = files.named(m), files.diagnostics()
		u.given, err = u.Table.knowledge()
		return err
	}
	read, err := loadTableFor(ctx, u.in, table, u.Table, func(m *matrix.Matrix) (struct{}, bool, error) {
		if u.in.Reading() != "" {
			return struct{}{}, true, nil
		}
		verdict, err := u.in.Verify(ctx, m, 1)
		return struct{}{}, err == nil && verdict.Exact(), err
	})
	if err != nil {
		return err
	}
	u.table, u.given, u.notes = read.matrix, read.knowledge, read.warnings
	startStage(ctx, "comparing")
	u.renamed, err = u.in.Recognise(ctx, u.table)
	return err
}

func (u *updating) target(model, table *Source) (targets, error) {
	to := targets{export.Formats{u.format()}, []string{u.Path}}
	if named, known := formats.Builtin().ForPath(u.Path); known && !slices.Contains(u.in.Format.Info().Endings, named.Info().Endings[0]) {
		if _, reads := named.(format.Reader); !reads {
			return to, problem.New(problem.Place{File: u.Path}, "%s cannot be updated again, as it is not read", named.Info().Name).Mend("Update the model, and then convert it.")
		}
		to.formats[0] = named
	}
	if u.Check {
		return to, nil
	}
	if u.Path == "" && model.isPlainFile() {
		if to.paths[0] = model.name; len(u.in.Imports) > 0 {
			return to, problem.New(problem.Place{File: model.name}, "this model imports others, and would be written as one file").Mend("Name another file for the result.")
		}
	}
	return to, to.check(append(filesBehind(table, u.Table.Knowledge), importedFiles(u.in)...))
}

// phi is the form of Φ that the model has, or is to have.
func (u *updating) phi() (own, wanted synth.PhiForm) {
	_, hasSelectors := revise.Selectors(u.old)
	switch {
	case u.old.Notes.Phi != "":
		own = synth.PhiForm(u.old.Notes.Phi)
	case u.old.RecordsMade() || len(u.old.Phi) > 0 || hasSelectors || len(u.verdict.Extra) <= len(u.verdict.Missing):
		own = synth.PhiAuto
	default:
		// Nothing says that the model was ever exact, and it has more to lose than changed products would explain.
		if own = synth.PhiNone; u.Phi == "" {
			u.notes = append(u.notes, problem.Warn("stays-without-phi", problem.Place{File: u.in.File},
				"the model has no Φ and admits more than the table's products, and stays so").Or("phi", "auto", "makes it exact"))
		}
	}
	return own, cmp.Or(u.Phi, own)
}

// revise fills the report. It gives the model that the file is to have, and the table over its variables if that is known.
func (u *updating) revise(ctx context.Context, to format.Format) (*afm.Model, *matrix.Matrix, error) {
	ownPhi, phi := u.phi()
	ownKind := u.old.Kind
	if u.in.IsOfFirstRelease() {
		ownKind = afm.MaximalDiagram
	}
	kind := cmp.Or(u.Diagram, afm.DiagramKind(u.given.Diagram), ownKind)
	u.report = &UpdateReport{Exact: phi != synth.PhiNone, Configurations: u.table.Rows, ProductsRenamed: []Change{}, RulesBroken: []BrokenRule{}, Files: []FileReport{}}
	gaps := u.binding.Gaps()
	revision := revise.Start(u.old, u.binding.Restate(!u.in.IsTraced()), ownKind == "")
	fits := len(u.verdict.Missing)+len(gaps.NewColumns)+len(gaps.Lost) == 0
	if u.report.Exact {
		fits = fits && u.verdict.Exact()
	} else {
		fits = fits && !revision.Changed
	}
	find := u.productFinder()
	misnamed := revision.MisnamedRows(find)
	u.report.UpToDate = fits && len(u.renamed)+len(misnamed) == 0 && kind == ownKind && phi == ownPhi
	if u.report.UpToDate {
		u.logChanges(u.old)
		return u.old, revision.Table(), nil
	}
	for _, broken := range revision.Broken {
		rule := BrokenRule{Rule: broken.Text, Line: broken.Line, Made: broken.Made, Breaking: productsIn(u.binding.Matrix, broken.Rows), Gone: broken.Gone}
		u.report.RulesBroken, u.report.Stopped = append(u.report.RulesBroken, rule), u.report.Stopped || !broken.Made && !u.DropBroken
	}
	limits := to.Info().Limits
	revised, rows, err := revision.Finish(ctx, revise.Options{
		Kind: kind, Afresh: kind == afm.LeanDiagram && ownKind != kind, Phi: phi, MaxRules: DefaultMaxRules, Knowledge: u.given,
		// With only requires and excludes, a guard would take more than it saves.
		KeepRows: kind == ownKind && phi == ownPhi && (limits == nil || limits.Formulas != format.RequiresExcludes),
	})
	if err != nil {
		return nil, nil, err
	}
	revised.Kind, revised.Notes.Made, revised.Notes.Phi = kind, revised.MadeRecord(nil), string(phi)
	if phi == synth.PhiAuto {
		revised.Notes.Phi = ""
	}
	if !u.ofConfigurations {
		if revised.Reading, err = recordReading(ctx, u.binding.Matrix); err != nil {
			return nil, nil, err
		}
	}
	u.notes = append(u.notes, revision.Diagnostics...)
	u.logChanges(revised)
	u.logProducts(ownPhi != synth.PhiNone, misnamed, find)
	return revised, rows, nil
}

func (u *updating) logChanges(revised *afm.Model) {
	matching := match.Models(match.Side{Model: u.before}, match.Side{Model: revised})
	u.report.Changelog = newChangelog(version{Model: u.before, View: matching.First}, version{Model: revised, View: matching.Second})
	for _, r := range u.renamed {
		switch {
		case !r.InTable:
			u.report.Renamed = append(u.report.Renamed, Change{r.Model, r.Table, r.Model})
		case !slices.ContainsFunc(u.report.Renamed, func(c Change) bool { return c.From == r.Model }):
			u.report.Changed = append(u.report.Changed, Change{r.Model, "the table's " + r.Was.Qualified(), "the table's " + r.Source.Qualified()})
		}
	}
}

// render writes the model, reads it back as verify would, and holds it to the table.
func (u *updating) render(ctx context.Context, file *FileReport, f format.Format, model *afm.Model, rows *matrix.Matrix, sameFormat bool) error {
	startStage(ctx, "writing and verifying")
	options := export.Options{Table: rows, AllowExtra: !u.report.Exact, NoVerify: true, Lossy: u.Model.Lossy, Source: u.in.File}
	// A format may otherwise leave out the rules that Φ implies.
	options.KeepPhi = model.Notes.Phi != "" || slices.ContainsFunc(model.Constraints, func(c afm.Constraint) bool { return !c.Evidence.Made() })
	if sameFormat {
		options.Style = u.in.Style()
	}
	files, err := export.Render(ctx, model, []format.Format{f}, options)
	if err != nil {
		return err
	}
	file.Data, file.Advice, file.RulesLeftOut = files[0].Data, files[0].Advice, files[0].RulesLeftOut
	files[0].Changes.NotKept = u.in.Unkept()
	file.listLosses(files[0])
	u.notes = append(u.notes, fileDiagnostics(files[0], cmp.Or(file.Path, file.Format))...)
	back, err := formats.Builtin().Load(ctx, format.Source{File: cmp.Or(file.Path, file.Format), Data: file.Data}, export.LoadOptions{})
	var verdict *export.TableVerdict
	if err == nil {
		verdict, err = back.Verify(ctx, u.binding.Matrix, 1)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		file.Detail = fmt.Sprintf("it cannot be read back: %v", err)
	case len(verdict.Missing)+len(verdict.Unmatched)+len(verdict.Lost) > 0:
		file.Detail = "it lacks some of the table's configurations"
	case u.report.Exact && len(verdict.Repeated) > 0:
		file.Detail = fmt.Sprintf("nothing determines %q, for which the table has no column", verdict.Unlisted)
	case u.report.Exact && !verdict.Exact():
		file.Detail = "it has configurations that the table has not"
	default:
		return nil
	}
	file.Verified, file.Written, file.Data = new(false), false, nil
	return nil
}
