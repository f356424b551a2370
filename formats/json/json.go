// Package json is afmsynth's own format, which holds a whole model under its original names.
package json

import (
	"bytes"

	"github.com/afmsynth/afmsynth/export/format"
)

// Format is the format in which users store models.
var Format format.Reader = stored{}

// version is raised whenever a file could mean something else to an earlier release.
const version = 1

const byteOrderMark = "\ufeff"

type stored struct{}

func (stored) Info() format.Info {
	return format.Info{Name: "json", Title: "afmsynth's own: the whole model", Endings: []string{".json"}}
}

func (stored) Recognises(data []byte) bool {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	return bytes.HasPrefix(data, []byte("{")) && bytes.Contains(data, []byte(`"root"`))
}
