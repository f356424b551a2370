package prove

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
)

// unstated lists the goals that are neither trivial nor a clause of the condensed formula, once equal
// gates are taken for one. as renames the circuit's literals to the formula's.
func unstated(e *encode.Encoder, formula *cnf.Simplified, as cnf.Renaming, goals *cnf.Lists) (open []int) {
	same := congruence(e, formula, as)
	var stated cnf.Set
	var buffer []cnf.Lit
	for _, clause := range formula.Clauses.All() {
		buffer = normal(buffer, clause, same.Of)
		stated.Intern(formula.Vars, buffer)
	}
	for i, goal := range goals.All() {
		buffer = normal(buffer, goal, func(l cnf.Lit) cnf.Lit { return same.Of(as.Of(l)) })
		if !cnf.HasOpposites(buffer) && stated.Find(formula.Vars, buffer) < 0 {
			open = append(open, i)
		}
	}
	return open
}

// congruence gives each conjunction of the formula the first one that has equal operands.
func congruence(e *encode.Encoder, formula *cnf.Simplified, as cnf.Renaming) cnf.Renaming {
	same := make(cnf.Renaming, formula.Vars)
	for v := range same {
		same[v] = cnf.Positive(v)
	}
	var conjunctions cnf.Set
	var outputs, buffer []cnf.Lit
	for v, output := range as {
		// A gate that nothing uses is fixed, and its value means nothing.
		kind, operands := e.Gate(cnf.Positive(v))
		if kind != circuit.And || formula.IsFixed(output.Var()) {
			continue
		}
		buffer = normal(buffer, operands, func(l cnf.Lit) cnf.Lit { return same.Of(as.Of(l)).Not() })
		if first := conjunctions.Intern(formula.Vars, buffer); first < len(outputs) {
			same[output.Var()] = outputs[first].When(!output.Negative())
		} else {
			outputs = append(outputs, same.Of(output))
		}
	}
	return same
}

// normal renames a clause's literals into buffer, sorted, with no repeat and no False.
func normal(buffer, clause []cnf.Lit, rename func(cnf.Lit) cnf.Lit) []cnf.Lit {
	buffer = buffer[:0]
	for _, l := range clause {
		if l = rename(l); l != cnf.False {
			buffer = append(buffer, l)
		}
	}
	slices.Sort(buffer)
	return slices.Compact(buffer)
}
