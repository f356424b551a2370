package knowledge

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	lineWidth = 100
	// longestSimpleKey is below the 1,024 characters within which YAML wants a key's colon.
	longestSimpleKey = 1000
)

// Comments are remarks to write into a knowledge file, each a paragraph of any text.
type Comments struct {
	Top []string
	// Columns are written first and in this order.
	Columns []ColumnComment
}

// ColumnComment stands above a column's entry.
type ColumnComment struct {
	Name       string
	Paragraphs []string
	// Proposal has keys that the owner may want to add. They are written as a comment.
	Proposal Column
}

// Marshal writes the knowledge as a file that Parse reads back.
func (k *Knowledge) Marshal() []byte { return k.MarshalCommented(Comments{}) }

// MarshalCommented is Marshal with remarks for a person.
func (k *Knowledge) MarshalCommented(comments Comments) []byte {
	if k == nil {
		k = &Knowledge{}
	}
	w := &writer{}
	w.comment("", comments.Top)
	fmt.Fprintf(w, "version: %d\n", version)
	w.fields("", textField("root", &k.Root), unknownField(&k.Unknown), diagramField(&k.Diagram))
	if k.Gather != nil {
		fmt.Fprintf(w, "gather: %t\n", *k.Gather)
	}
	w.table(k)
	w.columns(k.Columns, comments.Columns)
	section(w, "headings", k.Headings, func(columns []string) string { return flowList(columns, scalar) })
	section(w, "names", k.Names, scalar)
	section(w, "descriptions", k.Descriptions, scalar)
	section(w, "parents", k.Parents, scalar)
	w.groups("\ngroups:", "  ", k.Groups)
	w.rules("\nrules:", "  ", k.Rules)
	if len(k.Strike.Rules)+len(k.Strike.Groups) > 0 {
		w.WriteString("\nstrike:\n")
	}
	w.rules("  rules:", "    ", k.Strike.Rules)
	w.groups("  groups:", "    ", k.Strike.Groups)
	return w.Bytes()
}

type writer struct{ bytes.Buffer }

func section[T any](w *writer, heading string, entries map[string]T, write func(T) string) {
	if len(entries) > 0 {
		fmt.Fprintf(w, "\n%s:\n", heading)
	}
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		fmt.Fprintf(w, "  %s %s\n", mappingKey(name), write(entries[name]))
	}
}

func (w *writer) groups(heading, indent string, groups [][]string) {
	if len(groups) > 0 {
		fmt.Fprintln(w, heading)
	}
	for _, group := range groups {
		fmt.Fprintf(w, "%s- %s\n", indent, flowList(group, scalar))
	}
}

// rules prefers single quotes, inside which a rule's own double ones stay as they are.
func (w *writer) rules(heading, indent string, rules []string) {
	if len(rules) > 0 {
		fmt.Fprintln(w, heading)
	}
	for _, rule := range rules {
		quoted := "'" + strings.ReplaceAll(rule, "'", "''") + "'"
		if !utf8.ValidString(rule) || strings.ContainsFunc(rule, func(r rune) bool { return !unicode.IsPrint(r) }) {
			quoted = strconv.Quote(rule)
		}
		fmt.Fprintf(w, "%s- %s\n", indent, quoted)
	}
}

func (w *writer) fields(indent string, fields ...field) {
	for _, f := range fields {
		if text := f.write(); text != "" {
			fmt.Fprintf(w, "%s%s: %s\n", indent, f.key, text)
		}
	}
}

func (w *writer) table(k *Knowledge) {
	heading := "table:\n"
	for key, option := range tableOptions(&k.Table) {
		if !option.IsZero() {
			fmt.Fprintf(w, "%s  %s: %s\n", heading, key, optionText(option))
			heading = ""
		}
	}
}

func optionText(option reflect.Value) string {
	option = reflect.Indirect(option)
	switch option.Kind() {
	case reflect.String:
		return scalar(option.String())
	case reflect.Slice:
		var items []reflect.Value
		for _, item := range option.Seq2() {
			items = append(items, item)
		}
		return flowList(items, optionText)
	}
	return fmt.Sprint(option)
}

func (w *writer) columns(columns map[string]Column, comments []ColumnComment) {
	if len(columns)+len(comments) == 0 {
		return
	}
	w.WriteString("\ncolumns:\n")
	left := maps.Clone(columns)
	for i, comment := range comments {
		column, known := left[comment.Name]
		if !known && len(comment.Paragraphs) == 0 {
			continue
		}
		if i > 0 && len(comment.Paragraphs) > 0 {
			w.WriteString("\n")
		}
		w.comment("  ", comment.Paragraphs)
		w.proposal(comment, known)
		if known {
			w.column(comment.Name, column)
		}
		delete(left, comment.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(left)) {
		w.column(name, left[name])
	}
}

// proposal writes a line that only needs its # taken off, unless the column has an entry already.
func (w *writer) proposal(comment ColumnComment, hasEntry bool) {
	switch key := mappingKey(comment.Name); {
	case comment.Proposal.Keys() == nil:
	case hasEntry || strings.Contains(key, "\n"):
		keys := comment.Proposal.String()
		fmt.Fprintf(w, "  # To do so, set  %s\n", keys[1:len(keys)-1])
	default:
		fmt.Fprintf(w, "  #%s %s\n", key, comment.Proposal)
	}
}

// column writes an entry on one line if it fits, and else a line a key.
func (w *writer) column(name string, column Column) {
	line := fmt.Sprintf("  %s %s\n", mappingKey(name), column)
	if utf8.RuneCountInString(line) <= lineWidth || len(column.Keys()) <= 1 {
		w.WriteString(line)
		return
	}
	fmt.Fprintf(w, "  %s\n", mappingKey(name))
	w.fields("    ", column.fields()...)
}

// comment wraps paragraphs. Whatever could end a comment, or is not allowed in YAML, becomes a space.
func (w *writer) comment(indent string, paragraphs []string) {
	for _, paragraph := range paragraphs {
		words := strings.FieldsFunc(strings.ToValidUTF8(paragraph, " "), func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
		line := indent + "#"
		for i, word := range words {
			if i > 0 && utf8.RuneCountInString(line+word) >= lineWidth {
				w.WriteString(line + "\n")
				line = indent + "#  "
			}
			line += " " + word
		}
		w.WriteString(line + "\n")
	}
}

// mappingKey writes a key of the second level, with its colon.
func mappingKey(name string) string {
	key := scalar(name)
	if len(key) > longestSimpleKey {
		return "? " + key + "\n  :"
	}
	return key + ":"
}

// scalar leaves a text bare only if every YAML reader takes it for that text, in any position.
func scalar(text string) string {
	switch strings.ToLower(text) {
	case "", "y", "n", "yes", "no", "true", "false", "on", "off", "null":
		return strconv.Quote(text)
	}
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune(" _-./+()", r)) {
			return strconv.Quote(text)
		}
	}
	if strings.HasSuffix(text, " ") {
		return strconv.Quote(text)
	}
	return text
}

// literal is scalar, but leaves a number bare.
func literal(text string) string {
	if number, ok := value.ParseNumber(text); ok && number.String() == text {
		return text
	}
	return scalar(text)
}
