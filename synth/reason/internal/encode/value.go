package encode

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Value is what an attribute or a term can be: one of some constants, or a computed number.
// In each solution just one of these slots is taken.
type Value struct {
	*Encoder
	// constants are sorted by value.Compare. The slot after them is the computed number's.
	constants []value.Value
	computed  *number
	// from[i] holds when slot i or a later one is taken, and taken[i] when slot i is.
	// One of the two is given, and the other is built as needed.
	from, taken []cnf.Lit
	family      family

	asNumber *number
	tests    map[test]cnf.Lit
	slotOf   map[value.Value]int
}

type test struct {
	order    *value.Order
	op       value.Op
	constant value.Value
}

// outcome is a constant and the condition under which a term has it.
type outcome struct {
	when     cnf.Lit
	constant value.Value
}

const unbuilt cnf.Lit = -1

// Constant makes the Value that is always v.
func (e *Encoder) Constant(v value.Value) *Value { return e.oneOf([]outcome{{cnf.True, v}}, nil) }

// oneOf makes a Value from outcomes and a computed number, or nil, of which just one applies.
func (e *Encoder) oneOf(outcomes []outcome, computed *number) *Value {
	outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return o.when == cnf.False })
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return value.Compare(a.constant, b.constant) })
	v := &Value{Encoder: e, family: e.newFamily()}
	var conditions []cnf.Lit
	for i, o := range outcomes {
		conditions = append(conditions, o.when)
		if i+1 == len(outcomes) || outcomes[i+1].constant != o.constant {
			v.constants, v.taken = append(v.constants, o.constant), append(v.taken, e.Or(conditions...))
			conditions = conditions[:0]
		}
	}
	if computed != nil && computed.when != cnf.False {
		v.computed, v.taken = computed, append(v.taken, computed.when)
	}
	return v
}

func (v *Value) isConstant() bool { return len(v.constants) == 1 && v.computed == nil }

// slot holds when slot i is taken.
func (v *Value) slot(i int) cnf.Lit {
	if v.taken[i] == unbuilt {
		v.taken[i] = v.And(v.from[i], v.from[i+1].Not())
	}
	return v.taken[i]
}

// slots holds when one of the slots from start to before end is taken.
func (v *Value) slots(start, end int) cnf.Lit {
	switch {
	case start >= end:
		return cnf.False
	case end-start == len(v.taken):
		return cnf.True
	case end-start == 1:
		return v.slot(start)
	case v.from == nil:
		v.from = make([]cnf.Lit, len(v.taken)+1)
		v.from[0], v.from[len(v.taken)] = cnf.True, cnf.False
		for i := len(v.taken) - 1; i > 0; i-- {
			v.from[i] = v.Or(v.taken[i], v.from[i+1])
		}
	}
	return v.And(v.from[start], v.from[end].Not())
}

// anyOf holds when one of the slots, which rise, is taken.
func (v *Value) anyOf(slots []int) cnf.Lit {
	var runs []cnf.Lit
	for start, end := 0, 1; start < len(slots); start, end = end, end+1 {
		for end < len(slots) && slots[end] == slots[end-1]+1 {
			end++
		}
		runs = append(runs, v.slots(slots[start], slots[end-1]+1))
	}
	return v.Or(runs...)
}

// find returns the slot of a constant.
func (v *Value) find(constant value.Value) (int, bool) {
	if v.slotOf == nil {
		v.slotOf = make(map[value.Value]int, len(v.constants))
		for i, c := range v.constants {
			v.slotOf[c] = i
		}
	}
	i, found := v.slotOf[constant]
	return i, found
}

// numbers returns the run of slots that hold constant numbers.
func (v *Value) numbers() (start, end int) {
	if len(v.constants) > 0 && v.constants[0].IsNone() {
		start = 1
	}
	end, _ = slices.BinarySearchFunc(v.constants, value.Text(""), value.Compare)
	return start, end
}

// Is holds when the value is the constant, which may be no value.
func (v *Value) Is(constant value.Value) cnf.Lit {
	is := cnf.False
	if i, found := v.find(constant); found {
		is = v.slots(i, i+1)
	}
	if v.computed != nil && constant.IsNumber() {
		is = v.remember(test{nil, value.Equal, constant}, func() cnf.Lit {
			return v.Or(is, v.compare(v.computed, value.Equal, constantNumber(constant)))
		})
	}
	v.join(is, v.family)
	return is
}

func (v *Value) remember(t test, encode func() cnf.Lit) cnf.Lit {
	holds, known := v.tests[t]
	if !known {
		if v.tests == nil {
			v.tests = map[test]cnf.Lit{}
		}
		holds = encode()
		v.tests[t] = holds
	}
	return holds
}

// in holds when the value is one of the constants.
func (v *Value) in(constants []value.Value) cnf.Lit {
	var slots []int
	var options []cnf.Lit
	for _, constant := range constants {
		if v.computed != nil && constant.IsNumber() {
			options = append(options, v.Is(constant))
		} else if i, found := v.find(constant); found && !constant.IsNone() {
			slots = append(slots, i)
		}
	}
	slices.Sort(slots)
	return v.Or(append(options, v.anyOf(slices.Compact(slots)))...)
}

// test holds when order.Holds does of the value and the constant.
func (v *Value) test(order *value.Order, op value.Op, constant value.Value) cnf.Lit {
	switch {
	case constant.IsNone():
		return cnf.False
	case op == value.Equal:
		return v.Is(constant)
	}
	return v.remember(test{order, op, constant}, func() cnf.Lit {
		if constant.IsNumber() {
			return v.testNumber(op, constant)
		}
		var slots []int
		for i, c := range v.constants {
			if order.Holds(c, op, constant) {
				slots = append(slots, i)
			}
		}
		return v.anyOf(slots)
	})
}

func (v *Value) testNumber(op value.Op, constant value.Value) cnf.Lit {
	start, end := v.numbers()
	cut, found := slices.BinarySearchFunc(v.constants, constant, value.Compare)
	if found && (op == value.LessOrEqual || op == value.Greater) {
		cut++
	}
	if op.Accepts(-1) {
		end = cut
	} else {
		start = cut
	}
	return v.Or(v.slots(start, end), v.compare(v.computed, op, constantNumber(constant)))
}

// RequireSame adds clauses that hold when v and other are the same value, or both no value.
func (v *Value) RequireSame(clauses *cnf.Lists, other *Value) {
	if v == other {
		return
	}
	for i, constant := range v.constants {
		v.Require(clauses, v.slots(i, i+1).Not(), other.Is(constant))
	}
	if v.computed != nil {
		v.Require(clauses, v.computed.when.Not(), v.compare(v.computed, value.Equal, other.number()))
	}
}
