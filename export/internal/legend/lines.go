package legend

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/value"
)

// line is one line of a legend. Exactly one field is set, but for the Checksum of Columns.
type line struct {
	Feature   *Feature            `json:"feature,omitempty"`
	Attribute *Attribute          `json:"attribute,omitempty"`
	Group     *Group              `json:"group,omitempty"`
	Meaning   *Meaning            `json:"meaning,omitempty"`
	Helpers   *Helpers            `json:"helpers,omitempty"`
	Columns   map[string][]string `json:"columns,omitzero"`
	Checksum  string              `json:"checksum,omitempty"`
	Link      *Link               `json:"link,omitempty"`
	About     *About              `json:"model,omitempty"`
	Made      string              `json:"made,omitempty"`
}

// namesPerLine keeps the lines that list helpers short.
const namesPerLine = 20

// Lines writes the legend as JSON objects in printable ASCII without the characters in escapes.
func (l *Legend) Lines(escapes string) []string {
	var entries []line
	for i := range l.Attributes {
		entries = append(entries, line{Attribute: &l.Attributes[i]})
	}
	// Their order is that of their names, so that it stays when the features are numbered anew.
	features := slices.SortedFunc(slices.Values(l.Features), func(a, b Feature) int { return strings.Compare(a.File, b.File) })
	for i := range features {
		entries = append(entries, line{Feature: &features[i]})
	}
	for i := range l.Groups {
		entries = append(entries, line{Group: &l.Groups[i]})
	}
	for i := range l.Meanings {
		entries = append(entries, line{Meaning: &l.Meanings[i]})
	}
	for holders := range slices.Chunk(l.Holders, namesPerLine) {
		entries = append(entries, line{Helpers: &Helpers{Holders: holders}})
	}
	if rest := l.Helpers; rest.Conditions != "" || len(rest.Tables)+rest.TreeClauses+rest.PhiFormulas > 0 {
		rest.Holders = nil
		entries = append(entries, line{Helpers: &rest})
	}
	if l.Columns != nil {
		entries = append(entries, line{Columns: l.Columns, Checksum: checksum(l.Columns)})
	}
	for i := range l.Links {
		entries = append(entries, line{Link: &l.Links[i]})
	}
	if l.About != (About{}) {
		entries = append(entries, line{About: &l.About})
	}
	if l.Made != "" {
		entries = append(entries, line{Made: l.Made})
	}

	lines := make([]string, len(entries))
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	for i, entry := range entries {
		buffer.Reset()
		_ = encoder.Encode(entry) // these types always encode
		lines[i] = format.LegendPrefix + escape(strings.TrimSuffix(buffer.String(), "\n"), escapes)
	}
	return lines
}

// escape relies on punctuation occurring only inside JSON strings, which Value sees to.
func escape(text, escapes string) string {
	escaped := make([]byte, 0, len(text))
	for _, r := range text {
		if r <= '~' && !strings.ContainsRune(escapes, r) {
			escaped = append(escaped, byte(r))
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		}
	}
	return string(escaped)
}

// Parse reads what Lines wrote. Other comments that happen to start with the prefix are skipped.
// It tells of each damaged line, and gives nil if no line is sound.
func Parse(lines []string) (l *Legend, damaged []string) {
	for _, text := range lines {
		text = strings.TrimPrefix(text, format.LegendPrefix)
		if !strings.HasPrefix(text, "{") {
			continue
		}
		var entry line
		if err := json.Unmarshal([]byte(text), &entry); err != nil {
			damaged = append(damaged, fmt.Sprintf("a line is damaged (%v)", err))
			continue
		}
		if l == nil {
			l = &Legend{}
		}
		l.add(entry)
	}
	return l, damaged
}

func (l *Legend) add(entry line) {
	switch {
	case entry.Feature != nil:
		l.Features = append(l.Features, *entry.Feature)
	case entry.Attribute != nil:
		l.Attributes = append(l.Attributes, *entry.Attribute)
	case entry.Group != nil:
		l.Groups = append(l.Groups, *entry.Group)
	case entry.Meaning != nil:
		l.Meanings = append(l.Meanings, *entry.Meaning)
	case entry.Columns != nil:
		l.Columns, l.Reworded = entry.Columns, entry.Checksum != "" && entry.Checksum != checksum(entry.Columns)
	case entry.Link != nil:
		l.Links = append(l.Links, *entry.Link)
	case entry.Made != "":
		l.Made = entry.Made
	case entry.About != nil:
		l.About = *entry.About
	case entry.Helpers != nil:
		l.Holders = append(l.Holders, entry.Helpers.Holders...)
		l.Tables = append(l.Tables, entry.Helpers.Tables...)
		l.Conditions = cmp.Or(entry.Helpers.Conditions, l.Conditions)
		l.TreeClauses = max(entry.Helpers.TreeClauses, l.TreeClauses)
		l.PhiFormulas = max(entry.Helpers.PhiFormulas, l.PhiFormulas)
	}
}

// Value is a value in JSON: a string, a number of digits alone, or {"number": "-1.5"},
// whose sign and point can be escaped.
type Value struct{ value.Value }

type spelledNumber struct {
	Number string `json:"number"`
}

// MarshalJSON implements json.Marshaler.
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case !v.IsNumber():
		return json.Marshal(v.String())
	case strings.ContainsAny(v.String(), "-."):
		return json.Marshal(spelledNumber{v.String()})
	}
	return []byte(v.String()), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (v *Value) UnmarshalJSON(data []byte) error {
	spelled := spelledNumber{string(data)}
	switch data[0] {
	case '"':
		var text string
		err := json.Unmarshal(data, &text)
		v.Value = value.Text(text)
		return err
	case '{':
		if err := json.Unmarshal(data, &spelled); err != nil {
			return err
		}
	}
	number, ok := value.ParseNumber(spelled.Number)
	if !ok {
		return fmt.Errorf("%s is not a value", data)
	}
	v.Value = number
	return nil
}
