package table

import (
	"bytes"
	"context"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/delimited"
)

// sniff guesses what the options leave open of the dialect. The first answer stands.
func (r *reading) sniff() delimited.Guess {
	if r.dialect != nil {
		return *r.dialect
	}
	choices := delimited.Choices{Separators: []byte(",\t;|"), Quotes: []byte(`"'`), Backslash: []bool{false, true}}
	declared, length := delimited.SeparatorLine(r.head)
	if separator, given := r.options.separator(); given {
		choices.Separators = []byte{separator}
	} else if length > 0 {
		choices.Separators = []byte{declared}
	}
	if quote, given := characterOf(r.options.Quote, quotes); given {
		choices.Quotes = []byte{quote}
	}
	if r.options.Escapes != "" {
		choices.Backslash = []bool{r.options.Escapes == "backslash"}
	}
	guess := delimited.Sniff(r.head[length:], !r.complete, choices)
	r.dialect = &guess
	return guess
}

func (r *reading) parseDelimited(ctx context.Context) error {
	dialect := r.sniff().Dialect
	r.recordDialect(dialect)
	source := delimited.Source{File: r.File, Dialect: dialect, FirstLine: 1, ChunkSize: delimited.ChunkSize(r.head)}
	if _, length := delimited.SeparatorLine(r.head); length > 0 {
		r.head, source.FirstLine = r.head[length:], 2
	}
	end := bytes.IndexAny(r.head, "\r\n")
	returnsEndLines := end >= 0 && r.head[end] == '\r'
	source.Reader = r.reader()
	source.Clean = func(texts []string, sawQuoted bool) {
		r.mendEncoding(texts)
		if !sawQuoted {
			r.resolveEscapes(texts, dialect)
		}
		for i, text := range texts {
			texts[i] = cleanCell(text, dialect.Quote != '\'', returnsEndLines && sawQuoted)
		}
	}
	g, err := delimited.Read(ctx, source)
	r.Grids = append(r.Grids, g)
	return err
}

func (r *reading) recordDialect(dialect delimited.Dialect) {
	if r.options.Separator == "" && dialect.Separator != ',' {
		r.options.Separator = wordOf(dialect.Separator, separators)
		if dialect.Separator != '\t' || !strings.HasSuffix(strings.ToLower(r.File), ".tsv") {
			r.warn(problem.Warn("separator-guessed", r.At(0), "took %q for the separator", string(dialect.Separator)).Or("separator", "SIGN", "names another"))
		}
	}
	if r.options.Quote == "" && dialect.Quote != '"' {
		if r.options.Quote = wordOf(dialect.Quote, quotes); dialect.Quote == 0 {
			r.warn(problem.Warn("quote-guessed", r.At(0), "read quotes as plain text").Or("quote", "double", "reads them as enclosing a cell"))
		} else {
			r.warn(problem.Warn("quote-guessed", r.At(0), "read apostrophes as enclosing a cell").Or("quote", "double", "reads them as plain text"))
		}
	}
	if r.options.Escapes == "" && dialect.Backslash {
		r.options.Escapes = "backslash"
		r.warn(problem.Warn("escapes-guessed", r.At(0), `read \" as a quote inside a cell`).Or("escapes", "none", "reads backslashes as plain text"))
	}
}

// resolveEscapes undoes the escapes that a file without quotes needs for line breaks.
func (r *reading) resolveEscapes(texts []string, dialect delimited.Dialect) {
	if r.options.Escapes == "" && dialect.Separator == '\t' && delimited.LookEscaped(texts) {
		r.options.Escapes = "backslash"
		r.warn(problem.Warn("escapes-guessed", r.At(0), `read \n as a line break inside a cell`).Or("escapes", "none", "reads backslashes as plain text"))
	}
	for i := 0; i < len(texts) && r.options.Escapes == "backslash"; i++ {
		texts[i] = delimited.Unescape(texts[i])
	}
}

func cleanCell(text string, mayBeGuarded, returnsEndLines bool) string {
	if mayBeGuarded {
		text = delimited.Unguard(text)
	}
	if returnsEndLines && strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	for text != "" && text[len(text)-1] == 0 { // padding from a fixed-width export
		text = text[:len(text)-1]
	}
	return strings.TrimPrefix(text, byteOrderMark) // left where files were put end to end
}
