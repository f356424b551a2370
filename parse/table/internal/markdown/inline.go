package markdown

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/net/html"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

type patterns struct {
	literal, image, link, reference, footnote, autolink, struck, bold, starred, underscored, emoji *regexp.Regexp
}

var syntax = sync.OnceValue(func() *patterns {
	const label, target = `((?:[^\[\]]|\[[^\[\]]*\])*)`, `\(((?:[^()]|\([^()]*\))*)\)`
	return &patterns{
		literal:     regexp.MustCompile("\\\\[[:punct:]]|``.+?``|`[^`]+`"),
		image:       regexp.MustCompile(`!\[([^\[\]]*)\](?:` + target + `|\[([^\[\]]*)\])`),
		link:        regexp.MustCompile(`\[` + label + `\]` + target),
		reference:   regexp.MustCompile(`\[([^\[\]]+)\](?:\[([^\[\]]*)\])?`),
		footnote:    regexp.MustCompile(`\[\^[^\[\] ]+\]`),
		autolink:    regexp.MustCompile(`<((?:https?|ftp|mailto):[^<> ]*)>`),
		struck:      regexp.MustCompile(`~~(.+?)~~`),
		bold:        regexp.MustCompile(`\*\*([^* ].*?)\*\*|\b__(\S.*?)__\b`),
		starred:     regexp.MustCompile(`\B\*([^* ](?:[^*]*[^* ])?)\*`),
		underscored: regexp.MustCompile(`\b_([^_ ](?:[^_]*[^_ ])?)_\b`),
		emoji:       regexp.MustCompile(`:[a-z0-9_+-]+:`),
	}
})

// inline returns what a cell shows. It goes by way of HTML,
// which Markdown may hold anyway.
func (r *reader) inline(source string) grid.Cell {
	if !strings.ContainsAny(source, "\\`[<~*_:") {
		return htmltable.Inline(source, r.FirstReading)
	}
	p := syntax()
	source = p.literal.ReplaceAllStringFunc(source, asEntities)
	source = p.footnote.ReplaceAllString(source, "")
	source = p.image.ReplaceAllStringFunc(source, func(image string) string {
		parts := p.image.FindStringSubmatch(image)
		address := parts[2] + parts[3]
		if defined := r.links[linkKey(cmp.Or(parts[3], parts[1]))]; parts[2] == "" && !r.FirstReading && htmltable.IsBadge(defined) {
			address = defined
		}
		return `<img alt="` + html.EscapeString(parts[1]) + `" src="` + r.hideAddress(address) + `">`
	})
	source = p.link.ReplaceAllString(source, "$1")
	source = p.reference.ReplaceAllStringFunc(source, func(reference string) string {
		if parts := p.reference.FindStringSubmatch(reference); r.links[linkKey(parts[1])] != "" || r.links[linkKey(parts[2])] != "" {
			return parts[1]
		}
		return reference
	})
	source = p.autolink.ReplaceAllString(source, "$1")
	source = p.emoji.ReplaceAllStringFunc(source, emoji)
	if rest := p.struck.ReplaceAllString(source, ""); strings.TrimSpace(rest) != "" {
		source = rest // what was struck out has been replaced
	}
	source = p.struck.ReplaceAllString(source, "$1")
	source = p.bold.ReplaceAllString(source, "<b>$1$2</b>")
	source = p.starred.ReplaceAllString(source, "<b>$1</b>")
	return htmltable.Inline(p.underscored.ReplaceAllString(source, "<b>$1</b>"), r.FirstReading)
}

// hideAddress escapes an image's address. The later patterns must not take the signs in a badge's for emphasis.
func (r *reader) hideAddress(address string) string {
	if r.FirstReading || !htmltable.IsBadge(address) {
		return html.EscapeString(address)
	}
	address, _, _ = strings.Cut(address, ` "`)
	return strings.NewReplacer("_", "&#95;", "*", "&#42;").Replace(html.EscapeString(address))
}

// asEntities hides the punctuation of a code span or an escape from the later patterns.
func asEntities(literal string) string {
	if literal[0] == '\\' {
		literal = literal[1:]
	} else {
		literal = strings.ReplaceAll(strings.Trim(literal, "`"), `\|`, "|")
	}
	var hidden strings.Builder
	for i := range len(literal) {
		if b := literal[i]; strings.IndexByte("\\`[]()<>~*_:&!", b) >= 0 {
			hidden.WriteString("&#" + strconv.Itoa(int(b)) + ";")
		} else {
			hidden.WriteByte(b)
		}
	}
	return hidden.String()
}

// emoji gives the character for the short codes that serve as verdicts.
func emoji(code string) string {
	switch strings.Trim(code, ":") {
	case "white_check_mark", "material-check", "material-check-all":
		return "✅"
	case "heavy_check_mark", "ballot_box_with_check", "check":
		return "✔"
	case "x", "negative_squared_cross_mark", "no_entry", "no_entry_sign", "material-close":
		return "❌"
	case "heavy_multiplication_x":
		return "✖"
	case "question", "grey_question":
		return "?"
	case "heavy_minus_sign":
		return "-"
	}
	return code
}

// linkKey is the same for a link's label in its definition and in a cell whose code spans are already hidden.
func linkKey(label string) string {
	return strings.ToLower(html.UnescapeString(strings.ReplaceAll(label, "`", "")))
}
