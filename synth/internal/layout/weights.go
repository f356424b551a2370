package layout

// The weights of the evidence in a listing. They are set by the tree benchmark's tuning models.

// For a feature's parent.
const (
	twinWeight   = 6   // it has the same rows
	tightWeight  = 1.2 // no legal rival lies strictly inside it
	backedWeight = 0.4 // it has other children for sure
	headWeight   = 0.4 // it is the top of its twins
	rootWeight   = 0.15
	fitWeight    = 0.05 // for each halving of its rows

	nameWeight    = 2 // for likeness beyond faintLikeness
	faintLikeness = 0.35
	repeatWeight  = 0.2
	kinWeight     = 1.2
	headingWeight = 0.1
	holderPenalty = 0.3 // it holds a group, and has twins that do not
	sharedPenalty = 1.5 // a tighter parent is named after it too

	orderWeight  = 0.2 // its column is just before
	nestedWeight = 0.6
	strayPenalty = 2 // the columns are nested, and its run does not reach the child
)

// kinAffinity is what an everyday kind counts where a repeated name counts 1.
const kinAffinity = 0.6

// For the twin at the top of a class.
const (
	topFlag     = 8 // a yes/no column goes above the choice that details it
	topNested   = 3
	topFirst    = 0.5
	topRepeated = 1
	topNumbered = 0.3
	topHeading  = 0.3
	topParent   = 0.5
	topSiblings = 0.5
	topChildren = 0.3
	// These count against it.
	topPart     = 0.5
	topWords    = 0.15
	topMembers  = 0.6
	topCategory = 0.6
)

// For the twin that holds a group.
const (
	holdAffinity = 2
	holdTwin     = 0.7
	holdCategory = 0.7
	holdHeading  = 0.1
	// These count against it.
	holdPart  = 0.2
	holdWords = 0.05
	holdKind  = 0.4
)
