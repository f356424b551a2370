package sxfm

import (
	"bytes"
	"context"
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
	tree, constraints *lex.Text
	description       string
	legend            []string
}

// reader builds the model. A feature's key is its id.
type reader struct {
	symbols.Table
	// unlabelled finds a feature that has no id by its name. It gives afm.NoFeature if there are several.
	unlabelled map[string]afm.FeatureID
}

func (sxfm) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	file := envelope{Scanner: xmlscan.Open(ctx, source, xmlscan.Options{Fallback: "windows-1252"})}
	if err := file.read(); err != nil {
		return format.Reading{}, err
	}
	r := reader{unlabelled: map[string]afm.FeatureID{}}
	if err := r.tree(ctx, file.tree); err != nil {
		return format.Reading{}, err
	}
	if file.constraints != nil {
		if err := r.constraints(ctx, file.constraints); err != nil {
			return format.Reading{}, err
		}
	}
	r.Model.Features[afm.Root].Description = file.description
	reading, err := r.Finish(ctx)
	reading.Legend = file.legend
	return reading, err
}

func (e *envelope) read() error {
	root := e.Place()
	if string(e.Name()) != rootElement {
		e.Fail(problem.New(root, "the root element is <%s>, not <%s>", e.Name(), rootElement))
	}
	for e.Next() {
		switch string(e.Name()) {
		case "meta":
			e.meta()
		case "feature_tree":
			e.section(&e.tree)
		case "constraints":
			e.section(&e.constraints)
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
		case strings.HasPrefix(text, format.LegendPrefix):
			e.legend = append(e.legend, text)
		case string(name) == "description":
			e.description = strings.TrimSpace(text)
		}
	}
}

// section pads an element's text so that its lines and columns are the file's.
func (e *envelope) section(text **lex.Text) {
	if *text != nil {
		e.Fail(problem.New(e.Place(), "the model has a second <%s>", e.Name()))
	}
	start := e.Here()
	padding := append(bytes.Repeat([]byte{'\n'}, start.Line-1), bytes.Repeat([]byte{' '}, start.Column-1)...)
	var err error
	*text, err = lex.NewText(start.File, e.AppendText(padding))
	e.Fail(err)
}
