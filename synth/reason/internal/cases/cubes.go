package cases

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// multiplier spells selectors out as conjunctions of the core's literals. One that has disjunctions
// inside, as a merged row has, becomes a case for each choice.
type multiplier struct {
	*gates
	vars  int
	marks cnf.Marks
	// left is how many more literals the cubes may have.
	left      int
	cubes     cnf.Lists
	selectors []cnf.Lit
}

// multiplyOut reports whether the cubes stay within the limit.
func (m *multiplier) multiplyOut(selector, l cnf.Lit, cube, choices []cnf.Lit) bool {
	m.marks.Reset(m.vars)
	cube, choices = m.flatten(l, cube, choices)
	if m.left -= len(cube) + len(choices); m.left < 0 {
		return false
	}
	if len(choices) == 0 {
		m.cubes.Add(cube...)
		m.selectors = append(m.selectors, selector)
		return true
	}
	for _, operand := range m.operands.At(int(m.gateOf[choices[0].Var()] - 1)) {
		if !m.multiplyOut(selector, operand.Not(), cube, slices.Clip(choices[1:])) {
			return false
		}
	}
	return true
}

// flatten adds what makes l hold: the core's literals, and the disjunctions among the gates.
func (m *multiplier) flatten(l cnf.Lit, cube, choices []cnf.Lit) (_, _ []cnf.Lit) {
	gate := m.gateOf[l.Var()]
	switch {
	case gate == 0:
		return append(cube, l), choices
	case m.marks.Has(l):
		return cube, choices
	}
	if m.marks.Add(l); m.outputs[gate-1] != l {
		return cube, append(choices, l)
	}
	for _, operand := range m.operands.At(int(gate - 1)) {
		cube, choices = m.flatten(operand, cube, choices)
	}
	return cube, choices
}
