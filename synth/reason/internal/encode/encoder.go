// Package encode turns a model's variables, formulas and terms into a circuit.
// afm.Model.Accepts is the meaning that it must keep.
package encode

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Encoder is a circuit, and what is known of it wherever the conditions that Declare gave hold.
type Encoder struct {
	*circuit.Circuit
	familyOf []family // by literal
	families family
	marks    cnf.Marks
}

// family names a set of literals of which no two hold together. Zero is no family.
type family int32

// New makes an empty encoder.
func New(ctx context.Context) *Encoder { return &Encoder{Circuit: circuit.New(ctx)} }

func (e *Encoder) newFamily() family {
	e.families++
	return e.families
}

// join puts l in a family, unless it has one.
func (e *Encoder) join(l cnf.Lit, f family) {
	if int(l) >= len(e.familyOf) {
		e.familyOf = append(e.familyOf, make([]family, 2*e.Vars()-len(e.familyOf))...)
	}
	if e.familyOf[l] == 0 {
		e.familyOf[l] = f
	}
}

// Exclusive reports whether it is known, with no search, that no two of lits hold together.
func (e *Encoder) Exclusive(lits []cnf.Lit) bool {
	e.marks.Reset(e.Vars())
	var shared family
	for _, l := range lits {
		if l == cnf.False {
			continue
		}
		if int(l) >= len(e.familyOf) || e.familyOf[l] == 0 || e.marks.Has(l) || shared != 0 && e.familyOf[l] != shared {
			return false
		}
		e.marks.Add(l)
		shared = e.familyOf[l]
	}
	return true
}
