package knowledge

import (
	"bytes"

	"github.com/afmsynth/afmsynth/parse/table"
)

// firstReleaseComment stands in each file that the first release's commands saved. Later ones word it otherwise.
const firstReleaseComment = "# Change what is read wrongly, and pass this file with -k. What you delete is guessed again."

// settleReading gives a file that the first release saved that release's reading of tables. Such a file names no
// reading, as there was only one. Nor does one that a person writes, so it is known by its comment, or by spelling all out.
func (k *Knowledge) settleReading(data []byte) {
	if k.Table.Reading == 0 && (bytes.Contains(data, []byte(firstReleaseComment)) || k.isSpelledOut()) {
		k.Table.Reading = table.FirstReading
	}
}

func (k *Knowledge) isSpelledOut() bool {
	if _, versioned := k.places[entry{section: "version"}]; !versioned || k.Root == "" {
		return false
	}
	spelled := false
	for _, c := range k.Columns {
		switch c.As {
		case Feature:
			if c.Present == nil {
				return false
			}
			spelled = true
		case Attribute, "": // the entry of a note has no role
			if c.Bounds == nil || c.As == Attribute && c.Type == "" {
				return false
			}
			spelled = spelled || c.As == Attribute
		}
	}
	return spelled
}
