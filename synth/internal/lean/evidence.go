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
	return s.evidence[s.key(forbidden...)]
}

func (s *Selection) indexEvidence() {
	s.literalOf, s.evidence = s.literals(), map[string]afm.Evidence{}
	for _, twins := range s.Twins {
		s.evidence[s.key(positive(twins.Members[0]), negative(twins.Members[0]))] = twins.Evidence
	}
	for _, group := range s.Groups {
		var none []literal
		for i, f := range group.Members {
			none = append(none, negative(f))
			if group.Exclusive && group.Covering {
				s.evidence[s.key(positive(f), negative(group.Parent))] = group.Evidence
			}
			for _, other := range group.Members[:i*rank(group.Exclusive)] {
				s.evidence[s.key(positive(f), positive(other))] = group.Evidence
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
