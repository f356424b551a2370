package matrix

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Explain writes k, or with nil the matrix's own knowledge, as a file with the grounds for each reading.
func (m *Matrix) Explain(k *knowledge.Knowledge) []byte {
	if k == nil {
		k = m.Knowledge()
	}
	if m.Table == nil {
		return k.Marshal()
	}
	comments := knowledge.Comments{Top: append([]string{
		m.headline(),
		"Change what is misread, and pass this file with -k. What you delete is guessed again.",
		"A column is read as: feature, choice, set, attribute, identifier or ignore.",
	}, m.Table.Notes...)}
	notes := map[int]string{}
	k = k.Clone()
	for j, name := range m.attributeEntries() {
		a := m.Attributes[j]
		if a.Note {
			notes[a.Column] = name
		}
		if _, twice := k.Columns[a.Name]; twice && a.Name != name && !slices.ContainsFunc(m.Readings, func(r Reading) bool { return r.Name == a.Name }) {
			k.Columns[name] = k.Columns[a.Name].Or(k.Columns[name])
			delete(k.Columns, a.Name)
		}
	}
	suggested := m.suggestionsByColumn()
	for i, reading := range m.Readings {
		comments.Columns = append(comments.Columns, propose(reading.Name, reading.paragraphs(notes[i]), suggested[reading.Name], k))
		if notes[i] != "" {
			comments.Columns = append(comments.Columns, knowledge.ColumnComment{Name: notes[i]})
		}
	}
	return k.MarshalCommented(comments)
}

func (r Reading) paragraphs(note string) []string {
	var paragraphs []string
	if evidence := r.Evidence(); len(evidence) > 0 {
		paragraphs = append(paragraphs, strings.Join(evidence, " "))
	}
	if r.column.Has != nil && !slices.Contains(r.column.Has, true) {
		paragraphs = append(paragraphs, "No product has this feature, so the model leaves it out.")
	}
	if r.As == knowledge.Attribute && r.Misfits() != nil {
		paragraphs = append(paragraphs, "Did not fit, and so have no value: "+r.column.MisfitTally()+".")
	}
	if note != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("The attribute %q tells such cells from the plain ones.", note))
	}
	return append(paragraphs, r.checks()...)
}

func (r Reading) checks() []string {
	var paragraphs []string
	for _, doubt := range slices.Concat(r.Doubts, messages(r.column.Warnings)) {
		paragraphs = append(paragraphs, "CHECK: "+doubt+".")
	}
	return paragraphs
}

func (m *Matrix) headline() string {
	return fmt.Sprintf("%s: %s, %s.", m.Table.File, english.Count(m.Table.Rows, "product"), english.Count(m.Rows, "configuration"))
}

func (m *Matrix) suggestionsByColumn() map[string][]Suggestion {
	by := map[string][]Suggestion{}
	for _, s := range m.Suggestions() {
		by[s.Column] = append(by[s.Column], s)
	}
	return by
}

// propose ends a column's comment with its suggestions, and the keys that would take them all.
func propose(name string, paragraphs []string, suggestions []Suggestion, k *knowledge.Knowledge) knowledge.ColumnComment {
	comment := knowledge.ColumnComment{Name: name, Paragraphs: paragraphs}
	// A list that the entry has already is proposed whole, as a key can stand only once.
	own := knowledge.Column{SameAs: k.Columns[name].SameAs, Merge: k.Columns[name].Merge}
	for _, s := range suggestions {
		comment.Paragraphs = append(comment.Paragraphs, "TRY: "+s.Reason)
		comment.Proposal = s.Apply(comment.Proposal.Or(knowledge.Column{
			SameAs: pick(s.Keys.SameAs != nil, own.SameAs, nil), Merge: pick(s.Keys.Merge != nil, own.Merge, nil),
		}))
	}
	return comment
}

// ExplainBriefly writes the knowledge that was given, with comments only on what deserves a look:
// open guesses, cells that did not fit, and suggestions.
func (m *Matrix) ExplainBriefly() []byte {
	k := m.given.Clone()
	if m.Table == nil {
		return k.Marshal()
	}
	k.Table = m.Table.Options
	var comments knowledge.Comments
	suggested, shown := m.suggestionsByColumn(), 0
	for _, r := range m.Readings {
		paragraphs := r.checks()
		if r.Misfits() != nil {
			paragraphs = append(paragraphs, fmt.Sprintf("CHECK: it is read as %s, which these do not fit: %s.", cmp.Or(string(r.Type), string(r.As)), r.column.MisfitTally()))
		}
		comment := propose(r.Name, paragraphs, suggested[r.Name], k)
		if comment.Paragraphs != nil {
			comment.Paragraphs[0] = r.Name + ". " + comment.Paragraphs[0]
			shown++
		}
		comments.Columns = append(comments.Columns, comment)
	}
	comments.Top = slices.Concat([]string{
		m.headline(),
		fmt.Sprintf("Worth a look: %s of %s. To take a suggestion, remove the # before its line, and pass this file with -k.",
			english.Number(shown), english.Count(len(m.Readings), "column")),
	}, m.Table.Notes, m.tableWideChecks())
	return k.MarshalCommented(comments)
}

// tableWideChecks are the warnings that belong to no one column's reading, and one about columns that are nearly empty.
func (m *Matrix) tableWideChecks() []string {
	own := map[string]bool{}
	var sparse []string
	for i, r := range m.Readings {
		for _, d := range slices.Concat(r.column.Doubts, r.column.Warnings) {
			own[d.ID] = true
		}
		if r.column.Class != nil && (r.column.Has == nil || slices.Contains(r.column.Has, true)) && 10*m.knownProducts(i).Count() < m.Table.Rows {
			sparse = append(sparse, r.Name)
		}
	}
	var checks []string
	for _, d := range m.Diagnostics {
		if !own[d.ID] && d.ID != misfitsID {
			checks = append(checks, "CHECK: "+d.Message+".")
		}
	}
	if sparse != nil {
		checks = append(checks, fmt.Sprintf("TRY: as: ignore for what is known of under a tenth of the products, in %s: %s.",
			english.Count(len(sparse), "column"), column.Several(sparse, column.Quote)))
	}
	return checks
}
