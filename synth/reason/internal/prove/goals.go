package prove

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
)

// sieve breaks goals into clauses, and keeps those that do not hold by their form alone.
type sieve struct {
	*encode.Encoder
	known cnf.Set // facts, and goals that are already listed
	open  cnf.Lists

	operands   cnf.Marks
	operandsOf cnf.Lit
}

func openGoals(e *encode.Encoder, facts, goals *cnf.Formula) *cnf.Lists {
	s := &sieve{Encoder: e}
	for _, clause := range facts.Clauses.All() {
		s.known.Intern(e.Vars(), clause)
	}
	for _, clause := range goals.Clauses.All() {
		s.add(clause...)
	}
	spellOutSets(e, &goals.AtMostOne, &s.open)
	return &s.open
}

// spellOutSets adds clauses that say what the at-most-one sets do.
func spellOutSets(e *encode.Encoder, sets, clauses *cnf.Lists) {
	for _, set := range sets.All() {
		if e.Exclusive(set) {
			continue
		}
		earlier := cnf.False
		for _, l := range set {
			e.Require(clauses, earlier.Not(), l.Not())
			earlier = e.Or(earlier, l)
		}
	}
}

func (s *sieve) add(clause ...cnf.Lit) {
	if len(clause) == 2 && (s.hasOperand(clause[0].Not(), clause[1]) || s.hasOperand(clause[1].Not(), clause[0])) {
		return
	}
	if before := s.known.Len(); s.known.Intern(s.Vars(), clause) < before {
		return
	}
	if len(clause) != 1 {
		s.open.Add(clause...)
		return
	}
	switch kind, in := s.Gate(clause[0]); {
	case kind == circuit.Xor:
		other := in[1].When(!clause[0].Negative())
		s.add(in[0], other)
		s.add(in[0].Not(), other.Not())
	case kind == circuit.And && clause[0].Negative():
		s.add(cnf.AppendNegated(nil, in)...)
	case kind == circuit.And:
		for _, operand := range in {
			s.add(operand)
		}
	default:
		s.open.Add(clause...)
	}
}

// hasOperand reports whether gate is a conjunction that has l. Goals on one gate come in runs.
func (s *sieve) hasOperand(gate, l cnf.Lit) bool {
	kind, in := s.Gate(gate)
	if kind != circuit.And || gate.Negative() {
		return false
	}
	if len(in) <= 8 {
		return slices.Contains(in, l)
	}
	if s.operandsOf != gate {
		s.operands.Fill(s.Vars(), in)
		s.operandsOf = gate
	}
	return s.operands.Has(l)
}
