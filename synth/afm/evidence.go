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
