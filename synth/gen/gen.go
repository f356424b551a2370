// Package gen writes the random product tables on which Bécan, Behjati, Gotlieb and Acher measure
// synthesis: each column is, by a fair coin, Boolean or a whole number, and cells are uniform.
package gen

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/bits"
	"math/rand/v2"
	"strconv"
)

// Options describes a table. The same options always give the same bytes.
type Options struct {
	// Variables is the number of columns.
	Variables int
	// Configurations is how many rows are drawn. Repeats are dropped, so a narrow table may have fewer.
	Configurations int
	// Domain bounds the numbers, which run from 0 to Domain-1.
	Domain int
	Seed   uint64
}

const (
	// MaxVariables is the most columns that a table may have.
	MaxVariables = 50_000
	chunkSize    = 1 << 16
	// repeatBits is the entropy from which two rows never agree, so that rows need not be remembered.
	repeatBits = 110
)

// Write writes a table as CSV, and returns how many rows it has. Boolean columns are named F1, F2, …
// after their position and hold 0 and 1; the others are named A1, A2, ….
func Write(ctx context.Context, w io.Writer, options Options) (rows int, err error) {
	if err := options.validate(); err != nil {
		return 0, err
	}
	source := rand.NewPCG(options.Seed, 0x61666d73796e7468)
	sizes, entropy, text := header(source, options)
	var seen map[string]struct{}
	if entropy < repeatBits {
		seen = make(map[string]struct{})
	}
	for range options.Configurations {
		start := len(text)
		text = appendRow(text, source, sizes)
		if _, repeated := seen[string(text[start:])]; repeated {
			text = text[:start]
		} else if rows++; seen != nil {
			seen[string(text[start:])] = struct{}{}
		}
		if err := ctx.Err(); err != nil {
			return rows, err
		}
		if len(text) >= chunkSize {
			if _, err := w.Write(text); err != nil {
				return rows, err
			}
			text = text[:0]
		}
	}
	_, err = w.Write(text)
	return rows, err
}

func (o Options) validate() error {
	switch {
	case o.Variables < 1 || o.Variables > MaxVariables:
		return fmt.Errorf("the number of variables must be from 1 to %d, not %d", MaxVariables, o.Variables)
	case o.Configurations < 1:
		return fmt.Errorf("the number of configurations must be 1 or more, not %d", o.Configurations)
	case o.Domain < 1:
		return fmt.Errorf("the domain must have 1 or more values, not %d", o.Domain)
	}
	return nil
}

// header tosses the coins. It returns each column's number of values, a row's entropy, and the first line.
func header(source *rand.PCG, options Options) (sizes []uint64, entropy float64, line []byte) {
	for column := range options.Variables {
		letter, size := byte('F'), 2
		if source.Uint64()>>63 == 1 {
			letter, size = 'A', options.Domain
		}
		sizes = append(sizes, uint64(size))
		entropy += math.Log2(float64(size))
		line = append(strconv.AppendInt(append(line, letter), int64(column+1), 10), ',')
	}
	line[len(line)-1] = '\n'
	return sizes, entropy, line
}

func appendRow(text []byte, source *rand.PCG, sizes []uint64) []byte {
	for _, size := range sizes {
		// Scaling by hand keeps the bytes the same whichever way a Go release draws bounded numbers.
		cell, _ := bits.Mul64(source.Uint64(), size)
		if cell < 10 {
			text = append(text, '0'+byte(cell), ',')
		} else {
			text = append(strconv.AppendUint(text, cell, 10), ',')
		}
	}
	text[len(text)-1] = '\n'
	return text
}
