package column

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// The points that speak for a column of names that its header does not declare as such.
const (
	leadingPoints  = 4  // it comes first
	kindPoints     = 4  // it is headed by a kind of product, such as "Editor"
	partialPoints  = 2  // it is headed "… name", or comes first and has no header
	manyPoints     = 2  // there are too many names to differ by chance
	harmlessPoints = 2  // the products differ without it
	propertyPoints = -2 // it is headed by what products have, such as "CPU"
	repeatPoints   = -3 // more than a tenth of the names repeat
	neededPoints   = 2
	// closePoints is the lead below which the runner-up is worth a warning.
	closePoints = 2
)

// tryBest scores each column of names, wherever it stands, and takes the best.
func (s *identifierSearch) tryBest(open []int) []int {
	const mostScored = 8
	type candidate struct{ index, points int }
	var candidates []candidate
	for _, i := range open {
		if len(candidates) == mostScored {
			break
		}
		if s.mayName(i) {
			candidates = append(candidates, candidate{i, s.points(i, len(candidates) == 0)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return b.points - a.points })
	if len(candidates) == 0 || candidates[0].points < neededPoints {
		return open
	}
	best := candidates[0]
	if s.leads(best.index) {
		s.add(best.index, "it comes first, holds names, and "+s.spread(best.index))
	} else {
		s.add(best.index, "it holds names, and "+s.spread(best.index))
		if best.points < kindPoints {
			s.warnIfMerging(best.index, "though only its cells say so")
		}
	}
	if len(candidates) > 1 && candidates[1].points >= neededPoints && best.points-candidates[1].points < closePoints {
		s.warn("identifier-doubtful", "took the column %s for the products' names, though %s reads nearly as well",
			Quote(s.table.Columns[best.index].Name), Quote(s.table.Columns[candidates[1].index].Name))
	}
	return slices.DeleteFunc(open, func(i int) bool { return i == best.index })
}

// mayName holds of a column whose cells could be the names. Beside a column of keys, the header must say so too:
// the processors of five products may well all differ.
func (s *identifierSearch) mayName(i int) bool {
	column := &s.table.Columns[i]
	clue, leads := s.clueOf(column), s.leads(i)
	switch {
	case clue > partialName || isPropertyHeader(column.Name) || !s.differ(i, 75):
		return false
	case s.hasBetterThan(serialNumber) && (!s.differ(i, 100) || clue != partialName && !isKindHeader(column.Name)):
		return false
	case len(s.found) > 0 && isTraitHeader(column.Name):
		return false
	case !leads && (s.table.Rows < 3 || !s.differ(i, 90) || IsListing(s.table) || isProseHeader(column.Name)):
		return false
	}
	return s.holdsNames(column, false) && (leads || !slices.ContainsFunc(column.Texts, func(text string) bool { return strings.Contains(text, ", ") }))
}

// points scores a column. Only for the first candidate is it worth a look at all rows.
func (s *identifierSearch) points(i int, isFirst bool) int {
	const many = 6
	column, leads := &s.table.Columns[i], s.leads(i)
	points := 0
	for _, sign := range []struct {
		holds  bool
		points int
	}{
		{leads, leadingPoints},
		{isKindHeader(column.Name), kindPoints},
		{s.clueOf(column) == partialName || leads && column.Unnamed, partialPoints},
		{s.table.Rows >= many && s.differ(i, pick(leads, 90, 100)), manyPoints},
		{isFirst && !leads && s.table.Rows >= many-1 && s.differ(i, 100) && s.distinctWithout(s.columnsWith(i)), harmlessPoints},
		{isTraitHeader(column.Name), propertyPoints},
		{!s.differ(i, 90), repeatPoints},
	} {
		points += pick(sign.holds, sign.points, 0)
	}
	return points
}

// isKindHeader holds of a header that says what the products are.
func isKindHeader(header string) bool {
	words := headerWords(header)
	return len(words) > 0 && len(words) < 3 && !isTraitHeader(header) && hasAny(words[len(words)-1:], "software", "program", "tool", "device", "application", "app",
		"library", "project", "distribution", "editor", "plan", "edition", "laptop", "phone")
}

// isTraitHeader holds of what products more often have than are.
func isTraitHeader(header string) bool {
	return hasAny(headerWords(header), "cpu", "gpu", "processor", "chipset", "graphics", "sensor", "brand", "maker", "manufacturer", "vendor", "developer",
		"author", "creator", "company", "owner", "os", "language", "type", "category", "version", "format", "colour", "color", "based", "required", "origin")
}

// goesWithName holds of a column that has one text for each name that was found, as a title has beside a handle.
func (s *identifierSearch) goesWithName(i int) bool {
	codes := s.table.Columns[i].Codes
	return slices.ContainsFunc(s.found, func(id Identifier) bool {
		other := s.table.Columns[id.Index].Codes
		return slices.Equal(codes.Narrow, other.Narrow) && slices.Equal(codes.Wide, other.Wide)
	})
}

// warnIfMerging tells of the identifier that was found last, if products become one configuration without it.
func (s *identifierSearch) warnIfMerging(i int, doubt string) {
	if !s.first && !s.distinctWithout(s.columnsWith(i)) {
		s.warn("identifier-doubtful", "took the column %s for the products' names, %s, and some products differ in nothing else", Quote(s.table.Columns[i].Name), doubt)
	}
}

// warn adds a warning to the column that was found last.
func (s *identifierSearch) warn(id, format string, args ...any) {
	last := &s.found[len(s.found)-1]
	setting := s.table.Columns[last.Index].Name + ":as=attribute"
	if strings.ContainsAny(setting, " ()&|;<>*?#") {
		setting = "'" + setting + "'"
	}
	last.Warnings = append(last.Warnings, problem.Warn(id, problem.Place{}, format, args...).Or("column", setting, "keeps it in the model"))
}

// holdsPictures holds of a column of logos, badges or photos. Pictures that recur may be its values, as flags are.
func (s *identifierSearch) holdsPictures(i int) bool {
	column := &s.table.Columns[i]
	if holdsOfMost(column, func(text string) bool { markup, _ := s.table.Markup(text); return markup.Badge }) {
		return true
	}
	if len(column.Texts) > 2 && !s.differ(i, 50) {
		return false
	}
	pictures := 0
	isPicture := func(text string) bool {
		markup, _ := s.table.Markup(text)
		is := markup.Image && markup.Verdict == "" && !markup.List || namesPictureFile(text)
		pictures += pick(is, 1, 0)
		return is
	}
	return holdsOfMost(column, isPicture) && s.clueOf(column) != nameHeader && (!column.Key || s.hasNameHeader()) &&
		(pictures == 1 && len(column.Texts) == 1 || pictures > 1 && s.differ(i, 75) || isPictureHeader(column.Name))
}

func (s *identifierSearch) hasNameHeader() bool {
	return slices.ContainsFunc(s.table.Columns, func(c table.Column) bool { return s.clueOf(&c) == nameHeader })
}

func isPictureHeader(header string) bool {
	return hasAny(headerWords(header), "logo", "badge", "badges", "image", "images", "img", "photo", "picture", "screenshot", "icon", "thumbnail")
}

func namesPictureFile(text string) bool {
	text, _, _ = strings.Cut(text, "?")
	dot := strings.LastIndexByte(text, '.')
	return dot > 0 && len(text)-dot <= len(".jpeg") && hasAny([]string{strings.ToLower(text[dot+1:])}, "png", "jpg", "jpeg", "gif", "svg", "webp", "avif")
}

// holdsOfMost tests a sample of a column's texts, leaving out the empty and the unknown.
func holdsOfMost(column *table.Column, holds func(text string) bool) bool {
	const sample = 40
	known, holding := 0, 0
	for _, text := range column.Texts[:min(len(column.Texts), sample)] {
		if len(text) > 1 && (len(text) > len("unknown") || lexicon.Mean(strings.ToLower(text)) != lexicon.Unknown) {
			known++
			holding += pick(holds(text), 1, 0)
		}
	}
	return holding > 0 && 5*holding >= 4*known
}

// leaveOutDecorations leaves out the pictures, and the columns that only repeat the products' names.
func (s *identifierSearch) leaveOutDecorations(open []int) {
	for _, i := range s.pictures {
		name := s.table.Columns[i].Name
		if len(s.found) == 0 && i == 0 && s.differ(i, 90) && !isPictureHeader(name) {
			s.add(i, "it comes first, and its pictures have names.")
			continue
		}
		s.found = append(s.found, Identifier{Index: i, Role: knowledge.Ignore, Reason: "Holds pictures, such as logos or badges, whose names say nothing of the products."})
		s.warn("pictures-left-out", "left out the column %s, which holds only pictures", Quote(name))
	}
	s.leaveOutStrays()
	if len(s.found) == 0 || s.found[0].Role != knowledge.Identifier {
		return
	}
	names := &s.table.Columns[s.found[0].Index]
	for _, i := range open {
		if !slices.ContainsFunc(s.found, func(id Identifier) bool { return id.Index == i }) && s.repeatsNames(i, names) {
			s.found = append(s.found, Identifier{Index: i, Role: knowledge.Ignore, Reason: "Repeats the products' names."})
			s.warn("names-left-out", "left out the column %s, which only repeats the names in %s", Quote(s.table.Columns[i].Name), Quote(names.Name))
		}
	}
}

// repeatsNames reports whether nearly each cell is its product's name, within the same words if any.
func (s *identifierSearch) repeatsNames(i int, names *table.Column) bool {
	const sample, shortest = 200, 2
	column, rows := &s.table.Columns[i], min(s.table.Rows, sample)
	frames, misses := map[[2]string]int{}, 0
	for n := range rows {
		row := n * s.table.Rows / rows
		text, name := cell.Key(cell.Clean(column.Cell(row))), cell.Key(cell.Clean(names.Cell(row)))
		before, after, found := strings.Cut(text, name)
		switch {
		case len(text) < shortest && text != name: // as in a joined table that lacks the product
		case found && (text == name || len(name) > shortest) && strings.ContainsFunc(name, unicode.IsLetter):
			frames[[2]string{before, after}]++
		default:
			if misses++; 5*misses > rows {
				return false
			}
		}
	}
	all, most := misses, 0
	for _, n := range frames {
		all, most = all+n, max(most, n)
	}
	return most > 1 && 2*most > rows && 5*most >= 4*all
}
