package listing_test

import (
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestFormulasStayText(t *testing.T) {
	texts := []string{"=1+1", "+49", "-x", "@SUM(A1)", "'=guarded", "it's", "a,\"b\""}
	m := afm.New("Root")
	m.AddFeature(afm.Feature{Name: "=cmd", Mandatory: true})
	domain := value.Domain{Type: value.TextType}
	for _, text := range texts {
		domain.Values = append(domain.Values, value.Text(text))
	}
	m.AddAttribute(afm.Attribute{Name: "Text", Domain: domain})
	m.AddAttribute(afm.Attribute{Name: "Cold", Domain: value.Domain{Type: value.IntType, Values: []value.Value{value.Int(-5)}}})
	var out strings.Builder
	if rows, more, err := listing.Write(t.Context(), &out, m, 0); err != nil || rows != len(texts) || more {
		t.Fatalf("%d rows, more %t, %v", rows, more, err)
	}
	for _, want := range []string{"'=cmd,Text,Cold\n", "yes,'=1+1,-5\n", ",'+49,", ",'-x,", ",'@SUM(A1),", ",''=guarded,", ",it's,"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, &out)
		}
	}

	read, err := table.Read(t.Context(), "list.csv", strings.NewReader(out.String()), table.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if read.Columns[0].Name != "=cmd" {
		t.Errorf("the header came back as %q", read.Columns[0].Name)
	}
	for _, text := range read.Columns[1].Texts {
		if !domain.Contains(value.Text(text)) {
			t.Errorf("a cell came back as %q", text)
		}
	}
}

func TestLimit(t *testing.T) {
	m := afm.New("Root")
	m.AddFeature(afm.Feature{Name: "A"})
	for limit, wantMore := range map[int]bool{1: true, 2: false} {
		var out strings.Builder
		rows, more, err := listing.Write(t.Context(), &out, m, limit)
		if err != nil || rows != limit || more != wantMore || strings.Count(out.String(), "\n") != limit+1 {
			t.Errorf("limit %d: %d rows, more %t, %v:\n%s", limit, rows, more, err, &out)
		}
	}
}

func TestRootAlone(t *testing.T) {
	var out strings.Builder
	if _, _, err := listing.Write(t.Context(), &out, afm.New("Root"), 0); err != nil || out.String() != "Root\nyes\n" {
		t.Errorf("got %q, %v", &out, err)
	}
}
