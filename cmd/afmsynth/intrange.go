package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth/value"
)

// intRangeFlag sets ModelOptions.IntRange.
type intRangeFlag struct{ options *api.ModelOptions }

func (intRangeFlag) Type() string { return "range" }

func (f intRangeFlag) String() string {
	if bounds := f.options.IntRange; bounds != nil {
		return fmt.Sprintf("%d..%d", bounds.Low, bounds.High)
	}
	return ""
}

func (f intRangeFlag) Set(text string) error {
	lowText, highText, _ := strings.Cut(text, "..")
	low, lowErr := strconv.ParseInt(strings.TrimSpace(lowText), 10, 64)
	high, highErr := strconv.ParseInt(strings.TrimSpace(highText), 10, 64)
	if lowErr != nil || highErr != nil || low > high {
		return errors.New("write two whole numbers, the lower first, as in 0..100")
	}
	f.options.IntRange = &value.Range{Low: low, High: high}
	return nil
}
