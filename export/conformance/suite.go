// Package conformance tests whether a tool reads a model format rightly. It has a suite of small
// models, each of one construct or trap, and compares the tool's count of each with one found by
// brute force.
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
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/charmap"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// Suite is the cases of one format.
type Suite struct {
	Format string
	Cases  []Case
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

	// contents holds File and whatever it imports, by path.
	contents map[string][]byte
}

//go:embed cases/*.yaml
var caseFiles embed.FS

const common = "common"

// definition is an entry of a file in cases.
type definition struct {
	Name, Tests string
	// Means and Rules are the model, from which the count is found.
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
	if _, holdsModels := f.(format.Reader); !holdsModels {
		return nil, problem.New(problem.Place{}, "%s files are not models that a tool can count", suite.Format).
			Mend("Name a format that afmsynth reads too; see: afmsynth formats")
	}
	for _, set := range []string{common, suite.Format} {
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
			suite.Cases = append(suite.Cases, c)
		}
	}
	return suite, nil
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

func (d definition) build(ctx context.Context, f format.Format) (Case, error) {
	model, err := meaning(d.Means, d.Rules)
	if err != nil {
		return Case{}, err
	}
	data := []byte(d.Text)
	if d.Text == "" {
		files, err := export.Render(ctx, model, []format.Format{f}, export.Options{})
		if err != nil {
			return Case{}, err
		}
		if data = files[0].Data; files[0].Status != export.Verified {
			return Case{}, fmt.Errorf("its %s file failed its check: %s", f.Info().Name, files[0].Detail)
		}
	}
	for _, trait := range d.Bytes {
		if data, err = trait.apply(data); err != nil {
			return Case{}, err
		}
	}
	folder := f.Info().Name
	file := path.Join(folder, d.Name+f.Info().Endings[0])
	c := Case{Name: d.Name, Tests: d.Tests, File: file, Configurations: bruteForce(model), contents: map[string][]byte{file: data}}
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
}

type manifestEntry struct {
	Format string `json:"format"`
	Case
}

// Write fills a folder with a subfolder for each suite, and a manifest of all cases.
func Write(folder string, suites ...*Suite) error {
	listed := manifest{Version: 1}
	var files []save.File
	for _, suite := range suites {
		for _, c := range suite.Cases {
			listed.Cases = append(listed.Cases, manifestEntry{suite.Format, c})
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
