package export_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestGoldenFiles(t *testing.T) {
	for _, f := range append(readable(), named(t, "rc")) {
		path, got := "../testdata/golden/scooter"+f.Info().Endings[0], verified(t, scooterModel(t), f, export.Options{}).Data
		if *update {
			ok(t, os.WriteFile(path, got, 0o666))
		}
		if difference := cmp.Diff(contents(t, path), string(got)); difference != "" {
			t.Errorf("%s (-want +got); `go test ./export -run Golden -update` accepts this:\n%s", path, difference)
		}
	}
}

func TestWikiCounts(t *testing.T) {
	for _, yaml := range []string{"wiki.yaml", "wiki-flat.yaml"} {
		for phi, want := range map[synth.PhiForm]int64{synth.PhiAuto: 8, synth.PhiTable: 8, synth.PhiClauses: 8, synth.PhiNone: 9} {
			model, options := synthesise(t, "wiki.csv", contents(t, "../testdata/wiki.csv"), contents(t, "../testdata/"+yaml), phi)
			for _, f := range readable() {
				text := string(verified(t, model, f, options).Data)
				if got := count(t, load(t, text).Stated); got.Int64() != want {
					t.Errorf("%s, Φ %s, %s: %v configurations, want %d", yaml, phi, f.Info().Name, got, want)
				}
				sameVariables(t, model, original(t, text))
			}
		}
	}
}

// thresholds is a table whose columns rise together, which gives many rules over wide conditions.
func thresholds() string {
	text := "Name,Size,Weight,Price,Pro\n"
	for i := range 60 {
		text += fmt.Sprintf("P%d,%d,%d,%d,%t\n", i, i/2, (i+i%7)/2, (i+i%5)/2, i%3 == 0)
	}
	return text
}

func TestRulesLeftOut(t *testing.T) {
	const yaml = "columns: {Size: {as: attribute, bounds: all}, Weight: {as: attribute, bounds: all}, Price: {as: attribute}}"
	model, options := synthesise(t, "sizes.csv", thresholds(), yaml, synth.PhiAuto)
	eachFormat(t, func(t *testing.T, f format.Format) {
		file := verified(t, model, f, options)
		if leaves := f.Info().Name == "fama-xml"; leaves != (file.RulesLeftOut > 0) || file.RulesLeftOut >= len(model.Constraints) {
			t.Errorf("%d of %d rules are left out", file.RulesLeftOut, len(model.Constraints))
		}
		sameVariables(t, model, original(t, string(file.Data)))
	})
	for _, keeping := range []export.Options{{}, {Table: options.Table, KeepPhi: true}, {Table: options.Table, AllowExtra: true}} {
		if file := verified(t, model, named(t, "fama-xml"), keeping); file.RulesLeftOut > 0 {
			t.Errorf("%d rules are left out under %+v", file.RulesLeftOut, keeping)
		}
	}
}

func TestSameBytesOnAnyNumberOfCores(t *testing.T) {
	model, options := synthesise(t, "sizes.csv", thresholds(), "", synth.PhiAuto)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	first, err := export.Render(t.Context(), model, formats.Builtin(), options)
	ok(t, err)
	runtime.GOMAXPROCS(4)
	second, err := export.Render(t.Context(), model, formats.Builtin(), options)
	ok(t, err)
	for i := range first {
		if !slices.Equal(first[i].Data, second[i].Data) {
			t.Errorf("%s differs", first[i].Format.Info().Name)
		}
	}
}

func TestFalseRuleIsNeverWritten(t *testing.T) {
	model, options := synthesise(t, "wiki.csv", contents(t, "../testdata/wiki.csv"), contents(t, "../testdata/wiki.yaml"), synth.PhiAuto)
	index := model.Index()
	model.Constrain(afm.Implies{If: index.FeatureNamed["GPL"], Then: index.FeatureNamed["WYSIWYG"]})
	options.NoVerify = true
	if _, err := export.Render(t.Context(), model, readable(), options); err == nil || !strings.Contains(err.Error(), "GPL => WYSIWYG is false of MediaWiki") {
		t.Errorf("error %v", err)
	}
}

// rewritten is a file of rules whose printer gives a fixed text.
type rewritten struct {
	format.Format
	text string
}

func (r rewritten) Print(_ context.Context, w io.Writer, _ format.Document) error {
	_, err := io.WriteString(w, r.text)
	return err
}

func TestDamagedRulesFileFails(t *testing.T) {
	text := string(verified(t, scooterModel(t), named(t, "rc"), export.Options{}).Data)
	for _, damage := range []edit{{"Carbon => !Motor", ""}, {"> 40", "> 80"}, {"=> !Motor", "=> !Motor | Steel"}, {"Carbon", "Carbn"}} {
		if file := renderOne(t, scooterModel(t), rewritten{named(t, "rc"), damage.apply(text)}, export.Options{}); file.Status != export.Wrong {
			t.Errorf("%v is not noticed", damage)
		}
	}
}

func TestLostLegendLineFails(t *testing.T) {
	forgetful := tampered{Reader: named(t, "tvl").(format.Reader), document: func(d *format.Document) { d.Legend = d.Legend[1:] }}
	if file := renderOne(t, scooterModel(t), forgetful, export.Options{}); file.Status != export.Wrong {
		t.Errorf("status %d", file.Status)
	}
}

func TestOutOfTimeIsNotVerified(t *testing.T) {
	if file := renderOne(t, scooterModel(t), named(t, "tvl"), export.Options{Timeout: time.Nanosecond}); file.Status != export.OutOfTime || len(file.Data) == 0 {
		t.Errorf("status %d, %d bytes", file.Status, len(file.Data))
	}
}

func TestCancelledRenderGivesNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if files, err := export.Render(ctx, scooterModel(t), readable(), export.Options{}); files != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%d files, error %v", len(files), err)
	}
}

// spy is a view that keeps what it is told.
type spy struct{ origin **format.Origin }

func (spy) Info() format.Info { return format.Info{Name: "spy"} }

func (s spy) Print(_ context.Context, _ io.Writer, document format.Document) error {
	*s.origin = document.Origin
	return nil
}

func TestViewsAreToldTheOrigin(t *testing.T) {
	model, options := synthesise(t, "private/folder/sizes.csv", "Light,Weight\nyes,1 kg\nno,2 kg\nyes,1 kg\nyes,3 kg\n", "", synth.PhiAuto)
	var got *format.Origin
	for _, others := range []export.Formats{{named(t, "tvl")}, nil} {
		files, err := export.Render(t.Context(), model, append(export.Formats{spy{&got}}, others...), options)
		ok(t, err)
		want := []format.Verdict{{Format: append(others.Names(), format.TheModel)[0], Verified: true}}
		if !slices.Equal(got.Verdicts, want) || files[0].Status != export.Unchecked {
			t.Errorf("verdicts %+v, want %+v", got.Verdicts, want)
		}
	}
	if got.Table != "sizes.csv" || strings.Contains(fmt.Sprintf("%+v", got), "private") || len(got.Products) != 3 || len(got.Products[0].Names) != 2 ||
		got.Columns[0].Reading != "feature" || got.Columns[1].Reading != "attribute (int, kg)" {
		t.Errorf("origin %+v", got)
	}
	if renderOne(t, model.Diagram(), spy{&got}, export.Options{Table: options.Table, NoVerify: true}); len(got.Verdicts) > 0 {
		t.Errorf("verdicts %+v without a check", got.Verdicts)
	}
}

func TestCodesAreExplained(t *testing.T) {
	model := original(t, `{"root": "R", "attributes": [
		{"name": "colour", "feature": "R", "type": "text", "values": ["blue", "red"]},
		{"name": "weight", "feature": "R", "type": "decimal", "values": [1.25, 2, "?"], "null": "?"},
		{"name": "size", "feature": "R", "type": "int", "values": [1, 2]}]}`)
	var got map[afm.AttributeID]string
	verified(t, model, tampered{Reader: named(t, "clafer").(format.Reader), document: func(d *format.Document) { got = d.Keys }}, export.Options{})
	if difference := cmp.Diff(map[afm.AttributeID]string{0: `1 = "blue", 2 = "red"`, 1: `the value times 100; 0 = "?"`}, got); difference != "" {
		t.Error(difference)
	}
}
