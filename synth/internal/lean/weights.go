package lean

import "github.com/afmsynth/afmsynth/synth/internal/relation"

// Prices, in bits. A premium comes on top of the bits that name the variables.
// They are set by the benchmark in docs/lean.md, and by reading the models of real catalogues.
const (
	leastBits      = 1.0 // nothing is cheaper, and less is no evidence
	rulePremium    = 3.5
	triplePremium  = 7
	trendFactor    = 3 // for a rule between two numbers, which rise together in most catalogues
	quartileFactor = 2 // for a rule that cuts a number where no person chose to
	edgePremium    = -1

	groupPrice    = 2 // an xor group
	memberPremium = 1
	rivalPrice    = 2 // more for a member that would rather stand under another parent
	coverPrice    = 4 // an or or mutex group
	strangerPrice = 1 // for each member that is not a child of the parent
	mutexPrice    = 2 // for each member of a mutex group
)

// What names take off a price, in bits, where they are as alike as can be.
const (
	nameBits    = 4 // an edge, or twins
	siblingBits = 3
	relatedBits = 2 // a rule
	// columnLikeness is what the name of a value's column counts, beside its own.
	columnLikeness = 0.6
	// clearLikeness is the likeness from which names speak for a statement.
	clearLikeness = 0.5
)

// The odds of a feature's parents, where one that has a child counts 1.
const (
	leafPrior = 0.3
	rootShare = 0.3 // for each yes/no column
	oddsPrior = 2   // for each bit of its lead
	// parentConfidence is how probable an edge must be.
	parentConfidence = 0.75
)

// nearShare is the distance up to which two rows are near copies, as a share of the mean distance.
const nearShare = 0.4

// For cross-validation.
const (
	folds = 5
	// tolerated is the share of unseen products that each kind of statement may reject.
	tolerated = 0.03
	// A yes/no table gets no margin unless a kind rejects this share. A true group is often a row or two short of its parent.
	toleratedOfSamples = 0.15
	// In a catalogue, a margin also grows with the share of statements that fail, up to muchFailure, and is then
	// the price of naming one more variable, or so many more where names do not speak for it.
	// A few statements that fail count for less.
	muchFailure, distrustFactor, fewStatements = 0.18, 2.5, 5
	// luckyBits is the profit that a false statement may have by luck, even where rows are drawn one by one.
	luckyBits = 8
	// fewRows is the number below which every margin grows.
	fewRows = 24
	// A model that is brought up to date has its margins raised by these.
	revisingFactor, revisingMargin = 1.25, 4
)

// Budgets. Steps are words of bit sets.
const (
	partitionSteps     relation.Budget = 200_000 // one search for an xor group
	allPartitionSteps                  = 8 * partitionSteps
	partitionsCompared                 = 64
	familySteps                        = 1_000_000 // the or and mutex groups of one parent
	mostCandidates                     = 64        // rules for one literal
	largestCover                       = 7
	tripleSteps                        = 20_000_000
	copySteps                          = 1 << 26
	tripleLeads                        = 8
)
