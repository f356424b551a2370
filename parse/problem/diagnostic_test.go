package problem

import (
	"encoding/json"
	"testing"
)

func TestDiagnostic(t *testing.T) {
	d := Warn("header-guessed", Place{File: "t.csv", Line: 2}, "took line %d for the header", 2).
		Or("header_rows", "1", "reads one row").Or("no_header", "", "reads none")
	if got, want := d.String(), "t.csv:2: took line 2 for the header; header_rows: 1 reads one row; no_header: true reads none"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	data, err := json.Marshal(d)
	if want := `{"id":"header-guessed","message":"took line 2 for the header","file":"t.csv","line":2,"overrides":[` +
		`{"option":"header_rows","value":"1","effect":"reads one row"},{"option":"no_header","effect":"reads none"}]}`; err != nil || string(data) != want {
		t.Errorf("got %s, %v, want %s", data, err, want)
	}
}
