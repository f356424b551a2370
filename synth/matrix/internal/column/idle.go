package column

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// IdleKey is a key of the knowledge that had no effect, or not all of it. That is no error,
// so that changing `as` alone is enough to change a reading.
type IdleKey struct {
	Key string
	// Why is empty if the reading has no use for the key at all.
	Why string
}

func (c *Column) findIdleKeys() {
	if c.Knowledge != nil && len(c.Knowledge.Columns) == 0 || reflect.ValueOf(c.Given).IsZero() {
		return
	}
	role, kind := c.Decided.As, c.Decided.Type
	attribute, binned := role == knowledge.Attribute, c.Decided.Bins != nil
	numbers := binned && kind == "" || kind == knowledge.Int || kind == knowledge.Decimal
	values := !binned && (role == knowledge.Choice || role == knowledge.Set)
	used := map[string]bool{
		"present": role == knowledge.Feature, "partial": role == knowledge.Feature, "absent": role == knowledge.Feature || values,
		"separators": role == knowledge.Set, "rare": values || kind == knowledge.Text, "bins": binned,
		"type": attribute || binned, "unit": attribute || binned, "null_value": attribute || binned, "place": attribute, "bounds": attribute,
		"decimal_mark": numbers, "kilobyte": numbers, "date_order": kind == knowledge.Date, "order": kind == knowledge.Text,
	}
	leftOut := role == knowledge.Identifier || role == knowledge.Ignore
	for _, key := range c.Given.Keys() {
		if isUsed, depends := used[key]; key != "as" && key != "same_as" && key != "split" && (leftOut || depends && !isUsed) {
			c.Idle = append(c.Idle, IdleKey{Key: key})
		} else if why := c.whyIdle(key); why != "" {
			c.Idle = append(c.Idle, IdleKey{key, why})
		}
	}
}

// whyIdle tells of a key that suits the reading, but not the cells.
func (c *Column) whyIdle(key string) string {
	switch key {
	case "present":
		return c.whyNoCell(key, c.Given.Present)
	case "absent":
		return c.whyNoCell(key, c.Given.Absent)
	case "unknown_cells":
		return c.whyNoCell(key, c.Given.UnknownCells)
	case "separators":
		occurs := func(separator string) bool {
			return slices.ContainsFunc(c.cells, func(e entry) bool { return strings.Contains(e.clean, separator) })
		}
		if len(c.Given.Separators) > 0 && !slices.ContainsFunc(c.Given.Separators, occurs) {
			return "its separators part no cell"
		}
	case "merge":
		if unused := c.merger.unused(); unused != nil {
			return "merge names what no product has: " + Several(unused, Quote) + c.hintAtValue(unused[0])
		}
	case "rare":
		if c.Rare == nil {
			return fmt.Sprintf("rare has no effect, as no value has under %s", english.Count(c.Given.Rare, "product"))
		} else if len(c.Items) == 1 {
			return fmt.Sprintf("rare leaves only %s, as no value has %s", OtherValue, english.Count(c.Given.Rare, "product"))
		}
	case "bins":
		if filled := slices.DeleteFunc(c.countItems(), func(bin counted) bool { return bin.products == 0 }); len(filled) == 1 {
			return fmt.Sprintf("all products are in the bin %s; bins lists where the bins part, and not how many there are", Quote(filled[0].text))
		}
	}
	return ""
}

// hintAtValue guesses what was meant by a text that no product has.
func (c *Column) hintAtValue(text string) string {
	if c.Decided.As != knowledge.Set && strings.Contains(text, ", ") {
		return "; several values go in square brackets"
	}
	var values []string
	for _, v := range c.countValues() {
		values = append(values, v.text)
	}
	if nearest := problem.Nearest(text, values); len(text) > 3 && strings.HasPrefix(c.key(nearest), c.keyOf(text[:len(text)/2])) {
		return "; did you mean " + Quote(nearest) + "?"
	}
	return ""
}

// whyNoCell tells of a list of cells that names an item of a set, or none of the column's cells.
// It may well name a few more than this table has.
func (c *Column) whyNoCell(key string, listed []string) string {
	cells := map[string]bool{}
	for _, e := range c.cells {
		cells[e.key] = true
	}
	for _, text := range listed {
		isItem := func(e entry) bool {
			return slices.ContainsFunc(c.piecesOf(e.clean, c.Decided.Separators), func(piece string) bool {
				name, _ := cell.Item(piece)
				return (c.key(piece) == c.keyOf(text) || c.keyOf(name) == c.keyOf(text)) && e.key != c.keyOf(text)
			})
		}
		isAnswer := lexicon.Mean(cell.Key(text)) != lexicon.Other
		isUsual := cells[c.keyOf(text)] && isAnswer // as inspect lists it
		switch {
		case c.Decided.As != knowledge.Set || isUsual || !slices.ContainsFunc(c.cells, isItem):
		case key == "absent" && !isAnswer && !c.notation.First:
			cells[c.keyOf(text)] = true
		default:
			return fmt.Sprintf("%s is about whole cells, so it has no effect on %s within a list; to leave that item out, write %s",
				key, Quote(text), strings.Trim(knowledge.Column{Merge: map[string][]string{"None": {text}}}.String(), "{}")+"}")
		}
	}
	if len(listed) == 0 || slices.ContainsFunc(listed, func(text string) bool { return cells[c.keyOf(text)] }) {
		return ""
	}
	return fmt.Sprintf("%s has no effect, as no cell is %s", key, Several(listed, Quote))
}
