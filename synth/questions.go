package synth

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostChoices bounds the answers offered to one question. A knowledge file can give any other.
const mostChoices = 9

// issues lists the choices that the knowledge leaves open, topic by topic and the weightiest first.
func (s stage) issues() []issue {
	var all []issue
	for _, topic := range [][]issue{s.curationIssues(), s.readingIssues(), s.parentIssues(), s.placeIssues(), s.groupIssues(), s.boundsIssues()} {
		slices.SortStableFunc(topic, func(a, b issue) int { return cmp.Compare(b.weight, a.weight) })
		all = append(all, topic...)
	}
	return all
}

// parentIssues weighs a parent by the features that move with it, and by how close its best rival comes.
func (s stage) parentIssues() []issue {
	l := s.layout
	moved := make([]int, len(l.Features))
	for f := range l.Features {
		for above := f; above > 0; above = l.Features[above].Parent {
			moved[above]++
		}
	}
	var issues []issue
	for f := 1; f < len(l.Matrix.Features); f++ {
		feature := l.Features[f]
		if feature.Source == layout.FromKnowledge || feature.Source == layout.FromTable {
			continue
		}
		ranked := l.RankParents(f)
		if !l.IsOpen(ranked) {
			continue
		}
		issues = append(issues, issue{
			topic: ParentTopic, subject: feature.Name, key: feature.Name,
			text:   fmt.Sprintf("Which feature is the parent of %q?", feature.Name),
			weight: float64(moved[f]) * doubt(ranked),
			proposals: func() []proposal {
				return parentCandidates(l, f).proposals(ranked, func(k *knowledge.Knowledge, g int) { k.Parents[feature.Name] = l.Features[g].Name })
			},
		})
	}
	return issues
}

// doubt is near 1 if the runner-up is as good as the choice, and falls as it drops behind.
func doubt(ranked []layout.Evidence) float64 {
	lead := max(0, ranked[0].Score-ranked[1].Score)
	if ranked[0].Group != "" {
		lead++
	}
	return 1 / (1 + lead)
}

func (c candidates) proposals(ranked []layout.Evidence, write func(k *knowledge.Knowledge, g int)) []proposal {
	var proposals []proposal
	for _, e := range ranked[:min(len(ranked), mostChoices)] {
		proposals = append(proposals, proposal{c.choice(e), func(k *knowledge.Knowledge) {
			write(k, e.Feature)
			c.Declare(k, e.Feature)
		}})
	}
	return proposals
}

func (s stage) placeIssues() []issue {
	l := s.layout
	var issues []issue
	for a, attribute := range l.Matrix.Attributes {
		if l.Places[a].Source == layout.FromKnowledge {
			continue
		}
		ranked := l.RankPlaces(a)
		if !l.IsOpen(ranked) {
			continue
		}
		issues = append(issues, issue{
			topic: PlaceTopic, subject: attribute.Name, key: attribute.Name,
			text:   fmt.Sprintf("Which feature does the attribute %q sit on?", attribute.Name),
			weight: doubt(ranked),
			proposals: func() []proposal {
				return placeCandidates(l, a).proposals(ranked, func(k *knowledge.Knowledge, g int) { l.SetPlace(k, a, g) })
			},
		})
	}
	return issues
}

// groupIssues weighs a group by its size.
func (s stage) groupIssues() []issue {
	l := s.layout
	children := l.Children()
	var issues []issue
	for _, group := range l.Groups {
		if group.Source != layout.FromEvidence {
			continue
		}
		parent := l.Features[group.Parent].Name
		issues = append(issues, issue{
			topic: GroupTopic, subject: parent, key: fmt.Sprintf("%q", l.Names(group.Members)),
			text:      fmt.Sprintf("Which of these overlapping groups under %q is kept?", parent),
			weight:    float64(len(group.Members)),
			proposals: func() []proposal { return s.groupProposals(group, l.Rivals(group, children[group.Parent])) },
		})
	}
	return issues
}

func (s stage) groupProposals(group layout.Group, rivals []layout.Group) []proposal {
	if len(rivals) == 0 {
		return nil
	}
	l := s.layout
	var proposals []proposal
	for _, g := range append([]layout.Group{group}, rivals[:min(len(rivals), mostChoices-1)]...) {
		proposals = append(proposals, proposal{groupChoice(l, g), func(k *knowledge.Knowledge) {
			members := l.Names(g.Members)
			k.Groups = append(k.Groups, members)
			for _, member := range members {
				k.Parents[member] = l.Features[g.Parent].Name
			}
			l.Declare(k, g.Parent)
		}})
	}
	return proposals
}

// boundsIssues asks about the numbers whose default bounds leave values out, the most values first.
func (s stage) boundsIssues() []issue {
	m := s.layout.Matrix
	var issues []issue
	for a, attribute := range m.Attributes {
		numeric := attribute.Domain.Type.IsNumeric()
		if m.Table == nil || !numeric || s.knowledge.Columns[attribute.Name].Bounds != nil || len(attribute.Domain.Values) < 3 {
			continue
		}
		if len(attribute.Bounds) == len(attribute.Domain.Values) && !s.layout.IsTiny() {
			// Every true rule can be stated already.
			continue
		}
		issues = append(issues, issue{
			topic: BoundsTopic, subject: attribute.Name, key: attribute.Name,
			text:      fmt.Sprintf("Which values may rules compare %q with?", attribute.Name),
			weight:    float64(len(attribute.Domain.Values)),
			proposals: func() []proposal { return boundsProposals(m, a) },
		})
	}
	return issues
}

func boundsProposals(m *matrix.Matrix, a int) []proposal {
	attribute := m.Attributes[a]
	var proposals []proposal
	var offered [][]value.Value
	offer := func(values []value.Value, evidence string) {
		values = slices.SortedFunc(slices.Values(values), value.Compare)
		if slices.ContainsFunc(offered, func(other []value.Value) bool { return slices.Equal(other, values) }) {
			return
		}
		offered = append(offered, values)
		bounds, label := knowledge.Bounds{Values: []string{}}, "none"
		for _, v := range values {
			bounds.Values = append(bounds.Values, v.String())
		}
		const listed = 12
		switch {
		case len(values) == len(attribute.Domain.Values) && len(values) > listed:
			bounds, label = knowledge.Bounds{All: true}, "all"
		case len(values) > 0:
			label = strings.Join(literals(values), ", ")
		}
		proposals = append(proposals, proposal{Choice{label, evidence}, func(k *knowledge.Knowledge) {
			column := k.Columns[attribute.Name]
			column.Bounds = &bounds
			k.Columns[attribute.Name] = column
		}})
	}
	offer(attribute.Bounds, "the default: every value of a small domain, else its quartiles")
	if suggested := rules.SuggestBounds(m, a); len(suggested) > 0 {
		offer(suggested, "these thresholds separate the products that have a feature from those that lack it")
	}
	if numbers := slices.DeleteFunc(slices.Clone(attribute.Bounds), value.Value.IsText); len(numbers) > 2 {
		offer(numbers[len(numbers)/2:][:1], "only the middle value, which gives few rules")
	}
	offer(attribute.Domain.Values, fmt.Sprintf("all %d values, which gives the most rules", len(attribute.Domain.Values)))
	offer(nil, "no rule names it, and what the table says of it is left to Φ")
	return proposals
}
