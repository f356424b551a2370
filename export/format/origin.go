package format

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// Origin tells a view where a synthesised model came from.
type Origin struct {
	Table string
	// Products has one entry per distinct configuration.
	Products []Product
	Columns  []ColumnReading
	Warnings []string
	// Diagram is how far the diagram without Φ over-approximates, or nil if that was not measured.
	Diagram *Approximation
	// Verdicts are those of the checks made in the same run.
	Verdicts []Verdict
}

// Product is a configuration, and the names of the table's products that have it.
type Product struct {
	Names         []string
	Configuration afm.Configuration
}

// ColumnReading says how one column was read.
type ColumnReading struct {
	Name     string
	Reading  string
	Evidence string
	Misfits  []string
}

// Approximation counts the configurations of a diagram. It is exact when AtLeast equals AtMost.
type Approximation struct {
	AtLeast, AtMost *big.Int
	// Examples are configurations of the diagram that no product has.
	Examples []afm.Configuration
}

// TheModel is a Verdict's Format where the run checked no file, and so the model itself.
const TheModel = "model"

// Verdict is the outcome of checking one file.
type Verdict struct {
	Format, Path string
	Verified     bool
	Detail       string
}
