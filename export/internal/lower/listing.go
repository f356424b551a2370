package lower

import (
	"cmp"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/value"
)

// listing is a domain spelled out and sorted, so that a comparison selects a few spans of it.
type listing struct {
	// values are all but null: numbers rising, then texts, in their order where they have one.
	values []value.Value
	slotOf map[value.Value]int
	// numbers counts the values that are numbers.
	numbers int
	null    value.Value
	// nullable is set if null is possible while the host is present.
	nullable bool
	order    *value.Order
}

// span is the slots from low up to, but without, high.
type span struct{ low, high int }

// selection is the values that satisfy a condition.
type selection struct {
	spans []span
	null  bool
}

func listDomain(domain value.Domain) listing {
	list := listing{null: domain.Null, order: domain.Order, slotOf: map[value.Value]int{}}
	for v := range domain.All() {
		if v == domain.Null {
			list.nullable = true
			continue
		}
		list.values = append(list.values, v)
		if v.IsNumber() {
			list.numbers++
		}
	}
	rank := map[value.Value]int{}
	for _, chain := range domain.Order.Chains() {
		for _, text := range chain {
			rank[value.Text(text)] = cmp.Or(rank[value.Text(text)], len(rank)+1)
		}
	}
	slices.SortFunc(list.values, func(a, b value.Value) int {
		return cmp.Or(cmp.Compare(rank[a], rank[b]), value.Compare(a, b))
	})
	for slot, v := range list.values {
		list.slotOf[v] = slot
	}
	return list
}

func (list *listing) selectTest(op value.Op, literal value.Value) selection {
	if op == value.Equal {
		return list.selectIn([]value.Value{literal})
	}
	selected := selection{null: list.order.Holds(list.null, op, literal)}
	holds := func(slot int) bool { return list.order.Holds(list.values[slot], op, literal) }
	switch {
	case !literal.IsNumber():
		for slot := list.numbers; slot < len(list.values); slot++ {
			if holds(slot) {
				selected.add(span{slot, slot + 1})
			}
		}
	case op.Accepts(-1):
		selected.add(span{0, sort.Search(list.numbers, func(slot int) bool { return !holds(slot) })})
	default:
		selected.add(span{sort.Search(list.numbers, holds), list.numbers})
	}
	return selected
}

func (list *listing) selectIn(values []value.Value) selection {
	var selected selection
	var slots []int
	for _, v := range values {
		if slot, listed := list.slotOf[v]; listed {
			slots = append(slots, slot)
		}
		selected.null = selected.null || v == list.null && !v.IsNone()
	}
	slices.Sort(slots)
	for _, slot := range slices.Compact(slots) {
		selected.add(span{slot, slot + 1})
	}
	return selected
}

// add appends a span that lies above all earlier ones.
func (s *selection) add(next span) {
	switch last := len(s.spans) - 1; {
	case next.low == next.high:
	case last >= 0 && s.spans[last].high == next.low:
		s.spans[last].high = next.high
	default:
		s.spans = append(s.spans, next)
	}
}

func (s selection) size() int {
	size := 0
	for _, r := range s.spans {
		size += r.high - r.low
	}
	return size
}

func (list *listing) complement(s selection) selection {
	rest := selection{null: !s.null}
	from := 0
	for _, r := range s.spans {
		rest.add(span{from, r.low})
		from = r.high
	}
	rest.add(span{from, len(list.values)})
	return rest
}
