package table_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

// checkAnyInput accepts a problem, or a table that keeps its promises and that its own options give again.
func checkAnyInput(t *testing.T, data string, options table.Options) {
	got, err := read(t, data, options)
	if _, explained := errors.AsType[*problem.Error](err); err != nil && !explained {
		t.Fatalf("the error %v is no problem.Error", err)
	}
	if err == nil {
		checkSettled(t, data, got)
	}
}

// fuzzKind starts from those ways of saving a table that Read takes for the given kind.
func fuzzKind(f *testing.F, kind string) {
	for _, data := range ways(f) {
		if mustRead(f, data, table.Options{}).Options.Kind == kind {
			f.Add(data, false)
			f.Add(data+"\n"+data, true)
		}
	}
	f.Fuzz(func(t *testing.T, data string, join bool) {
		checkAnyInput(t, data, table.Options{Kind: kind, Join: join})
	})
}

// FuzzGuessing covers telling the kind, delimited text and the shape.
func FuzzGuessing(f *testing.F) { fuzzKind(f, "") }
func FuzzHTML(f *testing.F)     { fuzzKind(f, "html") }
func FuzzWikitext(f *testing.F) { fuzzKind(f, "wikitext") }
func FuzzMarkdown(f *testing.F) { fuzzKind(f, "markdown") }
func FuzzJSON(f *testing.F)     { fuzzKind(f, "json") }
func FuzzYAML(f *testing.F)     { fuzzKind(f, "yaml") }
func FuzzODS(f *testing.F)      { fuzzKind(f, "ods") }
func FuzzPCM(f *testing.F)      { fuzzKind(f, "pcm") }

// FuzzSheet varies the XML of a sheet, since hardly any change to an archive gets past its checksums.
func FuzzSheet(f *testing.F) {
	book := asSheet(f, phones)
	f.Add(`<sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>b</t></is></c></row>` +
		`<row r="3"><c r="A3" s="0"><v>1.5</v></c><c r="B3" t="b"><v>1</v></c></row></sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, sheet string) { checkAnyInput(t, withSheet(t, book, sheet), table.Options{}) })
}

// withSheet replaces the XML of a workbook's first sheet.
func withSheet(t *testing.T, book, sheet string) string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(t, err)
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for _, part := range archive.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			must(t, writer.Copy(part))
			continue
		}
		w, err := writer.CreateHeader(&zip.FileHeader{Name: part.Name})
		must(t, err)
		_, err = io.WriteString(w, "<worksheet>"+sheet+"</worksheet>")
		must(t, err)
	}
	must(t, writer.Close())
	return data.String()
}
