package diagram

import (
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// asciiWidths are Helvetica's and Arial's, from the space on, in thousandths of the font size.
var asciiWidths = [...]int16{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// signWidths are those of other signs that tables often have.
var signWidths = map[rune]int16{'…': 1000, '—': 1000, '–': 556, '€': 556, '£': 556, '×': 584, '°': 400, '²': 333, '³': 333, 'µ': 576}

const ellipsis = "…"

// runeWidth is exact for Latin letters, and errs on the wide side for the rest.
func runeWidth(r rune) (ems float64, exact bool) {
	if r > unicode.MaxASCII && unicode.Is(unicode.Latin, r) {
		r = []rune(norm.NFD.String(string(r)))[0]
	}
	switch {
	case r >= ' ' && r < unicode.MaxASCII:
		return float64(asciiWidths[r-' ']) / 1000, true
	case signWidths[r] > 0:
		return float64(signWidths[r]) / 1000, true
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0, false
	case unicode.Is(unicode.So, r):
		return 1.3, false
	case width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth:
		return 1.05, false
	case unicode.IsLower(r):
		return 0.66, false
	}
	return 0.85, false
}

// measure gives a text's width, and whether so little of that is guessed that the text can be squeezed into it.
func measure(text string, size float64) (pixels float64, reliable bool) {
	guessed := 0.0
	for _, r := range text {
		ems, exact := runeWidth(r)
		if pixels += float64(ems * size); !exact {
			guessed += float64(ems * size)
		}
	}
	return pixels, guessed <= pixels/4
}

func textWidth(text string, size float64) float64 {
	pixels, _ := measure(text, size)
	return pixels
}

func widest(lines []string, size float64) float64 {
	most := 0.0
	for _, line := range lines {
		most = max(most, textWidth(line, size))
	}
	return most
}

func whole(pixels float64) float64 { return math.Ceil(pixels) }

// oneLine removes what XML cannot hold, and what would break a line or turn its neighbours round.
func oneLine(text string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r) && r != leftToRightMark, r == 0xFFFE, r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, text)), " ")
}

const leftToRightMark = '\u200E'

// KeepDirection ends each right-to-left name in a formula with a mark. Two such names would else change
// places, with the operator between them mirrored.
func KeepDirection(formula string) string {
	var marked strings.Builder
	var quoted, escaped, pending bool
	for _, r := range formula {
		if pending && !quoted && r == ' ' {
			marked.WriteRune(leftToRightMark)
			pending = false
		}
		marked.WriteRune(r)
		properties, _ := bidi.LookupRune(r)
		pending = pending || properties.Class() == bidi.R || properties.Class() == bidi.AL
		quoted, escaped = quoted != (r == '"' && !escaped), r == '\\' && !escaped
	}
	return marked.String()
}

// fitting is the length in bytes of the longest start of text that fits.
func fitting(text string, size, room float64) int {
	for at, r := range text {
		ems, _ := runeWidth(r)
		if room -= float64(ems * size); room < 0 {
			return at
		}
	}
	return len(text)
}

// shorten cuts a text to one line of a card.
func shorten(text string, room float64) string {
	return wrap(text, entrySize, room, 1)[0]
}

// wrap breaks text into lines, between words where it can, and ends with an ellipsis if they run out.
func wrap(text string, size, room float64, most int) []string {
	var lines []string
	for rest := oneLine(text); ; {
		end := fitting(rest, size, room)
		switch {
		case end == len(rest):
			return append(lines, rest)
		case len(lines) == most-1:
			return append(lines, strings.TrimSpace(rest[:fitting(rest, size, room-size)])+ellipsis)
		}
		if gap := strings.LastIndexAny(rest[:end], " _/-"); gap > end/2 {
			end = gap + 1
		}
		lines, rest = append(lines, strings.TrimSpace(rest[:end])), strings.TrimSpace(rest[end:])
	}
}
