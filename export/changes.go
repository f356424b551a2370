package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Changes says how a converted file differs from its source in what changes no configuration.
// Each entry is a phrase, such as `the layout of "Bike"`.
type Changes struct {
	// NotKept is lost. A report has it under "dropped".
	NotKept []string `json:"-"`
	// InLegend comes back when afmsynth reads the file, but the format's tool does not show it.
	InLegend []string `json:"in_legend,omitempty"`
	// Restated is said in another way.
	Restated []string `json:"restated,omitempty"`
}

// addSource adds what the source's reader passed over, and names the dialect that would have restated less.
func (c *Changes) addSource(in *Input, target string) {
	c.NotKept = append(c.NotKept, in.unkept...)
	if len(c.Restated) == 0 {
		return
	}
	if dialect := in.ownDialect(target); dialect != "" {
		c.Restated = append(c.Restated, "the format "+dialect+" has the source's own words")
	}
}

// ownDialect names the dialect of the target that the file is written in, if that is another. in may be nil.
func (in *Input) ownDialect(target string) string {
	if in != nil && target == in.Format.Info().Name {
		if dialect := format.WrittenAs(in.Format, in.Stated).Info().Name; dialect != target {
			return dialect
		}
	}
	return ""
}

// passedOver names what a reader has warned that the model lacks.
func passedOver(diagnostics []problem.Diagnostic) []string {
	var lost tally
	for _, d := range diagnostics {
		switch line := "line " + strconv.Itoa(d.Line); d.ID {
		case format.GoalID:
			lost.add("goal", line)
		case "construct-ignored", "line-ignored", "projection-ignored", "property-incomplete", "unknown-element", "unknown-xml-attribute", "constant-left-out":
			lost.add("ignored part", line)
		}
	}
	return lost.phrases()
}

// comparison finds the changes by reading a file back, so that no format has to declare them.
type comparison struct {
	source, back *afm.Model
	// lowered has the source's features under their names in the file.
	lowered               *lower.Result
	index                 *afm.Index // of back
	lost, inLegend        tally
	constantsAreVariables bool
	// comments has the words of all comments in back, once they are needed.
	comments *string
}

func changesOf(source *afm.Model, lowered *lower.Result, back *afm.Model, limits *format.Limits, own bool) Changes {
	c := comparison{source: source, back: back, lowered: lowered, index: back.Index()}
	c.constantsAreVariables = limits != nil && limits.Attributes != nil && !limits.Constants
	for id, feature := range source.Features {
		c.feature(feature, c.counterpart(lowered.Model.Features[id].Name))
	}
	for _, added := range source.Notes.Added {
		c.notes(added, c.counterpart(added.Name), &c.lost)
	}
	c.attributes(limits)
	c.constraints()
	c.properties(source.Notes.Properties, among(back.Notes.Properties), "the model")
	if !slices.Equal(back.Notes.Comments, source.Notes.Comments) && !holdsWords(c.allComments(), source.Notes.Comments...) {
		c.lost.add("comments", "the model")
	}
	if limits != nil && limits.Groups.NoTree && slices.ContainsFunc(source.Features[1:], func(f afm.Feature) bool { return f.Parent != afm.Root }) {
		c.inLegend.add("tree", "the model")
	}
	c.siblings()
	return Changes{NotKept: c.lost.phrases(), InLegend: c.inLegend.phrases(), Restated: c.restated(own)}
}

// attributes finds those that stay attributes, under another name or with other values.
func (c *comparison) attributes(limits *format.Limits) {
	if limits == nil || limits.Attributes == nil {
		return
	}
	inFile := c.lowered.Model.Index().AttributeNamed
	for _, note := range c.lowered.Legend.Attributes {
		if note.File == "" || note.Constant != nil {
			continue
		}
		if limits.Typed == nil && note.File != note.Name {
			c.inLegend.add("spelling", strconv.Quote(note.Name))
		}
		if c.lowered.Keys[inFile[note.File]] != "" {
			c.inLegend.add("values", strconv.Quote(note.Name))
		}
	}
}

// siblings finds the features whose children come in another order.
func (c *comparison) siblings() {
	position := make(map[string]int, len(c.back.Features))
	for at, id := range c.index.Preorder {
		position[c.back.Features[id].Name] = at
	}
	inFile := func(a, b afm.FeatureID) int {
		return position[c.lowered.Model.Features[a].Name] - position[c.lowered.Model.Features[b].Name]
	}
	for parent, children := range c.source.Index().Children {
		if !slices.IsSortedFunc(children, inFile) {
			c.lost.add("order of the children", strconv.Quote(c.source.Features[parent].Name))
		}
	}
}

func (c *comparison) counterpart(name string) afm.Feature {
	if id, found := c.index.FeatureNamed[name]; found {
		return c.back.Features[id]
	}
	return afm.Feature{}
}

func (c *comparison) feature(was, is afm.Feature) {
	if was.Name != is.Name {
		c.inLegend.add("spelling", strconv.Quote(was.Name))
	}
	if was.Abstract && !is.Abstract {
		c.inLegend.add("abstract flag", strconv.Quote(was.Name))
	}
	c.notes(was, is, &c.inLegend)
}

// notes compares what a person gave a feature. stripped takes the parts that lowering can move to the legend.
func (c *comparison) notes(was, is afm.Feature, stripped *tally) {
	name := strconv.Quote(was.Name)
	if was.Hidden && !is.Hidden {
		stripped.add("hidden flag", name)
	}
	if was.Description != "" && was.Description != is.Description {
		stripped.add("description", name)
	}
	for _, constant := range was.Constants {
		switch {
		case c.constantsAreVariables && !constant.Value.IsNone():
			if constant.Recursive || constant.Configurable || constant.List {
				c.lost.add("attribute flags", name)
			}
		case !slices.ContainsFunc(is.Constants, func(other afm.Constant) bool { return other.Name == constant.Name }):
			stripped.add("constants", name)
		}
	}
	// A comment may come back beside a neighbour, where a feature has no line of its own.
	if was.Comment != is.Comment && !holdsWords(c.allComments(), was.Comment) {
		c.lost.add("comment", name)
	}
	if was.Rank > 0 && is.Rank == 0 {
		c.lost.add("feature order", "the model")
	}
	c.properties(was.Properties, among(is.Properties), name)
}

func (c *comparison) allComments() string {
	if c.comments == nil {
		texts := slices.Clone(c.back.Notes.Comments)
		for _, feature := range c.back.Features {
			texts = append(texts, feature.Comment)
		}
		for _, constraint := range c.back.Constraints {
			texts = append(texts, constraint.Noted().Comment, constraint.Description)
		}
		c.comments = new(words(strings.Join(texts, " ")))
	}
	return *c.comments
}

func among(properties []afm.Property) func(afm.Property) bool {
	return func(property afm.Property) bool { return slices.Contains(properties, property) }
}

func (c *comparison) properties(were []afm.Property, kept func(afm.Property) bool, owner string) {
	for _, property := range were {
		switch {
		case property.Kind == afm.Spelling || kept(property):
		case property.Kind == afm.Label:
			c.lost.add(property.Key, owner)
		case property.Kind == afm.Layout:
			c.lost.add("layout", owner)
		default:
			c.lost.add("properties", owner)
		}
	}
}

// constraints looks for each one's notes on any constraint of the file, since lowering may split them.
func (c *comparison) constraints() {
	texts, tags := map[string]bool{"": true}, map[string]bool{"": true}
	properties := map[afm.Property]bool{}
	for _, constraint := range c.back.Constraints {
		if notes := constraint.Noted(); constraint.Description != "" || constraint.Notes != nil {
			texts[constraint.Description], texts[notes.Comment], tags[strings.Join(notes.Tags, ",")] = true, true, true
			for _, property := range notes.Properties {
				properties[property] = true
			}
		}
	}
	for i, constraint := range c.source.Constraints {
		if constraint.Description == "" && constraint.Notes == nil {
			continue
		}
		notes, owner := constraint.Noted(), "constraint "+strconv.Itoa(i+1)
		if !texts[constraint.Description] && !holdsWords(c.allComments(), constraint.Description) {
			c.lost.add("description", owner)
		}
		if !texts[notes.Comment] && !holdsWords(c.allComments(), notes.Comment) {
			c.lost.add("comment", owner)
		}
		if !tags[strings.Join(notes.Tags, ",")] {
			c.lost.add("tags", owner)
		}
		c.properties(notes.Properties, func(property afm.Property) bool { return properties[property] }, owner)
	}
}

func (c *comparison) restated(own bool) (phrases []string) {
	if added := len(c.lowered.Model.Features) - len(c.source.Features); added > 0 {
		phrases = append(phrases, english.Count(added, "feature")+" added")
	}
	if c.lowered.Split > 0 {
		phrases = append(phrases, english.Count(c.lowered.Split, "constraint")+" split")
	}
	if !own || len(phrases) > 0 {
		return phrases
	}
	was, is := wordings(c.renamedSource()), wordings(c.back)
	if slices.Equal(was, is) {
		return nil
	}
	slices.Sort(is)
	reworded := slices.DeleteFunc(was, func(text string) bool {
		_, kept := slices.BinarySearch(is, text)
		return kept
	})
	if len(reworded) == 0 {
		return []string{"the constraints are in another order"}
	}
	return []string{english.Count(len(reworded), "constraint") + " reworded: " + english.Some(reworded, 1, len(reworded), func(text string) string { return fmt.Sprintf("%.80s", text) })}
}

// renamedSource is the source with the names that the file has, since a new spelling is no rewording.
func (c *comparison) renamedSource() *afm.Model {
	renamed, inFile := *c.source, map[string]string{}
	renamed.Features, renamed.Attributes = c.lowered.Model.Features, slices.Clone(c.source.Attributes)
	for _, note := range c.lowered.Legend.Attributes {
		inFile[note.Name] = note.File
	}
	for id, attribute := range renamed.Attributes {
		renamed.Attributes[id].Name = cmp.Or(inFile[attribute.Name], attribute.Name)
	}
	return &renamed
}

func wordings(m *afm.Model) []string {
	texts := make([]string, len(m.Constraints))
	for i, constraint := range m.Constraints {
		texts[i] = parse.Print(m, constraint.Expr)
	}
	return texts
}

func words(text string) string { return strings.Join(strings.Fields(text), " ") }

// holdsWords reports whether the result of words has each of the parts, however they are spaced.
func holdsWords(text string, parts ...string) bool {
	return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, words(part)) })
}

// tally gathers, for each kind of thing, whose it is.
type tally struct {
	kinds  []string
	owners map[string][]string
}

func (t *tally) add(kind, owner string) {
	if t.owners == nil {
		t.owners = map[string][]string{}
	}
	owners := t.owners[kind]
	if len(owners) == 0 {
		t.kinds = append(t.kinds, kind)
	}
	if len(owners) == 0 || owners[len(owners)-1] != owner {
		t.owners[kind] = append(owners, owner)
	}
}

func (t *tally) phrases() (phrases []string) {
	const shown = 3
	for _, kind := range t.kinds {
		phrases = append(phrases, "the "+kind+" of "+english.Some(t.owners[kind], shown, len(t.owners[kind]), strings.Clone))
	}
	return phrases
}
