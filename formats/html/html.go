// Package html writes a model as one web page that needs nothing else: its diagram, a
// configurator, its rules, and how its table was read.
package html

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"io"
	"io/fs"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html/internal/space"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is the view "html".
var Format format.Format = view{&space.DefaultBudget}

type view struct{ budget *space.Budget }

//go:embed assets/page.html assets/style/*.css assets/script/*.js
var assets embed.FS

func (view) Info() format.Info {
	return format.Info{Name: "html", Title: "web page with the diagram and a configurator", Endings: []string{".html", ".htm"}}
}

func (v view) Print(ctx context.Context, w io.Writer, document format.Document) error {
	described, err := space.Of(ctx, document, *v.budget)
	if err != nil {
		return err
	}
	// Marshal escapes "<", so no text can end the element that holds the data.
	data, err := json.Marshal(described)
	if err != nil {
		return err
	}
	script := "\"use strict\";\n" + joined("assets/script/*.js") + "start();\n"
	digest := sha256.Sum256([]byte(script))
	evident, chance := document.Model.WithoutChance()
	root := diagram.Tree(evident)
	putWidelyHeldFirst(root, len(evident.Features), described)
	// A Replacer never looks at what it has put in.
	_, err = strings.NewReplacer(
		"{{title}}", diagram.Escape(document.Model.Features[afm.Root].Name),
		"{{summary}}", summary(evident, len(chance), document.Origin),
		"{{diagram}}", picture(root),
		"{{legend}}", legend(root),
		"{{rules}}", firstRules(described.Rules[:len(evident.Constraints)], len(chance)),
		"{{phi}}", phiNote(document.Model),
		"{{columns}}", columns(document.Origin),
		"{{checks}}", checks(document, described),
		"{{style}}", diagram.Style+joined("assets/style/*.css"),
		"{{data}}", string(data),
		"{{script}}", script,
		"{{digest}}", base64.StdEncoding.EncodeToString(digest[:]),
	).WriteString(w, joined("assets/page.html"))
	return err
}

// joined gives the embedded files that match a pattern, in the order of their names.
func joined(pattern string) string {
	var all strings.Builder
	names, _ := fs.Glob(assets, pattern)
	for _, name := range names {
		content, _ := assets.ReadFile(name)
		all.Write(content)
	}
	// A browser drops the carriage returns of a Windows checkout before it checks the script's digest.
	return strings.ReplaceAll(all.String(), "\r", "")
}
