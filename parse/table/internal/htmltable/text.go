package htmltable

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// text gathers what a reader of the page would see in a cell.
type text struct {
	shown []byte
	open  []element
	// hidden counts the open elements that hide their content.
	hidden int
	icon
	// struck is what has been crossed out, as an old price is.
	struck string
	// bold is the length of the text that was emphasised.
	bold    int
	tooDeep bool
}

type element struct {
	name             string
	start            int
	hidden, iconFont bool
}

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func hasClass(token html.Token, classes ...string) bool {
	for class := range strings.FieldsSeq(attribute(token, "class")) {
		if slices.Contains(classes, class) {
			return true
		}
	}
	return false
}

func isHidden(token html.Token) bool {
	switch token.DataAtom {
	case atom.Script, atom.Style, atom.Template, atom.Svg, atom.Noscript:
		return true
	}
	style := strings.ReplaceAll(strings.ToLower(attribute(token, "style")), " ", "")
	return strings.Contains(style, "display:none") || strings.Contains(style, "visibility:hidden") ||
		slices.ContainsFunc(token.Attr, func(a html.Attribute) bool { return a.Key == "hidden" }) ||
		hasClass(token, "sortkey", "reference", "mw-ref", "footnote-ref", "footnote", "mw-editsection", "noprint", "navbar") ||
		attribute(token, "role") == "doc-noteref"
}

func breaksLine(tag atom.Atom) bool {
	switch tag {
	case atom.Br, atom.Hr, atom.P, atom.Div, atom.Li, atom.Dd, atom.Dt, atom.Ul, atom.Ol, atom.Tr, atom.Table,
		atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return true
	}
	return false
}

// mayStayOpen lists the elements that have no end tag, or often lack it.
func mayStayOpen(tag atom.Atom) bool {
	switch tag {
	case atom.Br, atom.Hr, atom.Img, atom.Input, atom.Wbr, atom.Link, atom.Meta, atom.Source, atom.Area, atom.Col,
		atom.P, atom.Li, atom.Dd, atom.Dt, atom.Option:
		return true
	}
	return false
}

func (t *text) write(s string) {
	if t.hidden > 0 {
		return
	}
	for i := range len(s) {
		t.shown = append(t.shown, max(s[i], ' '))
	}
}

func (t *text) add(token html.Token) {
	if token.Type == html.TextToken {
		t.write(token.Data)
		return
	}
	if breaksLine(token.DataAtom) && t.hidden == 0 {
		t.shown = append(t.shown, '\n')
	}
	switch token.Type {
	case html.EndTagToken:
		t.close(token.Data)
	case html.StartTagToken, html.SelfClosingTagToken:
		t.start(token)
	}
}

func (t *text) start(token html.Token) {
	if t.hidden == 0 && (token.DataAtom == atom.Svg || !isHidden(token)) || token.Data == "use" && t.hidden == 1 {
		t.read(token)
	}
	if token.Type == html.SelfClosingTagToken || mayStayOpen(token.DataAtom) {
		return
	}
	if len(t.open) == grid.MaxNesting {
		t.tooDeep = true
		return
	}
	e := element{name: token.Data, start: len(t.shown), hidden: isHidden(token), iconFont: isIconFont(token)}
	if e.hidden {
		t.hidden++
	}
	t.open = append(t.open, e)
}

func (t *text) close(name string) {
	at := len(t.open) - 1
	for at >= 0 && t.open[at].name != name {
		at--
	}
	for at >= 0 && len(t.open) > at {
		e := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		switch {
		case e.hidden:
			t.hidden--
		case e.iconFont && IconVerdict(string(t.shown[e.start:])) != "":
			t.verdict, t.shown = IconVerdict(string(t.shown[e.start:])), t.shown[:e.start]
		case e.name == "del" || e.name == "s" || e.name == "strike":
			t.struck, t.shown = t.struck+string(t.shown[e.start:]), t.shown[:e.start]
		case e.name == "sup":
			t.shown = append(t.shown[:e.start], raised(t.shown[:e.start], strings.TrimSpace(string(t.shown[e.start:])))...)
		case e.name == "b" || e.name == "strong":
			t.bold = max(t.bold, len(cell.OneLine(string(t.shown[e.start:]))))
		}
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

// result returns the text with its spaces tidied, and whether all of it is bold.
func (t *text) result() (shown string, bold bool) {
	if len(t.open) > 0 {
		t.close(t.open[0].name)
	}
	var lines []string
	for line := range strings.SplitSeq(string(t.shown), "\n") {
		if line = cell.OneLine(line); line != "" {
			lines = append(lines, line)
		}
	}
	shown = strings.Join(lines, "\n")
	switch {
	case t.verdict != "" && IconVerdict(shown) == t.verdict:
		return t.verdict, false // the same again, for those who cannot see the icon
	case t.verdict != "":
		return Qualified(t.verdict, shown), false
	case shown == "":
		return cell.OneLine(cmp.Or(strings.TrimSpace(t.struck), t.alone())), false
	}
	return shown, t.bold >= len(shown)
}

// Qualified joins a verdict such as Yes and the text that is shown in its place.
func Qualified(verdict, shown string) string {
	rest, found := strings.CutPrefix(strings.ToLower(shown), strings.ToLower(verdict))
	switch {
	case shown == "" || len(shown) == 1 && strings.EqualFold(shown, verdict[:1]):
		return verdict
	case found && cell.SortOf(shown) == cell.Verdict, found && rest == "":
		return shown
	case strings.HasPrefix(shown, "(") && strings.HasSuffix(shown, ")"):
		return verdict + " " + shown
	}
	return verdict + " (" + shown + ")"
}

// Inline returns the text of an HTML fragment, such as a cell of wikitext or Markdown may hold, and whether
// all of it is bold. What only looks like a tag, as in List<T>, stays text.
func Inline(fragment string) (shown string, bold bool) {
	if !strings.ContainsAny(fragment, "<&") {
		return cell.OneLine(fragment), false
	}
	var t text
	tokens := html.NewTokenizer(strings.NewReader(fragment))
	for tokens.Next() != html.ErrorToken {
		raw := string(tokens.Raw())
		tokens.NextIsNotRawText()
		token := tokens.Token()
		if token.Type != html.TextToken && token.Type != html.CommentToken && !isKnownTag(token) {
			token = html.Token{Type: html.TextToken, Data: raw}
		}
		t.add(token)
	}
	t.write(string(tokens.Raw())) // what is left of a tag that never ends, as in: a<b
	return t.result()
}

func isKnownTag(token html.Token) bool {
	const known = " a abbr b big br center cite code dd del details div dl dt em font g-emoji hr i img input ins kbd li mark math " +
		"nobr ol p path picture q s samp small source span strike strong sub summary sup svg time tt u ul var wbr "
	return strings.Contains(known, " "+token.Data+" ")
}
