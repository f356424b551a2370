package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// isPhrase holds of "pad with two keys", which is a piece of a text and not a name.
func isPhrase(key string) bool {
	const longestName = 5
	words := strings.Fields(key)
	return len(words) > longestName || len(words) > 2 && hasAny(words, "with", "without", "at", "the", "for", "to", "on", "in", "by", "from", "is", "if", "but",
		"except", "only", "via", "also", "mit", "für", "avec", "pour")
}

// isCodeSample holds of "x = 1", "<nil/>" and "0x25", but not of C#, <5 GB or 3.5".
func isCodeSample(key string) bool {
	return strings.ContainsAny(key, "{}=\\") || strings.HasPrefix(key, "0x") || strings.HasPrefix(key, "<") && strings.HasSuffix(key, ">") ||
		strings.Contains(key, "</") || strings.HasSuffix(key, ",") || strings.HasSuffix(key, ";") || key != "" && strings.Trim(key, "'\"()[]~:!^_ ") == ""
}

// doubtPhrases speaks up where a set was guessed though many of its items are no names.
func (c *Column) doubtPhrases() {
	phrases := slices.DeleteFunc(slices.Clone(c.Items), func(item string) bool {
		name, _ := cell.Item(item)
		return !isPhrase(cell.Key(name))
	})
	if !c.notation.First && len(phrases) > 1 && 6*len(phrases) > len(c.Items) && !c.holdsMarkedLists() {
		c.doubt("phrases-as-items", problem.Place{}, "its cells were read as lists, though items such as %s read as prose; type: text keeps them whole", Quote(phrases[0]))
	}
}

// holdsParagraphs holds of the descriptions that a shop exports as HTML.
func (c *Column) holdsParagraphs() bool {
	return !c.notation.First && slices.ContainsFunc(c.cells, func(e entry) bool { return strings.HasPrefix(e.key, "<p>") && strings.HasSuffix(e.key, "</p>") })
}
