// Package formats lists the formats that afmsynth has. Each is a package of its own below this one.
package formats

import (
	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats/clafer"
	"github.com/afmsynth/afmsynth/formats/dimacs"
	"github.com/afmsynth/afmsynth/formats/dot"
	"github.com/afmsynth/afmsynth/formats/famaafm"
	"github.com/afmsynth/afmsynth/formats/famaxml"
	"github.com/afmsynth/afmsynth/formats/featureide"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/json"
	"github.com/afmsynth/afmsynth/formats/rc"
	"github.com/afmsynth/afmsynth/formats/svg"
	"github.com/afmsynth/afmsynth/formats/sxfm"
	"github.com/afmsynth/afmsynth/formats/tvl"
	"github.com/afmsynth/afmsynth/formats/uvl"
)

// Builtin returns the table of formats. It is the caller's own, to append to.
func Builtin() export.Formats {
	return export.Formats{
		featureide.Format,
		famaxml.Format,
		tvl.Format,
		clafer.Format,
		famaafm.Format,
		uvl.Format,
		uvl.Typed,
		dimacs.Format,
		sxfm.Format,
		json.Format,
		rc.Format,
		dot.Format,
		svg.Format,
		html.Format,
	}
}
