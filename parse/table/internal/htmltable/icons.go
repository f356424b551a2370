package htmltable

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// icon is what a cell shows other than text.
type icon struct {
	// verdict is Yes, No or Partial, and holds whatever text stands beside it.
	verdict string
	// The others count only in a cell without text, the first that is set: what the names of its elements suggest,
	// their description, and an image's file name, which at least keeps different images apart.
	hint, label, file string
}

func (i icon) alone() string { return cmp.Or(i.verdict, i.hint, i.label, i.file) }

// read takes note of an element that opens.
func (i *icon) read(token html.Token) {
	if len(token.Attr) == 0 {
		return
	}
	label := cmp.Or(attribute(token, "alt"), attribute(token, "aria-label"), attribute(token, "title"))
	names := attribute(token, "class") + " " + attribute(token, "data-icon") + " " + attribute(token, "data-testid")
	switch {
	case token.DataAtom == atom.Input:
		if attribute(token, "type") == "checkbox" {
			i.verdict = "No"
			if slices.ContainsFunc(token.Attr, func(a html.Attribute) bool { return a.Key == "checked" }) {
				i.verdict = "Yes"
			}
		}
		return
	case token.DataAtom == atom.Img:
		source, _, _ := strings.Cut(attribute(token, "src"), "?")
		file := source[strings.LastIndexByte(source, '/')+1:]
		i.verdict = cmp.Or(IconVerdict(label), IconVerdict(file), i.verdict)
		if names += " " + file; !strings.HasPrefix(source, "data:") && strings.Contains(file, ".") {
			i.file = file
		}
	case token.DataAtom == atom.I || token.DataAtom == atom.Svg:
		i.verdict = cmp.Or(IconVerdict(label), IconVerdict(names), i.verdict)
	case token.Data == "use":
		names = attribute(token, "href") + attribute(token, "xlink:href")
		names = names[strings.LastIndexByte(names, '#')+1:]
		i.file = names
	}
	if label != "" && token.DataAtom != atom.A {
		i.hint, i.label = IconVerdict(label), label // a description beats a guess from names
	} else if i.label == "" {
		i.hint = cmp.Or(hintIn(names), i.hint)
	}
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

func verdictOf(word string) string {
	switch word {
	case "check", "checked", "checkmark", "checkicon", "tick", "yes", "ok", "done", "true", "included", "supported", "available", "ja", "oui":
		return "Yes"
	case "x", "xmark", "cross", "times", "no", "close", "closeicon", "false", "cancel", "clear", "remove", "minus", "ban", "unchecked",
		"excluded", "unsupported", "unavailable", "nein", "non":
		return "No"
	case "partial":
		return "Partial"
	}
	return ""
}

// IconVerdict returns Yes or No if an image's name or description is that of a tick or a cross, and else "".
func IconVerdict(name string) string {
	verdict, denied := "", false
	for _, word := range wordsOf(name) {
		switch word {
		case "not":
			denied = true
		case "green", "red", "dark", "black", "white", "heavy", "mark", "circle", "icon", "svg", "png", "gif", "px", "y", "n",
			"fa", "fas", "far", "fw", "solid", "regular", "bi", "lg", "glyphicon", "octicon", "lucide", "text", "success", "danger":
		default:
			if verdict = verdictOf(word); verdict == "" {
				return ""
			}
		}
	}
	if denied && verdict == "Yes" {
		return "No"
	}
	return verdict
}

// hintIn looks for a verdict among the names of classes or files. Those such as no-wrap and space-x-2 give none.
func hintIn(names string) string {
	for name := range strings.FieldsSeq(names) {
		if verdict := IconVerdict(name); verdict != "" {
			return verdict
		}
		words := wordsOf(name)
		for at, word := range words {
			verdict := verdictOf(word)
			switch {
			case verdict == "", word == "x" || word == "clear" || word == "no" && at+1 < len(words):
			case at > 0 && (words[at-1] == "not" || words[at-1] == "no"):
				return "No"
			default:
				return verdict
			}
		}
	}
	return ""
}

// isIconFont reports whether an element's text is the name of the icon that a font shows in its place.
func isIconFont(token html.Token) bool {
	class := attribute(token, "class")
	return strings.Contains(class, "material-icons") || strings.Contains(class, "material-symbols") || token.Data == "mat-icon"
}
