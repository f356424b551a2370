// Package rc writes a model's rules as the text that the check command reads.
package rc

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is the list of readable constraints.
var Format format.Format = rules{}

type rules struct{}

func (rules) Info() format.Info {
	return format.Info{Name: "rc", Title: "the rules alone, one a line", Endings: []string{".rc"}, RulesOnly: true}
}

func (rules) Print(ctx context.Context, w io.Writer, document format.Document) error {
	m, out := document.Model, bufio.NewWriter(w)
	fmt.Fprintf(out, "# The rules of %s, without its tree, groups and free-form constraint.\n", parse.Name(m.Features[0].Name))
	for _, attribute := range m.Attributes {
		if attribute.Domain.Unit != "" && attribute.Source.Known() {
			fmt.Fprintf(out, "# The column %q is in %q.\n", attribute.Source.Column, attribute.Domain.Unit)
		}
	}
	heading := func(text string) { fmt.Fprintf(out, "# %s\n", text) }
	err := emit.Constraints(ctx, m.Diagram(), heading, func(constraint afm.Constraint) error {
		fmt.Fprint(out, parse.Print(m, constraint.Expr))
		if constraint.Support > 0 {
			fmt.Fprintf(out, "  # support %d", constraint.Support)
		}
		return out.WriteByte('\n')
	})
	return cmp.Or(err, out.Flush())
}
