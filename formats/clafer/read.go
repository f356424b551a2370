package clafer

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type reader struct {
	*assemble.Builder
	ctx    context.Context
	stream *lex.Stream
	text   *lex.Text

	// file is the parent of the top-level declarations.
	file         *declaration
	declarations []*declaration
	declared     map[sibling]bool
	nodes        []*node
	hasCopies    bool
	hasDefaults  bool
	// freed holds the built-in names that the file declares.
	freed map[string]bool
	// These hold nodes in preorder: all but those in later copies, and those in the tree of an abstract top-level clafer.
	named, namedInAbstract map[string][]*node
	nearest                map[search]*node
	// guards has the anchor of each feature that decides whether some attribute is there.
	guards map[afm.FeatureID]*node

	translation
	translated map[placedFormula]afm.Expr
}

// translation is the state of one constraint in one place.
type translation struct {
	// holder declares the constraint, and this is the instance of it that the constraint is on.
	holder *declaration
	this   *node
	line   problem.Place
	bound  []binding
	// assumed counts, by anchor, the operands around the current one that ensure the node is present.
	assumed map[*node]int
	// assumptionsAsked counts the looks at assumed, since a result that depends on it cannot be reused.
	assumptionsAsked int
	// loss says why the constraint cannot be kept.
	loss *problem.Error
	// inGoal makes a fault a loss, since the configurations do not depend on a goal.
	inGoal bool
}

type placedFormula struct {
	formula *lex.Node
	this    *node
}

func read(ctx context.Context, source format.Source, text *lex.Text, language *lex.Language) (format.Reading, error) {
	r := &reader{
		Builder: assemble.New(afm.Feature{}), ctx: ctx, stream: lex.NewStream(ctx, text, language, syntax()), text: text,
		file: &declaration{name: addedRoot}, declared: map[sibling]bool{}, freed: map[string]bool{}, named: map[string][]*node{},
		namedInAbstract: map[string][]*node{}, nearest: map[search]*node{},
		guards:      map[afm.FeatureID]*node{},
		translation: translation{assumed: map[*node]int{}}, translated: map[placedFormula]afm.Expr{},
	}
	r.IntRange = source.IntRange
	goals := feed(r.stream, r.Builder)
	parsed, err := lex.Parse(parser(), r.stream)
	if err != nil {
		return format.Reading{}, err
	}
	r.declareFile(parsed)
	if r.link(); !r.Failed() {
		r.plant(r.unfold(r.file, nil, false))
		r.constrainAll()
		r.aimAt(goals)
	}
	reading, err := r.Finish(ctx)
	r.stream.Annotate(reading.Model, "")
	if slices.ContainsFunc(r.declarations, func(d *declaration) bool { return d.abstract }) {
		reading.Unkept = append(reading.Unkept, "the abstract clafers and enums, which are written out where they are used")
	}
	if r.hasDefaults {
		reading.Unkept = append(reading.Unkept, "the default values, given with :=")
	}
	if err == nil && reading.Model.Features[afm.Root].Abstract {
		reading.Unkept = append(reading.Unkept, "the top level, whose clafers are put under an added root")
	}
	reading.Legend = r.stream.Legend
	return reading, err
}

// constrainAll applies each constraint, in the order of the file, to every instance of its holder.
func (r *reader) constrainAll() {
	type held struct {
		constraint
		holder *declaration
	}
	var all []held
	for _, d := range append(r.declarations, r.file) {
		for _, c := range d.constraints {
			all = append(all, held{c, d})
		}
	}
	slices.SortFunc(all, func(a, b held) int { return cmp.Compare(a.Start, b.Start) })
	r.Reserve(len(all))
	for _, c := range all {
		for _, instance := range c.holder.instances {
			if r.stopped() {
				return
			}
			r.translation = translation{holder: c.holder, this: instance, line: r.text.Line(c.Start), assumed: r.assumed}
			r.constrain(c.constraint)
		}
	}
}

func (r *reader) constrain(c constraint) {
	var e afm.Expr
	if c.subject == nil {
		e = r.formula(c.Node)
	} else {
		subject := r.descend(r.single(r.this), c.subject.home)
		e = afm.Imply(r.some(subject), r.compare(subject, "=", r.evaluate(c.Node), c.Node))
	}
	switch {
	case r.loss != nil:
		r.Drop(r.loss)
	case r.this.anchor.parent == nil:
		r.Constrain(e, r.line)
	default:
		r.Constrain(afm.Imply(r.this.feature, e), r.line)
	}
}

func (r *reader) stopped() bool { return r.Failed() || r.ctx.Err() != nil }

// failAt reports a fault, unless the current constraint is lost and so only half understood.
func (r *reader) failAt(offset int, remedy, cause string, args ...any) {
	if r.inGoal {
		r.giveUp("cannot be read ("+cause+")", args...)
	}
	if !r.Failed() && r.loss == nil {
		r.Fail(r.text.Errorf(offset, cause, args...).Mend("%s", remedy))
	}
}

func (r *reader) failUnknown(name *lex.Node, kind string, candidates []string) {
	if r.inGoal {
		r.giveUp("names %q, which is no %s", name.Text, kind)
	}
	if !r.Failed() && r.loss == nil {
		r.Fail(assemble.Unknown(r.text.Place(name.Offset()), kind, name.Text, candidates))
	}
}

// giveUp drops the current constraint.
func (r *reader) giveUp(cause string, args ...any) operand {
	if r.loss == nil {
		r.loss = problem.New(r.line, "this constraint "+cause, args...)
	}
	return operand{}
}
