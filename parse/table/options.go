package table

// Options overrule what Read would guess. The zero value guesses everything.
// Each yaml key is also a command-line flag, with dashes for underscores, described by its help tag.
type Options struct {
	Kind      string `yaml:"kind,omitempty" help:"kind of file: csv, xlsx, html, wikitext, markdown or pcm"`
	Encoding  string `yaml:"encoding,omitempty" help:"text encoding, such as utf-8, utf-16le or windows-1252"`
	Separator string `yaml:"separator,omitempty" help:"cell separator: comma, semicolon, tab, bar, none, or one ASCII character"`
	Quote     string `yaml:"quote,omitempty" help:"how cells are quoted: double, single or none"`
	Escapes   string `yaml:"escapes,omitempty" help:"escapes in delimited text: backslash or none"`

	Table    string `yaml:"table,omitempty" help:"which of several tables to read: its number from 1, or its title"`
	Sheet    string `yaml:"sheet,omitempty" help:"which sheet of a workbook to read: its name, or its number from 1"`
	Join     bool   `yaml:"join,omitempty" help:"join the file's other tables about the same products"`
	JoinWith []int  `yaml:"join_with,omitempty,flow" help:"join just these tables, by number"`

	ProductsIn string `yaml:"products_in,omitempty" help:"where the products are: rows or columns"`
	HeaderLine int    `yaml:"header_line,omitempty" help:"line (in a workbook, row) where the header starts; what is above it is skipped"`
	HeaderRows int    `yaml:"header_rows,omitempty" help:"number of header rows"`
	NoHeader   bool   `yaml:"no_header,omitempty" help:"the table has no header: its first row is a product"`

	KeepEmptyRows       bool `yaml:"keep_empty_rows,omitempty" help:"read rows of empty cells as products"`
	KeepRepeatedHeaders bool `yaml:"keep_repeated_headers,omitempty" help:"read rows that repeat the header as products"`
	KeepSections        bool `yaml:"keep_sections,omitempty" help:"read section rows as products"`
	KeepNotes           bool `yaml:"keep_notes,omitempty" help:"read notes and totals after the last product as products"`
	ShortRows           bool `yaml:"short_rows,omitempty" help:"in delimited text, fill short rows with empty cells"`
}
