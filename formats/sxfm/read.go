package sxfm

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/formats/internal/symbols"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// envelope is the XML around the two texts that make up a model.
type envelope struct {
	*xmlscan.Scanner
	tree        *lex.Text
	constraints []*lex.Text
	description string
	legend      []string
	comments    []string
	// name is the model's, and entries are those of meta other than the description and the legend.
	name    string
	entries []afm.Property
}

// reader builds the model. A feature's key is its id.
type reader struct {
	symbols.Table
	// spellings holds the other words by which a clause may name a feature, and loosely finds one by
	// such a word, once it is needed. It gives afm.NoFeature if there are several.
	spellings []spelling
	loosely   []map[string]afm.FeatureID
	// mixed is how deep the formula in hand has nested without brackets.
	mixed int
	// declared counts the features' lines.
	declared int
}

type spelling struct {
	text    string
	feature afm.FeatureID
}

func (sxfm) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	var file envelope
	file.Scanner = xmlscan.Open(ctx, source, xmlscan.Options{Fallback: "windows-1252", Comment: file.comment})
	if err := file.read(); err != nil {
		return format.Reading{}, err
	}
	var r reader
	if err := r.tree(ctx, file.tree); err != nil {
		return format.Reading{}, err
	}
	for _, section := range file.constraints {
		if err := r.constraints(ctx, section); err != nil {
			return format.Reading{}, err
		}
	}
	r.Model.Features[afm.Root].Description, r.Model.Notes.Comments = file.description, file.comments
	if r.Model.Notes.Properties = file.entries; file.name != "" && file.name != r.Model.Features[afm.Root].Name {
		r.Model.Notes.Properties = append(slices.Clip(file.entries), afm.Property{Format: formatName, Kind: titleKind, Key: "name", Value: file.name})
	}
	reading, err := r.Finish(ctx)
	reading.Legend = file.legend
	return reading, err
}

func (e *envelope) comment(text []byte) {
	if words := strings.TrimSpace(string(text)); words != "" {
		e.comments = append(e.comments, words)
	}
}

func (e *envelope) read() error {
	root := e.Place()
	name, _ := e.Attribute("name")
	e.name = string(name)
	if string(e.Name()) != rootElement {
		e.Fail(problem.New(root, "the root element is <%s>, not <%s>", e.Name(), rootElement))
	}
	for e.Next() {
		switch string(e.Name()) {
		case "meta":
			e.meta()
		case "feature_tree":
			if e.tree != nil {
				e.Fail(problem.New(e.Place(), "the model has a second <feature_tree>"))
			}
			e.tree = e.section()
		case "constraints":
			e.constraints = append(e.constraints, e.section())
		default:
			e.Fail(problem.New(e.Place(), "expected <meta>, <feature_tree> or <constraints>, but found <%s>", e.Name()))
		}
	}
	if e.Close() == nil && e.tree == nil {
		e.Fail(problem.New(root, "the model has no <feature_tree>"))
	}
	return e.Err()
}

func (e *envelope) meta() {
	for e.Next() {
		name, _ := e.Attribute("name")
		switch text := string(e.Text()); {
		case strings.HasPrefix(text, format.LegendPrefix+"{"):
			e.legend = append(e.legend, text)
		case string(name) == "description":
			e.description = strings.TrimSpace(text)
		case strings.TrimSpace(text) != "":
			e.entries = append(e.entries, afm.Property{Format: formatName, Kind: metaKind, Key: string(name), Value: text})
		}
	}
}

// section pads an element's text so that its lines and columns are the file's.
func (e *envelope) section() *lex.Text {
	start := e.Here()
	padding := append(bytes.Repeat([]byte{'\n'}, start.Line-1), bytes.Repeat([]byte{' '}, start.Column-1)...)
	text, err := lex.NewText(start.File, e.AppendText(padding))
	e.Fail(err)
	return text
}
