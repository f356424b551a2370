// Package lexicon is the one list of the words and signs by which a cell says yes, no or unknown.
package lexicon

import (
	"strings"
	"sync"
	"unicode"
)

// Meaning is what a cell says, if it is one of the usual answers.
type Meaning uint8

// The meanings.
const (
	Other   Meaning = iota
	Yes             // in any column
	No              // in any column
	WeakYes         // y, 1, on: only among other answers
	WeakNo          // n, 0, off
	Cross           // x: yes among blanks, no among ticks
	Partial         // limited, beta: between yes and no
	NotYet          // planned, removed: nearer to no
	Unknown
	None // the product has no such thing
	Dash // None, and no next to a cross
	Blank
)

var meanings = sync.OnceValue(func() map[string]Meaning {
	words := map[string]Meaning{"": Blank}
	for meaning, list := range map[Meaning]string{
		Yes: "yes|yep|true|oui|ja|sí|sì|sim|kyllä|igen|evet|да|так|ναι|wahr|vrai|vero|verdadero|verdadeiro|waar|" +
			"是|有|支持|はい|あり|対応|예|지원|supported|✓|✔|✅|☑|🗸|🗹|√|👍|🟢|🟩|💚|:green_circle:|:white_check_mark:|:heavy_check_mark:|:ballot_box_with_check:|:check:|:+1:|[x]",
		No: "no|nope|false|non|nein|nee|nej|nei|não|nao|nie|hayır|нет|ні|όχι|falsch|faux|falso|onwaar|" +
			"否|不支持|いいえ|なし|非対応|아니오|미지원|unsupported|not supported|🛑|🟥|🗙|⨯|:red_circle:|✗|✘|✕|✖|❌|❎|☐|🗴|🚫|⛔|👎|🔴|:x:|:heavy_multiplication_x:|:negative_squared_cross_mark:|:no_entry:|:no_entry_sign:|:-1:|[ ]",
		WeakYes: "y|t|j|v|1|1.0|+|on|ok|si|da|tak|ano|áno|taip|enabled|included|available|present|•|●|■|⬤|⚫|○|◯|⭕|ü|➕|vorhanden|inklusive|inclus|incluido",
		WeakNo:  "n|f|0|0.0|off|ko|ne|nu|ei|nem|disabled|absent|unavailable|û|nicht vorhanden",
		Cross:   "x|×|х|☒",
		Partial: "partial|partially|partly|limited|depends|optional|some|sometimes|unofficial|experimental|beta|plugin|plug-in|" +
			"add-on|partiel|partiellement|teilweise|parcial|parziale|deels|~|±|⚠|:warning:|🟡|🟠|🟨|🔶|🔸|◐|◑|(x)|(✓)|(✔)|(yes)|(ja)|opt|opt.|" +
			"en option|opcional|eingeschränkt|部分|частично|mostly|deprecated",
		NotYet: "planned|not yet|coming soon|in development|in progress|removed|dropped|discontinued|never|recommended|" +
			"terminated|abandoned|inactive|no longer|soon|wip|todo|roadmap|upcoming|geplant|prévu|🚧|🔜|⏳|:construction:|:soon:",
		Unknown: "n/a|n.a.|n.a|na|#n/a|nan|unknown|unk|dunno|undefined|unspecified|not specified|not known|not available|" +
			"no data|tbd|tba|tbc|*|❓|❔|:question:|:grey_question:|inconnu|unbekannt|k.a.|k. a.|desconocido|sconosciuto|desconhecido|onbekend|n/d|n.d.|" +
			"n.c.|n/c|non communiqué|non renseigné|keine angabe|k/a|n.v.|s/d|неизвестно|н/д|未知|不明|(blank)|<na>|\\n|" +
			"#div/0!|#value!|#ref!|#name?|#num!|#null!|#nv|#wert!|#valeur!|" +
			"#spill!|#calc!|#field!|#blocked!|#connect!|#busy!|#unknown!|#getting_data|#python!",
		None: "none|not applicable|not included|nil|null|aucun|aucune|sans|kein|keine|keiner|ninguno|ninguna|nessuno|nessuna|nenhum|geen|" +
			"(none)|entfällt|ohne|néant|n.v.t.|无|無|[]",
	} {
		for word := range strings.SplitSeq(list, "|") {
			words[word] = meaning
		}
	}
	return words
})

// Mean gives the meaning of a cell's key: its text in lower case, on one line and without footnote marks.
func Mean(key string) Meaning {
	if meaning, known := meanings()[key]; known {
		return meaning
	}
	switch {
	case strings.Trim(key, "-–—−‐➖") == "":
		return Dash
	case strings.Contains(key, "?") && strings.Trim(key, `?$€£"% `) == "": // also an amount left open: $??
		return Unknown
	case len(key) == len("err:502") && strings.HasPrefix(key, "err:5"): // an error in LibreOffice
		return Unknown
	}
	if meaning := meanings()[strings.TrimRight(key, ".!")]; len(key) > 2 && (meaning == Yes || meaning == No || meaning == Unknown || meaning == None) {
		return meaning
	}
	return Other
}

// StartsAsNotYet reports whether a key opens with words that deny, as "discontinued 2.1" and "not before 2030" do.
func StartsAsNotYet(key string) bool {
	for at, r := range key {
		if (r == ' ' || r == ',' || r == ':') && (meanings()[key[:at]] == NotYet || key[:at] == "not") {
			return true
		}
		if at > len("in development") {
			break
		}
	}
	return false
}

// IsVerdict reports whether a key is a yes, a no or something between them, wherever it stands.
// "Optional" and "Available" are not: they may as well head a column.
func IsVerdict(key string) bool {
	switch Mean(key) {
	case Yes, No, Cross:
		return true
	case WeakYes, WeakNo, Partial, NotYet:
		switch key {
		case "y", "n", "ok", "ko", "on", "off", "si", "tak", "partial", "partially", "limited":
			return true
		}
		return key[0] == ':' || !strings.ContainsFunc(key, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	}
	return false
}
