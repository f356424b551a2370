package htmltable

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// text gathers what a reader of the page would see in a cell.
type text struct {
	shown []byte
	icon
	// struck is what has been crossed out, as an old price is.
	struck string
	// bold is the length of the text that was emphasised.
	bold int
	// isApart says that a box has opened or closed since the last text.
	isApart bool
	// items counts the list items that show something.
	items int
	// small is the last small print.
	small string
	// chosen is what the open select element shows, and isSelected whether its page says so.
	chosen     string
	isSelected bool
}

// take handles a token that is no part of a table's own structure.
func (t *text) take(elements *tree, token html.Token) {
	switch token.Type {
	case html.TextToken:
		t.write(token.Data, elements.top())
	case html.EndTagToken:
		if !elements.end(token.Data) && (token.DataAtom == atom.Br || token.DataAtom == atom.P) {
			t.breakLine(elements.top())
		}
	case html.StartTagToken, html.SelfClosingTagToken:
		elements.makeRoom(token.DataAtom)
		t.enter(elements.push(token, true))
		if token.Type == html.SelfClosingTagToken || isVoid(token.DataAtom) {
			elements.closeFrom(len(elements.open) - 1)
		}
	}
}

// write adds a text that stands in an element.
func (t *text) write(s string, in *element) {
	switch {
	case !in.shown() || s == "":
		return
	case in.inPicture:
		if in.tag == atom.Title && t.label == "" {
			t.describe(cell.OneLine(s))
		}
		return
	case t.isApart && wouldRunTogether(t.shown, s):
		t.shown = append(t.shown, ' ')
	}
	t.isApart, in.lastClass = false, ""
	for i := range len(s) {
		if s[i] == '\n' && in.keepsLines {
			t.shown = append(t.shown, '\n')
		} else {
			t.shown = append(t.shown, max(s[i], ' '))
		}
	}
}

// wouldRunTogether reports whether two texts make one word or number when nothing parts them. 5 and GB do not.
func wouldRunTogether(before []byte, after string) bool {
	last, _ := utf8.DecodeLastRune(before)
	first, _ := utf8.DecodeRuneInString(after)
	return unicode.IsLetter(last) && unicode.IsLetter(first) || (unicode.IsLetter(last) || unicode.IsDigit(last)) && unicode.IsDigit(first)
}

func (t *text) breakLine(at *element) {
	if !at.gone {
		t.shown = append(t.shown, '\n')
	}
}

// part keeps an element's text from that beside it.
func (t *text) part(e *element) {
	if e.box == block {
		t.breakLine(e)
	}
	t.isApart = t.isApart || !e.gone && (e.box == apart || e.invisible || e.struck)
}

func (t *text) enter(e *element) {
	if e.tag == atom.Br {
		t.breakLine(e)
	}
	t.part(e)
	// A run of elements of one class is a row of tags or badges, which a style sheet in another file sets apart.
	class := e.attribute("class")
	t.isApart = t.isApart || class != "" && class == e.parent.lastClass && !e.gone
	e.start = len(t.shown)
	if e.shown() && (!e.parent.inPicture || e.Name == "use") {
		t.read(e)
	}
	if e.tag == atom.Input && slices.Contains([]string{"", "text", "number", "date"}, e.attribute("type")) {
		t.write(e.attribute("value"), e)
	}
}

func (t *text) leave(e *element) {
	if e.gone {
		return
	}
	start := min(e.start, len(t.shown))
	before, inside := t.shown[:start], t.shown[start:]
	switch {
	case isIconFont(e) && IconVerdict(string(inside)) != "":
		t.verdict, t.shown = IconVerdict(string(inside)), before
	case !t.first && isTooltipSign(e, inside) && len(bytes.TrimSpace(before)) > 0:
		t.shown = before
	case !t.first && len(inside) > 0 && len(inside) < mostAsideBytes && isOnlySpoken(e):
		t.speak(cell.OneLine(string(inside)))
		t.shown = before
	case e.struck:
		if len(t.struck) < mostAsideBytes {
			t.struck += " " + string(inside)
		}
		t.shown = before
	case e.tag == atom.Sup && !t.first && isCurrencySign(inside):
	case e.tag == atom.Sup:
		t.shown = append(t.shown[:start], raised(before, strings.TrimSpace(string(inside)))...)
	case e.tag == atom.B || e.tag == atom.Strong:
		t.bold = max(t.bold, len(cell.OneLine(string(inside))))
	case e.tag == atom.Small:
		t.small = cell.OneLine(string(inside))
	case e.tag == atom.Li && len(bytes.TrimSpace(inside)) > 0:
		t.items++
	case e.tag == atom.Option:
		t.choose(string(inside), e.has("selected"), e.parent.has("multiple"))
		t.shown = before
	case e.tag == atom.Select:
		t.shown = before
		chosen := t.chosen
		t.chosen, t.isSelected, t.isApart, e.keepsLines = "", false, true, true
		t.write(chosen, e)
	}
	t.part(e)
	e.parent.lastClass = e.attribute("class")
}

func isCurrencySign(text []byte) bool {
	sign, size := utf8.DecodeRune(text)
	return size == len(text) && unicode.Is(unicode.Sc, sign)
}

// isTooltipSign holds of the i or ? that shows an explanation when it is pointed at.
func isTooltipSign(e *element, inside []byte) bool {
	return len(inside) == 1 && (inside[0] == 'i' || inside[0] == '?') && (e.has("title") || e.has("aria-label") || e.has("data-tooltip"))
}

// isOnlySpoken knows the classes that style sheets keep for screen readers.
func isOnlySpoken(e *element) bool {
	for class := range strings.FieldsSeq(strings.ToLower(e.attribute("class"))) {
		for _, ending := range []string{"sr-only", "visually-hidden", "visuallyhidden", "screen-reader-text", "screen-reader-only", "offscreen", "show-for-sr"} {
			if strings.HasSuffix(class, ending) && !strings.Contains(class, "not-") && !strings.Contains(class, ":") {
				return true
			}
		}
	}
	return false
}

// mostAsideBytes bounds the struck or chosen text, which is copied each time it grows.
const mostAsideBytes = 4096

// choose takes note of an option. A select element shows the one that is selected, or else its first.
func (t *text) choose(option string, isSelected, amongMany bool) {
	switch {
	case isSelected && amongMany && t.isSelected && len(t.chosen) < mostAsideBytes:
		t.chosen += "\n" + option
	case isSelected, !t.isSelected && !amongMany && t.chosen == "":
		t.chosen, t.isSelected = option+" ", isSelected
	}
}

var wholePrice = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\p{Sc}[0-9,]+$`) })

// raised returns what stands for a superscript: a power, cents, an ending such as "th", or nothing for a footnote.
func raised(before []byte, superscript string) string {
	word := string(before[max(len(before)-8, 0):])
	word = word[len(strings.TrimRightFunc(word, func(r rune) bool { return !strings.ContainsRune(" \n(/*×x·—–-^", r) })):]
	digits := strings.Trim(superscript, "-−0123456789") == "" && superscript != ""
	unit := slices.Contains([]string{"m", "cm", "mm", "km", "in", "ft", "s"}, strings.TrimLeft(word, "0123456789.,\u00a0"))
	switch {
	case digits && (word == "10" || word == "2" && len(superscript) > 1):
		return "^" + superscript
	case digits && len(superscript) == 2 && wholePrice().MatchString(word):
		return "." + superscript
	case unit && superscript == "2":
		return "²"
	case unit && superscript == "3":
		return "³"
	case slices.Contains([]string{"st", "nd", "rd", "th", "+"}, superscript):
		return superscript
	case strings.HasPrefix(superscript, "[") || len(superscript) <= 3 || !strings.ContainsFunc(superscript, unicode.IsLetter):
		return ""
	}
	return " " + superscript
}

// result returns the cell, with the spaces of its text tidied.
func (t *text) result() grid.Cell {
	var lines []string
	for line := range strings.SplitSeq(string(t.shown), "\n") {
		if line = cell.OneLine(line); line != "" {
			lines = append(lines, line)
		}
	}
	shown := strings.Join(lines, "\n")
	switch {
	case t.verdict != "" && IconVerdict(shown) == t.verdict:
		return Judged(t.verdict, t.verdict) // the same again, for those who cannot see the icon
	case t.verdict != "":
		return Judged(t.verdict, Qualified(t.verdict, shown))
	case shown == "" && !cell.IsBlank(t.struck):
		return grid.Cell{Text: cell.OneLine(t.struck)}
	case shown == "":
		return t.alone()
	}
	c := grid.Cell{Text: shown, Bold: t.bold >= len(shown)}
	if rest, ends := strings.CutSuffix(shown, t.small); ends && t.small != "" && endsStatement(rest, t.small) {
		c.Markup = cell.Markup{Shown: strings.TrimSpace(rest), Remark: withoutBrackets(t.small)}
	} else if t.items > 1 && t.items == len(lines) {
		c.Markup = cell.Markup{Shown: shown, List: true}
	}
	return c
}

// endsStatement tells a remark from small print that completes an amount, as in $9<small>/month</small> or 5 <small>GB</small>.
func endsStatement(before, small string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(before))
	return before != "" && (small[0] == '(' || !unicode.IsDigit(last) && strings.TrimSpace(before) != before)
}

func withoutBrackets(remark string) string {
	if strings.HasPrefix(remark, "(") && strings.Index(remark, ")") == len(remark)-1 {
		return strings.TrimSpace(remark[1 : len(remark)-1])
	}
	return remark
}
