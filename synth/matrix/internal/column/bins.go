package column

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

// edge parts two bins.
type edge struct {
	// amount and unit name it.
	amount, unit string
	value        value.Value
}

// readBins reads the column as numbers, dates or versions, and makes a choice of the stretches between the given edges.
func (c *Column) readBins() error {
	s := c.binnedScale()
	if c.fitting(s, c.candidates()) == 0 {
		return c.fault("bins", "no cell holds a number, a date or a version, so there is nothing to put into bins").Mend("To gather texts, write merge or rare.")
	}
	edges, err := c.edges(s)
	if err != nil {
		return err
	}
	values := slices.Clone(s.values)
	if err := c.readScale(s, c.Given.Type == "" || c.Given.Notes != ""); err != nil {
		return err
	}
	c.Has, c.ItemsOf = make([]bool, len(c.cells)), make([][]int32, len(c.cells))
	c.Items = binNames(edges, pick(s.kind == knowledge.Date, "before", "below"))
	for text, v := range values {
		if c.Has[text] = !v.IsNone() && v != c.Value.Domain.Null; c.Has[text] {
			bin := sort.Search(len(edges), func(i int) bool { return s.compare(edges[i].value, v) > 0 })
			c.ItemsOf[text] = []int32{int32(bin)}
		}
	}
	c.Value, c.Decided.As, c.Decided.NullValue, c.Decided.Bins = nil, knowledge.Choice, c.Given.NullValue, c.Given.Bins
	c.Decided.Type = pick(s.kind == knowledge.Decimal, "", s.kind)
	c.say("In bins: %v.", lazy(c.tallyItems))
	return nil
}

func (c *Column) binnedScale() *scale {
	switch c.Given.Type {
	case knowledge.Date:
		return c.dates()
	case knowledge.Version:
		return c.versions()
	case "":
		if s := c.guessScale(); s != nil {
			return s
		}
	}
	return c.numbers()
}

func (c *Column) edges(s *scale) ([]edge, error) {
	example := cmp.Or(map[knowledge.Type]string{knowledge.Date: "2020, 2023-07", knowledge.Version: "2.0, 3.10"}[s.kind], "500, 1000")
	const remedy = "Write the %ss at which the bins part, from low to high, as in bins: [%s]"
	if len(c.Given.Bins) == 0 {
		return nil, c.fault("bins", "bins has no edge").Mend(remedy, s.noun, example)
	}
	edges := make([]edge, len(c.Given.Bins))
	for i, text := range c.Given.Bins {
		v, ok := s.read(text)
		if !ok {
			return nil, c.fault("bins", "%q is not a %s%s", text, s.noun, pick(s.unit == "", "", " that can be given in "+s.unit)).Mend(remedy, s.noun, example)
		}
		if i > 0 && s.compare(edges[i-1].value, v) >= 0 {
			return nil, c.fault("bins", "%q is not above %q", text, c.Given.Bins[i-1]).Mend(remedy, s.noun, example)
		}
		edges[i] = edge{v.String(), s.unit, v}
		if n, ok := c.notation.Number(text); ok && s.kind == knowledge.Decimal && n.Unit.Listed() && n.Unit.Symbol != s.unit && !n.Ambiguous() {
			edges[i].amount, edges[i].unit = cmp.Or(n.WithPoint, n.WithComma).String(), n.Unit.Symbol // 4 lb, and not 1.81436948 kg
		}
	}
	return edges, nil
}

func (e edge) String() string { return strings.TrimSpace(e.amount + " " + e.unit) }

func binNames(edges []edge, below string) []string {
	names := []string{fmt.Sprint(below, " ", edges[0])}
	for i, high := range edges[1:] {
		names = append(names, fmt.Sprintf("from %s to %s %s", pick(edges[i].unit == high.unit, edges[i].amount, edges[i].String()), below, high))
	}
	return append(names, fmt.Sprint("from ", edges[len(edges)-1]))
}
