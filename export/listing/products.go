package listing

import (
	"iter"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// Product is a configuration, and its name if it has one.
type Product struct {
	afm.Configuration
	Name string
}

// Products are configurations of one model, to be written.
type Products struct {
	Model *afm.Model
	// NameHeader heads a column of the products' names. If it is empty, there is no such column.
	NameHeader string
	// All ends at its first error.
	All iter.Seq2[Product, error]
}

// Unnamed gives configurations as products with no names.
func Unnamed(m *afm.Model, configurations iter.Seq2[afm.Configuration, error]) Products {
	return Products{Model: m, All: func(yield func(Product, error) bool) {
		for c, err := range configurations {
			if !yield(Product{Configuration: c}, err) {
				return
			}
		}
	}}
}
