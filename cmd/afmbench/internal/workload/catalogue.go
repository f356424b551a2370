package workload

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// Catalogue is a shop's table: a few choices, yes/no columns and numbers.
type Catalogue struct {
	Rows int
	// Distinct gives each product a price, a weight and a description of its own.
	Distinct bool
}

// Write writes the table as CSV.
func (c Catalogue) Write(w io.Writer) error {
	rng, out := rand.New(rand.NewPCG(1, uint64(c.Rows))), bufio.NewWriter(w)
	words := strings.Fields("small large quiet loud steel glass round square plain fancy heavy light cheap dear new old")
	last := "Warranty"
	if c.Distinct {
		last = "Description"
	}
	fmt.Fprintln(out, "SKU,Category,Colour,Wifi,Battery,Waterproof,InStock,Price,Weight,"+last)
	cents, grams := rng.Perm(c.Rows), rng.Perm(c.Rows)
	for row := range c.Rows {
		fmt.Fprintf(out, "S%06d,Cat%c,%s", row, 'A'+rng.IntN(12), [...]string{"Red", "Blue", "Black", "White", "Green"}[rng.IntN(5)])
		for _, share := range [...]float64{0.4, 0.5, 0.2, 0.9} {
			if rng.Float64() < share {
				out.WriteString(",yes")
			} else {
				out.WriteString(",no")
			}
		}
		if !c.Distinct {
			fmt.Fprintf(out, ",%d,%d,%d\n", 5+5*rng.IntN(299), 10+10*rng.IntN(99), 1+rng.IntN(4))
			continue
		}
		fmt.Fprintf(out, ",%.2f,%d g,It is", 1+0.37*float64(cents[row]), 10+7*grams[row])
		for range 10 {
			out.WriteString(" " + words[rng.IntN(len(words))])
		}
		out.WriteString(".\n")
	}
	return out.Flush()
}
