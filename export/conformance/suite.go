// Package conformance tests whether a tool reads a model format rightly. It has a suite of small
// models, each of one construct or trap, and makes random ones. A tool may count them, only load
// them, or convert them.
package conformance

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/charmap"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Suite is the cases of one format.
type Suite struct {
	Format string
	Cases  []Case
	// Invalid holds files that are no models of the format, which a parser must refuse.
	Invalid []Case
}

// Case is a model file and the number of its configurations.
type Case struct {
	// Name starts with "common-" if the model is in every format's suite, and else with the format's name.
	Name string `json:"name"`
	// Tests says what construct or trap the model has.
	Tests string `json:"tests"`
	// File is a path with slashes, in the folder that Write fills.
	File           string `json:"file"`
	Configurations int    `json:"configurations"`
	// Invalid is set in the cases of Suite.Invalid.
	Invalid bool `json:"invalid,omitempty"`

	// contents holds File and whatever it imports, by path.
	contents map[string][]byte
}

//go:embed cases/*.yaml
var caseFiles embed.FS

const (
	common        = "common"
	invalidSuffix = "-invalid"
)

// definition is an entry of a file in cases.
type definition struct {
	Name, Tests string
	// Means and Rules are the model, from which the count is found. An invalid file has none.
	Means string
	Rules []string
	// Text is that model in a format's own words, which a printer would not use. Common cases have none.
	Text   string
	Bytes  []byteTrait
	Beside map[string]string
}

// byteTrait is a property of a file that the YAML text cannot show.
type byteTrait string

func (t byteTrait) apply(data []byte) ([]byte, error) {
	switch t {
	case "bom":
		return append([]byte("\ufeff"), data...), nil
	case "crlf":
		return bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n")), nil
	case "unterminated":
		return bytes.TrimRight(data, "\r\n"), nil
	case "latin-1":
		return charmap.ISO8859_1.NewEncoder().Bytes(data)
	}
	return nil, fmt.Errorf("unknown trait %q", t)
}

// NewSuite makes a model format's suite: the common models as the format prints them, each proved
// right, and then those that are written in the format's own syntax.
func NewSuite(ctx context.Context, f format.Format) (*Suite, error) {
	suite := &Suite{Format: f.Info().Name}
	if err := holdsModels(f); err != nil {
		return nil, err
	}
	for _, set := range []string{common, suite.Format, suite.Format + invalidSuffix} {
		definitions, err := readDefinitions(set)
		if err != nil {
			return nil, err
		}
		for _, d := range definitions {
			d.Name = set + "-" + d.Name
			c, err := d.build(ctx, f)
			if err != nil {
				return nil, fmt.Errorf("making the case %s: %w", d.Name, err)
			}
			if c.Invalid {
				suite.Invalid = append(suite.Invalid, c)
			} else {
				suite.Cases = append(suite.Cases, c)
			}
		}
	}
	return suite, nil
}

func holdsModels(f format.Format) error {
	if _, reads := f.(format.Reader); !reads {
		return problem.New(problem.Place{}, "%s files are not models that a tool can count", f.Info().Name).
			Mend("Name a format that afmsynth reads too; see: afmsynth formats")
	}
	return nil
}

func readDefinitions(set string) (definitions []definition, err error) {
	data, err := caseFiles.ReadFile("cases/" + set + ".yaml")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&definitions); err != nil {
		return nil, fmt.Errorf("reading the %s cases: %w", set, err)
	}
	return definitions, nil
}

// printed gives a model's file, which is proved to have its configurations.
func printed(ctx context.Context, model *afm.Model, f format.Format) ([]byte, error) {
	files, err := export.Render(ctx, model, []format.Format{f}, export.Options{})
	if err != nil {
		return nil, err
	}
	if files[0].Status != export.Verified {
		return nil, fmt.Errorf("its %s file failed its check: %s", f.Info().Name, files[0].Detail)
	}
	return files[0].Data, nil
}

func (d definition) build(ctx context.Context, f format.Format) (c Case, err error) {
	c = Case{Name: d.Name, Tests: d.Tests, Invalid: d.Means == ""}
	data, folder := []byte(d.Text), f.Info().Name
	if c.Invalid {
		// A tool that takes every file of the format's folder must not meet these.
		folder += invalidSuffix
	} else {
		model, err := meaning(d.Means, d.Rules)
		if err == nil && d.Text == "" {
			data, err = printed(ctx, model, f)
		}
		if err != nil {
			return Case{}, err
		}
		c.Configurations = bruteForce(model)
	}
	for _, trait := range d.Bytes {
		if data, err = trait.apply(data); err != nil {
			return Case{}, err
		}
	}
	c.File = path.Join(folder, d.Name+f.Info().Endings[0])
	c.contents = map[string][]byte{c.File: data}
	for name, text := range d.Beside {
		c.contents[path.Join(folder, name)] = []byte(text)
	}
	return c, nil
}

// ManifestName is the file in which Write lists the cases.
const ManifestName = "manifest.json"

type manifest struct {
	Version int             `json:"version"`
	Cases   []manifestEntry `json:"cases"`
	// Invalid stands apart, so that every one of Cases has a count.
	Invalid []manifestEntry `json:"invalid,omitempty"`
}

type manifestEntry struct {
	Format string `json:"format"`
	Case
}

// Write fills a folder with a subfolder for each suite, another for its invalid files, and a manifest of all cases.
func Write(folder string, suites ...*Suite) error {
	listed := manifest{Version: 1}
	var files []save.File
	for _, suite := range suites {
		for _, c := range slices.Concat(suite.Cases, suite.Invalid) {
			if c.Invalid {
				listed.Invalid = append(listed.Invalid, manifestEntry{suite.Format, c})
			} else {
				listed.Cases = append(listed.Cases, manifestEntry{suite.Format, c})
			}
			for name, data := range c.contents {
				files = append(files, save.File{Path: filepath.Join(folder, filepath.FromSlash(name)), Data: data})
			}
		}
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(listed); err != nil {
		return err
	}
	return save.All(context.Background(), append(files, save.File{Path: filepath.Join(folder, ManifestName), Data: []byte(text.String())})...)
}
