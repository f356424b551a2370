// Package revise brings a model into step with a table that has changed. It changes only what the table
// contradicts, and adds what is new. What it gives is still to be proved.
package revise

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Options say what the revised model is to be.
type Options struct {
	// Kind is maximal if every true rule is to be added. Otherwise only those are that concern what changed.
	Kind afm.DiagramKind
	// Afresh drops all rules that were made, and makes them again.
	Afresh bool
	// KeepRows keeps the wording of Φ's rows where it can.
	KeepRows  bool
	Phi       synth.PhiForm
	MaxRules  int
	Knowledge *knowledge.Knowledge
}

// Broken is a constraint that the table does not allow.
type Broken struct {
	afm.Constraint
	// Text is the constraint as the old model prints it.
	Text string
	// Made is unset for one that a person wrote.
	Made bool
	// Rows break it. If there are none, it names the variable Gone, which the table no longer gives.
	Rows matrix.RowSet
	Gone string
}

// Revision is a model on its way from one table to the next.
type Revision struct {
	// Broken lists the constraints that go.
	Broken []Broken
	// Changed reports that the diagram has changed so far.
	Changed     bool
	Diagnostics []problem.Diagnostic

	old *afm.Model
	// model and table have the old model's variables, under their numbers, and then the new ones.
	model *afm.Model
	table *matrix.Matrix
	*match.Restated
	// goneFeatures and goneAttributes mark those that will be left out.
	goneFeatures, goneAttributes []bool
	// guessed marks the features that have no column.
	guessed []bool
	// placed marks the new features that have their place without the synthesiser.
	placed []bool
	// handWritten is set if nothing shows that the model was made from a table.
	handWritten bool
	// loosened has the variables of each statement that went.
	loosened []map[string]bool
}

// Start takes from a model what the table contradicts.
func Start(old *afm.Model, table *match.Restated, handWritten bool) *Revision {
	model := old.Diagram()
	model.Features, model.Attributes, model.Groups = slices.Clone(old.Features), slices.Clone(old.Attributes), slices.Clone(old.Groups)
	r := &Revision{
		old: old, model: model, table: table.Matrix, Restated: table, handWritten: handWritten,
		goneFeatures: make([]bool, len(table.Matrix.Features)), goneAttributes: make([]bool, len(table.Matrix.Attributes)),
	}
	r.addVariables()
	r.markAuthors()
	r.findGone()
	r.guessRows()
	r.mendTree()
	r.mendAttributes()
	r.mendConstraints()
	r.mendGroups()
	return r
}

func (r *Revision) isNew(id afm.FeatureID) bool { return int(id) >= len(r.old.Features) }

func (r *Revision) rows(id afm.FeatureID) matrix.RowSet { return r.table.Features[id].Rows }

// addVariables appends the new ones, for now at the root. One whose name is taken is qualified.
func (r *Revision) addVariables() {
	taken, rank := map[string]bool{}, 0
	for id, feature := range r.old.Features {
		r.model.Features[id].Source, taken[feature.Name], rank = r.FeatureSources[id], true, max(rank, feature.Rank)
	}
	for id, attribute := range r.old.Attributes {
		r.model.Attributes[id].Source, taken[attribute.Name] = r.AttributeSources[id], true
	}
	claim := func(name *string, source afm.Source) string {
		if taken[*name] && source.Known() {
			*name = source.Qualified()
		}
		for wanted, number := *name, 2; taken[*name]; number++ {
			*name = wanted + " " + strconv.Itoa(number)
		}
		taken[*name], r.Changed = true, true
		return *name
	}
	for id := len(r.old.Features); id < len(r.table.Features); id++ {
		feature, source := &r.table.Features[id], r.FeatureSources[id]
		added := afm.Feature{Name: claim(&feature.Name, source), Abstract: feature.Kind == matrix.Header, Source: source}
		if rank > 0 && !added.Abstract {
			rank++
			added.Rank = rank
		}
		r.model.AddFeature(added)
	}
	for id := len(r.old.Attributes); id < len(r.table.Attributes); id++ {
		attribute, source := &r.table.Attributes[id], r.AttributeSources[id]
		r.model.AddAttribute(afm.Attribute{Name: claim(&attribute.Name, source), Domain: attribute.Domain, Source: source})
	}
}

// markAuthors settles which constraints were made. With no record of that, rules that nobody described were.
func (r *Revision) markAuthors() {
	r.model.Constraints = slices.Clone(r.old.Constraints)
	scope := parse.NewScope(r.old)
	for i, constraint := range r.model.Constraints {
		made := constraint.Evidence.Made() || IsNullRule(r.old, constraint.Expr) && constraint.Line == 0
		if r.old.Notes.Made == "" && isTwoFactors(r.old, constraint.Expr) {
			// A rule on codes has its own wording for a description.
			reworded, err := scope.Formula(problem.Place{}, constraint.Description)
			made = made || constraint.Description == "" || err == nil && afm.IsRule(reworded)
		}
		if made && !constraint.Evidence.Made() {
			r.model.Constraints[i].Evidence.Basis = afm.BasisMade
		}
	}
}

// isTwoFactors holds of a rule, in whichever words a format gives it back.
func isTwoFactors(m *afm.Model, e afm.Expr) bool {
	switch e := e.(type) {
	case afm.Implies:
		return len(variablesOf(m, e.If)) == 1 && len(variablesOf(m, e.Then)) == 1
	case afm.Or:
		return len(variablesOf(m, e)) == 2 && !slices.ContainsFunc(e, func(x afm.Expr) bool { return len(variablesOf(m, x)) != 1 })
	case afm.Not:
		both, _ := e.X.(afm.And)
		return len(both) == 2 && afm.IsLiteral(both[0]) && afm.IsLiteral(both[1])
	}
	return false
}

// variablesOf names the variables of a formula.
func variablesOf(m *afm.Model, e afm.Expr) map[string]bool {
	names := map[string]bool{}
	afm.Variables(e, func(id afm.FeatureID) { names[m.Features[id].Name] = true }, func(id afm.AttributeID) { names["."+m.Attributes[id].Name] = true })
	return names
}

// IsNullRule recognises "x = null => !feature", which says that the attribute's feature has a value.
func IsNullRule(m *afm.Model, e afm.Expr) bool {
	rule, _ := e.(afm.Implies)
	test, isTest := rule.If.(afm.Test)
	return isTest && e == nullRuleOf(m, test.Attribute)
}

func nullRuleOf(m *afm.Model, id afm.AttributeID) afm.Expr {
	return afm.Implies{If: afm.Test{Attribute: id, Value: m.Attributes[id].Domain.Null}, Then: afm.Not{X: m.Attributes[id].Feature}}
}

// Selectors marks the features that state Φ as a table, in a file that has lost its legend.
func Selectors(m *afm.Model) (marks []bool, found bool) {
	marks = make([]bool, len(m.Features))
	index := m.Index()
	for _, top := range index.Children[afm.Root] {
		below := []afm.FeatureID{top}
		isTable := strings.HasPrefix(m.Features[top].Name, "Products") && len(index.Children[top]) > 1
		for i := 0; isTable && i < len(below); i++ {
			feature, children := m.Features[below[i]], index.Children[below[i]]
			isTable = !feature.Source.Known() && (len(children) > 0 || strings.HasPrefix(feature.Name, "Row ") || strings.HasPrefix(feature.Name, "Row_"))
			below = append(below, children...)
		}
		for _, id := range below {
			marks[id], found = isTable, found || isTable
		}
	}
	return marks, found
}

// Finish places what is new, and adds rules and Φ. It gives the model, and the table over its variables.
// That is nil if an attribute has no column.
func (r *Revision) Finish(ctx context.Context, options Options) (*afm.Model, *matrix.Matrix, error) {
	if options.Afresh {
		r.model.Constraints = slices.DeleteFunc(r.model.Constraints, func(c afm.Constraint) bool {
			return c.Evidence.Made() && !IsNullRule(r.model, c.Expr)
		})
	}
	if err := r.place(ctx, options); err != nil {
		return nil, nil, err
	}
	r.dropEmptyHeadings()
	live := r.part(r.isLive, r.isBound, nil)
	completed, diagnostics, err := synth.Complete(ctx, live.table, options.Knowledge, live.model, synth.Options{Diagram: options.Kind, Phi: options.Phi, MaxRules: options.MaxRules})
	if err == nil && options.KeepRows {
		err = r.keepRows(ctx, live, completed)
	}
	if err != nil {
		return nil, nil, err
	}
	r.Diagnostics = append(r.Diagnostics, diagnostics...)
	r.adopt(live, completed)
	r.restoreDomains(options.Phi != synth.PhiNone)
	if options.Phi != synth.PhiNone {
		r.ruleOutDead()
	}
	whole := r.part(func(id afm.FeatureID) bool { return !r.goneFeatures[id] }, func(id afm.AttributeID) bool { return !r.goneAttributes[id] }, nil)
	for i := range whole.model.Constraints {
		whole.model.Constraints[i].Line = 0
	}
	return whole.model, ifBound(whole.table), nil
}

// Table gives the table over the old model's variables, if it has brought no new one. It is nil if an attribute has no column.
func (r *Revision) Table() *matrix.Matrix { return ifBound(r.table) }

func ifBound(table *matrix.Matrix) *matrix.Matrix {
	if slices.ContainsFunc(table.Attributes, func(a matrix.Attribute) bool { return a.Domain.Values == nil }) {
		return nil
	}
	return table
}

func (r *Revision) isLive(id afm.FeatureID) bool {
	return !r.goneFeatures[id] && r.rows(id).Count() > 0
}

func (r *Revision) isBound(id afm.AttributeID) bool {
	return !r.goneAttributes[id] && r.table.Attributes[id].Domain.Values != nil
}

// adopt takes over what was added to a part, and drops what was struck from it.
func (r *Revision) adopt(p *part, completed *afm.Model) {
	kept, added := p.sort(completed.Constraints)
	r.model.Notes.Made = completed.Notes.Made
	constraints := r.model.Constraints
	r.model.Constraints = nil
	for i, constraint := range constraints {
		if support, stays := kept[i]; stays || !p.has[i] {
			constraint.Support = support
			r.model.Constraints = append(r.model.Constraints, constraint)
		}
	}
	r.model.Constraints, r.model.Phi = append(r.model.Constraints, added...), p.back.RewriteAll(completed.Phi)
}

// ruleOutDead keeps the features that no product has from every configuration.
func (r *Revision) ruleOutDead() {
	var names []string
	for i, feature := range r.model.Features {
		if id := afm.FeatureID(i); !r.goneFeatures[id] && !r.isLive(id) && r.isLive(feature.Parent) {
			r.model.Phi, names = append(r.model.Phi, afm.Not{X: id}), append(names, feature.Name)
		}
	}
	if names != nil {
		r.Diagnostics = append(r.Diagnostics, problem.Warn("feature-ruled-out", problem.Place{},
			"no product has these features, so they stay in the tree and Φ rules them out: %s", strings.Join(names, ", ")))
	}
}
