package records

import (
	"cmp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

const (
	// unknown stands for null and for a missing key. A blank might be read as "no".
	unknown = "?"
	none    = "none"
)

// field is a key at some depth of the records. It is a column if a record has a cell for it, and a group if one has keys below it.
type field struct {
	name   string
	parent *field
	// cells and holders, the records that have keys below the field, are in the order of the records.
	cells    []filled
	holders  []int32
	children []*field
	byName   map[string]*field
}

type filled struct {
	record int32
	text   string
}

// flattener sorts the values of records into fields.
type flattener struct {
	document      *grid.Document
	record        int32
	fields, cells int
	// repeated is the first value whose key its object has twice.
	repeated *value
}

// addRecords adds a table. With named, each record's own key is its product's name.
func addRecords(document *grid.Document, title string, records []value, named bool) error {
	f, root := &flattener{document: document}, &field{}
	table := grid.Declaration{Title: title, Key: -1}
	names := &field{name: "Product"}
	for _, record := range records {
		if record.kind == null {
			continue
		} else if !record.isObject() {
			return problem.New(document.At(int(record.line)), "this item of a list of records is no record").Mend("Remove it, or give it keys as the others have.")
		}
		f.record, table.Lines = int32(len(table.Lines)), append(table.Lines, record.line)
		if f.addMembers(root, record.members); named {
			names.cells = append(names.cells, filled{f.record, record.key})
		}
		if f.fields > 2*grid.MaxColumns {
			return grid.TooManyColumns(document.At(int(record.line)))
		}
	}
	var columns []*field
	if named {
		columns, table.Paths, table.Key = []*field{names}, [][]string{{names.name}}, 0
	}
	root.walk(nil, func(column *field, path []string) {
		columns, table.Paths = append(columns, column), append(table.Paths, path)
	})
	table.Cells, table.Text = f.cells, func(product, column int) string { return columns[column].textOf(int32(product)) }
	g, err := document.Declare(table)
	if err == nil && f.repeated != nil {
		g.Warn("key-repeated", int(f.repeated.line), "a record has the key %q twice, on line %d, and the last one was read", f.repeated.key, f.repeated.line)
	}
	if err == nil && named {
		g.Warn("records-named", 0, "took each key, such as %q, for the name of a product", records[0].key)
	}
	return err
}

func (f *flattener) addMembers(parent *field, members []value) {
	for _, v := range members {
		child := parent.byName[v.key]
		if child == nil {
			if child = (&field{name: v.key, parent: parent}); parent.byName == nil {
				parent.byName = map[string]*field{}
			}
			parent.byName[v.key], parent.children = child, append(parent.children, child)
			f.fields++
		}
		f.add(child, v)
	}
}

func (f *flattener) add(to *field, v value) {
	if pairs, arePairs := asPairs(v); arePairs {
		v.kind, v.members = object, pairs
	}
	if v.isObject() {
		to.holders = append(to.holders, f.record)
		f.addMembers(to, v.members)
		return
	}
	if last := len(to.cells) - 1; last >= 0 && to.cells[last].record == f.record {
		if to.cells = to.cells[:last]; f.repeated == nil {
			f.repeated = new(v)
		}
	}
	to.cells = append(to.cells, filled{f.record, cellText(f.document, v)})
	f.cells++
}

// asPairs reads a list such as [{"name": "Colour", "value": "red"}], which is how shops write an object, as one.
func asPairs(v value) (pairs []value, arePairs bool) {
	seen := map[string]bool{}
	for _, item := range v.members {
		if !v.isList() || len(item.members) != 2 {
			return nil, false
		}
		name, content := item.members[0], item.members[1]
		if strings.EqualFold(name.key, "value") {
			name, content = content, name
		}
		if !isNameKey(name) || !strings.EqualFold(content.key, "value") || seen[name.text] {
			return nil, false
		}
		content.key, seen[name.text] = name.text, true
		pairs = append(pairs, content)
	}
	return pairs, pairs != nil
}

func isNameKey(v value) bool {
	return v.kind == text && slices.Contains([]string{"name", "key", "label", "title"}, strings.ToLower(v.key))
}

// walk visits the fields that are columns, with the columns of a group side by side.
func (f *field) walk(path []string, visit func(column *field, path []string)) {
	for _, child := range f.children {
		below := append(slices.Clip(path), child.name)
		if child.children == nil || slices.ContainsFunc(child.cells, func(c filled) bool { return c.text != unknown && c.text != none }) {
			visit(child, below)
		}
		child.walk(below, visit)
	}
}

func (f *field) cellOf(record int32) (text string, found bool) {
	at, found := slices.BinarySearchFunc(f.cells, record, func(c filled, record int32) int { return cmp.Compare(c.record, record) })
	if !found {
		return "", false
	}
	return f.cells[at].text, true
}

// textOf gives a record's cell. Where one record says "camera": false and another describes its camera, the second has one, and the
// first has none of what describes it.
func (f *field) textOf(record int32) string {
	if text, found := f.cellOf(record); found {
		return text
	}
	if _, holds := slices.BinarySearch(f.holders, record); holds && f.children != nil {
		return "true"
	}
	if above, _ := f.parent.cellOf(record); above == "false" || above == none {
		return none
	}
	return unknown
}

// cellText gives the text of a value, and tells the document what it is.
func cellText(document *grid.Document, v value) string {
	if v.kind == number && strings.Contains(v.text, ".") {
		document.StoreFraction(v.text)
	}
	if !v.isList() {
		return v.inCell()
	}
	var items []string
	for _, item := range v.members {
		if text := item.oneLine(); text != "" && item.kind != null {
			items = append(items, text)
		}
	}
	text := strings.Join(items, "\n")
	if len(items) > 1 {
		document.Describe(text, cell.Markup{Shown: text, List: true})
	}
	return cmp.Or(text, none)
}

func (v value) inCell() string {
	if v.kind == text {
		return v.text
	}
	return v.oneLine()
}

// oneLine writes a value as an item of a list. An object is its name or first member, with the others as a remark: USB (count: 2).
func (v value) oneLine() string {
	var parts []string
	switch {
	case v.kind == null:
		return unknown
	case v.isScalar():
		return cell.OneLine(v.text)
	case v.isList() || len(v.members) == 0:
		for _, item := range v.members {
			parts = append(parts, item.oneLine())
		}
		return strings.Join(parts, " ")
	case len(v.members) == 1 && !isNameKey(v.members[0]):
		return cell.OneLine(v.members[0].key) + " (" + v.members[0].oneLine() + ")"
	}
	head := max(slices.IndexFunc(v.members, isNameKey), 0)
	for i, member := range v.members {
		if i != head {
			parts = append(parts, cell.OneLine(member.key)+": "+member.oneLine())
		}
	}
	if parts == nil {
		return v.members[head].oneLine()
	}
	return v.members[head].oneLine() + " (" + strings.Join(parts, ", ") + ")"
}
