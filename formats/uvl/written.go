package uvl

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// written is an operand in the file's own words. Only a folded model has these, so it needs no attributes,
// and no constraints that state their domains. The Literal only makes it a Term.
type written struct {
	afm.Literal
	// function is "" for one argument that stands alone.
	function  string
	arguments []argument
	// level is the language level that it needs, if any.
	level string
}

// argument is a feature, a key of attributes, or both. With neither it is a literal's text.
type argument struct {
	feature      afm.FeatureID
	key, literal string
}

// asWritten gives nil for arithmetic. The file has been read before, so it has no fault.
func (t *translator) asWritten(node *lex.Node) *written {
	literal := func(text, level string) *written {
		return &written{arguments: []argument{{feature: afm.NoFeature, literal: text}}, level: level}
	}
	sign, unsigned := "", node
	if node.Text == "-" && len(node.Operands) == 1 {
		sign, unsigned = "-", node.Operands[0]
	}
	switch number, isNumber := unsigned.Number(); {
	case isNumber:
		return literal(sign+number.String(), "")
	case node.Kind == lex.String:
		return literal("'"+lex.Unquote(node.Text)+"'", stringLevel)
	case isReference(node):
		return &written{arguments: []argument{t.argumentOf(node)}}
	case node.Kind != lex.Keyword:
		return nil
	}
	call := &written{function: node.Text, level: aggregateLevel}
	if node.Text == "len" {
		call.level = stringLevel
	}
	if node.Text != "sum" && node.Text != "avg" || !slices.ContainsFunc(node.Operands, t.isNoValue) {
		for _, operand := range node.Operands {
			call.arguments = append(call.arguments, t.argumentOf(operand))
		}
		return call
	}
	root, key := t.aggregateArguments(node)
	call.arguments = []argument{{feature: afm.NoFeature, key: t.spell(key)}}
	if node.Operands[0] == key && len(node.Operands) == 2 {
		call.arguments = append(call.arguments, argument{feature: root})
	} else if root != afm.Root || len(node.Operands) == 2 {
		call.arguments = slices.Insert(call.arguments, 0, argument{feature: root})
	}
	return call
}

func (t *translator) argumentOf(node *lex.Node) argument {
	feature, constant := t.resolve(node)
	if constant == nil {
		return argument{feature: feature}
	}
	return argument{feature: feature, key: constant.Name}
}

func (s *speller) written(w *written) string {
	texts := make([]string, len(w.arguments))
	for i, p := range w.arguments {
		switch {
		case p.literal != "":
			texts[i] = p.literal
		case p.feature == afm.NoFeature:
			texts[i] = quotePath(p.key)
		case p.key == "":
			texts[i] = s.name(p.feature)
		default:
			texts[i] = s.name(p.feature) + "." + quotePath(p.key)
		}
	}
	if w.level != "" {
		s.used[w.level] = true
	}
	if w.function == "" {
		return texts[0]
	}
	return w.function + "(" + strings.Join(texts, ", ") + ")"
}
