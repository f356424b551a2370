package format

import "github.com/afmsynth/afmsynth/synth/afm"

// fewClauses is how many clauses any formula may multiply out to and still be short.
const fewClauses = 64

// IsShort reports whether a formula grows little when it is multiplied out into clauses.
func IsShort(e afm.Expr) bool {
	count, _ := ClauseCounts(e)
	if count <= fewClauses {
		return true
	}
	mentions := 0
	afm.Variables(e, func(afm.FeatureID) { mentions++ }, func(afm.AttributeID) { mentions++ })
	return count <= mentions
}

// ClauseCounts gives the number of clauses that e and its negation multiply out to, up to a cap.
func ClauseCounts(e afm.Expr) (positive, negative int) {
	const limit = 1 << 30
	switch e := e.(type) {
	case afm.Not:
		negative, positive = ClauseCounts(e.X)
		return positive, negative
	case afm.Implies:
		ifHolds, ifFails := ClauseCounts(e.If)
		thenHolds, thenFails := ClauseCounts(e.Then)
		return min(ifFails*thenHolds, limit), min(ifHolds+thenFails, limit)
	case afm.Iff:
		leftHolds, leftFails := ClauseCounts(e.Left)
		rightHolds, rightFails := ClauseCounts(e.Right)
		return min(leftFails*rightHolds+leftHolds*rightFails, limit), min(leftHolds*rightHolds+leftFails*rightFails, limit)
	case afm.And:
		negative = 1
		for _, operand := range e {
			holds, fails := ClauseCounts(operand)
			positive, negative = min(positive+holds, limit), min(negative*fails, limit)
		}
		return positive, negative
	case afm.Or:
		positive = 1
		for _, operand := range e {
			holds, fails := ClauseCounts(operand)
			positive, negative = min(positive*holds, limit), min(negative+fails, limit)
		}
		return positive, negative
	}
	return 1, 1
}
