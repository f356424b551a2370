package pcm

import (
	"cmp"
	"context"
	"encoding/base64"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
	"github.com/afmsynth/afmsynth/parse/table/internal/wikitext"
)

// kmfFile is the dialect that the Kevoree Modeling Framework writes.
type kmfFile struct {
	PCM *struct {
		Name        string       `json:"name"`
		Features    []kmfFeature `json:"features"`
		Products    []kmfProduct `json:"products"`
		ProductsKey []string     `json:"productsKey"`
	} `json:"pcm"`
	Metadata struct {
		FeaturePositions []kmfPosition `json:"featurePositions"`
		ProductPositions []kmfPosition `json:"productPositions"`
	} `json:"metadata"`
}

type kmfFeature struct {
	ID          string       `json:"generated_KMF_ID"`
	Name        string       `json:"name"`
	SubFeatures []kmfFeature `json:"subFeatures"`
}

type kmfProduct struct {
	ID string `json:"generated_KMF_ID"`
	// Name is there only in files from before products had a key feature.
	Name  string `json:"name"`
	Cells []struct {
		Content    string   `json:"content"`
		RawContent string   `json:"rawContent"`
		Feature    []string `json:"feature"`
	} `json:"cells"`
}

type kmfPosition struct {
	Feature  string `json:"feature"`
	Product  string `json:"product"`
	Position int    `json:"position"`
}

// nameID stands for the feature that holds the names of products in an older file.
const nameID = "[name]"

func (f kmfFile) matrix(ctx context.Context) matrix {
	decode := decoded
	if !allEncoded(f.PCM.Features) {
		decode = func(text string) string { return text }
	}
	m := matrix{name: cell.OneLine(decode(f.PCM.Name)), features: leaves(f.PCM.Features, nil, decode), keyID: referredID(f.PCM.ProductsKey)}
	if m.keyID == "" && slices.ContainsFunc(f.PCM.Products, func(p kmfProduct) bool { return p.Name != "" }) {
		m.keyID, m.features = nameID, append([]feature{{nameID, []string{"Product"}}}, m.features...)
	}
	position := map[string]int{nameID: -1}
	for _, p := range slices.Concat(f.Metadata.FeaturePositions, f.Metadata.ProductPositions) {
		position[p.Feature+p.Product] = p.Position
	}
	slices.SortStableFunc(m.features, func(a, b feature) int { return cmp.Compare(position[a.id], position[b.id]) })
	slices.SortStableFunc(f.PCM.Products, func(a, b kmfProduct) int { return cmp.Compare(position[a.ID], position[b.ID]) })
	for _, product := range f.PCM.Products {
		texts := map[string]grid.Cell{}
		if m.keyID == nameID {
			texts[nameID] = grid.Cell{Text: decode(product.Name)}
		}
		for _, c := range product.Cells {
			texts[referredID(c.Feature)] = shownCell(ctx, decode(c.Content), decode(c.RawContent))
		}
		m.products = append(m.products, texts)
	}
	return m
}

// shownCell prefers the shown text, but takes from the source a verdict that only the cell's colour showed.
func shownCell(ctx context.Context, shown, source string) grid.Cell {
	if cell.IsBlank(shown) {
		return wikitext.Cell(ctx, source)
	}
	for _, verdict := range []string{"Yes", "No", "Partial"} {
		if strings.HasPrefix(strings.ToLower(strings.TrimSpace(source)), "{{"+strings.ToLower(verdict)+"|") {
			return htmltable.Judged(verdict, htmltable.Qualified(verdict, strings.TrimSpace(shown)))
		}
	}
	return grid.Cell{Text: shown}
}

func leaves(features []kmfFeature, above []string, decode func(string) string) []feature {
	var found []feature
	for _, f := range features {
		path := append(slices.Clip(above), decode(f.Name))
		if len(f.SubFeatures) == 0 {
			found = append(found, feature{f.ID, path})
		} else {
			found = append(found, leaves(f.SubFeatures, path[max(len(path)-grid.MaxLevels, 0):], decode)...)
		}
	}
	return found
}

func allEncoded(features []kmfFeature) bool {
	return !slices.ContainsFunc(features, func(f kmfFeature) bool { return f.Name != "" && decoded(f.Name) == f.Name })
}

// decoded undoes Base64, and leaves any other text as it is.
func decoded(text string) string {
	data, err := base64.StdEncoding.DecodeString(text)
	if err != nil || !utf8.Valid(data) {
		return text
	}
	return string(data)
}

// referredID returns the id in the last bracket of a path such as features[1]/subFeatures[2].
func referredID(paths []string) string {
	if len(paths) == 0 {
		return ""
	}
	return strings.TrimSuffix(paths[0][strings.LastIndexByte(paths[0], '[')+1:], "]")
}
