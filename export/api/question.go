package api

import (
	"context"
	"math/big"
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Question says which configurations [Count], [List] and [Sample] are about: those of a model, or a
// table's distinct products.
type Question struct {
	Model ModelOptions
	Table TableOptions
	// Where, if not nil, is a formula that they must satisfy, spelled as in a file of rules.
	Where *Source
}

// space is the configurations that a question is about.
type space interface {
	// variables gives the model whose names a formula uses.
	variables(ctx context.Context) (*afm.Model, error)
	narrow(where afm.Expr)

	count(ctx context.Context) (*big.Int, error)
	list(ctx context.Context) listing.Products
	best(ctx context.Context, goals []afm.Goal) listing.Products
	draw(ctx context.Context, seed uint64) listing.Products
	cover(ctx context.Context, t int, seed uint64) (listing.Products, error)
}

// subject is a space, and what there is to say about its reading.
type subject struct {
	space
	source *Source
	// in is nil for a table.
	in          *export.Input
	narrowed    bool
	diagnostics []Diagnostic
}

func (q Question) load(ctx context.Context, source *Source) (*subject, error) {
	s, err := q.read(ctx, source)
	if err != nil {
		return nil, err
	}
	return s, q.narrow(ctx, s)
}

func (q Question) narrow(ctx context.Context, s *subject) error {
	if q.Where == nil {
		return nil
	}
	where, err := parseLine(ctx, s, q.Where, (*parse.Scope).Formula)
	if err == nil {
		s.narrow(where)
		s.narrowed = true
	}
	return err
}

// read takes a source for a table if it is no model. What may be a damaged model must have two
// columns to pass for one, as any text is a table of one.
func (q Question) read(ctx context.Context, source *Source) (*subject, error) {
	k, err := q.Table.knowledge()
	if err != nil {
		return nil, err
	}
	var notModel error
	if info := source.stat(); k.Table.Kind == "" && (info == nil || !info.IsDir()) {
		in, err := loadModel(ctx, source, q.Model)
		if err == nil {
			return &subject{space: &modelSpace{in: in}, source: source, in: in}, nil
		}
		if notModel = err; ctx.Err() != nil || isMeantAsModel(source) {
			return nil, err
		}
	}
	m, _, err := loadTable(ctx, source, q.Table)
	if notModel != nil && !hasTableEnding(source.name) && ctx.Err() == nil && (err != nil || len(m.Table.Columns) < 2) {
		return nil, notModel
	} else if err != nil {
		return nil, err
	}
	return &subject{space: newTableSpace(m), source: source, diagnostics: tableDiagnostics(m)}, nil
}

func isMeantAsModel(source *Source) bool {
	named, _ := formats.Builtin().ForPath(source.name)
	if _, isReader := named.(format.Reader); isReader && !strings.EqualFold(filepath.Ext(source.name), ".json") {
		return true
	}
	data, _ := source.read()
	_, recognised := formats.Builtin().Recognise(source.name, data)
	return recognised
}

func hasTableEnding(name string) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".csv", ".tsv", ".xlsx", ".ods", ".html", ".htm", ".md", ".wiki", ".wikitext", ".pcm":
		return true
	}
	return false
}

// parseLine reads a formula or a term over the subject's variables.
func parseLine[Parsed any](ctx context.Context, s *subject, source *Source, read func(*parse.Scope, problem.Place, string) (Parsed, error)) (parsed Parsed, err error) {
	model, err := s.variables(ctx)
	if err != nil {
		return parsed, err
	}
	text, err := source.read()
	if err != nil {
		return parsed, err
	}
	scope := parse.NewScope(model)
	parsed, err = read(scope, problem.Place{File: source.name, Line: 1}, string(text))
	for _, warning := range scope.Warnings {
		s.diagnostics = append(s.diagnostics, warning.Warning("comparison-never-holds"))
	}
	return parsed, err
}

func (s *subject) warn(id, message string, args ...any) {
	s.diagnostics = append(s.diagnostics, problem.Warn(id, problem.Place{File: s.source.name}, message, args...))
}

func (s *subject) notices() Notices {
	if s.in == nil {
		return newNotices(s.diagnostics)
	}
	return newNotices(s.diagnostics, modelDiagnostics(s.in))
}

// warnOfNone says why an answer is empty.
func (s *subject) warnOfNone(ctx context.Context, why string) {
	switch {
	case s.in != nil && (!s.narrowed && why == "" || isVoid(ctx, s.in.Stated)):
		s.diagnostics = append(s.diagnostics, voidDiagnostic(s.source.name))
	case why != "":
		s.warn("nothing-found", "%s", why)
	default:
		s.warn("nothing-found", "no configuration satisfies the formula")
	}
}
