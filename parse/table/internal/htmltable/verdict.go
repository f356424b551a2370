package htmltable

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// Judged returns a cell with a verdict that came from markup, unless its text has overruled that.
func Judged(verdict, text string) grid.Cell {
	if len(text) < len(verdict) || !strings.EqualFold(text[:len(verdict)], verdict) {
		return grid.Cell{Text: text}
	}
	rest := withoutBrackets(strings.TrimLeft(text[len(verdict):], " \n,;:"))
	return grid.Cell{Text: text, Markup: cell.Markup{Verdict: verdict, Shown: rest}}
}

// Qualified joins a verdict such as Yes and the text that is shown in its place.
func Qualified(verdict, shown string) string {
	rest, found := strings.CutPrefix(strings.ToLower(shown), strings.ToLower(verdict))
	switch {
	case shown == "" || len(shown) == 1 && strings.EqualFold(shown, verdict[:1]):
		return verdict
	case found && cell.SortOf(shown) == cell.Verdict, found && rest == "":
		return shown
	case contradicts(verdict, shown):
		return shown
	case strings.HasPrefix(shown, "(") && strings.HasSuffix(shown, ")"):
		return verdict + " " + shown
	}
	return verdict + " (" + shown + ")"
}

// contradicts reports whether a green cell says No, or a red one Yes. The colour then only says whether that is good.
func contradicts(verdict, shown string) bool {
	opposite := map[string]string{"Yes": "no", "No": "yes"}[verdict]
	rest, found := strings.CutPrefix(strings.ToLower(shown), opposite)
	next, _ := utf8.DecodeRuneInString(rest)
	return opposite != "" && found && !unicode.IsLetter(next) && cell.SortOf(shown) == cell.Verdict
}
