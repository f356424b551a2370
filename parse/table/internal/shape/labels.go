package shape

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// This file finds the columns that stand before the products, if those are in columns: codes, categories, the features' names, their units.

const mostLabelColumns = 8

// headsFeatures holds of a header such as "Feature". The first reading knows only those of cornerOf.
func headsFeatures(header string) bool {
	return cornerOf(header) == namesFeatures || slices.Contains(
		[]string{"requirement", "benefit", "metric", "anforderung", "ausstattung", "exigence", "équipement", "requisito"}, strings.TrimSuffix(cell.Key(header), "s"))
}

// tellsOfRows holds of the header of a column that says more of what its row is, and so is no product.
func tellsOfRows(header string) bool {
	key := strings.TrimLeft(strings.TrimPrefix(cell.Key(header), "sub"), "- ")
	return headsFeatures(header) || isRemark(header) || headsUnits(header) || slices.Contains(
		[]string{"summary", "name", "title", "meaning", "purpose", "category", "group", "area", "section", "topic", "type", "kind", "id", "code", "item"}, key)
}

// qualifiesRows holds of what is said of a feature or a requirement, and does not group it with others.
func qualifiesRows(header string) bool {
	return slices.Contains([]string{"symbol", "priority", "importance", "weight", "weighting", "condition", "test condition", "gewichtung", "priorität"},
		strings.TrimSuffix(cell.Key(header), "s"))
}

func headsUnits(header string) bool {
	return slices.Contains([]string{"unit", "units", "uom", "einheit", "unité", "unidad", "unità"}, cell.Key(header))
}

// leads lists how many of the window's columns may come before the products.
func (w window) leads() []int {
	var leads []int
	for lead := 1; lead <= min(mostLabelColumns, len(w.columns)-1); lead++ {
		says, may := w.goesOnLabelling(lead)
		if !says {
			leads = append(leads, lead)
		}
		if !may {
			break
		}
	}
	return leads
}

// goesOnLabelling reports whether the window's i-th column tells of the features, as those before it do: by its header's word, or perhaps.
func (w window) goesOnLabelling(i int) (says, may bool) {
	const mostUnheaded = 3
	header, before, near := w.headers[w.columns[i]], w.columns[:i], w.columns[:min(len(w.columns), mostLabelColumns)]
	// Past the first column, "Features" is rather a list of what each product has.
	headed := func(c int) bool { return headsFeatures(w.headers[c]) && (c == w.columns[0] || !isPlural(w.headers[c])) }
	isHeaded := slices.ContainsFunc(near, headed)
	if headsUnits(header) || qualifiesRows(header) && isHeaded {
		return true, true
	}
	if labels := w.labelsIn(w.columns[i]); 2*count(labels, isWord) <= len(labels) || i >= mostUnheaded && !isHeaded {
		return false, false
	}
	if tellsOfRows(header) {
		return slices.ContainsFunc(before, headed), true
	}
	unnamed := !slices.ContainsFunc(before, w.namesEachRow) && slices.ContainsFunc(near[min(i, len(near)):], headed)
	return false, header == "" || header == w.headers[before[i-1]] || unnamed || i == 1 && !w.nameFeatures(w.labelsIn(before[0]))
}

// namesEachRow holds of a column of names, and not of one of categories or codes.
func (w window) namesEachRow(c int) bool {
	labels := w.labelsIn(c)
	return w.nameFeatures(labels) && 2*count(labels, isCode) <= len(labels)
}

func isCode(text string) bool {
	return !isWord(text) || strings.ContainsAny(text, "0123456789") && !strings.Contains(text, " ")
}

// nameFeatures reports whether there are about as many labels as rows, and most are words.
func (w window) nameFeatures(labels []string) bool {
	return 10*len(labels) >= 7*len(w.rows) && areWords(labels)
}

func areWords(labels []string) bool { return 3*count(labels, isWord) >= 2*len(labels) }

// bestLabels picks the column with most different labels, and prefers names to codes and to descriptions.
func (w window) bestLabels(columns []int) int {
	const longestName = 60
	if len(columns) == 1 {
		return columns[0]
	}
	worth := func(c int) int {
		labels, header := w.labelsIn(c), w.headers[c]
		return 4*len(labels) - 2*count(labels, isCode) - 3*count(labels, func(text string) bool { return len(text) > longestName }) -
			len(labels)*b2i(isRemark(header) || qualifiesRows(header))
	}
	return slices.MaxFunc(columns, func(a, b int) int { return worth(a) - worth(b) })
}
