// Package rc writes a model's rules as the text that the check command reads.
package rc

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
)

// Format is the list of readable constraints.
var Format format.Format = rules{}

type rules struct{}

func (rules) Info() format.Info {
	return format.Info{Name: "rc", Title: "the rules alone, one a line", Endings: []string{".rc"}, RulesOnly: true}
}

func (rules) Print(_ context.Context, w io.Writer, document format.Document) error {
	m, out := document.Model, bufio.NewWriter(w)
	fmt.Fprintf(out, "# The rules of %s, without its tree, groups and free-form constraint.\n", parse.Name(m.Features[0].Name))
	for _, constraint := range m.Constraints {
		fmt.Fprint(out, parse.Print(m, constraint.Expr))
		if constraint.Support > 0 {
			fmt.Fprintf(out, "  # support %d", constraint.Support)
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}
