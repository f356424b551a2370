package workbook

import (
	"cmp"
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/table/internal/numfmt"
)

// An OpenDocument cell has both its value and the text that it shows, rounded and in its writer's locale.
// From the two comes the text that numfmt would give, with no need to read the cell's style.

func odsValue(cell xml.StartElement, shown string) (text string, isNumber bool) {
	switch kind := attribute(cell, "value-type"); kind {
	case "float", "currency", "percentage":
		number, err := strconv.ParseFloat(attribute(cell, "value"), 64)
		if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
			return shown, false
		}
		if shown == "" && kind == "percentage" {
			return numfmt.Decimal(number, 2) + "%", true
		}
		return odsNumber(number, shown), true
	case "date":
		return odsDate(attribute(cell, "date-value"), shown), false
	case "time":
		return odsTime(attribute(cell, "time-value"), shown), true
	case "boolean":
		return cmp.Or(attribute(cell, "boolean-value"), shown), false
	}
	return cmp.Or(shown, attribute(cell, "string-value")), false
}

// shownNumber finds digits with their marks, and an exponent or a fraction after them.
var shownNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`([.,]?[0-9]+(?:[.,'’\x{a0}\x{202f}][0-9]+| [0-9]{3}\b)*)([eE][-+]?[0-9]+|(?: +[0-9]+)?/[0-9]+)?`)
})

// odsNumber puts all digits of a number in the place of those that are shown.
func odsNumber(number float64, shown string) string {
	at := shownNumber().FindStringSubmatchIndex(shown)
	if at == nil {
		if strings.TrimFunc(shown, func(r rune) bool { return unicode.In(r, unicode.Sc, unicode.Pd, unicode.White_Space) || r == '#' }) != "" {
			return shown // words
		}
		return numfmt.Decimal(number, 0)
	}
	before, digits, after := shown[:at[0]], numfmt.Decimal(math.Abs(number), 0), shown[at[1]:]
	if at[4] < 0 {
		var found bool
		if digits, found = unrounded(math.Abs(number), shown[at[0]:at[1]], strings.Contains(shown, "%")); !found {
			return shown // digits in a pattern, as those of a telephone number are
		}
	}
	if number >= 0 {
		return strings.TrimSpace(before + digits + after)
	}
	signs := strings.NewReplacer("-", "", "−", "", "(", "")
	if strings.Contains(before, "(") {
		after = strings.Replace(after, ")", "", 1)
	}
	return "-" + strings.TrimSpace(signs.Replace(before)+digits+strings.TrimRight(after, "-"))
}

// unrounded finds the scale and the decimal mark under which a number rounds to the shown digits.
// It returns the number at that scale, with the zeros that are shown before and after it.
func unrounded(number float64, shown string, isPercentage bool) (digits string, found bool) {
	bare := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, shown)
	all, _ := strconv.ParseFloat(bare, 64)
	afterMark := 0
	if mark := strings.LastIndexAny(shown, ".,"); mark >= 0 {
		afterMark = len(shown) - mark - 1
	}
	exponents := []int{0, -3, -6, -9}
	if isPercentage {
		exponents = []int{2, 0}
	}
	for _, exponent := range exponents {
		for _, places := range []int{afterMark, 0} {
			const halfAndNoise = 0.500001
			if !(math.Abs(number*math.Pow10(exponent+places)-all) <= halfAndNoise+all*1e-14) {
				continue
			}
			whole, fraction, _ := strings.Cut(numfmt.Decimal(number, exponent), ".")
			if bare == shown && shown[0] == '0' {
				whole = strings.Repeat("0", max(len(shown)-len(whole), 0)) + whole
			}
			return strings.TrimSuffix(whole+"."+fraction+strings.Repeat("0", max(places-len(fraction), 0)), "."), true
		}
	}
	return "", false
}

func odsDate(stored, shown string) string {
	if stored == "" || len(shown) == len("2020") && strings.HasPrefix(stored, shown) || shown != "" && !strings.ContainsAny(shown, "0123456789") {
		return shown // the year, or the name of the month or the weekday
	}
	stored, _, _ = strings.Cut(stored, ".")
	return strings.TrimSuffix(strings.Replace(stored, "T", " ", 1), " 00:00:00")
}

// odsTime reads a duration such as PT36H00M00S.
func odsTime(stored, shown string) string {
	duration, err := time.ParseDuration(strings.ToLower(strings.Replace(stored, "PT", "", 1)))
	if err != nil || shown != "" && !strings.Contains(shown, ":") {
		return cmp.Or(shown, stored)
	}
	places := 0
	if mark := strings.LastIndexAny(shown, ".,"); mark > 0 && strings.Trim(shown[mark+1:], "0123456789") == "" {
		places = min(len(shown)-mark-1, 3)
	}
	if places > 0 && strings.Count(shown, ":") == 1 {
		return strconv.FormatFloat(duration.Seconds(), 'f', places, 64) + " s"
	}
	return numfmt.Clock(duration.Seconds(), places)
}
