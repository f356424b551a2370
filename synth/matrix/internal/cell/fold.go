package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	lookalikes = strings.NewReplacer("–", "-", "—", "-", "‐", "-", "‑", "-", "×", "x", "’", "'")
	timesSign  = pattern(`([0-9]) ?[xх] ?([0-9])`)
	lastUnit   = pattern(`[0-9] ?([\pL/]{2,5})$`)
)

// Fold is equal for clean texts that are spellings of one value. They may differ in case, unless
// that tells units apart; in spacing; in a hyphen for a space before a word; and in look-alike signs.
func (n Notation) Fold(clean string) string {
	key := Key(clean)
	if n.First || isSpelledOneWay(key) {
		return tighten(key)
	}
	if strings.ContainsFunc(key, func(r rune) bool { return r >= utf8.RuneSelf }) && utf8.RuneCountInString(key) > 1 {
		key = lookalikes.Replace(key)
	}
	if (strings.Contains(key, "х") || strings.Contains(key, "x ") || strings.Contains(key, " x")) && strings.ContainsAny(key, "0123456789") {
		key = timesSign().ReplaceAllString(timesSign().ReplaceAllString(key, "${1}x$2"), "${1}x$2")
	}
	key = tighten(withoutHyphens(key))
	if unit := n.casedUnit(clean); unit != "" {
		return strings.TrimSpace(strings.TrimSuffix(key, strings.ToLower(unit))) + unit
	}
	return key
}

// isSpelledOneWay holds of most keys: plain words, and plain numbers.
func isSpelledOneWay(key string) bool {
	digits, letters := false, false
	for _, c := range []byte(key) {
		if c == '-' || c >= utf8.RuneSelf {
			return false
		}
		digits, letters = digits || c >= '0' && c <= '9', letters || c >= 'a' && c <= 'z'
	}
	return !digits || !letters
}

// casedUnit is the unit that ends a text, if in lower case it would be another one.
func (n Notation) casedUnit(clean string) string {
	last := clean[max(0, len(clean)-10):]
	if digit := strings.LastIndexAny(last, "0123456789"); digit >= 0 && strings.ContainsFunc(last[digit:], unicode.IsUpper) {
		if parts := lastUnit().FindStringSubmatch(last); parts != nil {
			if unit, known := n.units()[parts[1]]; known && len(parts[1]) > 1 && unit != n.units()[strings.ToLower(parts[1])] {
				return parts[1]
			}
		}
	}
	return ""
}

func withoutHyphens(key string) string {
	if !strings.Contains(key, "-") {
		return key
	}
	runes := []rune(key)
	for i := 1; i+1 < len(runes); i++ {
		if runes[i] == '-' && unicode.IsLetter(runes[i+1]) && (unicode.IsLetter(runes[i-1]) || unicode.IsDigit(runes[i-1])) {
			runes[i] = ' '
		}
	}
	return string(runes)
}

// tighten drops from a Key what people set or leave out at will: the spaces in 128 GB and CF (x2), and a word's full stop.
func tighten(key string) string {
	if end := len(key) - 1; end > 1 && key[end] == '.' && key[end-1] >= 'a' && key[end-1] <= 'z' {
		key = key[:end]
	}
	var tight []byte
	copied := 0
	for i := 1; i+1 < len(key); i++ {
		if key[i] != ' ' {
			continue
		}
		if before, after := key[i-1], key[i+1]; after == '(' || before >= '0' && before <= '9' && after >= 'a' && after <= 'z' {
			tight, copied = append(tight, key[copied:i]...), i+1
		}
	}
	if tight == nil {
		return key
	}
	return string(tight) + key[copied:]
}
