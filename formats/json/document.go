package json

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type document struct {
	Version       int              `json:"version"`
	Root          *string          `json:"root"`
	RootDetails   details          `json:"root_details"`
	Features      []featureEntry   `json:"features"`
	Groups        []groupEntry     `json:"groups"`
	Attributes    []attributeEntry `json:"attributes"`
	Constraints   []string         `json:"constraints"`
	Support       []int            `json:"support"`
	Descriptions  []string         `json:"descriptions"`
	Formulas      []formulaEntry   `json:"formulas"`
	Phi           []phiEntry       `json:"phi"`
	RuleNotes     []ruleNotesEntry `json:"rule_notes"`
	Diagram       afm.DiagramKind  `json:"diagram"`
	Reading       string           `json:"reading"`
	PhiForm       string           `json:"phi_form"`
	Made          string           `json:"made"`
	Checksum      string           `json:"columns_checksum"`
	Comments      []string         `json:"comments"`
	Properties    []afm.Property   `json:"properties"`
	AddedFeatures []addedEntry     `json:"added_features"`
}

type details struct {
	Abstract    bool            `json:"abstract"`
	Hidden      bool            `json:"hidden"`
	Description string          `json:"description"`
	Constants   []constantEntry `json:"constants"`
	Comment     string          `json:"comment"`
	Rank        int             `json:"rank"`
	Properties  []afm.Property  `json:"properties"`
}

type featureEntry struct {
	Name      string `json:"name"`
	Parent    string `json:"parent"`
	Mandatory bool   `json:"mandatory"`
	afm.Source
	details
}

type constantEntry struct {
	Name         string     `json:"name"`
	Type         value.Type `json:"type"`
	Value        scalar     `json:"value"`
	Unit         string     `json:"unit"`
	Recursive    bool       `json:"recursive"`
	Configurable bool       `json:"configurable"`
	List         bool       `json:"list"`
}

type groupEntry struct {
	Kind    string   `json:"kind"`
	Parent  string   `json:"parent"`
	Members []string `json:"members"`
	Min     *int     `json:"min"`
	Max     *int     `json:"max"`
}

type attributeEntry struct {
	Name    string     `json:"name"`
	Feature string     `json:"feature"`
	Type    value.Type `json:"type"`
	Unit    string     `json:"unit"`
	Values  []scalar   `json:"values"`
	Ranges  [][]int64  `json:"ranges"`
	Null    scalar     `json:"null"`
	Order   [][]string `json:"order"`
	afm.Source
}

type formulaEntry struct {
	Formula     string `json:"formula"`
	Description string `json:"description"`
	BeforeRule  *int   `json:"before_rule"`
	ruleNotes
}

// phiEntry is a formula, or else a table of rows.
type phiEntry struct {
	Formula  *string   `json:"formula"`
	Literals []string  `json:"literals"`
	Rows     [][]int32 `json:"rows"`
	Names    []string  `json:"names"`
}

// scalar is a string or an exact number.
type scalar struct{ value.Value }

// notScalar is the JSON that stood in place of a value.
type notScalar string

func (n notScalar) Error() string {
	return fmt.Sprintf("%.40s is neither a number nor a string", string(n))
}

func (s *scalar) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		var text string
		err := json.Unmarshal(data, &text)
		s.Value = value.Text(text)
		return err
	}
	var numeric bool
	if s.Value, numeric = value.ParseNumber(string(data)); !numeric && string(data) != "null" {
		return notScalar(data)
	}
	return nil
}

// source places faults in a file.
type source struct {
	file string
	data []byte
}

func (s source) at(offset int) problem.Place {
	if offset < 0 {
		return problem.Place{File: s.file}
	}
	before := s.data[:min(offset, len(s.data))]
	return problem.Place{File: s.file, Line: 1 + bytes.Count(before, []byte("\n")), Column: len(before) - bytes.LastIndexByte(before, '\n')}
}

// of finds where a string first stands, since encoding/json keeps no positions.
func (s source) of(text string) problem.Place { return s.at(bytes.Index(s.data, []byte(quote(text)))) }

// cursor finds the lines of strings that follow each other in the file.
type cursor struct {
	rest []byte
	line int
}

func (s source) after(key string) *cursor {
	c := &cursor{rest: s.data, line: 1}
	c.next(key)
	return c
}

// next gives the line of the next such string, or 0 once one was not found as the printer spells it.
func (c *cursor) next(text string) int {
	before, rest, found := bytes.Cut(c.rest, []byte(quote(text)))
	if c.rest = rest; !found {
		return 0
	}
	c.line += bytes.Count(before, []byte("\n"))
	return c.line
}

func (s source) decode() (*document, error) {
	decoder := json.NewDecoder(bytes.NewReader(s.data))
	decoder.DisallowUnknownFields()
	var d document
	err := decoder.Decode(&d)
	switch {
	case d.Version > version:
		return nil, problem.New(s.of("version"), "the model has version %d, and this afmsynth reads up to %d", d.Version, version).Mend("Upgrade afmsynth.")
	case err != nil:
		return nil, s.explain(err).Mend("docs/formats/json.md describes the format.")
	case len(bytes.TrimSpace(s.data[decoder.InputOffset():])) > 0:
		return nil, problem.New(s.at(int(decoder.InputOffset())), "more text follows the model").Mend("Remove it.")
	case d.Root == nil:
		return nil, problem.New(s.at(0), `the model has no "root"`).Mend("Name its root feature.")
	}
	if key, offset := repeatedKey(s.data); offset >= 0 {
		return nil, problem.New(s.at(offset), "the key %s stands twice in one object", key).Mend("Merge the two.")
	}
	return &d, nil
}

// repeatedKey finds, in valid JSON, a key of which encoding/json would silently keep only the last
// value. Like that package it ignores case. The offset is -1 if there is none.
func repeatedKey(data []byte) (key []byte, offset int) {
	var keys [][]byte // those of the open objects
	var firstKeys []int
	for at := 0; at < len(data); at++ {
		switch data[at] {
		case '{':
			firstKeys = append(firstKeys, len(keys))
		case '}':
			last := len(firstKeys) - 1
			keys, firstKeys = keys[:firstKeys[last]], firstKeys[:last]
		case '"':
			for offset, at = at, at+1; data[at] != '"'; at++ {
				if data[at] == '\\' {
					at++
				}
			}
			key = data[offset : at+1]
		case ':':
			if slices.ContainsFunc(keys[firstKeys[len(firstKeys)-1]:], func(earlier []byte) bool { return bytes.EqualFold(earlier, key) }) {
				return key, offset
			}
			keys = append(keys, key)
		}
	}
	return nil, -1
}

func (s source) explain(err error) *problem.Error {
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	var notValue notScalar
	switch {
	case errors.As(err, &syntax):
		return problem.New(s.at(max(int(syntax.Offset)-1, 0)), "%v", syntax)
	case errors.As(err, &mismatch):
		return problem.New(s.at(int(mismatch.Offset)), "%q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	case errors.As(err, &notValue):
		return problem.New(s.at(bytes.Index(s.data, []byte(notValue))), "%v", notValue)
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return problem.New(s.at(len(s.data)), "the file ends in the middle of the model")
	}
	key := strings.TrimPrefix(err.Error(), "json: unknown field ")
	return problem.New(s.at(bytes.Index(s.data, []byte(key))), "unknown key %s", key)
}
