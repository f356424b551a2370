package lean

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// EvidenceFor gives the evidence of the selected statement that a rule or a group's formula is or is part of,
// twins aside. It is zero if there is none.
func (s *Selection) EvidenceFor(e afm.Expr) afm.Evidence {
	if s.vocabulary == nil {
		return afm.Evidence{}
	}
	if s.evidence == nil {
		s.indexEvidence()
	}
	if rule, isImplication := e.(afm.Implies); isImplication && !afm.IsRule(e) {
		e = rule.Then
	}
	var forbidden []literal
	switch e := e.(type) {
	case afm.Implies:
		forbidden = []literal{s.literalOf[e.If], s.literalOf[e.Then].not()}
	case afm.Between:
		forbidden = []literal{s.literalOf[e.Of[0]], s.literalOf[e.Of[1]]}
	case afm.Or:
		for _, member := range e {
			forbidden = append(forbidden, s.literalOf[member].not())
		}
	}
	if len(forbidden) == 2 && !forbidden[0].negated() && !forbidden[1].negated() {
		if at := s.rivalsOf[s.heads[forbidden[0].variable()]]; at > 0 && at == s.rivalsOf[s.heads[forbidden[1].variable()]] {
			return s.Groups[at-1].Evidence
		}
	}
	return s.evidence[s.key(forbidden...)]
}

func (s *Selection) indexEvidence() {
	s.literalOf, s.evidence, s.rivalsOf = s.literals(), map[string]afm.Evidence{}, make([]int, len(s.variables))
	for _, twins := range s.Twins {
		s.evidence[s.key(positive(twins.Members[0]), negative(twins.Members[0]))] = twins.Evidence
	}
	for at, group := range s.Groups {
		var none []literal
		for _, f := range group.Members {
			none = append(none, negative(f))
			if group.Exclusive && group.Covering {
				s.evidence[s.key(positive(f), negative(group.Parent))] = group.Evidence
			}
			if group.Exclusive {
				s.rivalsOf[f] = at + 1
			}
		}
		s.evidence[s.key(none...)] = group.Evidence
	}
	for _, rule := range s.Rules {
		s.evidence[s.key(rule.forbidden...)] = rule.Evidence
	}
}

// key is the same for clauses that differ only in twins.
func (s *Selection) key(forbidden ...literal) string {
	spoken := make([]literal, len(forbidden))
	for i, l := range forbidden {
		spoken[i] = positive(s.heads[l.variable()]) | l&1
	}
	slices.Sort(spoken)
	return fmt.Sprint(spoken)
}
