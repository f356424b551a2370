package lower

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// longestKey is about how many bytes of a key a person reads. The legend has all of it.
const longestKey = 400

func (l *lowering) keys() map[afm.AttributeID]string {
	keys := map[afm.AttributeID]string{}
	for _, encoded := range l.encodings {
		switch encoded := encoded.(type) {
		case *codedValues:
			if key := encoded.key(); key != "" {
				keys[encoded.id] = key
			}
		case *keptRanges:
			if encoded.offset != 0 {
				keys[encoded.id] = fmt.Sprintf("add %d for the value", encoded.offset)
			}
		}
	}
	return keys
}

func (c *codedValues) key() string {
	if c.kind == value.TextType {
		return ""
	}
	var parts []string
	if c.nullable && c.nullCode != c.null {
		parts = append(parts, c.nullCode.String()+" = "+parse.Literal(c.null))
	}
	if c.places > 0 {
		return strings.Join(append([]string{"the value times 1" + strings.Repeat("0", c.places)}, parts...), "; ")
	}
	length := 0
	for slot := 0; c.opaque && slot < len(c.codes); slot++ {
		part := c.codes[slot].String() + " = " + parse.Literal(c.values[slot])
		if length += len(part); length > longestKey {
			parts = append(parts, "and more in the legend")
			break
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}
