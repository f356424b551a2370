package delimited

import (
	"bytes"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// A sample ends after so many records, or after so many cells if it has a few records by then.
const (
	sampleRecords = 300
	sampleCells   = 4000
	leastRecords  = 8
)

// Choices are the separators, quotes and escapes to choose from. Earlier ones win ties.
type Choices struct {
	Separators, Quotes []byte
	Backslash          []bool
}

// Guess is the dialect that suits a sample best.
type Guess struct {
	Dialect
	// Width is the usual number of cells, and Share the share of records that have it.
	Width int
	Share float64
	// starts and widths describe each record, and first is the first one that is Width wide.
	starts, widths []int
	first          int
	// quotedCells counts the quoted cells, and quotedFirst those in the first record that has any.
	quotedCells, quotedFirst int
	faulty                   bool
}

// Regular reports whether the sample is plainly a table: several records, all equally wide.
func (g Guess) Regular() bool { return g.Width > 1 && g.Share == 1 && len(g.widths) > 1 && !g.faulty }

// Sniff picks the dialect of the text that starts with sample. If cut is set, more text follows.
func Sniff(sample []byte, cut bool, choices Choices) Guess {
	var best Guess
	bestScore := -1.0
	for i, separator := range choices.Separators {
		if i > 0 && bytes.IndexByte(sample, separator) < 0 {
			continue
		}
		guess := sniffQuoting(sample, cut, separator, choices)
		score := guess.score(sample, i == 0)
		if score > bestScore || score == bestScore && score > 0 && guess.winsTie(best) {
			best, bestScore = guess, score
		}
	}
	return best
}

// winsTie knows that cells often hold commas, sometimes semicolons and bars, and hardly ever tabs.
func (g Guess) winsTie(other Guess) bool {
	switch g.Separator {
	case '\t':
		return true
	case ';':
		return 2*g.Width > other.Width
	}
	return g.Width > other.Width
}

func sniffQuoting(sample []byte, cut bool, separator byte, choices Choices) Guess {
	try := func(quote byte, backslash bool) Guess {
		return measure(sample, cut, Dialect{separator, quote, backslash})
	}
	best := try(choices.Quotes[0], choices.Backslash[0])
	if len(choices.Backslash) > 1 && bytes.Contains(sample, []byte(`\"`)) {
		if other := try(best.Quote, true); !other.faulty && (best.faulty || other.Share > best.Share || other.Share == best.Share && other.quotedCells > best.quotedCells) {
			best = other
		}
	}
	if len(choices.Quotes) == 1 {
		return best
	}
	if bytes.IndexByte(sample, '\'') >= 0 && best.quotedCells == 0 {
		other := try('\'', best.Backslash)
		quotedHeader := other.quotedFirst > 1 && other.quotedFirst+1 >= other.Width && other.Share >= best.Share
		if !other.faulty && other.quotedCells > 0 && other.Width > 1 && (other.Share > best.Share || quotedHeader) {
			return other
		}
	}
	if separator == '\t' && (best.faulty || best.Share < 1) {
		if other := try(0, false); other.Share == 1 && other.Width > 1 {
			return other // tab-separated files are often written with no quoting at all
		}
	}
	return best
}

// measure splits the first records of a sample.
func measure(sample []byte, cut bool, d Dialect) Guess {
	g := Guess{Dialect: d}
	cells := 0
	for at := 0; at < len(sample) && len(g.widths) < sampleRecords && (cells < sampleCells || len(g.widths) < leastRecords); {
		width, quoted, last := 0, 0, field{}
		for last = range d.fields(sample, at) {
			width++
			if last.quoted && (d.Quote != '\'' || !guardsFormula(last.text)) {
				quoted++
			}
		}
		if cut && len(g.widths) > 0 && (last.end == len(sample) || last.quoting == unclosed) {
			break
		}
		if width > 1 || last.quoted || !cell.IsBlank(string(last.text)) {
			g.starts, g.widths, cells = append(g.starts, at), append(g.widths, width), cells+width
		}
		if g.quotedCells == 0 {
			g.quotedFirst = quoted
		}
		g.quotedCells += quoted
		if g.faulty = last.faulty(); g.faulty {
			break
		}
		at = afterLineEnd(sample, last.end)
	}
	g.findUsualWidth()
	return g
}

// fields yields the cells of the record that starts at an offset, up to a faulty one.
func (d Dialect) fields(data []byte, at int) func(yield func(field) bool) {
	return func(yield func(field) bool) {
		for f := d.field(data, at); yield(f) && !f.faulty() && !endsRecord(data, f); {
			f = d.field(data, f.end+1)
		}
	}
}

// findUsualWidth finds the commonest width above one, as titles and notes are one cell wide.
func (g *Guess) findUsualWidth() {
	counts := map[int]int{}
	g.Width = 1
	for _, width := range g.widths {
		if counts[width]++; width > 1 && (g.Width == 1 || counts[width] > counts[g.Width]) {
			g.Width = width
		}
	}
	g.first = max(slices.Index(g.widths, g.Width), 0)
	g.Share = float64(counts[g.Width]) / float64(max(len(g.widths), 1))
}

// score says how well the separator explains the sample. Unless it is the default one,
// it must split the header, or it may just be joining the items of lists.
func (g Guess) score(sample []byte, isDefault bool) float64 {
	header := slices.IndexFunc(g.widths, func(width int) bool { return width > 1 })
	switch {
	case header < 0:
		return 0
	case header > 0 && !isDefault && (g.Share < 0.3 || !g.startsWithLabels(sample)):
		return -1
	case g.faulty:
		return g.Share / 2
	}
	return g.Share
}

// startsWithLabels reports whether the first record of the usual width looks like a header.
func (g Guess) startsWithLabels(sample []byte) bool {
	if g.first+1 >= len(g.starts) {
		return false
	}
	labels := map[string]bool{}
	for f := range g.fields(sample, g.starts[g.first]) {
		if cell.SortOf(string(f.text)) == cell.Word {
			labels[strings.TrimSpace(string(f.text))] = true
		}
	}
	recurring, typed := map[string]bool{}, false
	for _, start := range g.starts[g.first+1:] {
		for f := range g.fields(sample, start) {
			if text := strings.TrimSpace(string(f.text)); labels[text] {
				recurring[text] = true
			}
			sort := cell.SortOf(string(f.text))
			typed = typed || sort == cell.Number || sort == cell.Verdict
		}
	}
	if typed && g.Width > 2 && g.Share > 0.5 {
		return true
	}
	// A header of one word with nothing but words below it is more likely to head a column of lists.
	title := sample[:g.starts[g.first]]
	titled := typed || countLines(title) > 1 || bytes.Count(title, []byte{' '}) > 1
	return titled && len(recurring) == 0 && 2*len(labels) >= g.Width
}

// SeparatorLine reads a first line such as sep=; and returns the separator and the line's length, or zeros.
func SeparatorLine(sample []byte) (separator byte, length int) {
	end := bytes.IndexAny(sample, "\r\n")
	if end < 0 {
		return 0, 0
	}
	line := bytes.TrimPrefix(sample[:end], []byte{'"'})
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) || line[4] >= asciiTexts ||
		len(bytes.Trim(line[5:], "\",; \t")) > 0 {
		return 0, 0
	}
	return line[4], afterLineEnd(sample, end)
}
