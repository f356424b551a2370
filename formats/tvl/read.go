package tvl

import (
	"context"
	"maps"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type reader struct {
	*assemble.Builder
	ctx    context.Context
	stream *lex.Stream
	text   *lex.Text

	types     map[string]*simpleType
	structs   map[string]*structType
	constants map[string]operand

	root      *scope
	named     map[string][]*scope
	scopes    []*scope // by FeatureID
	variables []*variable
	rules     []scopedStatement

	translated map[scopedNode]afm.Expr
	// scratch is a configuration in which one attribute at a time is given a value.
	scratch afm.Configuration
}

type scopedNode struct {
	node  *lex.Node
	scope *scope
}

type scopedStatement struct {
	*statement
	scope *scope
}

func (tvl) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	text, hasIncludes, err := expandIncludes(source)
	if err != nil {
		return format.Reading{}, err
	}
	stream := lex.NewStream(ctx, text, language, syntax())
	feed(stream)
	parsed, err := lex.Parse(parser(), stream)
	if err != nil {
		return format.Reading{}, err
	}
	r := &reader{
		Builder: assemble.New(afm.Feature{}), ctx: ctx, stream: stream, text: text,
		types: map[string]*simpleType{}, structs: map[string]*structType{}, constants: map[string]operand{},
		named: map[string][]*scope{}, translated: map[scopedNode]afm.Expr{},
	}
	r.read(parsed.Declarations)
	r.IntRange = source.IntRange
	reading, err := r.Finish(ctx)
	stream.Annotate(reading.Model, "")
	if len(r.types)+len(r.structs)+len(r.constants) > 0 {
		reading.Unkept = append(reading.Unkept, "the named types and constants, which are written out where they are used")
	}
	if hasIncludes {
		reading.Unkept = append(reading.Unkept, "the division into included files")
	}
	reading.Legend = stream.Legend
	return reading, err
}

// read takes types and constants first and formulas last, as each may be used before it is declared.
func (r *reader) read(declarations []declaration) {
	r.root = r.newScope("", nil)
	for _, declaration := range declarations {
		r.define(declaration)
	}
	for _, declaration := range declarations {
		if declaration.Block != nil {
			r.block(declaration.Block)
		}
	}
	if r.root.name == "" {
		r.failAt(len(r.text.Data), "the file declares no feature", "Start the model with: root NAME { ... }")
	}
	for _, s := range r.scopes {
		r.relateChildren(s)
	}
	r.scratch.Values = make([]value.Value, len(r.variables))
	for _, v := range r.variables {
		r.settle(v)
	}
	for _, rule := range r.rules {
		r.constrain(rule)
	}
}

func (r *reader) define(d declaration) {
	switch {
	case d.Struct != nil:
		r.structs[r.fresh(d.Struct.Name)] = d.Struct
	case d.Type != nil:
		r.types[r.fresh(d.Type.Name)] = d.Type
	case d.Constant != nil:
		node := r.stream.First(d.Constant.Value)
		given := r.evaluate(node, r.root, nil)
		if d.Constant.Type.Value == "bool" {
			r.asTruth(given, node)
		} else {
			r.asNumber(given, node)
		}
		r.constants[r.fresh(d.Constant.Name)] = given
	}
}

func (r *reader) fresh(name lexer.Token) string {
	if _, constant := r.constants[name.Value]; constant || r.types[name.Value] != nil || r.structs[name.Value] != nil {
		r.Fail(r.text.Errorf(name.Pos.Offset, "there is already a type or a constant named %q", name.Value))
	}
	return name.Value
}

func (r *reader) constrain(rule scopedStatement) {
	run, guard := rule.Rules, afm.Expr(afm.Bool(true))
	if rule.Guarded != nil {
		if run, guard = rule.Guarded.Rule, rule.scope.id; !rule.Guarded.In {
			guard = afm.Negate(guard)
		}
	}
	statements := r.stream.Statements(run)
	r.Reserve(len(statements))
	for _, statement := range statements {
		if r.stopped() {
			return
		}
		r.Constrain(afm.Imply(guard, r.formula(statement.Node, rule.scope)), r.text.Line(statement.Start))
	}
}

func (r *reader) stopped() bool { return r.Failed() || r.ctx.Err() != nil }

func (r *reader) failAt(offset int, cause, remedy string) {
	if !r.Failed() {
		r.Fail(r.text.Errorf(offset, "%s", cause).Mend("%s", remedy))
	}
}

func (r *reader) failUnknown(offset int, kind, name string, candidates ...[]string) {
	if !r.Failed() {
		r.Fail(assemble.Unknown(r.text.Place(offset), kind, name, slices.Concat(candidates...)))
	}
}

func names[Entry any](entries map[string]Entry) []string { return slices.Sorted(maps.Keys(entries)) }
