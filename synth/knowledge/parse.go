package knowledge

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

// maxTexts keeps a small file whose aliases repeat long lists from filling the memory.
const maxTexts = 5_000_000

// Parse reads a knowledge file. Names and cells are taken as they are typed:
// yes, null and 1.0 are those texts. A fault is a *problem.Error.
func Parse(file string, data []byte) (*Knowledge, error) {
	p := &parser{known: &Knowledge{file: file, places: map[entry]problem.Place{}}}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	var document, second yaml.Node
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return p.known, nil
	} else if err != nil {
		return nil, syntaxError(file, data, err)
	}
	if err := decoder.Decode(&second); err == nil && !isEmpty(second.Content[0]) {
		return nil, problem.New(p.place(&second), "a second YAML document starts here").Mend("Remove the --- line.")
	} else if err != nil && !errors.Is(err, io.EOF) {
		return nil, syntaxError(file, data, err)
	}
	if err := p.top(resolve(document.Content[0])); err != nil {
		return nil, err
	}
	p.known.settleReading(data)
	return p.known, nil
}

type parser struct {
	known *Knowledge
	texts int
}

func (p *parser) top(node *yaml.Node) error {
	// The version comes first, wherever it stands: a newer file may well have keys that are unknown here.
	err := p.pairs(node, "a knowledge file", func(key, value *yaml.Node) error {
		if key.Value != "version" {
			return nil
		}
		return p.version(value)
	})
	if err != nil {
		return err
	}
	fields := []field{
		{key: "version", read: (*parser).version},
		textField("root", &p.known.Root),
		{key: "table", read: (*parser).table},
		unknownField(&p.known.Unknown),
		{key: "columns", read: (*parser).columns},
		textsField("parents", "parent", &p.known.Parents),
		groupsField("groups", &p.known.Groups),
		{key: "gather", read: func(p *parser, node *yaml.Node) error { return p.decode(node, "gather", &p.known.Gather) }},
		{key: "headings", read: (*parser).headings},
		textsField("names", "name", &p.known.Names),
		textsField("descriptions", "description", &p.known.Descriptions),
		diagramField(&p.known.Diagram),
		rulesField("rules", &p.known.Rules),
		{key: "strike", read: (*parser).strike},
	}
	return p.fields(node, "a knowledge file", fields, func(key string) entry { return entry{section: key} })
}

func (p *parser) version(node *yaml.Node) error {
	number, err := strconv.Atoi(node.Value)
	switch {
	case err != nil || number < 1:
		return problem.New(p.place(node), "%q is not a version", node.Value).Mend("Write version: %d", version)
	case number > version:
		return problem.New(p.place(node), "this knowledge file has version %d, and this afmsynth reads only up to %d", number, version).
			Mend("Use a newer afmsynth.")
	}
	return nil
}

func (p *parser) table(node *yaml.Node) error {
	var fields []field
	for key, option := range tableOptions(&p.known.Table) {
		read := func(p *parser, node *yaml.Node) error { return p.decode(node, key, option.Addr().Interface()) }
		fields = append(fields, field{key: key, read: read})
	}
	return p.fields(node, "table", fields, func(key string) entry { return entry{section: "table", name: key} })
}

func (p *parser) decode(node *yaml.Node, key string, target any) error {
	if node.Decode(target) == nil {
		return nil
	}
	kind := reflect.TypeOf(target)
	for kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	wanted := "one word or text"
	switch kind.Kind() {
	case reflect.Bool:
		wanted = "true or false"
	case reflect.Int:
		wanted = "a whole number"
	case reflect.Slice:
		wanted = "a list in square brackets"
	}
	return problem.New(p.place(node), "%s has a value of the wrong kind", key).Mend("Write %s.", wanted)
}

func (p *parser) columns(node *yaml.Node) error {
	p.known.Columns = map[string]Column{}
	return p.pairs(node, "columns", func(name, value *yaml.Node) error {
		p.known.places[entry{section: "columns", name: name.Value}] = p.place(name)
		if value.Kind == yaml.ScalarNode && !isEmpty(value) {
			return problem.New(p.place(value), "column %q needs keys, not a bare word", name.Value).
				Mend("Write {as: %s}", scalar(value.Value))
		}
		if value.Kind == yaml.SequenceNode && isColumnKey(name.Value) {
			return problem.New(p.place(name), "%q stands where a column's header should", name.Value).Mend("Indent it below the header.")
		}
		var column Column
		err := p.fields(value, "a column", column.fields(), func(key string) entry { return entry{"columns", name.Value, key} })
		p.known.Columns[name.Value] = column
		return err
	})
}

// textsField reads a section that gives each of some names one text, and keeps their places.
func textsField(section, noun string, target *map[string]string) field {
	return field{key: section, read: func(p *parser, node *yaml.Node) error {
		*target = map[string]string{}
		return p.pairs(node, section, func(name, value *yaml.Node) error {
			text, err := p.text(value, "a "+noun)
			if err == nil && text == "" {
				return problem.New(p.place(name), "%q is given no %s", name.Value, noun).Mend("Give it one, or remove the line.")
			}
			(*target)[name.Value], p.known.places[entry{section: section, name: name.Value}] = text, p.place(name)
			return err
		})
	}}
}

func (p *parser) headings(node *yaml.Node) error {
	p.known.Headings = map[string][]string{}
	return p.pairs(node, "headings", func(heading, value *yaml.Node) error {
		columns, err := p.list(value, "a heading")
		if err == nil && (len(columns) == 0 || heading.Value == "") {
			return problem.New(p.place(heading), "a heading needs a name and columns").Mend("Write a line such as: Wireless: [Wi-Fi, Bluetooth]")
		}
		p.known.Headings[heading.Value], p.known.places[entry{section: "headings", name: heading.Value}] = columns, p.place(heading)
		return err
	})
}

func (p *parser) strike(node *yaml.Node) error {
	fields := []field{rulesField("strike rules", &p.known.Strike.Rules), groupsField("strike groups", &p.known.Strike.Groups)}
	return p.fields(node, "strike", fields, func(key string) entry { return entry{section: "strike", name: key} })
}

// groupsField reads the groups of one section, and keeps their places.
func groupsField(section string, target *[][]string) field {
	const remedy = "Give each group a line such as: - [GPL, Commercial]"
	return field{key: "groups", read: func(p *parser, node *yaml.Node) error {
		if node.Kind != yaml.SequenceNode && !isEmpty(node) {
			return problem.New(p.place(node), "groups must be a list of lists").Mend(remedy)
		}
		for i, group := range node.Content {
			members, err := p.list(resolve(group), "a group")
			if err != nil {
				return err
			}
			if len(members) < 2 {
				return problem.New(p.place(group), "a group needs two or more features").Mend(remedy)
			}
			*target = append(*target, members)
			p.known.places[entry{section: section, name: strconv.Itoa(i)}] = p.place(group)
		}
		return nil
	}}
}

// rulesField reads the rules of one section, and keeps their places.
func rulesField(section string, target *[]string) field {
	return field{key: "rules", read: func(p *parser, node *yaml.Node) (err error) {
		for i, rule := range itemsOf(node) {
			p.known.places[entry{section: section, name: strconv.Itoa(i)}] = p.place(rule)
		}
		*target, err = p.list(node, "rules")
		return err
	}}
}

// fields reads a mapping whose keys are fixed.
func (p *parser) fields(node *yaml.Node, owner string, fields []field, entryOf func(key string) entry) error {
	return p.pairs(node, owner, func(key, value *yaml.Node) error {
		if at := slices.IndexFunc(fields, func(f field) bool { return f.key == key.Value }); at >= 0 {
			p.known.places[entryOf(key.Value)] = p.place(key)
			return fields[at].read(p, value)
		}
		if where := homeOf(key.Value, owner); where != "" {
			return problem.New(p.place(key), "unknown key %q", key.Value).Mend("%s", where)
		}
		keys := make([]string, len(fields))
		for i, f := range fields {
			keys[i] = f.key
		}
		return problem.New(p.place(key), "unknown key %q", key.Value).
			Mend("Did you mean %q? The keys of %s are: %s.", problem.Nearest(key.Value, keys), owner, strings.Join(keys, ", "))
	})
}

func isColumnKey(key string) bool {
	return slices.ContainsFunc(new(Column).fields(), func(f field) bool { return f.key == key })
}

// homeOf says where a key belongs that is known, but not to its owner.
func homeOf(key, owner string) string {
	for option := range tableOptions(&table.Options{}) {
		if option == key && owner == "a knowledge file" {
			return fmt.Sprintf("It belongs under table, as in table: {%s: …}", key)
		}
	}
	top := map[string]string{"name": "names", "rename": "names", "description": "descriptions", "heading": "headings", "parent": "parents"}[key]
	switch {
	case isColumnKey(key) && owner == "a knowledge file":
		return fmt.Sprintf("It belongs to a column, as in columns: {HEADER: {%s: …}}", key)
	case top != "" && owner == "a column":
		return fmt.Sprintf("Write it at the top level, under %s.", top)
	}
	return ""
}

func (p *parser) pairs(node *yaml.Node, owner string, visit func(key, value *yaml.Node) error) error {
	if node.Kind != yaml.MappingNode && !isEmpty(node) {
		return problem.New(p.place(node), "%s must be made of keys and values", owner).Mend("%s", cmp.Or(map[string]string{
			"merge":  "Write the new value and then the old ones, as in merge: {Linux: [Ubuntu, Fedora]}",
			"strike": "Say what is struck, as in strike: {rules: ['A => B'], groups: [[C, D]]}",
		}[owner], "Write one `key: value` a line."))
	}
	lines := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key := resolve(pair[0])
		if _, err := p.text(key, "a key"); err != nil {
			return err
		}
		if line, seen := lines[key.Value]; seen {
			return problem.New(p.place(key), "%q already stands on line %d", key.Value, line).Mend("Keep one of the two.")
		}
		lines[key.Value] = key.Line
		if err := visit(key, resolve(pair[1])); err != nil {
			return err
		}
	}
	return nil
}

// list takes a list of texts, or one text on its own. The result is not nil.
func (p *parser) list(node *yaml.Node, owner string) ([]string, error) {
	items := itemsOf(node)
	texts := make([]string, len(items))
	for i, item := range items {
		var err error
		if texts[i], err = p.text(resolve(item), "an item of "+owner); err != nil {
			return nil, err
		}
	}
	return texts, nil
}

func (p *parser) text(node *yaml.Node, owner string) (string, error) {
	if p.texts++; p.texts > maxTexts {
		return "", problem.New(p.place(node), "the file holds more than %d names and values", maxTexts).Mend("Use fewer aliases.")
	}
	if node.Kind != yaml.ScalarNode {
		return "", problem.New(p.place(node), "%s must be one text", owner).Mend("Put quotes around a text that holds [ ] { } or a colon.")
	}
	// YAML takes !Foo for a tag, and would drop it from the text.
	if node.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(node.Tag, "!!") {
		return "", problem.New(p.place(node), "%s starts with !, which YAML reads as a tag", owner).Mend("Put quotes around it.")
	}
	return node.Value, nil
}

func (p *parser) place(node *yaml.Node) problem.Place {
	return problem.Place{File: p.known.file, Line: node.Line, Column: node.Column}
}

func itemsOf(node *yaml.Node) []*yaml.Node {
	if node.Kind != yaml.SequenceNode && !isEmpty(node) {
		return []*yaml.Node{node}
	}
	return node.Content
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isEmpty(node *yaml.Node) bool {
	return node.Kind == yaml.ScalarNode && node.Value == "" && node.Style == 0
}
