package names

import (
	_ "embed" // for the list of kinds
	"strings"
	"sync"
)

//go:embed kinds.txt
var kindsText string

// kindsOf maps a stem to the lines of kinds.txt that have it as a heading or as a member.
var kindsOf = sync.OnceValue(func() map[string]kinds {
	byStem, number := make(map[string]kinds, 1024), 0
	for line := range strings.Lines(kindsText) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var own lines
		own[number/64] = 1 << (number % 64)
		headings, members, _ := strings.Cut(line, ":")
		for word := range strings.FieldsSeq(headings) {
			byStem[stem(word)] = byStem[stem(word)].with(kinds{heads: own})
		}
		for word := range strings.FieldsSeq(members) {
			byStem[stem(word)] = byStem[stem(word)].with(kinds{memberOf: own})
		}
		number++
	}
	return byStem
})

// lines is a set of lines of kinds.txt, which may have up to 128.
type lines [2]uint64

func (l lines) with(other lines) lines { return lines{l[0] | other[0], l[1] | other[1]} }

func (l lines) meets(other lines) bool { return l[0]&other[0]|l[1]&other[1] != 0 }

type kinds struct{ heads, memberOf lines }

func (k kinds) with(other kinds) kinds {
	return kinds{k.heads.with(other.heads), k.memberOf.with(other.memberOf)}
}

// shortestPiece is the shortest word that is looked for at the ends of words run together.
const shortestPiece = 4

// kindsOfWord also knows the first and the last of some words run together, as in "windowsvista".
func kindsOfWord(word string) (last, all kinds) {
	if known, found := kindsOf()[word]; found {
		return known, known
	}
	const longest = 16
	for n := min(len(word)-3, longest); n >= shortestPiece; n-- {
		if last == (kinds{}) {
			last = kindsOf()[word[len(word)-n:]]
		}
		if all == (kinds{}) {
			all = kindsOf()[word[:n]]
		}
	}
	return last, all.with(last)
}

// Kinship is from 0 to 1, and says how clearly everyday language puts part under whole, as it does
// "Diesel" under "Engine". A name's last noun counts more than its other words: "Milk Tank" is no drink.
func (x *Index) Kinship(part, whole int) float64 {
	p, w := &x.names[part], &x.names[whole]
	switch {
	case !p.kinds.memberOf.meets(w.kinds.heads):
		return 0
	case p.noun.memberOf.meets(w.noun.heads):
		return 1
	case p.kinds.memberOf.meets(w.noun.heads), p.noun.memberOf.meets(w.kinds.heads):
		return 0.6
	}
	return 0.3
}

// OfAKind reports whether everyday language has two names under one heading, as it has "Diesel" and "Petrol".
func (x *Index) OfAKind(a, b int) bool {
	return x.names[a].kinds.memberOf.meets(x.names[b].kinds.memberOf)
}
