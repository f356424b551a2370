package cell

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/afmsynth/afmsynth/synth/value"
)

// Number is a cell that holds one amount.
type Number struct {
	// WithPoint and WithComma are the amount under each decimal mark. One of them may be no value.
	WithPoint, WithComma value.Value
	Unit                 Unit
	// Remark is what qualifies the amount, as in "130 (urban 80)" and "up to 9 hours".
	Remark string
}

// Ambiguous reports whether the decimal mark changes the amount, as it does for 1,408.
func (n Number) Ambiguous() bool {
	return !n.WithPoint.IsNone() && !n.WithComma.IsNone() && n.WithPoint != n.WithComma
}

var (
	numberParts = pattern(`^(?i:(up to|from|starting at|at least|over|under|less than|more than|max\.?|min\.?|about|approx\.?|approximately|` +
		`ca\.|circa|ab|bis zu|bis|env\.|environ|dès|à partir de|jusqu['’]à|desde|hasta|[~≈≤≥]|[<>]=?) ?)?([-+−–]?)` +
		`(?:((?:[A-Z]{1,2})?\p{Sc}|[A-Z]{3}|Rs\.?) ?)?([-−]?)` +
		`([0-9]+(?:[.,'’][0-9]+| [0-9]{3}\b)*|\.[0-9]+)(?:[.,][-–]-?)?` +
		`(?:[eE]([-+]?[0-9]+)| ?[x×·] ?10(\^-?[0-9]+|⁻?[` + superscripts + `]+))?` +
		`(k\b| thousand| million| billion)?([^(?]*)(\?|\(.*\))?$`)
	// inBrackets is a negative amount in accounts. It takes a currency or cents to tell it from a remark.
	inBrackets = pattern(`^(?:(\p{Sc}) ?)?\((\p{Sc}[0-9][0-9.,]*|[0-9][0-9.,]*[.,][0-9]{2})\)$`)
	// A fraction takes a whole number before it or an inch mark after it, as 3/4 alone may be a date, a rating or a list.
	mixedFraction = pattern(`^(?:([0-9]{1,9})[ -])?([1-9][0-9]?)[/⁄]([1-9][0-9]?)( ?(?:["″”]|in\b).*| [^0-9/]*|)$`)
	fractionSign  = pattern(`^([0-9]{0,9}) ?([¼½¾⅛⅜⅝⅞])`)
	// brokenDigits are two numbers, as a line break never groups thousands.
	brokenDigits = pattern(`^[^(]*[0-9]\n[0-9]`)
	// tolerance ends an amount, before or after its unit.
	tolerance  = pattern(` ?(± ?[0-9][0-9.,]*%?)( ?\pL*)$`)
	powerOfTen = pattern(`^10(\^-?[0-9]|⁻?[` + superscripts + `])`)
)

// Number reads a clean text as an amount, with its currency or unit.
func (n Notation) Number(clean string) (Number, bool) {
	if !strings.ContainsAny(clean, "0123456789") {
		return Number{}, false
	}
	if strings.Trim(clean, "0123456789") == "" || clean[0] == '-' && strings.Trim(clean[1:], "0123456789") == "" {
		amount, ok := value.ParseNumber(clean)
		return Number{WithPoint: amount, WithComma: amount}, ok
	}
	if whole, fraction, _ := strings.Cut(clean, "."); len(fraction) != 3 && isDigits(whole) && isDigits(fraction) {
		amount, ok := value.ParseNumber(clean)
		return Number{WithPoint: amount}, ok
	}
	text := OneLine(clean)
	if !n.First {
		if strings.Contains(clean, "\n") && brokenDigits().MatchString(clean) {
			return Number{}, false
		}
		text = n.withMagnitudeWord(n.withPartsAdded(withPowerOfTwo(text)))
		text = withSignsAside(text)
		if strings.Contains(text, "±") {
			text = tolerance().ReplaceAllString(text, "$2 ($1)")
		}
	}
	if parts := inBrackets().FindStringSubmatch(text); parts != nil {
		text = "-" + parts[1] + parts[2]
	}
	text = withDecimalFraction(text)
	if strings.HasPrefix(text, "10") && powerOfTen().MatchString(text) {
		text = "1×" + text
	}
	return n.parseAmount(text)
}

// withSignsAside makes a remark of the arrow or emoji in "53.9 ↑", and closes the gap in "US $5".
func withSignsAside(text string) string {
	if last, size := utf8.DecodeLastRuneInString(text); (last >= '←' && last <= '⯿' || last >= '🌀') && !isVerdictSign(last) && !strings.ContainsRune("★⭐", last) && !strings.Contains(text, "(") {
		text = strings.TrimSpace(text[:len(text)-size]) + " (" + string(last) + ")"
	}
	if len(text) > len("US $") && text[2:4] == " $" && text[0] >= 'A' && text[0] <= 'Z' {
		text = text[:2] + text[3:]
	}
	return text
}

// withDecimalFraction rewrites 17-3/8" as 17.375000", with too many digits to pass for thousands.
func withDecimalFraction(text string) string {
	if !strings.ContainsAny(text, "/⁄¼½¾⅛⅜⅝⅞") {
		return text
	}
	if parts := fractionSign().FindStringSubmatch(text); parts != nil {
		text = cmp.Or(parts[1], "0") + " " + norm.NFKC.String(parts[2]) + text[len(parts[0]):]
	}
	parts := mixedFraction().FindStringSubmatch(text)
	if parts == nil || parts[1] == "" && !strings.ContainsAny(parts[4], `"″”`) && !strings.HasPrefix(strings.TrimSpace(parts[4]), "in") {
		return text
	}
	const million = 1_000_000
	above, below := digits(parts[2]), digits(parts[3])
	if above >= below || million%below != 0 {
		return text
	}
	return fmt.Sprintf("%s.%06d%s", cmp.Or(parts[1], "0"), above*million/below, parts[4])
}

func (n Notation) parseAmount(text string) (Number, bool) {
	parts := numberParts().FindStringSubmatch(text)
	if parts == nil {
		return Number{}, false
	}
	hedge, sign, currency, digits := parts[1], parts[2]+parts[4], parts[3], parts[5]
	exponent, magnitude, suffix, remark := plainExponent(parts[6]+parts[7]), parts[8], parts[9], parts[10]
	if rest, orMore := strings.CutPrefix(suffix, "+"); orMore && hedge == "" && (rest == "" || rest[0] == ' ') {
		hedge, suffix = "at least", rest
	} else if rest, orMore := strings.CutSuffix(suffix, "+"); orMore && hedge == "" && !n.First && n.Unit(strings.TrimSpace(rest)).Listed() {
		hedge, suffix = "at least", rest
	}
	unit, ok := n.unitAround(currency, suffix)
	if name, words, cut := strings.Cut(strings.TrimSpace(suffix), " "); cut && !unit.Listed() && isWords(words) {
		// "5 GB free" has a remark, where "5 GB 2 ports" has another amount.
		if first, fits := n.unitAround(currency, name); fits && first.Listed() && (len(name) > 1 || name == "%" && !n.First) && name != "in" && !strings.HasPrefix(words, "per ") {
			unit, ok, remark = first, true, strings.TrimSpace(words+" "+remark)
		}
	}
	if !ok && currency != "" && !n.First {
		unit, remark, ok = n.cutTerms(currency, suffix, remark)
	}
	if !ok || parts[2] != "" && parts[4] != "" || exponent != "" && magnitude != "" {
		return Number{}, false
	}
	if sign != "" && sign != "+" {
		sign = "-"
	}
	if magnitude != "" {
		exponent = map[string]string{"k": "e3", " thousand": "e3", " million": "e6", " billion": "e9"}[magnitude]
	}
	number := Number{Unit: unit, Remark: strings.TrimSpace(strings.ToLower(hedge) + " " + trimRemark(remark))}
	if plain, ok := ungroup(digits, "."); ok {
		number.WithPoint, _ = value.ParseNumber(sign + plain + exponent)
	}
	// Nobody groups the digits before an exponent, so 1.250E+03 has a decimal point.
	if plain, ok := ungroup(digits, ","); ok && (parts[6] == "" || !strings.Contains(digits, ".")) {
		number.WithComma, _ = value.ParseNumber(sign + plain + exponent)
	}
	return number, !number.WithPoint.IsNone() || !number.WithComma.IsNone()
}

// cutTerms parts what follows a price into its rate and its terms, as in "$8/month, billed annually" and "$50 copay".
func (n Notation) cutTerms(currency, suffix, remark string) (Unit, string, bool) {
	for end := min(len(suffix), longestRate) - 1; end >= 0; end-- {
		if suffix[end] != ' ' {
			continue
		}
		terms := suffix[end+1:]
		if unit, ok := n.unitAround(currency, strings.TrimSuffix(suffix[:end], ",")); ok && isWords(strings.TrimPrefix(terms, "+ ")) && !strings.HasPrefix(terms, "per ") {
			return unit, strings.TrimSpace(terms + " " + trimRemark(remark)), true
		}
	}
	return Unit{}, "", false
}

// isWords holds of "free", "GDDR5" and "on die Level 3", but of no text with a further amount in it.
func isWords(text string) bool {
	words := strings.Fields(text)
	for i, word := range words {
		first, _ := utf8.DecodeRuneInString(word)
		isLevel := i > 1 && i == len(words)-1 && len(word) == 1 && isDigits(word)
		if !isLevel && (!unicode.IsLetter(first) || strings.ContainsFunc(word, func(r rune) bool { return r != '-' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })) {
			return false
		}
	}
	return true
}

func plainExponent(exponent string) string {
	if exponent == "" {
		return ""
	}
	digits := []rune(superscripts)
	return "e" + strings.Map(func(r rune) rune {
		for digit, raised := range digits {
			if r == raised {
				return '0' + rune(digit)
			}
		}
		if r == '⁻' {
			return '-'
		}
		return r
	}, strings.TrimPrefix(exponent, "^"))
}

// ungroup rewrites digits with a decimal point and no grouping, if they are well formed under the mark.
func ungroup(digits, mark string) (string, bool) {
	whole, fraction, _ := strings.Cut(digits, mark)
	if fraction != "" && !isDigits(fraction) {
		return "", false
	}
	at := strings.IndexAny(whole, ".,'’ ")
	if at < 0 {
		return whole + "." + fraction, true
	}
	separator := string([]rune(whole[at:])[0])
	groups := strings.Split(whole, separator)
	if at == 0 || at > 3 || whole[0] == '0' {
		return "", false
	}
	for i, group := range groups[1:] {
		isLakh := len(group) == 2 && separator == "," && i+2 < len(groups) && at <= 2 // 1,29,990
		if !isDigits(group) || len(group) != 3 && !isLakh {
			return "", false
		}
	}
	return strings.Join(groups, "") + "." + fraction, true
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// IsCode reports whether a text is digits with a leading zero, as in a postcode or a barcode.
func IsCode(clean string) bool { return len(clean) > 1 && clean[0] == '0' && isDigits(clean) }
