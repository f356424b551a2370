package svg_test

import (
	"bytes"
	"flag"
	"os"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/svg"
)

var update = flag.Bool("update", false, "draw the README's picture again")

func TestReadmePictureIsCurrent(t *testing.T) {
	const path = "../../docs/images/wiki.svg"
	drawn := diagramtest.Print(t, svg.Format, format.Document{Model: diagramtest.Wiki(t, "../../testdata").Model})
	if *update {
		if err := os.WriteFile(path, drawn, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	kept, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(kept, drawn) {
		t.Error("docs/images/wiki.svg is out of date: run go test ./formats/svg -update")
	}
}
