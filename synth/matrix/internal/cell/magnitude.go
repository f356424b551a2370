package cell

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	magnitudeSign = pattern(`^([^0-9]*)([0-9][0-9.,]*) ?(K|k|M|m|MM|B|[Bb]n|mn|Mio\.?|Mrd\.?|Thousand|Million|Billion)($|[^\pL0-9].*)$`)
	twoParts      = pattern(`^([0-9]{1,4}) ?(\pL+\.?|['′]),? ?(?:and )?([0-9]{1,2}) ?(\pL+\.?|["″])$`)
	powerOfTwo    = pattern(`^2\^([0-9]{1,3})( ?[-−–] ?1)?( .*)?$`)
	raisedTwo     = pattern(`^2([` + superscripts + `]{1,3})($| .*|[-−–]1.*)`)
)

// withMagnitudeWord rewrites $2.5M as $2.5 million. A letter takes a currency, as 4K is a name and 5 m a length.
func (n Notation) withMagnitudeWord(text string) string {
	if !strings.ContainsAny(text, "KMBTmbk") || !mayBeMoney(text) {
		return text
	}
	parts := magnitudeSign().FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	before, sign, after := strings.Fields(parts[1]), parts[3], strings.TrimSpace(parts[4])
	isMoney := len(before) > 0 && n.Unit(strings.TrimLeft(before[len(before)-1], "-+~≈<>≤≥")).IsMoney() || n.Unit(after).IsMoney()
	if !isMoney && len(sign) < len("Million") && !n.countsThings(text[len(parts[1])+len(parts[2]):]) {
		return text
	}
	word := " million"
	switch {
	case strings.ContainsAny(sign[:1], "KkT"):
		word = " thousand"
	case strings.ContainsAny(sign[:1], "Bb"), strings.HasPrefix(sign, "Mrd"):
		word = " billion"
	}
	return parts[1] + parts[2] + word + parts[4]
}

// countsThings holds of what follows the digits in "50K / month" and "1M tokens", but not in "4K video" or "5 m/s".
func (n Notation) countsThings(rest string) bool {
	if rest[0] != 'K' && rest[0] != 'M' {
		return false
	}
	things, per := n.cutRate(strings.TrimSpace(rest[1:]))
	return things == "" && per != "" || (strings.HasSuffix(things, "s") || per != "") && rest[1] == ' ' && things == strings.ToLower(things)
}

// withPartsAdded rewrites "17 h 30 min" as "1050 min".
func (n Notation) withPartsAdded(text string) string {
	start := max(0, strings.IndexAny(text, "0123456789"))
	if rest := strings.TrimLeft(text[start:], "0123456789"); !strings.ContainsAny(rest, "0123456789") || rest[0] == '.' || rest[0] == ',' || strings.HasSuffix(text[:start], ".") {
		return text
	}
	parts := twoParts().FindStringSubmatch(text[start:])
	if parts == nil {
		return text
	}
	large, small := n.Unit(parts[2]), n.Unit(parts[4])
	if large.Symbol == "h" && parts[4] == "m" {
		small = n.Unit("min")
	}
	if !slices.Contains([]string{"h min", "min s", "days h", "years months", "ft in", "lb oz"}, large.Symbol+" "+small.Symbol) {
		return text
	}
	ratio := new(big.Rat).Quo(large.Size(false), small.Size(false))
	whole := int(ratio.Num().Int64())
	if digits(parts[3]) >= whole { // the same amount again, as in 2 h 120 min
		return text
	}
	return text[:start] + strconv.Itoa(digits(parts[1])*whole+digits(parts[3])) + " " + small.Symbol
}

// mayBeMoney spares the pattern what is plainly one amount and one short unit, such as 500 MB.
func mayBeMoney(text string) bool {
	unit := strings.TrimLeft(text, "0123456789., ")
	return len(unit) > 3 || strings.ContainsFunc(unit, func(r rune) bool { return r == '$' || r >= utf8.RuneSelf })
}

// withPowerOfTwo works out 2^32 and 2^32 − 1.
func withPowerOfTwo(text string) string {
	if !strings.HasPrefix(text, "2^") {
		return text
	}
	parts := powerOfTwo().FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	power := new(big.Int).Lsh(big.NewInt(1), uint(digits(parts[1])))
	if parts[2] != "" {
		power.Sub(power, big.NewInt(1))
	}
	return power.String() + parts[3]
}

// AsPower rewrites a cell such as 2³² as 2^32, so that Clean does not take the exponent for a footnote mark.
func AsPower(raw string) (power string, exponent int, ok bool) {
	if len(raw) < len("2²") || raw[0] != '2' || raw[1] < utf8.RuneSelf {
		return raw, 0, false
	}
	parts := raisedTwo().FindStringSubmatch(raw)
	if parts == nil {
		return raw, 0, false
	}
	plain := plainExponent(parts[1])[1:]
	return "2^" + plain + parts[2], digits(plain), true
}
