package table

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/markdown"
	"github.com/afmsynth/afmsynth/parse/table/internal/pcm"
	"github.com/afmsynth/afmsynth/parse/table/internal/records"
	"github.com/afmsynth/afmsynth/parse/table/internal/wikitext"
	"github.com/afmsynth/afmsynth/parse/table/internal/workbook"
)

// searchBytes is how far into a text that is not plainly delimited a table's markup is looked for.
const searchBytes = 4 << 20

// recognise tells the kind of file from its content, and readies the source for that kind.
func (r *reading) recognise() (string, error) {
	switch kind := r.options.Kind; {
	case kind == kindXLSX || kind == kindODS:
		return kind, nil
	case kind == "" && (bytes.HasPrefix(r.head, []byte("PK\x03\x04")) || bytes.HasPrefix(r.head, []byte("PK\x05\x06")) || workbook.IsFlatODS(r.head)):
		if err := r.fill(workbook.MaxUnpacked + 1); err != nil || workbook.IsODS(r.head) {
			return kindODS, err
		}
		return kindXLSX, nil
	}
	if name := binaryFormat(r.head); name != "" {
		return "", r.binary(name)
	}
	if err := r.decode(); err != nil {
		return "", err
	}
	if looksBinary(r.head) {
		return "", r.binary("binary data")
	}
	if r.complete && len(bytes.TrimSpace(r.head)) == 0 {
		return "", problem.New(r.At(1), "the file is empty, so it has no products").
			Mend("Give it a header row, and below that a row for each product.")
	}
	if err := r.fillLines(); err != nil {
		return "", err
	}
	switch {
	case r.options.Kind != "":
		return r.options.Kind, nil
	case r.options.Separator != "":
		return kindCSV, nil
	}
	return r.recogniseText()
}

func (r *reading) binary(what string) error {
	return problem.New(r.At(1), "no table found: the file is %s, not text or a workbook", what).
		Mend("Save the table as CSV, xlsx or ods. For text in a rare encoding, pass --encoding.")
}

func binaryFormat(head []byte) string {
	for _, format := range []struct{ start, name string }{
		{"\xD0\xCF\x11\xE0", "an old binary or password-protected Office file"}, {"%PDF-", "a binary PDF document"},
		{"\x1F\x8B", "binary, gzip-compressed data"}, {"\x89PNG", "a binary image"}, {"\xFF\xD8\xFF", "a binary image"},
		{"SQLite format 3\x00", "a binary SQLite database"},
	} {
		if bytes.HasPrefix(head, []byte(format.start)) {
			return format.name
		}
	}
	return ""
}

// looksBinary allows for the few control characters that exports leave in text.
func looksBinary(head []byte) bool {
	head = head[:min(len(head), 4096)]
	controls := 0
	for _, b := range head {
		if b < ' ' && b != '\t' && b != '\n' && b != '\r' && b != '\x1B' {
			controls++
		}
	}
	return controls > 1 && 25*controls > len(head)
}

func (r *reading) recogniseText() (string, error) {
	start := bytes.TrimSpace(r.head[:min(len(r.head), sampleBytes)])
	guess, hinted := r.sniff(), kindOfEnding(r.File)
	plainlyCSV := hinted == kindCSV && guess.Regular()
	if startsJSON(start) && hinted != kindYAML && (!plainlyCSV || start[0] == '{' || json.Valid(r.head)) {
		return r.recogniseJSON()
	}
	isYAML := records.LooksLikeYAML(start) && !plainlyCSV
	if hinted == kindYAML && (isYAML || startsJSON(start) || !guess.Regular()) {
		return kindYAML, nil
	}
	tagged := len(start) > 1 && start[0] == '<' && (start[1] == '!' || start[1] == '?' || start[1]|0x20 >= 'a' && start[1]|0x20 <= 'z')
	if guess.Regular() && guess.Separator != '|' && !isYAML && (!tagged || !hasHTMLTable(start)) {
		return kindCSV, nil
	}
	prose := isProse(string(start), guess.Separator)
	ahead := searchBytes
	if r.size <= maxMarkup && (tagged || hinted != "" && hinted != kindCSV) {
		ahead = maxMarkup
	}
	if err := r.fill(ahead); err != nil {
		return "", err
	}
	kind := markupIn(r.head, hinted, tagged)
	switch {
	case kind != "":
		return kind, nil
	case isYAML && (hinted != kindCSV || guess.Width < 3 || guess.Share < 0.5):
		return kindYAML, nil
	case guess.Regular():
		return kindCSV, nil
	case (guess.Width < 3 || guess.Share < 0.5) && isProgramText(string(start)):
		return "", r.noColumns("its lines read like settings or code")
	case guess.Width < 2 && isAligned(string(start)):
		return "", r.noColumns("its columns are aligned with spaces, and no sign parts them")
	case tagged && (guess.Share < 0.5 || guess.Width < 2) && bytes.Contains(start, []byte("</")),
		(guess.Width < 2 || guess.Share < 0.7) && (prose || hinted != "" && hinted != kindCSV):
		return "", r.noTable()
	case guess.Width < 2 && !mayBeList(r.File):
		return "", r.noColumns("its lines have no separator, and its name is not that of a CSV file")
	}
	return kindCSV, nil
}

func (r *reading) recogniseJSON() (string, error) {
	if r.size > maxMarkup {
		return kindJSON, nil
	}
	if err := r.fill(maxMarkup + 1); err != nil || pcm.IsMatrix(r.head) {
		return kindPCM, err
	}
	return kindJSON, nil
}

// noColumns refuses a file that would pass for a table of one column.
func (r *reading) noColumns(why string) error {
	return problem.New(r.At(1), "no table found in the file: %s", why).
		Mend("Save the products as CSV, with a header row. If the file is such a table, say so with --kind csv.")
}

func (r *reading) noTable() error {
	return problem.New(r.At(1), "no table found in the file").
		Mend("A table may be CSV, xlsx, ods, HTML, wikitext, Markdown, or records in JSON or YAML. If it is there, name its kind with --kind.")
}

func startsJSON(start []byte) bool {
	if len(start) == 0 || start[0] != '{' && start[0] != '[' {
		return false
	}
	rest := bytes.TrimSpace(start[1:])
	if start[0] == '[' {
		return len(rest) == 0 || rest[0] == '{' || rest[0] == ']' && len(rest) == 1 || bytes.HasPrefix(bytes.TrimLeft(rest, "[ \t\r\n"), []byte{'"'})
	}
	return len(rest) == 0 || rest[0] == '"' || rest[0] == '}'
}

// kindOfEnding is what a file's name suggests. It only settles what the content leaves open.
func kindOfEnding(file string) string {
	switch strings.ToLower(filepath.Ext(file)) {
	case ".csv", ".tsv":
		return kindCSV
	case ".html", ".htm", ".xhtml":
		return kindHTML
	case ".wikitext", ".wiki", ".mediawiki":
		return kindWikitext
	case ".md", ".markdown", ".mdx":
		return kindMarkdown
	case ".json", ".jsonl", ".ndjson":
		return kindJSON
	case ".yaml", ".yml":
		return kindYAML
	}
	return ""
}

func isJSONLines(file string) bool {
	return slices.Contains([]string{".jsonl", ".ndjson"}, strings.ToLower(filepath.Ext(file)))
}

func hasHTMLTable(text []byte) bool {
	return bytes.Contains(text, []byte("<table")) || bytes.Contains(text, []byte("<TABLE")) || bytes.Contains(text, []byte("<Table"))
}

// markupIn returns the kind of markup whose tables the text holds, or "".
func markupIn(text []byte, hinted string, tagged bool) string {
	var found []string
	add := func(kind string) {
		if !slices.Contains(found, kind) {
			found = append(found, kind)
		}
	}
	previous := []byte(nil)
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = bytes.TrimLeft(line, "> \t")
		if len(line) > 1 && bytes.IndexByte([]byte("{:|-+<"), line[0]) >= 0 {
			switch {
			case wikitext.OpensTable(line):
				add(kindWikitext)
			case line[0] == '<' && hasHTMLTable(line):
				add(kindHTML)
			case bytes.IndexByte(previous, '|') >= 0 && markdown.IsRule(string(line)) && !slices.Contains(found, kindWikitext):
				add(kindMarkdown)
			}
		}
		previous = line
	}
	isPage := tagged && (bytes.Contains(text, []byte("<html")) || bytes.Contains(text, []byte("<HTML")))
	switch {
	case (isPage || hinted == kindHTML || tagged && len(found) == 0) && hasHTMLTable(text):
		return kindHTML
	case len(found) == 0:
		return ""
	case slices.Contains(found, hinted) || hinted == kindMarkdown && slices.Contains(found, kindHTML):
		return hinted
	case slices.Contains(found, kindWikitext):
		return kindWikitext
	case slices.Contains(found, kindMarkdown):
		return kindMarkdown
	}
	return kindHTML
}
