package listing

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// WriteSample is WriteCSV for FeatureIDE's sample: a column of + and - for every feature, in the order of the tree,
// by which FeatureIDE matches them. It has no place for the products' names or values.
func (p Products) WriteSample(w io.Writer, limit int) (count int, more bool, err error) {
	order, line := p.Model.Index().Preorder, []byte("Configuration")
	for _, id := range order {
		name := p.Model.Features[id].Name
		if strings.ContainsAny(name, ";\r\n") {
			return 0, false, unwritable(name, "a sample")
		}
		line = append(append(line, ';'), inert(name)...)
	}
	out, number := bufio.NewWriter(w), 0
	_, _ = out.Write(append(line, '\n')) // Flush tells of a failure
	count, more, err = p.each(limit, func(product Product) error {
		line, number = strconv.AppendInt(line[:0], int64(number), 10), number+1
		for _, id := range order {
			if line = append(line, ';', '-'); product.Features[id] {
				line[len(line)-1] = '+'
			}
		}
		_, err := out.Write(append(line, '\n'))
		return err
	})
	return count, more, cmp.Or(err, out.Flush())
}

func unwritable(name, form string) error {
	return problem.New(problem.Place{}, "FeatureIDE cannot read the name %q in %s", name, form).Mend("Use the form featureide, which can hold any name.")
}

// XMLFiles gives a FeatureIDE configuration for each product. Every feature has a manual state, so that the file is
// valid as it is loaded, before anything is propagated.
func (p Products) XMLFiles(limit int) (files []File, more bool, err error) {
	document := etree.NewDocument()
	document.WriteSettings.CanonicalAttrVal = true // keeps a line break in a name
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root, states := document.CreateElement("configuration"), make([]*etree.Attr, len(p.Model.Features))
	for _, id := range p.Model.Index().Preorder {
		feature := root.CreateElement("feature")
		feature.CreateAttr("name", p.Model.Features[id].Name)
		states[id] = feature.CreateAttr("manual", "")
	}
	document.IndentTabs()
	return p.files(limit, ".xml", func(product Product) ([]byte, error) {
		for id, present := range product.Features {
			if states[id].Value = "unselected"; present {
				states[id].Value = "selected"
			}
		}
		return document.WriteToBytes()
	})
}

// ListFiles gives a FeatureIDE list of selected features for each product, in the order in which their code is composed.
// It has the abstract ones too, for the reason that XMLFiles has.
func (p Products) ListFiles(limit int) (files []File, more bool, err error) {
	order := p.Model.Index().Preorder
	slices.SortStableFunc(order, func(a, b afm.FeatureID) int { return p.Model.Features[a].Rank - p.Model.Features[b].Rank })
	return p.files(limit, ".config", func(product Product) ([]byte, error) {
		var list []byte
		for _, id := range order {
			switch name := p.Model.Features[id].Name; {
			case !product.Features[id]:
			case strings.ContainsAny(name, "\r\n") || strings.Contains(name, " ") && strings.Contains(name, `"`) ||
				strings.IndexAny(name, `"#`) == 0 && !strings.Contains(name, " "):
				return nil, unwritable(name, "a list of features")
			case strings.Contains(name, " "):
				list = append(list, `"`+name+"\"\n"...)
			default:
				list = append(list, name+"\n"...)
			}
		}
		return list, nil
	})
}
