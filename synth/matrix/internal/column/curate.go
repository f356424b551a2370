package column

import (
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// OtherValue stands for the rare ones.
const OtherValue = "Other"

// Merge is a value, and the others that the owner made one with it.
type Merge struct {
	Value  string
	Others []string
}

// spelling is a text, or a pattern, under the merge key.
type spelling struct {
	text, value string
	used        bool
}

// merger applies the merge key.
type merger struct {
	// wholeCells is false for a set, whose items are merged.
	wholeCells bool
	listed     []*spelling
	// exact is by key, and has the values themselves too. The patterns come longest first.
	exact    map[string]*spelling
	patterns []*spelling
}

// prepareMerges merges whole cells, unless the column is a set. It returns the role, if that is settled by then.
func (c *Column) prepareMerges(role knowledge.Role) (knowledge.Role, error) {
	if c.Given.Merge == nil {
		return role, nil
	}
	m := &merger{exact: map[string]*spelling{}}
	for _, value := range slices.Sorted(maps.Keys(c.Given.Merge)) {
		for i, text := range append([]string{value}, c.Given.Merge[value]...) {
			s := &spelling{text: text, value: value}
			if other := m.exact[c.keyOfPattern(text)]; other != nil && other.value != value {
				return "", c.fault("merge", "%q would become both %q and %q", text, other.value, value).
					Mend("Name it once. The new value comes first, as in merge: {Linux: [Ubuntu, Fedora]}")
			} else if other == nil {
				m.exact[c.keyOfPattern(text)] = s
			} else {
				s = other
			}
			if i > 0 {
				m.listed = append(m.listed, s)
			}
			if i > 0 && strings.Contains(text, "*") {
				m.patterns = append(m.patterns, s)
			}
		}
	}
	slices.SortStableFunc(m.patterns, func(a, b *spelling) int { return len(b.text) - len(a.text) })
	if role == "" && !c.isEmpty() && !c.looksLikeFlag() && c.guessScale() == nil {
		if separators, _ := c.guessSeparators(); separators != nil {
			role = knowledge.Set
		}
	}
	c.merger, m.wholeCells = m, role != knowledge.Set
	c.sortCells()
	return role, nil
}

// keyOfPattern keeps the star that keyOf would take for a footnote mark.
func (c *Column) keyOfPattern(text string) string {
	if strings.Contains(text, "*") {
		return text
	}
	return c.keyOf(text)
}

// merged gives the value that a clean cell or item becomes. No pattern takes in a cell that says unknown or none.
func (c *Column) merged(clean string) string {
	s := c.merger.exact[c.key(clean)]
	if e := (entry{meaning: lexicon.Mean(cell.Key(clean))}); s == nil && e.isValue() {
		if at := slices.IndexFunc(c.merger.patterns, func(p *spelling) bool { return knowledge.Matches(p.text, c.shown(clean)) }); at >= 0 {
			s = c.merger.patterns[at]
		}
	}
	if s == nil {
		return clean
	}
	if s.used = true; c.shown(clean) != s.value {
		c.recordMerge(s.value, c.shown(clean))
	}
	return s.value
}

func (c *Column) recordMerge(value, other string) {
	at, found := slices.BinarySearchFunc(c.Merged, value, func(m Merge, value string) int { return strings.Compare(m.Value, value) })
	if !found {
		c.Merged = slices.Insert(c.Merged, at, Merge{Value: value})
	}
	if place, known := slices.BinarySearch(c.Merged[at].Others, other); !known {
		c.Merged[at].Others = slices.Insert(c.Merged[at].Others, place, other)
	}
}

func (m *merger) unused() []string {
	var texts []string
	for _, s := range m.listed {
		if !s.used {
			texts = append(texts, s.text)
		}
	}
	return texts
}

func (c *Column) isMergeTarget(piece string) bool {
	_, listed := c.Given.Merge[piece]
	return listed
}

// mergeItems merges the items of each text. One that is merged into None leaves its list.
func (c *Column) mergeItems(pieces [][]string) {
	if c.merger == nil {
		return
	}
	for text, list := range pieces {
		var kept []string
		for _, piece := range list {
			piece = c.merged(piece)
			e := entry{meaning: lexicon.Mean(cell.Key(piece))}
			if !c.isMergeTarget(piece) || e.isValue() && !slices.Contains(kept, piece) {
				kept = append(kept, piece)
			}
		}
		if pieces[text] = kept; list != nil && kept == nil {
			c.cells[text] = entry{clean: "None", key: c.key("None"), meaning: lexicon.None}
		}
	}
}

// gatherRare puts Other in place of the values that too few products have.
func (c *Column) gatherRare(pieces [][]string) {
	if c.Given.Rare == 0 {
		return
	}
	holders, names := c.holders(pieces)
	other := c.key(OtherValue)
	for key, products := range holders {
		if products < c.Given.Rare && key != other {
			c.Rare = append(c.Rare, names.best[key])
		}
	}
	slices.Sort(c.Rare)
	for text, list := range pieces {
		kept := slices.DeleteFunc(list, func(piece string) bool {
			return c.Rare != nil && (holders[c.key(piece)] < c.Given.Rare || c.key(piece) == other)
		})
		if len(kept) < len(list) {
			pieces[text] = append(kept, OtherValue)
		}
	}
}

// holders counts the products that have each of the pieces, by its key.
func (c *Column) holders(pieces [][]string) (map[string]int, speller) {
	holders, names := map[string]int{}, c.newSpeller()
	for text, list := range pieces {
		seen := map[string]bool{}
		for _, piece := range list {
			if key := c.key(piece); !seen[key] {
				seen[key], holders[key] = true, holders[key]+c.counts()[text]
				names.add(key, c.shown(piece), c.counts()[text])
			}
		}
	}
	return holders, names
}

// wholeValues has each text that holds a value as its one piece.
func (c *Column) wholeValues() [][]string {
	pieces := make([][]string, len(c.cells))
	for _, text := range c.candidates() {
		pieces[text] = []string{c.cells[text].clean}
	}
	return pieces
}

func (c *Column) gatherRareTexts() {
	if c.Given.Rare == 0 {
		return
	}
	pieces := c.wholeValues()
	c.gatherRare(pieces)
	for text, list := range pieces {
		if list != nil {
			c.cells[text].clean, c.cells[text].key = list[0], c.key(list[0])
		}
	}
}

// repeatsEnough holds if some values, but not too many for a choice, are left beside the rare ones.
func (c *Column) repeatsEnough() bool {
	holders, _ := c.holders(c.wholeValues())
	maps.DeleteFunc(holders, func(_ string, products int) bool { return products < c.Given.Rare })
	return len(holders) > 0 && len(holders) <= mostOptions
}
