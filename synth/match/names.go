package match

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// level says how far two spellings may differ.
type level uint8

const (
	exactly level = iota
	// loosely lets case, accents, spaces, and - _ . between words differ.
	loosely
	// underscored also takes 1_5 for 1.5, since few formats allow a point in a name.
	underscored
	// asAmounts takes 1 GB for 1000 MB.
	asAmounts
	// asSpelled is the exact spelling that a format would give.
	asSpelled
	// signless drops the signs that a format cannot spell.
	signless
)

var looseLevels = []level{loosely, underscored, asAmounts, signless}

// key is equal for names that match at the level. It is empty for a name that matches nothing.
func (l level) key(name string) string {
	switch l {
	case exactly, asSpelled:
		return "=" + name
	case loosely:
		return plain(name, false)
	case underscored:
		return plain(name, true)
	case asAmounts:
		column, text, qualified := strings.Cut(name, separator)
		if !qualified {
			column, text = "", name
		}
		if amount, unit, ok := matrix.Amount(text); ok && unit != "" {
			return plain(column, false) + separator + matrix.InBaseUnit(amount, unit)
		}
		return ""
	}
	return plain(strings.Map(func(r rune) rune {
		if isWordPart(r) || string(r) == separator {
			return r
		}
		return ' '
	}, name), true)
}

// separator parts a column from a value. No cell holds it.
const separator = "\x00"

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) }

func isJoiner(r rune) bool {
	return r == '_' || r == '-' || r == '.' || r == '‐' || r == '‑' || unicode.IsSpace(r)
}

// plain drops case, accents, and what only parts words. It keeps what tells A+ from A, A- from A,
// .NET from NET, -5 from 5 and 1.5 from 15. With anyPoint, all that parts two digits is alike.
func plain(name string, anyPoint bool) string {
	var letters []rune
	for _, r := range norm.NFD.String(name) {
		// Other marks than these are letters in their scripts, and a stroke makes = into ≠.
		if isAccent := r >= 0x300 && r <= 0x36f && len(letters) > 0 && unicode.IsLetter(letters[len(letters)-1]); !isAccent {
			letters = append(letters, unicode.ToLower(r))
		}
	}
	var key strings.Builder
	for i := 0; i < len(letters); {
		end := i
		for end < len(letters) && isJoiner(letters[end]) {
			end++
		}
		if end == i {
			key.WriteRune(letters[i])
			i++
			continue
		}
		var before, after rune
		if i > 0 {
			before = letters[i-1]
		}
		if end < len(letters) {
			after = letters[end]
		}
		key.WriteString(joint(before, string(letters[i:end]), after, anyPoint))
		i = end
	}
	return key.String()
}

// joint is what matters of a run of joiners. before and after are 0 at the ends of the name.
func joint(before rune, run string, after rune, anyPoint bool) string {
	signs := strings.Join(strings.FieldsFunc(run, func(r rune) bool { return r == '_' || unicode.IsSpace(r) }), "")
	last := run[len(run)-1:]
	switch {
	case unicode.IsDigit(after) && len(run) > 1 && (last == "-" || last == ".") && isWordPart(before):
		return "_" + last // a number's own sign or point
	case unicode.IsDigit(before) && unicode.IsDigit(after):
		if anyPoint || signs == "" {
			return "_"
		}
		return signs
	case isWordPart(before) && isWordPart(after), signs == "." && unicode.IsLetter(before):
		return ""
	}
	return signs
}

// names gives the names under which a thing offers itself.
type names func(id int) []string

// pairer pairs the things of two lists by their names. Each is paired once, and only where no other fits as well.
type pairer struct {
	taken [2][]bool
	// legal is, by list, what the other side's format makes of a name. It is nil where that has no limits.
	legal [2]func(string) string
	// allowed may be nil.
	allowed func(left, right int) bool
	pair    func(left, right int, l level)
}

func (v *View) newPairer(ours, theirs int) *pairer {
	return &pairer{taken: [2][]bool{make([]bool, ours), make([]bool, theirs)}, legal: [2]func(string) string{v.spelled.Legal, v.other.spelled.Legal}}
}

type offer struct {
	id        int
	name      string
	ambiguous bool
}

func (p *pairer) offers(list int, l level, of names) (byKey map[string]offer, keys []string) {
	byKey = map[string]offer{}
	for id, taken := range p.taken[list] {
		if taken {
			continue
		}
		for _, name := range of(id) {
			key := l.key(name)
			if earlier, known := byKey[key]; known && earlier.id != id {
				byKey[key] = offer{ambiguous: true, id: -1}
			} else if !known && key != "" {
				byKey[key], keys = offer{id: id, name: name}, append(keys, key)
			}
		}
	}
	return byKey, keys
}

func (p *pairer) by(l level, left, right names) {
	if l == signless && p.legal[0] == nil && p.legal[1] == nil {
		return
	}
	lefts, keys := p.offers(0, l, left)
	if len(keys) == 0 {
		return
	}
	rights, _ := p.offers(1, l, right)
	for _, key := range keys {
		a := lefts[key]
		b, found := rights[key]
		if found && !a.ambiguous && !b.ambiguous && !p.taken[0][a.id] && !p.taken[1][b.id] &&
			p.mayDiffer(l, a.name, b.name) && (p.allowed == nil || p.allowed(a.id, b.id)) {
			p.taken[0][a.id], p.taken[1][b.id] = true, true
			p.pair(a.id, b.id, l)
		}
	}
}

func (p *pairer) mayDiffer(l level, left, right string) bool {
	switch l {
	case loosely:
		// Case matters in a unit: 5 mW is not 5 MW.
		a, b := asAmounts.key(left), asAmounts.key(right)
		return a == "" || b == "" || a == b
	case underscored:
		return strings.Contains(left+right, "_")
	case signless:
		return p.lostSigns(0, left, right) || p.lostSigns(1, right, left)
	}
	return true
}

// lostSigns reports whether a name has signs that the other side's format cannot spell, and its twin there has none.
func (p *pairer) lostSigns(list int, name, twin string) bool {
	if _, _, isNumber := matrix.Amount(name); p.legal[list] == nil || isNumber && strings.ContainsAny(name, "-−") {
		return false
	}
	name = strings.ReplaceAll(name, separator, " ")
	return plain(p.legal[list](name), true) != plain(name, true) && signless.key(twin) == plain(twin, true)
}

func one(name string) []string {
	if name == "" {
		return nil
	}
	return []string{name}
}

// unqualified takes the name of a column or a parent from the start of a name such as "Colour: red".
func unqualified(name, qualifier string) (string, bool) {
	if len(name) <= len(qualifier)+1 || !strings.EqualFold(name[:len(qualifier)], qualifier) || !strings.ContainsRune("=:.", rune(name[len(qualifier)])) {
		return name, false
	}
	return strings.TrimPrefix(name[len(qualifier)+1:], " "), true
}
