package lex

import (
	"slices"
	"strings"
	"unicode"
)

// describeExpected puts into words what the rest of a production, in participle's EBNF, may start with.
func describeExpected(ebnf string) string {
	words := strings.Fields(strings.NewReplacer(`"("`, `"("`, `")"`, `")"`, "(?=", " ( ", "(?!", " ( ! ", "(", " ( ", ")", " )").Replace(ebnf))
	starts, _ := (&ebnfReader{words: words}).alternatives()
	var unique []string
	for _, start := range starts {
		if !slices.Contains(unique, start) {
			unique = append(unique, start)
		}
	}
	if last := len(unique) - 1; last > 0 {
		return strings.Join(unique[:last], ", ") + " or " + unique[last]
	}
	return strings.Join(unique, "")
}

type ebnfReader struct{ words []string }

// alternatives reads up to a closing bracket, and reports whether what it read may be left out.
func (r *ebnfReader) alternatives() (starts []string, optional bool) {
	atStart := true
	for len(r.words) > 0 && r.words[0][0] != ')' {
		if r.words[0] == "|" {
			r.words, optional, atStart = r.words[1:], optional || atStart, true
			continue
		}
		first, skippable := r.term()
		if atStart {
			starts, atStart = append(starts, first...), skippable
		}
	}
	return starts, optional || atStart
}

func (r *ebnfReader) term() (starts []string, optional bool) {
	word := r.words[0]
	r.words = r.words[1:]
	if word != "(" {
		starts = []string{describeTerm(strings.TrimRight(word, "?*+!"))}
	} else {
		negative := len(r.words) > 0 && r.words[0] == "!"
		if starts, optional = r.alternatives(); negative {
			starts, optional = nil, true
		}
		if len(r.words) > 0 {
			word, r.words = r.words[0], r.words[1:]
		}
	}
	return starts, optional || strings.HasSuffix(word, "?") || strings.HasSuffix(word, "*")
}

// describeTerm turns <name> into "a name", and the production NullValue into "a null value".
func describeTerm(term string) string {
	switch {
	case term == "" || term[0] == '"':
		return term
	case term == "Run":
		return "a formula"
	case term == "<newline>":
		return Token{Kind: Newline}.Describe()
	case term == "<indent>":
		return Token{Kind: Indent}.Describe()
	case term == "<dedent>":
		return Token{Kind: Dedent}.Describe()
	}
	var words strings.Builder
	for i, r := range strings.Trim(term, "<>") {
		if i > 0 && unicode.IsUpper(r) {
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(r))
	}
	if strings.IndexAny(words.String(), "aeiou") == 0 {
		return "an " + words.String()
	}
	return "a " + words.String()
}
