package matrix

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// columnKey is a key in a column's entry.
type columnKey struct{ column, key string }

// resolveColumns gives each column one entry, of all that the knowledge says under its header, its new name and wildcards.
func (b *builder) resolveColumns(context.Context) error {
	k := b.known
	if len(k.Columns)+len(k.Names) == 0 {
		return nil
	}
	headers := b.headers()
	isHeader := setOf(headers)
	if !isHeader[k.Root] {
		k.Root = b.oldName(k.Root)
	}
	var patterns []string
	for _, name := range slices.Sorted(maps.Keys(k.Columns)) {
		switch entry, known := b.entryFor(name, isHeader); {
		case known && entry != name:
			k.Adopt(entry, name)
			delete(k.Columns, name)
		case known:
		case strings.Contains(name, "*") && slices.ContainsFunc(headers, func(header string) bool { return knowledge.Matches(name, header) }):
			patterns = append(patterns, name)
		default:
			return b.refuseColumn(name, k.ColumnPlace(name, ""), headers)
		}
	}
	slices.SortStableFunc(patterns, func(a, b string) int { return len(b) - len(a) })
	b.adopted = map[columnKey]string{}
	for _, pattern := range patterns {
		for _, header := range headers {
			if !knowledge.Matches(pattern, header) {
				continue
			}
			keys := k.Adopt(header, pattern)
			// A saved file spells out in each column what the wildcard said, which leaves that its point.
			if entry := k.Columns[header]; k.Columns[pattern].Or(entry).String() == entry.String() {
				keys = k.Columns[pattern].Keys()
			}
			for _, key := range keys {
				b.adopted[columnKey{header, key}] = cmp.Or(b.adopted[columnKey{header, key}], pattern)
			}
		}
	}
	b.patterns = patterns
	return nil
}

// headers lists the table's, and those that splitting will add.
func (b *builder) headers() []string {
	var headers []string
	for _, c := range b.Table.Columns {
		headers = append(headers, c.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(b.given.Columns)) {
		headers = append(headers, b.given.Columns[name].Split...)
	}
	return headers
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// oldName undoes the names key.
func (m *Matrix) oldName(name string) string {
	for _, old := range slices.Sorted(maps.Keys(m.given.Names)) {
		if m.given.Names[old] == name {
			return old
		}
	}
	return name
}

// entryFor gives the header, or the name of a note, that a key among the columns stands for.
func (b *builder) entryFor(name string, isHeader map[string]bool) (entry string, known bool) {
	if isHeader[name] {
		return name, true
	}
	if entry = b.oldName(name); isHeader[entry] {
		return entry, true
	}
	// The entry of a note may outlive it, when its column is given another reading.
	if noted := strings.LastIndex(entry, noteSuffix); noted > 0 && b.given.Columns[name].As == "" {
		if !isHeader[entry[:noted]] {
			header := b.oldName(entry[:noted])
			return header + entry[noted:], isHeader[header]
		}
		return entry, true
	}
	return name, false
}

func (b *builder) refuseColumn(name string, place problem.Place, headers []string) error {
	likely := slices.DeleteFunc(slices.Clone(headers), func(header string) bool { return !strings.Contains(strings.ToLower(header), strings.ToLower(name)) })
	return problem.New(place, "%s has no column %q", b.Table.File, name).
		Mend("Did you mean %q? The columns are: %s.", problem.Nearest(name, pick(len(likely) > 0 && len(name) > 2, likely, headers)), column.Several(headers, column.Quote))
}

// warnOfIdleKeys tells of each key that had no effect. That of a wildcard has one if it has in any column.
func (b *builder) warnOfIdleKeys() {
	idle, hasEffect := map[columnKey]bool{}, map[columnKey]bool{}
	for _, c := range b.columns {
		var useless []string
		for _, key := range c.Idle {
			at := columnKey{c.Name(), key.Key}
			switch idle[at] = true; {
			case b.adopted[at] != "", key.Key == "separators" && c.Given.Split != nil:
			case key.Why == "":
				useless = append(useless, key.Key)
			default:
				b.warnOfIdle(b.known.ColumnPlace(c.Name(), key.Key), "column %q: %s", c.Name(), key.Why)
			}
		}
		if useless != nil {
			reading := "it is read as " + strings.TrimSpace(string(c.Decided.Type)+" "+string(c.Decided.As))
			b.warnOfIdle(b.known.ColumnPlace(c.Name(), useless[0]), "column %q: %s, which has no use for: %s", c.Name(), reading, strings.Join(useless, ", "))
		}
	}
	for at, pattern := range b.adopted {
		hasEffect[columnKey{pattern, at.key}] = hasEffect[columnKey{pattern, at.key}] || !idle[at]
	}
	for _, pattern := range b.patterns {
		for _, key := range b.given.Columns[pattern].Keys() {
			if !hasEffect[columnKey{pattern, key}] {
				b.warnOfIdle(b.known.ColumnPlace(pattern, key), "%q: %s has no effect, as each column that fits has its own, or no use for it", pattern, key)
			}
		}
	}
	b.warnOfIdleNotes()
}

func (b *builder) warnOfIdleNotes() {
	if len(b.known.Columns) == 0 {
		return
	}
	exists := setOf(slices.Concat(b.headers(), b.patterns))
	notes := map[string]bool{}
	for _, a := range b.Attributes {
		notes[a.Name] = a.Note
	}
	for _, name := range slices.Sorted(maps.Keys(b.known.Columns)) {
		entry := b.known.Columns[name]
		entry.Place, entry.Bounds = "", nil
		switch {
		case exists[name]:
		case !notes[b.CurrentName(name)]:
			b.warnOfIdle(b.known.ColumnPlace(name, ""), "%q has no effect, as its column has no such note", name)
		case entry.Keys() != nil:
			b.warnOfIdle(b.known.ColumnPlace(name, ""), "%q is a note, which has no use for: %s", name, strings.Join(entry.Keys(), ", "))
		}
	}
}

func (b *builder) warnOfIdle(place problem.Place, format string, args ...any) {
	b.Diagnostics = append(b.Diagnostics, problem.Warn("idle-key", place, format, args...))
}
