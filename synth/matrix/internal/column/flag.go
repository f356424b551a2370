package column

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// answer is what a cell says in a yes/no column.
type answer uint8

const (
	misfit answer = iota
	yes
	no
	partly
	notYet
	hasNone
	notKnown
)

// answers knows what the words of one column mean, from the company that they keep.
type answers struct {
	c               *Column
	seen            [lexicon.Blank + 1]bool
	present, absent map[string]bool
}

func (c *Column) newAnswers() *answers {
	a := &answers{c: c, present: c.keys(c.Given.Present), absent: c.keys(c.Given.Absent)}
	for text := range c.cells {
		e := &c.cells[text]
		a.seen[e.meaning] = true
		if head, _ := a.qualified(e); head != "" {
			a.seen[lexicon.Mean(cell.Key(head))] = true
		}
	}
	return a
}

// qualified parts "Yes (since 2.0)". It gives no head unless that is a clear or a listed answer.
func (a *answers) qualified(e *entry) (head, remark string) {
	if e.meaning != lexicon.Other {
		return "", ""
	}
	head, remark = a.c.notation.Qualified(e.clean)
	key, meaning := a.c.key(head), lexicon.Mean(cell.Key(head))
	bracketed := strings.HasPrefix(strings.TrimSpace(e.clean[len(head):]), "(")
	listed := a.present[key] || a.absent[key]
	weak := meaning == lexicon.WeakYes || meaning == lexicon.WeakNo || meaning == lexicon.Cross || meaning == lexicon.Partial || meaning == lexicon.Other && listed
	sign := (meaning == lexicon.Partial || meaning == lexicon.NotYet && !a.c.notation.First) && !strings.ContainsFunc(head, unicode.IsLetter) && len(head) > 2 // an emoji
	if remark != "" && (meaning == lexicon.Yes || meaning == lexicon.No || sign || bracketed && weak) {
		return head, remark
	}
	return "", ""
}

func (a *answers) hasTick() bool { return a.seen[lexicon.Yes] || a.seen[lexicon.WeakYes] }
func (a *answers) hasNo() bool   { return a.seen[lexicon.No] || a.seen[lexicon.WeakNo] }

// crossIsNo holds of a cross that is the only counterpart of a tick.
func (a *answers) crossIsNo() bool { return a.seen[lexicon.Cross] && a.hasTick() && !a.hasNo() }

// blankIsNo holds where nothing else says no or unknown.
func (a *answers) blankIsNo() bool {
	return !a.hasNo() && !a.crossIsNo() && !a.seen[lexicon.Dash] && !a.seen[lexicon.None]
}

// usual reads a word without the owner's lists.
func (a *answers) usual(meaning lexicon.Meaning) answer {
	switch meaning {
	case lexicon.Yes, lexicon.WeakYes:
		return yes
	case lexicon.No, lexicon.WeakNo:
		return no
	case lexicon.Cross:
		return pick(a.crossIsNo(), no, yes)
	case lexicon.Blank:
		return pick(a.blankIsNo(), no, notKnown)
	case lexicon.Dash:
		return pick(a.hasNo() || a.crossIsNo(), hasNone, no)
	case lexicon.None:
		return hasNone
	case lexicon.Partial:
		return partly
	case lexicon.NotYet:
		return notYet
	case lexicon.Unknown:
		return notKnown
	}
	return misfit
}

// of reads a cell. Lists that the owner gives are complete unless lenient: a cell that is in neither
// belongs to the list that is left out, or else does not fit.
func (a *answers) of(e *entry, lenient bool) (said answer, remark string) {
	given := &a.c.Given
	switch {
	case a.present[e.key]:
		return yes, ""
	case a.absent[e.key]:
		return no, ""
	case e.meaning == lexicon.Blank && given.Absent != nil:
		return notKnown, ""
	case e.isUnknown():
		return a.usual(e.meaning), ""
	}
	if head, remark := a.qualified(e); head != "" {
		// It goes where its head alone goes, which a list that is left out decides only if the head is a cell.
		plain := entry{key: a.c.key(head), meaning: lexicon.Mean(cell.Key(head))}
		decided := (given.Present == nil) != (given.Absent == nil) && slices.ContainsFunc(a.c.cells, func(e entry) bool { return e.key == plain.key })
		said, _ = a.of(&plain, lenient || !decided)
		return said, remark
	}
	switch {
	case (lenient || given.Present == nil && given.Absent == nil) && e.meaning == lexicon.Other && lexicon.StartsAsNotYet(cell.Key(e.clean)):
		return notYet, ""
	case lenient || given.Present == nil && given.Absent == nil:
		return a.usual(e.meaning), ""
	case given.Absent == nil:
		return no, ""
	case given.Present == nil:
		return yes, ""
	}
	return misfit, ""
}

func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

// looksLikeFlag holds if all known cells are answers, or most are clear ones.
func (c *Column) looksLikeFlag() bool {
	if c.Custom.Counts && c.isOneDigit() {
		return false
	}
	a := c.newAnswers()
	if c.showsGrades(a) {
		return false
	}
	var firm, rest []int
	for text := range c.cells {
		e := &c.cells[text]
		switch said, _ := a.of(e, true); {
		case e.isUnknown() || said == hasNone || e.meaning == lexicon.Dash:
		case said == misfit:
			rest = append(rest, text)
		case e.meaning != lexicon.WeakYes && e.meaning != lexicon.WeakNo && said != partly && said != notYet:
			firm = append(firm, text)
		}
	}
	if c.echoesHeader() {
		return true
	}
	if !a.hasTick() && !a.seen[lexicon.Cross] {
		partly := !c.notation.First && a.seen[lexicon.No] && a.seen[lexicon.Partial] && c.products(firm) > c.products(rest)
		return partly || rest == nil && a.onlyDenies()
	}
	if rest == nil {
		return firm != nil || !c.countsThings(a)
	}
	return (a.seen[lexicon.Yes] || a.seen[lexicon.Cross] && len(rest) == 1) && c.products(firm) > c.products(rest)
}

// isOneDigit holds of a column of only 0 or only 1, which cannot show whether it answers or counts.
func (c *Column) isOneDigit() bool {
	return len(c.cells) == 1 && (c.cells[0].key == "0" || c.cells[0].key == "1")
}

// onlyDenies holds of a column with no yes that is a feature all the same: a dead or a partial one.
// The first reading takes only no and unknown for an attribute's values.
func (a *answers) onlyDenies() bool {
	if a.seen[lexicon.Partial] {
		return a.seen[lexicon.No]
	}
	letter := slices.ContainsFunc(a.c.cells, func(e entry) bool { return e.meaning == lexicon.WeakNo && e.key != "0" && e.key != "n" })
	if !a.c.notation.First && (a.seen[lexicon.No] || !a.seen[lexicon.WeakNo] && (a.seen[lexicon.None] || a.seen[lexicon.Dash])) {
		return !letter
	}
	unknown := a.seen[lexicon.Unknown] || a.seen[lexicon.Blank]
	return !letter && !a.seen[lexicon.NotYet] && (!unknown || a.seen[lexicon.No] && a.c.unknownPolicy() != knowledge.KeepUnknown)
}

// echoesHeader holds if the only value is the header again, as LTE under "LTE".
func (c *Column) echoesHeader() bool {
	first := slices.IndexFunc(c.cells, func(e entry) bool { return e.isValue() })
	if first < 0 || c.cells[first].meaning != lexicon.Other {
		return false
	}
	header := c.notation.Fold(c.Name())
	return !slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() && (e.meaning != lexicon.Other || e.key != header) })
}

// countsThings tells 0, 1 and N/A under "Number of ports" from answers.
func (c *Column) countsThings(a *answers) bool {
	if !a.seen[lexicon.Unknown] && !a.seen[lexicon.Blank] {
		return false
	}
	words := headerWords(c.Name())
	return slices.ContainsFunc(c.cells, func(e entry) bool { return e.key == "1" }) &&
		(strings.Contains(c.Name(), "#") || hasAny(words, "number", "count", "total", "quantity", "qty", "num", "nb", "anzahl", "inputs", "outputs", "ports", "slots"))
}

func (c *Column) readFlag(lenient bool) error {
	if err := c.checkLists(); err != nil {
		return err
	}
	a := c.newAnswers()
	c.Decided.As, c.Has = knowledge.Feature, make([]bool, len(c.cells))
	var said [notKnown + 1][]int
	var remarked, signs []int
	echo := c.Given.Present == nil && c.echoesHeader()
	for text := range c.cells {
		e := &c.cells[text]
		kind, remark := a.of(e, lenient)
		if kind == misfit && echo {
			kind = yes
		}
		if kind == misfit && lenient && !c.notation.First && isSign(e.key) {
			signs, kind = append(signs, text), notYet
		}
		if !c.notation.First && lexicon.IsVerdict(cell.Key(remark)) && a.usual(lexicon.Mean(cell.Key(remark))) == kind { // "Yes ✅" says one thing twice
			remark = ""
		}
		c.Has[text], e.note, e.unknown = kind == yes, remark, kind == notKnown
		if remark != "" && kind != partly && kind != notYet {
			remarked = append(remarked, text)
		} else {
			said[kind] = append(said[kind], text)
		}
	}
	if said[misfit] != nil && !lenient {
		return c.refuse(said[misfit][0], "as", "is neither a yes nor a no").
			Mend("List it under present or absent, or write notes: keep to count it as a partial yes. %s", c.legalRoles())
	}
	c.misfits = slices.Concat(said[misfit], signs)
	c.noteCrosses(a)
	c.recordLists(a, said[yes], said[no])
	c.sayAny("With a remark", remarked)
	// Where nothing else says no, the other word is what stands against yes. A version says since when there is a yes.
	opposed := slices.ContainsFunc(said[misfit], func(text int) bool { return c.notation.First || !hasDigit(c.cells[text].key) })
	side := pick(opposed && !a.hasNo() && said[no] == nil, knowledge.Absent, knowledge.Present)
	c.notePartials(slices.Concat(said[partly], said[misfit]), said[notYet], side)
	c.noteDenials(said[no], said[hasNone], said[notKnown])
	c.UnknownAsAbsent = c.UnknownAsAbsent && (c.notation.First || !a.hasNo())
	return nil
}

// noteCrosses records what the column shows of the table's crosses.
func (c *Column) noteCrosses(a *answers) {
	switch {
	case c.notation.First || !a.seen[lexicon.Cross]:
	case a.crossIsNo() && c.has("o"):
		if c.Given.Present == nil && c.Given.Absent == nil {
			c.doubt("ambiguous-cross", problem.Place{}, "O was read as yes and X as no; for the other reading write present: [X]")
		}
	case a.crossIsNo():
		c.proven.Cross = no
	case a.seen[lexicon.Blank] || a.seen[lexicon.Dash]:
		c.proven.Cross = yes
	}
}

// showsGrades holds of "🔴 High" and "🟢 Low", whose signs only colour them.
func (c *Column) showsGrades(a *answers) bool {
	return !c.notation.First && c.anyMeans(lexicon.Other) && !slices.ContainsFunc(c.cells, func(e entry) bool {
		_, remark := a.qualified(&e)
		return e.isValue() && !slices.Contains(grades[0], cell.Key(remark)) &&
			!hasAny([]string{cell.Key(remark)}, "easy", "hard", "simple", "complex", "fast", "slow", "small", "large", "steep", "excellent", "good", "fair", "poor")
	})
}

// isSign holds of a picture, or the code of one. If it is not a known one, nothing says that it is a yes.
func isSign(key string) bool {
	isCode := len(key) > 2 && key[0] == ':' && key[len(key)-1] == ':'
	return isCode || !strings.ContainsFunc(key, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsPunct(r) || strings.ContainsRune("+$€£✓✔✅", r)
	})
}

// OnlyKeepsUnknownApart holds of a dead feature whose note tells nothing but one kind of gap from another.
func (c *Column) OnlyKeepsUnknownApart() bool {
	return !c.notation.First && c.Decided.As == knowledge.Feature && c.Note != nil && !slices.Contains(c.Has, true) &&
		!slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() })
}

// DropNote leaves out the note of such a column.
func (c *Column) DropNote() { c.Note, c.Class, c.Classes = nil, make([]int32, len(c.cells)), 1 }

func (c *Column) checkLists() error {
	absent := c.keys(c.Given.Absent)
	for _, text := range c.Given.Present {
		if absent[c.keyOf(text)] {
			return c.fault("present", "%q is listed as both present and absent", text).Mend("Keep it in one list.")
		}
	}
	return nil
}

func (c *Column) notePartials(partial, nearerNo []int, side knowledge.Side) {
	if partial != nil {
		c.Decided.Partial = cmp.Or(c.Given.Partial, side)
		c.say("Partial, and counted as %s: %v.", c.Decided.Partial, c.tally(partial))
	}
	c.sayAny("Counted as absent", nearerNo)
	for _, text := range partial {
		c.Has[text] = c.Decided.Partial == knowledge.Present
	}
	for _, text := range slices.Concat(partial, nearerNo) {
		c.cells[text].note = c.shown(c.cells[text].clean)
	}
}

func (c *Column) noteDenials(plain, none, unknown []int) {
	gaps := slices.Concat(none, unknown)
	c.sayAny("Has none", none)
	if plain != nil {
		c.noteGaps(gaps, -1)
		return
	}
	c.noteGaps(gaps, c.commonestNone(gaps))
	if none != nil {
		c.Decided.Notes = knowledge.KeepNotes
	} else if unknown != nil && c.unknownPolicy() == knowledge.KeepUnknown {
		c.UnknownAsAbsent = true
	}
}

func (c *Column) recordLists(a *answers, present, absent []int) {
	// An empty list is written too: a list that is left out would take in all other cells.
	c.Decided.Present = append([]string{}, c.spellings(present)...)
	c.Decided.Absent = append([]string{}, c.spellings(absent)...)
	c.Decided.Present = keepGiven(c.Given.Present, c.Decided.Present, c.keyOf)
	c.Decided.Absent = keepGiven(c.Given.Absent, c.Decided.Absent, c.keyOf)
	c.sayAny("Yes", present)
	c.sayAny("No", absent)
	if c.Given.Present == nil && c.Given.Absent == nil && a.seen[lexicon.Cross] && a.hasTick() && a.hasNo() {
		cross := slices.IndexFunc(c.cells, func(e entry) bool { return e.meaning == lexicon.Cross })
		c.doubt("ambiguous-cross", c.at(cross), "a cross stands beside both yes and no, and was read as yes; list it under absent to change that")
	}
	for _, text := range absent {
		if e := c.cells[text]; e.meaning == lexicon.Yes && !a.absent[e.key] && !slices.ContainsFunc(present, func(t int) bool { return c.cells[t].meaning == lexicon.No }) {
			c.warn("yes-counts-as-absent", c.at(text), "%q is not listed under present, so it counts as absent", e.clean)
		}
	}
}

// keepGiven extends the owner's list by the spellings that it lacks.
func keepGiven(given, found []string, keyOf func(string) string) []string {
	if given == nil {
		return found
	}
	list, listed := slices.Clone(given), map[string]bool{}
	for _, text := range given {
		listed[keyOf(text)] = true
	}
	for _, text := range found {
		if !listed[keyOf(text)] {
			list = append(list, text)
		}
	}
	return list
}
