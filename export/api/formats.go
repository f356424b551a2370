package api

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
)

// allFormats stands for every format, wherever formats are named.
const allFormats = "all"

// Format describes a model format. One that is neither read nor a view holds only the rules.
type Format struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Endings []string `json:"endings"`
	Reads   bool     `json:"reads"`
	View    bool     `json:"view"`
}

// Formats describes the named formats, each once. "all" names every one.
func Formats(names ...string) ([]Format, error) {
	chosen, err := formatsNamed(names)
	var described []Format
	for _, f := range chosen {
		_, reads := f.(format.Reader)
		described = append(described, Format{f.Info().Name, f.Info().Title, f.Info().Endings, reads, export.IsView(f)})
	}
	return described, err
}

func formatsNamed(names []string) (export.Formats, error) {
	builtin := formats.Builtin()
	var chosen export.Formats
	for _, name := range names {
		if name == allFormats {
			return builtin, nil
		}
		f, err := builtin.Named(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(chosen.Names(), f.Info().Name) {
			chosen = append(chosen, f)
		}
	}
	return chosen, nil
}

// NamesRules reports whether the source's name is that of a file of rules.
func (s *Source) NamesRules() bool {
	f, known := formats.Builtin().ForPath(s.name)
	return known && f.Info().RulesOnly
}
