package assemble

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// anyOther is the value that stands for all texts that no constraint names.
const anyOther = "any other"

// AddLength adds an attribute that is the number of characters in an open text, and 0 while that is absent.
func (b *Builder) AddLength(text afm.AttributeID, name string) afm.AttributeID {
	attribute := afm.Attribute{Name: name, Feature: b.Model.Attributes[text].Feature, Domain: value.Domain{Type: value.IntType, Null: value.Int(0)}}
	id := b.AddAttribute(Attribute{Attribute: attribute, Open: true, Place: b.attributes[text].place})
	b.attributes[id].isLength, b.attributes[id].lengthOf = true, text
	b.narrow(id, related(value.GreaterOrEqual, listOf(value.Int(0))))
	return id
}

// textClass holds text attributes that are compared with each other, and all texts that they may meet.
type textClass struct {
	members []afm.AttributeID
	texts   []value.Value
	// ordered is set if a comparison asks for more than equality.
	ordered bool
}

// closeTexts gives each open text the values that its class names, and as many others as it takes to
// tell the members apart. It then ties the lengths to those values, and reports whether it did anything.
func (b *Builder) closeTexts() (changed bool) {
	lengths := map[afm.AttributeID]afm.AttributeID{}
	for id, entry := range b.attributes {
		if entry.isLength {
			lengths[entry.lengthOf] = afm.AttributeID(id)
		}
	}
	for _, class := range b.textClasses() {
		open := slices.DeleteFunc(slices.Clone(class.members), func(id afm.AttributeID) bool { return !b.lacksDomain(id) })
		place := b.attributes[class.members[0]].place
		if class.ordered && len(open) > 0 || !b.Afford(len(open)*(len(class.texts)+len(open)*len(open)), place) {
			continue
		}
		others := b.addOthers(open, distinct(class.texts))
		measured := slices.DeleteFunc(class.members, func(id afm.AttributeID) bool {
			_, has := lengths[id]
			return !has
		})
		changed = changed || len(open)+len(measured) > 0
		for i, id := range measured {
			for _, v := range b.Model.Attributes[id].Domain.Values {
				if !slices.Contains(others, v) {
					b.Constrain(afm.Implies{If: is(id, v), Then: is(lengths[id], value.Int(int64(utf8.RuneCountInString(v.String()))))}, place)
				}
			}
			for _, earlier := range measured[:i] {
				if len(others) > 0 {
					b.Constrain(afm.Implies{If: Comparison(id, "=", earlier), Then: Comparison(lengths[id], "=", lengths[earlier])}, place)
				}
			}
		}
	}
	return changed
}

// hasSeveralOthers reports whether an attribute can take a second text that no constraint names.
func (b *Builder) hasSeveralOthers(id afm.AttributeID) bool {
	return slices.Contains(b.Model.Attributes[id].Domain.Values, value.Text(anyOther+" 2"))
}

func is(id afm.AttributeID, v value.Value) afm.Expr {
	return afm.Test{Attribute: id, Op: value.Equal, Value: v}
}

// addOthers numbers the other texts in the order of their first use, so that only their equalities count.
func (b *Builder) addOthers(open []afm.AttributeID, named []value.Value) (others []value.Value) {
	serial := 0
	for i, id := range open {
		for len(others) == i {
			other := value.Text(anyOther)
			if serial++; serial > 1 {
				other = value.Text(anyOther + " " + strconv.Itoa(serial))
			}
			if !slices.Contains(named, other) {
				others = append(others, other)
			}
		}
		place := b.attributes[id].place
		b.narrow(id, listOf(slices.Concat(named, others)...))
		b.Warn("text-any-other", place, "%q may be any text; all that no constraint names count as one value, %q", b.declaredName(id), others[0].String())
		for at := 1; at <= i; at++ {
			used := mapped(open[at-1:i], func(earlier afm.AttributeID) afm.Expr { return is(earlier, others[at-1]) })
			b.Constrain(afm.Implies{If: is(id, others[at]), Then: afm.AnyOf(used...)}, place)
		}
	}
	return others
}

func (b *Builder) textClasses() (classes []*textClass) {
	classOf := map[afm.AttributeID]*textClass{}
	for id, attribute := range b.Model.Attributes {
		if attribute.Domain.Type == value.TextType {
			classOf[afm.AttributeID(id)] = &textClass{members: []afm.AttributeID{afm.AttributeID(id)}, texts: slices.Clone(attribute.Domain.Values)}
		}
	}
	afm.Visitor{Expr: func(e afm.Expr) bool {
		compared := comparedIn(e)
		var class *textClass
		for _, id := range compared.members {
			class = joined(class, classOf[id], classOf)
		}
		if class != nil {
			class.texts = append(class.texts, slices.DeleteFunc(compared.texts, func(v value.Value) bool { return !v.IsText() })...)
			class.ordered = class.ordered || compared.ordered
		}
		return true
	}}.WalkModel(b.Model)
	for id := range b.Model.Attributes {
		if class := classOf[afm.AttributeID(id)]; class != nil && class.members[0] == afm.AttributeID(id) {
			classes = append(classes, class)
		}
	}
	for _, class := range classes {
		slices.Sort(class.members)
	}
	return classes
}

// joined merges two classes, either of which may be nil.
func joined(large, small *textClass, classOf map[afm.AttributeID]*textClass) *textClass {
	if large == nil || small != nil && len(small.members) > len(large.members) {
		large, small = small, large
	}
	if small != nil && small != large {
		for _, id := range small.members {
			classOf[id] = large
		}
		large.members, large.texts = append(large.members, small.members...), append(large.texts, small.texts...)
		large.ordered = large.ordered || small.ordered
	}
	return large
}

// comparedIn gives the attributes and the literals, of any type, that the sides of a comparison can be.
func comparedIn(e afm.Expr) (compared textClass) {
	switch e := e.(type) {
	case afm.Test:
		return textClass{[]afm.AttributeID{e.Attribute}, []value.Value{e.Value}, e.Op != value.Equal}
	case afm.In:
		return textClass{members: []afm.AttributeID{e.Attribute}, texts: slices.Clone(e.Values)}
	case afm.Compare:
		compared.ordered = e.Op != value.Equal
		afm.Visitor{
			Expr: func(afm.Expr) bool { return false },
			Term: func(t afm.Term) bool {
				switch t := t.(type) {
				case afm.AttributeID:
					compared.members = append(compared.members, t)
				case afm.Literal:
					compared.texts = append(compared.texts, t.Value)
				}
				return true
			},
		}.WalkTerms(e.Left, e.Right)
	}
	return compared
}
