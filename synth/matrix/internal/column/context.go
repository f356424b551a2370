package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

var (
	voidSigns   = []string{"⚪", "⬜", "◻", "∅", "/", "⊘", "⦸", ":white_circle:", ":white_large_square:", ":heavy_minus_sign:"}
	hollowMarks = []string{"○", "◯", "□", "⚪"}

	standardWords = []string{"s", "standard", "std", "serie", "série", "de serie", "de série", "di serie", "serienmäßig"}
	optionalWords = []string{"o", "optional", "opt", "opt.", "option", "en option", "opcional", "aufpreis"}
	lackingWords  = []string{"not available", "no disponible", "non disponible", "nicht verfügbar", "nicht lieferbar"}
	unsureWords   = []string{"untested", "not tested", "unclear", "unsure", "not sure", "don't know", "i don't know", "unverified", "undisclosed", "not stated", "not listed", "🤷", ":shrug:"}
	predicates    = []string{"allowed", "permitted", "covered", "compliant", "compatible", "certified", "implemented", "provided", "offered", "required", "possible", "met",
		"supported", "available"}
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
	c.readEquipment()
	if c.has("•", "●", "■", "⬤", "⚫") {
		// A hollow mark is the opposite of a full one, unless something else is: then it is an option.
		denied := slices.ContainsFunc(c.cells, func(e entry) bool { return e.isNone() || e.meaning == lexicon.Blank })
		c.mean(pick(denied || c.Custom.DashIsNo, lexicon.Partial, lexicon.WeakNo), hollowMarks...)
		c.proven.DashIsNo = !c.notation.First && c.anyMeans(lexicon.Dash) && c.has(hollowMarks...)
	}
	if !c.notation.First && c.anyMeans(lexicon.Other) {
		for text := range c.cells {
			// Among answers, an empty or a struck sign says that the question does not apply.
			if e := &c.cells[text]; e.meaning == lexicon.Other && slices.Contains(voidSigns, e.key) {
				e.meaning = lexicon.None
			} else if e.clean == "NaT" || e.meaning == lexicon.Other && slices.Contains(unsureWords, e.key) { // NaT is pandas' missing date
				e.meaning = lexicon.Unknown
			}
		}
		c.mean(lexicon.Partial, "◔", "◕")
		c.readPredicates()
		c.readNoughts()
		c.readDegrees()
	}
	if c.Custom.Cross == no && c.onlyCrosses() {
		c.mean(lexicon.No, c.cells[slices.IndexFunc(c.cells, func(e entry) bool { return e.meaning == lexicon.Cross })].key)
	}
	c.readGrades()
	c.readLetters()
}

// readEquipment reads "Standard" as a yes beside "Optional", and S beside O. Other columns of the table then follow.
func (c *Column) readEquipment() {
	if c.has("optional", "opt", "option", "available") && c.has("standard", "std", "serie", "série", "included") {
		c.mean(lexicon.Yes, "standard", "std", "serie", "série", "included")
		c.mean(lexicon.Partial, "option", "available")
	}
	if !c.notation.First && (c.anyMeans(lexicon.Other) || c.anyMeans(lexicon.Partial)) && c.listsEquipment() && (c.Custom.Equipment || c.has(standardWords...) && c.has(optionalWords...)) {
		c.mean(lexicon.Yes, standardWords...)
		c.mean(lexicon.Partial, optionalWords...)
		c.mean(lexicon.No, lackingWords...)
		c.proven.Equipment = true
	}
}

// listsEquipment holds of a column that says only standard, optional, or neither.
func (c *Column) listsEquipment() bool {
	return !slices.ContainsFunc(c.cells, func(e entry) bool {
		return e.isValue() && !slices.Contains(standardWords, e.key) && !slices.Contains(optionalWords, e.key) && !slices.Contains(lackingWords, e.key)
	}) && (c.has(standardWords...) || c.has(optionalWords...))
}

// onlyCrosses holds of a column that cannot show what its crosses mean: nothing stands against them.
func (c *Column) onlyCrosses() bool {
	return c.anyMeans(lexicon.Cross) && !slices.ContainsFunc(c.cells, func(e entry) bool {
		return e.meaning != lexicon.Cross && e.meaning != lexicon.Unknown && e.meaning != lexicon.Partial && e.meaning != lexicon.NotYet
	})
}

// readNoughts reads O beside X: as an option where a gap says no, and else as the yes that it is in Korea and Japan.
func (c *Column) readNoughts() {
	if !c.has("o") || !c.has("x") || slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() && e.key != "o" && e.key != "x" }) {
		return
	}
	if c.anyMeans(lexicon.Blank) || c.anyMeans(lexicon.Dash) || c.Custom.Cross == yes {
		c.mean(lexicon.Partial, "o")
	} else {
		c.mean(lexicon.WeakYes, "o")
	}
}

// predicateMeaning reads "Covered", "Not covered" and "Partially compliant".
func predicateMeaning(key string) lexicon.Meaning {
	adverb, word, qualified := strings.Cut(key, " ")
	if !qualified {
		adverb, word = "", key
	}
	switch {
	case !slices.Contains(predicates, word):
	case adverb == "" || adverb == "fully":
		return lexicon.Yes
	case adverb == "not" || adverb == "non":
		return lexicon.No
	case adverb == "partially" || adverb == "partly" || adverb == "mostly":
		return lexicon.Partial
	}
	return lexicon.Other
}

// readPredicates takes such words for answers, unless the column has other values.
func (c *Column) readPredicates() {
	if slices.ContainsFunc(c.cells, func(e entry) bool {
		return e.meaning == lexicon.Other && predicateMeaning(e.key) == lexicon.Other && !isCondition(e.key)
	}) {
		return
	}
	for text := range c.cells {
		if e := &c.cells[text]; e.meaning == lexicon.Other {
			e.meaning = predicateMeaning(e.key)
		}
	}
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
		case lexicon.IsVerdict(cell.Key(head)) && head != e.clean && !strings.HasPrefix(e.key, "on "), lexicon.StartsAsNotYet(e.key): // "No, Linux only" has its own answer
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
	if c.anyMeans(lexicon.Yes) || c.has("included") {
		c.mean(lexicon.Partial, conditions...)
	}
}

func isCondition(key string) bool {
	first, _, _ := strings.Cut(key, " ")
	return strings.HasSuffix(key, " only") || slices.Contains([]string{"via", "with", "requires", "paid", "extra"}, first) ||
		slices.Contains([]string{"on request", "add on", "addon", "extension", "+-", "+/-", "部分支持", "🔌", ":electric_plug:", "💰", "💲", ":moneybag:", ":yellow_circle:", ":orange_circle:", ":large_orange_diamond:"}, key)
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
	if c.proven.Equipment || !slices.ContainsFunc(c.cells, func(e entry) bool { return len(e.key) == 1 }) {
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
