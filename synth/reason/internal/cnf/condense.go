package cnf

import "slices"

// Renaming gives, for each variable of one formula, an equal literal of another.
type Renaming []Lit

// Of renames a literal.
func (r Renaming) Of(l Lit) Lit { return r[l.Var()] ^ l&1 }

// Condense gives a formula with one solution for each of f's. It has no variable for those that are
// fixed, and one for all that the two-literal clauses make equal. Variables keep their order.
func Condense(f *Simplified) (*Simplified, Renaming) {
	as := make(Renaming, f.Vars)
	condensed := Formula{Vars: 1}
	equal, void := lowestEqual(f), f.Void
	for v := range as {
		switch l := Positive(v); {
		case f.IsFixed(v):
			as[v] = f.constant(l)
		case equal[l] == equal[l.Not()]:
			void = true
		case equal[l] == l:
			as[v] = Positive(condensed.Vars)
			condensed.Vars++
		default:
			as[v] = as.Of(equal[l])
		}
	}
	if void {
		return Simplify(&Formula{Vars: 1}, False), make(Renaming, f.Vars)
	}
	units := condensed.AddRenamed(&f.Formula, as.Of)
	return Simplify(&condensed, units...), as
}

// AddRenamed adds what from says, over other literals. It returns literals that must hold besides.
func (f *Formula) AddRenamed(from *Formula, rename func(Lit) Lit) (units []Lit) {
	var marks Marks
	var renamed []Lit
	f.Clauses.Grow(from.Clauses.Len()/2, from.Clauses.Size()/2)
clauses:
	for _, clause := range from.Clauses.All() {
		marks.Reset(f.Vars)
		renamed = renamed[:0]
		for _, l := range clause {
			if l = rename(l); marks.Has(l.Not()) {
				continue clauses
			} else if !marks.Has(l) {
				marks.Add(l)
				renamed = append(renamed, l)
			}
		}
		f.Clauses.Add(renamed...)
	}
	for _, set := range from.AtMostOne.All() {
		marks.Reset(f.Vars)
		renamed = renamed[:0]
		for _, l := range set {
			if l = rename(l); marks.Has(l) {
				units = append(units, l.Not())
			} else {
				marks.Add(l)
				renamed = append(renamed, l)
			}
		}
		// Of a literal and its opposite one holds, and so no other member does.
		if at := slices.IndexFunc(renamed, func(l Lit) bool { return marks.Has(l.Not()) }); at >= 0 {
			taken := renamed[at].Var()
			units = AppendNegated(units, slices.DeleteFunc(renamed, func(l Lit) bool { return l.Var() == taken }))
		} else {
			f.AtMostOne.Add(renamed...)
		}
	}
	for _, sum := range from.Sums {
		f.Sums = append(f.Sums, sum.Replace(rename))
	}
	return units
}

// lowestEqual gives, by literal, the lowest one of its strongly connected component in the graph of
// implications. The method is Tarjan's.
func lowestEqual(f *Simplified) []Lit {
	const done = 1<<31 - 1
	implied := Implications(f.Vars, &f.Clauses)
	for _, set := range f.AtMostOne.All() {
		if len(set) == 2 {
			implied[set[0]], implied[set[1]] = append(implied[set[0]], set[1].Not()), append(implied[set[1]], set[0].Not())
		}
	}
	equal, low := make([]Lit, 2*f.Vars), make([]int32, 2*f.Vars)
	var stack []Lit
	var visit func(l Lit)
	visit = func(l Lit) {
		stack = append(stack, l)
		place := int32(len(stack))
		low[l] = place
		for _, next := range implied[l] {
			if low[next] == 0 {
				visit(next)
			}
			low[l] = min(low[l], low[next])
		}
		if low[l] == place {
			component := stack[place-1:]
			lowest := slices.Min(component)
			for _, member := range component {
				equal[member], low[member] = lowest, done
			}
			stack = stack[:place-1]
		}
	}
	for l := range equal {
		if low[l] == 0 {
			visit(Lit(l))
		}
	}
	return equal
}
