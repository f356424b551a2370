package tvl

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/alecthomas/participle/v2/lexer"
)

// step is one name of a path.
type step struct {
	name   string
	offset int
}

func (r *reader) stepsOf(path *lex.Node) []step {
	var steps []step
	for _, node := range path.Path() {
		if len(node.Operands) > 0 || node.Kind != lex.Name && node.Kind != lex.Keyword {
			r.failAt(node.Offset(), "a path can only hold names", "Write it as Feature.Child.attribute.")
		}
		steps = append(steps, step{node.Text, node.Offset()})
	}
	return steps
}

// featureAt resolves the path of a block or a shared child. It gives nil after a failure.
func (r *reader) featureAt(path []lexer.Token, from *scope) *scope {
	var steps []step
	for i := 0; i < len(path); i += 2 { // dots stand between the names
		steps = append(steps, step{path[i].Value, path[i].Pos.Offset})
	}
	found, v := r.resolve(steps, from)
	if v != nil {
		r.failAt(steps[0].offset, "this path names an attribute", "A feature is needed here.")
		return nil
	}
	return found
}

// resolve follows a path to a feature or to an attribute. After a failure it gives neither.
func (r *reader) resolve(steps []step, from *scope) (*scope, *variable) {
	first := steps[0]
	switch named := r.named[first.name]; {
	case first.name == "root":
		return r.walk(steps[1:], r.root)
	case first.name == "this":
		return r.walk(steps[1:], from)
	case first.name == "parent" || from.attributes[first.name] != nil || from.structs[first.name]:
		return r.walk(steps, from)
	case len(named) == 1:
		return r.walk(steps[1:], named[0])
	case len(named) > 1:
		r.failAt(first.offset, fmt.Sprintf("%d features are named %q", len(named), first.name),
			fmt.Sprintf("Start the path at an ancestor whose name is unique, as in %s.%s.", named[0].parent.name, first.name))
	default:
		r.failUnknown(first.offset, "feature or attribute", first.name, r.FeatureNames(), names(from.attributes), names(r.constants))
	}
	return nil, nil
}

func (r *reader) walk(steps []step, at *scope) (*scope, *variable) {
	for i, next := range steps {
		switch {
		case next.name == "parent" && at.parent == nil:
			r.failAt(next.offset, "the root has no parent", "")
			return nil, nil
		case next.name == "parent":
			at = at.parent
		case at.children[next.name] != nil:
			at = at.children[next.name]
		default:
			return nil, r.attributeAt(steps[i:], at)
		}
	}
	return at, nil
}

func (r *reader) attributeAt(steps []step, owner *scope) *variable {
	parts := make([]string, len(steps))
	for i, next := range steps {
		parts[i] = next.name
	}
	name := strings.Join(parts, ".")
	switch {
	case owner.structs[name]:
		r.failAt(steps[0].offset, fmt.Sprintf("%q is a whole struct", name), "Name one of its fields.")
	case owner.attributes[name] == nil:
		r.failUnknown(steps[0].offset, "child or attribute of "+owner.name, name, names(owner.children), names(owner.attributes))
	}
	return owner.attributes[name]
}
