package lex

import (
	"cmp"
	"regexp"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// comment is the text between a comment's marks.
type comment struct {
	offset int
	text   string
	block  bool
}

// anchor is a line that comments may be about: a constraint's, or else one that names a feature or its attribute.
type anchor struct {
	line       int
	feature    *afm.Feature
	constraint *afm.Constraint
}

// printersOwn matches the comments that a printer writes by itself, and would write again: the keys to
// an attribute's codes, and the advice on Clafer's tools.
var printersOwn = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(add -?\d+ for the value|the value times 10|-?\d+ = |Run chocosolver with|If the Clafer compiler takes)`)
})

// Annotate gives each comment to the feature or the constraint on its line, or else on the next line
// that has one. A constraint takes it as its description, and so does a feature if it starts with ///.
// The model takes those after the last such line, and those before the first token that has the text
// start, which may be "" for any. m may be nil.
func (s *Stream) Annotate(m *afm.Model, start string) {
	if m == nil || len(s.comments) == 0 || len(s.tokens) == 0 {
		return
	}
	body := s.tokens[max(0, slices.IndexFunc(s.tokens, func(t Token) bool { return t.Text == start && start != "" })):]
	file := s.Text.Line(body[0].Offset).File
	anchors := s.anchors(m, body, file)
	ours := strings.Contains(s.Text.Data, format.LegendPrefix+"{")
	gathered := map[*string][]string{}
	for _, c := range s.comments {
		text, describes := c.words()
		place := s.Text.Line(c.offset)
		if text == "" || emit.IsHeading(text) || ours && printersOwn().MatchString(text) {
			continue
		}
		at := sort.Search(len(anchors), func(i int) bool { return anchors[i].line >= place.Line })
		var field *string
		switch {
		case at == len(anchors) || place.File != file || c.offset < body[0].Offset && !describes:
			m.Notes.Comments = append(m.Notes.Comments, text)
			continue
		case anchors[at].constraint != nil:
			field = &anchors[at].constraint.Description
		case describes:
			field = &anchors[at].feature.Description
		default:
			field = &anchors[at].feature.Comment
		}
		gathered[field] = append(gathered[field], text)
	}
	for field, lines := range gathered {
		*field = strings.TrimPrefix(*field+"\n"+strings.Join(lines, "\n"), "\n")
	}
}

// words drops the indentation, and the stars that frame a block.
func (c comment) words() (text string, describes bool) {
	if !c.block {
		text, describes = strings.CutPrefix(c.text, "/ ")
		return strings.TrimSpace(text), describes
	}
	var lines []string
	for line := range strings.Lines(c.text) {
		if line = strings.Trim(line, " \t\r\n*"); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n"), false
}

func (s *Stream) anchors(m *afm.Model, tokens []Token, file string) (anchors []anchor) {
	index := m.Index()
	for _, token := range tokens {
		if token.Kind != Name {
			continue
		}
		name := strings.Trim(token.Text, `"`)
		id, found := index.FeatureNamed[name]
		if attribute, isAttribute := index.AttributeNamed[name]; isAttribute && !found {
			id, found = m.Attributes[attribute].Feature, true
		}
		if place := s.Text.Line(token.Offset); found && place.File == file {
			anchors = append(anchors, anchor{line: place.Line, feature: &m.Features[id]})
		}
	}
	for i := range m.Constraints {
		anchors = append(anchors, anchor{line: m.Constraints[i].Line, constraint: &m.Constraints[i]})
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(a.line, b.line) })
	return anchors
}
