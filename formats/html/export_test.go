package html

import (
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html/internal/space"
)

// Engines has, for each engine of the page, a format that gives it to every small model.
var Engines = map[string]format.Format{
	"list":    Format,
	"circuit": view{&space.Budget{Steps: 1 << 30, Numbers: 1 << 30, Explained: 1 << 30, Pruned: 1 << 30}},
	"solver":  view{&space.Budget{Steps: 1}},
}
