package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// Options overrule what Read would guess. The zero value guesses everything.
// Each yaml key is also a command-line flag, with dashes for underscores, described by its help tag.
type Options struct {
	Kind      string `yaml:"kind,omitempty" help:"kind of file: csv, xlsx, ods, html, wikitext, markdown, json, yaml, pcm or configurations"`
	Encoding  string `yaml:"encoding,omitempty" help:"text encoding, such as utf-8, utf-16le or windows-1252"`
	Separator string `yaml:"separator,omitempty" help:"cell separator: comma, semicolon, tab, bar, none, or one ASCII character"`
	Quote     string `yaml:"quote,omitempty" help:"how cells are quoted: double, single or none"`
	Escapes   string `yaml:"escapes,omitempty" help:"escapes in delimited text: backslash or none"`

	Table    string `yaml:"table,omitempty" help:"which of several tables to read: its number from 1, or its title"`
	Sheet    string `yaml:"sheet,omitempty" help:"which sheet of a workbook to read: its name, or its number from 1"`
	OneTable bool   `yaml:"one_table,omitempty" help:"read a sheet or a CSV file as one table, even if a gap and a new header divide it"`
	Join     bool   `yaml:"join,omitempty" help:"add the other tables about the same products, even if a table or a sheet is named"`
	JoinWith []int  `yaml:"join_with,omitempty,flow" help:"join just these tables, by number"`

	ProductsIn string `yaml:"products_in,omitempty" help:"where the products are: rows or columns"`
	HeaderLine int    `yaml:"header_line,omitempty" help:"line where the header starts (in a sheet or in markup, the row)"`
	HeaderRows int    `yaml:"header_rows,omitempty" help:"number of header rows"`
	NoHeader   bool   `yaml:"no_header,omitempty" help:"the table has no header: its first row is a product"`

	EmptyRows           string `yaml:"empty_rows,omitempty" help:"rows of empty cells: keep them as products, or drop them"`
	Hidden              string `yaml:"hidden,omitempty" help:"hidden rows and columns: keep them (the default in a sheet), or drop them (in a page)"`
	KeepRepeatedHeaders bool   `yaml:"keep_repeated_headers,omitempty" help:"read rows that repeat the header as products"`
	KeepSections        bool   `yaml:"keep_sections,omitempty" help:"read section rows as products"`
	KeepNotes           bool   `yaml:"keep_notes,omitempty" help:"read notes and totals after the last product as products"`
	KeepBlanks          bool   `yaml:"keep_blanks,omitempty" help:"never fill the empty cells of the first column with the text above them"`
	KeepContinuations   bool   `yaml:"keep_continuations,omitempty" help:"read each row that continues the product above as a product, as it stands"`
	KeepLongForm        bool   `yaml:"keep_long_form,omitempty" help:"never pivot a table with a row for each value, nor tables with one product each"`
	ShortRows           bool   `yaml:"short_rows,omitempty" help:"in delimited text, fill short rows with empty cells"`

	Reading int `yaml:"reading,omitempty" help:"which rules guess the table's shape and columns: 2, or 1 for those of the first release"`
}

// The values of Options.Reading. Saved files record theirs, so that better guesses do not change what they mean.
const (
	// FirstReading guesses shape, identifiers and the kinds of columns as the first release did.
	FirstReading = 1
	// CurrentReading is the default.
	CurrentReading = 2
)

// The kinds of file.
const (
	kindCSV            = "csv"
	kindXLSX           = "xlsx"
	kindHTML           = "html"
	kindWikitext       = "wikitext"
	kindMarkdown       = "markdown"
	kindPCM            = "pcm"
	kindODS            = "ods"
	kindJSON           = "json"
	kindYAML           = "yaml"
	kindConfigurations = "configurations"
)

// spelling is a word that an option takes, and the character that it stands for.
type spelling struct {
	word      string
	character byte
}

var (
	separators = []spelling{{"comma", ','}, {"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"space", ' '}, {"none", '\n'}}
	quotes     = []spelling{{"double", '"'}, {"single", '\''}, {"none", 0}}
)

// characterOf reads an option that is given as a word or as the character itself.
func characterOf(option string, spellings []spelling) (character byte, ok bool) {
	for _, s := range spellings {
		if s.word == option || option == string(s.character) || option == `\t` && s.character == '\t' {
			return s.character, true
		}
	}
	return 0, false
}

func wordOf(character byte, spellings []spelling) string {
	for _, s := range spellings {
		if s.character == character {
			return s.word
		}
	}
	return string(character)
}

func (o Options) separator() (byte, bool) {
	if len(o.Separator) == 1 && o.Separator[0] < utf8.RuneSelf && !strings.ContainsAny(o.Separator, "\"'\r\x00") {
		return o.Separator[0], true
	}
	return characterOf(o.Separator, separators)
}

func (o Options) validate() error {
	_, knownSeparator := o.separator()
	_, knownQuote := characterOf(o.Quote, quotes)
	oneOf := func(value string, words ...string) bool { return slices.Contains(words, value) }
	for _, check := range []struct {
		flag, value, choices string
		legal                bool
	}{
		{"kind", o.Kind, "csv, xlsx, ods, html, wikitext, markdown, json, yaml, pcm or configurations",
			oneOf(o.Kind, kindCSV, kindXLSX, kindODS, kindHTML, kindWikitext, kindMarkdown, kindJSON, kindYAML, kindPCM, kindConfigurations)},
		{"encoding", o.Encoding, "a name such as utf-8, utf-16le, windows-1252 or shift_jis", o.Encoding == "" || encodingNamed(o.Encoding) != nil},
		{"separator", o.Separator, "comma, semicolon, tab, bar, space, none, or one ASCII character", knownSeparator},
		{"quote", o.Quote, "double, single or none", knownQuote},
		{"escapes", o.Escapes, "backslash or none", oneOf(o.Escapes, "backslash", "none")},
		{"products-in", o.ProductsIn, "rows or columns", oneOf(o.ProductsIn, "rows", "columns")},
		{"hidden", o.Hidden, "keep or drop", oneOf(o.Hidden, "keep", "drop")},
		{"empty-rows", o.EmptyRows, "keep or drop", oneOf(o.EmptyRows, "keep", "drop")},
	} {
		if check.value != "" && !check.legal {
			return problem.New(problem.Place{}, "--%s cannot be %q", check.flag, check.value).Mend("Give %s.", check.choices)
		}
	}
	switch {
	case o.Reading < 0 || o.Reading > CurrentReading:
		return problem.New(problem.Place{}, "--reading cannot be %d", o.Reading).
			Mend("Give %d or %d. A file that asks for a later one needs a newer afmsynth.", FirstReading, CurrentReading)
	case o.HeaderLine < 0 || o.HeaderRows < 0:
		return problem.New(problem.Place{}, "--header-line and --header-rows cannot be negative").Mend("Give a number from 1.")
	case o.NoHeader && o.HeaderRows > 0:
		return problem.New(problem.Place{}, "--no-header and --header-rows contradict each other").Mend("Give only one of them.")
	}
	return nil
}

func (o Options) forShape() shape.Options {
	answer := func(option, yes string) shape.Answer {
		switch option {
		case "":
			return shape.Guess
		case yes:
			return shape.Yes
		}
		return shape.No
	}
	return shape.Options{
		Transposed: answer(o.ProductsIn, "columns"), KeepEmptyRows: answer(o.EmptyRows, "keep"),
		HeaderLine: o.HeaderLine, HeaderRows: o.HeaderRows, NoHeader: o.NoHeader,
		KeepRepeatedHeaders: o.KeepRepeatedHeaders, KeepSections: o.KeepSections, KeepNotes: o.KeepNotes, ShortRows: o.ShortRows,
		KeepBlanks: o.KeepBlanks, KeepContinuations: o.KeepContinuations, KeepLongForm: o.KeepLongForm, First: o.Reading == FirstReading,
	}
}
