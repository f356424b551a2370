package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// numberFormat is what a cell's format adds to the meaning of its number. Rounding and grouping are
// left out, as they would lose digits or make them ambiguous.
type numberFormat struct {
	kind           numberKind
	prefix, suffix string
	// digits is the width that a code such as 00123 is padded to.
	digits int
}

type numberKind uint8

const (
	amount numberKind = iota
	boolean
	percentage
	date
	clock
)

func (b *book) format(style int) numberFormat {
	format, known := b.formats[style]
	if known {
		return format
	}
	if style == booleanStyle {
		format.kind = boolean
	} else if s, err := b.file.GetStyle(style); err == nil && s.CustomNumFmt != nil {
		format = parseFormat(*s.CustomNumFmt)
	} else if err == nil {
		format = builtInFormat(s.NumFmt)
	}
	b.formats[style] = format
	return format
}

func builtInFormat(id int) numberFormat {
	switch {
	case id == 9 || id == 10:
		return numberFormat{kind: percentage, suffix: "%"}
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32 || id == 33:
		return numberFormat{kind: clock}
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return numberFormat{kind: date}
	}
	return numberFormat{}
}

// parseFormat reads the first section of a format code such as #,##0.0 "kg" or [$€-407]0.00.
func parseFormat(code string) numberFormat {
	var format numberFormat
	var letters strings.Builder
	literal := &format.prefix
	for rest := strings.Replace(code, "General", "#", 1); rest != "" && rest[0] != ';'; {
		b, text := rest[0], ""
		switch rest = rest[1:]; {
		case b == '"':
			text, rest, _ = strings.Cut(rest, `"`)
		case b == '[':
			var inside string
			if inside, rest, _ = strings.Cut(rest, "]"); strings.HasPrefix(inside, "$") {
				text, _, _ = strings.Cut(inside[1:], "-")
			}
		case b == '\\' && rest != "":
			text, rest = rest[:1], rest[1:]
		case (b == '_' || b == '*') && rest != "": // padding as wide as the next character
			rest = strings.TrimLeftFunc(rest[1:], func(r rune) bool { return r == '\uFFFD' })
		case strings.IndexByte("0#?.,", b) >= 0:
			literal, format.suffix = &format.suffix, ""
		case b == '$' || b == ' ' || b == '%' || b >= 0x80:
			if text = string([]byte{b}); b == '%' {
				format.kind = percentage
			}
		default:
			letters.WriteByte(b | 0x20)
		}
		*literal += text
	}
	switch {
	case strings.ContainsAny(letters.String(), "yd") || strings.Contains(letters.String(), "mmm"):
		return numberFormat{kind: date}
	case strings.ContainsAny(letters.String(), "hms"):
		return numberFormat{kind: clock}
	case strings.Trim(code, "0") == "":
		format.digits = len(code)
	}
	format.prefix, format.suffix = strings.TrimLeft(format.prefix, " ("), strings.TrimRight(format.suffix, " )")
	return format
}

// lastDay is the serial number of 31 December 9999.
const lastDay = 2958465

// apply returns the text of a number as it is stored.
func (f numberFormat) apply(stored string, from1904 bool) string {
	number, err := strconv.ParseFloat(stored, 64)
	isTime := number >= 0 && number <= lastDay
	switch {
	case err != nil:
		return stored
	case f.kind == boolean:
		return strconv.FormatBool(number != 0)
	case f.kind == percentage:
		number *= 100
	case f.kind == clock && isTime:
		seconds := int64(math.Round(number * 24 * 60 * 60))
		return strconv.FormatInt(seconds/3600, 10) + time.Unix(seconds, 0).UTC().Format(":04:05")
	case f.kind == date && isTime:
		if moment, err := excelize.ExcelDateToTime(number, from1904); err == nil {
			return strings.TrimSuffix(moment.Round(time.Second).Format(time.DateTime), " 00:00:00")
		}
	}
	digits := stored
	if f.kind == percentage || strings.ContainsAny(stored, ".eE") {
		// A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
		digits = strconv.FormatFloat(number, 'f', -1, 64)
	}
	if number >= 0 && len(digits) < f.digits {
		digits = strings.Repeat("0", f.digits-len(digits)) + digits
	}
	return f.prefix + digits + f.suffix
}
