package cases

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// AwkwardNames holds the kinds of name that trip some format.
func AwkwardNames() []string {
	return []string{
		"", " ", " both ends ", "two  spaces", "tab\there", "line\nbreak", "cr\r\nlf", "next\u0085line\u2028", "nul\x00\x1b", "\ufffe", "bad\xff",
		"C++", "C#", "OS", "os", "Café", "CAFÉ", "日本語", "😀", "“quoted”", `say "hi"`, "it's", `back\`, "1.5", "3D", "-1", "12",
		"<a&b>", "&amp;", "]]>", "<!--", "-->", "/* open", "close */", "// rest", "include(a);", "f(x", "y)", "[1,1]", ":g", "~x", "a:b",
		"or", "OR", "true", "features", "constraint", "abstract", "sum", "__Root__", "R_OR_0", "R_OPTIONAL", "afmsynth {", "extended__",
	}
}

// NamesSurvive checks the contract of a format's rule for names, and that each legal name and a
// legend of every allowed character come back from a file as they went in.
func NamesSurvive(t *testing.T, f format.Reader) {
	t.Helper()
	limits := f.Info().Limits
	legal := limits.Names.Feature
	model := afm.New("R")
	for _, wanted := range AwkwardNames() {
		name := legal(wanted)
		if legal(name) != name || legal(name+"_2") != name+"_2" {
			t.Errorf("%q becomes %q, which the rule does not leave alone", wanted, name)
		}
		if !slices.ContainsFunc(model.Features, func(f afm.Feature) bool { return strings.EqualFold(f.Name, name) }) {
			model.Constrain(requires(limits, model.AddFeature(afm.Feature{Name: name}), 1))
		}
	}
	line := format.LegendPrefix + "{"
	for r := ' '; r <= '~'; r++ {
		if !strings.ContainsRune(limits.LegendEscapes, r) {
			line += strings.Repeat(string(r), 2)
		}
	}
	legend := []string{line, format.LegendPrefix + "{}"}

	reading := Read(t, f, Print(t, f, model, legend...))
	if got, want := describe(reading.Model), describe(model); got != want {
		t.Errorf("read back\n%s\nwant\n%s", got, want)
	}
	if !slices.Equal(reading.Legend, legend) {
		t.Errorf("the legend came back as %q", reading.Legend)
	}
}

// DescriptionsStayText checks that no description acts as code, an include, a directive or a legend.
func DescriptionsStayText(t *testing.T, f format.Reader) {
	t.Helper()
	model := afm.New("R")
	for i, text := range append(AwkwardNames(), "a\rfalse;", "a\nafmsynth {}", "a //# FRAGMENT") {
		id := model.AddFeature(afm.Feature{Name: fmt.Sprint("F", i), Description: text})
		model.Constraints = append(model.Constraints, afm.Constraint{Expr: afm.Implies{If: id, Then: afm.FeatureID(1)}, Description: text})
	}
	file := Print(t, f, model)
	reading := Read(t, f, file)
	if describe(reading.Model) != describe(model) || len(reading.Legend) > 0 || strings.Contains(file, "include(") || strings.Contains(file, "//#") ||
		strings.ContainsFunc(file, func(r rune) bool { return r > '~' }) {
		t.Errorf("a description got out of its comment:\n%s", file)
	}
}

// Prints checks a model's file, and that it is read back with as many configurations.
func Prints(t *testing.T, f format.Reader, model *afm.Model, want string) {
	t.Helper()
	got := Print(t, f, model)
	if got != want {
		t.Errorf("got\n%s", got)
	}
	if before, after := afmtest.Configurations(model), afmtest.Configurations(Read(t, f, got).Model); len(before) != len(after) {
		t.Errorf("%d configurations came back as %d", len(before), len(after))
	}
}

func requires(limits *format.Limits, origin, target afm.FeatureID) afm.Expr {
	if limits.Formulas == format.Clauses {
		return afm.Or{afm.Not{X: origin}, target}
	}
	return afm.Implies{If: origin, Then: target}
}

func describe(m *afm.Model) string {
	var text strings.Builder
	for _, feature := range m.Features {
		fmt.Fprintf(&text, "%q ", feature.Name)
	}
	for _, constraint := range m.Constraints {
		fmt.Fprint(&text, constraint.Expr, " ")
	}
	return text.String()
}

// Speed measures printing and reading at two sizes, of which the second should take ten times as long.
func Speed(b *testing.B, f format.Reader) {
	b.Helper()
	speed(b, f, 1000)
	speed(b, f, 10_000)
}

// speed gives each feature 50 constraints.
func speed(b *testing.B, f format.Reader, features int) {
	limits := f.Info().Limits
	model := afm.New("R")
	for i := range features {
		model.AddFeature(afm.Feature{Name: limits.Names.Feature(fmt.Sprintf("Column %d=%d", i/10, i%10))})
	}
	for i := range 50 * features {
		model.Constrain(requires(limits, afm.FeatureID(1+i/50), afm.FeatureID(1+i*7%features)))
	}
	source := format.Source{Data: []byte(Print(b, f, model))}
	measure := func(name string, work func() error) {
		b.Run(fmt.Sprintf("%s/%d", name, features), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(source.Data)))
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	measure("print", func() error { return f.Print(b.Context(), io.Discard, format.Document{Model: model}) })
	measure("read", func() error {
		_, err := f.Read(b.Context(), source)
		return err
	})
}
