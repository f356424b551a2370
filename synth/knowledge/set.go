package knowledge

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// SetColumn overrules one key of one column, given as NAME:KEY=VALUE. The value is one text as it
// stands or, if it starts with a square bracket, a list as in a knowledge file.
func (k *Knowledge) SetColumn(setting string) error {
	name, key, text, found := cutSetting(setting)
	if !found {
		var keys []string
		for _, f := range new(Column).fields() {
			keys = append(keys, f.key)
		}
		return problem.New(problem.Place{}, "%q does not read NAME:KEY=VALUE", setting).
			Mend("Write, for example, Price:as=attribute. The keys are: %s.", strings.Join(keys, ", "))
	}
	node := &yaml.Node{Kind: yaml.ScalarNode, Value: text, Style: yaml.DoubleQuotedStyle}
	if strings.HasPrefix(text, "[") || key == "merge" {
		if err := yaml.Unmarshal([]byte(text), node); err != nil || len(node.Content) == 0 {
			return problem.New(problem.Place{}, "%s is not a list", text).Mend(`write it as [a, "b, c"], or for merge as {a: [b, c]}`)
		}
		node = node.Content[0]
	}
	column := k.Columns[name]
	if key == "order" {
		column.Order = nil // reading appends
	}
	for _, f := range column.fields() {
		if f.key != key {
			continue
		}
		if err := f.read(&parser{known: &Knowledge{}}, unplaced(node)); err != nil {
			return err
		}
	}
	if k.Columns == nil {
		k.Columns = map[string]Column{}
	}
	k.Columns[name] = column
	delete(k.places, entry{"columns", name, key})
	return nil
}

// cutSetting cuts at the first ":KEY=", since names and values may hold both signs.
func cutSetting(setting string) (name, key, text string, found bool) {
	for _, f := range new(Column).fields() {
		before, after, has := strings.Cut(setting, ":"+f.key+"=")
		if has && (!found || len(before) < len(name)) {
			name, key, text, found = before, f.key, after, true
		}
	}
	return name, key, text, found
}

// unplaced clears lines and columns, which would point into no file.
func unplaced(node *yaml.Node) *yaml.Node {
	node.Line, node.Column = 0, 0
	for _, child := range node.Content {
		unplaced(child)
	}
	return node
}
