package clafer

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	syntaxOf2011 = "Clafer's syntax of 2011"
	oldName      = "%q is read as a name, as in the versions of Clafer before it was reserved"
)

func (clafer) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	text, err := lex.NewText(source.File, source.Data)
	if err != nil {
		return format.Reading{}, err
	}
	modern, sign := modernise(text)
	if sign == nil {
		return readWithOldNames(ctx, source, text)
	}
	reading, err := readWithOldNames(ctx, source, modern)
	if err == nil {
		reading.Warn(problem.Warn("old-syntax", text.Place(sign.Offset), "%q belongs to %s, so the file is read in that; today's compiler refuses it", sign.Text, syntaxOf2011))
		return reading, nil
	}
	if reading, failure := readWithOldNames(ctx, source, text); failure == nil {
		return reading, nil
	}
	if fault := (*problem.Error)(nil); errors.As(err, &fault) {
		fault.Mend("%s", strings.TrimSpace(fault.Remedy+" The file is in "+syntaxOf2011+", of which only --, {- -}, extends, ~ and /= are read."))
	}
	return format.Reading{}, err
}

// oldTokens also matches today's strings and comments, so that nothing inside those is changed.
var oldTokens = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|//.*|(?s:/\*.*?\*/|\[(?:alloy|choco)\|.*?\|\]|\{-.*?-\})|-->|--.*|~|/=|[ \t]extends[ \t]|[][]`)
})

// mayTakeDifference matches a line so far, outside brackets, on which "--" can be today's operator.
var mayTakeDifference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`=|->>?\s*[A-Z(]`) })

// modernise spells the syntax of 2011 as today's, with every token in its place. It also gives the
// first token that cannot be today's, or nil.
func modernise(text *lex.Text) (modern *lex.Text, sign *lex.Token) {
	// The search for tokens is slow, and the advice at the head of a written file has flags in it.
	body := text.Data
	for strings.HasPrefix(body, "//") {
		_, body, _ = strings.Cut(body, "\n")
	}
	if !slices.ContainsFunc([]string{"--", "{-", "~", "/=", "extends"}, func(mark string) bool { return strings.Contains(body, mark) }) {
		return text, nil
	}
	data, brackets := []byte(text.Data), 0
	for _, match := range oldTokens().FindAllStringIndex(text.Data, -1) {
		start, token := match[0], text.Data[match[0]:match[1]]
		mark, replacement, certain := token[:min(2, len(token))], "", true
		switch {
		case token == "[":
			brackets++
			continue
		case token == "]":
			brackets = max(brackets-1, 0)
			continue
		case token == "~" || token == "/=":
			replacement = "!" + token[1:]
		case strings.TrimSpace(token) == "extends":
			mark, replacement = "extends", " :"
		case mark == "--" && token != "-->":
			certain = brackets == 0 && !mayTakeDifference().MatchString(text.Data[strings.LastIndexByte(text.Data[:start], '\n')+1:start])
		case mark != "{-":
			continue
		}
		if certain && sign == nil {
			sign = &lex.Token{Text: mark, Offset: start + strings.Index(token, mark)}
		}
		for at := start + copy(data[start:], replacement); at < match[1]; at++ {
			if data[at] != '\n' && data[at] != '\t' {
				data[at] = ' '
			}
		}
	}
	if modern, err := lex.NewText(text.Place(0).File, data); err == nil && sign != nil {
		return modern, sign
	}
	return text, nil
}

// readWithOldNames tries a file that fails once more, with the later keywords that it uses as names.
func readWithOldNames(ctx context.Context, source format.Source, text *lex.Text) (format.Reading, error) {
	reading, err := read(ctx, source, text, language)
	if err == nil {
		return reading, nil
	}
	names := keywordsAsNames(ctx, text)
	if len(names) == 0 {
		return reading, err
	}
	reserved := slices.DeleteFunc(strings.Fields(keywords), func(word string) bool {
		return slices.ContainsFunc(names, func(name lex.Token) bool { return name.Text == word })
	})
	older, failure := read(ctx, source, text, newLanguage(strings.Join(reserved, " ")))
	if failure != nil {
		return reading, later(err, failure)
	}
	for _, name := range names {
		older.Warn(problem.Warn("keyword-as-name", text.Place(name.Offset), oldName, name.Text))
	}
	return older, nil
}

// later is the fault that stands further down the file, since its reading got further.
func later(first, second error) error {
	var a, b *problem.Error
	if errors.As(first, &a) && errors.As(second, &b) && b.Place.Line > a.Place.Line {
		return second
	}
	return first
}

// keywordsAsNames finds the first temporal word, and each later keyword where it is first declared.
func keywordsAsNames(ctx context.Context, text *lex.Text) (names []lex.Token) {
	s := language.Scan(ctx, text)
	seen, inFormula := map[string]bool{}, 0
	for last := ""; s.Token.Kind != lex.End; {
		token := s.Next()
		word, declares := token.Text, inFormula == 0 && last != "=" && last != ":=" && (token.Text != "assert" || s.Token.Text != "[")
		switch last = word; {
		case word == "[" || word == "<<":
			inFormula++
		case word == "]" || word == ">>":
			inFormula = max(inFormula-1, 0)
		case token.Kind != lex.Keyword:
		case !olderLanguage.IsKeyword(word) && !seen[temporal]:
			seen[temporal], names = true, append(names, token)
		case declares && !seen[word] && slices.Contains(strings.Fields(laterKeywords), word):
			seen[word], names = true, append(names, token)
		}
	}
	return names
}

// isLaterBuiltIn reports whether a built-in name was once free. A file that declares it gets it back.
func isLaterBuiltIn(name string) bool {
	return slices.Contains([]string{"root", "children", "ref", "dref", "real", "double"}, name)
}
