package synth

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// readingIssues asks about the columns that could well be read in another way. Open doubts come first,
// and then the columns that give the most features.
func (s stage) readingIssues() []issue {
	m := s.layout.Matrix
	features := make(map[int]int)
	for _, feature := range m.Features {
		features[feature.Column]++
	}
	var issues []issue
	for column, reading := range m.Readings {
		proposals := readingProposals(reading, s.knowledge.Columns[reading.Name], m.Table.Columns[column].Texts, m.Rows)
		surelyNames := len(m.Identifiers) > 0 && column == m.Identifiers[0] && len(reading.Doubts) == 0
		if len(proposals) < 2 || surelyNames {
			continue
		}
		issues = append(issues, issue{
			topic: ReadingTopic, subject: reading.Name, key: reading.Name,
			text:      fmt.Sprintf("How is column %q read?", reading.Name),
			weight:    float64(features[column] + len(reading.Doubts)*len(m.Features)),
			proposals: func() []proposal { return proposals },
		})
	}
	return issues
}

func readingProposals(reading matrix.Reading, given knowledge.Column, cells []string, rows int) []proposal {
	var proposals []proposal
	offer := func(label, evidence string, change func(column *knowledge.Column)) {
		proposals = append(proposals, proposal{Choice{label, evidence}, func(k *knowledge.Knowledge) {
			column := k.Columns[reading.Name]
			column.As = reading.As
			change(&column)
			k.Columns[reading.Name] = column
		}})
	}
	offer(string(reading.As), strings.Join(slices.Concat(reading.Evidence(), reading.Doubts), " "), func(*knowledge.Column) {})
	if len(reading.Doubts) > 0 && given.DecimalMark == "" && reading.DecimalMark != "" {
		other := otherOf(reading.DecimalMark, knowledge.DecimalPoint, knowledge.DecimalComma)
		offer(fmt.Sprintf("%s, decimal %s", reading.As, other), "the other sign groups thousands", func(c *knowledge.Column) { c.DecimalMark = other })
	}
	if len(reading.Doubts) > 0 && given.DateOrder == "" && reading.DateOrder != "" {
		other := otherOf(reading.DateOrder, knowledge.DayFirst, knowledge.MonthFirst)
		offer(fmt.Sprintf("%s, %s", reading.As, other), "day and month change places", func(c *knowledge.Column) { c.DateOrder = other })
	}
	if given.As != "" || isPlain(reading) {
		return proposals
	}
	others := reading.Others()
	const mostValues = 100
	unfit := map[knowledge.Role]bool{
		knowledge.Set:        !slices.ContainsFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, ",;|/+\n") }),
		knowledge.Choice:     len(cells) > mostValues,
		knowledge.Identifier: 2*len(cells) <= rows,
	}
	for _, role := range roleMeanings {
		if slices.Contains(others, role.role) && !unfit[role.role] {
			offer(string(role.role), role.meaning, func(c *knowledge.Column) { c.As = role.role })
		}
	}
	return proposals
}

// isPlain reports whether a column holds only yes and no, or only numbers, which leaves no real choice.
func isPlain(reading matrix.Reading) bool {
	numbers := reading.As == knowledge.Attribute && (reading.Type == knowledge.Int || reading.Type == knowledge.Decimal)
	return (numbers || reading.As == knowledge.Feature) && len(reading.Doubts) == 0 && len(reading.Misfits()) == 0
}

func otherOf[T comparable](taken, one, another T) T {
	if taken == one {
		return another
	}
	return one
}

// roleMeanings ranks the other readings: those that lose nothing come first.
var roleMeanings = [...]struct {
	role    knowledge.Role
	meaning string
}{
	{knowledge.Set, "a feature with a child for each item of its lists"},
	{knowledge.Choice, "a feature with a child for each value"},
	{knowledge.Attribute, "one value per product, which rules can compare"},
	{knowledge.Feature, "one feature, which a product has or lacks"},
	{knowledge.Identifier, "names the products, and is no part of the model"},
	{knowledge.Ignore, "is left out, so products that differ only here become one"},
}
