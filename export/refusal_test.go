package export_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
)

func wantRefusal(t *testing.T, err error, parts ...string) {
	t.Helper()
	if refused := new(export.RefusedError); !errors.As(err, &refused) {
		t.Fatalf("error %v, want a refusal", err)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("the refusal lacks %q: %v", part, err)
		}
	}
}

func TestLoadRefusesWhatNoModelHolds(t *testing.T) {
	source := format.Source{File: "car.tvl", Data: []byte("root Car {\n int price;\n real weight;\n group allOf { opt Radio }\n}")}
	_, err := formats.Builtin().Load(t.Context(), source, export.LoadOptions{})
	wantRefusal(t, err, "car.tvl:2", "price", "car.tvl:3", "weight")

	in, err := formats.Builtin().Load(t.Context(), source, export.LoadOptions{Lossy: true})
	ok(t, err)
	if got := count(t, in.Stated); len(in.Dropped) != 2 || got.Int64() != 2 {
		t.Errorf("dropped %v, leaving %v configurations", in.Dropped, got)
	}
}

func TestRenderRefusesWhatCannotBeLowered(t *testing.T) {
	model := original(t, `{"root": "R", "features": [{"name": "A", "parent": "R"}],
		"attributes": [{"name": "x", "feature": "R", "type": "int", "ranges": [[1, 100000]]}, {"name": "y", "feature": "R", "type": "int", "ranges": [[1, 100000]]}],
		"formulas": [{"formula": "A"}, {"formula": "[(x / y) + 1 > 2]"}]}`)
	_, err := export.Render(t.Context(), model, readable()[:1], export.Options{Source: "ratio.json"})
	wantRefusal(t, err, "ratio.json:3", "featureide", "+ 1 > 2")

	file := verified(t, model, readable()[0], export.Options{Lossy: true})
	if kept := original(t, string(file.Data)); len(file.Dropped) != 1 || len(kept.Constraints) != 1 {
		t.Errorf("dropped %v, keeping %d constraints", file.Dropped, len(kept.Constraints))
	}
}

func TestLoadSaysWhatIsNoModel(t *testing.T) {
	for _, text := range []string{"", "a,b\n1,2\n", "\x00\x01", "<html></html>"} {
		_, err := formats.Builtin().Load(t.Context(), format.Source{File: "thing", Data: []byte(text)}, export.LoadOptions{})
		if err == nil || !strings.Contains(err.Error(), "thing: this is not a feature model") {
			t.Errorf("%q: error %v", text, err)
		}
	}
}

func TestFindingFormats(t *testing.T) {
	for path, want := range map[string]string{"a.xml": "featureide", "a.FAMA.xml": "fama-xml", "a.sxfm.xml": "sxfm", "tvl.cfr": "clafer"} {
		if f, found := formats.Builtin().ForPath(path); !found || f.Info().Name != want {
			t.Errorf("%s: got %v, want %s", path, f, want)
		}
	}
	if _, err := formats.Builtin().Named("claffer"); err == nil || !strings.Contains(err.Error(), "Did you mean clafer?") {
		t.Errorf("error %v", err)
	}
}
