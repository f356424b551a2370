package sxfm

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type printer struct {
	xmlprint.Writer
	model *afm.Model
	index *afm.Index
	// ids holds what clauses call each feature. A name will not do, since clauses have no quoting.
	ids []string
	// taken has the ids of features and groups, and labels the kept labels of clauses.
	taken, labels idSet
	clauses       int
}

func (sxfm) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{Writer: xmlprint.Start(w), model: model, index: document.Index(), ids: make([]string, len(model.Features)), taken: keptIDs(model), labels: idSet{}}
	for position, id := range p.index.Preorder {
		p.ids[id] = p.taken.take(keptLabel(model.Features[id].Properties, idKey), featurePrefix, position+1)
	}
	title, _ := afm.PropertyValue(model.Notes.Properties, formatName, titleKind, "name")
	p.WriteString("<" + rootElement + " name=" + xmlprint.Quoted(cmp.Or(xmlprint.Legal(title), model.Features[afm.Root].Name)) + ">\n")
	for _, text := range model.Notes.Comments {
		p.WriteString("<!--" + xmlprint.Comment(text) + "-->\n")
	}
	p.WriteString("<feature_tree>\n")
	p.feature(afm.Root, ":r", 0)
	p.WriteString("</feature_tree>\n<constraints>\n")
	prefix := rulePrefix
	prefixes := map[string]string{emit.ChanceHeading: chancePrefix, emit.PhiHeading: phiPrefix}
	err := emit.Constraints(ctx, model, func(heading string) { prefix = prefixes[heading] }, func(c afm.Constraint) error { return p.clause(prefix, c) })
	if err != nil {
		return err
	}
	p.WriteString("</constraints>\n")
	p.meta(document.Legend)
	p.WriteString("</" + rootElement + ">\n")
	return p.Flush()
}

func (p *printer) meta(legend []string) {
	meta := etree.NewElement("meta")
	add := func(name, text string) {
		data := meta.CreateElement("data")
		data.CreateAttr("name", xmlprint.Legal(name))
		data.SetText(xmlprint.Legal(text))
	}
	if description := p.model.Features[afm.Root].Description; description != "" {
		add("description", description)
	}
	for _, entry := range p.model.Notes.Properties {
		if entry.Format == formatName && entry.Kind == metaKind {
			add(entry.Key, emit.NoLegend(entry.Value))
		}
	}
	for i, line := range legend {
		add("afmsynth_"+strconv.Itoa(i+1), line)
	}
	if len(meta.Child) > 0 {
		p.Element(meta, 0)
	}
}

func (p *printer) feature(id afm.FeatureID, mark string, depth int) {
	indent := strings.Repeat("\t", depth)
	fmt.Fprintf(p, "%s%s %s(%s)\n", indent, mark, xmlprint.Text(p.model.Features[id].Name), p.ids[id])
	for _, child := range p.index.Children[id] {
		switch g := p.index.GroupOf[child]; {
		case p.model.Features[child].Mandatory:
			p.feature(child, ":m", depth+1)
		case g < 0:
			p.feature(child, ":o", depth+1)
		case p.model.Groups[g].Members[0] == child:
			p.group(g, depth+1)
		}
	}
}

func (p *printer) group(g, depth int) {
	group := p.model.Groups[g]
	most := strconv.Itoa(group.Max)
	if group.Kind() == afm.OrGroup {
		most = "*"
	}
	id := p.taken.take(keptLabel(p.model.Features[group.Members[0]].Properties, groupIDKey), groupPrefix, g+1)
	fmt.Fprintf(p, "%s:g (%s) [%d,%s]\n", strings.Repeat("\t", depth), id, group.Min, most)
	for _, member := range group.Members {
		p.feature(member, ":", depth+1)
	}
}

func (p *printer) clause(prefix string, constraint afm.Constraint) error {
	p.clauses++
	if label := keptLabel(constraint.Noted().Properties, clauseKey); label != "" {
		p.WriteString(p.labels.take(label, prefix, p.clauses))
	} else {
		p.Write(strconv.AppendInt(append(p.AvailableBuffer(), prefix...), int64(p.clauses), 10))
	}
	separator := ":"
	err := emit.Clause(constraint.Expr, func(feature afm.FeatureID, negated bool) {
		p.WriteString(separator)
		if negated {
			p.WriteByte('~')
		}
		p.WriteString(p.ids[feature])
		separator = " or "
	})
	p.WriteByte('\n')
	return err
}
