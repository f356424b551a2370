package featureide

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/symbols"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type reader struct {
	*xmlscan.Scanner
	symbols.Table
	legend []string
	notes  afm.Notes
	// remarks holds the XML comments since the last feature or rule.
	remarks     []string
	order       []ordered
	userOrdered bool
	// recursive holds the constants that the feature being read inherits, by name.
	recursive map[string]afm.Constant
	// operands is a stack of the formulas whose operator has not ended yet.
	operands []afm.Expr
	// Faults may be found before there is a Builder to take them.
	dropped  []*problem.Error
	warnings []problem.Diagnostic
	warned   map[string]bool
}

func (featureIDE) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	r := reader{recursive: map[string]afm.Constant{}, warned: map[string]bool{}}
	r.Scanner = xmlscan.Open(ctx, source, xmlscan.Options{PreferUTF8: true, Comment: r.remember})
	r.checkRoot()
	r.notes.Comments, r.remarks = r.remarks, nil
	r.notes.Properties = r.appendAttributes(nil, oldLayout, oldAttributes...)
	root := r.Place()
	early := r.sections()
	if r.Close() == nil && r.Builder == nil {
		r.Fail(problem.New(root, "the model has no feature").Mend("Put the root feature in a <struct>."))
	}
	r.notes.Comments, r.remarks = append(r.notes.Comments, r.remarks...), nil
	for _, back := range early {
		if r.Err() == nil {
			back()
			r.constraints()
		}
	}
	if r.Err() != nil {
		return format.Reading{}, r.Err()
	}
	r.rankFeatures()
	r.notes.Comments = append(r.notes.Comments, r.remarks...)
	r.Model.Notes = r.notes
	reading, err := r.Finish(ctx)
	reading.Legend, reading.Dropped = r.legend, r.dropped
	reading.Warn(r.warnings...)
	return reading, err
}

func (r *reader) checkRoot() {
	switch string(r.Name()) {
	case plainRoot, extendedRoot:
	case layoutRoot:
		r.Fail(problem.New(r.Place(), "this file holds the positions in a FeatureIDE diagram, not a model").
			Mend("Give the model's own file, which starts with <%s>.", plainRoot))
	default:
		r.Fail(problem.New(r.Place(), "the root element is <%s>, not <%s> or <%s>", r.Name(), plainRoot, extendedRoot).
			Mend("FAMA XML starts with <feature-model>, and SXFM with <feature_model>."))
	}
}

// sections returns the way back to each list of constraints that stands before the tree.
func (r *reader) sections() (early []func()) {
	for r.Next() {
		switch string(r.Name()) {
		case "struct":
			r.tree()
		case "constraints":
			if r.Builder == nil {
				before := r.remarks
				early, r.remarks = append(early, r.Later()), before // its comments are read with it
			} else {
				r.constraints()
			}
		case "comments":
			r.comments()
		case "properties":
			r.properties()
		case "featureOrder":
			r.featureOrder()
		case calculations:
			r.notes.Properties = r.appendAttributes(r.notes.Properties, oldCalculations, oldAttributes...)
			r.Skip()
		case "colorSchemes":
			r.colourSchemes()
		default:
			r.unknownElement("a section of a model")
		}
	}
	return early
}

// dropElement skips an element that FeatureIDE would skip, though its author meant something by it.
func (r *reader) dropElement(expected string) {
	r.drop(problem.New(r.Place(), "<%s> is not %s", r.Name(), expected).Mend("Correct its spelling, or remove it."))
	r.Skip()
}

// unknownElement is as dropElement, but only warns if nothing in the element looks like a feature or a rule.
func (r *reader) unknownElement(expected string) {
	unknown := problem.New(r.Place(), "<%s> is not %s", r.Name(), expected)
	_, meaningful := r.Attribute("name")
	for depth := 1; depth > 0 && r.Err() == nil; {
		if !r.Next() {
			depth--
			continue
		}
		depth++
		meaningful = meaningful || isFeature(r.Name()) || string(r.Name()) == "rule" || string(r.Name()) == "var"
	}
	if meaningful {
		r.drop(unknown.Mend("Correct its spelling, or remove it."))
	} else {
		r.warn("unknown-element", unknown.Place, "%s, and is ignored, as in FeatureIDE", unknown.Cause)
	}
}

func (r *reader) drop(what *problem.Error) { r.dropped = append(r.dropped, what) }

// warn gives each warning once, at the first place that it applies to.
func (r *reader) warn(id string, place problem.Place, message string, args ...any) {
	if message = fmt.Sprintf(message, args...); !r.warned[message] {
		r.warned[message] = true
		r.warnings = append(r.warnings, problem.Warn(id, place, "%s", message))
	}
}

var indentation = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\r\n]\s*`) })

// unindent drops from a description what FeatureIDE takes for the file's layout.
func unindent(description string) string {
	if !strings.ContainsAny(description, "\r\n") {
		return description
	}
	return strings.Trim(indentation().ReplaceAllString(description, "\n"), "\n")
}
