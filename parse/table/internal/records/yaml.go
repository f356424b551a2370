package records

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// mostCopied caps what aliases may add to a file, in bytes beyond grid.FilledPerCell for each of its own.
const mostCopied = 20_000_000

// mostYAMLBytes is below the limit on other texts, as the parser's tree takes 60 times the size of its text.
const mostYAMLBytes = 32_000_000

// ReadYAML adds the records of a YAML text, which may hold several documents, to the document.
func ReadYAML(ctx context.Context, document *grid.Document, source string) error {
	if len(source) > mostYAMLBytes {
		return problem.New(document.At(0), "the file is larger than 32 MB, which is the limit for YAML").Mend("Save the records as JSON or CSV.")
	}
	c := &yamlConverter{document: document, room: mostCopied + grid.FilledPerCell*len(source)}
	var values []value
	for decoder := yaml.NewDecoder(strings.NewReader(source)); ctx.Err() == nil; {
		var root yaml.Node
		if err := decoder.Decode(&root); errors.Is(err, io.EOF) {
			return addTables(ctx, document, values, false)
		} else if err != nil {
			return explainYAML(document, err)
		}
		v, err := c.convert(root.Content[0], 0)
		if err != nil {
			return err
		}
		if v.kind != null {
			values = append(values, v)
		}
	}
	return ctx.Err()
}

func explainYAML(document *grid.Document, err error) error {
	cause, line := strings.TrimPrefix(err.Error(), "yaml: "), 1
	if _, scanErr := fmt.Sscanf(cause, "line %d:", &line); scanErr == nil {
		_, cause, _ = strings.Cut(cause, ": ")
	}
	if strings.HasPrefix(cause, "exceeded max depth") {
		return grid.TooDeep(document.At(line))
	}
	return problem.New(document.At(line), "no table found: the file is broken YAML: %s", cause).
		Mend("Mend it here. If it is another kind of table, name that with --kind.")
}

type yamlConverter struct {
	document *grid.Document
	// room is how many bytes the values may still take.
	room int
}

func (c *yamlConverter) convert(node *yaml.Node, depth int) (v value, err error) {
	const bytesAValue = 16
	v.line = int32(node.Line)
	if c.room -= bytesAValue + len(node.Value); c.room < 0 {
		return v, problem.New(c.document.At(node.Line), "aliases make the file more than 16 times as large, which is the limit").
			Mend("Use fewer aliases within what other aliases refer to.")
	}
	if depth > grid.MaxNesting { // also an alias within its own anchor
		return v, grid.TooDeep(c.document.At(node.Line))
	}
	switch tag := node.ShortTag(); {
	case node.Kind == yaml.AliasNode:
		v, err = c.convert(node.Alias, depth+1)
		v.line = int32(node.Line)
	case node.Kind == yaml.SequenceNode:
		v.kind, v.members = list, make([]value, len(node.Content))
		for i := 0; i < len(node.Content) && err == nil; i++ {
			v.members[i], err = c.convert(node.Content[i], depth+1)
		}
	case node.Kind == yaml.MappingNode:
		v.kind = object
		v.members, err = c.members(node, depth+1)
	case tag == "!!float" || tag == "!!int":
		v.kind, v.text = number, node.Value
	case tag != "!!null":
		v.kind, v.text = text, strings.TrimRight(node.Value, "\n")
	}
	return v, err
}

// members returns those of a mapping, and then those that << merges into it.
func (c *yamlConverter) members(mapping *yaml.Node, depth int) ([]value, error) {
	var own, merged []value
	for pair := range slices.Chunk(mapping.Content, 2) {
		key, keyErr := c.convert(pair[0], depth)
		member, err := c.convert(pair[1], depth)
		switch member.key = key.oneLine(); {
		case keyErr != nil || err != nil:
			return nil, cmp.Or(keyErr, err)
		case pair[0].ShortTag() != "!!merge":
			own = append(own, member)
		case member.kind == object:
			merged = append(merged, member.members...)
		default:
			for _, source := range member.members {
				merged = append(merged, source.members...)
			}
		}
	}
	if merged == nil {
		return own, nil
	}
	seen := map[string]bool{}
	for _, member := range own {
		seen[member.key] = true
	}
	for _, member := range merged {
		if !seen[member.key] {
			seen[member.key], own = true, append(own, member)
		}
	}
	return own, nil
}

// LooksLikeYAML reports whether a text starts with a key or a list item, and has hardly anything else at its left edge.
func LooksLikeYAML(start []byte) bool {
	const mostLines = 50
	lines, keys, others := 0, 0, 0
	for line := range bytes.Lines(start) {
		content := bytes.TrimSpace(line)
		if len(content) == 0 || content[0] == '#' || content[0] == '%' || bytes.HasPrefix(content, []byte("---")) {
			continue
		}
		item, isItem := bytes.CutPrefix(content, []byte("- "))
		key, _, isPair := bytes.Cut(append(slices.Clip(item), ' '), []byte(": "))
		switch {
		case isPair && (isItem || !bytes.ContainsAny(key, ",;\t|<")):
			keys++
		case isItem || string(content) == "-" || line[0] == ' ' && lines > 0:
		case lines == 0:
			return false
		default:
			others++
		}
		if lines++; lines == mostLines {
			break
		}
	}
	return keys > 0 && 10*others < lines+10 && others < keys
}
