// Package budget has every limit on the effort and the memory that reasoning takes. Running out of
// one leads to another method or to an error, never to another answer.
package budget

// Encoding. Past Nodes or WordBits a model is refused; past the others it is encoded another way.
const (
	// Nodes is the most inputs and gates of a circuit.
	Nodes = 1 << 24
	// WordBits is the most bits of a number in a circuit.
	WordBits = 1 << 13
	// TabledPairs is the most pairs of constants for which an operation is worked out pair by pair.
	TabledPairs = 1 << 12
	// TabledPowers is TabledPairs for powers, whose circuits are far larger.
	TabledPowers = 1 << 16
	// UnaryCells is the most gates of a unary counter, which propagates better than adders but grows faster.
	UnaryCells = 1 << 16
	// SumTerms is the most terms of a sum that is kept for the counter.
	SumTerms = 1 << 15
	// SumReach is the greatest total for which it is worked out which numbers a sum can reach.
	SumReach = 1 << 20
)

// Simplifying a formula.
const (
	// CubeGrowth is how many times larger a table may become when its merged rows are multiplied out.
	CubeGrowth = 16
	// SubsumptionsPerLiteral bounds the pairs of clauses that are compared, for each literal of the formula.
	SubsumptionsPerLiteral = 400
	// BackbonePerLiteral bounds the assignments of the search for fixed variables likewise.
	BackbonePerLiteral = 400
)

// Solving and proving, in conflicts unless said otherwise.
const (
	// VoidAssignments is how many values a search may give for the sake of a warning that a model is void.
	// Conflicts are no measure here: on long sums each takes thousands of times as long.
	VoidAssignments = 1 << 22
	// RepairConflicts is how long a known solution is repaired before every variable is searched.
	RepairConflicts = 100
	// GoalConflicts is how long a goal on adders is tried before equal variables are swept for.
	GoalConflicts = 500
	// PairConflicts is how long a sweep tries one pair of variables.
	PairConflicts = 1000
	// SweptValues bounds the variables of all of a sweep's sample solutions together.
	SweptValues = 1 << 25
)

// Counting. A step is a look at one variable or clause.
const (
	// SolutionsPerCase is the average above which a table is no longer counted row by row.
	SolutionsPerCase = 32
	// ValuesPerCase is how many values that search may go through for the solutions of one case.
	ValuesPerCase = 1 << 23
	// ProbesPerLiteral bounds the assignments that probing makes, for each literal of the formula.
	ProbesPerLiteral = 100
	// HeadStartSteps is how long a count runs before rivals race it.
	HeadStartSteps = 1 << 20
	// CacheBytes is the size of each of the two generations of a counter's cache.
	CacheBytes = 96 << 20
	// StackedItems is the most variables and clauses in all components on the search's path.
	StackedItems = 1 << 26
	// CircuitBytes is the most that the record of a count may take, for each of two orders.
	CircuitBytes = 768 << 20
	// TallyBits is the longest polynomial by which a sum is counted.
	TallyBits = 1 << 24
)

// Bounding a count.
const (
	// FirstBoundSteps is what each try gets in the first round. It doubles from round to round.
	FirstBoundSteps = 1 << 18
	// TriesPerRound is how many tries each bound gets.
	TriesPerRound = 4
	// ExactShare is how many tries' steps the count of the model itself gets in each round.
	ExactShare = 16
)

// Drawing and optimising.
const (
	// ExactDrawSteps is how long a whole model is compiled before draws are made from a looser one.
	ExactDrawSteps = 1 << 23
	// TrialDraws is how many draws try a looser model out.
	TrialDraws = 2048
	// TrialAccepted is how many of those must be configurations of the model itself.
	TrialAccepted = 8
	// CheapestSteps is how long a model is compiled before the best value of a sum is searched for instead.
	CheapestSteps = 1 << 28
	// KnapsackSteps bounds the products of two counts when a limit on a sum is tabulated.
	KnapsackSteps = 1 << 28
	// KnapsackEntries bounds the totals in all of its tables. One takes about 100 bytes.
	KnapsackEntries = 1 << 22
)

// Covering combinations.
const (
	// CoveredRange is the most values of a range that take part one by one.
	CoveredRange = 128
	// TupleBytes is the largest table of the combinations that are left to cover. Pairs need two.
	TupleBytes = 512 << 20
	// ShrinkMoves is how many moves may try to make up for one dropped configuration.
	ShrinkMoves = 3000
	// ShrinkSteps bounds all such moves together. A step is about as long as one of the solver's assignments.
	ShrinkSteps = 1 << 27
)
