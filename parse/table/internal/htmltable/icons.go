package htmltable

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// icon is what a cell shows other than text.
type icon struct {
	// verdict is Yes, No or Partial, and holds whatever text stands beside it.
	verdict string
	// The others count only in a cell without text, the first that is set: what the names of its elements suggest,
	// their description, the sign that a style rule adds, and an image's file name, which at least keeps different images apart.
	hint, label, sign, file string
	isImage                 bool
	// pictures name the images that are no verdicts. isBadge says that one is a badge whose message is not at hand.
	pictures []string
	isBadge  bool
	// first reads a cell as the first release did: with the text for screen readers, and by the description of its last image.
	first bool
}

// alone returns a cell that has no text and no verdict.
func (i icon) alone() grid.Cell {
	if i.hint != "" {
		return Judged(i.hint, i.hint)
	}
	c := grid.Cell{Text: cell.OneLine(cmp.Or(i.label, i.sign, i.file))}
	if len(i.pictures) > 1 || i.isBadge {
		c.Text = strings.Join(i.pictures, "\n")
	}
	if i.isImage && c.Text != "" {
		c.Markup = cell.Markup{Shown: c.Text, Image: true, List: len(i.pictures) > 1, Badge: i.isBadge}
	}
	return c
}

// readPicture takes note of an image that may be one of several, and returns its description.
func (i *icon) readPicture(label, source, file string) string {
	const mostPictures = 100
	if i.first || len(i.pictures) == mostPictures {
		return label
	}
	if IsBadge(source) {
		message := badgeMessage(source)
		label, i.isBadge = cmp.Or(message, label, "badge"), i.isBadge || message == ""
	}
	if name := cell.OneLine(cmp.Or(label, file)); name != "" && !strings.HasPrefix(source, "data:") || label != "" {
		i.pictures = append(i.pictures, name)
	}
	return label
}

// describe takes an element's description, which beats a guess from names.
// It may go on to name the product, as in "Not included in Basic".
func (i *icon) describe(label string) {
	i.label = label
	for _, preposition := range []string{" in ", " with ", " for "} {
		label, _, _ = strings.Cut(label, preposition)
	}
	i.hint = IconVerdict(label)
}

// speak takes a text that only a screen reader gives. A plain answer keeps its own words.
func (i *icon) speak(text string) {
	if i.describe(text); IconVerdict(text) != "" {
		i.hint = ""
	}
}

// read takes note of an element that opens.
func (i *icon) read(e *element) {
	if sign := strings.TrimSpace(e.generated); !strings.ContainsFunc(sign, func(r rune) bool { return unicode.Is(unicode.Co, r) }) {
		i.sign = cmp.Or(sign, i.sign)
	}
	if len(e.Attributes) == 0 {
		return
	}
	label := cmp.Or(e.attribute("alt"), e.attribute("aria-label"), e.attribute("title"))
	names := e.attribute("class") + " " + e.attribute("data-icon") + " " + e.attribute("data-testid")
	switch {
	case e.hasClass("table-yes", "table-yes2"):
		i.verdict = "Yes"
	case e.hasClass("table-no", "table-no2"):
		i.verdict = "No"
	case e.hasClass("table-partial"):
		i.verdict = "Partial"
	case e.tag == atom.Input:
		if e.attribute("type") == "checkbox" {
			i.verdict = "No"
			if e.has("checked") {
				i.verdict = "Yes"
			}
		}
		return
	case e.tag == atom.Img:
		i.isImage = true
		source, _, _ := strings.Cut(e.attribute("src"), "?")
		file := source[strings.LastIndexByte(source, '/')+1:]
		if label = i.readPicture(label, e.attribute("src"), file); !i.first && IsBadge(source) {
			file = ""
		}
		i.verdict = cmp.Or(IconVerdict(label), IconVerdict(file), i.verdict)
		if names += " " + file; !strings.HasPrefix(source, "data:") && strings.Contains(file, ".") {
			i.file = file
		}
	case e.tag == atom.I || e.tag == atom.Svg:
		i.verdict = cmp.Or(IconVerdict(label), IconVerdict(names), i.verdict)
	case e.Name == "use":
		names = e.attribute("href") + e.attribute("xlink:href")
		names = names[strings.LastIndexByte(names, '#')+1:]
		i.file = names
	}
	if label != "" && e.tag != atom.A {
		i.describe(label)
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
func isIconFont(e *element) bool {
	class := e.attribute("class")
	return strings.Contains(class, "material-icons") || strings.Contains(class, "material-symbols") || e.Name == "mat-icon"
}
