package uvl

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// printer writes no blank line and no block comment: the first trips flamapy, and the second FeatureIDE.
type printer struct {
	uvl
	*bufio.Writer
	model  *afm.Model
	index  *afm.Index
	legend []string
	// names holds each feature's name, quoted if need be.
	names []string
	// terms is nil unless the file is typed.
	terms *speller
	keys  map[afm.AttributeID]string
	// counts has the feature cardinalities.
	counts map[afm.FeatureID][]value.Range
	err    error
}

func (u uvl) Print(ctx context.Context, w io.Writer, document format.Document) error {
	model := document.Model
	p := printer{uvl: u, Writer: bufio.NewWriterSize(w, 1<<16), model: model, index: document.Index(), legend: document.Legend, keys: document.Keys, counts: document.Counts}
	if u.typed {
		p.terms = u.newSpeller(model)
	}
	for _, feature := range model.Features {
		p.names = append(p.names, quoteName(feature.Name))
	}
	p.gatherAdded(document)
	p.header()
	p.WriteString("features\n")
	p.feature(afm.Root, 1)
	if len(model.Attributes)+len(model.Constraints)+len(model.Phi) > 0 {
		p.WriteString("constraints\n")
	}
	for id := range model.Attributes {
		p.constraint(afm.Constraint{Expr: p.domainRule(afm.AttributeID(id))})
	}
	heading := func(text string) {
		if text == emit.ChanceHeading {
			p.comment(1, "// ", text)
		}
	}
	err := emit.Constraints(ctx, model, heading, func(constraint afm.Constraint) error {
		p.constraint(constraint)
		return p.err
	})
	return cmp.Or(err, p.err, p.Flush())
}

func (p *printer) constraint(constraint afm.Constraint) {
	p.comment(1, "// ", constraint.Noted().Comment)
	p.comment(1, "// ", constraint.Description)
	p.WriteByte('\t')
	if rows := infix.AsRows(constraint.Expr); rows != nil && p.typed {
		p.rows(rows)
	} else {
		p.formula(constraint.Expr, 0)
	}
	p.WriteByte('\n')
}

// gatherAdded moves each added feature that has no place of its own to the last line of its kind,
// since FeatureIDE shows a feature for each line.
func (p *printer) gatherAdded(document format.Document) {
	firstAdded := afm.FeatureID(len(p.model.Features) - document.Added)
	for _, children := range p.index.Children {
		// ends holds where the last optional line ends, and the last mandatory one.
		ends := map[bool]int{}
		for at, child := range children {
			if p.index.GroupOf[child] >= 0 {
				continue
			}
			mandatory := p.model.Features[child].Mandatory
			end := ends[mandatory]
			if _, placed := document.Holds[child]; child < firstAdded || placed || end == 0 {
				ends[mandatory] = at + 1
				continue
			}
			copy(children[end+1:at+1], children[end:at])
			children[end], ends[mandatory] = child, end+1
			if ends[!mandatory] > end {
				ends[!mandatory]++
			}
		}
	}
}

// header puts the comments last, since FeatureIDE refuses one before the namespace.
func (p *printer) header() {
	notes := p.model.Notes
	if namespace, named := spelling(notes.Properties, namespaceKey); named {
		parts := strings.Split(namespace, ".")
		for i, part := range parts {
			parts[i] = quoteName(p.legalName(part))
		}
		p.line(0, "namespace "+strings.Join(parts, "."))
	}
	if _, declared := spelling(notes.Properties, includeKey); declared {
		p.line(0, "include")
		for _, level := range p.levels() {
			p.line(1, level)
		}
	}
	for _, text := range notes.Comments {
		p.comment(0, "// ", text)
	}
}

// levels lists exactly the language levels that the file uses, as FeatureIDE demands.
func (p *printer) levels() []string {
	levels := []string{"Boolean"}
	if slices.ContainsFunc(p.model.Groups, func(g afm.Group) bool { return groupLine(g)[0] == '[' }) {
		levels = append(levels, "Boolean.group-cardinality")
	}
	if slices.ContainsFunc(p.index.Preorder, func(id afm.FeatureID) bool { return p.typeWord(id) != "" }) {
		levels = append(levels, "Type")
	}
	if p.typed {
		levels = append(levels, p.arithmeticLevels()...)
	}
	if len(p.counts) > 0 {
		levels = append(levels, "Arithmetic.feature-cardinality")
	}
	return levels
}

func (p *printer) line(depth int, text string) {
	p.WriteString(strings.Repeat("\t", depth))
	p.WriteString(text)
	p.WriteByte('\n')
}

// comment writes nothing in a portable file: flamapy refuses a line that is only a comment.
func (p *printer) comment(depth int, mark, text string) {
	if p.style.Portable {
		return
	}
	for line := range strings.Lines(text) {
		if line = commentLine(line); line != "" {
			p.line(depth, mark+line)
		}
	}
}

func (p *printer) feature(id afm.FeatureID, depth int) {
	feature := p.model.Features[id]
	p.comment(depth, "// ", feature.Comment)
	if !p.describesByAttribute(feature.Description) {
		p.comment(depth, "/// ", feature.Description)
	}
	for _, attribute := range p.index.Attributes[id] {
		p.comment(depth, "// ", p.keys[attribute])
	}
	p.line(depth, p.typeWord(id)+p.names[id]+p.cardinality(id)+p.attributes(id, depth))
	for _, b := range p.blocks(id) {
		p.line(depth+1, b.line)
		for _, member := range b.members {
			p.feature(member, depth+2)
		}
	}
}

func (p *printer) cardinality(id afm.FeatureID) string {
	counts := p.counts[id]
	if len(counts) == 0 {
		return ""
	}
	if _, exact := spelling(p.model.Features[id].Properties, oneBoundKey); exact {
		return fmt.Sprintf(" cardinality [%d]", counts[0].Low)
	}
	return fmt.Sprintf(" cardinality [%d..%d]", counts[0].Low, counts[0].High)
}

// block is some children of a feature, under a line such as "optional".
type block struct {
	line    string
	members []afm.FeatureID
}

func (p *printer) blocks(parent afm.FeatureID) (blocks []block) {
	for children := p.index.Children[parent]; len(children) > 0; {
		g := p.index.GroupOf[children[0]]
		if g < 0 {
			line, length := p.run(children)
			blocks, children = append(blocks, block{line, children[:length]}), children[length:]
			continue
		}
		if group := p.model.Groups[g]; group.Members[0] == children[0] {
			blocks = append(blocks, block{groupLine(group), group.Members})
		}
		children = children[1:]
	}
	return blocks
}

// typeWord is the type of a feature's value, or the one that it was declared with if nothing uses that.
func (p *printer) typeWord(id afm.FeatureID) string {
	if attributes := p.index.Attributes[id]; len(attributes) > 0 {
		return typeWords()[p.model.Attributes[attributes[0]].Domain.Type] + " "
	}
	switch word, _ := spelling(p.model.Features[id].Properties, typeKey); word {
	case "Integer", "Real", "String":
		if p.typed || !p.style.Portable {
			return word + " "
		}
	}
	return ""
}

// run measures the siblings outside groups that share the first one's line. A line holds only
// neighbours, so that the order stays.
func (p *printer) run(siblings []afm.FeatureID) (line string, length int) {
	first := p.model.Features[siblings[0]]
	opened, _ := spelling(first.Properties, groupLineKey)
	if first.Mandatory && (opened == "or" || opened == "alternative") {
		return opened, 1
	}
	for length = 1; length < len(siblings); length++ {
		next := p.model.Features[siblings[length]]
		if _, opens := spelling(next.Properties, groupLineKey); opens || next.Mandatory != first.Mandatory || p.index.GroupOf[siblings[length]] >= 0 {
			break
		}
	}
	if first.Mandatory {
		return "mandatory", length
	}
	return "optional", length
}

// groupLine always gives both bounds, since FeatureIDE silently ignores [n].
func groupLine(group afm.Group) string {
	switch group.Kind() {
	case afm.XorGroup:
		return "alternative"
	case afm.OrGroup:
		return "or"
	}
	return fmt.Sprintf("[%d..%d]", group.Min, group.Max)
}
