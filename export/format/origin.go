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
	// Warnings are the Document's Diagnostics as texts.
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
	// Misfits are the distinct texts that did not fit, and MisfitCells the cells that hold them.
	Misfits     []string
	MisfitCells []Cell
	// Doubts are the guesses that the table left open.
	Doubts []string
	// LeftOut says why the model has nothing of the column, as matrix.Omission does, or is empty.
	LeftOut string
	// Unknown indexes the Origin's Products of which the column says nothing.
	Unknown []int
	// Twins index the Origin's Columns that seem to say the same.
	Twins []int
}

// Cell is a text of the table, the name of its product, and its place as file:line.
type Cell struct{ Text, Product, Place string }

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
