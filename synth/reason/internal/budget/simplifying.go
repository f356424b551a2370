package budget

// Simplifying a formula.
const (
	// CubeGrowth is how many times larger a table may become when its merged rows are multiplied out.
	CubeGrowth = 16
	// SubsumptionsPerLiteral bounds the pairs of clauses that are compared, for each literal of the formula.
	SubsumptionsPerLiteral = 400
	// BackbonePerLiteral bounds the assignments of the search for fixed variables likewise.
	BackbonePerLiteral = 400
)
