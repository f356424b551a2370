package names

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"
	"unicode"
)

// mostWords keeps the comparison of two names cheap, however long they are.
const mostWords = 12

// Index compares names. A word counts for less the more names have it.
type Index struct {
	names []name
	// having lists, by stem, the names that have it.
	having map[string][]int
}

type name struct {
	text  string
	terms []term
	// weight sums the terms' weights, letters runs the words together, and initials abbreviates them.
	weight            float64
	letters, initials string
	role              Role
	// kinds are those of any word, and noun those of the last telling one.
	kinds, noun kinds
}

type term struct {
	stem   string
	weight float64
	// capitals marks a word that may be an abbreviation.
	capitals bool
}

// NewIndex indexes names, which are then known by their positions.
func NewIndex(texts []string) *Index {
	x := &Index{names: make([]name, len(texts)), having: make(map[string][]int, len(texts))}
	for i, text := range texts {
		x.names[i] = parse(text)
		for _, t := range x.names[i].terms {
			x.having[t.stem] = append(x.having[t.stem], i)
		}
	}
	for i := range x.names {
		n := &x.names[i]
		for j := range n.terms {
			share := float64(len(x.having[n.terms[j].stem])) / float64(len(texts))
			n.terms[j].weight *= 1 - 0.9*math.Sqrt(share)
			n.weight += n.terms[j].weight
		}
	}
	return x
}

func parse(text string) name {
	n := name{text: text}
	words := Split(text)
	words = words[:min(len(words), mostWords)]
	var letters, initials strings.Builder
	for _, word := range words {
		spelled := text[word.Start:word.End]
		letters.WriteString(strings.ToLower(spelled))
		last, all := kindsOfWord(word.Stem)
		if n.kinds = n.kinds.with(all); !word.IsFiller() && !word.IsNumber() && !word.isCategory() || len(words) == 1 {
			n.noun = last
		}
		if word.IsFiller() || slices.ContainsFunc(n.terms, func(t term) bool { return t.stem == word.Stem }) {
			continue
		}
		initials.WriteByte(word.Stem[0])
		t := term{stem: word.Stem, weight: 1, capitals: !strings.ContainsFunc(spelled, unicode.IsLower) && !word.IsNumber()}
		if word.isCategory() || word.IsNumber() || len(word.Stem) == 1 {
			t.weight = 0.25
		}
		n.terms = append(n.terms, t)
	}
	n.letters, n.initials = letters.String(), initials.String()
	joined := kindsOf()[stem(n.letters)]
	n.kinds, n.noun = n.kinds.with(joined), n.noun.with(joined)
	if len(words) > 0 {
		n.role = roleOf(text, words, n.noun)
	}
	if len(words) == 2 && len(words[0].Stem) == 1 && words[1].IsNumber() {
		// F12 is a label: it has nothing in common with F7, or with G12.
		n.terms = nil
	}
	return n
}

// Likeness is from 0 to 1, and high when part's name repeats whole's, as "Battery Life" does "Battery".
func (x *Index) Likeness(part, whole int) float64 {
	p, w := &x.names[part], &x.names[whole]
	if p.weight == 0 || w.weight == 0 {
		return 0
	}
	shared := 0.0
	for _, t := range w.terms {
		shared += t.weight * p.echo(t)
	}
	if shared < w.weight && p.abbreviates(w) {
		shared = max(shared, 0.7*w.weight)
	}
	// A name made only of weak words, such as "Type" or "2", is repeated by chance.
	const telling = 0.4
	return shared / max(w.weight, telling) * (0.85 + 0.15*min(1, shared/p.weight))
}

// echo says how clearly the name repeats a term.
func (n *name) echo(t term) float64 {
	best := 0.0
	first, last := t.stem[0], t.stem[len(t.stem)-1]
	for _, own := range n.terms {
		if own.stem[0] != first && own.stem[len(own.stem)-1] != last {
			continue // every likeness below needs a common start or end
		}
		if own.stem == t.stem {
			return 1
		}
		short, long := own, t
		if len(short.stem) > len(long.stem) {
			short, long = long, short
		}
		common := commonPrefix(short.stem, long.stem)
		switch {
		case common > 0 && t.stem[0] <= '9':
		case common >= 5 || common >= 3 && common == len(short.stem):
			best = max(best, 0.5+0.4*float64(common)/float64(len(long.stem)))
		case len(short.stem) >= 4 && strings.HasSuffix(long.stem, short.stem),
			len(short.stem) >= 2 && short.capitals && long.capitals && strings.HasSuffix(long.stem, short.stem):
			best = max(best, 0.6)
		case common > 0 && short.capitals && !long.capitals && contracts(short.stem, long.stem):
			best = max(best, 0.35)
		}
	}
	switch {
	case len(t.stem) >= 4 && strings.Contains(n.letters, t.stem),
		len(t.stem) == 3 && len(n.terms) == 1 && strings.HasSuffix(n.letters, t.stem):
		return max(best, 0.8)
	case len(t.stem) >= 2 && t.capitals && strings.Contains(n.initials, t.stem):
		return max(best, 0.7)
	}
	return best
}

// abbreviates reports whether the name holds other's initials, or is other with its words run together.
func (n *name) abbreviates(other *name) bool {
	if len(other.terms) < 2 {
		return false
	}
	return strings.Contains(n.letters, other.letters) ||
		slices.ContainsFunc(n.terms, func(t term) bool { return t.capitals && strings.HasSuffix(t.stem, other.initials) })
}

// contracts reports whether short is long with only some of its consonants, as DB is of database.
func contracts(short, long string) bool {
	for i := range len(short) {
		at := strings.IndexByte(long, short[i])
		if at < 0 {
			return false
		}
		long = long[at+1:]
	}
	return len(short) >= 2 && !strings.ContainsAny(short[1:], "aeiou")
}

func commonPrefix(a, b string) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// Repeats reports whether part's name has every word of whole's, which "Battery Size" has not of "Battery Type".
func (x *Index) Repeats(part, whole int) bool {
	const plain = 0.8
	terms := x.names[whole].terms
	return len(terms) > 0 && !slices.ContainsFunc(terms, func(t term) bool { return x.names[part].echo(t) < plain })
}

// SameTopic reports whether two names start with the same telling word.
func (x *Index) SameTopic(a, b int) bool {
	s, t := x.names[a].terms, x.names[b].terms
	const rare = 0.7
	return len(s) > 0 && len(t) > 0 && s[0].stem == t[0].stem && s[0].weight > rare
}

// NumberedBefore reports whether two names close with numbers, and a's is the lower.
func (x *Index) NumberedBefore(a, b int) bool {
	number := func(text string) string { return text[len(strings.TrimRightFunc(text, unicode.IsDigit)):] }
	s, t := number(x.names[a].text), number(x.names[b].text)
	return s != "" && cmp.Or(cmp.Compare(len(s), len(t)), cmp.Compare(s, t)) < 0
}

// Style is from 0 to 1, and high when two names are written alike, as those of siblings tend to be.
func (x *Index) Style(a, b int) float64 {
	s, t := x.names[a].text, x.names[b].text
	suffix := 0
	for suffix < len(s) && suffix < len(t) && s[len(s)-1-suffix] == t[len(t)-1-suffix] {
		suffix++
	}
	return float64(min(4, max(0, commonPrefix(s, t)-1, suffix-2))) / 4
}

// Related yields the names that share a word with name i, those with the rarest word first.
// It may yield a name twice, and yields i too.
func (x *Index) Related(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		lists := make([][]int, 0, mostWords)
		for _, t := range x.names[i].terms {
			lists = append(lists, x.having[t.stem])
		}
		slices.SortStableFunc(lists, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
		for _, list := range lists {
			for _, other := range list {
				if !yield(other) {
					return
				}
			}
		}
	}
}
