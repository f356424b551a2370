package table_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

func checkProblem(t *testing.T, err error, want string) {
	t.Helper()
	if explained, ok := errors.AsType[*problem.Error](err); !ok || explained.Remedy == "" || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a problem with a remedy and the words %q", err, want)
	}
}

// zipOf makes an archive with one part, which claims to unpack to size bytes.
func zipOf(t *testing.T, name string, size uint64) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size})
	must(t, errors.Join(err, archive.Close()))
	return data.String()
}

func TestBadInput(t *testing.T) {
	sheet, wide := asSheet(t, phones), strings.Repeat("a,", 40_000)+"a\n"
	for _, c := range []struct{ data, want string }{
		{"a,b,c\n1,2,3\n4,5\n6,7,8\n", "input:3: ragged row: it has 2 cells, but the header has 3"},
		{"a,b\n1,2\n3,4,5\n", "input:3: ragged row: it has 3 cells"},
		{"a,b\n1,2,3\n4,5,6\n", "input:2: ragged"},
		{"a,b\nx,y,z\nu,v,w\n", "input:2: ragged"},
		{"a,b,c\n1,2\n3,4\n", "input:2: ragged"},
		{"a\n1,2\n3,4\n", "input:2: ragged"},
		{"n,a,b\nx,yes,no\ny\nz,no,yes\n", "input:3: ragged"},
		{"n,a,b\nx,yes,no\ny", "input:3: ragged"},
		{"n,a,b\nx,1,\ny,1,5,\n", "input:3: ragged"},
		{"a;b;c\n\"x\ny\";2;3\n4;5\n", "input:4: ragged"},
		{"a,b\n" + strings.Repeat("1,2\r\n", 100_000) + "1\n", "input:100002: ragged"},
		{wide + strings.Repeat("1\n", 100_000), "input:2: ragged"},
		{"a,b\n1,2\n\"x,3\n4,5\n", "input:3: unclosed quote"},
		{"a,b\n\"x,3\n4,\"y\"\n", "input:2: unclosed quote: the next quote, on line 3"},
		{"\"a,b\n1,2\n", "input:1: unclosed quote"},
		{"a,b\n", "input:1: the table has no products"},
		{"a,b\n,\n,\n", "no products"},
		{"sep=;\n", "no table"},
		{" \n", "input:1: the file is empty"},
		{"\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00", "binary"},
		{"\xD0\xCF\x11\xE0\xA1\xB1", "Office"},
		{"\xFF\xFEa\x00\n\x00b", "cut short"},
		{"These are my notes on phones.\nI have not made a table of them yet, sorry.\n", "no table"},
		{"# Phones\n\nThere is nothing to see here yet.\n", "no table"},
		{"<html>\n<body>\n<p>Hello</p>\n</body>\n</html>\n", "no table"},
		{`{"name": "x"}`, "no list of records"},
		{`{"pcm": {"features": [{"name": 1}]}}`, "no OpenCompare matrix"},
		{"\n" + asKMF(phones)[:300], "input:2: the JSON is broken or cut short"},
		{"<p>\n" + asHTML(phones)[:150], "input:2: the table that starts here is never closed"},
		{"\n" + asWikitext(phones)[:80], "input:2: the table that starts here is never closed"},
		{sheet[:len(sheet)/2], "damaged or cut short"},
		{zipOf(t, "a.csv", 0), "no xlsx workbook"},

		{zipOf(t, "xl/worksheets/sheet1.xml", 1<<30), "500 MB"},
		{zipOf(t, "xl/styles.xml", 1<<26), "32 MB"},
		{strings.Repeat("a,", 50_000) + "a\n1\n", "input:1: the table has more than 50,000 columns"},
		{strings.Repeat(`"a",`, 50_000) + "a\n1\n", "50,000 columns"},
		{"<table><tr>" + strings.Repeat("<td>", 50_002), "50,000 columns"},
		{"<table><tr>\n<td colspan=99999999999999>a<tr><td>b</table>", "input:1: a cell spans more"},
		{"<table><tr>" + strings.Repeat("<td rowspan=9999>a", 9999) + strings.Repeat("<tr><td>b", 9999) + "</table>", "20,000,000 slots"},
		{strings.Repeat("<table><tr><td>", 300), "nested"},
		{"<table><tr><td>" + strings.Repeat("<b>", 300), "nested"},
		{strings.Repeat("{|\n", 300), "input:201: markup is nested"},
		{"{|\n|" + strings.Repeat("{{a|", 300), "input:2: markup is nested"},
		{`{"pcm":{"features":` + strings.Repeat(`[{"subFeatures":`, 20_000), "nested"},
		{withSheet(t, sheet, "<sheetData><row>"+strings.Repeat("<c><v>1</v></c>", 9999)+"</row>"+strings.Repeat("<row><c><v>1</v></c></row>", 3000)+"</sheetData>"), "20,000,000 slots"},
		{withSheet(t, sheet, "<sheetData><row><c><v>1</v></c></row><row><c><v>"), "damaged or cut short"},
	} {
		_, err := read(t, c.data, table.Options{})
		if checkProblem(t, err, c.want); t.Failed() {
			t.Fatalf("reading %.100q", c.data)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]table.Options{
		"--kind":               {Kind: "pdf"},
		"--encoding":           {Encoding: "klingon"},
		"--separator":          {Separator: "::"},
		"--products-in":        {ProductsIn: "cells"},
		"negative":             {HeaderRows: -1},
		"contradict":           {HeaderRows: 2, NoHeader: true},
		"past the table's end": {HeaderLine: 9},
		"no products":          {HeaderRows: 9},
		`no table "2"`:         {Table: "2"},
		"no workbook":          {Sheet: "Data"},
		"no table 2 to join":   {JoinWith: []int{2}},
		"no table found":       {Kind: "html"},
	} {
		_, err := read(t, phones, options)
		checkProblem(t, err, want)
	}
}

// endless yields its text again and again.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestLimitsOnSize(t *testing.T) {
	rows := func() io.Reader { return &endless{text: strings.Repeat("1\n", 5000)} }
	got, err := table.Read(t.Context(), "input", io.LimitReader(rows(), 2*5_000_001), table.Options{})
	if err != nil || got.Rows != 5_000_000 {
		t.Errorf("a table at the limit: %v", err)
	}
	for _, r := range []io.Reader{io.LimitReader(rows(), 2*5_000_002), rows()} {
		_, err = table.Read(t.Context(), "input", r, table.Options{})
		checkProblem(t, err, "input:5000002: the table has more than 5,000,000 rows")
	}
	_, err = table.Read(t.Context(), "input", io.MultiReader(strings.NewReader(phones), &endless{text: strings.Repeat("x", 9999)}), table.Options{})
	checkProblem(t, err, "input:6: the row that starts here is longer than 64 MB")

	file, err := os.Create(filepath.Join(t.TempDir(), "sparse.csv"))
	must(t, err)
	defer file.Close()
	must(t, file.Truncate(3<<30))
	_, err = table.Read(t.Context(), "input", file, table.Options{})
	checkProblem(t, err, "larger than 2 GB")
}

func TestFailingReaders(t *testing.T) {
	long := "a,b\n" + strings.Repeat("1,2\n", 100_000)
	for _, failure := range []error{io.ErrClosedPipe, io.ErrUnexpectedEOF} {
		if _, err := table.Read(t.Context(), "input", io.MultiReader(strings.NewReader(long), iotest.ErrReader(failure)), table.Options{}); err == nil {
			t.Errorf("a read that ends in %v passed for the whole table", failure)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := table.Read(ctx, "input", strings.NewReader(long), table.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}

func TestBigPagesAreRefusedBeforeParsing(t *testing.T) {
	tooDeep := strings.Repeat("<b>", 300) // the parser would stop here, with another message
	for want, data := range map[string]string{
		"input:2: the table that starts here is never closed": "<p>\n<table><td>" + tooDeep + strings.Repeat("<tr>", 2<<20),
		"input:1: the table has more than 5,000,000 rows":     "<table><td>" + tooDeep + strings.Repeat("<tr>", 5_002_000) + "</table>",
	} {
		if _, err := read(t, data, table.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
