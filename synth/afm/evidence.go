package afm

// DiagramKind says which true statements about a table a diagram has.
type DiagramKind string

// The kinds of diagram. The empty kind is that of a model whose source does not say.
const (
	MaximalDiagram DiagramKind = "maximal" // all of them
	LeanDiagram    DiagramKind = "lean"    // those that the rows give evidence for
)

// Evidence is what a table says for an edge, a group or a constraint. It changes no configuration.
// The zero Evidence is that of a statement about which nothing is known.
type Evidence struct {
	Basis Basis
	// Expected is about how many products would break the statement, if only the other statements
	// that are not chance were true. It is 0 if that was not worked out.
	Expected float64
	// Bits is how unlikely it then is that none does: the odds are one in two to that power.
	Bits float64
}

// Basis says why a diagram has a statement.
type Basis string

// The bases.
const (
	BasisGiven  Basis = "given"  // the table's owner stated it
	BasisTable  Basis = "table"  // the table's shape says it, as a column of single values says xor
	BasisRows   Basis = "rows"   // the rows are too many for it to be luck
	BasisChance Basis = "chance" // it is true of the rows, but probably by luck
)

// Chance reports whether the statement is probably luck. Only a maximal diagram has such statements.
func (e Evidence) Chance() bool { return e.Basis == BasisChance }

// WithoutChance parts a model into what there is evidence for, and what is probably chance: its groups
// as formulas, and then its constraints. Together they admit what the model does. The first shares slices with m.
func (m *Model) WithoutChance() (evident *Model, chance []Constraint) {
	evident = new(*m)
	evident.Groups, evident.Constraints = nil, nil
	for _, group := range m.Groups {
		if group.Evidence.Chance() {
			chance = append(chance, Constraint{Expr: group.Formula(), Evidence: group.Evidence})
		} else {
			evident.Groups = append(evident.Groups, group)
		}
	}
	for _, constraint := range m.Constraints {
		if constraint.Evidence.Chance() {
			chance = append(chance, constraint)
		} else {
			evident.Constraints = append(evident.Constraints, constraint)
		}
	}
	return evident, chance
}

// Formula says what the group does, given that its members imply its parent.
func (g Group) Formula() Expr {
	members := make([]Expr, len(g.Members))
	for i, member := range g.Members {
		members[i] = member
	}
	var bounds Expr = Between{Min: g.Min, Max: g.Max, Of: members}
	switch {
	case g.Kind() == OrGroup:
		bounds = Or(members)
	case g.Kind() == MutexGroup && len(members) == 2:
		bounds = Implies{members[0], Not{members[1]}}
	}
	if g.Min == 0 || g.Parent == Root {
		return bounds
	}
	return Implies{g.Parent, bounds}
}
