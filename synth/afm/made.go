package afm

import (
	"encoding/base32"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/value"
)

// BasisMade is the basis of a constraint that its file records as made from a table, without the grounds.
const BasisMade Basis = "made"

// Made reports whether a statement was derived from a table, and not stated by a person.
func (e Evidence) Made() bool { return e.Basis != "" && e.Basis != BasisGiven }

// A record of made constraints is recordVersion and a mark for each. After deletedSign may follow
// the marks of those that a person has deleted.
const (
	recordVersion = "1"
	deletedSign   = "Z"
	markLength    = 7
)

// RecordsMade reports whether the Evidence of the constraints tells those that were made from those of a person.
func (m *Model) RecordsMade() bool { return m.Kind != "" || m.Notes.Made != "" }

// MadeRecord lists the formulas so that MadeIn knows them again, after any tool has saved the model.
// It keeps what the model's own record says was deleted.
func (m *Model) MadeRecord(formulas []Expr) string {
	if _, deleted, some := strings.Cut(m.Notes.Made, deletedSign); some {
		return recordVersion + m.marks(formulas) + deletedSign + deleted
	}
	return recordVersion + m.marks(formulas)
}

// RecordDeleted makes the model's record say that just these made formulas were deleted.
func (m *Model) RecordDeleted(formulas []Expr) {
	if m.Notes.Made, _, _ = strings.Cut(m.Notes.Made, deletedSign); len(formulas) > 0 {
		m.Notes.Made += deletedSign + m.marks(formulas)
	}
}

// MadeIn gives a test of whether a record lists a formula of the model as made, and not as deleted.
func (m *Model) MadeIn(record string) func(Expr) bool {
	standing, _, _ := strings.Cut(record, deletedSign)
	marks := map[string]bool{}
	for rest, known := strings.CutPrefix(standing, recordVersion); known && len(rest) >= markLength; rest = rest[markLength:] {
		marks[rest[:markLength]] = true
	}
	return func(e Expr) bool { return len(marks) > 0 && marks[m.mark(e)] }
}

// OnceMade gives a test of whether the model's record lists a formula, deleted or not.
func (m *Model) OnceMade() func(Expr) bool {
	return m.MadeIn(strings.Replace(m.Notes.Made, deletedSign, "", 1))
}

func (m *Model) marks(formulas []Expr) string {
	marks := make([]string, len(formulas))
	for i, e := range formulas {
		marks[i] = m.mark(e)
	}
	slices.Sort(marks)
	return strings.Join(slices.Compact(marks), "")
}

func (m *Model) mark(e Expr) string {
	return base32.HexEncoding.EncodeToString(binary.BigEndian.AppendUint64(nil, m.Fingerprint(e)))[:markLength]
}

// Fingerprint is equal for formulas that differ only in the order and the nesting of their operands, and
// in where they negate. It goes by the variables' sources where they have any, and so outlives a renaming.
// Files hold these, so it must never change.
func (m *Model) Fingerprint(e Expr) uint64 { return m.shapeOf(e, true).digest() }

// shape is a conjunction, a disjunction or an atom, whose parts are summed.
type shape struct {
	junction byte
	sum      uint64
	parts    int
}

func (s shape) digest() uint64 {
	if s.parts == 1 {
		return s.sum
	}
	return digestOf(s.sum, string(s.junction))
}

// digestOf is FNV-1a with a last mix, so that digests may be summed.
func digestOf(seed uint64, texts ...string) uint64 {
	h := seed ^ 14695981039346656037
	for _, text := range texts {
		for i := range len(text) {
			h = (h ^ uint64(text[i])) * 1099511628211
		}
		h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	}
	return h ^ h>>32
}

func atom(seed uint64, positive bool, texts ...string) shape {
	if positive {
		seed = ^seed
	}
	return shape{sum: digestOf(seed, texts...), parts: 1}
}

func (s *shape) add(part shape) {
	if part.junction == s.junction {
		s.sum, s.parts = s.sum+part.sum, s.parts+part.parts
	} else {
		s.sum, s.parts = s.sum+part.digest(), s.parts+1
	}
}

func (m *Model) junctionOf(all, positive bool, operands ...Expr) shape {
	s := shape{junction: '|'}
	if all == positive {
		s.junction = '&'
	}
	for _, operand := range operands {
		part := m.shapeOf(operand, positive)
		if len(operands) == 1 {
			return part
		}
		s.add(part)
	}
	return s
}

func keyOf(name string, source Source) string {
	if source.Known() {
		return source.Qualified()
	}
	return name
}

func (m *Model) shapeOf(e Expr, positive bool) shape {
	switch e := e.(type) {
	case Bool:
		return atom(0, bool(e) == positive)
	case FeatureID:
		return atom(0, positive, keyOf(m.Features[e].Name, m.Features[e].Source))
	case Not:
		return m.shapeOf(e.X, !positive)
	case And:
		return m.junctionOf(true, positive, e...)
	case Or:
		return m.junctionOf(false, positive, e...)
	case Implies:
		return m.junctionOf(false, positive, Not{e.If}, e.Then)
	case Iff:
		return atom(m.Fingerprint(e.Left)+m.Fingerprint(e.Right), positive, "<=>")
	case Between:
		return atom(m.Fingerprint(Or(e.Of))+uint64(e.Min)<<32+uint64(e.Max), positive, "between")
	case Test:
		return atom(m.termDigest(e.Attribute), positive, e.Op.String(), e.Value.String())
	case In:
		tests := make([]Expr, len(e.Values))
		for i, v := range e.Values {
			tests[i] = Test{Attribute: e.Attribute, Op: value.Equal, Value: v}
		}
		return m.junctionOf(false, positive, tests...)
	case Compare:
		return atom(3*m.termDigest(e.Left)+m.termDigest(e.Right), positive, e.Op.String())
	case *Rows:
		return m.shapeOf(e.Expand(), positive)
	}
	return shape{}
}

func (m *Model) termDigest(t Term) uint64 {
	switch t := t.(type) {
	case AttributeID:
		return digestOf(0, keyOf(m.Attributes[t].Name, m.Attributes[t].Source))
	case Literal:
		return digestOf(1, t.Value.String())
	case Arithmetic:
		return digestOf(3*m.termDigest(t.Left)+m.termDigest(t.Right), string(t.Operator))
	case Cases:
		digest := m.termDigest(t.Else)
		for _, branch := range t.Cases {
			digest = digestOf(3*digest+5*m.Fingerprint(branch.When)+m.termDigest(branch.Then), "case")
		}
		return digest
	}
	return 0
}
