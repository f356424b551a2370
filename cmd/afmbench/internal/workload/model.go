package workload

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
)

// Model is a random feature model like those of the usual generators: a tree with sets of two to five
// siblings, and a requires or excludes constraint for every ten features.
type Model struct{ Features int }

// siblings are the features from first to end, less one.
type siblings struct {
	kind       string
	first, end int
}

// Write writes the model as UVL. The root alone is always a configuration, since its children are
// optional and no constraint starts at the root.
func (m Model) Write(w io.Writer) error {
	rng := rand.New(rand.NewPCG(1, uint64(m.Features)))
	below := make([][]siblings, m.Features)
	for next := 1; next < m.Features; {
		parent, set := rng.IntN(next), siblings{"optional", next, min(next+2+rng.IntN(4), m.Features)}
		if parent > 0 {
			set.kind = [...]string{"optional", "mandatory", "or", "alternative"}[rng.IntN(4)]
		}
		below[parent], next = append(below[parent], set), set.end
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "features")
	writeTree(out, below, 0, 1)
	fmt.Fprintln(out, "\nconstraints")
	for range m.Features / 10 {
		fmt.Fprintf(out, "\tF%d => %sF%d\n", 1+rng.IntN(m.Features-1), strings.Repeat("!", rng.IntN(2)), 1+rng.IntN(m.Features-1))
	}
	return out.Flush()
}

func writeTree(out io.Writer, below [][]siblings, feature, depth int) {
	fmt.Fprintf(out, "%sF%d\n", strings.Repeat("\t", depth), feature)
	for _, set := range below[feature] {
		fmt.Fprintf(out, "%s%s\n", strings.Repeat("\t", depth+1), set.kind)
		for child := set.first; child < set.end; child++ {
			writeTree(out, below, child, depth+2)
		}
	}
}
