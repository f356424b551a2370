package assemble

import "github.com/afmsynth/afmsynth/synth/afm"

// weigh counts the parts of a formula, a shared part once for each use. It gives up soon after
// the limit, since nested abs or max doubles the count at every level.
func weigh(e afm.Expr, limit int) int {
	parts := 0
	more := func() bool {
		parts++
		return parts <= limit
	}
	afm.Visitor{Expr: func(afm.Expr) bool { return more() }, Term: func(afm.Term) bool { return more() }}.Walk(e)
	return parts
}
