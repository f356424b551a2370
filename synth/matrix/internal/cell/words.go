package cell

import (
	"strings"
	"sync"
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
			"no data|tbd|tba|tbc|*|❓|❔|:question:|inconnu|unbekannt|k.a.|k. a.|desconocido|sconosciuto|desconhecido|onbekend|n/d|n.d.|" +
			"n.c.|n/c|non communiqué|non renseigné|keine angabe|k/a|n.v.|s/d|неизвестно|н/д|未知|不明|(blank)|<na>|\\n|" +
			"#div/0!|#value!|#ref!|#name?|#num!|#null!|#nv|#wert!|#valeur!",
		None: "none|not applicable|not included|nil|null|aucun|aucune|sans|kein|keine|keiner|ninguno|ninguna|nessuno|nessuna|nenhum|geen|" +
			"(none)|entfällt|ohne|néant|n.v.t.|无|無|[]",
	} {
		for word := range strings.SplitSeq(list, "|") {
			words[word] = meaning
		}
	}
	return words
})

// Mean gives the meaning of a cell's Key.
func Mean(key string) Meaning {
	if meaning, known := meanings()[key]; known {
		return meaning
	}
	switch {
	case strings.Trim(key, "-–—−‐➖") == "":
		return Dash
	case strings.Contains(key, "?") && strings.Trim(key, `?$€£"% `) == "": // also an amount left open: $??
		return Unknown
	}
	if meaning := meanings()[strings.TrimRight(key, ".!")]; len(key) > 2 && (meaning == Yes || meaning == No || meaning == Unknown || meaning == None) {
		return meaning
	}
	return Other
}

// Qualified parts a clean text such as "Yes (since 2.0)" into its first word and the remark on it.
// The remark is empty if there is none.
func Qualified(clean string) (head, remark string) {
	text := OneLine(clean)
	end := strings.IndexAny(text, " ,;([?")
	if colon := strings.Index(text, ":"); colon > 0 && text[0] != ':' && (end < 0 || colon < end) {
		end = colon
	}
	if end <= 0 {
		return text, ""
	}
	return text[:end], trimRemark(text[end:])
}

func trimRemark(remark string) string {
	remark = strings.TrimLeft(remark, " ,;:")
	for _, dash := range []string{"- ", "– ", "— "} {
		remark = strings.TrimPrefix(remark, dash)
	}
	if inner, open := strings.CutPrefix(remark, "("); open && strings.Index(inner, ")") == len(inner)-1 && len(inner) > 1 {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	return remark
}

// StartsAsNotYet reports whether a Key opens with words that deny, as "discontinued 2.1" and "not before 2030" do.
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
