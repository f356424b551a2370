package names

import (
	"slices"
	"strings"
)

// Role is what a name suggests of a feature's job in a tree. Each part but Words is from 0 to 1.
type Role struct {
	// Category names a choice among kinds, as "Engine type" does, and so tends to hold a group.
	Category float64
	// Heading names a field or a capability, as "Security" and "Reports" do, and so tends to have children.
	Heading float64
	// Part names a piece of something larger, as "Card reader" and "Logging base" do.
	Part float64
	// Kind names one of some everyday kinds, as "Diesel" does, and so tends to be a leaf.
	Kind float64
	// Words counts the words, or estimates how many are run together.
	Words float64
}

// Role judges a name.
func (x *Index) Role(i int) Role { return x.names[i].role }

func roleOf(text string, words []Word, noun kinds) Role {
	role := Role{Words: float64(len(words))}
	for len(words) > 1 && words[len(words)-1].IsNumber() {
		words, role.Words = words[:len(words)-1], role.Words-1
	}
	const lettersPerWord = 8
	last := words[len(words)-1]
	spelled := strings.ToLower(text[last.Start:last.End])
	role.Words = max(role.Words, float64(last.End-words[0].Start)/lettersPerWord)
	endsIn := func(endings ...string) bool {
		return slices.ContainsFunc(endings, func(ending string) bool { return len(spelled) > len(ending)+2 && strings.HasSuffix(spelled, ending) })
	}
	plural := endsIn("s") && !strings.HasSuffix(last.Stem, "s")
	switch {
	case last.endsIn(Word.isCategory):
		role.Category = 1
	case noun.heads != lines{}:
		role.Category = 0.5
	case plural:
		role.Category = 0.3
	}
	if noun.heads == (lines{}) && noun.memberOf != (lines{}) {
		role.Kind = 1
	}
	switch {
	case slices.ContainsFunc(words, Word.isBase), strings.HasPrefix(spelled, "main") && len(words) == 1 && !endsIn("ance"):
		role.Part = 1
	case last.endsIn(Word.isPiece), len(words) > 1 && words[0].isVerb():
		role.Part = 0.6
	case plural, last.endsIn(Word.isField), endsIn("ion", "ity", "ment", "ing", "nce", "ness", "ung", "ics"):
		role.Heading = 1
	case endsIn("er", "or"):
		role.Part = 0.3
	case noun.heads != lines{}:
		role.Heading = 0.6
	}
	return role
}

// endsIn reports whether a word is of some sort, or is words run together of which the last is.
func (w Word) endsIn(sort func(Word) bool) bool {
	const longest = 14
	for start := max(0, len(w.Stem)-longest); start == 0 || start <= len(w.Stem)-shortestPiece; start++ {
		if (start == 0 || start >= shortestPiece) && sort(Word{Stem: w.Stem[start:]}) {
			return true
		}
	}
	return false
}

// isCategory reports whether a word names a kind of choice, as in "Engine type".
func (w Word) isCategory() bool {
	switch w.Stem {
	case "typ", "type", "kind", "mode", "option", "method", "strategy", "variant", "category", "class", "level",
		"format", "styl", "version", "setting", "selection", "choic", "group", "family", "policy", "algorithm",
		"criteria", "mechanism", "sourc", "target", "channel", "techniqu", "schem", "alternativ", "tipo":
		return true
	}
	return false
}

// isBase reports whether a word names the fixed part of something, as in "Logging base".
func (w Word) isBase() bool {
	switch w.Stem {
	case "base", "basic", "core", "common", "default", "kernel", "main", "standard", "impl", "generic", "init", "util":
		return true
	}
	return false
}

// isPiece reports whether a word names a means to some end, as in "Card reader".
func (w Word) isPiece() bool {
	switch w.Stem {
	case "modul", "unit", "component", "engin", "driver", "adapter", "handler", "client", "library", "interfac", "controller",
		"sensor", "detector", "reader", "antenna", "cabl", "motor", "pump", "valv", "tank", "button", "switch", "panel",
		"list", "tabl", "menu", "page", "form", "dialog", "name", "number", "date", "field", "login", "databas", "repository":
		return true
	}
	return false
}

// isField reports whether a word names a whole area of a product, as in "Alarm system".
func (w Word) isField() bool {
	switch w.Stem {
	case "system", "support", "servic", "access", "control", "packag", "suit", "portal", "analysis":
		return true
	}
	return false
}

func (w Word) isVerb() bool {
	switch w.Stem {
	case "add", "creat", "delet", "remov", "updat", "edit", "get", "set", "show", "view", "list", "send", "receiv", "check",
		"calculat", "comput", "register", "select", "load", "save", "open", "clos", "start", "stop", "print", "play", "pay", "by":
		return true
	}
	return false
}
