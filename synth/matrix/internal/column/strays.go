package column

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// leaveOutStrays leaves out the columns of buttons and links, and those of codes that only some products have.
func (s *identifierSearch) leaveOutStrays() {
	for i := range s.table.Columns {
		column, what := &s.table.Columns[i], ""
		switch {
		case holdsButtons(column):
			what = "buttons or links"
		case holdsSparseCodes(column):
			what = "the codes of some products"
		default:
			continue
		}
		said := s.given[column.Name]
		if said.As != "" || impliedRole(said) != "" || slices.ContainsFunc(s.found, func(id Identifier) bool { return id.Index == i }) {
			continue
		}
		s.found = append(s.found, Identifier{Index: i, Role: knowledge.Ignore, Reason: "Holds only " + what + "."})
		s.warn("strays-left-out", "left out the column %s, which holds only %s", Quote(column.Name), what)
	}
}

// holdsButtons holds of "Buy now" under no header, and of "Website" under "Link".
// A column such as Demo, in which some products have a link and others none, does say something.
func holdsButtons(column *table.Column) bool {
	const mostTexts = 8
	if len(column.Texts) > mostTexts || !isButton(column.Texts[0]) {
		return false
	}
	header := headerWords(column.Name)
	return !slices.ContainsFunc(column.Texts, func(text string) bool { return !isButton(text) }) && (column.Unnamed || len(header) == 0 ||
		len(column.Texts) == 1 && len(header) == 1 && isButton(column.Name) || hasAny(header, "link", "links", "url", "website", "homepage", "action", "actions"))
}

func isButton(text string) bool {
	const longest = 24
	text, _, _ = strings.Cut(text, "\n")
	if len(text) < len("go") || len(text) > longest || text[0] >= '0' && text[0] <= '9' {
		return false
	}
	word, _, _ := strings.Cut(strings.TrimLeftFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }), " ")
	return text == "🔗" || hasAny([]string{word}, "get", "buy", "add", "shop", "order", "sign", "start", "try", "choose", "select", "subscribe", "contact", "learn", "read",
		"talk", "request", "book", "apply",
		"view", "see", "visit", "go", "check", "compare", "deploy", "download", "details", "more", "edit", "link", "here", "website", "site", "homepage", "home",
		"github", "gitlab", "codeberg", "repo", "source", "docs", "kaufen", "zum", "acheter", "voir")
}

// holdsSparseCodes holds of a column such as GTIN or Vendor ID that has gaps, and no code twice.
func holdsSparseCodes(column *table.Column) bool {
	if !slices.ContainsFunc(column.Texts, hasDigit) || !slices.ContainsFunc(column.Texts, func(text string) bool { return !hasDigit(text) }) || !headsCodes(column.Name) {
		return false
	}
	uses, gaps := make([]int, len(column.Texts)), 0
	for row := range column.Codes.Len() {
		uses[column.Codes.At(row)]++
	}
	for i, text := range column.Texts {
		if e := (entry{meaning: lexicon.Mean(cell.Key(text))}); !e.isValue() {
			gaps++
		} else if uses[i] > 1 || !hasDigit(text) {
			return false
		}
	}
	return gaps > 0 && gaps < len(uses)
}

// headsCodes holds of a header that ends as "Provider_Product_ID" and "Mfr Part #" do.
func headsCodes(header string) bool {
	words := headerWords(strings.ReplaceAll(header, "#", " number"))
	last := words[max(len(words)-1, 0):]
	return hasAny(last, "id", "sku", "ean", "upc", "gtin", "isbn", "asin", "mpn", "barcode") ||
		len(words) > 1 && hasAny(last, "number", "no", "nr") && hasAny(words[len(words)-2:], "part", "item", "article", "catalog", "catalogue", "serial", "order")
}

// ranksRows holds of a column of places such as 🥇, 2., 3= and 3= under "Rank" or "#", in the order of the rows.
func ranksRows(column *table.Column) bool {
	if column.Codes.Len() < 3 || !column.Unnamed && !hasAny([]string{strings.ToLower(column.Name)}, "#", "no", "no.", "nr.", "rank", "ranking", "pos", "pos.", "place", "platz", "rang") {
		return false
	}
	previous := 1
	for row := range column.Codes.Len() {
		text := column.Cell(row)
		place, _ := strconv.Atoi(strings.Trim(text, "#=.Tstndrh🥇🥈🥉 "))
		if place = cmp.Or(place, slices.Index([]string{"🥇", "🥈", "🥉"}, text)+1); place != row+1 && place != previous {
			return false
		}
		previous = place
	}
	return 2*previous > column.Codes.Len()
}
