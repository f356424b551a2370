package names

import (
	_ "embed" // for the list of kinds
	"strings"
	"sync"
)

//go:embed kinds.txt
var kindsText string

// kindsOf maps a stem to the lines of kinds.txt, one bit each, that have it as a heading or as a member.
var kindsOf = sync.OnceValue(func() map[string]kinds {
	byStem, bit := make(map[string]kinds, 512), uint64(1)
	for line := range strings.Lines(kindsText) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		headings, members, _ := strings.Cut(line, ":")
		for word := range strings.FieldsSeq(headings) {
			byStem[stem(word)] = byStem[stem(word)].with(kinds{heads: bit})
		}
		for word := range strings.FieldsSeq(members) {
			byStem[stem(word)] = byStem[stem(word)].with(kinds{memberOf: bit})
		}
		bit <<= 1
	}
	return byStem
})

type kinds struct{ heads, memberOf uint64 }

func (k kinds) with(other kinds) kinds {
	return kinds{k.heads | other.heads, k.memberOf | other.memberOf}
}

// IsKindOf reports whether everyday language puts part under whole, as it does "Diesel" under "Engine".
func (x *Index) IsKindOf(part, whole int) bool {
	return x.names[part].kinds.memberOf&x.names[whole].kinds.heads != 0
}
