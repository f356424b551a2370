package column

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

// readBins reads the column as numbers, and makes a choice of the stretches between the given edges.
func (c *Column) readBins() error {
	s := c.numbers()
	if c.fitting(s, c.candidates()) == 0 {
		return c.fault("bins", "no cell holds a number, so there is nothing to put into bins").Mend("To gather texts, write merge or rare.")
	}
	edges, err := c.edges(s)
	if err != nil {
		return err
	}
	numbers := slices.Clone(s.values)
	if err := c.readScale(s, c.Given.Type == "" || c.Given.Notes != ""); err != nil {
		return err
	}
	c.Has, c.ItemsOf, c.Items = make([]bool, len(c.cells)), make([][]int32, len(c.cells)), binNames(edges, s.unit)
	for text, number := range numbers {
		if c.Has[text] = number.IsNumber() && number != c.Value.Domain.Null; c.Has[text] {
			bin := sort.Search(len(edges), func(i int) bool { return value.Compare(edges[i], number) > 0 })
			c.ItemsOf[text] = []int32{int32(bin)}
		}
	}
	c.Value, c.Decided.As, c.Decided.Type, c.Decided.NullValue, c.Decided.Bins = nil, knowledge.Choice, "", c.Given.NullValue, c.Given.Bins
	c.say("In bins: %v.", lazy(c.tallyItems))
	return nil
}

func (c *Column) edges(s *scale) ([]value.Value, error) {
	const remedy = "Write rising numbers, as in bins: [500, 1000]"
	if len(c.Given.Bins) == 0 {
		return nil, c.fault("bins", "bins has no edge").Mend(remedy)
	}
	edges := make([]value.Value, len(c.Given.Bins))
	for i, text := range c.Given.Bins {
		var ok bool
		if edges[i], ok = s.literal(text); !ok {
			return nil, c.fault("bins", "%q is not a number%s", text, pick(s.unit == "", "", " that can be given in "+s.unit)).Mend(remedy)
		}
		if i > 0 && value.Compare(edges[i-1], edges[i]) >= 0 {
			return nil, c.fault("bins", "%q is not above %q", text, c.Given.Bins[i-1]).Mend(remedy)
		}
	}
	return edges, nil
}

func binNames(edges []value.Value, unit string) []string {
	amount := func(edge value.Value) string { return strings.TrimSpace(edge.String() + " " + unit) }
	names := []string{"below " + amount(edges[0])}
	for i, edge := range edges[1:] {
		names = append(names, fmt.Sprintf("from %s to below %s", edges[i], amount(edge)))
	}
	return append(names, "from "+amount(edges[len(edges)-1]))
}
