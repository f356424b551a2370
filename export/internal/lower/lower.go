// Package lower rewrites a model to fit a format's limits. Every feature that it adds is
// determined by the original variables, so the number of configurations stays the same.
package lower

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Result is a lowered model. The source's features keep their IDs in it.
type Result struct {
	Model  *afm.Model
	Legend *legend.Legend
	// Keys explains the codes of the lowered attributes to a person.
	Keys map[afm.AttributeID]string
	// Dropped lists, as rising indexes into Formulas(source), those that no pass can state.
	Dropped []int
	// Helped lists, as rising indexes into the source's constraints, those that took added features.
	Helped []int
	// Split counts the source's constraints that became several.
	Split int
	// ValueHolders gives the attribute of each added feature whose children are values.
	ValueHolders map[afm.FeatureID]afm.AttributeID
	// Holds is for format.Document.
	Holds map[afm.FeatureID]afm.FeatureID
}

// lowering is the state that the passes share.
type lowering struct {
	limits    *format.Limits
	source    *afm.Model // normalised
	neverNull []afm.AttributeID
	// shapeConstraints say what normalising took out of groups and domains.
	shapeConstraints []afm.Expr
	core             []bool // by source feature
	out              *afm.Model
	legend           legend.Legend
	names            *namer

	// encodings is indexed by source attribute; needsBits marks those that arithmetic takes apart.
	encodings []encoding
	needsBits map[afm.AttributeID]bool
	tests     map[polarTest]afm.Expr
	// states is nil unless the format has typed features.
	states  func(afm.Compare) bool
	scratch afm.Configuration
	gates   gates
	tables  []afm.FeatureID // the parents of selectors

	// Formulas go to Φ once inPhi is set. The next one that is emitted takes the words.
	inPhi bool
	words afm.Constraint // with no Expr
	// keepsBounds keeps a bound that is no value of the domain, since that may grow with its table.
	keepsBounds bool
	// fault is why the formula in hand cannot be stated.
	fault error
}

var (
	errTooLarge  = errors.New("it has too many cases to spell out")
	errNeedsBits = errors.New("an attribute must become bits")
)

// Lower rewrites source, which it does not change, to fit the limits. neverNull lists attributes that
// the caller knows to have a value whenever their features are present.
func Lower(ctx context.Context, source *afm.Model, limits *format.Limits, neverNull ...afm.AttributeID) (*Result, error) {
	if limits.Attributes != nil && limits.Formulas == format.RequiresExcludes {
		return nil, errors.New("a format that has attributes needs formulas that can compare them")
	}
	needsBits := map[afm.AttributeID]bool{}
	for {
		l := &lowering{limits: limits, neverNull: neverNull, needsBits: needsBits, tests: map[polarTest]afm.Expr{}, gates: newGates()}
		result, err := l.run(ctx, source)
		if !errors.Is(err, errNeedsBits) {
			return result, err
		}
	}
}

func (l *lowering) run(ctx context.Context, source *afm.Model) (*Result, error) {
	notes := l.normalise(source)
	l.core, l.keepsBounds = l.source.Index().Core, source.RecordsMade()
	l.out = &afm.Model{Features: slices.Clone(l.source.Features), Groups: slices.Clone(l.source.Groups), Kind: source.Kind, Reading: source.Reading, Notes: source.Notes}
	l.out.Notes.Added = nil
	l.names = newNamer(l.limits.Names)

	// Names are handed out in an order that a table alone fixes, so that verify can repeat it.
	l.nameFeatures(false)
	if err := l.encodeAttributes(notes); err != nil {
		return nil, err
	}
	if l.limits.ShortWithoutNumbers && !slices.ContainsFunc(l.out.Attributes, func(a afm.Attribute) bool { return a.Domain.Type != value.TextType }) {
		short := *l.limits
		short.Formulas, l.limits = min(short.Formulas, format.ShortFormulas), &short
	}
	l.nameFeatures(true)
	if l.isTyped() {
		l.carryAttributes()
	}
	l.finishAttributes()

	result := &Result{Model: l.out, Legend: &l.legend, Keys: l.keys(), ValueHolders: l.valueHolders()}
	if err := l.lowerFormulas(ctx, result); err != nil {
		return nil, err
	}
	l.legend.Made = l.madeRecord(source)
	if l.limits.Groups.NoTree {
		l.stateTreeAsClauses()
	} else {
		l.nestWideGroups()
		result.Holds = l.addHolders()
	}
	l.annotateAdded(source.Notes.Added)
	l.moveToLegend()
	l.legend.Sources, l.legend.About = legend.SourcesOf(source), legend.About{Diagram: source.Kind, Reading: source.Reading, Phi: source.Notes.Phi}
	if l.isTyped() {
		l.forgetUnchanged()
	}
	return result, nil
}

// Formulas lists a model's constraints and then its Φ.
func Formulas(m *afm.Model) []afm.Constraint {
	formulas := slices.Clone(m.Constraints)
	for _, e := range m.Phi {
		formulas = append(formulas, afm.Constraint{Expr: e})
	}
	return formulas
}

func (l *lowering) lowerFormulas(ctx context.Context, result *Result) error {
	firstGate := afm.FeatureID(len(l.out.Features))
	for _, e := range l.shapeConstraints {
		l.assert(l.translate(e, true))
	}
	for i, constraint := range Formulas(l.source) {
		if err := ctx.Err(); err != nil {
			return fmt.Errorf("lowering: %w", err)
		}
		l.inPhi = i >= len(l.source.Constraints)
		if rows, table := constraint.Expr.(*afm.Rows); table && l.limits.Formulas != format.AnyFormulas {
			l.selectRows(rows)
			continue
		}
		if !l.inPhi && l.standsAsWritten(constraint) {
			l.out.Constraints = append(l.out.Constraints, constraint)
			continue
		}
		l.fault = nil
		features, constraints := len(l.out.Features), len(l.out.Constraints)
		lowered := l.translate(constraint.Expr, true)
		switch {
		case errors.Is(l.fault, errNeedsBits):
			return l.fault
		case l.fault != nil:
			result.Dropped = append(result.Dropped, i)
		default:
			l.words = afm.Constraint{Description: l.describe(constraint), Evidence: constraint.Evidence, Notes: constraint.Notes}
			l.assert(lowered)
			l.words = afm.Constraint{}
			if len(l.out.Constraints) > constraints+1 {
				result.Split++
			}
			if !l.inPhi && (len(l.out.Features) > features || namesFrom(firstGate, l.out.Constraints[constraints:])) {
				result.Helped = append(result.Helped, i)
			}
		}
	}
	// Requires and excludes are printed apart, so Φ's are not the last.
	if l.limits.Formulas != format.RequiresExcludes {
		l.legend.PhiFormulas = len(l.out.Phi)
	}
	return nil
}

// namesFrom reports whether a constraint names the feature first, or a later one.
func namesFrom(first afm.FeatureID, constraints []afm.Constraint) (found bool) {
	for _, constraint := range constraints {
		afm.Variables(constraint.Expr, func(id afm.FeatureID) { found = found || id >= first }, func(afm.AttributeID) {})
	}
	return found
}

// describe gives a rule on coded values its original wording, which a person can read.
func (l *lowering) describe(constraint afm.Constraint) string {
	if constraint.Description != "" || !afm.IsRule(constraint.Expr) {
		return constraint.Description
	}
	coded := false
	afm.Variables(constraint.Expr, func(afm.FeatureID) {}, func(id afm.AttributeID) {
		listed, ok := l.encodings[id].(*codedValues)
		coded = coded || ok && listed.opaque
	})
	if !coded {
		return ""
	}
	return parse.Print(l.source, constraint.Expr)
}

func (l *lowering) emit(e afm.Expr) {
	if l.inPhi {
		l.out.Phi = append(l.out.Phi, e)
		return
	}
	l.words.Expr = e
	l.out.Constraints = append(l.out.Constraints, l.words)
	l.words = afm.Constraint{Evidence: l.words.Evidence}
}

// addHelper adds an abstract feature, under a fresh name that is made from wanted.
func (l *lowering) addHelper(wanted string, parent afm.FeatureID, mandatory bool) afm.FeatureID {
	return l.out.AddFeature(afm.Feature{Name: l.names.feature(wanted), Parent: parent, Mandatory: mandatory, Abstract: true})
}

func (l *lowering) addGroup(parent afm.FeatureID, members []afm.FeatureID, most int) {
	l.out.Groups = append(l.out.Groups, afm.Group{Parent: parent, Members: members, Min: 1, Max: most})
}

// presence says that a source feature is present, which goes without saying for a core one.
func (l *lowering) presence(id afm.FeatureID) afm.Expr {
	if l.core[id] {
		return afm.Bool(true)
	}
	return id
}
