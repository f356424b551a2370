package layout

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Quoted lists names for a message, and only counts those past the first dozen.
func Quoted(names []string) string {
	const shown = 12
	return english.Some(names, shown, len(names), strconv.Quote)
}

func (o obedience) find(name string, place problem.Place) (int, error) {
	if f, known := o.named[name]; known {
		return f, nil
	}
	if isAttribute(o.Matrix, name) {
		return none, problem.New(place, "%q is an attribute, not a feature", name).
			Mend("Place it with `columns: {%s: {place: …}}`, or read its column as a feature or a choice with `as`.", name)
	}
	if slices.Contains(o.Matrix.Dead, name) {
		return none, problem.New(place, "no product has %q, so it is not in the model", name).Mend("Remove it here.")
	}
	if inTable(o.Matrix, name) {
		return none, problem.New(place, "column %q gives no feature: it names the products, is ignored or is empty", name).
			Mend("Remove it here, or change the column's `as`.")
	}
	return none, problem.New(place, "there is no feature %q", name).
		Mend("Did you mean %q? To add an abstract feature, give it a parent of its own and something to hold.", o.nearest(name))
}

// withLegal adds to the refusal of a name the table's features that have all of some rows, but for one.
func (o obedience) withLegal(err error, what string, rows matrix.RowSet, except int) error {
	var legal []string
	for f, feature := range o.Matrix.Features {
		if f != except && rows != nil && rows.SubsetOf(feature.Rows) {
			legal = append(legal, feature.Name)
		}
	}
	if refusal, isRefusal := errors.AsType[*problem.Error](err); isRefusal && legal != nil {
		refusal.Remedy += fmt.Sprintf(" The legal %s are %s.", what, Quoted(legal))
	}
	return err
}

func (o obedience) nearest(name string) string {
	var all []string
	for _, feature := range o.Features {
		if feature.Name != name {
			all = append(all, feature.Name)
		}
	}
	return problem.Nearest(name, all)
}

// skipsDropped passes over the parent of something that the matrix left out. No row contradicts it.
func (o obedience) skipsDropped(name string, place problem.Place) bool {
	if _, known := o.named[name]; known || isAttribute(o.Matrix, name) || !inTable(o.Matrix, name) {
		return false
	}
	o.Diagnostics = append(o.Diagnostics, problem.Warn("parent-unused", place, "%q is in no product, or its column gives no feature, so its parent is not used", name))
	return true
}

func isAttribute(m *matrix.Matrix, name string) bool {
	return slices.ContainsFunc(m.Attributes, func(a matrix.Attribute) bool { return a.Name == name })
}

// inTable reports whether a name is a column's or a dead feature's.
func inTable(m *matrix.Matrix, name string) bool {
	return slices.Contains(m.Dead, name) || m.Table != nil && slices.ContainsFunc(m.Table.Columns, func(c table.Column) bool { return c.Name == name })
}

// holding names the features that have all of these rows, the tightest first.
func (o obedience) holding(rows matrix.RowSet, allowed func(g int) bool) string {
	var legal []int
	for _, class := range slices.Backward(o.Graph.Classes) {
		if rows.SubsetOf(class.Rows) {
			legal = append(legal, class.Members...)
		}
	}
	return Quoted(o.Names(slices.DeleteFunc(legal, func(g int) bool { return !allowed(g) })))
}

// firstOutside gives the row of the table's first product that is among some rows but not others, or -1.
func (o obedience) firstOutside(rows, others matrix.RowSet) int {
	for _, row := range o.Matrix.RowOf {
		if row >= 0 && rows.Has(int(row)) && !others.Has(int(row)) {
			return int(row)
		}
	}
	return rows.FirstOutside(others)
}

func (o obedience) refuseParent(f, parent int, place problem.Place) error {
	child, wanted := o.Features[f], o.Features[parent]
	row := o.firstOutside(child.Rows, wanted.Rows)
	return problem.New(place, "%q cannot be the parent of %q: %s has %q but not %q",
		wanted.Name, child.Name, o.Matrix.DescribeRow(row), child.Name, wanted.Name).
		Mend("The legal parents are %s.", o.holding(child.Rows, func(g int) bool { return !o.twinBelow(g, f) }))
}

func (o obedience) refusePlace(a, f, row int, place problem.Place) error {
	attribute := o.Matrix.Attributes[a]
	return problem.New(place, "%q cannot sit on %q: %s lacks that feature, but its %q is %q, which is not the null value",
		attribute.Name, o.Features[f].Name, o.Matrix.DescribeRow(row), attribute.Name, attribute.Domain.Values[attribute.Codes.At(row)]).
		Mend("The legal places are %s.", o.holding(o.Valued(a), func(int) bool { return true }))
}

// checkGroup refuses members that cannot be optional children of parent, or that bound nothing there.
func (o obedience) checkGroup(members []int, parent int, place problem.Place) error {
	for _, f := range members {
		if !o.Graph.Implies(f, parent) {
			return o.refuseParent(f, parent, place)
		}
		if o.Graph.Implies(parent, f) {
			return problem.New(place, "%q cannot be in a group: every product with %q has it, so it is mandatory",
				o.Features[f].Name, o.Features[parent].Name).Mend("Take it out of the group.")
		}
	}
	if covering, exclusive := o.Graph.Bounds(o.Graph.ClassOf[parent], members); covering || exclusive {
		return nil
	}
	seen, twice := matrix.NewRowSet(o.Matrix.Rows), -1
	for _, f := range members {
		if twice < 0 {
			alone := slices.Clone(o.Features[f].Rows)
			alone.Subtract(seen)
			twice = o.firstOutside(o.Features[f].Rows, alone)
		}
		seen.Unite(o.Features[f].Rows)
	}
	together := slices.DeleteFunc(slices.Clone(members), func(f int) bool { return !o.Features[f].Rows.Has(twice) })
	return problem.New(place, "%s form no group under %q: %s has more than one (%s), and %s has none",
		Quoted(o.Names(members)), o.Features[parent].Name, o.Matrix.DescribeRow(twice), Quoted(o.Names(together)),
		o.Matrix.DescribeRow(o.firstOutside(o.Features[parent].Rows, seen))).
		Mend("%s", o.legalGroups(members, parent))
}

// legalGroups proposes groups near to one that was refused.
func (o obedience) legalGroups(members []int, parent int) string {
	var below []int
	for f := range o.Features {
		if o.Graph.Implies(f, parent) && !o.Graph.Implies(parent, f) {
			below = append(below, f)
		}
	}
	var legal []string
	for _, group := range o.groupsAround(parent, members, below) {
		if len(legal) < 4 {
			legal = append(legal, fmt.Sprintf("%s {%s}", group.Kind(), Quoted(o.Names(group.Members))))
		}
	}
	if legal == nil {
		return "Remove the group: none of these features can be in one there."
	}
	return "Legal groups with some of them are " + strings.Join(legal, "; ") + "."
}
