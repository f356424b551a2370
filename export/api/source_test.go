package api_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/afmsynth/afmsynth/export/api"
)

func TestTheRestOfAFailedStreamIsNoInput(t *testing.T) {
	// The second read fails, and the later ones go on.
	stream := iotest.TimeoutReader(io.MultiReader(strings.NewReader("A,B\nyes,no\n"), strings.NewReader("no,yes\nyes,yes\nno,no\n")))
	if report, err := api.Count(t.Context(), api.Stream("stdin", stream), api.CountOptions{}); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %+v, %v", report, err)
	}
}
