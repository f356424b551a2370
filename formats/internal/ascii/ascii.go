// Package ascii spells names for tools that read nothing but ASCII.
package ascii

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookalikes pairs each character that Unicode does not take apart with its usual spelling.
const lookalikes = ` ßss æae ÆAE œoe ŒOE øo ØO łl ŁL đd ĐD ðd ÐD þth ÞTh ıi μu ×x ⁄/ −- ‐- –- —- ‘' ’' “" ”" ′' ≤<= ≥>= ±+- °deg €EUR £GBP ®(R) ©(C) `

// Spell leaves ASCII as it is and drops accents. A character with no usual spelling becomes
// "u" and its code, so that names in other scripts stay apart.
func Spell(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var spelled strings.Builder
	for _, r := range norm.NFC.String(text) {
		if plain, ok := spellParts(norm.NFKD.String(string(r))); ok {
			spelled.WriteString(plain)
		} else {
			fmt.Fprintf(&spelled, "u%04X", r)
		}
	}
	return spelled.String()
}

func spellParts(parts string) (plain string, ok bool) {
	for _, r := range parts {
		if r < utf8.RuneSelf {
			plain += string(r)
		} else if _, rest, listed := strings.Cut(lookalikes, " "+string(r)); listed {
			plain += rest[:strings.IndexByte(rest, ' ')]
		} else if plain == "" || !unicode.Is(unicode.Mn, r) {
			return "", false
		}
	}
	return plain, true
}
