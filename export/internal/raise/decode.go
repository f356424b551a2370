package raise

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// decoder restates tests on the file's attributes as tests on the original values.
type decoder struct {
	file       *afm.Model
	conditions *conditions
	attributes []decoded // by attribute of the file
	tests      map[afm.Test]afm.Expr
	// keepsBounds is set for a model that is kept in step with a table, whose domains may so grow.
	keepsBounds bool
}

type decoded struct {
	id   afm.AttributeID // in the raised model
	host afm.FeatureID
	note *legend.Attribute // nil for an attribute that is as the file has it
	// originals gives the value that each stored one stands for.
	originals map[value.Value]value.Value
	// coded is set if a value other than null is stored as another, and nullCode if null is.
	coded    bool
	nullCode value.Value
}

func newDecoder(k *Link, raised *afm.Model, base afm.Translation, c *conditions) *decoder {
	d := &decoder{file: k.file, conditions: c, attributes: make([]decoded, len(k.file.Attributes)), tests: map[afm.Test]afm.Expr{}}
	d.keepsBounds = k.legend.Made != ""
	named := raised.Index().AttributeNamed
	for id, attribute := range k.file.Attributes {
		d.attributes[id].id = named[attribute.Name]
		d.attributes[id].host, _ = base.Features[attribute.Feature].(afm.FeatureID)
	}
	for i, note := range k.legend.Attributes {
		if id, found := k.index.AttributeNamed[note.File]; found {
			d.attributes[id].id, d.attributes[id].note = named[note.Name], &k.legend.Attributes[i]
			d.attributes[id].originals = make(map[value.Value]value.Value, len(note.Values))
			d.attributes[id].coded = isCoded(note)
			for _, entry := range note.Values {
				if d.attributes[id].originals[entry.Stored()] = entry.Value.Value; entry.Value == note.Null {
					d.attributes[id].nullCode = entry.Stored()
				}
			}
		}
	}
	return d
}

func (d *decoder) test(e afm.Test) afm.Expr {
	if d.tests[e] == nil {
		d.tests[e] = d.decodeTest(e)
	}
	return d.tests[e]
}

func (d *decoder) decodeTest(e afm.Test) afm.Expr {
	attribute, stored := d.attributes[e.Attribute], d.file.Attributes[e.Attribute].Domain
	holds := func(v value.Value) bool { return stored.Order.Holds(v, e.Op, e.Value) }
	likely := afm.Test{Attribute: attribute.id, Op: e.Op, Value: e.Value}
	switch note := attribute.note; {
	case note == nil:
		return likely
	case note.Constant != nil:
		return guarded(afm.Bool(holds(note.Values[0].Stored())), attribute.host, holds(stored.Null))
	case note.Ranges != nil:
		if note.Offset.IsNumber() && e.Value.IsNumber() {
			likely.Value, _ = value.FromRat(new(big.Rat).Add(e.Value.Rat(), note.Offset.Rat()))
		}
		if stored.Order.Holds(note.Null.Value, e.Op, likely.Value) == holds(stored.Null) {
			return likely
		}
		return guarded(likely, attribute.host, holds(stored.Null))
	}
	if written := d.uncoded(e, likely); written != nil {
		return written
	}
	if original, listed := attribute.originals[e.Value]; listed {
		likely.Value = original
		// A table has such a test for each value, so it must not take a pass over the domain.
		if e.Op == value.Equal && e.Value != stored.Null && original != attribute.note.Null.Value {
			return likely
		}
	}
	passing := map[value.Value]bool{}
	for _, entry := range attribute.note.Values {
		if holds(entry.Stored()) {
			passing[entry.Value.Value] = true
		}
	}
	if attribute.note.NullRuledOut {
		passing[attribute.note.Null.Value] = holds(stored.Null)
	}
	return d.conditions.state(attribute.id, func(v value.Value) bool { return passing[v] }, holds(stored.Null), []afm.Test{likely})
}

// uncoded keeps the bound of a test on numbers that the file holds as they are. It gives nil for any other test.
func (d *decoder) uncoded(e, same afm.Test) afm.Expr {
	attribute, stored := d.attributes[e.Attribute], d.file.Attributes[e.Attribute].Domain
	null := attribute.note.Null.Value
	_, listed := attribute.originals[e.Value]
	if !d.keepsBounds || attribute.coded || !e.Value.IsNumber() || null.IsNumber() || e.Op == value.Equal && (listed || e.Value == stored.Null) {
		return nil
	}
	holds := func(v value.Value) bool { return stored.Order.Holds(v, e.Op, e.Value) }
	var test afm.Expr = same
	nullHolds := !attribute.nullCode.IsNone() && holds(attribute.nullCode)
	if nullHolds {
		test = afm.Or{same, afm.Test{Attribute: same.Attribute, Value: null}}
	}
	if d.conditions.core[attribute.host] || holds(stored.Null) == nullHolds {
		return test
	}
	return guarded(test, attribute.host, holds(stored.Null))
}

func (d *decoder) in(e afm.In) afm.Expr {
	var tests []afm.Expr
	for _, v := range slices.Compact(slices.Clone(e.Values)) {
		tests = append(tests, d.test(afm.Test{Attribute: e.Attribute, Value: v}))
	}
	return d.conditions.simplify(afm.AnyOf(tests...))
}

// guarded is e while the host is present, and absent while it is not.
func guarded(e afm.Expr, host afm.FeatureID, absent bool) afm.Expr {
	if absent {
		return afm.AnyOf(afm.Not{X: host}, e)
	}
	return afm.AllOf(host, e)
}
