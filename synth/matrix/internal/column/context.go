package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

var (
	voidSigns   = []string{"⚪", "⬜", "◻", "∅", "⊘", "⦸", ":white_circle:", ":white_large_square:", ":heavy_minus_sign:"}
	hollowMarks = []string{"○", "◯", "□", "⚪"}
)

// readInContext mends the words whose usual meaning the rest of the column rules out.
// Above all, signs that a column sets against each other must not come to mean the same.
func (c *Column) readInContext() {
	if c.holdsCountryCodes() {
		for text := range c.cells {
			if e := &c.cells[text]; e.clean == "NA" || e.clean == "NO" {
				e.meaning = lexicon.Other
			}
		}
	}
	if c.has("available") {
		c.mean(lexicon.No, "not available")
	}
	if c.has("optional", "opt", "option", "available") && c.has("standard", "std", "serie", "série", "included") {
		c.mean(lexicon.Yes, "standard", "std", "serie", "série", "included")
		c.mean(lexicon.Partial, "option", "available")
	}
	if c.has("•", "●", "■", "⬤", "⚫") {
		// A hollow mark is the opposite of a full one, unless something else is: then it is an option.
		denied := slices.ContainsFunc(c.cells, func(e entry) bool { return e.isNone() || e.meaning == lexicon.Blank })
		c.mean(pick(denied || c.Custom.DashIsNo, lexicon.Partial, lexicon.WeakNo), hollowMarks...)
		c.proven.DashIsNo = !c.notation.First && c.anyMeans(lexicon.Dash) && c.has(hollowMarks...)
	}
	if !c.notation.First {
		for text := range c.cells {
			// Among answers, an empty or a struck sign says that the question does not apply.
			if e := &c.cells[text]; e.meaning == lexicon.Other && slices.Contains(voidSigns, e.key) {
				e.meaning = lexicon.None
			}
		}
		c.readDegrees()
	}
	c.readGrades()
	c.readLetters()
}

// readDegrees reads a column that tells how far a feature is there: "Native" is its yes, and "Via plugin" or "Pro only" a partial one.
// It leaves alone a column with other words, or with two for yes, which then differ.
func (c *Column) readDegrees() {
	if !c.anyMeans(lexicon.Other) {
		return
	}
	var whole string
	var conditions []string
	for _, e := range c.cells {
		if e.meaning != lexicon.Other || e.key == whole {
			continue
		}
		switch head, _ := c.notation.Qualified(e.clean); {
		case lexicon.IsVerdict(cell.Key(head)) && head != e.clean, lexicon.StartsAsNotYet(e.key): // "No, Linux only" has its own answer
		case isCondition(e.key):
			conditions = append(conditions, e.key)
		case whole == "" && !c.anyMeans(lexicon.Yes) && slices.Contains([]string{"full", "full support", "complete", "native", "built in", "builtin"}, e.key):
			whole = e.key
		default:
			return
		}
	}
	if whole != "" && (conditions != nil || c.anyMeans(lexicon.Partial) || c.anyMeans(lexicon.No) || c.anyMeans(lexicon.None)) {
		c.mean(lexicon.Yes, whole)
	}
	if c.anyMeans(lexicon.Yes) {
		c.mean(lexicon.Partial, conditions...)
	}
}

func isCondition(key string) bool {
	first, _, _ := strings.Cut(key, " ")
	return strings.HasSuffix(key, " only") || slices.Contains([]string{"via", "with", "requires", "paid"}, first) ||
		slices.Contains([]string{"on request", "add on", "addon", "extension", "💰", "💲", ":moneybag:", ":yellow_circle:", ":orange_circle:", ":large_orange_diamond:"}, key)
}

// readGrades keeps the steps of a rating apart: *, ** and ***, or ++, +, - and --.
func (c *Column) readGrades() {
	if c.has("**", "***", "****", "*****") {
		c.mean(lexicon.Other, "*")
	}
	if c.has("++", "+++") || c.has("+") && c.has("-") && c.has("--") {
		c.mean(lexicon.Other, "+", "-", "--", "---")
	}
}

// readLetters takes O and S for oui and sí where only N stands against them, P beside Y for partly,
// and letters for codes where two would give the same answer, as in T, F and N.
func (c *Column) readLetters() {
	if !slices.ContainsFunc(c.cells, func(e entry) bool { return len(e.key) == 1 }) {
		return
	}
	if !c.notation.First && c.has("p") && c.has("y") && !slices.ContainsFunc(c.cells, func(e entry) bool { return e.meaning == lexicon.Other && e.key != "p" }) {
		c.mean(lexicon.Partial, "p")
	}
	if c.has("n", "non", "não", "oui", "sí") && c.has("o") != c.has("s") && !slices.ContainsFunc(c.cells, func(e entry) bool {
		return e.meaning == lexicon.Other && len(e.key) == 1 && e.key != "o" && e.key != "s"
	}) {
		c.mean(lexicon.WeakYes, "o", "s")
	}
	for _, side := range [][]string{{"y", "t", "j", "v", "o", "s"}, {"n", "f"}} {
		found := slices.DeleteFunc(side, func(letter string) bool {
			return !slices.ContainsFunc(c.cells, func(e entry) bool { return e.key == letter && e.meaning != lexicon.Other })
		})
		if len(found) > 1 {
			c.mean(lexicon.Other, found...)
		}
	}
}

func (c *Column) has(keys ...string) bool {
	for text := range c.cells {
		if key := c.cells[text].key; len(key) <= len("not available") && slices.Contains(keys, key) {
			return true
		}
	}
	return false
}

func (c *Column) mean(meaning lexicon.Meaning, keys ...string) {
	for text := range c.cells {
		if e := &c.cells[text]; slices.Contains(keys, e.key) {
			e.meaning = meaning
		}
	}
}

// holdsCountryCodes reports whether NA and NO stand among the likes of EU and SE.
func (c *Column) holdsCountryCodes() bool {
	codes, others := 0, 0
	for _, e := range c.cells {
		switch {
		case e.meaning != lexicon.Other:
		case len(e.clean) == 2 && strings.Trim(e.clean, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "":
			codes++
		default:
			others++
		}
	}
	return codes > 0 && codes >= others
}
