package matrix

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Twins are two columns that seem to say the same of the products, as "Touchscreen" and "Touch Screen" do.
type Twins struct {
	// Column and Other are indexes of the table's columns. More products have a known cell in the first.
	Column, Other int
	// Disagree lists the products for which the two say different things. The key same_as takes twins only if there are none.
	Disagree []int
}

// mostWithWord keeps a word that many headers have from making every pair of them a candidate.
const mostWithWord = 30

// Twins finds the columns whose headers have the same words, and those with nearly the same
// words whose cells fill each other's gaps.
func (m *Matrix) Twins() []Twins {
	topics, known := make([][]string, len(m.Readings)), make([]RowSet, len(m.Readings))
	withWord := map[string][]int{}
	for i, r := range m.Readings {
		if r.column.Class == nil {
			continue
		}
		topics[i] = column.Topic(r.Name)
		for _, word := range slices.Compact(slices.Sorted(slices.Values(append([]string{strings.Join(topics[i], "")}, topics[i]...)))) {
			withWord[word] = append(withWord[word], i)
		}
	}
	knownIn := func(i int) RowSet {
		if known[i] == nil {
			known[i] = m.knownProducts(i)
		}
		return known[i]
	}
	var found []Twins
	tried := map[[2]int]bool{}
	for _, word := range slices.Sorted(maps.Keys(withWord)) {
		columns := withWord[word]
		for at := 0; word != "" && at < len(columns) && len(columns) <= mostWithWord; at++ {
			for _, j := range columns[at+1:] {
				i := columns[at]
				if same, near := compareTopics(topics[i], topics[j]); !tried[[2]int{i, j}] && (same || near) {
					tried[[2]int{i, j}] = true
					found = append(found, m.twinsOf(i, j, knownIn(i), knownIn(j), same)...)
				}
			}
		}
	}
	slices.SortFunc(found, func(a, b Twins) int { return cmp.Or(a.Column-b.Column, a.Other-b.Other) })
	return found
}

// compareTopics reports whether two headers have the same words, or one has the other's and at most two more.
func compareTopics(a, b []string) (same, near bool) {
	if len(a) > len(b) {
		a, b = b, a
	}
	near = !slices.ContainsFunc(a, func(word string) bool { return !slices.Contains(b, word) })
	return strings.Join(a, "") == strings.Join(b, "") || near && len(a) == len(b), near && len(b)-len(a) <= 2
}

func (m *Matrix) knownProducts(i int) RowSet {
	unknown := m.Readings[i].column.Unknown()
	if unknown == nil {
		return AllRows(m.Table.Rows)
	}
	for text := range unknown {
		unknown[text] = !unknown[text]
	}
	return rowsWith(m.Table.Columns[i].Codes, unknown)
}

// twinsOf weighs the cells of two columns with like headers.
func (m *Matrix) twinsOf(i, j int, knownI, knownJ RowSet, sameWords bool) []Twins {
	const leastShared = 3
	a, b := m.Readings[i], m.Readings[j]
	both := 0
	for product := range knownI.All() {
		both += pick(knownJ.Has(product), 1, 0)
	}
	fewer := min(knownI.Count(), knownJ.Count())
	fillsGaps := 10*both <= fewer
	if !sameWords && (!fillsGaps || fewer < leastShared) || !column.AreAlike(a.column, b.column, sameWords) {
		return nil
	}
	if knownJ.Count() > knownI.Count() {
		i, j = j, i
	}
	_, disagree := column.Join(m.Readings[i].column.Source, j)
	if 10*len(disagree) > both && (!sameWords || !fillsGaps) || !sameWords && disagree != nil {
		return nil
	}
	// Signs tell C from C++, so columns without gaps need more than the same words.
	if withoutSpacing(a.Name) != withoutSpacing(b.Name) && both == m.Table.Rows {
		return nil
	}
	return []Twins{{i, j, disagree}}
}

func withoutSpacing(header string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(header))
}
